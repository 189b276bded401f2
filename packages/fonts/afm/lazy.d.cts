declare function loadLibrary(): typeof import('@pdf-lib/standard-fonts');

export = loadLibrary;
