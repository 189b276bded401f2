// For browsers, where not every development server understands `require`.
import { convertIndexedToRgb, decode } from 'fast-png';

export default () => ({ convertIndexedToRgb, decode });
