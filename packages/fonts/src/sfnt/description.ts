import { EmquadError, type VariationAxis } from '@emquad/core';
import { damaged, fixedAt, parsing, tagAt } from './binary.ts';
import { FAMILY, FULL_NAME, Names, POSTSCRIPT_NAME, STYLE, TYPOGRAPHIC_FAMILY } from './names.ts';
import type { Tables } from './tables.ts';

export type Variations = Readonly<Record<string, number>>;

/** The broad kind of a design, by which fallback finds a face that suits another. */
export type Genre = 'sans' | 'serif' | 'mono' | 'other';

/** A setting of a variable font's axes that its designer has named. */
export interface NamedInstance {
  readonly fullName: string;
  readonly postScriptName: string;
  readonly variations: Variations;
}

/** What is needed to find a face and to choose it, without loading it. */
export interface FaceDescription {
  readonly family: string;
  readonly fullName: string;
  readonly postScriptName: string;
  /** The family in other languages. */
  readonly otherFamilies: readonly string[];
  /** Families of at most four styles, as old programs list them: "Arial Narrow". */
  readonly subfamilies: readonly string[];
  readonly otherFullNames: readonly string[];
  readonly weight: number;
  readonly stretch: number;
  readonly italic: boolean;
  readonly genre: Genre;
  readonly axes: readonly VariationAxis[];
  readonly instances: readonly NamedInstance[];
  readonly hasColor: boolean;
  readonly embeddable: boolean;
  /** The `OS/2` table's first word of code page bits. */
  readonly codePages: number;
}

const STRETCHES = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const ITALIC_OR_OBLIQUE = 0x201;
const MAC_BOLD = 1;
const MAC_ITALIC = 2;
const MOST_AXES = 64;
const MOST_INSTANCES = 1024;
/** In all the faces of a file, which can share one table. */
const MOST_INSTANCES_IN_FILE = 8192;
/** All that 16-bit counts and offsets can use of a `name` or `fvar` table. */
const LONGEST_TABLE = 1 << 20;
const LONGEST_OS2 = 100;

export function describeFaces(faces: readonly Tables[]): FaceDescription[] {
  let instances = 0;
  return faces.map((tables) => {
    const description = describeFace(tables);
    instances += description.instances.length;
    if (instances <= MOST_INSTANCES_IN_FILE) return description;
    throw damaged(`it claims to have over ${MOST_INSTANCES_IN_FILE} named instances`);
  });
}

function describeFace(tables: Tables): FaceDescription {
  return parsing('its names and style', () => {
    checkTables(tables);
    const names = new Names(tables.find('name', LONGEST_TABLE));
    const os2 = readOs2(tables);
    const macStyle = os2 ? 0 : tables.get('head').getUint16(44);
    const subfamilies = names.all(FAMILY);
    const typographic = names.all(TYPOGRAPHIC_FAMILY);
    const [family = names.get(POSTSCRIPT_NAME) ?? 'Untitled', ...otherFamilies] =
      typographic.length > 0 ? typographic : subfamilies;
    const [fullName = `${family} ${names.get(STYLE) ?? ''}`.trim(), ...otherFullNames] =
      names.all(FULL_NAME);
    return {
      family,
      fullName,
      postScriptName: toPostScriptName(names.get(POSTSCRIPT_NAME) ?? fullName),
      otherFamilies,
      subfamilies,
      otherFullNames,
      weight: os2 ? toWeight(os2.getUint16(4)) : macStyle & MAC_BOLD ? 700 : 400,
      stretch: STRETCHES[os2?.getUint16(6) ?? 0] ?? 100,
      italic: (os2 ? os2.getUint16(62) & ITALIC_OR_OBLIQUE : macStyle & MAC_ITALIC) !== 0,
      genre: genreOf(family, os2),
      ...readVariations(tables.find('fvar', LONGEST_TABLE), names, family),
      hasColor: ['COLR', 'CBDT', 'sbix'].some((tag) => tables.has(tag)),
      embeddable: allowsEmbedding(os2?.getUint16(8) ?? 0),
      codePages: os2 && os2.byteLength >= 82 ? os2.getUint32(78) : 0,
    };
  });
}

