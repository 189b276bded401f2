import { pdfjs } from '@emquad/test-support/pdf-readers';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, test } from 'vitest';
import { runInNode, useSite } from './site.ts';

const RUNS = `JSON.stringify(layout.runs.map((run) => ({
  font: run.typeface.fullName, size: run.size, x: run.x, y: run.y,
  glyphs: [...run.glyphs], positions: [...run.positions], clusters: [...run.clusters],
})))`;

// A string, because vitest would rewrite the imports of a function.
const RUNS_IN_PAGE = `(async () => {
  const { Library } = await import('/src/library.ts');
  const { readSettings } = await import('/src/settings.ts');
  const { Typesetter } = await import('/src/typesetter.ts');
  const library = await Library.open();
  for (;;) {
    const { layout, wanted } = new Typesetter(library).set(readSettings(document.forms[0]));
    if (wanted.length === 0) return ${RUNS};
    await Promise.all(wanted.map((font) => library.fetchFallback(font)));
  }
})()`;

describe.skipIf(lacks('chromium'))('the dev server', () => {
  const open = useSite('dev');

  test("the browser's glyphs, positions and clusters equal Node's exactly", async () => {
    const { page, set, copyCode } = await open();
    for (const sample of ['A book page', 'Many scripts', 'Vertical Japanese']) {
      await set({ sample });
      const read = await runInNode(`${await copyCode()}await writeFile('runs.json', ${RUNS});`);
      const inNode = JSON.parse(read('runs.json').toString());
      expect(inNode.flatMap((run) => run.glyphs).length).toBeGreaterThan(80);
      expect(JSON.parse(await page.evaluate(RUNS_IN_PAGE))).toEqual(inNode);
    }
  });

  test('the first PDF downloads without a reload that loses the text', async () => {
    const { page, set, download } = await open();
    await set({ text: 'Zażółć gęślą jaźń' });
    expect((await pdfjs.text(await download('pdf'))).trim()).toBe('Zażółć gęślą jaźń');
    expect(await page.inputValue('#text')).toBe('Zażółć gęślą jaźń');
  });
});
