// Node would parse the ES module twice, since nothing in the package says that it is one.
exports.library = require('pdf-lib/dist/pdf-lib.min.js');
