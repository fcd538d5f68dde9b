// One pass over one file.
import type { Analysis } from '../../language/analyse/analyse';
import type { Callee } from '../../language/analyse/call-graph';
import { contains } from '../../language/analyse/nodes';
import { NO_PRAGMAS } from '../../language/analyse/pragmas';
import type { Routine, SourceFile } from '../../language/analyse/symbols';
import { ENCODINGS, Kind, mayBe, SCALAR } from '../../language/analyse/types';
import type { Block, Expression, Node, Statement } from '../../language/parse/syntax';
import type { LoadedFile, Loader } from '../load/load';
import { nameOf } from '../load/paths';
import { Gap, type Note, NOTE_KINDS, type NoteCode } from '../notes';
import { builtins, call, comment, perform, string, UNDEFINED } from '../print/build';
import type { Code, Home, Line } from '../print/tree';
import { lowerCall, takesContext } from './calls/calls';
import { isLibraryMethod, lowerMethodCall } from './calls/methods';
import { type Comments, readable } from './comments';
import type {
  Effect,
  FileTop,
  Item,
  Lowering,
  Place,
  Position,
  Result,
  Settings,
  Sink,
  Test,
  Value,
  Want,
} from './context';
import { lowerTest } from './expressions/conditions';
import { encodingsOf } from './expressions/encodings';
import { lowerExpression } from './expressions/expressions';
import { lowerList } from './expressions/lists';
import type { Facts, UnsetUse } from './facts';
import { startFlow } from './flow';
import { inMatchScope, newMatchScope } from './patterns/captures';
import { lowerStatement, lowerStatements } from './statements/blocks';
import { lowerInto } from './statements/expression-statements';
import { discarding } from './statements/sinks';
import { toScalar } from './values';
import type { Classes } from './variables/classes';
import { declareAhead } from './variables/declarations';
import { lowerPlace } from './variables/places';

/** What the passes over all files of a program share. */
export interface Shared {
  readonly program: Analysis;
  readonly loader: Loader;
  readonly facts: Facts;
  readonly classes: Classes;
  readonly settings: Settings;
  readonly homes: ReadonlyMap<SourceFile, Home>;
}

export class FileLowering implements Lowering {
  readonly program: Analysis;
  readonly loader: Loader;
  readonly facts: Facts;
  readonly settings: Settings;
  readonly classes: Classes;
  readonly top: FileTop;
  readonly effects: Effect[] = [];
  readonly worked = new Map<Expression, Result>();
  readonly discard = discarding(this);
  readonly notes = new Map<string, Note>();

  routine: Routine;
  frame: Position['frame'];
  matchScope: Position['matchScope'];
  pragmas = NO_PRAGMAS;
  closure = {};
  jumps: Position['jumps'] = [];
  exit: Position['exit'];
  context: Position['context'];
  perClosure: Position['perClosure'];
  flow = startFlow('none');
  encodings = 0;

  private noteLines: Line[] = [];
  private readersOfMatch?: { count: number; callees: ReadonlySet<Callee> };

  constructor(
    private readonly shared: Shared,
    readonly file: LoadedFile,
    readonly comments: Comments,
  ) {
    ({
      program: this.program,
      loader: this.loader,
      facts: this.facts,
      classes: this.classes,
      settings: this.settings,
    } = shared);
    const { body } = file.program;
    this.top = {
      home: this.homeOf(file),
      loads: new Set(),
      variables: new Map(),
      early: [],
      functions: [],
      methods: new Map(),
      cutMark: { kind: 'blank' },
      isCutPassed: false,
    };
    this.routine = this.program.names.routineAt.get(body)!;
    this.frame = { block: body, isTop: true, before: [], cleanUp: [] };
    this.matchScope = newMatchScope(body);
  }

  homeOf(file: SourceFile): Home {
    return this.shared.homes.get(file)!;
  }

  within<T>(changes: Partial<Position>, lower: () => T): T {
    const outer = Object.fromEntries(Object.keys(changes).map((key) => [key, this[key as keyof Position]]));
    Object.assign(this, changes);
    try {
      return lower();
    } finally {
      Object.assign(this, outer);
    }
  }

  note(code: NoteCode, node: Node, message: string): void {
    const { path, source: text, lines } = this.file;
    const line = lines.lineOf(node.start);
    const key = `${line} ${code} ${message}`;
    if (this.notes.has(key)) return;
    const lineEnd = text.indexOf('\n', node.start);
    const source = readable(
      text.slice(text.lastIndexOf('\n', node.start - 1) + 1, lineEnd < 0 ? undefined : lineEnd),
    ).trim();
    const { severity, advice } = NOTE_KINDS[code];
    this.notes.set(key, { code, severity, path, line, source, message, advice });
    this.noteLines.push(
      comment(` ${severity.toUpperCase()} ${code} (${nameOf(path)}:${line}): ${message}`),
      comment(` ${advice}`),
    );
  }

