// What a port cannot do, or may do otherwise than perl. Each has a code, under which docs/translation.md lists it.

/** A gap throws when the port reaches it. Past a doubt the port runs on, but may differ from perl. */
export type Severity = 'gap' | 'doubt';

interface NoteKind {
  readonly severity: Severity;
  /** What to do about it. */
  readonly advice: string;
}

const gap = (advice: string): NoteKind => ({ severity: 'gap', advice });
const doubt = (advice: string): NoteKind => ({ severity: 'doubt', advice });

export const NOTE_KINDS = {
  'string-eval': gap('Write the code out, or use a table of subs.'),
  'unknown-module': gap(
    'If it is written in Perl, name its folder with -I. Otherwise write what the port needs of it.',
  ),
  'unknown-sub': gap('Name the folder of its module with -I, or write it in the port.'),
  'unknown-method': gap('Name the folder of its class with -I, or add it with defineSubs.'),
  builtin: gap("Use Node's counterpart, such as node:child_process or node:net."),
  format: gap('Use printf.'),
  goto: gap('Use a loop, or a sub that returns early.'),
  jump: gap('Make the `next`, `last` or `return` a statement of the loop or sub that it leaves.'),
  pattern: gap('Rewrite the pattern without it.'),
  'special-variable': gap("Use Node's counterpart, or pass the value in."),
  'symbol-table': gap('Keep these things in a hash.'),
  tie: gap('Call the methods of the class directly. Only hashes can be tied.'),
  syntax: gap('Say it in a plainer way, and port again.'),
  destroy: doubt('The port never calls it. Call it where the object is let go.'),
  'hash-reuse': doubt('The port takes it that none does. If one does, call `escape` on its lexicalHash.'),
  'bytes-or-text': doubt("The port uses Unicode's rules. Decode all input, or none."),
  'big-numbers': doubt('The port is exact up to 2^53. Beyond that, use bigints.'),
  'optional-module': doubt('If perl finds it where the script runs, name its folder with -I.'),
  'load-order': doubt('The port loads it at the start. Check that this does no harm.'),
  'array-hole': doubt('The port may be wrong about which elements exist. Ask `defined`.'),
  'shared-variable': doubt('In perl the sub keeps the first such variable; in the port it sees the latest.'),
  pragma: doubt('The port runs without it. Check each line that it bears on.'),
  'empty-pattern': doubt('The port matches the empty string. Write the pattern out, or write (?:).'),
  alias: doubt('Copy the value, or pass a reference, so that nothing depends on it.'),
  lock: doubt('The port runs on without the lock. Use a lock file, or run it under flock(1).'),
  'standard-handle': doubt('A bare print, warn or <> keeps to the old handle. Use select, or open the handle again.'),
  'call-stack': doubt('The port knows only the script and its own package, and gives those.'),
} as const;

export type NoteCode = keyof typeof NOTE_KINDS;

export interface Note {
  readonly code: NoteCode;
  readonly severity: Severity;
  /** The Perl file. */
  readonly path: string;
  readonly line: number;
  /** That line's text. */
  readonly source: string;
  readonly message: string;
  readonly advice: string;
}

/** Thrown where a construct cannot be translated. The nearest expression or statement is then marked in its place. */
export class Gap extends Error {
  constructor(
    readonly code: NoteCode,
    message: string,
  ) {
    super(message);
  }
}
