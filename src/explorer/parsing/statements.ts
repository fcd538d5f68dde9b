import type * as Perl from '../../language/parse/syntax';
import type { Converter } from './converter';
import { checkUse } from './pragmas';
import { refusalOfWord, REFUSALS } from './refusals';
import {
  type Action,
  call,
  type Control,
  type Expression,
  isCall,
  literal,
  nodesIn,
  type Span,
  type Statement,
  type Variable,
  withoutParentheses,
} from './syntax';

type Modifiable = Perl.If | Perl.While | Perl.Foreach;

const NOTHING: Expression = { kind: 'list', items: [] };

export class StatementConverter {
  private inLoop = false;

  constructor(private readonly converter: Converter) {}

  statements(block: Perl.Block): Statement[] {
    return block.statements.flatMap((node) => this.statement(node) ?? []);
  }

  private statement(node: Perl.Statement): Statement | undefined {
    const { converter } = this;
    const { start } = node;
    if (node.label !== undefined) converter.refuse(REFUSALS.label, start);
    if ('continueBlock' in node && node.continueBlock) {
      converter.refuse(['A continue block', 'use for (...; ...; ...)'], node.continueBlock.start);
    }
    switch (node.kind) {
      case 'use':
        checkUse(converter, node);
        return undefined;
      case 'expression':
        return this.simple(node);
      case 'block':
        return {
          kind: 'bareBlock',
          span: { start, end: start + 1 },
          body: this.block(node.body, false),
          trailing: false,
        };
      case 'for':
        return converter.scope.inBlock(() => this.threePartFor(node));
      case 'if':
      case 'while':
      case 'foreach':
        if (node.isModifier) return this.modified(node);
        return converter.scope.inBlock(() => {
          if (node.kind === 'if') return this.ifBlock(node, 0);
          return node.kind === 'while' ? this.whileBlock(node) : this.forBlock(node);
        });
      case 'subDeclaration':
        return converter.refuse(refusalOfWord('sub'), start);
      case 'phase':
        return converter.refuse([`A ${node.phase} block`, 'write its statements by themselves'], start);
      case 'unmodelled':
        return converter.refuse([`"${node.construct}"`, 'use if, for and printf'], start);
      default:
        return converter.refuse(refusalOfWord(node.kind), start);
    }
  }

  // Statements with a block

  private ifBlock(node: Perl.If, index: number): Statement {
    const { converter } = this;
    const branch = node.branches[index];
    const condition = this.condition(branch.condition, branch.isNegated);
    converter.scope.endStatement();
    const body = this.block(branch.body);
    let otherwise: Statement[] = [];
    const hasElsif = index + 1 < node.branches.length;
    if (hasElsif) otherwise = [converter.nested(branch.body.end, () => this.ifBlock(node, index + 1))];
    else if (node.otherwise) otherwise = this.block(node.otherwise);
    return { kind: 'if', condition, span: branch.head!, body, otherwise, hasElsif, trailing: false };
  }

  private whileBlock(node: Perl.While): Statement {
    const condition = this.loopCondition(node.condition, node.isNegated);
    this.converter.scope.endStatement();
    return { kind: 'while', condition, span: node.head!, body: this.block(node.body, true), trailing: false };
  }

  private forBlock({ variable, list, head, body: block }: Perl.Foreach): Statement {
    const { converter } = this;
    if (variable?.kind === 'declaration' && variable.isParenthesized) {
      const refusal = ['A for loop with two variables', 'use while (my ($k, $v) = each %h)'] as const;
      converter.refuse(refusal, variable.start);
    }
    const written = variable?.kind === 'declaration' ? variable.variables[0] : variable;
    if (written && (written.sigil !== '$' || !/^[\p{L}_][^:]*$/u.test(written.name))) {
      converter.fail('A for loop takes a variable such as $key.', written.start);
    }
    const items = converter.list(list.kind === 'list' ? list.items : [list]);
    const named: Variable[] =
      written && written.name !== '_' ? [{ sigil: '$', name: written.name, origin: 'loop' }] : [];
    const body = converter.scope.inBlock(() => this.block(block, true), ...named);
    const bound = named[0] ?? converter.scope.bindTopic(block.start);
    return { kind: 'for', variable: bound, items, span: head!, body, trailing: false };
  }

  private threePartFor(node: Perl.For): Statement {
    const { converter } = this;
    const start = withoutParentheses({ kind: 'list', items: converter.items(node.initial) });
    converter.scope.endStatement();
    const condition = this.loopCondition(node.condition, false);
    converter.scope.endStatement();
    const advance = node.step ? converter.expression(node.step) : NOTHING;
    const body = this.block(node.body, true);
    return { kind: 'threePartFor', start, condition, advance, span: node.head!, body, trailing: false };
  }

