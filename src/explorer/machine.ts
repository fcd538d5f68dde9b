import { PerlHash, PerlRuntime } from '..';
import type { HashOperation, Journal, Remark, Value } from './events';
import { spell, type Variable } from './language/syntax';
import { formatCount, LIMITS } from './limits';

const EVENTS_TOLD = 3;

/** Stops a run. The interpreter adds the place. */
export class Halt extends Error {}

/** The state of one run: its variables, its output, and how much it may still do. */
export class Machine {
  readonly runtime: PerlRuntime;
  readonly hashes = new Map<Variable, PerlHash<Value>>();
  readonly scalars = new Map<Variable, Value>();
  readonly arrays = new Map<Variable, readonly Value[]>();
  readonly warnings: string[] = [];
  readonly printed: string[] = [];
  /** Set while somebody wants an account of the step. */
  journal: Journal | undefined = undefined;

  private work = 0;
  private outputLength = 0;

  /** Runs in a twin of `model`, which stays as it is. */
  constructor({ version, seed, perturbKeys, randBits, keyEncoding }: PerlRuntime) {
    const onWarning = (message: string): void => void this.warnings.push(message);
    this.runtime = new PerlRuntime({ version, seed, perturbKeys, randBits, keyEncoding, onWarning });
  }

  hash(variable: Variable): PerlHash<Value> {
    let hash = this.hashes.get(variable);
    if (!hash) this.hashes.set(variable, (hash = new PerlHash(undefined, { runtime: this.runtime })));
    return hash;
  }

  /** Does something to a hash, and enters it in the journal as `describe` has it. */
  operate<Result>(
    variable: Variable,
    act: (hash: PerlHash<Value>) => Result,
    describe: (result: Result) => HashOperation,
  ): Result {
    const { journal } = this;
    const hash = this.hash(variable);
    const before = journal && journal.events.length < EVENTS_TOLD ? hash.inspect() : undefined;
    const result = act(hash);
    if (hash.size > LIMITS.keys) {
      throw new Halt(
        `${spell(variable)} would have ${formatCount(hash.size)} keys. ` +
          `The explorer shows at most ${formatCount(LIMITS.keys)} in a hash.`,
      );
    }
    if (before) journal?.events.push({ ...describe(result), hash: variable, before, after: hash.inspect() });
    else if (journal) journal.untoldEvents++;
    return result;
  }

  remark(remark: Remark): void {
    this.journal?.remarks.push(remark);
  }

  print(text: string): void {
    this.outputLength += text.length;
    if (this.outputLength > LIMITS.outputLength) {
      throw new Halt(`A script prints at most ${formatCount(LIMITS.outputLength)} characters here. Print less.`);
    }
    this.printed.push(text);
    this.remark({ kind: 'print', text });
  }

  /** Counts a computed value against the limits. */
  account<Computed extends Value>(value: Computed): Computed {
    this.work += 1 + (typeof value === 'string' ? value.length >> 5 : 0);
    if (this.work > LIMITS.work) throw new Halt('This script is too much work for the explorer. Use fewer turns.');
    return value;
  }
}
