// Jest only strips types, so this is where the compiler sees what users will write.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import ts from 'typescript';

import { ROOT, temporaryFolder } from '../support/cli';
import { SETUP, TABLE_ROWS, typeScriptOf } from './idioms-page';

const EXPECTATIONS = `
  const count: number = increment(h, 'a') + addTo(h, 'a', '1') + orAssign(h, 'a', () => 1);
  const total: bigint = addTo(new PerlHash<bigint>(), 'a', 1n);
  const leaf: PerlHash<string> = hashAt(new PerlHash<PerlHash<PerlHash<string> | 0>>(), 'a', 'b');
  const row: PerlHash<string> = hashAt(arrayAt(new PerlHash<PerlHash<string>[]>(), 'a'), 0);
  const handler: () => string = orAssign(new PerlHash<() => string>(), 'a', () => () => 'hello');
  const sparse = new PerlHash<number | undefined>();
  const filled: number = definedOrAssign(sparse, 'a', 1) + orAssign(sparse, 'a', () => 1);
  const mixed = new PerlHash<number | bigint>();
  addTo(mixed, 'a', mixed.get('b'));
  const memo = <V>(cache: PerlHash<V>, compute: () => V): V => definedOrAssign(cache, 'a', compute);
  // @ts-expect-error The default may be undefined too.
  const unfilled: number = definedOrAssign(sparse, 'a', sparse.get('b'));
  // @ts-expect-error A count is no string.
  increment(colour, 'a');
  // @ts-expect-error
  appendTo(h, 'a', 'b');
  // @ts-expect-error
  addTo(h, 'a', 1n);
  // @ts-expect-error
  orAssign(h, 'a', 'b');
  // @ts-expect-error The function would be called, not stored.
  orAssign(new PerlHash<() => string>(), 'a', () => 'hello');
  // @ts-expect-error A string is no list.
  getSlice(h, 'abc');
  // @ts-expect-error
  setSlice(h, ['a'], ['b']);
  // @ts-expect-error
  arrayAt(lists, 'a').push('b');
  // @ts-expect-error Its values are not hashes.
  hashAt(h, 'a').keys();
  // @ts-expect-error
  localScope((local) => local.element(h, 'a', 'b'));
`;

const RECORDS = `
  import { type PerlRecord, toPlain } from 'perlhash';
  import { lock_keys } from 'perlhash/hash-util';
  import { safekeys } from 'perlhash/safe-keys';

  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? [] : [never];
  declare function typeOf<Actual>(value: Actual): { is<Wanted>(...same: Same<Actual, Wanted>): void };

  interface Step {
    type: 'JOIN' | 'SCAN';
    name: string;
    count: number;
    bytes?: bigint;
    note?: string;
    children: PerlRecord<Step>[];
    byHost?: PerlHash<number>;
    owner?: PerlRecord<{ id: number; tags?: string[] }>;
  }
  const step = record<Step>({ type: 'JOIN', name: 'x', count: 0, children: [] });
  step.get('children').push(record({ type: 'SCAN', name: 'y', count: 0, children: [] }));
  const steps = new PerlHash<PerlRecord<Step>>();
  definedOrAssign(steps, 'a', () => record({ type: 'SCAN', name: 'y', count: 0, children: [] }));
  steps.set('b', record({ type: 'SCAN', name: 'y', count: 0, children: [step] }));
  const inferred = record({ name: 'x', count: 0 });
  const cast = new PerlHash<unknown>([...step.entries(), ['count', 1]]) as PerlRecord<Step>;
  const mixedLiteral: PerlHash = new PerlHash([['type', 'JOIN'], ['children', [step]]]);
  typeOf(new PerlHash([['type', 'JOIN'], ['count', 1]])).is<PerlHash<unknown>>();
  typeOf(new PerlHash([['count', 1]])).is<PerlHash<number>>();
  // @ts-expect-error
  const counts: PerlHash<number> = new PerlHash([['type', 'JOIN'], ['count', 1]]);
  // @ts-expect-error
  new PerlHash<number>([['type', 'JOIN']]);
  const wide: PerlHash = step;

  typeOf(inferred.get('name')).is<string>();
  typeOf(step.get('note')).is<string | undefined>();
  typeOf(increment(inferred, 'count')).is<number>();
  typeOf([decrement(step, 'count'), preIncrement(step, 'count'), preDecrement(step, 'count')]).is<number[]>();
  typeOf(addTo(step, 'count', '2')).is<number>();
  typeOf(addTo(step, 'bytes', 1n)).is<bigint>();
  typeOf([appendTo(step, 'note', 1), orAssign(step, 'note', 'x')]).is<string[]>();
  typeOf(definedOrAssign(step, 'note', () => 'x')).is<string>();
  typeOf(update(step, 'count', (n) => n * 2)).is<number>();
  typeOf(alias(step, 'name').value).is<string>();
  typeOf(getSlice(step, ['name', 'count'])).is<[string, number]>();
  typeOf(deleteSlice(step, ['note'])).is<[string | undefined]>();
  typeOf(getKvSlice(step, ['count'])[0][1]).is<number>();
  typeOf(arrayAt(step, 'children')[0].get('name')).is<string>();
  typeOf(hashAt(step, 'byHost')).is<PerlHash<number>>();
  typeOf(arrayAt(steps, 'a', 'owner', 'tags')).is<string[]>();
  typeOf(increment(hashAt(steps, 'a'), 'count')).is<number>();
  typeOf(toPlain(step).children[0].name).is<string>();
  typeOf(flatten(inferred)).is<(string | number)[]>();
  orAssign(step, 'byHost', () => new PerlHash<number>()).set('a', 1);
  orAssign(step, 'owner', () => record({ id: 1, tags: [] })).get('id');
  setSlice(step, ['name', 'count'], ['y', 1]);
  localScope(({ element, slice }) => (element(step, 'count', 1), slice(step, ['name'], ['y'])));
  for (const key of step.keys()) step.get(key);
  for (const [key, value] of inferred.entries()) if (key === 'name') typeOf(value).is<string>();
  lock_keys(step);
  safekeys(step);
  hasKeys(step);

  // @ts-expect-error
  typeOf(inferred.get('name')).is<unknown>();
  // @ts-expect-error
  step.get('nmae');
  // @ts-expect-error
  step.exists('nmae');
  // @ts-expect-error
  step.set('count', 'many');
  // @ts-expect-error It is not optional.
  step.delete('name');
  // @ts-expect-error
  increment(step, 'cuont');
  // @ts-expect-error
  increment(step, 'name');
  // @ts-expect-error
  addTo(step, 'name', 1);
  // @ts-expect-error
  appendTo(step, 'count', 'x');
  // @ts-expect-error
  orAssign(step, 'count', 'x');
  // @ts-expect-error
  update(step, 'count', () => 'x');
  // @ts-expect-error
  alias(step, 'nmae');
  // @ts-expect-error
  getSlice(step, ['name', 'nmae']);
  // @ts-expect-error
  setSlice(step, ['name', 'count'], [1, 'y']);
  // @ts-expect-error
  hashAt(step, 'byHots').keys();
  // @ts-expect-error
  localScope((local) => local.element(step, 'count', 'x'));
  // @ts-expect-error A field is missing.
  steps.set('c', record({ type: 'SCAN', name: 'y', children: [] }));
  // @ts-expect-error
  steps.set('c', new PerlHash());
`;

