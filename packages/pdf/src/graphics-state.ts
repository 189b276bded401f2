import type { Matrix, Paint } from '@emquad/core';
import type { PDFRef } from 'pdf-lib';
import { MOST_DECIMALS } from './content.ts';

/**
 * What a reader has in force at the end of the content so far, so that no operator is repeated.
 * It starts out unknown, because tiles and forms inherit theirs.
 */
export class GraphicsState {
  /** From the current coordinates to the default ones of the page, tile or form. */
  matrix: Matrix;
  fill: Paint | undefined;
  stroke: Paint | undefined;
  fillAlpha = 1;
  strokeAlpha = 1;
  /** The operators that set the width, caps, joins and dashes. */
  lineStyle = '';
  font: PDFRef | undefined;
  fontSize = 0;
  textMode = -1;

  constructor(matrix: Matrix) {
    this.matrix = matrix;
  }

  /** The most points that one current unit covers. */
  get scale(): number {
    const { matrix } = this;
    return Math.sqrt(Math.max(matrix[0] ** 2 + matrix[1] ** 2, matrix[2] ** 2 + matrix[3] ** 2));
  }

  /** How many decimals put a coordinate within a thousandth of a point. */
  get decimals(): number {
    let decimals = 3;
    for (let scale = this.scale; scale > 2 && decimals < MOST_DECIMALS; scale /= 10) decimals++;
    return decimals;
  }

  /** Whether the transform leaves no area to draw in. Readers complain of such a matrix. */
  get flat(): boolean {
    const { matrix } = this;
    return matrix[0] * matrix[3] === matrix[1] * matrix[2];
  }

  copy(): GraphicsState {
    return Object.assign(new GraphicsState(this.matrix), this);
  }
}
