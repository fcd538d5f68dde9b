/** A pattern that perl rejects, with perl's message, or one that perl takes and this package refuses. */
export class PatternError extends SyntaxError {
  constructor(
    message: string,
    readonly isPerlError: boolean,
  ) {
    super(message);
  }
}
