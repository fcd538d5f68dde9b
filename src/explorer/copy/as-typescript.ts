import type { PerlRuntime } from '../..';
import {
  type Action,
  type Compound,
  containsNode,
  type EachLoop,
  type Expression,
  isOneOf,
  isSingleValue,
  type List,
  type Program,
  type Statement,
  type Variable,
} from '../language/syntax';
import { statementsToCopy } from './closing-print';
import { block } from './indent';
import { ExpressionWriter, literal } from './typescript-expressions';

const INDENT = '  ';

const IMPORTABLE = ['cmp', 'isDefined', 'isTrue', 'sort', 'toPerlNumber', 'toPerlString'];

/** What a port defines for itself, if it needs it. */
const HELPERS: Readonly<Record<string, string>> = {
  pairs: `function pairs(list: Scalar[]): [Scalar, Scalar][] {
  return Array.from({ length: Math.ceil(list.length / 2) }, (_, i) => [list[2 * i], list[2 * i + 1]]);
}`,
  storeSlice: `function storeSlice(hash: PerlHash<Scalar>, { values, keys }: { values: Scalar[]; keys: Scalar[] }): void {
  keys.forEach((key, i) => hash.set(key, values[i]));
}`,
  add: `function add(hash: PerlHash<Scalar>, key: Scalar, amount: number): { before: Scalar; after: number } {
  const before = hash.get(key);
  const after = toPerlNumber(before) + amount;
  hash.set(key, after);
  return { before, after };
}`,
};

/** A module that prints what the explorer prints. */
export function asTypeScript(program: Program, { version, seed, perturbKeys }: PerlRuntime): string {
  const statements = statementsToCopy(program);
  const expressions = new ExpressionWriter(program.variables);
  const printsWholeLines = !containsNode(statements, (node) => node.kind === 'print' && !node.newline);
  const writer = new StatementWriter(expressions, printsWholeLines);
  const globals = program.variables.filter(({ origin }) => origin === 'global');
  const body = globals.map((variable) => writer.declaration(variable)).concat(writer.statements(statements));

  const { used } = expressions;
  if (used.has('add')) used.add('toPerlNumber');
  const names = [
    'PerlHash',
    'PerlRuntime',
    'type Scalar',
    'setRuntime',
    ...IMPORTABLE.filter((name) => used.has(name)),
  ];
  const imports = [`import { ${names.join(', ')} } from 'perlhash';`];
  if (used.has('safekeys')) imports.push("import { safekeys } from 'perlhash/safe-keys';");
  const setUp = [
    `const seed = ${literal(seed)};`,
    `setRuntime(new PerlRuntime({ version: ${literal(version)}, seed, perturbKeys: ${perturbKeys} }));`,
  ];
  const helpers = Object.keys(HELPERS).flatMap((name) => (used.has(name) ? HELPERS[name] : []));
  const paragraphs = [imports, setUp, body].map((lines) => lines.join('\n')).concat(helpers);
  return `${paragraphs.join('\n\n')}\n`;
}

function hasSideEffect(expression: Expression): boolean {
  return containsNode(expression, (node) =>
    isOneOf(node, 'increment', 'each', 'keys', 'values', 'hash', 'delete', 'deleteSlice'),
  );
}

class StatementWriter {
  constructor(
    private readonly write: ExpressionWriter,
    private readonly printsWholeLines: boolean,
  ) {}

  statements(nodes: readonly Statement[]): string[] {
    return nodes.map((node) => ('body' in node ? this.compound(node) : this.action(node)));
  }

  declaration(variable: Variable, value?: string): string {
    const name = this.write.name(variable);
    if (variable.sigil === '%') return `const ${name} = new PerlHash<Scalar>(${value ?? ''});`;
    if (variable.sigil === '@') return `let ${name}: Scalar[] = ${value ?? '[]'};`;
    return `let ${name}: Scalar${value === undefined ? '' : ` = ${value}`};`;
  }

