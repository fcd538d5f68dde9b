// Works out a build order from lines such as "app: http log". Which valid order comes out is up to the hash.
import {
  arrayAt,
  definedOrAssign,
  flatten,
  hashAt,
  increment,
  ncmp,
  PerlHash,
  reversePairs,
  setSlice,
  sort,
} from 'perlhash';
import { join } from 'perlhash/builtins';
import { lines, say } from 'perlhash/io';

const needs = new PerlHash<PerlHash<undefined>>();
const neededBy = new PerlHash<PerlHash<number>>();
for (const line of lines()) {
  const [target, ...prerequisites] = line.match(/[\w.-]+/g) ?? [];
  if (target === undefined) continue;
  setSlice(hashAt(needs, target), prerequisites, []);
  for (const prerequisite of prerequisites) hashAt(neededBy, prerequisite).set(target, 1);
}

const visited = new PerlHash<number>();
const order: string[] = [];

function visit(target: string): void {
  if (increment(visited, target)) return;

  // Asking a leaf for its keys adds it to `needs`.
  hashAt(needs, target).keys().forEach(visit);
  order.push(target);
}

for (const root of needs.keys().filter((target) => !neededBy.get(target))) visit(root);
say(`Build order: ${order.join(' ')}`);

const depths = new PerlHash<number>();

function depth(target: string): number {
  return definedOrAssign(depths, target, () => {
    const [deepest] = sort(hashAt(needs, target).keys().map(depth), (a, b) => ncmp(b, a));
    return 1 + (deepest ?? 0);
  });
}

needs.keys().forEach(depth);
const stage = new PerlHash<string[]>();
for (let pair; (pair = depths.each());) {
  arrayAt(stage, pair[1]).push(pair[0]);
}
for (const n of sort(stage.keys(), ncmp)) say(`Stage ${n}: ${arrayAt(stage, n).join(' ')}`);

const example = new PerlHash(reversePairs(depths));
say('One of each stage: ', join(' ', flatten(example)));
