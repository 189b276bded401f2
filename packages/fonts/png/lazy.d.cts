declare function loadLibrary(): typeof import('@emquad/core/internal/png');

export = loadLibrary;
