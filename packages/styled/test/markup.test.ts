import { markup, parseMarkup, StyledText } from '@emquad/styled';
import { describe, expect, test } from 'vitest';

const parts = ({ text, spans }) =>
  spans.map((span) => [text.slice(span.start, span.end), span.style]);
const badMarkup = (message) =>
  expect.objectContaining({ code: 'invalid-markup', message: expect.stringContaining(message) });

// Users store markup. A row of these tables may be added, but never changed.
describe('the format', () => {
  test.each([
    ['<b>x</b>', { weight: 700 }],
    ['<STRONG >x</Strong\n>', { weight: 700 }],
    ['<i>x</i>', { italic: true }],
    ['<em>x</em>', { italic: true }],
    ['<u><s>x</s></u>', { underline: true, strikethrough: true }],
    ['<sup>x</sup>', { position: 'super' }],
    ['<sup><sub>x</sub></sup>', { position: 'sub' }],
    ['<a href="/?a=1&amp;b=<\'2\'>">x</a>', { link: "/?a=1&b=<'2'>" }],
    ['<span>x</span>', {}],
    ["<span FONT = 'Noto Sans'\n color='#f00'>x</span>", { family: 'Noto Sans', fill: '#f00' }],
    ['<b><span font="Tinos">x</span></b>', { weight: 700, family: 'Tinos' }],
    ['<span size="9.5">x</span>', { size: 9.5 }],
    ['<span size=".5pt">x</span>', { size: 0.5 }],
    ['<span size="16px">x</span>', { size: 12 }],
    ['<span color="rgb(1, 2, 3)">x</span>', { fill: 'rgb(1, 2, 3)' }],
    ['<span color="hsl(200 50% 40% / 0.5)">x</span>', { fill: 'hsl(200 50% 40% / 0.5)' }],
  ])('%j sets %j', (source, style) => {
    expect(parts(parseMarkup(source))).toEqual([['x', style]]);
  });

  test.each([
    ['', ''],
    ['  a \t b\r\n\nc ', '  a \t b\r\n\nc '],
    ['a<br>b<BR/>c<br />\nd', 'a\nb\nc\n\nd'],
    ['1 > "0" \uFFFC', '1 > "0" \uFFFC'],
    ['&lt;b&gt;&amp;amp;&quot;&apos;', '<b>&amp;"\''],
    ['&Eacute;&eacute;&nbsp;&shy;&mdash;&euro;', 'Éé\u00A0\u00AD—€'],
    ['&#65;&#x1F34b;&#X41;', 'A🍋A'],
  ])('%j reads as %j', (source, text) => {
    expect(parseMarkup(source).text).toBe(text);
  });

  test('a style ends with its tag, and entities do not split a span', () => {
    expect(parts(parseMarkup('a<b>b&amp;<i>c</i>d</b><u></u>e'))).toEqual([
      ['a', {}],
      ['b&', { weight: 700 }],
      ['c', { weight: 700, italic: true }],
      ['d', { weight: 700 }],
      ['e', {}],
    ]);
  });
});

describe('bad markup', () => {
  test.each([
    ['a < b', 'line 1, column 3: "<" starts no tag'],
    ['a\r\nb\rc\nAT&T', 'line 4, column 3: "&" starts no entity'],
    ['a&constructor;', 'column 2: "&constructor;" is unknown'],
    ['&#0;', '"&#0;" is not allowed'],
    ['&#150;', '"&#150;" is not allowed'],
    ['&#xD800;', '"&#xD800;" is not allowed'],
    ['&#x110000;', '"&#x110000;" is not allowed'],
    ['<!-- a -->', 'starts no tag'],
    ['a<div>', 'column 2: the tag "div" is unknown'],
    ['a\n <b>b', 'line 2, column 2: <b> is never closed'],
    ['<b><i>a</b></i>', 'column 8: expected </i> before </b>'],
    ['<br></br>', 'column 5: </br> closes no open tag'],
    ['<b/>', 'column 3: expected ">"'],
    ['<b', 'column 3: expected ">"'],
    ['<b>a</b', 'column 8: expected ">"'],
    ['<a>a</a>', 'needs the attribute href'],
    ['<a href="">', 'href must be a URL'],
    ['<a href="a>b</a>', 'column 4: the value of href never ends'],
    ['<b id="a">', '<b> takes no attributes; got "id"'],
    ['<span style="a">', 'column 7: <span> takes font, size, color'],
    ['<span size=9>', 'needs a value in quotes'],
    ['<span size="9"color="red">', 'column 15: expected ">", or a space'],
    ['<span size="9" SIZE="8">', 'column 16: size is given twice'],
    ['<span size="0">', 'got "0"'],
    ['<span size="2em">', 'got "2em"'],
    ['<span color="reddish">', 'got "reddish"'],
  ])('%j is refused with its place', (source, message) => {
    expect(() => parseMarkup(source)).toThrow(badMarkup(message));
  });

  test('tags nest 256 deep, or as deep as maxDepth says', () => {
    const nested = (depth) => `${'<b>'.repeat(depth)}a<br>${'</b>'.repeat(depth)}`;
    expect(parseMarkup(nested(256)).text).toBe('a\n');
    expect(() => parseMarkup(nested(257))).toThrow(
      expect.objectContaining({
        code: 'limit-exceeded',
        message: expect.stringContaining('column 769: tags nest more than 256'),
      }),
    );
    expect(parseMarkup(nested(100_000), { maxDepth: Infinity }).text).toBe('a\n');
    expect(() => parseMarkup(nested(3), { maxDepth: 2 })).toThrow('raise maxDepth');
  });
});

describe('the template tag', () => {
  const awkward = '"\'></a><i>&amp; \uFFFC<';

  test('values stay text, also inside an attribute', () => {
    expect(parts(markup`\uFFFC<a href="/${awkward}">${awkward}${''}${7}</a>`)).toEqual([
      ['\uFFFC', {}],
      [`${awkward}7`, { link: `/${awkward}` }],
    ]);
  });

  test('a value cannot complete a tag, an attribute or an entity', () => {
    expect(() => markup`<${'b'}>a</b>`).toThrow(badMarkup('starts no tag'));
    expect(() => markup`<span ${'size="9"'}>a</span>`).toThrow(badMarkup('expected ">"'));
    expect(() => markup`&${'amp'};`).toThrow(badMarkup('starts no entity'));
  });

  test('styled text keeps its styles and inherits the rest', () => {
    const name = new StyledText('Ada', { size: 9 });
    expect(parts(markup`<span size="${20}" color="red">Dear ${name}</span>`)).toEqual([
      ['Dear ', { size: 20, fill: 'red' }],
      ['Ada', { size: 9, fill: 'red' }],
    ]);
    expect(() => markup`<a href="${name}">a</a>`).toThrow(badMarkup('cannot hold a StyledText'));
  });

  test('refuses a missing value, a bad escape and a call with a string', () => {
    expect(() => markup`Dear ${undefined}`).toThrow('got undefined');
    expect(() => markup`C:\users`).toThrow('double the backslash');
    expect(() => markup('<b>a</b>')).toThrow('parseMarkup');
  });
});
