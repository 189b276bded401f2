import { EmquadError, Path, type Point } from '@emquad/core';
import { distance, flatten, type Polyline } from './flatten.ts';
import { dashPeriod, dashPhase, type LineCap, type ResolvedPen } from './pen.ts';
import { type Heading, heading, reversed, step, Track } from './track.ts';

const MOST_DASHES = 100_000;
/** An arrowhead has three equal sides. */
const ARROW_LENGTH = Math.sqrt(3) / 2;

/** A stretch of ink, by its distances along a figure. */
type Dash = readonly [from: number, to: number];

/**
 * The area that a pen covers, for the caps that targets lack. Every figure of it winds clockwise,
 * so that one fill paints line and caps with no seam, and no darker where they overlap.
 */
export function widen(path: Path, pen: ResolvedPen, tolerance: number): Path {
  const outline = new Path();
  for (const figure of flatten(path, tolerance)) {
    if (figure.closed) addLoop(outline, figure, pen);
    else addLine(outline, new Track(figure), pen);
  }
  return outline;
}

function addLine(outline: Path, track: Track, pen: ResolvedPen): void {
  const { length } = track;
  const { startCap, endCap, anchorSize } = pen;
  // The line stops just inside an arrowhead, or its corners would show beside the tip.
  const inset = (cap: LineCap): number =>
    cap === 'arrow-anchor' ? Math.min(0.9 * ARROW_LENGTH * anchorSize, length) : 0;
  const [first, last] = [inset(startCap), length - inset(endCap)];
  for (const [from, to] of pen.dash.length > 0 ? dashes(length, pen) : [[0, length]]) {
    const dash: Dash = [Math.max(from, first), Math.min(to, last)];
    if (dash[0] >= dash[1] && length > 0) continue;
    const start = from <= first && startCap !== 'flat' ? startCap : undefined;
    const end = to >= last && endCap !== 'flat' ? endCap : undefined;
    addDash(outline, track, dash, [start, end], pen);
  }
  addAnchor(outline, startCap, aim(track.at(first), reversed(track.at(0))), anchorSize);
  addAnchor(outline, endCap, aim(track.at(last), track.at(length)), anchorSize);
}

function addLoop(outline: Path, figure: Polyline, pen: ResolvedPen): void {
  const track = new Track(figure);
  if (track.length === 0) return;
  if (pen.dash.length > 0) {
    for (const dash of dashes(track.length, pen)) addDash(outline, track, dash, [], pen);
    return;
  }
  // It goes on into its first side again, so that the corner where it began is joined.
  const { points } = figure;
  const around = new Track({ points: [...points, points[0], points[1]], closed: false });
  addStretch(outline, around.slice(0, around.length), ['flat', 'flat'], pen);
}

function dashes(length: number, pen: ResolvedPen): Dash[] {
  const count = Math.ceil(((length / dashPeriod(pen)) * pen.dash.length) / 2);
  if (count > MOST_DASHES) {
    const message = `A line with caps may have ${MOST_DASHES} dashes and this one has ${count}; widen the pen or lengthen its dashes`;
    throw new EmquadError('limit-exceeded', message);
  }
  const found: Dash[] = [];
  for (let index = 0, at = -dashPhase(pen); at < length; index++) {
    const end = at + pen.dash[index % pen.dash.length];
    if (index % 2 === 0 && end > 0) found.push([Math.max(at, 0), Math.min(end, length)]);
    at = end;
  }
  return found;
}

/** An end that has no cap of the line's takes the dash cap, which lies within the dash. */
function addDash(
  outline: Path,
  track: Track,
  [from, to]: Dash,
  [start, end]: readonly (LineCap | undefined)[],
  pen: ResolvedPen,
): void {
  const dashCap = pen.dash.length > 0 ? pen.dashCap : 'flat';
  const inset = dashCap === 'flat' ? 0 : Math.min(pen.width, to - from) / 2;
  const stretch = track.slice(start ? from : from + inset, end ? to : to - inset);
  addStretch(outline, stretch, [start ?? dashCap, end ?? dashCap], pen);
}

