// A pattern as the matcher runs it: steps that each point to the next.
import type { Folding } from '../characters/folding';
import { type ByteTable, bytesOf, printSet } from '../characters/sets';
import { after } from '../positions';
import type { CharacterSet, Node } from '../tree';

export enum Op {
  Text,
  FoldedText,
  Set,
  /** Any other node that matches in at most one way. */
  Simple,
  Reference,
  Open,
  Close,
  Keep,
  Branch,
  /** A repeat of one character (`CURLY`, `CURLYN`). */
  Run,
  /** A repeat of something with one length (`CURLYM`). */
  EvenRepeat,
  /** The way into any other repeat (`CURLYX`), and the point before each of its rounds (`WHILEM`). */
  EnterLoop,
  Loop,
  Atomic,
  Look,
  Condition,
  Call,
  Deferred,
  /** The end of the pattern or of a called group, of the body of a lookbehind, and of any other body. */
  End,
  EndBehind,
  EndBody,
}

/** A set, ready for one kind of subject. */
export class Members {
  readonly bytes: ByteTable;
  private wide: RegExp | undefined;

  constructor(
    private readonly set: CharacterSet,
    isWide: boolean,
  ) {
    this.bytes = bytesOf(set, isWide);
  }

  /** How many members, up to `most`, stand in a row from `start` of a text that is not wide. */
  countBytes(text: string, start: number, most: number): number {
    const end = most < text.length - start ? start + most : text.length;
    let index = start;
    while (index < end && this.bytes[text.charCodeAt(index)] === 1) index++;
    return index - start;
  }

  /** The index after the member at `index`, or -1 if there is none. */
  step(text: string, index: number): number {
    if (index >= text.length) return -1;
    const code = text.charCodeAt(index);
    if (code <= 0xff) return this.bytes[code] === 1 ? index + 1 : -1;
    this.wide ??= new RegExp(printSet(this.set, true), 'uy');
    this.wide.lastIndex = index;
    return this.wide.test(text) ? after(text, index) : -1;
  }
}

/** All steps have all fields, so that V8 sees one shape. Each op uses the few that it needs. */
export class Step {
  /** What is repeated, looked for or asked. */
  body: Step = this;
  /** The next branch, or the `no` of a condition. */
  otherwise: Step | undefined = undefined;
  text = '';
  folding: Folding = 'ascii';
  members: Members | undefined = undefined;
  /** The group that it opens, closes or repeats. For a loop, the last group that closes before it. */
  group = 0;
  min = 0;
  max = 0;
  isLazy = false;
  /** The characters in each round of an even repeat. */
  width = 1;
  /** The code unit that must follow a repeat, or -1. */
  nextCode = -1;
  /** Whether a failure of this loop at a position is a failure for good. */
  isMemorable = false;
  readonly next: Step;

  constructor(
    readonly op: Op,
    readonly node: Node,
    next?: Step,
  ) {
    this.next = next ?? this;
  }
}