  private compound(node: Compound): string {
    const { write } = this;
    const body = this.statements(node.body);
    switch (node.kind) {
      case 'if': {
        const text = block(`if (${write.truth(node.condition)})`, body, INDENT);
        return node.otherwise.length === 0 ? text : `${text} ${block('else', this.statements(node.otherwise), INDENT)}`;
      }
      case 'while':
        return block(`while (${write.truth(node.condition)})`, body, INDENT);
      case 'for':
        return block(`for (const ${write.name(node.variable)} of ${write.list(node.items)})`, body, INDENT);
      case 'whileEach':
        return this.eachLoop(node, body);
    }
  }

  private eachLoop({ declares, variables, context, hash }: EachLoop, body: string[]): string {
    const call = `${this.write.name(hash)}.${context === 'list' ? 'each' : 'eachKey'}()`;
    const targets = context === 'list' ? this.pattern(variables) : this.write.name(variables[0]);
    if (context === 'scalar') {
      const test = `(${targets} = ${call}) !== undefined`;
      return block(declares ? `for (let ${targets}: Scalar; ${test}; )` : `while (${test})`, body, INDENT);
    }
    if (!declares) return block(`while ((${targets} = (${call} ?? []) as Scalar[]).length > 0)`, body, INDENT);
    return block(`for (let pair; (pair = ${call}); )`, [`let ${targets}: Scalar[] = pair;`, ...body], INDENT);
  }

  private pattern(variables: readonly Variable[]): string {
    return `[${variables.map((variable) => this.write.name(variable)).join(', ')}]`;
  }

  private action(node: Action): string {
    const { write } = this;
    switch (node.kind) {
      case 'declare':
        return node.variables.map((variable) => this.declaration(variable)).join('\n');
      case 'setScalar':
      case 'setArray': {
        const value = node.kind === 'setScalar' ? write.scalar(node.value) : write.list(node.items);
        return node.declares ? this.declaration(node.variable, value) : `${write.name(node.variable)} = ${value};`;
      }
      case 'setScalars':
        return `${node.declares ? 'let ' : ''}${this.pattern(node.variables)} = ${write.list(node.items)} as Scalar[];`;
      case 'setHash': {
        const pairs = write.pairs(node.items);
        if (node.declares) return this.declaration(node.variable, pairs);
        return `${write.name(node.variable)}.${pairs === '[]' ? 'clear()' : `assign(${pairs})`};`;
      }
      case 'store': {
        const { element, value } = node;
        const store = (what: string): string =>
          `${write.name(element.hash)}.set(${write.scalar(element.key)}, ${what});`;
        const orderMatters = element.key.kind !== 'literal' && (hasSideEffect(value) || hasSideEffect(element.key));
        if (!orderMatters || value.kind === 'variable' || value.kind === 'literal') return store(write.scalar(value));
        return block('', [`const stored: Scalar = ${write.scalar(value)};`, store('stored')], INDENT);
      }
      case 'storeSlice': {
        const lists = `values: ${write.list(node.items)}, keys: ${write.list(node.slice.keys)}`;
        return `${write.use('storeSlice')}(${write.name(node.slice.hash)}, { ${lists} });`;
      }
      case 'presize':
        return `${write.name(node.hash)}.presize(${write.number(node.size)});`;
      case 'undef':
        return `${write.name(node.hash)}.undef();`;
      case 'print': {
        if (this.printsWholeLines) return `console.log(${write.concatenation(node.items)});`;
        const items: List = node.newline ? [...node.items, { kind: 'literal', value: '\n' }] : node.items;
        return `process.stdout.write(${write.concatenation(items)});`;
      }
      case 'evaluate':
        return `${this.discarded(node.expression)};`;
      case 'last':
        return 'break;';
      case 'next':
        return 'continue;';
    }
  }

  private discarded(expression: Expression): string {
    const { write } = this;
    if (expression.kind === 'increment') return write.step(expression);
    if (expression.kind === 'hash') return write.name(expression.hash);
    if (expression.kind === 'each') return `${write.name(expression.hash)}.each()`;
    return isSingleValue(expression) ? write.scalar(expression) : write.list([expression]);
  }
}
