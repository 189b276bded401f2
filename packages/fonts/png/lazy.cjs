// Installed fonts load synchronously, and most programs never draw a bitmap glyph.
module.exports = () => require('@emquad/core/internal/png');
