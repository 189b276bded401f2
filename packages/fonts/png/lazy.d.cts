declare function loadLibrary(): typeof import('fast-png');

export = loadLibrary;