/** Generic code and explicit type arguments, which the signatures for records must not disturb. */
const GENERIC_CODE = `
  const tally = <H extends PerlHash<number>>(hash: H): number => increment(hash, 'a') + addTo(hash, 'a', 1);
  const inner = <V>(hash: PerlHash<PerlHash<V>>): V | undefined => hashAt(hash, 'a').get('b');
  const append = <V>(hash: PerlHash<V[]>, item: V): number => arrayAt(hash, 'a').push(item);
  const firstOf = <V>(hash: PerlHash<V>): V | undefined => getSlice(hash, ['a'])[0] ?? alias(hash, 'a').value;
  const copy = <V>(hash: PerlHash<V>): { [key: string]: unknown } => toPlain(hash);
  const explicit: number = increment<number>(h, 'a') + update<number>(h, 'a', (n = 0) => n);
  orAssign(tree, 'a', () => new PerlHash()).set('b', 1);
  update(lists, 'a', () => []);
  increment.bind(undefined, h)('a');
  declare const anything: any;
  increment(anything, anything);
  getSlice(anything, anything)[0];
  hashAt(anything, 'a').get('b');
  class Counter extends PerlHash<number> {
    bump(key: string): number {
      return increment(this, key);
    }
  }
`;

const folder = temporaryFolder();

const COLLECTION = `
  import { PerlHash } from 'perlhash';
  import { iterator } from 'perlhash/stored-iterator';
  const prices = new PerlHash([['tea', 2]]);
  for (const [item, price] of iterator(prices)) item.repeat(price);
  prices.forEach((price, item, hash) => hash.set(item.trim(), price + 1));
`;

const PLAIN_OBJECTS = `
  import { PerlHash } from 'perlhash';
  const prices = { tea: 2 };
  new PerlHash({ a: 1 });
  new PerlHash<number>(prices);
  new PerlHash().assign({ a: 1 });
`;

function sourceFile(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test('the porting tables and the examples compile, and misuse does not', () => {
  const rows = TABLE_ROWS.map((row) => `{ ${typeScriptOf(row)} }`);
  const showList = 'declare function showList(value: unknown): void;';
  const parts = [SETUP.imports, SETUP.typeScript, showList, ...rows, EXPECTATIONS, RECORDS, GENERIC_CODE];
  const examples = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.ts'));
  const files = [
    sourceFile('rows.ts', parts.join('\n')),
    sourceFile('collection.ts', COLLECTION),
    sourceFile('plain-objects.ts', PLAIN_OBJECTS),
    ...examples.map((name) => join(ROOT, 'examples', name)),
  ];

  const program = ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Node16,
    paths: {
      perlhash: [join(ROOT, 'src/index.ts')],
      'perlhash/*': ['modules/*.ts', 'modules/*/index.ts', '*/index.ts'].map((path) => join(ROOT, 'src', path)),
    },
    typeRoots: [join(ROOT, 'node_modules/@types')],
    types: ['node'],
  });
  const problems = files
    .flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)))
    .map(({ file, start, messageText }) => {
      const line = file!.text.slice(start).split('\n', 1)[0];
      return `${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
  expect(problems).toEqual(Array(3).fill(expect.stringContaining('for a plain object, pass Object.entries(object)')));
});
