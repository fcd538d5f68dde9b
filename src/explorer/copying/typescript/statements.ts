import {
  type Compound,
  type Expression,
  flattened,
  isCall,
  isVariable,
  type Statement,
  withoutParentheses,
} from '../../parsing/syntax';
import { block } from '../layout';
import { at, INDENT, JS, term } from './code';
import { noteSureReferences } from './declarations';
import { overlap } from './effects';
import { nextPair } from './functions';
import { destructuring } from './list-assignments';
import { loopOver } from './list-operators';
import { INTEGER, isOnly, NATURAL, plain, STRING } from './types';
import type { Writer } from './writer';

const LONGEST_ONE_LINER = 100;

type Kind<Name> = Compound & { readonly kind: Name };

export class StatementWriter {
  constructor(private readonly write: Writer) {}

  statements(nodes: readonly Statement[]): string[] {
    const { port } = this.write;
    noteSureReferences(port, nodes);
    return nodes.flatMap((node) => port.withDeclarations(() => this.statement(node)));
  }

  private statement(node: Statement): string[] {
    const { write } = this;
    switch (node.kind) {
      case 'evaluate':
        return write.statements(node.expression);
      case 'last':
        return ['break;'];
      case 'next':
        return ['continue;'];
      case 'bareBlock':
        return [block('', this.body(node.body), INDENT)];
      case 'if':
        return [this.ifStatement(node)];
      case 'while':
        return [
          this.eachLoop(node) ??
            this.controlled(`while (${write.truth(node.condition).text})`, node, this.body(node.body, 'loop')),
        ];
      case 'for':
        return [this.countingLoop(node) ?? this.forLoop(node)];
      case 'threePartFor':
        return [this.threePartFor(node)];
    }
  }

  private body(nodes: readonly Statement[], loop?: 'loop'): string[] {
    return this.write.port.inScope(() => this.statements(nodes), loop);
  }

  /** What was one line in Perl stays so, if it fits. */
  private controlled(head: string, { trailing }: Compound, body: readonly string[]): string {
    const line = `${head} ${body.join('\n')}`;
    const fits = trailing && body.length === 1 && !line.includes('\n') && line.length <= LONGEST_ONE_LINER;
    return fits ? line : block(head, body, INDENT);
  }

  private ifStatement(node: Kind<'if'>): string {
    const text = this.controlled(`if (${this.write.truth(node.condition).text})`, node, this.body(node.body));
    if (node.otherwise.length === 0) return text;
    const otherwise = this.body(node.otherwise);
    const isElseIf = otherwise.length === 1 && node.otherwise[0].kind === 'if';
    return `${text} ${isElseIf ? `else ${otherwise[0]}` : block('else', otherwise, INDENT)}`;
  }

  /** `while (my ($k, $v) = each %h)` or `while (my $k = each %h)`, in whose body the key is defined. */
  private eachLoop(node: Kind<'while'>): string | undefined {
    const { write } = this;
    const { port } = write;
    const test = isCall(node.condition, 'defined') ? node.condition.operands[0] : node.condition;
    if ((test.kind !== 'assign' && test.kind !== 'listAssign') || test.target.kind !== 'my') return undefined;
    const { target } = test;
    const call = withoutParentheses(test.value);
    if (!isCall(call, 'each') || (test.kind === 'assign') === (test === node.condition)) return undefined;
    if (test.kind === 'assign' && port.known.knows(target.variables[0], 'assigned')) return undefined;

    return port.inScope(() => {
      if (test.kind === 'assign') {
        const next = write.scalar(call).text;
        const key = port.declare(target.variables[0]);
        port.known.add(port.known.slotOf(target.variables[0]), plain(STRING));
        port.used.add('isDefined');
        return block(
          `for (let ${key}: string | undefined; isDefined((${key} = ${next})); )`,
          this.statements(node.body),
          INDENT,
        );
      }
      const [next, positions] = nextPair(write, call.operands[0]);
      const pair = port.newName('pair');
      const unpacking = destructuring(write, target, { ...term(pair, port.known.union(...positions)), positions });
      return block(`for (let ${pair}; (${pair} = ${next}); )`, [...unpacking, ...this.statements(node.body)], INDENT);
    }, 'loop');
  }

  /** `for my $i (0 .. $n)`, if the body changes neither `$i` nor the end. */
  private countingLoop(node: Kind<'for'>): string | undefined {
    const { write } = this;
    const { port } = write;
    const { known, effects } = port;
    const { variable } = node;
    const [range, ...others] = flattened(node.items);
    if (range?.kind !== 'range' || others.length > 0) return undefined;
    if (known.knows(variable, 'assigned') || known.knows(variable, 'listed')) return undefined;

    const from = write.scalar(range.from);
    const [to, end] = effects.watch(() => write.scalar(range.to));
    known.add(known.slotOf(variable), plain(isOnly(from.type, NATURAL) ? NATURAL : INTEGER));
    const [body, { writes }] = effects.watch(() =>
      port.inScope(() => [port.declare(variable), ...this.statements(node.body)], 'loop'),
    );
    const counts =
      isOnly(from.type, INTEGER) && isOnly(to.type, INTEGER) && end.writes.size === 0 && !overlap(writes, end.reads);
    if (!counts) known.learn(variable, 'listed');
    const [name, ...lines] = body;
    return this.controlled(`for (let ${name} = ${from.text}; ${name} <= ${at(JS.sum, to)}; ${name}++)`, node, lines);
  }

  private forLoop(node: Kind<'for'>): string {
    const { known } = this.write.port;
    const [sole, ...others] = flattened(node.items);
    const isOneArray = sole?.kind === 'array' && others.length === 0;
    const loop = isOneArray && isVariable(sole.of) ? sole.of : 'loop';
    const [list, [name, ...body]] = loopOver(this.write, node, loop, (own) => [own, ...this.statements(node.body)]);
    const isAliased = known.knows(node.variable, 'aliased');
    // A loop over one array also reaches what its body pushes, so it takes no copy.
    const items = isAliased && isOneArray ? list.text.slice('[...'.length, -1) : list.text;
    const keyword = known.knows(node.variable, 'assigned') && !isAliased ? 'let' : 'const';
    return this.controlled(`for (${keyword} ${name} of ${items})`, node, body);
  }

  private threePartFor(node: Kind<'threePartFor'>): string {
    const { write } = this;
    const effectOf = (part: Expression): string => {
      if (flattened([part]).length === 0) return '';
      const { effect, text } = write.scalar(part);
      return effect ?? text;
    };
    return write.port.inScope(() => {
      const lines = write.port.withDeclarations(() => {
        const start = write.statements(node.start);
        const isInline = start.length === 1 && start[0].endsWith(';');
        const head = `for (${isInline ? start[0] : ';'} ${write.truth(node.condition).text}; ${effectOf(node.advance)})`;
        return [...(isInline ? [] : start), block(head, this.body(node.body, 'loop'), INDENT)];
      });
      return lines.length === 1 ? lines[0] : block('', lines, INDENT);
    });
  }
}