  private block(block: Perl.Block, inLoop = this.inLoop): Statement[] {
    const { converter } = this;
    const outside = this.inLoop;
    this.inLoop = inLoop;
    const body = converter.nested(block.start, () => converter.scope.inBlock(() => this.statements(block)));
    this.inLoop = outside;
    return body;
  }

  private condition(node: Perl.Expression, isNegated: boolean): Expression {
    const test = withoutParentheses(this.converter.expression(node));
    return isNegated ? { kind: 'not', operand: test } : test;
  }

  private loopCondition(node: Perl.Expression | undefined, isNegated: boolean): Expression {
    if (node === undefined) return literal(1);
    const test = this.condition(node, isNegated);
    // Perl asks whether the key is defined, so that "0" does not end the loop. A bare `each` sets `$_`.
    if (isCall(test, 'each')) {
      return call('defined', { kind: 'assign', target: this.converter.scope.topic(node.start), value: test });
    }
    return test.kind === 'assign' && isCall(test.value, 'each') ? call('defined', test) : test;
  }

  // Statements without one

  /** `TEST or next` becomes `next unless TEST`. */
  private simple({ expression, start }: Perl.ExpressionStatement): Statement {
    const span: Span = { start, end: expression.end };
    const tests: Expression[] = [];
    let last = expression;
    while (last.kind === 'logical' && last.operator !== '//' && endsInJump(last)) {
      const test = this.converter.expression(last.left);
      tests.push(last.operator === '&&' ? test : { kind: 'not', operand: test });
      last = last.right;
    }
    const action = { ...this.action(last), span };
    this.converter.scope.endStatement();
    if (tests.length === 0) return action;
    const condition = tests.reduce((left, right) => ({ kind: 'logical', operator: '&&', left, right }));
    return { kind: 'if', condition, otherwise: [], span, body: [action], trailing: true };
  }

  private modified(node: Modifiable): Statement {
    const { converter } = this;
    const { start } = node;
    const [inner] = (node.kind === 'if' ? node.branches[0] : node).body.statements;
    const action = this.action((inner as Perl.ExpressionStatement).expression);
    const control = this.modifier(node);
    converter.scope.endStatement();
    if (declaresOutsideBlocks([action, control])) {
      converter.refuse(['"my" with a trailing if, for or while', 'declare the variable first'], start);
    }
    if (action.kind !== 'evaluate' && control.kind !== 'if') {
      converter.fail(`"${action.kind}" takes a trailing if or unless, but no loop.`, start);
    }
    const { end } = node.kind === 'foreach' ? node.list : (node.kind === 'if' ? node.branches[0] : node).condition!;
    const span = { start, end };
    return { ...control, span, body: [{ ...action, span }], trailing: true };
  }

  private action(node: Perl.Expression): Action {
    const { converter } = this;
    if (node.kind !== 'last' && node.kind !== 'next')
      return { kind: 'evaluate', expression: converter.expression(node) };
    if (!this.inLoop) converter.fail(`"${node.kind}" belongs in the block of a for or while loop.`, node.start);
    if (node.label !== undefined) converter.refuse(REFUSALS.label, converter.tokenAfter(node.start + node.kind.length));
    return { kind: node.kind };
  }

  private modifier(node: Modifiable): Control {
    const { converter } = this;
    switch (node.kind) {
      case 'if':
        return {
          kind: 'if',
          condition: this.condition(node.branches[0].condition, node.branches[0].isNegated),
          otherwise: [],
        };
      case 'while':
        return { kind: 'while', condition: this.loopCondition(node.condition, node.isNegated) };
      case 'foreach':
        return { kind: 'for', variable: converter.scope.bindTopic(node.start), items: converter.items(node.list) };
    }
  }
}

function endsInJump(node: Perl.Expression): boolean {
  return node.kind === 'logical' ? endsInJump(node.right) : node.kind === 'last' || node.kind === 'next';
}

/** Whether there is a `my` in `tree`, other than in the block of a `map`, `grep` or `sort`. */
function declaresOutsideBlocks(tree: unknown): boolean {
  const nodes = nodesIn(tree);
  const blocks = nodes.map((node) => ('block' in node ? node.block : node.kind === 'sort' && node.comparison));
  const inBlocks = new Set(nodesIn(blocks));
  return nodes.some((node) => node.kind === 'my' && !inBlocks.has(node));
}
