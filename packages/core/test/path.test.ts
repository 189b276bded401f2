import { Path } from '@emquad/core';
import { invert, multiply, transformPoint, transformRect } from '@emquad/core/internal';
import { expect, test } from 'vitest';

test('bounds hug a curve, not its control points', () => {
  // Half way along, a quadratic is half way to its control point, and this cubic three quarters.
  const quadratic = new Path().moveTo(0, 0).quadraticCurveTo(5, 12, 10, 0).bounds();
  expect(quadratic).toEqual({ x: 0, y: 0, width: 10, height: expect.closeTo(6) });
  const cubic = new Path().moveTo(0, 0).bezierCurveTo(0, -8, 10, -8, 10, 0).bounds();
  expect(cubic).toEqual({ x: 0, y: -6, width: 10, height: 6 });
});

test('a path can take in a moved copy of itself', () => {
  const path = new Path().rect(0, 0, 2, 3);
  expect(path.addPath(path, [2, 0, 0, 1, 10, 0]).bounds()).toEqual({
    x: 0,
    y: 0,
    width: 14,
    height: 3,
  });
});

test('a rectangle can be added as an object', () => {
  const rect = { x: 1, y: 2, width: 3, height: 4 };
  expect(new Path().addRectangle(rect).bounds()).toEqual(rect);
  expect(() => new Path().addRectangle({ x: 1, y: 2 })).toThrow(/rect.width/);
});

test('a coordinate that is not finite is refused', () => {
  expect(() => new Path().lineTo(1, Number.NaN)).toThrow(/coordinate .* got NaN/);
});

test('matrices apply the inner one first, and invert', () => {
  const turnThenMove = multiply([1, 0, 0, 1, 10, 0], [0, 1, -1, 0, 0, 0]);
  expect(transformPoint(turnThenMove, 2, 1)).toEqual({ x: 9, y: 2 });
  expect(transformPoint(invert(turnThenMove) ?? turnThenMove, 9, 2)).toEqual({ x: 2, y: 1 });
  expect(transformRect(turnThenMove, { x: 0, y: 0, width: 2, height: 1 })).toEqual({
    x: 9,
    y: 0,
    width: 1,
    height: 2,
  });
  expect(invert([1, 2, 2, 4, 0, 0])).toBeUndefined();
});
