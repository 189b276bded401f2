import { toPaint } from '@emquad/core/internal';
import { expect, test } from 'vitest';

test.each([
  ['crimson', [220, 20, 60, 1]],
  [' RebeccaPurple ', [102, 51, 153, 1]],
  ['#f80', [255, 136, 0, 1]],
  ['rgb(1 2 3 / 50%)', [1, 2, 3, 0.5]],
  ['hsl(120, 100%, 25%)', [0, 127.5, 0, 1]],
  ['transparent', [0, 0, 0, 0]],
])('the CSS colour %j', (css, [red, green, blue, alpha]) => {
  const channels = { red: red / 255, green: green / 255, blue: blue / 255, alpha };
  expect(toPaint('fill', css)).toEqual({ type: 'rgb', ...channels });
});

test.each(['blurple', '#12', 'constructor', 7, null])('%j is no colour', (value) => {
  expect(() => toPaint('fill', value as string)).toThrow(
    expect.objectContaining({
      code: 'invalid-argument',
      message: expect.stringContaining(`${value}`),
    }),
  );
});
