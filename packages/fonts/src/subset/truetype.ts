import type { Typeface } from '@emquad/core';
import type { FontSubset } from '@emquad/core/internal';
import { bytesOf, damaged, parsing, viewOf } from '../sfnt/binary.ts';
import { int16 } from '../sfnt/metrics.ts';
import type { Tables } from '../sfnt/tables.ts';
import { padded, writeSfnt } from '../sfnt/write.ts';
import { Numbering } from './numbering.ts';

const GLYPH_HEADER = 10;

// The flags of a composite glyph's component.
const WORD_ARGUMENTS = 0x1;
const ONE_SCALE = 0x8;
const MORE_COMPONENTS = 0x20;
const TWO_SCALES = 0x40;
const MATRIX = 0x80;
const HAS_INSTRUCTIONS = 0x100;

/** Old Chinese fonts whose hinting code puts the strokes of each character in place. */
const NEEDS_HINTS = /^(DF|DLC|HuaTian|P?MingLi)|cpop/;

/**
 * Copies glyph records into a new TrueType file. Hints are left out: they are often half of the
 * bytes, and would move the ink from where the other targets put it.
 */
export function subsetTrueType(
  face: Typeface,
  tables: Tables,
  glyphs: readonly number[],
): FontSubset {
  return parsing(`the outlines of "${face.fullName}"`, () => {
    const numbering = new Numbering();
    const indices = Uint16Array.from(glyphs, (glyph) => numbering.include(glyph));
    const keepHints = NEEDS_HINTS.test(face.postScriptName);
    const recordOf = glyphReader(tables);
    const records: Uint8Array[] = [];
    let unread = tables.get('glyf').byteLength;
    // Composites add their components to the list while it is being walked.
    for (const glyph of numbering.originals) {
      const record = recordOf(glyph);
      unread -= record.length;
      if (unread < 0) throw damaged('its glyphs overlap in the file');
      if (record.length <= GLYPH_HEADER) records.push(new Uint8Array(0));
      else if (viewOf(record).getInt16(0) < 0)
        records.push(composite(record, numbering, keepHints));
      else records.push(keepHints ? record : withoutHints(record));
    }

    const subset = new Map([
      ...packGlyphs(records),
      ['hmtx', horizontalMetrics(face, tables, numbering.originals)],
      ['head', withField(tables.get('head'), 50, 1)],
      ['hhea', withField(tables.get('hhea'), 34, records.length)],
      ['maxp', withField(tables.get('maxp'), 4, records.length)],
      ...tables.pick(keepHints ? ['cvt ', 'fpgm', 'prep'] : []),
    ]);
    return { format: 'truetype', bytes: writeSfnt(subset), glyphs: indices };
  });
}

function glyphReader(tables: Tables): (glyph: number) => Uint8Array {
  const glyf = bytesOf(tables.get('glyf'));
  const loca = tables.get('loca');
  const size = tables.get('head').getInt16(50) === 0 ? 2 : 4;
  const start = (glyph: number): number =>
    size === 2 ? 2 * loca.getUint16(2 * glyph) : loca.getUint32(4 * glyph);
  return (glyph) =>
    (glyph + 2) * size > loca.byteLength
      ? new Uint8Array(0)
      : glyf.subarray(start(glyph), start(glyph + 1));
}

function withoutHints(record: Uint8Array): Uint8Array {
  const view = viewOf(record);
  const lengthField = GLYPH_HEADER + 2 * view.getInt16(0);
  const points = record.subarray(lengthField + 2 + view.getUint16(lengthField));
  const copy = new Uint8Array(lengthField + 2 + points.length);
  copy.set(record.subarray(0, lengthField));
  copy.set(points, lengthField + 2);
  return copy;
}

/** A copy of a composite glyph that refers to its components by their new indices. */
function composite(record: Uint8Array, numbering: Numbering, keepHints: boolean): Uint8Array {
  const copy = new Uint8Array(record);
  const view = viewOf(copy);
  let offset = GLYPH_HEADER;
  let flags: number;
  do {
    flags = view.getUint16(offset);
    if (!keepHints) view.setUint16(offset, flags & ~HAS_INSTRUCTIONS);
    view.setUint16(offset + 2, numbering.include(view.getUint16(offset + 2)));
    offset += flags & WORD_ARGUMENTS ? 8 : 6;
    offset += flags & ONE_SCALE ? 2 : flags & TWO_SCALES ? 4 : flags & MATRIX ? 8 : 0;
  } while (flags & MORE_COMPONENTS);
  return keepHints ? copy : copy.subarray(0, offset);
}

/** Always with long offsets, which can address a record of any length. */
function packGlyphs(records: readonly Uint8Array[]): [string, Uint8Array][] {
  const size = records.reduce((sum, record) => sum + padded(record.length), 0);
  // Some readers take an empty table for a missing one.
  const glyf = new Uint8Array(Math.max(size, 4));
  const loca = new DataView(new ArrayBuffer(4 * (records.length + 1)));
  let offset = 0;
  records.forEach((record, index) => {
    glyf.set(record, offset);
    offset += padded(record.length);
    loca.setUint32(4 * (index + 1), offset);
  });
  return [
    ['glyf', glyf],
    ['loca', bytesOf(loca)],
  ];
}

/** Side bearings are kept as they are, because renderers move each outline to agree with its own. */
function horizontalMetrics(face: Typeface, tables: Tables, glyphs: readonly number[]): Uint8Array {
  const source = tables.get('hmtx');
  const pairs = tables.get('hhea').getUint16(34);
  const hmtx = new DataView(new ArrayBuffer(4 * glyphs.length));
  glyphs.forEach((glyph, index) => {
    const bearing = glyph < pairs ? 4 * glyph + 2 : 4 * pairs + 2 * (glyph - pairs);
    hmtx.setUint16(4 * index, face.advance(glyph));
    hmtx.setInt16(4 * index + 2, int16(source, bearing));
  });
  return bytesOf(hmtx);
}

function withField(table: DataView, offset: number, value: number): Uint8Array {
  const copy = new Uint8Array(bytesOf(table));
  viewOf(copy).setUint16(offset, value);
  return copy;
}
