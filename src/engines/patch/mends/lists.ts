// Mends `keys`, `values` and a flattened hash.
import type { Builtin, Node, Referent } from '../../../language/parse/syntax';
import { contextOf } from './context';
import { canBeRepeated, type HashText, hashText, hashTextThrough, mentionsScalar } from './hash-text';
import { insert, type Mend, replace } from './mend';
import type { PerlFile } from './perl-file';

/** After these, nothing more can join the list of a `sort` or `map` that has no parentheses. */
const END_OF_LIST = /^(?:\s|#.*\n)*(?:[)\]};]|(?:if|unless|for|foreach|while|until|or|and)\b(?!\s*=>)|$)/;

export function mendKeys(keys: Builtin, file: PerlFile): Mend {
  if (contextOf(keys, file) === 'caller') {
    return rewrite('sort', keys, listOperator('sort', file.textOf(keys), false), file);
  }
  const isLast = endsList(keys, file);
  const edits = isLast ? [insert(keys.start, 'sort ')] : [insert(keys.start, 'sort('), insert(keys.end, ')')];
  return { kind: 'sort', edits };
}

/** A slice, since like `values` it gives the elements themselves, which a loop may change. */
export function mendValues(values: Builtin, hash: Referent, file: PerlFile): Mend {
  return rewrite('values', values, sortedSlice('@', hash, file), file);
}

export function mendFlattened(hash: Referent, file: PerlFile): Mend {
  // A loop may change the values, and `map` would give it copies. Elsewhere `map` wins, as this slice needs perl 5.20.
  if (isLoopedOver(hash, file)) return rewrite('pairs', hash, sortedSlice('%', hash, file), file);

  const pairs = ({ whole, element }: HashText, isLast: boolean): string =>
    listOperator('map', `{ $_ => ${element('$_')} } sort keys ${whole}`, isLast);
  const text =
    canBeRepeated(hash) && !mentionsScalar(hash, '_')
      ? pairs(hashText(hash, file), endsList(hash, file) && contextOf(hash, file) === 'list')
      : evaluatingOnce(hash, file, (once) => pairs(once, true));
  return rewrite('pairs', hash, text, file);
}

function isLoopedOver(list: Node, file: PerlFile): boolean {
  const parent = file.parentOf(list);
  return parent?.kind === 'list' ? isLoopedOver(parent, file) : parent?.kind === 'foreach';
}

function sortedSlice(sigil: '@' | '%', hash: Referent, file: PerlFile): string {
  const spell = ({ whole, slice }: HashText): string => slice(sigil, `sort keys ${whole}`);
  return canBeRepeated(hash) ? spell(hashText(hash, file)) : evaluatingOnce(hash, file, spell);
}

function evaluatingOnce(hash: Referent, file: PerlFile, spell: (hash: HashText) => string): string {
  const scalar = file.freshScalar('hash', hash);
  return `do { my ${scalar} = \\${file.textOf(hash)}; ${spell(hashTextThrough(scalar))} }`;
}

function rewrite(kind: Mend['kind'], walk: Node, sorted: string, file: PerlFile): Mend {
  // A caller that counts the keys must still get their number, which `sort` and a slice do not give.
  const text = contextOf(walk, file) === 'caller' ? listsOnly(walk, sorted, file) : sorted;
  const space = /\w/.test(file.source.charAt(walk.start - 1)) ? ' ' : '';
  return { kind, edits: [replace(walk, space + text)] };
}

function listsOnly(walk: Node, sorted: string, file: PerlFile): string {
  const choice = `wantarray ? ${sorted} : ${file.textOf(walk)}`;
  return file.parentOf(walk)?.kind === 'logical' ? `(${choice})` : choice;
}

const endsList = ({ end }: Node, file: PerlFile): boolean => END_OF_LIST.test(file.source.slice(end));

const listOperator = (name: string, operands: string, isLast: boolean): string =>
  isLast ? `${name} ${operands}` : `${name}(${operands})`;
