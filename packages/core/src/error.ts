/** What went wrong. Codes are stable; messages may be reworded. */
export type ErrorCode =
  | 'invalid-argument'
  | 'invalid-font'
  | 'unsupported-font'
  | 'font-not-found'
  | 'embedding-forbidden'
  | 'missing-glyph'
  | 'invalid-markup'
  | 'invalid-image'
  | 'invalid-pdf'
  | 'encrypted-pdf'
  | 'unbalanced-restore'
  | 'unreadable-file'
  | 'limit-exceeded';

/** The one error that emquad throws. Its message names the value at fault and the way out. */
export class EmquadError extends Error {
  override readonly name: string = 'EmquadError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
