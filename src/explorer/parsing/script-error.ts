/** Both count from 1. A column counts characters, not UTF-16 units. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export function placeOf(source: string, offset: number): Place {
  const lines = source.slice(0, offset).split('\n');
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

/** A script that is outside the subset, or has gone past a limit. The message is one line. */
export class ScriptError extends Error implements Place {
  override readonly name = 'ScriptError';
  readonly line: number;
  readonly column: number;

  constructor(
    reason: string,
    source: string,
    readonly offset: number,
  ) {
    const { line, column } = placeOf(source, offset);
    super(`Line ${line}, column ${column}: ${reason}`);
    this.line = line;
    this.column = column;
  }
}
