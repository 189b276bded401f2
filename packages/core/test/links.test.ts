import { LinkFilter } from '@emquad/core/internal';
import { fuzzRounds } from '@emquad/test-support/mutate';
import { Seeded } from '@emquad/test-support/seeded';
import { expect, test } from 'vitest';

const admit = (url, relative = true) => new LinkFilter({ relative }).admit(url);

test.each(['http://a.example', 'HTTPS://a.example/b:c', 'mailto:a@a.example', 'tel:+1'])(
  '%s is allowed',
  (url) => {
    expect(admit(` \n${url}\0`, false)).toBe(url);
  },
);

test.each(['#top', 'a/b:c', '/a', '?a=b:c', '../a.html'])(
  '%s is allowed where relative URLs are',
  (url) => {
    expect([admit(url), admit(url, false)]).toEqual([url, undefined]);
  },
);

test.each([
  ...['javascript:x', 'JaVaScRiPt:x', ' \x01javascript:x', 'java\tscr\nipt:x', 'java\0script:x'],
  ...['\u00a0javascript:x', 'data:text/html,x', 'file:///x', 'C:\\x', 'httpſ://a.example'],
  ...['//a.example', '\\\\a.example\\x', '/\t/a.example', '/\\a.example'],
])('%j is refused and reported', (url) => {
  const filter = new LinkFilter({ relative: true });
  expect([filter.admit(url), filter.admit(url)]).toEqual([undefined, undefined]);
  expect(filter.refused).toEqual([url]);
});

test('more schemes can be allowed, in any case', () => {
  const filter = new LinkFilter({ relative: false });
  filter.allow(['SMS']);
  expect(['sms:1', 'tel:1', 'ftp://a'].map((url) => filter.admit(url))).toEqual([
    'sms:1',
    'tel:1',
    undefined,
  ]);
  expect(() => filter.allow(['ftp:'])).toThrow('no colon');
  expect(() => filter.allow('ftp')).toThrow('a list');
});

test("whatever is allowed is safe by the URL standard's parser", () => {
  const pieces = [...' \t\n\r\0\x1f\u00a0\ufeff:::/\\#?a', 'java', 'script', 'http', 'tel', 'file'];
  const base = 'file:///folder/picture.svg';
  for (let seed = 0; seed < fuzzRounds(20_000); seed++) {
    const random = new Seeded(seed);
    const given = Array.from({ length: 1 + random.below(6) }, () => random.pick(pieces)).join('');
    const url = admit(given);
    if (url === undefined || !URL.canParse(url, base)) continue;
    const { protocol, host } = new URL(url, base);
    const isRelative = protocol === 'file:' && host === '' && !URL.canParse(url);
    expect(isRelative || ['http:', 'tel:'].includes(protocol), JSON.stringify(given)).toBe(true);
  }
});
