// Writes one page that shows what emquad sets, as PDF and as PNG.
import { mkdir, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Surface } from '@emquad/core';
import { FontCollection } from '@emquad/fonts';
import { addFontFile } from '@emquad/fonts/node';
import { fitText, type Layout, layoutText, type ParagraphOptions } from '@emquad/layout';
import { PdfDocument } from '@emquad/pdf';
import { RasterSurface } from '@emquad/raster';
import { addStockFonts } from '@emquad/stock-fonts';
import { markup, type StyledText } from '@emquad/styled';
import english from 'hyphen/en-us/index.js';

const PAGE = { width: 640, height: 400 };
const MARGIN = 32;
const COLUMN = 176;
const GUTTER = 24;
const INK = '#1d2330';
const ACCENT = '#b3352b';

const fonts = new FontCollection();
await addStockFonts(fonts);
for (const script of ['Arabic', 'Hebrew', 'Devanagari', 'Thai', 'JP']) {
  const folder = `@expo-google-fonts/noto-sans-${script.toLowerCase()}/400Regular`;
  const url = import.meta.resolve(`${folder}/NotoSans${script}_400Regular.ttf`);
  await addFontFile(fonts, fileURLToPath(url));
}
const serif = { font: fonts.font('Tinos'), size: 11, lineHeight: 1.35, fill: INK, width: COLUMN };
const sans = { ...serif, font: fonts.font('Arimo'), size: 10, lineHeight: 1.6 };

const placed: { layout: Layout; x: number; y: number }[] = [];
const columnEnds: number[] = [118, 118, 118];

/** Adds a captioned sample below the last in its column. */
function sample(column: number, caption: string, layout: Layout): void {
  const x = MARGIN + column * (COLUMN + GUTTER);
  const y = columnEnds[column];
  const style = { ...sans, size: 6.5, weight: 700, letterSpacing: 0.8, fill: ACCENT };
  placed.push({ layout: layoutText(caption.toUpperCase(), style), x, y }, { layout, x, y: y + 14 });
  columnEnds[column] = y + 14 + layout.height + 14;
}

function set(text: string | StyledText, options: Partial<ParagraphOptions> = {}): Layout {
  return layoutText(text, { ...sans, ...options });
}

const title = markup`<b>emquad</b> <i><span color="#6a7080">sets text once, and draws it anywhere</span></i>`;
const { layout: heading } = fitText(title, {
  ...serif,
  width: PAGE.width - 2 * MARGIN,
  wrap: 'none',
});
placed.push({ layout: heading, x: MARGIN, y: 40 });

sample(
  0,
  'Justified and hyphenated',
  set(
    'Whereas recognition of the inherent dignity and of the equal and inalienable rights of all ' +
      'members of the human family is the foundation of freedom, justice and peace in the world, ' +
      'the General Assembly proclaims this Universal Declaration of Human Rights as a common ' +
      'standard of achievement for all peoples and all nations.',
    {
      ...serif,
      align: 'justify',
      lineBreaking: 'optimal',
      hyphenate: (word) => english.hyphenateSync(word).split('\u00AD'),
    },
  ),
);
sample(
  0,
  'Styled',
  set(
    markup`<b>Bold</b>, <i>italic</i>, <u>underlined</u>, <s>struck</s>, <span color="#b3352b">coloured</span> and <span size="16">large</span> spans share a baseline with H<sub>2</sub>O and mc<sup>2</sup>.`.styleMatches(
      'share a baseline',
      { background: '#fbe7a1' },
    ),
    serif,
  ),
);

sample(
  1,
  'Any script, with fallback',
  set(
    [
      'Όλοι οι άνθρωποι γεννιούνται ελεύθεροι και ίσοι.',
      'Всі люди народжуються вільними і рівними.',
      'يولد جميع الناس أحرارًا متساوين في الكرامة والحقوق (1948).',
      'כל בני אדם נולדו בני חורין ושווים בערכם ובזכויותיהם.',
      'सभी मनुष्यों को गौरव और अधिकारों के मामले में जन्मजात स्वतन्त्रता प्राप्त है।',
      'เราทุกคนเกิดมาอย่างอิสระ เราทุกคนมีความคิดและความเข้าใจเป็นของเราเอง',
    ].join('\n'),
    { paragraphSpacing: 7, lineBreaking: 'balanced' },
  ),
);

const tabStops = [{ position: 162, align: 'decimal', leader: '.' }] as const;
sample(2, 'Tab stops', set('Green tea \t4.50\nLemon tart \t12.00\nTotal \t16.50', { tabStops }));
sample(
  2,
  'Trimmed',
  set('/srv/archive/accounts/2026/invoices/march.pdf', { trim: 'path', wrap: 'none' }),
);
sample(
  2,
  'Vertical',
  set(
    'すべての人間は、生まれながらにして「自由」であり、かつ、尊厳と権利とについて平等である。（1948年）',
    {
      font: fonts.font('Noto Sans JP'),
      size: 13,
      lineHeight: 1.9,
      height: 108,
      writingMode: 'vertical-rl',
    },
  ),
);

function draw(surface: Surface): void {
  for (const { layout, x, y } of placed) layout.draw(surface, x, y);
}

const pdf = await PdfDocument.create();
draw(pdf.addPage(PAGE));
const bitmap = new RasterSurface({ ...PAGE, dpi: 192, background: 'white' });
draw(bitmap);

const folder = resolve(process.argv[2] ?? 'out');
await mkdir(folder, { recursive: true });
const files = { 'specimen.pdf': await pdf.save(), 'specimen.png': await bitmap.encode('png') };
for (const [name, bytes] of Object.entries(files)) {
  await writeFile(resolve(folder, name), bytes);
  console.log(`Wrote ${resolve(folder, name)}`);
}
