import { linearGradient } from '@emquad/graphics';
import { layoutText } from '@emquad/layout';
import { StyledText } from '@emquad/styled';
import { withPdfjs } from '@emquad/test-support/pdf-readers';
import { difference, edgeDistance, inkBox } from '@emquad/test-support/pixels';
import { expect, test } from 'vitest';
import { ADVANCE, blank, failure, font, near, pdfOf, picture, point, rect } from './support.ts';

const UNITS = ['pt', 'px', 'in', 'mm', 'twip', 'in/100', 'in/300'];
const MM = 72 / 25.4;
const style = { font, size: 10, lineHeight: 2 };
const LETTER = 10 * ADVANCE;

test('a measurement is in the page unit, with size and spacing in points', () => {
  const measured = blank({ unit: 'mm', pageScale: 2 }).measureString('abcd', {
    ...style,
    letterSpacing: 3,
  });
  const size = { width: (4 * LETTER + 9) / MM / 2, height: 20 / MM / 2 };
  expect(measured).toMatchObject({ ...near(size), lineCount: 1, charactersFitted: 4 });
});

test.each(UNITS)('a box of the measured size holds the text, in %s', (unit) => {
  const g = blank({ unit, pageScale: 0.7 }, 110);
  for (let size = 5; size < 40; size += 0.7) {
    const { width, height } = g.measureString('ab cd', { font, size });
    const fitted = g.measureString('ab cd', { font, size, width, height });
    expect(fitted).toMatchObject({ lineCount: 1, charactersFitted: 5, overflows: false });
    const wrapped = g.measureString('ab cd ef', { font, size, width: width / 2 });
    expect(wrapped).toMatchObject({ lineCount: 3, charactersFitted: 8 });
  }
});

test.each(UNITS)('text is drawn the same in %s', (unit) => {
  const inPoints = picture((g) =>
    layoutText('ab cd ef', { ...style, width: 40 }).draw(g.surface, 9, 18),
  );
  const draw = (g) => {
    const [x, y, width] = [9, 18, 40].map((length) => length / g.pointsPerUnit);
    g.drawString('ab cd ef', { x, y, width }, style);
  };
  expect(difference(picture(draw, { unit }), inPoints, 1)).toBeLessThan(0.01);
});

test.each([72, 96, 300])('a size in pixels holds at %d DPI', (dpi) => {
  const g = blank({ unit: 'px' }, dpi);
  const { width } = g.measureString('abcd', { font, size: g.toPoints(16, 'px') });
  expect(width).toBeCloseTo(4 * 16 * ADVANCE, 4);
});

test('the transform moves and scales text, but not its measures', () => {
  const g = blank({ unit: 'mm' }).translate(5, 4).scale(2);
  const { ink, width } = g.drawString('HH', point(1, 2), style);
  const onPage = rect(
    (5 + 2 * ink.x) * MM,
    (4 + 2 * ink.y) * MM,
    2 * ink.width * MM,
    2 * ink.height * MM,
  );
  expect(edgeDistance(inkBox(g.surface.pixels()), onPage)).toBeLessThan(1);
  expect(width).toBeCloseTo((2 * LETTER) / MM, 4);
});

test('a placed layout answers in the coordinates that it was drawn in', () => {
  const text = new StyledText('ab\nc').appendBox({ width: LETTER, height: 4 });
  const placed = blank({ pageScale: 2 }).drawStyledText(text, rect(5, 7, 30, 40), {
    ...style,
    align: 'right',
  });
  const left = 35 - LETTER;
  expect(placed.bounds).toEqual(near(rect(left, 7, LETTER, 20)));
  expect(placed.lines[1]).toMatchObject({ ...near(rect(left, 17, LETTER, 10)), start: 3, end: 5 });
  expect(placed.lines[1].baseline).toBeCloseTo(7 + placed.layout.lines[1].baseline / 2);
  expect(placed.boxes).toMatchObject([near({ x: 35 - LETTER / 2, height: 2, offset: 4 })]);
  expect(placed.caret(1)).toEqual(near(rect(left + LETTER / 2, 7, 0, 10)));
  expect(placed.hitTest(left + LETTER / 2, 20)).toBe(4);
  expect(placed.toPath().bounds()).toEqual(near(placed.ink, 2));
});

