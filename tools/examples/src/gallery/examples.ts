import { bitmaps } from './examples/bitmaps.ts';
import { brushText } from './examples/brush-text.ts';
import { clipping } from './examples/clipping.ts';
import { colors } from './examples/colors.ts';
import { hatches } from './examples/hatches.ts';
import { highlights } from './examples/highlights.ts';
import { images } from './examples/images.ts';
import { letterMarkers } from './examples/letter-markers.ts';
import { pens } from './examples/pens.ts';
import { pieChart } from './examples/pie-chart.ts';
import { shapes } from './examples/shapes.ts';
import { textBoxes } from './examples/text-boxes.ts';
import { textures } from './examples/textures.ts';
import { transformedText } from './examples/transformed-text.ts';
import { units } from './examples/units.ts';
import { verticalText } from './examples/vertical-text.ts';
import type { Example } from './kit.ts';

/** Each example, by the name of its file. */
export const EXAMPLES: ReadonlyMap<string, Example> = new Map([
  ['transformed-text', transformedText],
  ['brush-text', brushText],
  ['highlights', highlights],
  ['pie-chart', pieChart],
  ['letter-markers', letterMarkers],
  ['vertical-text', verticalText],
  ['text-boxes', textBoxes],
  ['units', units],
  ['shapes', shapes],
  ['pens', pens],
  ['hatches', hatches],
  ['colors', colors],
  ['textures', textures],
  ['images', images],
  ['clipping', clipping],
  ['bitmaps', bitmaps],
]);
