import type { Matrix } from '@emquad/core';

/** Values go in as they are, so a caller's string must be escaped first. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** What XML cannot hold in any form: most controls, lone surrogates and two noncharacters. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
/** Markup, and what a parser would turn into other white space. */
const SPECIAL = /[&<>"\t\n\r]/g;
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

/** Text that is safe in content and in attributes, read as XML or as HTML. */
export function escapeText(text: string): string {
  return text
    .replace(FORBIDDEN, (character) => ('\v\f'.includes(character) ? '\n' : '\ufffd'))
    .replace(SPECIAL, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

export function startTag(name: string, attributes: Attributes): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    if (attributes[key] !== undefined) tag += ` ${key}="${attributes[key]}"`;
  }
  return `${tag}>`;
}

export function element(name: string, attributes: Attributes, content = ''): string {
  const start = startTag(name, attributes);
  return content ? `${start}${content}</${name}>` : `${start.slice(0, -1)}/>`;
}

/** A number to so many decimals, in its shortest form. */
export function fixed(value: number, decimals: number): string {
  return shorten(Number(value.toFixed(decimals)));
}

/** A number of any magnitude, to the precision that renderers work in. */
export function precise(value: number): string {
  return shorten(Number(value.toPrecision(8)));
}

/** The decimals that keep a thousandth of a point, where one unit is `scale` points. */
export function decimalsAt(scale: number): number {
  return Math.min(Math.max(Math.ceil(Math.log10(scale) + 3 - 1e-9), 0), 20);
}

/** The value of a `transform` attribute; none for the identity. */
export function transformOf(matrix: Matrix): string | undefined {
  const [a, b, c, d, e, f] = matrix.map(precise);
  if (`${a} ${b} ${c} ${d}` !== '1 0 0 1') return `matrix(${a} ${b} ${c} ${d} ${e} ${f})`;
  return e === '0' && f === '0' ? undefined : `translate(${e} ${f})`;
}

/** A value, or nothing where it is SVG's default. */
export function unless<T>(standard: T, value: T): T | undefined {
  return value === standard ? undefined : value;
}

function shorten(value: number): string {
  return String(value).replace(/^(-?)0\./, '$1.');
}
