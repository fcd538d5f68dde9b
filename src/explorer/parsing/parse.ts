import { formatCount, LIMITS } from '../limits';
import { ExpressionParser } from './expressions';
import { REFUSALS } from './refusals';
import { NAME, Scanner } from './scanner';
import { Scope } from './scope';
import {
  type Action,
  call,
  type Control,
  type Expression,
  isCall,
  literal,
  nodesIn,
  type Program,
  type Span,
  type Statement,
  type Variable,
  withoutParentheses,
} from './syntax';

/** The `use` lines that a pasted script can keep. */
const KNOWN_USE = /(?:strict|warnings|utf8|feature|Hash::SafeKeys|v?5\.[\d._]+)(?![\w:])/y;

const KEYWORDS = ['if', 'unless', 'while', 'until', 'for', 'foreach'] as const;

const NOTHING: Expression = { kind: 'list', items: [] };

/** Reads a script in the explorer's subset of Perl. Throws a `ScriptError` for anything else. */
export function parse(source: string): Program {
  return new StatementParser(source).program();
}

class StatementParser {
  private readonly scanner: Scanner;
  private readonly scope: Scope;
  private readonly expressions: ExpressionParser;
  private inLoop = false;

  constructor(source: string) {
    this.scanner = new Scanner(source);
    this.scope = new Scope(this.scanner);
    this.expressions = new ExpressionParser(this.scanner, this.scope);
  }

  program(): Program {
    const { scanner, scope } = this;
    if (scanner.source.length > LIMITS.sourceLength) {
      scanner.fail(`A script has at most ${formatCount(LIMITS.sourceLength)} characters.`, LIMITS.sourceLength);
    }
    const statements = this.statements();
    if (scanner.token !== '') scanner.failExpecting('a statement');
    return { source: scanner.source, statements, variables: scope.finish(), strict: scope.strict };
  }

  private statements(): Statement[] {
    const { scanner } = this;
    const statements: Statement[] = [];
    while (scanner.token !== '' && scanner.token !== '}') {
      if (scanner.accept('use')) this.use();
      else if (scanner.take(/no\s+warnings\b/y)) this.endOfUse();
      else if (!scanner.accept(';')) statements.push(this.compound() ?? this.simple());
    }
    return statements;
  }

  private use(): void {
    const { scanner, scope } = this;
    const start = scanner.next;
    const name = scanner.take(KNOWN_USE) ?? scanner.refuse(REFUSALS.module);
    this.endOfUse();
    const line = scanner.source.slice(start, scanner.offset);
    const release = Number(/^(?:v?|feature\W+:)5\.0?(\d\d)/.exec(line)?.[1]);
    if (name === 'strict' || (name !== 'feature' && release >= 12)) scope.strict = true;
    if (release >= 24 || line.includes('postderef_qq')) scope.interpolatesPostfix = true;
  }

  private endOfUse(): void {
    this.expressions.list();
    this.endStatement();
  }

  private endStatement(): void {
    if (this.scanner.token !== '' && this.scanner.token !== '}') this.scanner.expect(';');
    this.scope.endStatement();
  }

  private spanFrom(start: number): Span {
    return { start, end: this.scanner.offset };
  }

  // Statements with a block

  private compound(): Statement | undefined {
    const { scanner } = this;
    const start = scanner.next;
    if (scanner.token === '{') {
      return { kind: 'bareBlock', span: { start, end: start + 1 }, body: this.block(false), trailing: false };
    }
    const keyword = scanner.accept(...KEYWORDS);
    if (!keyword) return undefined;
    return this.scope.inBlock(() => {
      if (keyword === 'if' || keyword === 'unless') return this.ifBlock(keyword, start);
      if (keyword === 'for' || keyword === 'foreach') return this.forBlock(start);
      const condition = this.inParentheses(() => (scanner.token === ')' ? literal(1) : this.condition(keyword)));
      return { kind: 'while', condition, span: this.spanFrom(start), body: this.block(true), trailing: false };
    });
  }

  private ifBlock(keyword: 'if' | 'unless', start: number): Statement {
    const { scanner } = this;
    const condition = this.inParentheses(() => this.condition(keyword));
    const span = this.spanFrom(start);
    const body = this.block();
    const elsifStart = scanner.next;
    let otherwise: Statement[] = [];
    if (scanner.accept('elsif')) otherwise = [scanner.nested(() => this.ifBlock('if', elsifStart))];
    else if (scanner.accept('else')) otherwise = this.block();
    return { kind: 'if', condition, span, body, otherwise, trailing: false };
  }

