// The package has no types, and @types/hyphen has none for a path that an ES module can import.
declare module 'hyphen/en-us/index.js' {
  const english: { hyphenateSync(text: string): string };
  export default english;
}