test("in vertical text a line's baseline is an x", () => {
  const { lines } = blank().placeText('ab', point(30, 5), { ...style, writingMode: 'vertical-lr' });
  expect(lines[0].baseline).toBeCloseTo(40);
});

test('character ranges have a rectangle on each of their lines', () => {
  const ranges = [
    { start: 1, end: 2 },
    { start: 3, end: 8 },
  ];
  const g = blank({ unit: 'mm' });
  const [one, two] = g.measureCharacterRanges('ab cd\nefg', point(5, 6), ranges, style);
  expect(one).toEqual([near(rect(5 + LETTER / MM, 6, LETTER / MM, 20 / MM))]);
  expect(two).toHaveLength(2);
  expect(two[1]).toEqual(near(rect(5, 6 + 20 / MM, (2 * LETTER) / MM, 20 / MM)));
  expect(inkBox(g.surface.pixels())).toBeUndefined();
});

test('what does not fit goes on in the next box', () => {
  const g = blank({ pageScale: 10 });
  const first = g.drawString('ab cd ef gh', rect(0, 0, 2, 2), style);
  expect(first).toMatchObject({ charactersFitted: 3, overflows: true });
  const second = g.drawParagraph(first.rest, rect(3, 0, 4, 4));
  expect(second.lines.map(({ start, end }) => [start, end])).toEqual([
    [3, 9],
    [9, 11],
  ]);
});

test('the rest does not keep a limit that the next box leaves out', () => {
  const g = blank();
  const { rest } = g.drawString('ab cd ef gh', rect(0, 0, 20, 20), style);
  expect(g.drawParagraph(rest, { x: 0, y: 20, width: 20 }).lines).toHaveLength(3);
});

test('lineArea works in the page unit', () => {
  const lineArea = ({ y, height }) => ({ x: y + height, width: 2 });
  const { lines } = blank({ pageScale: 10 }).placeText('ab cd', rect(1, 0, 9, 9), {
    ...style,
    lineArea,
  });
  expect(lines.map(({ x }) => x)).toEqual([expect.closeTo(3), expect.closeTo(5)]);
});

test('a brush lies the same under text as under shapes', () => {
  const fill = linearGradient(point(5, 0), point(30, 0), ['red', 'blue']);
  const options = { font, size: 60, fill };
  const asText = (g) => g.rotate(5).drawString('MM', point(4, 3), options);
  const asShape = (g) =>
    g.rotate(5).fillPath(g.placeText('MM', point(4, 3), options).toPath(), fill);
  expect(
    difference(picture(asText, { unit: 'mm' }), picture(asShape, { unit: 'mm' })),
  ).toBeLessThan(0.03);
});

test('a link lands on its text', async () => {
  const draw = (g) =>
    g.translate(1, 0).drawString('ab', point(1, 1), { ...style, link: 'https://example.com/' });
  const [link] = await withPdfjs(await pdfOf(draw, { pageScale: 10 }), async (document) =>
    (await document.getPage(1)).getAnnotations(),
  );
  expect([link.rect[0], link.rect[2]]).toEqual([
    expect.closeTo(20, 1),
    expect.closeTo(20 + 2 * LETTER, 1),
  ]);
});

test.each([
  [(g) => g.drawString('a', point(NaN, 0), style), /at.x .* NaN/],
  [(g) => g.drawString('a', rect(0, 0, -2, 1), style), /width .* -2$/],
  [(g) => g.drawString('a', point(0, 0)), /options/],
  [(g) => g.drawParagraph(undefined, point(0, 0)), /Paragraph/],
  [(g) => g.drawLayout(g.placeText('a', point(0, 0), style), point(0, 0)), /\.layout/],
  [(g) => g.measureCharacterRanges('a', point(0, 0), [{ start: 0, end: 2 }], style), /end .* 2/],
])('bad input is named (%#)', (call, message) => {
  expect(() => call(blank({ unit: 'mm' }))).toThrow(failure('invalid-argument', message));
});
