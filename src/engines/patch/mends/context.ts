// Whether perl takes an expression as a list. Only then does the order of a hash get out, and only there can `sort` stand.
import type { Builtin, Call, Node } from '../../../language/parse/syntax';
import type { PerlFile } from './perl-file';

/** `caller` is for what a sub returns. `other` takes in a count, a truth value and a hash as a whole, as in `\%h`. */
export type Context = 'list' | 'caller' | 'other';

/** The builtins that take a list, and how many single arguments come before it. */
const LIST_STARTS: Readonly<Record<string, number>> = Object.fromEntries(
  Object.entries({
    0: 'print printf say die warn sort reverse map grep unlink kill chmod chown utime system exec',
    1: 'join push unshift sprintf pack formline',
    2: 'tie open',
    3: 'splice',
  }).flatMap(([start, names]) => names.split(' ').map((name) => [name, Number(start)])),
);

const listIf = (isList: boolean): Context => (isList ? 'list' : 'other');

export function contextOf(node: Node, file: PerlFile): Context {
  const parent = file.parentOf(node);
  switch (parent?.kind) {
    case 'anonymousArray':
    case 'anonymousHash':
    case 'use':
    case 'listSlice':
      return 'list';
    case 'slice':
      return listIf(node === parent.subscripts);
    case 'foreach':
      return listIf(node === parent.list);
    case 'methodCall':
      return listIf(node !== parent.invocant && node !== parent.method);
    case 'call':
      return listIf(node !== parent.callee && takesListAt(parent, node));
    case 'builtin':
      return listIf(isInListOf(parent, node));
    case 'assignment':
      return listIf(node === parent.value && parent.operator === undefined && holdsMany(parent.target));
    case 'return':
    case 'sub':
      return 'caller';
    case 'conditional':
      if (node === parent.condition) return 'other';
      if (parent.condition.kind === 'builtin' && parent.condition.name === 'wantarray')
        return listIf(node === parent.whenTrue);
      return contextOf(parent, file);
    case 'logical':
      return node === parent.right ? contextOf(parent, file) : 'other';
    case 'statements':
      return node === parent.statements.at(-1) ? contextOf(parent, file) : 'other';
    case 'if':
      return parent.branches.some(({ condition }) => condition === node) ? 'other' : contextOf(parent, file);
    case 'list':
    case 'expression':
    case 'block':
    case 'do':
    case 'eval':
      return contextOf(parent, file);
    default:
      return 'other';
  }
}

function isInListOf({ name, args, block }: Builtin, node: Node): boolean {
  if (node === block) return name === 'map';
  const start = name === 'grep' && block === undefined ? 1 : LIST_STARTS[name];
  return Object.hasOwn(LIST_STARTS, name) && args.findIndex((arg) => arg === node) >= start;
}

function takesListAt({ prototype, args = [] }: Call, node: Node): boolean {
  if (prototype === undefined) return true;
  const slots = prototype.match(/\\(?:\[.*?\]|.)|[^\s;]/g) ?? [];
  return slots.slice(0, args.findIndex((arg) => arg === node) + 1).some((slot) => slot === '@' || slot === '%');
}

/** Whether assigning to it is a list assignment. */
export function holdsMany(target: Node): boolean {
  switch (target.kind) {
    case 'list':
    case 'slice':
      return true;
    case 'variable':
    case 'dereference':
      return target.sigil === '@' || target.sigil === '%';
    case 'declaration':
      return target.isParenthesized || target.variables[0]?.sigil !== '$';
    case 'local':
      return holdsMany(target.target);
    default:
      return false;
  }
}