/** Goes out along the left side and comes back along the right. */
function addStretch(
  outline: Path,
  out: readonly Heading[],
  [startCap, endCap]: readonly [LineCap, LineCap],
  pen: ResolvedPen,
): void {
  const back = out.map(({ x, y }, at) => ({ ...reversed(out[Math.max(at - 1, 0)]), x, y }));
  const { x, y } = step(out[0], 0, pen.width / 2);
  outline.moveTo(x, y);
  addSide(outline, out, endCap, pen);
  addSide(outline, back.reverse(), startCap, pen);
  outline.closePath();
}

function addSide(outline: Path, stretch: readonly Heading[], cap: LineCap, pen: ResolvedPen): void {
  const half = pen.width / 2;
  for (let at = 1; at < stretch.length - 1; at++) {
    const [before, corner, after] = [stretch[at - 1], stretch[at], stretch[at + 1]];
    const room = Math.min(distance(before, corner), distance(corner, after)) / 2;
    addJoin(outline, { ...before, x: corner.x, y: corner.y }, corner, room, pen);
  }
  const end = stretch[stretch.length - 1];
  linesTo(outline, step(end, 0, half));
  if (cap === 'round') addTurn(outline, end, half, Math.PI);
  else if (cap === 'square') linesTo(outline, step(end, half, half), step(end, half, -half));
  else if (cap === 'triangle') linesTo(outline, step(end, half, 0));
  if (cap !== 'round') linesTo(outline, step(end, 0, -half));
}

/** The left side of a corner. `room` is how far an inner corner may eat into its two lines. */
function addJoin(outline: Path, into: Heading, on: Heading, room: number, pen: ResolvedPen): void {
  const half = pen.width / 2;
  const turn = Math.atan2(into.dx * on.dy - into.dy * on.dx, into.dx * on.dx + into.dy * on.dy);
  const reach = half * Math.tan(turn / 2);
  const isInner = turn < 0 && turn > -Math.PI;
  const isMitered = pen.join === 'miter' && pen.miterLimit * Math.cos(turn / 2) >= 1;
  if (isInner ? -reach <= room : isMitered) {
    linesTo(outline, step(into, reach, half));
    return;
  }
  linesTo(outline, step(into, 0, half));
  if (isInner) linesTo(outline, on, step(on, 0, half));
  else if (pen.join === 'round') addTurn(outline, into, half, Math.abs(turn));
  else linesTo(outline, step(on, 0, half));
}

/** An arc that sets off on the left of `centre` and turns clockwise about it. */
function addTurn(outline: Path, centre: Heading, radius: number, angle: number): void {
  const degrees = 180 / Math.PI;
  const { x, y, dx, dy } = centre;
  const circle = { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
  outline.addArc(circle, Math.atan2(dy, dx) * degrees - 90, angle * degrees);
}

function addAnchor(outline: Path, cap: LineCap, end: Heading, size: number): void {
  const half = size / 2;
  const polygon = (...corners: (readonly [ahead: number, left: number])[]): void => {
    outline.addPolygon(corners.map(([ahead, left]) => step(end, ahead, left)));
  };
  if (cap === 'round-anchor') {
    outline.addEllipse({ x: end.x - half, y: end.y - half, width: size, height: size });
  } else if (cap === 'diamond-anchor') {
    polygon([0, half], [half, 0], [0, -half], [-half, 0]);
  } else if (cap === 'square-anchor') {
    const reach = half * Math.SQRT1_2;
    polygon([reach, reach], [reach, -reach], [-reach, -reach], [-reach, reach]);
  } else if (cap === 'arrow-anchor') {
    polygon([0, 0], [-ARROW_LENGTH * size, -half], [-ARROW_LENGTH * size, half]);
  }
}

/** On a curve, an arrowhead points from where the line stops, so that the two meet squarely. */
function aim(stop: Point, tip: Heading): Heading {
  return distance(stop, tip) === 0 ? tip : { ...heading(stop, tip), x: tip.x, y: tip.y };
}

function linesTo(outline: Path, ...points: Point[]): void {
  for (const { x, y } of points) outline.lineTo(x, y);
}
