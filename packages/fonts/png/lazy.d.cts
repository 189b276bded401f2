declare function loadLibrary(): typeof import('@emquad/core/png');

export = loadLibrary;
