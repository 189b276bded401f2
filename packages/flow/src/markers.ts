import { checkChoice } from '@emquad/core/internal';
import type { ListBlock, Text } from './blocks.ts';
import { copyText } from './text.ts';

const NAMES = [
  'bullet',
  'decimal',
  'lower-alpha',
  'upper-alpha',
  'lower-roman',
  'upper-roman',
] as const;
const BULLETS = ['•', '–'];
const ROMAN_DIGITS = [
  ['', 'm', 'mm', 'mmm'],
  ['', 'c', 'cc', 'ccc', 'cd', 'd', 'dc', 'dcc', 'dccc', 'cm'],
  ['', 'x', 'xx', 'xxx', 'xl', 'l', 'lx', 'lxx', 'lxxx', 'xc'],
  ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'],
];

/** Gives each item's number its marker, in a list that lies within `depth` others. */
export function markerWriter(
  marker: NonNullable<ListBlock['marker']>,
  depth: number,
): (number: number) => Text {
  if (typeof marker === 'function') return (number) => copyText('a marker', marker(number));
  if (checkChoice('marker', marker, NAMES) === 'bullet') return () => BULLETS[depth % 2];
  return (number) => {
    const numeral = marker.endsWith('alpha')
      ? alphabetic(number)
      : marker.endsWith('roman') && roman(number);
    // As in CSS, digits stand in where a system has no numeral.
    const text = `${numeral || number}.`;
    return marker.startsWith('upper') ? text.toUpperCase() : text;
  };
}

function alphabetic(number: number): string {
  if (number < 1) return '';
  return alphabetic(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

function roman(number: number): string {
  if (number > 3999) return '';
  const digits = [...String(number).padStart(4, '0')];
  return digits.map((digit, place) => ROMAN_DIGITS[place][Number(digit)]).join('');
}
