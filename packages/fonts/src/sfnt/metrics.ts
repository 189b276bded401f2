import type { FontMetrics } from '@emquad/core';
import { fixedAt } from './binary.ts';
import { readOs2 } from './description.ts';
import type { Tables } from './tables.ts';

const USE_TYPO_METRICS = 0x80;

/** What the tables alone cannot tell. */
export interface MetricSources {
  readonly unitsPerEm: number;
  /** How far the face's variation moves the metric that `MVAR` knows as `tag`. */
  delta(tag: string): number;
  /** How far a letter's ink rises above the baseline, or 0 when the face lacks it. */
  heightOf(letter: string): number;
}

/** A face's metrics. Where a table is silent, a usual share of the em stands in. */
export function readMetrics(tables: Tables, sources: MetricSources): FontMetrics {
  const os2 = readOs2(tables);
  const post = tables.find('post');
  const head = tables.get('head');
  const em = (share: number): number => Math.round(share * sources.unitsPerEm);
  const read = (table: DataView | undefined, offset: number, tag: string): number => {
    const value = int16(table, offset);
    return value === 0 ? 0 : value + Math.round(sources.delta(tag));
  };

  const [ascent, descent, lineGap] = lineMetrics(tables.get('hhea'), os2) ?? [em(0.8), em(0.2), 0];
  const line = [
    ascent + Math.round(sources.delta('hasc')),
    descent - Math.round(sources.delta('hdsc')),
  ];
  const hasOwnCell = int16(os2, 74) > 0 && !(int16(os2, 62) & USE_TYPO_METRICS);
  const [up, down] = windowsMetrics(os2);
  const xHeight = read(os2, 86, 'xhgt') || sources.heightOf('x') || em(0.5);
  const underlineThickness = Math.abs(read(post, 10, 'unds')) || em(0.05);
  const strikeoutThickness = Math.abs(read(os2, 26, 'strs')) || underlineThickness;
  const [left, bottom, right, top] = [36, 38, 40, 42].map((offset) => head.getInt16(offset));
  return Object.freeze({
    ascent: line[0],
    descent: line[1],
    lineGap: Math.max(0, lineGap + Math.round(sources.delta('hlgp'))),
    windowsAscent: hasOwnCell ? up + Math.round(sources.delta('hcla')) : line[0],
    windowsDescent: hasOwnCell ? down + Math.round(sources.delta('hcld')) : line[1],
    capHeight: read(os2, 88, 'cpht') || sources.heightOf('H') || em(0.7),
    xHeight,
    underlineOffset: -read(post, 8, 'undo') || em(0.1),
    underlineThickness,
    strikeoutOffset: read(os2, 28, 'stro') || Math.round((xHeight + strikeoutThickness) / 2),
    strikeoutThickness,
    superscriptSize: Math.abs(read(os2, 20, 'spys')) || em(0.65),
    superscriptOffset: Math.abs(read(os2, 24, 'spyo')) || em(0.35),
    subscriptSize: Math.abs(read(os2, 12, 'sbys')) || em(0.65),
    subscriptOffset: Math.abs(read(os2, 16, 'sbyo')) || em(0.15),
    italicAngle: post && post.byteLength >= 8 ? fixedAt(post, 4) : 0,
    bounds: Object.freeze({ x: left, y: 0 - top, width: right - left, height: top - bottom }),
  });
}

/** Ascent, descent and line gap, from the tables that FreeType and HarfBuzz would choose. */
function lineMetrics(hhea: DataView, os2: DataView | undefined): number[] | undefined {
  const typographic = [int16(os2, 68), Math.abs(int16(os2, 70)), int16(os2, 72)];
  const horizontal = [int16(hhea, 4), Math.abs(int16(hhea, 6)), int16(hhea, 8)];
  const windows = [...windowsMetrics(os2), 0];
  const preferred = int16(os2, 62) & USE_TYPO_METRICS ? typographic : horizontal;
  return [preferred, horizontal, typographic, windows].find(([up, down]) => up + down > 0);
}

function windowsMetrics(os2: DataView | undefined): number[] {
  return [int16(os2, 74), Math.abs(int16(os2, 76))];
}

/** A field, or 0 when this version of the table ends before it. */
export function int16(table: DataView | undefined, offset: number): number {
  return table && offset + 2 <= table.byteLength ? table.getInt16(offset) : 0;
}
