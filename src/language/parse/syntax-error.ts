import { LineMap } from '../lines';

/** The source is not Perl. The message gives the reason; `line` and `column` count from 1. */
export class PerlSyntaxError extends Error {
  override readonly name = 'PerlSyntaxError';
  readonly line: number;
  readonly column: number;

  constructor(
    message: string,
    source: string,
    readonly offset: number,
  ) {
    super(message);
    const lines = new LineMap(source);
    this.line = lines.lineOf(offset);
    this.column = lines.columnOf(offset);
  }
}
