export { StyledText } from './styled-text.ts';
