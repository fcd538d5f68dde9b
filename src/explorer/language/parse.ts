import { formatCount, LIMITS } from '../limits';
import { ExpressionParser } from './expressions';
import { Scanner } from './scanner';
import { Scope } from './scope';
import type { Action, Control, Expression, Program, ScalarExpression, Span, Statement, Variable } from './syntax';

/** The `use` lines that change nothing here, so that a pasted script can keep them. */
const HARMLESS_USE = /(?:strict|warnings|utf8|feature|Hash::SafeKeys|v?5\.[\d._]+)(?![\w:])/y;
const IMPLIES_STRICT = /^(strict|v?5\.0?(1[2-9]|[2-9]\d))/;

/** Reads a script in the explorer's subset of Perl. Throws a `ScriptError` for anything else. */
export function parse(source: string): Program {
  return new StatementParser(source).program();
}

class StatementParser {
  private readonly scanner: Scanner;
  private readonly scope: Scope;
  private readonly expressions: ExpressionParser;
  private loopDepth = 0;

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
    scope.checkAllHaveValues();
    return { source: scanner.source, statements, variables: scope.variables };
  }

  private statements(): Statement[] {
    const { scanner } = this;
    const statements: Statement[] = [];
    while (scanner.token !== '' && scanner.token !== '}') {
      if (scanner.accept('use')) this.skipUse();
      else if (!scanner.accept(';')) statements.push(this.compound() ?? this.simple());
    }
    return statements;
  }

  private skipUse(): void {
    const { scanner } = this;
    const name = scanner.take(HARMLESS_USE) ?? scanner.failUnsupported('This module');
    if (IMPLIES_STRICT.test(name)) this.scope.strict = true;
    this.expressions.list();
    this.endStatement();
  }

  private endStatement(): void {
    if (this.scanner.token !== '' && this.scanner.token !== '}') this.scanner.expect(';');
  }

  private spanFrom(start: number): Span {
    return { start, end: this.scanner.offset };
  }

  // Statements with a block

  private compound(): Statement | undefined {
    const start = this.scanner.next;
    const keyword = this.scanner.accept('if', 'unless', 'while', 'for', 'foreach');
    if (!keyword) return undefined;
    return this.scope.inBlock(() => {
      if (keyword === 'if' || keyword === 'unless') return this.ifBlock(keyword, start);
      if (keyword !== 'while') return this.forBlock(start);
      const control = this.inParentheses(() => this.whileCondition());
      return { ...control, span: this.spanFrom(start), body: this.loopBody(), trailing: false };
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
    const { scanner, scope, expressions } = this;
    scanner.accept('my');
    const nameStart = scanner.next;
    const named: Variable | undefined = scanner.accept('$') && {
      sigil: '$',
      name: expressions.name(nameStart),
      origin: 'loop',
    };
    const items = this.inParentheses(() => expressions.loopList());
    const span = this.spanFrom(start);
    if (named) scope.declare(named, nameStart);
    const body = this.loopBody();
    return { kind: 'for', variable: named ?? scope.bindTopic(span.end), items, span, body, trailing: false };
  }

  private loopBody(): Statement[] {
    this.loopDepth++;
    const body = this.block();
    this.loopDepth--;
    return body;
  }

  private block(): Statement[] {
    this.scanner.expect('{');
    const body = this.scope.inBlock(() => this.statements());
    this.scanner.expect('}');
    return body;
  }

  private inParentheses<Node>(rule: () => Node): Node {
    this.scanner.expect('(');
    const node = rule();
    this.scanner.expect(')');
    return node;
  }

  private condition(keyword: 'if' | 'unless'): ScalarExpression {
    const operand = this.expressions.scalar();
    return keyword === 'if' ? operand : { kind: 'not', operand };
  }

  private whileCondition(): Control {
    const start = this.scanner.next;
    const test = this.assignmentOrExpression();
    if (test.kind === 'setScalar' && test.value.kind === 'each') {
      const { declares, variable, value } = test;
      return { kind: 'whileEach', declares, variables: [variable], context: 'scalar', hash: value.hash };
    }
    if (test.kind === 'setScalars' && test.items[0].kind === 'each') {
      const { declares, variables } = test;
      return { kind: 'whileEach', declares, variables, context: 'list', hash: test.items[0].hash };
    }
    if (test.kind === 'evaluate' && test.expression.kind !== 'each') {
      return { kind: 'while', condition: this.expressions.asScalar(test.expression, start) };
    }
    return this.scanner.fail('Write "while (my ($k, $v) = each %h)", "while (my $k = each %h)", or a test.', start);
  }

  // Statements without one

  private simple(): Statement {
    const { scanner } = this;
    const start = scanner.next;
    const declares = scanner.token === 'my';
    const action = this.action();
    const control = this.modifier(start);
    const span = this.spanFrom(start);
    this.endStatement();

    if (!control) return { ...action, span };
    if (declares || (control.kind === 'whileEach' && control.declares)) {
      scanner.fail('"my" does not go with a trailing if, for or while. Declare the variable first.', start);
    }
    if ((action.kind === 'last' || action.kind === 'next') && control.kind !== 'if') {
      scanner.fail(`"${action.kind}" takes a trailing if or unless, but no loop.`, start);
    }
    return { ...control, span, body: [{ ...action, span }], trailing: true };
  }

  private modifier(statementStart: number): Control | undefined {
    const keyword = this.scanner.accept('if', 'unless', 'while', 'for', 'foreach');
    if (!keyword) return undefined;
    if (keyword === 'while') return this.whileCondition();
    if (keyword === 'if' || keyword === 'unless') {
      return { kind: 'if', condition: this.condition(keyword), otherwise: [] };
    }
    return { kind: 'for', variable: this.scope.bindTopic(statementStart), items: this.expressions.loopList() };
  }

  private action(): Action {
    const { scanner, expressions } = this;
    const start = scanner.next;
    const keyword = scanner.accept('print', 'say', 'undef', 'last', 'next');
    switch (keyword) {
      case 'print':
      case 'say': {
        const items = expressions.arguments();
        return {
          kind: 'print',
          items: items.length > 0 ? items : [this.scope.topic(start)],
          newline: keyword === 'say',
        };
      }
      case 'undef':
        return { kind: 'undef', hash: expressions.hashArgument() };
      case 'last':
      case 'next':
        if (this.loopDepth === 0) scanner.fail(`"${keyword}" belongs in the block of a loop.`, start);
        return { kind: keyword };
      case undefined:
        return this.assignmentOrExpression();
    }
  }

  private assignmentOrExpression(): Action {
    const { scanner } = this;
    if (scanner.accept('my')) return this.declaration();
    const start = scanner.next;
    const expression = this.expressions.expression();
    return scanner.accept('=') ? this.assignment(expression, start) : { kind: 'evaluate', expression };
  }

  private declaration(): Action {
    const { scanner, scope } = this;
    const start = scanner.next;
    const isList = scanner.token === '(';
    const variables = isList ? this.inParentheses(() => this.newVariables()) : [this.newVariable()];
    let action: Action = { kind: 'declare', variables };
    if (scanner.accept('=')) {
      action = isList ? this.listAssignment(variables, true, start) : this.variableAssignment(variables[0], true);
    }
    // Only now, since the right side of `my $x = $x` means the outer one.
    for (const variable of variables) scope.declare(variable, start);
    return action;
  }

  private newVariables(): Variable[] {
    const variables = [this.newVariable()];
    while (this.scanner.accept(',')) variables.push(this.newVariable());
    return variables;
  }

  private newVariable(): Variable {
    const start = this.scanner.next;
    const sigil = this.scanner.accept('%', '$', '@') ?? this.scanner.failExpecting('a variable such as %h');
    return { sigil, name: this.expressions.name(start), origin: 'my' };
  }

  private assignment(target: Expression, start: number): Action {
    const { expressions } = this;
    const assigned = (variable: Variable): Variable => {
      this.scope.noteAssignment(variable, start);
      return variable;
    };
    if ('hash' in target) assigned(target.hash);
    switch (target.kind) {
      case 'variable':
        return this.variableAssignment(assigned(target.variable), false);
      case 'array':
        return this.variableAssignment(assigned(target.array), false);
      case 'hash':
        return this.variableAssignment(target.hash, false);
      case 'element':
        return { kind: 'store', element: target, value: expressions.scalar() };
      case 'slice':
        return { kind: 'storeSlice', slice: target, items: [expressions.expression()] };
      case 'keys':
        return { kind: 'presize', hash: target.hash, size: expressions.scalar() };
      case 'list': {
        const variables = target.items.map((item) => (item.kind === 'variable' ? assigned(item.variable) : undefined));
        return this.listAssignment(variables, false, start);
      }
      default:
        return this.scanner.failUnsupported('Assigning to this', start);
    }
  }

  private variableAssignment(variable: Variable, declares: boolean): Action {
    if (variable.sigil === '$') return { kind: 'setScalar', declares, variable, value: this.expressions.scalar() };
    const kind = variable.sigil === '%' ? 'setHash' : 'setArray';
    return { kind, declares, variable, items: [this.expressions.expression()] };
  }

  private listAssignment(variables: (Variable | undefined)[], declares: boolean, start: number): Action {
    if (variables.length === 0 || !variables.every((variable): variable is Variable => variable?.sigil === '$')) {
      return this.scanner.fail('A list to assign to holds only scalar variables, as in ($k, $v).', start);
    }
    return { kind: 'setScalars', declares, variables, items: [this.expressions.expression()] };
  }
}
