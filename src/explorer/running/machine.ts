import { PerlRuntime, toPerlNumber, toPerlString } from '../..';
import { isWide, toUtf8 } from '../bytes';
import { formatCount, LIMITS } from '../limits';
import type { Pragmas } from '../parsing/syntax';
import type { HashOperation, Journal, Remark } from './events';
import { Matches } from './matches';
import { References } from './references';
import { type Container, Halt, type Hash, isHash, isReference, type Value } from './values';
import { Variables } from './variables';

const EVENTS_TOLD = 5;

/** A new hash counts as this many values. */
const WORK_OF_HASH = 20;

// Made-up addresses. Unlike those of `toPerlString`, they are the same each time that a script is run again.
const FIRST_ADDRESS = 0x55d0c0de0000;
const ADDRESS_STEP = 24;

/** The state of one run: its variables, its output, and how much it may still do. */
export class Machine {
  readonly runtime: PerlRuntime;
  readonly variables: Variables;
  /** Every hash so far. Its index here finds it again in another run of the script. */
  readonly hashes: Hash[] = [];
  readonly warnings: string[] = [];
  /** The bytes that went to STDOUT. */
  readonly printed: string[] = [];
  readonly matches = new Matches();
  /** Whether `lc`, `\w` and their like take the characters from 128 to 255 for letters. */
  readonly hasUnicodeRules: boolean;
  /** Set while somebody wants an account of the step. */
  journal: Journal | undefined = undefined;

  private readonly references = new References(() => this.work(1));
  private readonly addresses = new Map<Container, number>();
  private workDone = 0;
  private outputLength = 0;
  private mostKeys = 0;

  /** Runs in a twin of `model`, which stays as it is. */
  constructor(
    model: PerlRuntime,
    readonly pragmas: Pragmas,
  ) {
    const { version, seed, perturbKeys, randBits } = model;
    // Without `use utf8`, the script's strings are bytes already.
    const keyEncoding = pragmas.utf8 ? model.keyEncoding : 'characters';
    this.hasUnicodeRules = pragmas.utf8 || pragmas.unicodeStrings;
    const onWarning = (message: string): void => void this.warnings.push(message);
    this.runtime = new PerlRuntime({ version, seed, perturbKeys, randBits, keyEncoding, onWarning });
    this.variables = new Variables(this.runtime, this.references, (hash) => this.adopt(hash));
  }

  text(value: Value): string {
    if (!isReference(value)) return toPerlString(value);
    return `${isHash(value) ? 'HASH' : 'ARRAY'}(0x${this.number(value).toString(16)})`;
  }

  number(value: Value): number {
    if (!isReference(value)) return toPerlNumber(value);
    if (!this.addresses.has(value)) this.addresses.set(value, FIRST_ADDRESS + ADDRESS_STEP * this.addresses.size);
    return this.addresses.get(value)!;
  }

  /** A value for one of the package's functions to take. */
  plain(value: Value): Exclude<Value, Container> {
    return isReference(value) ? this.text(value) : value;
  }

  /** To be called for every new hash. */
  adopt(hash: Hash): Hash {
    this.work(WORK_OF_HASH);
    this.hashes.push(hash);
    return hash;
  }

  /** To be called for every value that is stored in a hash or an array. */
  admit(holder: Container, value: Value, key = ''): void {
    if (!isReference(value)) return;
    if (this.references.wouldMakeCycle(holder, value)) {
      throw new Halt('Cyclic data, which contains itself, is not supported; store a key in place of the reference.');
    }
    this.references.note(holder, key, value);
  }

  /** Does something to a hash, and enters it in the journal as `describe` has it. */
  operate<Result>(hash: Hash, act: () => Result, describe: (result: Result) => HashOperation): Result {
    const { journal } = this;
    const isTold = journal !== undefined && journal.events.length < EVENTS_TOLD;
    const before = journal && (isTold || !journal.touches.has(hash)) ? hash.inspect() : undefined;
    const result = act();
    this.checkSize(hash);
    if (!journal) return result;

    const operation = describe(result);
    const touch = journal.touches.get(hash) ?? { before: before!, key: undefined };
    if ('key' in operation) touch.key = operation.key;
    journal.touches.set(hash, touch);
    this.visit(hash);
    if ('value' in operation) this.visit(operation.value);
    if (isTold) journal.events.push({ ...operation, hash, before: before!, after: hash.inspect() });
    else journal.untoldEvents++;
    return result;
  }

  /** `operate`, for what goes through all the buckets. A hash that was once large may have many, and no keys. */
  sweep<Result>(hash: Hash, act: () => Result, describe: (result: Result) => HashOperation): Result {
    this.work(this.mostKeys >> 7);
    return this.operate(hash, act, describe);
  }

  checkSize(hash: Hash, room = hash.size): void {
    this.mostKeys = Math.max(this.mostKeys, room);
    if (hash.size <= LIMITS.keys) return;
    const limit = formatCount(LIMITS.keys);
    throw new Halt(`This hash would have ${formatCount(hash.size)} keys, and the explorer shows at most ${limit}.`);
  }

  remark(remark: Remark): void {
    this.journal?.remarks.push(remark);
    if (remark.kind === 'setArray') this.visit(remark.array);
  }

  /** Notes that the step has reached a hash or an array, so that the picture opens it. */
  visit(value: Value): void {
    if (isReference(value)) this.journal?.visits.push(value);
  }

  /** Under `use utf8`, STDOUT is taken to have the layer `:utf8`. Without it, perl encodes only an item that is wide. */
  print(items: readonly Value[]): void {
    const texts = items.map((item) => this.text(item));
    for (const text of texts) {
      this.countOutput(text);
      this.printed.push(this.pragmas.utf8 || isWide(text) ? toUtf8(text) : text);
    }
    const text = texts.join('');
    this.remark({ kind: 'print', text });
  }

  warn(text: string): void {
    this.countOutput(text);
    this.warnings.push(text);
  }

  work(amount: number): void {
    this.workDone += amount;
    if (this.workDone > LIMITS.work)
      throw new Halt('This script is too much work for the explorer; use less data, or shorter loops.');
  }

  /** Counts a computed value against the limits. */
  account(value: Value): void {
    if (typeof value === 'string') checkStringLength(value.length);
    this.work(typeof value === 'string' ? 1 + (value.length >> 5) : 1);
  }

  private countOutput(text: string): void {
    this.outputLength += text.length;
    if (this.outputLength > LIMITS.outputLength) {
      throw new Halt(`A script prints at most ${formatCount(LIMITS.outputLength)} characters here; print less.`);
    }
  }
}

export function checkStringLength(length: number): void {
  if (length <= LIMITS.stringLength) return;
  throw new Halt(`A string has at most ${formatCount(LIMITS.stringLength)} characters here; use a shorter one.`);
}

export function checkListLength(length: number): void {
  if (length <= LIMITS.listLength) return;
  throw new Halt(`A list holds at most ${formatCount(LIMITS.listLength)} items here; use fewer.`);
}
