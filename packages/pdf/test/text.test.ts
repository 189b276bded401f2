import { type LinearGradient, Path, type Pattern } from '@emquad/core';
import { IDENTITY, toColor } from '@emquad/core/internal';
import { layoutText } from '@emquad/layout';
import { StyledText } from '@emquad/styled';
import { pdfjs } from '@emquad/test-support/pdf-readers';
import { difference, edgeDistance, inkBox } from '@emquad/test-support/pixels';
import { udhrParagraphs } from '@emquad/test-support/udhr';
import { describe, expect, test } from 'vitest';
import { type Draw, googleFont, readers, toBitmap, toPdf } from './helpers.ts';

const gradient = (...names: string[]): LinearGradient => ({
  type: 'linear-gradient',
  from: { x: 10, y: 0 },
  to: { x: 150, y: 0 },
  stops: names.map((name, offset) => ({ offset, color: toColor('stop', name) })),
  extend: 'pad',
  matrix: IDENTITY,
});
const stripes: Pattern = {
  type: 'pattern',
  width: 8,
  height: 8,
  matrix: IDENTITY,
  draw: (tile) => tile.fillPath(new Path().rect(0, 0, 8, 4), toColor('stripe', 'teal')),
};

describe.each(readers)('$name', (reader) => {
  async function expectAsBitmap(draw: Draw, size = { width: 200, height: 70 }) {
    const pdf = await toPdf(size, draw);
    const bitmap = toBitmap(size, 288, draw);
    expect(inkBox(bitmap)).toBeDefined();
    expect(difference(await reader.render(pdf, { dpi: 288 }), bitmap, 8)).toBeLessThan(0.25);
    return pdf;
  }

  test.each([
    ['Noto Sans', {}],
    ['Arimo', { align: 'justify' }],
    ['Tinos', { letterSpacing: 0.37, wordSpacing: 2, textRatio: 0.83 }],
  ])('puts the ink of each word in %s within a pixel at 288 DPI', async (family, options) => {
    const text = `WAVY Toy, waffle office. ${udhrParagraphs('eng').slice(2, 5).join(' ')}`;
    const font = await googleFont(family);
    const layout = layoutText(text, { font, size: 11, width: 560, lineSpacing: 4, ...options });
    const size = { width: 580, height: Math.ceil(layout.height) + 20 };
    const draw: Draw = (surface) => layout.draw(surface, 10.3, 9.6);
    const page = await reader.render(await toPdf(size, draw), { dpi: 288 });
    const bitmap = toBitmap(size, 288, draw);
    for (const { 0: word, index } of text.matchAll(/\S+/g)) {
      for (const { x, y, width, height } of layout.rangeRects(index, index + word.length)) {
        const area = {
          x: 4 * (x + 9.3),
          y: 4 * (y + 9.6),
          width: 4 * (width + 2),
          height: 4 * height,
        };
        expect(
          edgeDistance(inkBox(page, area, 0.5), inkBox(bitmap, area, 0.5)),
          word,
        ).toBeLessThanOrEqual(1);
      }
    }
  });

  test.each([
    ['a gradient', { fill: gradient('red', 'blue') }],
    ['a pattern', { fill: stripes }],
    ['a stroke', { fill: 'yellow', stroke: { fill: 'navy', width: 2 } }],
    ['a stroke alone', { fill: 'none', stroke: { fill: 'navy' } }],
    ['a gradient stroke', { fill: 'none', stroke: { fill: gradient('red', 'blue'), width: 2 } }],
    ['synthetic bold and italic', { weight: 700, italic: true, textRatio: 0.7 }],
    ['translucent synthetic bold', { weight: 700, fill: '#0008' }],
    ['synthetic bold in a gradient', { weight: 700, fill: gradient('red', 'blue') }],
    ['synthetic bold and a stroke', { weight: 700, fill: 'red', stroke: { fill: 'black' } }],
    ...(reader === pdfjs ? [] : [['a gradient that fades', { fill: gradient('black', '#0000') }]]),
  ] as [string, object][])('shows text with %s, and copies it once', async (_, style) => {
    const layout = layoutText('Waffle', { font: await googleFont('Tinos'), size: 56, ...style });
    const pdf = await expectAsBitmap((surface) => layout.draw(surface, 10, 2));
    expect((await reader.text(pdf)).trim()).toBe('Waffle');
  });

  test.each([
    ['No. ชื่อ น้ำ', 'Noto Sans Thai'],
    ['ខ្មែរ', 'Noto Sans Khmer'],
    ['स्थिति कर्तृत्व', 'Noto Sans Devanagari'],
    ['కేరళం పుస్తకం', 'Noto Sans Telugu'],
    ['بنت ثَابِتٌ 708', 'Noto Sans Arabic'],
    ['عالمی منشور', 'Noto Nastaliq Urdu'],
    ['é-ñ x☃y', 'Tinos'],
    ['春夏秋冬東西', 'Noto Sans JP'],
  ])('puts the glyphs and marks of %s where the bitmap has them', async (text, family) => {
    const layout = layoutText(text, { font: await googleFont(family), size: 28 });
    await expectAsBitmap((surface) => layout.draw(surface, 10, 0));
  });

  test.each([{}, { italic: true, textRatio: 0.8 }])('shows vertical text: %o', async (style) => {
    const font = await googleFont('Noto Sans JP');
    const options = { font, size: 24, writingMode: 'vertical-rl', ...style } as const;
    const layout = layoutText('今日は、Type晴れ。', options);
    await expectAsBitmap((surface) => layout.draw(surface, 10, 5), { width: 60, height: 250 });
  });

  test('paints marks in the colour of their own span, whatever is drawn next', async () => {
    const text = new StyledText()
      .append('بنت ', { fill: 'red' })
      .append('ثابت', { fill: 'blue', underline: { fill: '#0f08' } })
      .append(' بيت', { fill: '#0008' })
      .append(' تب', { fill: 'green' });
    const layout = layoutText(text, { font: await googleFont('Noto Sans Arabic'), size: 28 });
    await expectAsBitmap((surface) => layout.draw(surface, 5, 0));
  });

  test('keeps tiny text in place under a large, turned transform', async () => {
    const layout = layoutText('WAVY Toy', { font: await googleFont('Arimo'), size: 0.03 });
    await expectAsBitmap((surface) => {
      surface.transform([1000, 100, -100, 1000, 0, 0]);
      layout.draw(surface, 0.0153, 0.0047);
    });
  });
});
