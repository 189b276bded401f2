export { addStockFonts } from './add-stock-fonts.ts';
