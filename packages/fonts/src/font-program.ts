import { HarfBuzzFace, HarfBuzzFont } from './harfbuzz/font.ts';
import { unicodeCmap, usesLegacyCmap } from './legacy.ts';
import { damaged, parsing } from './sfnt/binary.ts';
import { describeFace, type FaceDescription } from './sfnt/description.ts';
import type { Tables } from './sfnt/tables.ts';
import { writeSfnt } from './sfnt/write.ts';

/** One face of a loaded file: all that its variations have in common. */
export interface FontProgram {
  readonly tables: Tables;
  readonly description: FaceDescription;
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly harfBuzz: HarfBuzzFace;
}

/** Opens the face at `index` of `file`, which must never change afterwards. */
export function openProgram(file: Uint8Array, index: number, tables: Tables): FontProgram {
  const description = describeFace(tables);
  return parsing('its header', () => {
    const head = tables.get('head');
    const unitsPerEm = head.getUint16(18);
    const glyphCount = tables.get('maxp').getUint16(4);
    if (head.byteLength < 54 || tables.get('hhea').byteLength < 36)
      throw damaged('it is cut short');
    if (unitsPerEm < 16 || unitsPerEm > 16384) throw damaged(`its em is ${unitsPerEm} units`);
    if (glyphCount === 0) throw damaged('it has no glyphs');
    const harfBuzz = usesLegacyCmap(tables)
      ? rebuilt(tables, tables.tags)
      : new HarfBuzzFace(file, index);
    return { tables, description, unitsPerEm, glyphCount, harfBuzz };
  });
}

/** A font of nothing but a face's character map, to learn what the face has without loading it. */
export function characterMap(tables: Tables, name: string): HarfBuzzFont {
  return new HarfBuzzFont(rebuilt(tables, ['cmap', 'maxp', 'OS/2']), {}, name);
}

/** A face of the tables named by `tags`, with a character map that HarfBuzz can read. */
function rebuilt(tables: Tables, tags: readonly string[]): HarfBuzzFace {
  const picked = tables.pick(tags);
  if (usesLegacyCmap(tables)) picked.set('cmap', unicodeCmap(tables));
  return new HarfBuzzFace(writeSfnt(picked), 0);
}
