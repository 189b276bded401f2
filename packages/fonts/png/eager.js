// For browsers, where not every development server understands `require`.
import { decodePng, readPng } from '@emquad/core/internal/png';

export default () => ({ decodePng, readPng });
