import type { Surface } from '@emquad/core';
import { type Block, type Cell, type Content, flow, mm, type Row } from '@emquad/flow';
import type { FontCollection } from '@emquad/fonts';
import { Graphics } from '@emquad/graphics';
import { markup } from '@emquad/styled';
import { toPdf } from './to-pdf.ts';

const GREEN = '#1f5c4a';
const GREY = '#667069';
const LINES: [item: string, detail: string, quantity: number, unit: string, pence: number][] = [
  ['Survey and drawings', 'Reading room, with two rounds of elevations', 6.5, 'h', 5800],
  [
    'Fitted bookcases',
    'Quarter-sawn oak, 2,400 × 900 mm, each with six adjustable shelves and a cornice',
    4,
    'bays',
    118_500,
  ],
  ['Window seat', 'Soft-close lid over a cedar-lined chest', 1, 'unit', 86_000],
  ['Ladder rail', 'Solid brass, 25 mm, with brackets and end stops', 3.75, 'm', 9640],
  ['Finishing', 'Three coats of hardwax oil, rubbed back', 28.25, 'm²', 1880],
  ['Delivery and fitting', 'Two joiners, 9 and 10 March', 32, 'h', 4600],
];

const money = (pence: number): string =>
  (pence / 100).toLocaleString('en-GB', { minimumFractionDigits: 2 });
const CAPTION = { size: 7, weight: 600, letterSpacing: 0.6, fill: GREY };
const captioned = (caption: string, text: Content): Content => [
  { type: 'paragraph', text: caption, ...CAPTION, spaceAfter: 3 },
  text,
];
const panel = (widths: `${number}fr`[], spaceBefore: number, ...cells: Cell[]): Block => ({
  type: 'table',
  columns: widths.map((width) => ({ width })),
  rows: [cells],
  cellPadding: 0,
  spaceBefore,
});

/** Three books on a shelf, the last one leaning. */
function drawLogo(surface: Surface): void {
  const g = new Graphics(surface, { unit: 'pt' });
  g.fillRoundedRectangle({ x: 0, y: 0, width: 36, height: 36 }, 5, GREEN);
  for (const x of [8, 14]) g.fillRectangle({ x, y: 9, width: 4, height: 18 }, 'white');
  g.translate(25, 27).rotate(-16).fillRectangle({ x: 0, y: -18, width: 4, height: 18 }, 'white');
}

/** An A4 invoice: a letterhead, a table with decimal columns, totals and a footer. */
export function invoice(fonts: FontCollection): Promise<Uint8Array> {
  const net = LINES.reduce((sum, [, , quantity, , pence]) => sum + Math.round(quantity * pence), 0);
  const tax = Math.round(net * 0.2);
  const items = LINES.map(
    ([item, detail, quantity, unit, pence]): Row => [
      markup`<b>${item}</b><br><span color="${GREY}" size="8.5">${detail}</span>`,
      String(quantity),
      unit,
      money(pence),
      money(Math.round(quantity * pence)),
    ],
  );
  const total = (name: string, pence: number): Cell[] => [name, money(pence)];

  const content: Content = [
    { type: 'drawing', width: 36, height: 36, draw: drawLogo },
    panel(
      ['1fr', '1fr'],
      10,
      [
        { type: 'paragraph', text: 'Alder Lane Joinery', size: 13, weight: 700, fill: GREEN },
        {
          type: 'paragraph',
          text: '4 Alder Lane, Wexcombe WX4 2QT\naccounts@alderlane.example',
          fill: GREY,
        },
      ],
      {
        content: 'Invoice',
        align: 'end',
        size: 30,
        lineHeight: 1,
        letterSpacing: -0.7,
        verticalAlign: 'bottom',
      },
    ),
    panel(
      ['3fr', '1fr', '1fr', '1fr'],
      40,
      captioned(
        'BILLED TO',
        markup`<b>Harbour Street Library Trust</b><br>18 Harbour Street<br>Wexcombe WX1 7LP`,
      ),
      captioned('NUMBER', '2027-0142'),
      captioned('ISSUED', '12 Mar 2027'),
      { content: captioned('DUE', markup`<b>11 Apr 2027</b>`), align: 'end' },
    ),
    {
      type: 'table',
      spaceBefore: 32,
      columns: [
        { width: '1fr', padding: { start: 0, end: 30 } },
        { align: 'decimal', features: { tnum: true }, padding: { end: 2 } },
        { fill: GREY, padding: { start: 2 } },
        { width: 70, align: 'decimal', features: { tnum: true } },
        { width: 78, align: 'decimal', features: { tnum: true }, padding: { end: 0 } },
      ],
      header: [
        {
          ...CAPTION,
          cells: [
            'DESCRIPTION',
            { content: 'QUANTITY', span: 2, align: 'center' },
            'RATE, £',
            'AMOUNT, £',
          ],
        },
      ],
      rows: items,
      cellPadding: [7, 6],
      headerRule: { fill: GREEN },
      rowRule: { fill: '#cfd6d2' },
      borderWidth: { bottom: 0.75 },
      borderColor: GREEN,
    },
    {
      type: 'table',
      width: 200,
      justifySelf: 'end',
      keepTogether: true,
      spaceBefore: 8,
      columns: [{}, { align: 'end', features: { tnum: true } }],
      rows: [
        total('Subtotal', net),
        total('VAT at 20%', tax),
        {
          cells: ['Total due', `£${money(net + tax)}`],
          size: 13,
          weight: 700,
          fill: GREEN,
          padding: { top: 7 },
        },
      ],
      cellPadding: [2.5, 0],
      rowRule: 'none',
    },
    {
      type: 'group',
      spaceBefore: 32,
      padding: [12, 14],
      background: '#eff4f1',
      content: captioned(
        'HOW TO PAY',
        markup`Please pay within 30 days by bank transfer to sort code <b>00-00-00</b>, account <b>12345678</b>, quoting the invoice number. All our joinery is guaranteed for ten years. Thank you for your custom.`,
      ),
    },
  ];
  return toPdf(
    flow(content, {
      font: fonts.font('Inter'),
      size: 9.5,
      lineHeight: 1.45,
      fill: '#1b211e',
      margin: mm(21),
      footer: ({ number, count }) => ({
        type: 'paragraph',
        text: `Alder Lane Joinery Ltd · VAT GB 000 0000 00\tPage ${number} of ${count}`,
        tabStops: [{ position: mm(168), align: 'end' }],
        size: 7.5,
        fill: GREY,
      }),
    }),
  );
}
