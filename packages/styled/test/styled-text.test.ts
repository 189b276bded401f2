import { StyledText } from '@emquad/styled';
import { describe, expect, test } from 'vitest';

const parts = ({ text, spans }) =>
  spans.map((span) => [text.slice(span.start, span.end), span.style]);
const refusal = (message) =>
  expect.objectContaining({ code: 'invalid-argument', message: expect.stringContaining(message) });

describe('building', () => {
  test('parts join with no space, inherit nothing from each other, and none is empty', () => {
    const text = new StyledText('Em', { size: 9 }).append('', { size: 1 }).append('phasis');
    expect(parts(text)).toEqual([
      ['Em', { size: 9 }],
      ['phasis', {}],
    ]);
    expect(new StyledText().spans).toEqual([]);
  });

  test('a box is one character, and stays a box when it is styled or appended', () => {
    const inner = new StyledText('a').appendBox({ width: 4, height: 5 }).style(0, 2, { size: 9 });
    const text = new StyledText('b').append(inner);
    expect(text.text).toBe('ba\uFFFC');
    expect(text.spans[2]).toEqual({
      start: 2,
      end: 3,
      style: { size: 9 },
      box: { width: 4, height: 5 },
    });
  });

  test('appended styled text inherits what it leaves out, and may be the text itself', () => {
    const text = new StyledText('a', { size: 9 });
    expect(parts(text.append(text, { size: 20, fill: 'red' }))).toEqual([
      ['a', { size: 9 }],
      ['a', { size: 9, fill: 'red' }],
    ]);
  });

  test('changing a style or a box afterwards changes nothing, and the font is not copied', () => {
    const font = { typeface: {} };
    const style = { font, stroke: { fill: { stops: [{ color: { red: 1 } }] } } };
    const box = { width: 1, height: 1 };
    const text = new StyledText().appendBox(box, style);
    style.stroke.fill.stops[0].color.red = 0;
    box.width = 9;
    const [span] = text.spans;
    expect(span.style.stroke.fill.stops[0].color.red).toBe(1);
    expect(span.box.width).toBe(1);
    expect(span.style.font).toBe(font);
  });

  test('spans are reused until the text changes, and old ones stay as they were', () => {
    const text = new StyledText('ab');
    const before = text.spans;
    expect(text.spans).toBe(before);
    expect(text.append('c').style(0, 1, { size: 9 }).spans).toHaveLength(3);
    expect(before).toEqual([{ start: 0, end: 2, style: {} }]);
  });

  test('refuses what is not text, a style or a range of the text', () => {
    const text = new StyledText('abc');
    expect(() => text.append(7)).toThrow(refusal('got 7'));
    expect(() => text.append('d', 'bold')).toThrow(refusal('"bold"'));
    expect(() => text.style(2, 1, {})).toThrow(refusal('end must be a whole number from 2 to 3'));
    expect(() => text.style(0, 4, {})).toThrow(refusal('got 4'));
    expect(() => text.styleMatches(null, {})).toThrow(refusal('got null'));
    expect(parts(text)).toEqual([['abc', {}]]);
  });
});

describe('ranges', () => {
  test('undefined overrides nothing, and features add up', () => {
    const text = new StyledText('a', { size: 9, features: { liga: false, tnum: true } });
    text.style(0, 1, { size: undefined, features: { liga: undefined, tnum: false, salt: 2 } });
    expect(text.spans[0].style).toEqual({
      size: 9,
      features: { liga: false, tnum: false, salt: 2 },
    });
  });

  test('a later font drops the family, weight and slope before it', () => {
    const font = {};
    const text = new StyledText('a', { family: 'Tinos', weight: 700, italic: true, size: 9 });
    text.style(0, 1, { font }).style(0, 1, { weight: 300 });
    expect(text.spans[0].style).toEqual({ font, weight: 300, size: 9 });
  });

  test('many overlapping ranges give what styling each character in turn gives', () => {
    let seed = 1;
    const random = (limit) => {
      seed = (seed * 48271) % 2147483647;
      return seed % limit;
    };
    const text = new StyledText();
    const expected = [];
    for (let step = 0; step < 400; step++) {
      const style = { [['size', 'weight', 'letterSpacing'][random(3)]]: step };
      if (random(4) === 0) {
        text.append('abc', style);
        expected.push({ ...style }, { ...style }, { ...style });
      } else {
        const start = random(expected.length + 1);
        const end = start + random(expected.length - start + 1);
        text.style(start, end, style);
        for (const character of expected.slice(start, end)) Object.assign(character, style);
      }
      if (step % 37 !== 0) continue;
      const { spans } = text;
      expect(spans.flatMap((span) => Array(span.end - span.start).fill(span.style))).toEqual(
        expected,
      );
      expect(spans.every((span, i) => span.start === (spans[i - 1]?.end ?? 0))).toBe(true);
      expect(spans.every((span) => span.end > span.start)).toBe(true);
    }
  });
});

describe('matches', () => {
  const marked = (source, pattern) =>
    new StyledText(source)
      .styleMatches(pattern, { underline: true })
      .spans.filter((span) => span.style.underline)
      .map((span) => [span.start, span.end]);

  test('a string is matched literally, without overlaps', () => {
    expect(marked('a.. ab...', '..')).toEqual([
      [1, 3],
      [6, 8],
    ]);
  });

  test.each([/b/i, /b/gi, /b/iy])('%s finds every match and keeps its lastIndex', (pattern) => {
    pattern.lastIndex = 2;
    expect(marked('abaB', pattern)).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(pattern.lastIndex).toBe(2);
  });

  test('empty matches style nothing', () => {
    expect(marked('abc', '')).toEqual([]);
    expect(marked('abc', /b*/)).toEqual([[1, 2]]);
  });
});
