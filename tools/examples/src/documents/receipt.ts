import { type Block, type Content, flow, mm, type Row } from '@emquad/flow';
import type { FontCollection } from '@emquad/fonts';
import { toPdf } from './to-pdf.ts';

const ORDER: [count: number, item: string, cents: number][] = [
  [2, 'Flat white', 380],
  [1, 'Sourdough toast with whipped ricotta and roast figs', 950],
  [1, 'Shakshuka', 1240],
  [3, 'Pastel de nata', 220],
  [1, 'House blend, whole beans, 250\u00A0g', 1100],
];

const money = (cents: number): string => (cents / 100).toFixed(2);
const RULE: Block = { type: 'rule', thickness: 0.75 };

/** A till receipt on 80 mm paper, as long as its order. Thermal printers have only black. */
export function receipt(fonts: FontCollection): Promise<Uint8Array> {
  const total = ORDER.reduce((sum, [count, , cents]) => sum + count * cents, 0);
  const table = { type: 'table', rowRule: 'none', cellPadding: [1.5, 0] } as const;
  const figures = { align: 'end', features: { tnum: true } } as const;
  const pairs = (...rows: Row[]): Block => ({ ...table, columns: [{}, figures], rows });

  const content: Content = [
    {
      type: 'group',
      align: 'center',
      gap: 2,
      spaceAfter: 12,
      content: [
        {
          type: 'paragraph',
          text: 'Tern & Kettle',
          font: fonts.font('Source Serif 4'),
          weight: 600,
          size: 22,
        },
        '7 Ferry Quay, Port Ellery\nternandkettle.example',
      ],
    },
    pairs(['Order 58 · Table 6', '14 Mar 2027, 10:42']),
    RULE,
    {
      ...table,
      columns: [
        { width: 16, features: { tnum: true } },
        { width: '1fr', padding: { end: 14 } },
        figures,
      ],
      rows: ORDER.map(([count, item, cents]) => [String(count), item, money(count * cents)]),
    },
    RULE,
    pairs(
      { cells: ['Total', `€${money(total)}`], size: 14, weight: 700 },
      ['Includes VAT at 9%', money(total - total / 1.09)],
      ['Paid by card ending 0042', money(total)],
    ),
    RULE,
    {
      type: 'paragraph',
      text: 'Thank you. Bring your own cup next time, and we’ll take 30 cents off.',
      align: 'center',
      lineBreaking: 'balanced',
      spaceBefore: 10,
    },
  ];
  return toPdf(
    flow(content, {
      page: { width: mm(80), height: 'auto' },
      margin: [mm(8), mm(5)],
      font: fonts.font('Inter'),
      size: 9,
      lineHeight: 1.3,
      gap: 6,
    }),
  );
}
