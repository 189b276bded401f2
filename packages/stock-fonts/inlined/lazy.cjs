// Only `require` is both lazy and synchronous, and bundlers follow it. A program that has its
// packages never comes here, and so never parses these megabytes.
module.exports = () => {
  try {
    return require('../dist/fonts.cjs');
  } catch {
    // The build writes that file, so a bundle of the sources has to do without.
    return undefined;
  }
};
