/**
 * With no grey, a stem of 1.4 pixels is one pixel wide or two by chance, and a curve that just
 * reaches into a row leaves a spur. So for one-bit text, edges are moved onto the pixel grid first.
 */
import { type GlyphRun, glyphMatrix, type Matrix, Path, type Typeface } from '@emquad/core';
import { multiply } from '@emquad/core/internal';
import { type Axis, type Edge, findEdges, findStems, overlap, type Stem } from './edges.ts';
import { nearest } from './snap.ts';

/** In pixels to the em. Larger text looks even as it is. */
const LARGEST_SIZE = 64;
/** In ems: the heaviest stem, and how far round letters reach past the lines of flat ones. */
const WIDEST_STEM = 0.25;
const OVERSHOOT = 0.025;
/** Stems within this share of the font's usual width get that width. */
const ALIKE = 0.2;
/** In pixels: the furthest that an edge moves, and the distance at which two are one. */
const LONGEST_MOVE = 1.1;
const SAME_PLACE = 0.05;
/** Fitting takes quadratic time, and a glyph with more edges is a picture and not a letter. */
const MOST_EDGES = 256;

/** An outline in pixels about a whole-pixel origin. */
export interface FittedGlyph {
  readonly outline: Path;
  /** How far its ink has moved right, which its origin should make up for. */
  readonly drift: number;
}

/** An edge and the grid line that it goes to. */
interface Anchor {
  readonly edge: Edge;
  readonly line: number;
}

/** Fits the glyphs of one typeface at one size. */
export class GridFitter {
  readonly #typeface: Typeface;
  readonly #matrix: Matrix;
  readonly #size: number;
  /** The baseline and the tops of small and capital letters. */
  readonly #heights: readonly number[];
  /** For each axis, the width of an ordinary stem, if the font has Latin letters to tell by. */
  readonly #usualWidths: readonly number[];

  /** `scale` is pixels to the point. A stroke around a fitted outline would be off the grid again. */
  static for(run: GlyphRun, scale: number): GridFitter | undefined {
    const isWanted = run.size * scale <= LARGEST_SIZE && run.embolden === 0 && !run.stroke;
    return isWanted ? new GridFitter(run, scale) : undefined;
  }

  private constructor(run: GlyphRun, scale: number) {
    const { typeface } = run;
    const { xHeight, capHeight } = typeface.metrics;
    this.#typeface = typeface;
    this.#matrix = multiply([scale, 0, 0, scale, 0, 0], glyphMatrix(run));
    this.#size = run.size * scale;
    this.#heights = run.sideways ? [] : [0, -xHeight, -capHeight].map((y) => y * this.#matrix[3]);
    this.#usualWidths = [this.#stemWidth('n', 0), this.#stemWidth('o', 1)];
  }