  private forBlock(start: number): Statement {
    const { scanner, scope } = this;
    if (scanner.accept('my') && scanner.token === '(') {
      scanner.refuse(['A for loop with two variables', 'use while (my ($k, $v) = each %h)']);
    }
    const name = scanner.accept('$') && (scanner.takeAdjacent(NAME) ?? scanner.failExpecting("the variable's name"));
    scanner.expect('(');
    const items = this.expressions.list();
    if (name === undefined && scanner.token === ';') return this.threePartFor({ kind: 'list', items }, start);
    scanner.expect(')');
    const span = this.spanFrom(start);
    const named: Variable[] = name === undefined || name === '_' ? [] : [{ sigil: '$', name, origin: 'loop' }];
    const body = scope.inBlock(() => this.block(true), ...named);
    return { kind: 'for', variable: named[0] ?? scope.bindTopic(span.end), items, span, body, trailing: false };
  }

  private threePartFor(first: Expression, start: number): Statement {
    const { scanner } = this;
    this.endStatement();
    const condition = scanner.token === ';' ? literal(1) : this.condition('while');
    this.endStatement();
    const advance = scanner.token === ')' ? NOTHING : this.expressions.expression();
    scanner.expect(')');
    const head = { start: withoutParentheses(first), condition, advance, span: this.spanFrom(start) };
    return { kind: 'threePartFor', ...head, body: this.block(true), trailing: false };
  }

  private block(inLoop = this.inLoop): Statement[] {
    const outside = this.inLoop;
    this.inLoop = inLoop;
    const body = this.scanner.between('{', '}', () => this.scope.inBlock(() => this.statements()));
    this.inLoop = outside;
    return body;
  }

  private inParentheses(rule: () => Expression): Expression {
    const condition = this.scanner.between('(', ')', rule);
    this.scope.endStatement();
    return condition;
  }

  private condition(keyword: 'if' | 'unless' | 'while' | 'until'): Expression {
    const start = this.scanner.next;
    const test = withoutParentheses(this.expressions.expression());
    if (keyword === 'unless' || keyword === 'until') return { kind: 'not', operand: test };
    if (keyword === 'if') return test;
    // Perl asks whether the key is defined, so that "0" does not end the loop. A bare `each` sets `$_`.
    if (isCall(test, 'each')) return call('defined', { kind: 'assign', target: this.scope.topic(start), value: test });
    return test.kind === 'assign' && isCall(test.value, 'each') ? call('defined', test) : test;
  }

  // Statements without one

  private simple(): Statement {
    const { scanner } = this;
    const start = scanner.next;
    const [action, guard] = this.action();
    const control = guard ?? this.modifier(start);
    const span = this.spanFrom(start);
    this.endStatement();

    if (!control) return { ...action, span };
    if (!guard && declaresOutsideBlocks([action, control])) {
      scanner.refuse(['"my" with a trailing if, for or while', 'declare the variable first'], start);
    }
    if (action.kind !== 'evaluate' && control.kind !== 'if') {
      scanner.fail(`"${action.kind}" takes a trailing if or unless, but no loop.`, start);
    }
    return { ...control, span, body: [{ ...action, span }], trailing: true };
  }

  /** `TEST or next` comes back as `next` with the guard `unless TEST`. */
  private action(): [action: Action, guard?: Control] {
    const jump = this.jump();
    if (jump) return [jump];
    const expression = this.expressions.expression();
    const operator = this.scanner.accept('or', '||', 'and', '&&');
    if (!operator) return [{ kind: 'evaluate', expression }];
    const condition: Expression =
      operator === 'and' || operator === '&&' ? expression : { kind: 'not', operand: expression };
    return [this.jump()!, { kind: 'if', condition, otherwise: [] }];
  }

  private jump(): Action | undefined {
    const { scanner } = this;
    const start = scanner.next;
    const kind = scanner.accept('last', 'next');
    if (kind && !this.inLoop) scanner.fail(`"${kind}" belongs in the block of a for or while loop.`, start);
    if (kind && scanner.peek(/[A-Z]/y)) scanner.refuse(REFUSALS.label);
    return kind && { kind };
  }

  private modifier(statementStart: number): Control | undefined {
    const keyword = this.scanner.accept(...KEYWORDS);
    switch (keyword) {
      case 'if':
      case 'unless':
        return { kind: 'if', condition: this.condition(keyword), otherwise: [] };
      case 'while':
      case 'until':
        return { kind: 'while', condition: this.condition(keyword) };
      case 'for':
      case 'foreach':
        return { kind: 'for', variable: this.scope.bindTopic(statementStart), items: this.expressions.list() };
      case undefined:
        return undefined;
    }
  }
}

/** Whether there is a `my` in `tree`, other than in the block of a `map`, `grep` or `sort`. */
function declaresOutsideBlocks(tree: unknown): boolean {
  const nodes = nodesIn(tree);
  const blocks = nodes.map((node) => ('block' in node ? node.block : node.kind === 'sort' && node.comparison));
  const inBlocks = new Set(nodesIn(blocks));
  return nodes.some((node) => node.kind === 'my' && !inBlocks.has(node));
}
