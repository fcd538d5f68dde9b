// Turns `while (my ($key, $value) = each %h)` into a loop over the sorted keys.
import type { Builtin, Node, Referent, While } from '../../../language/parse/syntax';
import { holdsMany } from './context';
import { hashText, mentionsScalar } from './hash-text';
import { type Edit, insert, type Mend, NoPatch, replace } from './mend';
import { isScalarNamed, nodesIn, type PerlFile, withoutParentheses } from './perl-file';

interface Start {
  /** The loop's variable, such as `$key`. */
  readonly key: string;
  /** What the body has to do first. */
  readonly statements: readonly string[];
}

export function mendEach(each: Builtin, hash: Referent, file: PerlFile): Mend {
  const loop = file.statementOf(each);
  const step = loop.kind === 'while' && !loop.isNegated && loop.condition ? stepOf(loop.condition) : undefined;
  if (loop.kind !== 'while' || step?.value !== each) {
    throw new NoPatch('This `each` is not the whole condition of a `while`. Take the keys from `sort keys` by hand.');
  }
  checkThatForFits(loop, step.target, file);

  const { whole, element } = hashText(hash, file);
  const { key, statements } = startOf(loop, step.target, hash, file);
  const skip = deletesOtherKeys(loop, whole, key, file) ? [`next unless exists ${element(key)};`] : [];
  const head = (padding: string): string =>
    `for ${key === '$_' ? '' : `my ${key} `}(${padding}sort keys ${whole}${padding})`;
  const first = [...skip, ...statements];

  if (loop.head === undefined) {
    const body = file.textOf(loop.body.statements[0]);
    const end = file.source[loop.end - 1] === ';' ? loop.end : loop.condition!.end;
    const span = { start: loop.body.start, end };
    return { kind: 'each', edits: [replace(span, `${head('')} { ${[...first, body].join(' ')} }`)] };
  }
  const padding = /\( /.test(file.textOf({ start: loop.head.start, end: loop.condition!.start })) ? ' ' : '';
  return { kind: 'each', edits: [replace(loop.head, head(padding)), ...atStartOfBody(loop, first, file)] };
}

/** The sides of the assignment in a condition. A bare `each` assigns to `$_`. */
function stepOf(condition: Node): { target?: Node; value: Node } {
  const node = withoutParentheses(condition);
  if (node.kind === 'builtin' && node.name === 'defined' && node.args.length === 1) return stepOf(node.args[0]);
  if (node.kind !== 'assignment' || node.operator !== undefined) return { value: node };
  return { target: node.target, value: withoutParentheses(node.value) };
}

function checkThatForFits(loop: While, target: Node | undefined, file: PerlFile): void {
  const has = (kind: Node['kind']): boolean => nodesIn(loop.body).some((node) => node.kind === kind);
  const refuse = (what: string): never => {
    throw new NoPatch(`This \`each\` loop ${what}, so a \`for\` over \`sort keys\` has to be written by hand.`);
  };
  if (loop.continueBlock !== undefined) refuse('has a `continue` block');
  if (has('redo')) refuse('has a `redo`');
  if (loop.isModifier && (has('do') || has('next') || has('last'))) refuse('is a modifier of a `do`, `next` or `last`');
  if (target !== undefined && isReadAfter(loop, target, file)) refuse('sets a variable that is read after it');
}

/** When `each` runs out it empties the variables, and a search may tell from that that it found nothing. */
function isReadAfter(loop: While, target: Node, file: PerlFile): boolean {
  if (target.kind === 'declaration') return false;
  const later = nodesIn(file.parentOf(loop)!).filter(({ start }) => start >= loop.end);
  return nodesIn(target).some((variable) => {
    const nextUse = variable.kind === 'variable' && later.find((node) => isScalarNamed(node, variable.name));
    return nextUse && !isSetAnew(nextUse, file);
  });
}

function isSetAnew(node: Node, file: PerlFile): boolean {
  const parent = file.parentOf(node);
  if (parent?.kind === 'list') return isSetAnew(parent, file);
  if (parent?.kind === 'assignment') return parent.target === node && parent.operator === undefined;
  return parent?.kind === 'declaration' || (parent?.kind === 'foreach' && parent.variable === node);
}

function startOf(loop: While, target: Node | undefined, hash: Referent, file: PerlFile): Start {
  if (target === undefined) return { key: '$_', statements: [] };
  const { element } = hashText(hash, file);
  if (target.kind === 'declaration' && target.declarator === 'my' && target.variables.length <= 2) {
    const [key, value] = target.variables;
    const areScalars = target.variables.every((variable) => variable === undefined || variable.sigil === '$');
    if (areScalars && (key === undefined || !mentionsScalar(hash, key.name))) {
      const name = key === undefined ? file.freshScalar('key', loop) : file.textOf(key);
      return { key: name, statements: value === undefined ? [] : [`my ${file.textOf(value)} = ${element(name)};`] };
    }
  }
  const key = file.freshScalar('key', loop);
  return { key, statements: [`${file.textOf(target)} = ${holdsMany(target) ? `(${key}, ${element(key)})` : key};`] };
}

/** `each` skips a key that the body has deleted, where a list that was made beforehand still has it. */
function deletesOtherKeys({ body }: While, hash: string, key: string, file: PerlFile): boolean {
  const nameIn = (text: string): string => text.replace(/->|[\s$@%*{}]/g, '');
  return nodesIn(body).some((node) => {
    if (node.kind !== 'builtin' || node.name !== 'delete') return false;
    const deleted = nameIn(file.textOf(withoutParentheses(node.args[0])));
    return deleted.startsWith(nameIn(hash)) && deleted !== nameIn(hash + key);
  });
}

function atStartOfBody({ body }: While, statements: readonly string[], file: PerlFile): Edit[] {
  if (body.statements.length === 0) return [];
  // Before any comment on a line of its own, which belongs to the first statement.
  const { start } = body.statements[0];
  const comment = /\n[ \t]*(?=#)/.exec(file.textOf({ start: body.start, end: start }));
  const offset = comment === null ? start : body.start + comment.index + comment[0].length;
  return statements.map((statement) => insert(offset, statement + file.separatorAt(offset)));
}
