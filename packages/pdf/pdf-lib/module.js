export * as default from 'pdf-lib/dist/pdf-lib.esm.min.js';
