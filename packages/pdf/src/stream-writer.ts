import { EmquadError, type FillRule, type Matrix, type Path } from '@emquad/core';
import { checkMatrix, checkPath, checkRule, multiply } from '@emquad/core/internal';
import type { Assets } from './assets.ts';
import { Content, operands } from './content.ts';
import { GraphicsState } from './graphics-state.ts';
import { alphaState } from './paint.ts';
import { writePath } from './path.ts';
import type { Resources } from './resources.ts';
import { TextWriter } from './text/text-writer.ts';

/** The part of a surface that keeps one content stream and its graphics state in step. */
export class StreamWriter {
  protected readonly assets: Assets;
  protected readonly resources: Resources;
  protected readonly text: TextWriter;
  protected state: GraphicsState;
  readonly #saved: GraphicsState[] = [];
  readonly #content = new Content();

  constructor(assets: Assets, resources: Resources, matrix: Matrix) {
    this.assets = assets;
    this.resources = resources;
    this.text = new TextWriter(resources, assets.fonts.placements);
    this.state = new GraphicsState(matrix);
  }

  clip(path: Path, rule: FillRule = 'nonzero'): void {
    checkRule(rule);
    if (checkPath(path).isEmpty) this.graphics().write('0 0 0 0 re W n\n');
    else this.writePath(path, rule === 'evenodd' ? 'W* n\n' : 'W n\n');
  }

  transform(matrix: Matrix): void {
    const { state } = this;
    const content = this.graphics();
    const product = multiply(state.matrix, checkMatrix('matrix', matrix));
    state.matrix = checkMatrix('the combined transform', product);
    // Patterns were placed for the old transform.
    state.fill = state.stroke = undefined;
    if (!state.flat) content.write(`${operands(matrix)}cm\n`);
  }

  save(): void {
    this.graphics().write('q\n');
    this.#saved.push(this.state.copy());
  }

  restore(): void {
    const state = this.#saved.pop();
    if (!state) {
      const message = 'restore() has no save() to return to; call save() first';
      throw new EmquadError('unbalanced-restore', message);
    }
    this.graphics().write('Q\n');
    this.state = state;
  }

  /** Where operators go. */
  protected content(): Content {
    return this.#content;
  }

  /** Comes before any change of state, since text holds back glyphs that rely on it. */
  protected closeText(content: Content): void {
    this.text.close(content);
  }

  /** The operators that undo each open `save`. Drawing can go on without them. */
  protected ending(): string {
    return 'Q\n'.repeat(this.#saved.length);
  }

  /** The content, outside any text object. */
  protected graphics(): Content {
    const content = this.content();
    this.text.close(content);
    return content;
  }

  protected writePath(path: Path, operator: string): void {
    const content = this.graphics();
    writePath(content, path, this.state.decimals);
    content.write(operator);
  }

  protected setAlpha(fill: number, stroke: number): void {
    const { state } = this;
    if (fill === state.fillAlpha && stroke === state.strokeAlpha) return;
    const ref = alphaState(this.assets, fill, stroke);
    this.content().write(`${this.resources.name('ExtGState', ref)} gs\n`);
    state.fillAlpha = fill;
    state.strokeAlpha = stroke;
  }
}
