// For browsers, where not every development server understands `require`.
import { Encodings, Font } from '@pdf-lib/standard-fonts';

export default () => ({ Encodings, Font });
