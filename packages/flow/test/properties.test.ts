import { flow, labels } from '@emquad/flow';
import { StyledText } from '@emquad/styled';
import { expect, test } from 'vitest';
import { font, picture, record } from './support.ts';

const SEEDS = Number(process.env.SEEDS ?? 100);
// No marker, header or number uses these, and none reaches out of its advance or its line.
const LETTERS = 'BCDEFGHLOPSTUZ';

/** Makes random content, and remembers the letters and images that went into it. */
function generator(seed) {
  let state = seed * 2654435761;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pick = (...choices) => choices[int(0, choices.length - 1)];
  const some = (low, high, make) => Array.from({ length: int(low, high) }, make);
  const rarely = (...choices) => (random() < 0.15 ? pick(...choices) : undefined);
  const made = { letters: '', images: 0 };

  const word = () => some(1, rarely(60) ?? 8, () => pick(...LETTERS)).join('');
  const words = () => {
    const text = some(0, rarely(80) ?? 6, word).join(rarely('\n') ?? ' ');
    made.letters += text.replace(/\s/g, '');
    return text;
  };
  const text = () =>
    rarely(true) ? new StyledText(words()).append(words(), { size: pick(4, 30, 400) }) : words();
  const textStyle = () => ({
    size: rarely(3, 20, 60),
    align: rarely('center', 'end', 'justify'),
    wrap: rarely('none', 'anywhere'),
    direction: rarely('rtl', 'ltr'),
    lineBreaking: rarely('optimal'),
    gap: rarely(3, 500),
  });
  const style = () => ({
    ...textStyle(),
    padding: rarely(2, 20, 400, { start: 30 }),
    borderWidth: rarely(1, 50),
    background: rarely('silver'),
    widows: rarely(1, 5),
    orphans: rarely(1, 5),
    keepWithNext: rarely(true),
  });
  const cell = (depth) =>
    rarely(true)
      ? { ...style(), content: content(depth), span: int(1, 3) }
      : (rarely('-12.5', '1000') ?? text());
  const row = (depth) => {
    const cells = some(0, rarely(14) ?? 3, () => cell(depth));
    return rarely(true) ? { ...style(), cells } : cells;
  };
  const kinds = {
    paragraph: () => ({ text: text() }),
    rule: () => ({ thickness: pick(1, 900) }),
    break: () => ({ to: pick('page', 'column') }),
    image() {
      made.images++;
      return { image: picture(pick(1, 50, 3000), pick(1, 50, 3000)) };
    },
    group: (depth) => ({ content: content(depth) }),
    list: (depth) => ({
      items: some(0, 3, () => content(depth)),
      marker: pick('bullet', 'decimal'),
    }),
    columns: (depth) => ({ content: content(depth), count: int(1, 4) }),
    table: (depth) => ({
      header: some(0, 2, () => some(0, 3, () => pick('n', 'n n n\n'.repeat(int(1, 20))))),
      columns: some(0, 3, () => ({
        width: rarely(5, 80, 900, '1fr', '3fr'),
        align: rarely('decimal'),
      })),
      rows: some(0, 5, () => row(depth)),
      columnRule: rarely({}),
      stripe: rarely('silver'),
    }),
  };
  const block = (depth) => {
    const type = pick('paragraph', ...Object.keys(kinds).slice(0, depth > 0 ? undefined : 4));
    return {
      type,
      ...style(),
      width: rarely(10, 2000, 'fit-content'),
      spaceBefore: rarely(8, 700),
      keepTogether: rarely(true),
      ...kinds[type](depth - 1),
    };
  };
  const content = (depth) => some(0, 3, () => block(depth));
  return { made, int, pick, some, text, textStyle, block };
}

const sorted = (text) =>
  [...text]
    .filter((letter) => LETTERS.includes(letter))
    .sort()
    .join('');

function outside(drawn, { x, y, width, height }) {
  const inked = drawn.runs.filter(({ text }) => /\S/.test(text)).map((run) => run.ink());
  return [...inked, ...drawn.fills, ...drawn.images].filter(
    (box) =>
      (box.width !== 0 || box.height !== 0) &&
      !(
        box.x >= x - 0.01 &&
        box.y >= y - 0.01 &&
        box.x + box.width <= x + width + 0.01 &&
        box.y + box.height <= y + height + 0.01
      ),
  );
}

test('any content on any page is drawn exactly once, within the margins', () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { made, pick, some, block } = generator(seed);
    const content = some(1, 6, () => block(3));
    const page = {
      width: pick(45, 120, 300, 600, 'auto'),
      height: pick(45, 120, 300, 800, 'auto'),
    };
    const { pages } = flow(content, { font, size: 10, page, margin: 20 });
    let [letters, images] = ['', 0];
    for (const each of pages) {
      const drawn = record(each);
      letters += drawn.runs.map(({ text }) => text).join('');
      images += drawn.images.length;
      const body = { x: 20, y: 20, width: each.width - 40, height: each.height - 40 };
      expect(outside(drawn, body), `seed ${seed}`).toEqual([]);
    }
    expect(sorted(letters), `seed ${seed}`).toBe(sorted(made.letters));
    expect(images, `seed ${seed}`).toBe(made.images);
  }
}, 120_000);

test('paragraphs keep their order over pages and columns', () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { made, int, some, text } = generator(seed);
    const content = some(1, 12, () => ({
      type: 'paragraph',
      text: text(),
      keepWithNext: int(0, 2) === 0,
    }));
    const page = { width: int(60, 400), height: int(60, 400) };
    const { pages } = flow({ type: 'columns', count: int(1, 3), content }, { font, page });
    const drawn = pages.flatMap((each) => record(each).runs.map((run) => run.text));
    expect(drawn.join('').replace(/\s/g, ''), `seed ${seed}`).toBe(made.letters);
  }
}, 120_000);

test('any fields on any label are drawn exactly once, within its padding', () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { made, int, pick, some, text, textStyle } = generator(seed);
    const fields = some(0, 4, () => ({
      ...textStyle(),
      text: text(),
      maxLines: pick(1, 2, undefined),
    }));
    const [width, height] = [int(10, 300), int(10, 200)];
    const sheet = { page: { width, height }, columns: 1, rows: 1 };
    const drawn = record(labels([fields], { font, sheet, padding: 4 }).pages[0]);
    expect(sorted(drawn.runs.map((run) => run.text).join('')), `seed ${seed}`).toBe(
      sorted(made.letters),
    );
    expect(
      outside(drawn, { x: 4, y: 4, width: width - 8, height: height - 8 }),
      `seed ${seed}`,
    ).toEqual([]);
  }
}, 120_000);
