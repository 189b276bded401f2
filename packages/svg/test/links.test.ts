import { parseMarkup } from '@emquad/styled';
import { SvgSurface } from '@emquad/svg';
import { expect, test } from 'vitest';
import { SIZE, set } from './helpers.ts';

const text = parseMarkup(
  '<a href=" java&#9;Script:x">bad</a> <a href="#top">up</a> <a href="sms:1">call</a>',
);

test.each([
  [undefined, ['#top'], [' java\tScript:x', 'sms:1']],
  [['sms'], ['#top', 'sms:1'], [' java\tScript:x']],
])(
  'with allowSchemes %j, other links are reported and their text stays',
  (allowSchemes, kept, refused) => {
    const surface = new SvgSurface({ ...SIZE, allowSchemes });
    set(text).draw(surface);
    const svg = surface.toString();
    expect(svg.match(/(?<=<a href=")[^"]*/g)).toEqual(kept);
    expect(surface.refusedLinks).toEqual(refused);
    expect(svg.replace(/<[^>]*>/g, '')).toBe('bad up call');
  },
);
