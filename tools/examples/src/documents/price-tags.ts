import type { Rect } from '@emquad/core';
import { type Label, labels, mm } from '@emquad/flow';
import type { FontCollection } from '@emquad/fonts';
import { Graphics } from '@emquad/graphics';
import { StyledText } from '@emquad/styled';
import { toPdf } from './to-pdf.ts';

const RED = '#a52a22';
const STOCK: [name: string, origin: string, grams: number, cents: number][] = [
  ['Comté, 24 months', 'Jura, France', 200, 790],
  ['Wildflower honey', 'Crete, Greece', 450, 1150],
  ['Piquillo peppers, roasted over beech wood and peeled by hand', 'Navarra, Spain', 220, 465],
  ['Crème de marrons', 'Ardèche, France', 250, 385],
  ['Nocellara olives', 'Sicily, Italy', 180, 420],
  ['Świętokrzyskie plum butter', 'Poland', 300, 495],
  ['Sencha 煎茶', 'Shizuoka, Japan', 100, 1280],
  ['Bronze-cut paccheri', 'Campania, Italy', 500, 340],
  ['Jamón ibérico de bellota, on the bone', 'Extremadura, Spain', 5000, 18_900],
  ['Smoked sea salt', 'Læsø, Denmark', 125, 560],
  ['Sardines in olive oil', 'Matosinhos, Portugal', 120, 395],
  ['Rye crispbread', 'Dalarna, Sweden', 275, 310],
  ['Medjool dates', 'Tafilalt, Morocco', 400, 875],
  ['Dark chocolate, 72%', 'Esmeraldas, Ecuador', 70, 450],
  ['Tellicherry pepper', 'Kerala, India', 80, 525],
  ['Pistachio halva', 'Gaziantep, Türkiye', 350, 690],
  ['Seville marmalade', 'Cork, Ireland', 340, 475],
  ['Carnaroli rice', 'Piedmont, Italy', 1000, 590],
  ['Sweet paprika', 'Szeged, Hungary', 100, 365],
  ['Pumpkin seeds', 'Styria, Austria', 250, 430],
  ['Maple sugar', 'Québec, Canada', 200, 945],
];

function area(x: number, y: number, width: number, height: number): Rect {
  return { x: mm(x), y: mm(y), width: mm(width), height: mm(height) };
}

/** Shelf tags on an Avery L7160 sheet. Long names and large prices shrink to fit their room. */
export function priceTags(fonts: FontCollection): Promise<Uint8Array> {
  const serif = fonts.font('Source Serif 4', { weight: 600 });
  const tags = STOCK.map(([name, origin, grams, cents]): Label => {
    const [euros, change] = (cents / 100).toFixed(2).split('.');
    const raised = { size: 17, baselineShift: 9.4 };
    const price = new StyledText('€', raised).append(euros).append(`.${change}`, raised);
    const weight = grams < 1000 ? `${grams} g` : `${grams / 1000} kg`;
    const perKilo = `€${((cents * 10) / grams).toFixed(2)} per kg`;
    return [
      { text: name, font: serif, size: 14, maxLines: 2, lineBreaking: 'balanced' },
      { text: origin, fill: '#555' },
      {
        text: `${weight}\n${perKilo}`,
        area: area(4, 24, 24, 10),
        lineHeight: 1.4,
        verticalAlign: 'bottom',
      },
      {
        text: price,
        area: area(28, 23.3, 31.5, 12),
        size: 30,
        weight: 700,
        fill: RED,
        align: 'end',
      },
    ];
  });
  return toPdf(
    labels(tags, {
      sheet: 'L7160',
      font: fonts.font('Inter'),
      size: 8,
      lineHeight: 1.1,
      gap: 2,
      padding: { top: mm(4), left: mm(4), right: mm(4), bottom: mm(17) },
      verticalAlign: 'top',
      outline: '#bbb',
      draw: (surface) =>
        new Graphics(surface, { unit: 'pt' }).fillRectangle(area(4, 22.3, 55.5, 0.2), RED),
    }),
  );
}