function checkTables(tables: Tables): void {
  if (!['glyf', 'CFF ', 'CFF2', 'CBDT', 'sbix'].some((tag) => tables.has(tag))) {
    const kind = ['EBDT', 'bdat', 'SVG ', 'hvgl'].find((tag) => tables.has(tag));
    if (!kind) throw damaged('it has no outlines');
    const message = `The font's glyphs are only in its "${kind}" table. Use a font with TrueType or CFF outlines`;
    throw new EmquadError('unsupported-font', message);
  }
  for (const tag of ['head', 'hhea', 'hmtx', 'maxp', ...(tables.has('glyf') ? ['loca'] : [])]) {
    if (!tables.has(tag)) throw damaged(`it has no "${tag}" table`);
  }
}

/** The `OS/2` table, unless it is shorter than its shortest version. */
export function readOs2(tables: Tables): DataView | undefined {
  const os2 = tables.find('OS/2', LONGEST_OS2);
  return os2 && os2.byteLength >= 68 ? os2 : undefined;
}

/** Keeps what PostScript allows in a name. */
export function toPostScriptName(name: string): string {
  return name.replace(/[^!-~]|[[\](){}<>/%]/g, '').slice(0, 120) || 'Untitled';
}

/** Some old fonts count weights from 1 to 9. */
function toWeight(weightClass: number): number {
  if (weightClass === 0) return 400;
  return weightClass < 10 ? weightClass * 100 : Math.min(weightClass, 1000);
}

/** Of several usage bits, the least restrictive holds. Bit 9 allows only bitmaps. */
function allowsEmbedding(fsType: number): boolean {
  return (fsType & 0xe) !== 2 && (fsType & 0x200) === 0;
}

/** By name where that tells, because many fonts leave their PANOSE digits at a default. */
function genreOf(family: string, os2: DataView | undefined): Genre {
  const [kind, serifStyle, , proportion] = [32, 33, 34, 35].map((at) => os2?.getUint8(at) ?? 0);
  const isText = kind === 2;
  if (/\b(mono|code)\b/i.test(family) || (isText && proportion === 9)) return 'mono';
  if (/sans|gothic|hei\b/i.test(family)) return 'sans';
  if (/serif|tinos|mincho|ming|song|naskh/i.test(family)) return 'serif';
  if (!isText || serifStyle < 2) return 'other';
  return serifStyle <= 10 ? 'serif' : 'sans';
}

function readVariations(
  fvar: DataView | undefined,
  names: Names,
  family: string,
): Pick<FaceDescription, 'axes' | 'instances'> {
  if (!fvar) return { axes: Object.freeze([]), instances: [] };
  const [start, , axisCount, axisSize, instanceCount, instanceSize] = [4, 6, 8, 10, 12, 14].map(
    (offset) => fvar.getUint16(offset),
  );
  if (axisCount > MOST_AXES) throw damaged(`it claims to have ${axisCount} axes`);
  const axes = Array.from({ length: axisCount }, (_, index) => {
    const record = start + index * axisSize;
    const [min, middle, max] = [4, 8, 12].map((offset) => fixedAt(fvar, record + offset));
    const range = { min: Math.min(min, middle), default: middle, max: Math.max(max, middle) };
    return Object.freeze({ tag: tagAt(fvar, record), ...range });
  });
  const instances = Array.from({ length: Math.min(instanceCount, MOST_INSTANCES) }, (_, index) => {
    const record = start + axisCount * axisSize + index * instanceSize;
    const style = names.get(fvar.getUint16(record)) ?? `Instance ${index + 1}`;
    const nameField = 4 + 4 * axisCount;
    const name = instanceSize > nameField ? names.get(fvar.getUint16(record + nameField)) : '';
    const values = axes.map(({ tag }, axis) => [tag, fixedAt(fvar, record + 4 + 4 * axis)]);
    return {
      fullName: `${family} ${style}`,
      postScriptName: toPostScriptName(name || `${family}-${style}`),
      variations: Object.fromEntries(values),
    };
  });
  return { axes: Object.freeze(axes), instances };
}
