declare module 'bidi-js/dist/bidi.min.mjs' {
  import type { Bidi } from 'bidi-js';

  export default function createBidi(): Bidi;
}
