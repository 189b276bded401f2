/** Each font's file, compressed with Brotli and in base 64. */
declare function loadInlined(): Readonly<Record<string, string>> | undefined;

export = loadInlined;
