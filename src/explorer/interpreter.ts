import { type Pair, toPerlNumber, toPerlString } from '..';
import { Evaluator, joined } from './evaluate';
import type { Value } from './events';
import type { Action, Compound, EachLoop, Expression, List, Span, Statement, Variable } from './language/syntax';
import { formatCount, LIMITS } from './limits';
import { Halt, type Machine } from './machine';

type Jump = 'last' | 'next' | undefined;

/** Yields after each step, and returns how the statements were left. */
type Execution = Generator<void, Jump>;

/** Runs statements a step at a time. A step is a statement without a block, or the head of one with a block. */
export class Interpreter {
  /** The step under way, or just done. */
  span: Span = { start: 0, end: 0 };

  private readonly evaluator: Evaluator;

  constructor(private readonly machine: Machine) {
    this.evaluator = new Evaluator(machine);
  }

  *run(statements: readonly Statement[]): Execution {
    for (const statement of statements) {
      this.span = statement.span;
      if ('body' in statement) {
        const jump = yield* this.runCompound(statement);
        if (jump) return jump;
      } else {
        this.perform(statement);
        yield;
        if (statement.kind === 'last' || statement.kind === 'next') return statement.kind;
      }
    }
    return undefined;
  }

  private *runCompound(statement: Compound & { readonly span: Span }): Execution {
    const { machine, evaluator } = this;
    if (statement.kind === 'if') {
      const outcome = this.test(evaluator.truth(statement.condition));
      // `delete $h{k} if ...` is one step.
      if (!outcome || !statement.trailing) yield;
      return yield* this.run(outcome ? statement.body : statement.otherwise);
    }
    if (statement.kind === 'for') {
      const items = evaluator.list(statement.items);
      machine.remark({ kind: 'loop', items });
      yield;
      for (const item of items) {
        machine.scalars.set(statement.variable, item);
        if ((yield* this.run(statement.body)) === 'last') break;
      }
      return undefined;
    }
    for (;;) {
      this.span = statement.span;
      const goesOn =
        statement.kind === 'while' ? this.test(evaluator.truth(statement.condition)) : this.turn(statement);
      yield;
      if (!goesOn || (yield* this.run(statement.body)) === 'last') return undefined;
    }
  }

  private test(outcome: boolean): boolean {
    this.machine.remark({ kind: 'test', outcome });
    return outcome;
  }

  private turn({ hash, variables, context }: EachLoop): boolean {
    const values = context === 'list' ? this.evaluator.eachPair(hash) : [this.evaluator.eachKey(hash)];
    this.setScalars(variables, values);
    return values[0] !== undefined;
  }

  private perform(action: Action): void {
    const { machine, evaluator } = this;
    switch (action.kind) {
      case 'declare':
        return this.declare(action.variables);
      case 'setScalar':
        return evaluator.setScalar(action.variable, evaluator.scalar(action.value));
      case 'setScalars':
        return this.setScalars(action.variables, evaluator.list(action.items));
      case 'setArray': {
        const value = evaluator.list(action.items);
        machine.arrays.set(action.variable, value);
        return machine.remark({ kind: 'set', variable: action.variable, value });
      }
      case 'setHash':
        return this.assignHash(action.variable, action.items);
      case 'store': {
        // Perl computes the value before the key, but reads a plain variable only when it stores.
        const { element, value } = action;
        const computed = evaluator.scalar(value);
        const key = evaluator.key(element);
        return evaluator.store(element.hash, key, value.kind === 'variable' ? evaluator.scalar(value) : computed);
      }
      case 'storeSlice': {
        const values = evaluator.list(action.items);
        const keys = evaluator.list(action.slice.keys).map(toPerlString);
        return machine.operate(
          action.slice.hash,
          (hash) => keys.forEach((key, index) => hash.set(key, values[index])),
          () => ({ kind: 'storeSlice', keys }),
        );
      }
      case 'presize':
        return this.presize(action.hash, Math.trunc(toPerlNumber(evaluator.scalar(action.size))));
      case 'undef':
        return machine.operate(
          action.hash,
          (hash) => hash.undef(),
          () => ({ kind: 'undef' }),
        );
      case 'print':
        return machine.print(joined(evaluator.list(action.items)) + (action.newline ? '\n' : ''));
      case 'evaluate':
        return this.discard(action.expression);
      case 'last':
      case 'next':
        return machine.remark({ kind: action.kind });
    }
  }

  /** Void context, in which perl builds no list from a hash. */
  private discard(expression: Expression): void {
    const { machine } = this;
    if (expression.kind === 'hash') {
      machine.hash(expression.hash);
    } else if (expression.kind === 'keys' || expression.kind === 'values') {
      machine.operate(
        expression.hash,
        (hash) => hash.count(),
        () => ({ kind: 'reset' }),
      );
    } else {
      this.evaluator.list([expression]);
    }
  }

  private declare(variables: readonly Variable[]): void {
    const { machine } = this;
    for (const variable of variables) {
      machine.scalars.delete(variable);
      machine.arrays.delete(variable);
      if (variable.sigil !== '%') continue;
      machine.operate(
        variable,
        () => undefined,
        () => ({ kind: 'declare' }),
      );
    }
    machine.remark({ kind: 'declare', variables });
  }

  private setScalars(variables: readonly Variable[], values: readonly Value[]): void {
    variables.forEach((variable, index) => this.evaluator.setScalar(variable, values[index]));
  }

  private assignHash(variable: Variable, items: List): void {
    const values = this.evaluator.list(items);
    if (values.length % 2 === 1) this.machine.warnings.push('Odd number of elements in hash assignment');
    const pairs: Pair<Value>[] = [];
    for (let i = 0; i < values.length; i += 2) pairs.push([toPerlString(values[i]), values[i + 1]]);

    const [source, ...rest] = items[0].kind === 'list' ? items[0].items : items;
    const copyOf = source?.kind === 'hash' && rest.length === 0 ? source.hash : undefined;
    this.machine.operate(
      variable,
      (hash) => hash.assign(pairs),
      () => ({ kind: 'assign', pairs: pairs.length, copyOf }),
    );
  }

  private presize(variable: Variable, keys: number): void {
    if (!(keys >= 0 && keys <= LIMITS.presize)) {
      throw new Halt(`The explorer presizes a hash for 0 to ${formatCount(LIMITS.presize)} keys.`);
    }
    this.machine.operate(
      variable,
      (hash) => hash.presize(keys),
      () => ({ kind: 'presize', keys }),
    );
  }
}
