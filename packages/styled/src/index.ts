export { type MarkupOptions, markup, parseMarkup } from './markup.ts';
export { StyledText } from './styled-text.ts';
