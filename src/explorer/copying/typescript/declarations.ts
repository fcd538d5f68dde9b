// `my` in TypeScript.
import {
  type Aggregate,
  type Expression,
  isVariable,
  nodesIn,
  type Statement,
  type Variable,
  withoutParentheses,
} from '../../parsing/syntax';
import { type Code, JS, type ListCode } from './code';
import type { Port } from './port';
import { container } from './storage';
import { isOnly, mayBe, plain, STRING, type Type, UNDEF } from './types';
import type { Writer } from './writer';

const holdsOnlyStrings = (type: Type): boolean => isOnly(type, STRING) && mayBe(type, STRING);

/** @param value The scalar, the items of the array, or the pairs of the hash. */
export function declaration(port: Port, variable: Variable, value?: Code | ListCode): string {
  const { known, spell } = port;
  const slot = known.slotOf(variable);
  if (value ?? variable.sigil === '$') known.add(slot, value?.type ?? plain(UNDEF));
  if (variable.sigil === '%') {
    const hash = newHash(port, variable, value);
    return `const ${port.declare(variable)} = ${hash};`;
  }
  const head = `${known.knows(variable, 'assigned') ? 'let' : 'const'} ${port.declare(variable)}`;
  if (variable.sigil === '@') {
    const isPlain = value?.level === JS.term && [value, slot].every(({ type }) => holdsOnlyStrings(type));
    return `${head}${isPlain ? '' : `: ${spell.arrayOf(slot)}`} = ${value?.text ?? '[]'};`;
  }
  if (!value) return `let ${port.nameOf(variable)}: ${spell.ofSlot(slot)};`;
  const isInferred = !slot.type.array && spell.of(slot.type) === spell.of(value.type);
  const isComparedLiteral = known.knows(variable, 'compared') && head.startsWith('const') && /^['\d-]/.test(value.text);
  const isPlain = isInferred && !isComparedLiteral && (head.startsWith('const') || !(slot.type.kinds & UNDEF));
  return `${head}${isPlain ? '' : `: ${spell.ofSlot(slot)}`} = ${value.text};`;
}

export function noteComparison({ known }: Port, { operator, left, right }: Expression & { kind: 'binary' }): void {
  if (!['==', '!=', 'eq', 'ne'].includes(operator)) return;
  for (const side of [left, right].map(withoutParentheses)) {
    if (side.kind === 'variable') known.learn(side.variable, 'compared');
  }
}

/** In a loop, perl uses the same hash again unless a reference to it lives on. */
function newHash(port: Port, variable: Variable, pairs: Code | undefined): string {
  const { known } = port;
  const slot = known.slotOf(variable);
  const isHeld = port.variablesInScope.some((other) => known.leadsTo(known.slotOf(other).type, slot));
  const escapes = isHeld || port.loops.at(-1) === 'block';
  if (port.loops.length === 0 || (escapes && port.alwaysReferenced.has(variable))) {
    return `new PerlHash<${port.spell.ofSlot(slot)}>(${pairs && pairs.text !== '[]' ? pairs.text : ''})`;
  }
  const name = port.newTopLevelName(`lexical${variable.name.replace(/^./, (letter) => letter.toUpperCase())}`);
  port.lexicals.set(variable, { name, escapes });
  port.used.add('lexicalHash');
  return pairs ? `${name}.my().assign(${pairs.text})` : `${name}.my()`;
}

export function lexicalDeclarations({ lexicals, known, spell }: Port): string[] {
  return Array.from(
    lexicals,
    ([variable, { name }]) => `const ${name} = lexicalHash<${spell.ofSlot(known.slotOf(variable))}>();`,
  );
}

/** A `my` within an expression is declared before the statement. Returns what it declares. */
export function hoist(port: Port, node: Expression): Expression {
  if (node.kind !== 'my') return node;
  port.hoisted.push(...node.variables.map((variable) => declaration(port, variable)));
  return node.target;
}

/** `\%h` or `\@a`. */
export function reference(write: Writer, node: Aggregate): Code {
  const code = container(write, node);
  if (!isVariable(node.of)) return code;
  write.port.known.learn(node.of, 'referenced');
  const lexical = write.port.lexicals.get(node.of);
  return lexical?.escapes ? { ...code, text: `${lexical.name}.escape(${code.text})` } : code;
}

/** Finds the hashes that a block declares, and to which it takes a reference whatever happens. */
export function noteSureReferences(port: Port, block: readonly Statement[]): void {
  if (nodesIn(block).some(({ kind }) => kind === 'last' || kind === 'next')) return;
  const nodes = block
    .filter(({ kind }) => kind === 'evaluate')
    .map((statement) => nodesIn(statement))
    .filter((found) => !found.some(({ kind }) => ['choice', 'logical', 'modify', 'map', 'grep', 'sort'].includes(kind)))
    .flat();
  const referenced = new Set(nodes.map((node) => node.kind === 'reference' && node.container.of));
  for (const variable of nodes.flatMap((node) => (node.kind === 'my' ? node.variables : []))) {
    if (referenced.has(variable)) port.alwaysReferenced.add(variable);
  }
}
