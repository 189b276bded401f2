export * as library from 'pdf-lib/dist/pdf-lib.esm.min.js';
