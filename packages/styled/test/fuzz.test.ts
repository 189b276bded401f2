import { markup, parseMarkup } from '@emquad/styled';
import { fuzzRounds, mutate, Outcomes } from '@emquad/test-support/mutate';
import { Seeded } from '@emquad/test-support/seeded';
import { expect, test } from 'vitest';

const SOURCE =
  'a <b>b <i>&amp;&#x1F34B;&#65;</i></b><br/><a href="https://a.example/?b&lt;">c</a> ' +
  `<span font='Tinos' size="9.5px" color="hsl(20 50% 40%)">d<sup>2</sup></span>`;
const PIECES = [
  ...SOURCE.split(/(?=[<&"' ])|(?<=[>;])/),
  '\0',
  '\ud800',
  '\ufffc',
  '&constructor;',
];

function damaged(random) {
  if (random.chance(0.5)) return mutate(Buffer.from(SOURCE, 'utf16le'), random).toString('utf16le');
  return Array.from({ length: random.below(8) }, () => random.pick(PIECES)).join('');
}

test('damaged markup gives spans that tile its text, or is refused', async () => {
  const outcomes = new Outcomes('invalid-markup');
  for (let seed = 0; seed < fuzzRounds(3000); seed++) {
    const source = damaged(new Seeded(seed));
    const styled = await outcomes.of(JSON.stringify(source), () => parseMarkup(source));
    if (!styled) continue;
    const parts = styled.spans.map(({ start, end }) => styled.text.slice(start, end));
    expect(parts.join('')).toBe(styled.text);
    expect(markup`<b>${source}</b>`.text).toBe(source);
  }
  expect(Math.min(outcomes.counts.output, outcomes.counts['invalid-markup'])).toBeGreaterThan(300);
  expect(parseMarkup(SOURCE).text).toBe('a b &🍋A\nc d2');
  outcomes.report('markup');
});
