import type { FontSource } from './library.ts';
import { MARGIN, PNG_DPI, sheetSize } from './sheet.ts';
import type { Proof } from './typesetter.ts';

/** The names that stand in an object as variables, and not as strings. */
const VARIABLE = Symbol('variable');

/** A Node script that writes the same three files as the download buttons. */
export function codeFor(proof: Proof, sources: readonly FontSource[]): string {
  const { text, markup, hyphenate, fit, family, face, style, format } = proof.settings;
  const files = [...sources, ...proof.fallbacks];
  const fallback = proof.fallbacks.map((font) => font.family);
  const fontOptions = { ...face, ...(fallback.length > 0 && { fallback }) };
  const options = {
    font: VARIABLE,
    ...style,
    ...format,
    ...(hyphenate && { hyphenate: VARIABLE }),
  };

  const imports = [
    ['{ FontCollection }', '@emquad/fonts'],
    ['{ addFontFile }', '@emquad/fonts/node'],
    [fit ? '{ fitText }' : '{ layoutText }', '@emquad/layout'],
    ['{ PdfDocument }', '@emquad/pdf'],
    ['{ RasterSurface }', '@emquad/raster'],
    ['{ addStockFonts }', '@emquad/stock-fonts'],
    ...(markup ? [['{ parseMarkup }', '@emquad/styled']] : []),
    ['{ SvgSurface }', '@emquad/svg'],
    ...(hyphenate ? [['english', 'hyphen/en-us/index.js']] : []),
  ];
  const packages = [
    ...imports.map(([, specifier]) => specifier),
    ...files.flatMap((file) => ('specifier' in file ? file.specifier : [])),
  ].map((specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/'));
  const pathOf = (file: FontSource): string =>
    'specifier' in file ? `inPackage(${quote(file.specifier)})` : quote(file.fileName);

  return [
    `// npm install ${[...new Set(packages)].join(' ')}`,
    '// Save this as picture.mjs, and run: node picture.mjs',
    ...(files.some((file) => 'fileName' in file)
      ? ['// Your own fonts go in the same folder.']
      : []),
    "import { writeFile } from 'node:fs/promises';",
    ...imports.map(([names, specifier]) => `import ${names} from '${specifier}';`),
    '',
    'const inPackage = (path) => new URL(import.meta.resolve(path));',
    'const fonts = new FontCollection();',
    'await addStockFonts(fonts);',
    ...files.map((file) => `await addFontFile(fonts, ${pathOf(file)});`),
    `const font = fonts.font(${quote(family)}, ${literal(fontOptions)});`,
    '',
    `const text = ${markup ? `parseMarkup(${quote(text)})` : quote(text)};`,
    ...(hyphenate
      ? ["const hyphenate = (word) => english.hyphenateSync(word).split('\\u00AD');"]
      : []),
    `const ${fit ? '{ layout } = fitText' : 'layout = layoutText'}(text, {`,
    ...properties(options).map((property) => `  ${property},`),
    '});',
    `const sheet = ${literal(sheetSize(proof))};`,
    OUTPUT,
  ].join('\n');
}

const OUTPUT = `
const pdf = await PdfDocument.create();
layout.draw(pdf.addPage(sheet), ${MARGIN}, ${MARGIN});
await writeFile('emquad.pdf', await pdf.save());

const bitmap = new RasterSurface({ ...sheet, dpi: ${PNG_DPI}, background: 'white' });
layout.draw(bitmap, ${MARGIN}, ${MARGIN});
await writeFile('emquad.png', await bitmap.encode('png'));

const svg = new SvgSurface({ ...sheet, background: 'white' });
layout.draw(svg, ${MARGIN}, ${MARGIN});
await writeFile('emquad.svg', svg.toString());
`;

function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  return `{ ${properties(value).join(', ')} }`.replace(/^\{ +\}$/, '{}');
}

function properties(object: object): string[] {
  return Object.entries(object).map(([key, value]) =>
    value === VARIABLE ? key : `${/^[a-z]\w*$/i.test(key) ? key : quote(key)}: ${literal(value)}`,
  );
}

/** A string literal. Invisible characters are escaped, since editors hide or drop them. */
function quote(text: string): string {
  const escaped = text.replace(/['\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) => {
    const short = { '\n': '\\n', '\t': '\\t', "'": "\\'", '\\': '\\\\' }[character];
    return short ?? `\\u{${character.codePointAt(0)?.toString(16).toUpperCase()}}`;
  });
  return `'${escaped}'`;
}
