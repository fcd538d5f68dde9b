import {
  type Compound,
  type Expression,
  flattened,
  type List,
  nodesIn,
  type Span,
  type Statement,
  type Variable,
} from '../parsing/syntax';
import { itemPlace } from './arrays';
import { Evaluator } from './evaluate';
import type { Machine } from './machine';
import { arrayOf } from './storage';
import type { Place, Value } from './values';

type Jump = 'last' | 'next' | undefined;

/** Yields after each step, and returns how the statements were left. */
type Execution = Generator<void, Jump>;

/**
 * Runs statements a step at a time. A step is a statement without a block, or the head of one with a block.
 * A link names a step by its number, so what counts as a step must never change.
 */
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
        const execution = this.inBlock(this.runCompound(statement));
        // What the condition of an `if` has matched outlasts the statement.
        const jump = yield* statement.kind === 'if' ? execution : this.withOwnMatches(execution);
        if (jump) return jump;
      } else if (statement.kind === 'evaluate') {
        yield this.evaluator.discard(statement.expression);
      } else {
        yield this.machine.remark({ kind: statement.kind });
        return statement.kind;
      }
    }
    return undefined;
  }

  private *inBlock(execution: Execution): Execution {
    this.machine.variables.enterBlock();
    const jump = yield* execution;
    this.machine.variables.leaveBlock();
    return jump;
  }

  private *withOwnMatches(execution: Execution): Execution {
    const { matches } = this.machine;
    const outer = matches.last;
    const jump = yield* execution;
    matches.last = outer;
    return jump;
  }

  private *runCompound(statement: Compound): Execution {
    switch (statement.kind) {
      case 'bareBlock':
        yield this.machine.remark({ kind: 'block' });
        return yield* this.run(statement.body);
      case 'if': {
        const outcome = this.test(statement.condition);
        // `delete $h{k} if ...` is one step.
        if (!outcome || !statement.trailing) yield;
        const branch = this.run(outcome ? statement.body : statement.otherwise);
        const isBlock = !statement.trailing && (outcome || !statement.hasElsif);
        return yield* isBlock ? this.withOwnMatches(branch) : branch;
      }
      case 'for':
        return yield* this.runFor(statement.variable, statement.items, statement.body);
      case 'while':
        while ((yield* this.inBlock(this.turn(statement, statement.condition))) !== 'last');
        return undefined;
      case 'threePartFor':
        yield this.evaluator.discard(statement.start);
        while ((yield* this.inBlock(this.turn(statement, statement.condition))) !== 'last') {
          this.span = statement.span;
          yield this.evaluator.discard(statement.advance);
        }
        return undefined;
    }
  }

  private *turn({ kind, span, body }: Compound, condition: Expression): Execution {
    this.span = span;
    const goesOn = this.test(condition);
    yield;
    if (!goesOn) return 'last';
    // In other loops, `$1` lasts from one turn to the next.
    const isBlock = kind === 'threePartFor' || nodesIn(condition).some((node) => node.kind === 'my');
    return yield* isBlock ? this.withOwnMatches(this.run(body)) : this.run(body);
  }

  private *runFor(variable: Variable, items: List, body: readonly Statement[]): Execution {
    const { machine, evaluator } = this;
    const [first, ...others] = flattened(items);
    const array = first?.kind === 'array' && others.length === 0 ? arrayOf(evaluator, first) : undefined;
    const places = array ? [] : evaluator.places(items, 'making');
    yield machine.remark({ kind: 'loop', items: array ? [...array] : places.map(({ value }) => value) });
    for (const place of array ? this.liveItems(array) : places) {
      machine.variables.places.set(variable, place);
      machine.work(1);
      if ((yield* this.inBlock(this.run(body))) === 'last') break;
    }
    machine.variables.places.delete(variable);
    return undefined;
  }

  /** A loop over one array also reaches what its body pushes. */
  private *liveItems(array: Value[]): Generator<Place> {
    for (let index = 0; index < array.length; index++) yield itemPlace(this.machine, array, index);
  }

  private test(condition: Expression): boolean {
    const outcome = this.evaluator.truth(condition);
    this.machine.remark({ kind: 'test', outcome });
    return outcome;
  }
}
