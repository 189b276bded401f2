// Only `require` is both lazy and synchronous, and bundlers follow it. Loading the metrics up front
// would slow the start of every program for the sake of the few that use PDF's standard fonts.
module.exports = () => require('@pdf-lib/standard-fonts');
