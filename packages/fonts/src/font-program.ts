import { EmquadError, type Typeface } from '@emquad/core';
import { HarfBuzzFace, HarfBuzzFont } from './harfbuzz/font.ts';
import { legacyLookUp, usesMorx } from './legacy.ts';
import { checkFontSize } from './limits.ts';
import { damaged, parsing } from './sfnt/binary.ts';
import { cmapEncoding, writeCmap } from './sfnt/cmap.ts';
import { describeFaces, type FaceDescription } from './sfnt/description.ts';
import { memorySource, readFaces, type Tables } from './sfnt/tables.ts';
import { writeSfnt } from './sfnt/write.ts';

/** One face of a loaded file: all that its variations have in common. */
export interface FontProgram {
  readonly tables: Tables;
  readonly description: FaceDescription;
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly harfBuzz: HarfBuzzFace;
  /** The collection's limit, which also bounds what is decoded from the font later. */
  readonly maxFontBytes: number;
}

/** The most that `writeCmap` can write. */
const LONGEST_CMAP = 12 << 16;

/** Opens the faces of `file`, which must never change afterwards. */
export function openPrograms(file: Uint8Array, maxFontBytes: number): FontProgram[] {
  const faces = readFaces(memorySource(file));
  checkCopies(faces, maxFontBytes);
  return describeFaces(faces).map((description, index) => ({
    ...openProgram(file, index, faces[index], description),
    maxFontBytes,
  }));
}

/** Faces and tables may share bytes, so the copies that some faces need can far outgrow the file. */
export function checkCopies(faces: readonly Tables[], maxFontBytes: number): void {
  const sizes = faces.map((tables) => {
    if (cmapEncoding(tables) !== 'unicode') return tables.size + LONGEST_CMAP;
    return usesMorx(tables) ? tables.size : 0;
  });
  const total = sizes.reduce((sum, size) => sum + size, 0);
  checkFontSize("Converting the font's old tables takes", total, maxFontBytes);
}

function openProgram(
  file: Uint8Array,
  index: number,
  tables: Tables,
  description: FaceDescription,
): Omit<FontProgram, 'maxFontBytes'> {
  return parsing('its header', () => {
    const head = tables.get('head');
    const unitsPerEm = head.getUint16(18);
    const glyphCount = tables.get('maxp').getUint16(4);
    if (head.byteLength < 54 || tables.get('hhea').byteLength < 36)
      throw damaged('it is cut short');
    if (unitsPerEm < 16 || unitsPerEm > 16384) throw damaged(`its em is ${unitsPerEm} units`);
    if (glyphCount === 0) throw damaged('it has no glyphs');
    const harfBuzz =
      cmapEncoding(tables) === 'unicode'
        ? new HarfBuzzFace(file, index)
        : rebuilt(tables, tables.tags);
    if (tables.has('SVG ') && !description.hasColor) {
      checkHasOutlines(new HarfBuzzFont(harfBuzz, {}, description.fullName), glyphCount);
    }
    return { tables, description, unitsPerEm, glyphCount, harfBuzz };
  });
}

/** A font of SVG pictures has an outline table too, which is often empty but for `.notdef`. */
function checkHasOutlines(font: HarfBuzzFont, glyphCount: number): void {
  for (let glyph = 1; glyph < glyphCount; glyph++) if (!font.outline(glyph).isEmpty) return;
  const message = `The glyphs of "${font.name}" are only in its "SVG " table. Use its COLR, CBDT or sbix version`;
  throw new EmquadError('unsupported-font', message);
}

/** A font of nothing but a face's character map, to learn what the face has without loading it. */
export function characterMap(tables: Tables, name: string): Pick<Typeface, 'glyphFor'> {
  const glyphCount = parsing('its header', () => tables.get('maxp').getUint16(4));
  const font = new HarfBuzzFont(rebuilt(tables, ['cmap', 'maxp', 'OS/2']), {}, name);
  return { glyphFor: (codePoint) => font.glyphFor(codePoint, glyphCount) };
}

/** A face of the tables named by `tags`, with a character map that HarfBuzz can read. */
function rebuilt(tables: Tables, tags: readonly string[]): HarfBuzzFace {
  const picked = tables.pick(tags);
  const encoding = cmapEncoding(tables);
  if (encoding !== 'unicode') {
    const lookUp = encoding === 'symbol' ? symbolLookUp : legacyLookUp;
    picked.set(
      'cmap',
      parsing('its character map', () => writeCmap(lookUp(tables))),
    );
  }
  return new HarfBuzzFace(writeSfnt(picked), 0);
}

/** Fonts such as Wingdings keep their glyphs from U+F000 on, but are typed as Latin-1. */
function symbolLookUp(tables: Tables): (codePoint: number) => number {
  const face = new HarfBuzzFace(writeSfnt(tables.pick(['cmap', 'maxp'])), 0);
  const font = new HarfBuzzFont(face, {}, 'a symbol font');
  return (codePoint) =>
    font.glyphFor(codePoint) || (codePoint <= 0xff ? font.glyphFor(0xf000 + codePoint) : 0);
}
