import type { Typeface } from '@emquad/core';
import { round } from '../content.ts';
import type { Entries, ObjectStore } from '../objects.ts';

const FIXED_PITCH = 0x1;
const SERIF = 0x2;
const SYMBOLIC = 0x4;
const NONSYMBOLIC = 0x20;
const ITALIC = 0x40;
const FORCE_BOLD = 0x40000;

/** The name by which a reader looks a face up, cut to what a PDF name may hold. */
export function baseName(typeface: Typeface): string {
  return typeface.postScriptName.replace(/[^\w.,+-]/g, '').slice(0, 120) || 'Font';
}

/** A font descriptor, without its font program. `symbolic` fonts are not read by glyph name. */
export function descriptor(
  store: ObjectStore,
  typeface: Typeface,
  name: string,
  symbolic: boolean,
): Entries {
  const { metrics, weight } = typeface;
  const { x, y, width, height } = metrics.bounds;
  const scale = (units: number): number => Math.round((1000 * units) / typeface.unitsPerEm);
  const style =
    (typeface.monospace ? FIXED_PITCH : 0) |
    (typeface.italic ? ITALIC : 0) |
    (!symbolic && weight >= 600 ? FORCE_BOLD : 0) |
    (!symbolic && hasSerifs(typeface) ? SERIF : 0);
  return {
    Type: 'FontDescriptor',
    FontName: name,
    FontFamily: /^[ -~]+$/.test(typeface.family) ? store.string(typeface.family) : undefined,
    FontWeight: Math.min(Math.max(Math.round(weight / 100), 1), 9) * 100,
    Flags: style | (symbolic ? SYMBOLIC : NONSYMBOLIC),
    FontBBox: [x, -y - height, x + width, -y].map(scale),
    ItalicAngle: round(metrics.italicAngle, 2),
    Ascent: scale(metrics.ascent),
    Descent: -scale(metrics.descent),
    CapHeight: scale(metrics.capHeight),
    XHeight: scale(metrics.xHeight),
    // Fonts do not record their stems. This gives Helvetica's 84 and, in bold, about its 140.
    StemV: Math.round(0.21 * weight),
  };
}

/** Whether "l" is much wider than a stem, as serifs make it. A reader picks its substitute by this. */
function hasSerifs(typeface: Typeface): boolean {
  const letter = typeface.glyphFor(0x6c);
  if (letter === 0 || typeface.monospace) return false;
  const lean = Math.tan((typeface.metrics.italicAngle * Math.PI) / 180);
  const upright = typeface.outline(letter).bounds([1, 0, -lean, 1, 0, 0]);
  return upright.width > (typeface.italic ? 0.6 : 0.72) * typeface.advance(letter);
}
