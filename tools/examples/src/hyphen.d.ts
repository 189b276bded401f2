// The package has no types for the paths by which an ES module must import it.
declare module 'hyphen/*' {
  const language: { hyphenateSync(text: string): string };
  export default language;
}
