import { labels, mm } from '@emquad/flow';
import { expect, test } from 'vitest';
import { ADVANCE, find, font, numbered, picture, record, texts } from './support.ts';

const near = (value) => expect.closeTo(value, 1);
const style = { font, size: 10, lineHeight: 1, padding: 0 };

/** A page of one label, which holds `lines` of `characters` at 10 points. */
function one(label, characters, lines, more) {
  const page = { width: characters * ADVANCE + 0.001, height: lines * 10 };
  const result = labels([label], { ...style, sheet: { page, columns: 1, rows: 1 }, ...more });
  return { ...result, runs: record(result.pages[0]).runs };
}

test.each([
  ['L7159', 24, mm(63.5), mm(33.9), mm(12.9)],
  ['L7160', 21, mm(63.5), mm(38.1), mm(15.15)],
  ['L7163', 14, mm(99.1), mm(38.1), mm(15.15)],
  ['L7165', 8, mm(99.1), mm(67.7), mm(13.1)],
  ['L7651', 65, mm(38.1), mm(21.2), mm(10.7)],
  ['5160', 30, 189, 72, 36],
  ['5163', 10, 288, 144, 36],
  ['5164', 6, 288, 240, 36],
  ['5167', 80, 126, 36, 36],
])('sheet %s has %i labels of its size', (sheet, count, width, height, top) => {
  const { pages } = labels(Array(count + 1).fill(''), { font, sheet, outline: 'grey' });
  const outlines = pages.map((page) => record(page).fills);
  expect(outlines.map(({ length }) => length)).toEqual([count, 1]);
  expect(outlines[0][0]).toMatchObject({ y: near(top), width: near(width), height: near(height) });
});

test('labels go along the rows, after those that are used up', () => {
  const sheet = {
    page: { width: 120, height: 70 },
    columns: 2,
    rows: 2,
    margin: 5,
    columnGap: 10,
    rowGap: 20,
  };
  const seen = [];
  const draw = (surface, label) => {
    seen.push(label);
    surface.drawImage(picture(1, 1), [1, 0, 0, 1, 0, 0]);
  };
  const result = labels(numbered('a', 4), { ...style, sheet, skip: 1, draw });
  expect(result.pages.map((page) => record(page).images.map(({ x, y }) => [x, y]))).toEqual([
    [
      [65, 5],
      [5, 45],
      [65, 45],
    ],
    [[5, 5]],
  ]);
  expect(seen[3]).toEqual({ index: 3, width: 50, height: 20 });
  expect(texts(result)).toEqual([['a1', 'a2', 'a3'], ['a4']]);
});

test('a field shrinks to keep its words and its line count, and others keep their size', () => {
  const { runs, warnings } = one(
    ['x'.repeat(16), { text: 'aaaa bbbb c', maxLines: 1 }, '', 'ok'],
    10,
    9,
  );
  expect(runs.map(({ size }) => size)).toEqual([near(100 / 16), near(100 / 11), 10]);
  expect(warnings).toEqual([]);
});

test('fields that are too tall together shrink together, each down to its least size', () => {
  const { runs } = one(['a', 'b', { text: 'c', minSize: 10 }], 10, 2.4);
  expect(runs.map(({ size }) => size)).toEqual([near(7), near(7), 10]);
});

test('text that does not fit at its least size is all drawn, and reported with its label', () => {
  const crowded = one(numbered('a', 8), 10, 2);
  expect(crowded.runs.map(({ size }) => size)).toEqual(Array(8).fill(near(2.5)));
  expect(crowded.warnings).toMatchObject([{ type: 'shrunk', page: 0, label: 0 }]);

  const wrapped = one({ text: 'aaaa bbbb', maxLines: 1, minSize: 10 }, 5, 3);
  expect(wrapped.runs.map(({ text }) => text.trim())).toEqual(['aaaa', 'bbbb']);
  expect(wrapped.warnings).toMatchObject([{ type: 'wrapped', label: 0 }]);
});

test('a field with an area is fitted and aligned in it', () => {
  const area = { x: 12, y: 30, width: 4 * ADVANCE, height: 20 };
  const { pages } = one(['a', { text: 'b', area, align: 'end', verticalAlign: 'bottom' }], 10, 5, {
    verticalAlign: 'top',
  });
  const [a, b] = ['a', 'b'].map((text) => find(pages[0], text));
  expect([b.x, b.y - a.y]).toEqual([near(12 + 3 * ADVANCE), near(40)]);
});

test('missing characters name their label', () => {
  const result = labels(['a', '茶'], { font, sheet: '5164', skip: 5 });
  expect(result).toMatchObject({ missing: ['茶'], warnings: [{ page: 1, label: 1 }] });
});

test('bad sheets, positions and areas are refused', () => {
  const area = { x: 0, y: 0, width: 200, height: 9 };
  expect(() => labels([], { font, sheet: 'L1' })).toThrow(/'L7160'.*got "L1"/);
  expect(() => labels([], { font, sheet: '5160', skip: 30 })).toThrow(/from 0 to 29; got 30/);
  expect(() => labels([], { font, sheet: '5160', padding: 40 })).toThrow(/189.0 by 72.0/);
  expect(() => labels([], { font, sheet: { columns: 9, rows: 1, columnGap: 99 } })).toThrow(
    /no room/,
  );
  expect(() => labels([{ text: 'a', area }], { font, sheet: '5160' })).toThrow(
    /right edge.*got 200/,
  );
});

test("fields keep to the edge of the label's first letter, unless they have a direction", () => {
  const starts = (label) => one(label, 10, 3).runs.map(({ x }) => x / ADVANCE);
  expect(starts(['תה', '4.50', { text: 'Tea', direction: 'ltr' }])).toEqual([8, 6, 0].map(near));
  expect(starts(['Tea', 'תה'])).toEqual([0, 0].map(near));
});