  takeNoteLines(): Line[] {
    return this.noteLines.splice(0);
  }

  returnNoteLines(lines: Line[]): void {
    this.noteLines.unshift(...lines);
  }

  seeingCallersMatch(): ReadonlySet<Callee> {
    const readers = this.facts.readingCallersMatch;
    if (this.readersOfMatch?.count !== readers.size)
      this.readersOfMatch = { count: readers.size, callees: this.program.graph.reaching(readers) };
    return this.readersOfMatch.callees;
  }

  hasUnknownModules(): boolean {
    return [...this.notes.values()].some(({ code }) => code === 'unknown-module');
  }

  /** Marks a construct that cannot be translated. The variables that it declares must still exist. */
  private mark(error: unknown, node: Node): Code {
    if (!(error instanceof Gap)) throw error;
    this.note(error.code, node, error.message);
    const declare = (inner: Node): boolean => inner.kind === 'declaration' && Boolean(declareAhead(this, inner));
    if (node.kind !== 'statements' && node.kind !== 'foreach' && node.kind !== 'for')
      contains(node, declare, ({ kind }) => kind === 'statements');
    this.effects.push({ kind: 'outside' });
    return call(
      builtins('notPorted'),
      string(`${error.code} at ${nameOf(this.file.path)} line ${this.file.lines.lineOf(node.start)}`),
    );
  }

  evaluate(node: Expression, want: Want, use?: UnsetUse): Result {
    const known = this.worked.get(node);
    if (known) return known;
    const outer = this.encodings;
    this.encodings = 0;
    let result: Result;
    try {
      result = lowerExpression(this, node, want, use);
    } catch (error) {
      result = { code: this.mark(error, node), type: SCALAR };
    }
    if (this.facts.traits.has('has text')) result = this.withEncodings(node, result);
    this.encodings |= outer;
    return result;
  }

  /** A string that is put together has the encodings of all that went into it. */
  private withEncodings(node: Expression, result: Result): Result {
    const isComputed = ['interpolation', 'binary', 'builtin', 'substitution', 'transliteration', 'call'].includes(
      node.kind,
    );
    const made = isComputed ? this.encodings & ENCODINGS : 0;
    const mark = <T extends Item>(item: T): T => {
      if (item.pairs) return item;
      const type = mayBe(item.type, Kind.string) ? { kinds: item.type.kinds | made } : item.type;
      this.encodings |= mayBe(type, Kind.string | Kind.anything) ? encodingsOf(this, type) : 0;
      return { ...item, type };
    };
    this.encodings = 0;
    return Array.isArray(result) ? result.map(mark) : mark(result);
  }

  scalar(node: Expression, use?: UnsetUse): Value {
    return toScalar(this.evaluate(node, 'scalar', use));
  }

  list(nodes: readonly Expression[]): Item[] {
    const [only] = nodes;
    const known = nodes.length === 1 && this.worked.get(only);
    return known ? [known].flat() : lowerList(this, nodes);
  }

  test(node: Expression): Test {
    try {
      return lowerTest(this, node);
    } catch (error) {
      return { code: this.mark(error, node), isBoolean: false, whenTrue: this.flow, whenFalse: this.flow };
    }
  }

  place(node: Expression): Place {
    return lowerPlace(this, node);
  }

  inCallersContext(node: Expression, context: Code): Code | undefined {
    try {
      if (node.kind === 'methodCall' && !isLibraryMethod(this, node))
        return toScalar(lowerMethodCall(this, node, context)).code;
      return node.kind === 'call' && takesContext(this, node)
        ? toScalar(lowerCall(this, node, context)).code
        : undefined;
    } catch (error) {
      return this.mark(error, node);
    }
  }

  private orMarked(node: Node, sink: Sink, lower: () => Line[]): Line[] {
    const { flow } = this;
    try {
      return lower();
    } catch (error) {
      this.flow = flow;
      const code = this.mark(error, node);
      return sink.want === 'void'
        ? perform(code)
        : [...perform(code), ...sink.takeValue({ code: UNDEFINED, type: { kinds: Kind.undefined } })];
    }
  }

  into(node: Expression, sink: Sink): Line[] {
    return this.orMarked(node, sink, () => lowerInto(this, node, sink));
  }

  statement(statement: Statement, sink: Sink): Line[] {
    this.encodings = 0;
    const pragmas = this.program.names.pragmasAt.get(statement) ?? this.pragmas;
    return this.within({ pragmas }, () => this.orMarked(statement, sink, () => lowerStatement(this, statement, sink)));
  }

  block(block: Block, sink: Sink): Line[] {
    return inMatchScope(this, block, () => this.statements(block, sink));
  }

  statements(block: Block, sink: Sink): Line[] {
    return lowerStatements(this, block, sink);
  }
}