  fit(glyph: number): FittedGlyph {
    const source = this.#outline(glyph);
    const [across, down] = [this.#anchors(source, 0), this.#anchors(source, 1)];
    const move = (values: number[]): number[] =>
      values.map((value, index) => follow(index % 2 === 0 ? across : down, value));
    const outline = new Path();
    const forward =
      <Values extends number[]>(add: (...values: Values) => void) =>
      (...values: Values): void =>
        add.apply(outline, move(values) as Values);
    source.trace({
      moveTo: forward(outline.moveTo),
      lineTo: forward(outline.lineTo),
      quadraticCurveTo: forward(outline.quadraticCurveTo),
      bezierCurveTo: forward(outline.bezierCurveTo),
      closePath: forward(outline.closePath),
    });
    const [before, after] = [source.bounds(), outline.bounds()];
    return { outline, drift: after.x - before.x + (after.width - before.width) / 2 };
  }

  #outline(glyph: number): Path {
    return new Path().addPath(this.#typeface.outline(glyph), this.#matrix);
  }

  #stemWidth(letter: string, axis: Axis): number {
    const glyph = this.#typeface.glyphFor(letter.charCodeAt(0));
    const edges = glyph === 0 ? [] : edgesOf(this.#outline(glyph), axis);
    const stem: Stem | undefined = findStems(edges, WIDEST_STEM * this.#size)[0];
    return stem ? stem.last.at - stem.first.at : 0;
  }

  /** In rising order. Shared heights go first, then stems, then whatever edges still can. */
  #anchors(outline: Path, axis: Axis): Anchor[] {
    const edges = edgesOf(outline, axis);
    const anchors: Anchor[] = [];
    const tryAll = (...choices: Anchor[][]): void => {
      const fits = (choice: Anchor[]): boolean => choice.every((one) => agrees(anchors, one));
      anchors.push(...(choices.find(fits) ?? []));
    };
    for (const edge of axis === 1 ? edges : []) {
      const isAt = (height: number, index: number): boolean =>
        edge.opens === index > 0 && Math.abs(edge.at - height) <= OVERSHOOT * this.#size;
      const height = this.#heights.find(isAt);
      // Small letters gain more from an extra row than they lose by it.
      if (height !== undefined) tryAll([{ edge, line: Math.floor(height + 0.35) }]);
    }
    for (const { first, last } of findStems(edges, WIDEST_STEM * this.#size)) {
      const width = this.#wholeWidth(last.at - first.at, axis);
      const stemAt = (line: number): Anchor[] => [
        { edge: first, line },
        { edge: last, line: line + width },
      ];
      tryAll(...linesNear((first.at + last.at - width) / 2).map(stemAt));
    }
    for (const edge of edges) tryAll(...linesNear(edge.at).map((line) => [{ edge, line }]));
    return anchors.sort((one, other) => one.edge.at - other.edge.at);
  }

  #wholeWidth(width: number, axis: Axis): number {
    const usual = this.#usualWidths[axis];
    return Math.max(Math.round(Math.abs(width - usual) < ALIKE * usual ? usual : width), 1);
  }
}

/** What `glyphOutlines` gives, but fitted; `undefined` under a transform that turns or squeezes. */
export function fittedOutlines(
  run: GlyphRun,
  x: number,
  y: number,
  toPixels: Matrix,
): Path | undefined {
  const [scale, b, c, d, e, f] = toPixels;
  const fitter = scale > 0 && scale === d && b === 0 && c === 0 && GridFitter.for(run, scale);
  if (!fitter) return undefined;
  const path = new Path();
  run.glyphs.forEach((glyph, index) => {
    const { outline, drift } = fitter.fit(glyph);
    const left = nearest((x + run.x + run.positions[2 * index]) * scale + e - drift);
    const top = nearest((y + run.y + run.positions[2 * index + 1]) * scale + f);
    path.addPath(outline, [1 / scale, 0, 0, 1 / scale, (left - e) / scale, (top - f) / scale]);
  });
  return path;
}

function edgesOf(outline: Path, axis: Axis): Edge[] {
  const edges = findEdges(outline, axis);
  return edges.length > MOST_EDGES ? [] : edges;
}

/** The three nearest grid lines, the nearest first. */
function linesNear(place: number): number[] {
  const line = nearest(place);
  return line < place ? [line, line + 1, line - 1] : [line, line - 1, line + 1];
}

/** Whether an anchor keeps the edges in order, and a pixel between those that face each other. */
function agrees(anchors: readonly Anchor[], { edge, line }: Anchor): boolean {
  if (Math.abs(line - edge.at) > LONGEST_MOVE) return false;
  return anchors.every((other) => {
    const distance = edge.at - other.edge.at;
    if (Math.abs(distance) < SAME_PLACE) return line === other.line;
    const faces = edge.opens !== other.edge.opens && overlap(edge, other.edge) > 0;
    return Math.sign(distance) * (line - other.line) >= (faces ? 1 : 0);
  });
}

/** Where a coordinate goes: in proportion between two anchors, and along with the outermost. */
function follow(anchors: readonly Anchor[], value: number): number {
  const next = anchors.findIndex(({ edge }) => edge.at > value);
  const [before, after] = next < 0 ? [anchors.at(-1)] : [anchors[next - 1], anchors[next]];
  if (before && after) {
    const share = (value - before.edge.at) / (after.edge.at - before.edge.at);
    return before.line + share * (after.line - before.line);
  }
  const only = before ?? after;
  return only ? value + only.line - only.edge.at : value;
}
