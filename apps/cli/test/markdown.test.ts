import { once } from 'node:events';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { pdftotext, withPdfjs } from '@emquad/test-support/pdf-readers';
import { lacks } from '@emquad/test-support/programs';
import { describe, expect, test } from 'vitest';
import { failure, make, run, scratch, wordBoxes } from './run.ts';

const render = (source: string, ...flags: string[]) =>
  make('pdf', ['render', '--from', 'markdown', ...flags], source);
const textOf = (pdf: Uint8Array) => pdftotext(pdf, '-raw').replace(/\s+/g, ' ').trim();

describe.skipIf(lacks('pdftotext'))('text', () => {
  test.each([
    ['*a* **b** ~~c~~ `*d*` &amp; \\*', 'a b c *d* & *'],
    ['"It\'s" --flag (c) `"x"`', '“It’s” --flag (c) "x"'],
    ['3. a\n4. b', '3. a 4. b'],
    ['- [ ] a\n- [x] b\n- c', '□ a ■ b • c'],
    ['> a\n>\n> - b', 'a • b'],
    ['```js\nif (a < b) {}\n```\n\n    # kept', 'if (a < b) {} # kept'],
    ['| A | B |\n|-|-|\n| a\\|b | |\n| | d |', 'A B a|b d'],
    ['a<!-- no -->b <kbd>c</kbd>\n\n<!--\nno\n-->', 'ab c'],
    ['a[^1]\n\n[^1]: Ibid.\n[^2]: b\n    *c*', 'a[^1] [^1]: Ibid. [^2]: b c'],
    ['a\n\n<br>\n\nb', 'a b'],
    ['---\n\nrule\n\n---', 'rule'],
    ['---\nlang: de\n---\n"a"', '„a“'],
  ])('%j prints as %j', async (source, expected) => {
    expect(textOf(await render(source))).toBe(expected);
  });

  test('only a hard break ends a line', async () => {
    const [a, b, c, d] = wordBoxes(await render('a\nb\\\nc<br>d'));
    expect(b.top).toBe(a.top);
    expect(c.top).toBeGreaterThan(b.top);
    expect(d.top).toBeGreaterThan(c.top);
  });

  test('table columns keep their alignment', async () => {
    const boxes = wordBoxes(await render('| L | R |\n|:-|-:|\n| aaaa | bbbbbb |\n| c | d |'));
    const box = (text: string) => boxes.find((it) => it.text === text);
    expect(box('c').left).toBeCloseTo(box('aaaa').left, 1);
    expect(box('d').right).toBeCloseTo(box('bbbbbb').right, 1);
  });

  test('--code-font and --heading-font choose those fonts', async () => {
    const width = async (source: string, ...flags: string[]) => {
      const [narrow, wide] = wordBoxes(await render(source, ...flags));
      return (narrow.right - narrow.left) / (wide.right - wide.left);
    };
    expect(await width('`iii mmm`')).toBeCloseTo(1);
    expect(await width('`iii mmm`', '--code-font', 'Arimo')).toBeLessThan(0.5);
    expect(await width('# iii mmm')).toBeLessThan(0.5);
    expect(await width('# iii mmm', '--heading-font', 'Cousine')).toBeCloseTo(1);
  });

  test('a heading never ends a page', async () => {
    const source = Array.from(
      { length: 30 },
      (_, index) => `## H\n\n${'word '.repeat(index * 3 + 1)}`,
    );
    const pdf = await render(source.join('\n\n'), '--page', 'a6', '--footer', '');
    const pages = pdftotext(pdf, '-raw').split('\f').slice(0, -1);
    expect(pages.length).toBeGreaterThan(5);
    for (const page of pages) expect(page.trim()).toMatch(/word$/);
  });

  test('other HTML is printed, and warned of with its line', async () => {
    const args = ['render', '-', '--from', 'markdown', '-o', '-', '--format', 'pdf'];
    const { bytes, stderr } = await run(args, 'one\n\nList<T> two');
    expect(textOf(bytes)).toBe('one List<T> two');
    expect(stderr).toContain('line 3: the HTML "<T>"');
    expect(await failure(args, `${'>'.repeat(200)} deep`)).toContain('nested too deeply');
  });
});

test('headings are nested bookmarks that lead to their pages, and the first is the title', async () => {
  const source = `# The *title*\n\n## One\n\n${'text\n\n'.repeat(40)}### \`Deep\`\n\n## Two`;
  await withPdfjs(await render(source), async (document) => {
    const [root] = await document.getOutline();
    expect(root).toMatchObject({
      title: 'The title',
      items: [{ title: 'One', items: [{ title: 'Deep' }] }, { title: 'Two' }],
    });
    const pages = root.items.map(({ dest }) => document.getPageIndex(dest[0]));
    expect(await Promise.all(pages)).toEqual([0, 1]);
    expect((await document.getMetadata()).info.Title).toBe('The title');
  });
});

test('front matter gives the title and the language, and flags overrule it', async () => {
  const info = async (...flags: string[]) => {
    const pdf = await render('---\ntitle: "Rok: 2"\nlang: pl\n---\n# Other', ...flags);
    return (await withPdfjs(pdf, (document) => document.getMetadata())).info;
  };
  expect(await info()).toMatchObject({ Title: 'Rok: 2', Language: 'pl' });
  expect(await info('--title', 'T', '--language', 'cs')).toMatchObject({
    Title: 'T',
    Language: 'cs',
  });
});

