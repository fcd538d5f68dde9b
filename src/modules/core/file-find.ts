// File::Find
import { ref } from '../../builtins/bless';
import { asHash } from '../../builtins/program/dereference';
import { die, warn } from '../../builtins/program/errors';
import { locals } from '../../builtins/program/locals';
import { topic } from '../../builtins/program/topic';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { TreeWalk, variables } from './files/tree-walk';

/** The last three are for taint mode, and change nothing without it. */
const OPTIONS = [
  'wanted',
  'bydepth',
  'preprocess',
  'postprocess',
  'follow',
  'follow_fast',
  'follow_skip',
  'dangling_symlinks',
  'no_chdir',
  'untaint',
  'untaint_pattern',
  'untaint_skip',
];

function walk(wanted: Scalar, tops: readonly Scalar[], overrides: object): void {
  const options = ref(wanted) === 'HASH' ? Object.fromEntries(asHash(wanted).entries()) : { wanted };
  const unknown = Object.keys(options).filter((name) => !OPTIONS.includes(name));
  if (unknown.length > 0) warn(`Invalid option(s): ${unknown.join(' ')}`);
  if (ref(options.wanted) !== 'CODE') die('no &wanted subroutine given');
  if (tops.length > 0 && !isDefined(tops[0])) die('invalid top directory');

  const local = locals();
  try {
    for (const variable of [topic, ...Object.values(variables)]) local.scalar(variable);
    const tree = new TreeWalk({ ...options, ...overrides });
    for (const top of tops) tree.walk(toPerlString(top));
  } finally {
    local.restore();
  }
}

/** Calls a sub, or the `wanted` of a hash of options, for all that is in these folders. `topic` is each name. */
export function find(wanted: Scalar, tops: readonly Scalar[] = []): void {
  walk(wanted, tops, {});
}

/** `find`, with each folder after its contents. */
export function finddepth(wanted: Scalar, tops: readonly Scalar[] = []): void {
  walk(wanted, tops, { bydepth: 1 });
}
