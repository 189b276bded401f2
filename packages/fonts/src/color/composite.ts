import { type BlendMode, EmquadError, Path, type Rect } from '@emquad/core';
import { CubicSink } from '@emquad/core/internal';
import { boundsOf, clipped, EVERYWHERE, type Layer } from './layers.ts';

type Layers = readonly Layer[];
type Composite = (source: Layers, backdrop: Layers) => Layers;

/** Some modes draw a layer twice, so nesting them could double the work without end. */
const MOST_LAYERS = 20_000;

const blended =
  (blend: BlendMode): Composite =>
  (source, backdrop) => {
    const layers: Layers = [...backdrop, { type: 'group', opacity: 1, blend, layers: source }];
    return [{ type: 'group', opacity: 1, blend: 'normal', layers }];
  };

/** In the order of COLR's numbers. Neither PDF nor SVG has Porter and Duff's, so those are clips. */
const MODES: readonly Composite[] = [
  () => [],
  (source) => source,
  (_source, backdrop) => backdrop,
  (source, backdrop) => [...backdrop, ...source],
  (source, backdrop) => [...source, ...backdrop],
  (source, backdrop) => inside(source, backdrop),
  (source, backdrop) => inside(backdrop, source),
  (source, backdrop) => outside(source, backdrop),
  (source, backdrop) => outside(backdrop, source),
  (source, backdrop) => [...backdrop, ...inside(source, backdrop)],
  (source, backdrop) => [...source, ...inside(backdrop, source)],
  (source, backdrop) => [...outside(backdrop, source), ...outside(source, backdrop)],
  // The nearest that PDF has to "plus".
  blended('screen'),
  ...(
    [
      'screen',
      'overlay',
      'darken',
      'lighten',
      'color-dodge',
      'color-burn',
      'hard-light',
      'soft-light',
      'difference',
      'exclusion',
      'multiply',
      'hue',
      'saturation',
      'color',
      'luminosity',
    ] as const
  ).map(blended),
];

/** Combines two pictures. An unknown mode clears them, as the specification asks. */
export function composite(mode: number, source: Layers, backdrop: Layers): Layers {
  const layers = MODES[mode]?.(source, backdrop) ?? [];
  if (count(layers) <= MOST_LAYERS) return layers;
  const message = `A colour glyph has more than ${MOST_LAYERS} layers; use a simpler font`;
  throw new EmquadError('limit-exceeded', message);
}

function count(layers: Layers): number {
  return layers.reduce((sum, layer) => sum + 1 + ('layers' in layer ? count(layer.layers) : 0), 0);
}

function inside(layers: Layers, mask: Layers): Layers {
  const shapes = silhouette(mask);
  const shown = shapes.includes(EVERYWHERE) ? layers : clipped(layers, union(shapes));
  return withOpacity(shown, alphaOf(mask));
}

function outside(layers: Layers, mask: Layers): Layers {
  const { x, y, width, height } = boundsOf(layers);
  const shapes = silhouette(mask).map((shape) =>
    new Path().rect(x - width, y - height, 3 * width, 3 * height).addPath(shape),
  );
  const showsThrough = withOpacity(clipped(layers, union(silhouette(mask))), 1 - alphaOf(mask));
  return [{ type: 'clip', shapes, rule: 'evenodd', layers }, ...showsThrough];
}

function withOpacity(layers: Layers, opacity: number): Layers {
  if (opacity === 0) return [];
  return opacity === 1 ? layers : [{ type: 'group', opacity, blend: 'normal', layers }];
}

/** A mask of one flat colour is how fonts make a group translucent. Any other counts as opaque. */
function alphaOf(mask: Layers): number {
  const [first] = mask;
  if (mask.length !== 1 || first.type !== 'fill') return 1;
  return 'alpha' in first.paint ? first.paint.alpha : 1;
}

/** Shapes that together cover the layers. Of a clip and its content, the smaller stands for both. */
function silhouette(layers: Layers): Path[] {
  const area = ({ width, height }: Rect): number => width * height;
  return layers.flatMap((layer) => {
    if (layer.type === 'fill') return [layer.shape];
    const clip = layer.type === 'clip' && layer.rule === 'nonzero' ? layer.shapes[0] : undefined;
    const isSmaller = clip && area(clip.bounds()) < area(boundsOf(layer.layers));
    return isSmaller ? [clip] : silhouette(layer.layers);
  });
}

/** One path for the nonzero rule. Shapes that wind against each other would leave holes. */
function union(shapes: readonly Path[]): Path {
  const whole = new Path();
  for (const shape of shapes) {
    const reversed = new Reverser();
    shape.trace(reversed);
    if (reversed.area >= 0) whole.addPath(shape);
    else reversed.addTo(whole);
  }
  return whole;
}

/** Takes in a path, to give it out backwards. */
class Reverser extends CubicSink {
  /** Twice the signed area within the path's control points. */
  area = 0;
  readonly #figures: { end: [number, number]; steps: ((path: Path) => void)[] }[] = [];

  addTo(path: Path): void {
    for (const { end, steps } of this.#figures) {
      path.moveTo(...end);
      for (const step of steps.reverse()) step(path);
      path.closePath();
    }
  }

  protected move(x: number, y: number): void {
    this.#figures.push({ end: [x, y], steps: [] });
  }

  protected line(x: number, y: number): void {
    const { x: x0, y: y0 } = this;
    this.area += x0 * y - x * y0;
    this.#step(x, y, (path) => path.lineTo(x0, y0));
  }

  protected curve(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const { x: x0, y: y0 } = this;
    this.area += x0 * y1 - x1 * y0 + x1 * y2 - x2 * y1 + x2 * y - x * y2;
    this.#step(x, y, (path) => path.bezierCurveTo(x2, y2, x1, y1, x0, y0));
  }

  /** HarfBuzz draws each figure back to its start before it closes it. */
  protected close(): void {}

  #step(x: number, y: number, back: (path: Path) => void): void {
    const figure = this.#figures[this.#figures.length - 1];
    figure.end = [x, y];
    figure.steps.push(back);
  }
}