test('a link that is refused keeps its text and is never followed', async () => {
  const args = ['render', '-', '--from', 'markdown', '-o', '-', '--format', 'pdf'];
  const { bytes, stderr } = await run(args, '[a](javascript:x) [b](file:///b)');
  expect(stderr).toMatch(/"javascript:x" is left out.*\n.*"file:\/\/\/b" is left out/);
  await withPdfjs(bytes, async (it) => {
    const page = await it.getPage(1);
    expect(await page.getAnnotations()).toEqual([]);
    expect((await page.getTextContent()).items.map(({ str }) => str).join('')).toBe('a b');
  });
});

test("a cell beyond a table's last column is warned of", async () => {
  const args = ['render', '-', '--from', 'markdown', '-o', '-', '--format', 'svg'];
  const source = '> | A | B |\n> |-|-|\n> | a\\|b | c | |\n> | `d|e` | f |';
  expect((await run(args, source)).stderr).toMatch(/^[^\n]*line 4: "f" is beyond[^\n]*\n$/);
});

test('only links that lead somewhere can be followed', async () => {
  const source = '[a](https://example.com/a) https://example.com/b [c](other.md) README.md';
  const links = await withPdfjs(await render(source), async (it) =>
    (await it.getPage(1)).getAnnotations(),
  );
  expect(links.map(({ unsafeUrl }) => unsafeUrl)).toEqual([
    'https://example.com/a',
    'https://example.com/b',
  ]);
});

test("the project's own pages render without a warning", async () => {
  const docs = fileURLToPath(new URL('../../../docs/', import.meta.url));
  expect(readdirSync(docs)).toContain('command.md');
  const { status, stderr } = await run([
    'render',
    `${docs}command.md`,
    '-o',
    '-',
    '--format',
    'pdf',
    '--no-system-fonts',
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

describe('images', async () => {
  const png = await make('png', ['render', '--size', '40'], 'x');

  /** Renders a document from `doc/`, which has an image inside it and one beside it. */
  async function attempt(address: (root: string) => string, allow = false) {
    const { root, path, write } = scratch();
    mkdirSync(path('doc'));
    write('doc/my pic.png', png);
    write('doc/text.png', 'not an image');
    symlinkSync(write('doc-secret.png', png), path('doc/link.png'));
    const file = write('doc/a.md', `Text\n\n![Alt words](${address(root)})`);
    const flags = allow ? ['--allow-read', root] : [];
    const { stdout, stderr } = await run(['render', file, '-o', '-', '--format', 'svg', ...flags]);
    return { isDrawn: stdout.includes('<image'), hasAlt: stdout.includes('Alt'), stderr };
  }

  test.each(['my%20pic.png', '<./my pic.png>', `data:image/png;base64,${png.toString('base64')}`])(
    '%# is drawn from the folder or the document',
    async (address) => {
      expect(await attempt(() => address)).toEqual({ isDrawn: true, hasAlt: false, stderr: '' });
    },
  );

  test.each([
    ['a parent folder', () => '../doc-secret.png'],
    ['escaped dots', () => '%2e%2e/doc-secret.png'],
    ['an absolute path', (root) => `${root}/doc-secret.png`],
    ['a symbolic link', () => 'link.png'],
  ])('%s leads outside only with --allow-read', async (_, address) => {
    const refused = await attempt(address);
    expect(refused).toMatchObject({ isDrawn: false, hasAlt: true });
    expect(refused.stderr).toMatch(/line 3: .*--allow-read/);
    expect(await attempt(address, true)).toMatchObject({ isDrawn: true, stderr: '' });
  });

  test.each([
    ['none.png', 'no such file'],
    ['text.png', 'PNG or JPEG'],
    ['.', 'not a file'],
  ])('%s leaves its description and a warning', async (address, reason) => {
    expect(await attempt(() => address)).toEqual({
      isDrawn: false,
      hasAlt: true,
      stderr: expect.stringContaining(reason),
    });
  });

  test('nothing is fetched', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(png, () => requests++));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const result = await attempt(() => `http://127.0.0.1:${server.address().port}/a.png`);
    server.close();
    expect(result.stderr).toContain('Nothing is fetched');
    expect({ requests, isDrawn: result.isDrawn }).toEqual({ requests: 0, isDrawn: false });
  });

  test('standard input has no folder to take images from', async () => {
    const args = ['render', '-', '--from', 'markdown', '-o', '-', '--format', 'svg'];
    expect((await run(args, '![a](package.json)')).stderr).toContain('--allow-read');
  });

  test('an icon stays in its line', async () => {
    const icon = await make('png', ['render', '--size', '6'], 'x');
    const svg = (source: string) => make('svg', ['render', '--from', 'markdown'], source);
    const heightOf = async (source) => Number(/height="([\d.]+)pt"/.exec(await svg(source))[1]);
    const source = `a ![](data:image/png;base64,${icon.toString('base64')}) b`;
    expect(String(await svg(source))).toContain('<image');
    expect(await heightOf(source)).toBeLessThan(await heightOf('a\n\nb'));
  });
});
