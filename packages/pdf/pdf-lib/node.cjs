// Node would parse the ES module twice, since nothing in the package says that it is one.
const library = require('pdf-lib/dist/pdf-lib.min.js');

module.exports = library;
