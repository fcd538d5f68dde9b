// Runs lines of Perl and their TypeScript counterparts, and compares all that they do.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { PerlHash, tie, tied, TieStdHash, toPerlString, untie, withRuntime } from 'perlhash';
import * as hashUtil from 'perlhash/hash-util';

import { catchUp, nextMask } from '../perl/follow-rand-bits';
import { fullWidthSeeds, PERL_VERSION, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { runTypeScript } from '../support/run-typescript';
import { HASHES, type Row, SETUP, typeScriptOf, usesLocal, VARIABLES } from './idioms-page';

export interface Conditions {
  /** With 2, the two sides must also step the rand bits equally often. */
  perturbKeys: 0 | 2;
  /** Ties every hash to a handler that logs its calls. */
  tied?: boolean;
}

let output = '';
const say = (...items: unknown[]) => (output += `${items.map(toPerlString).join(' ')}\n`);

function show(value: unknown): string {
  if (Array.isArray(value)) return `[${Array.from(value, show).join(' ')}]`;
  if (!(value instanceof PerlHash)) return toPerlString(value ?? 'undef');
  const hash: PerlHash = (tied(value) as TieStdHash | undefined)?.storage ?? value;
  const rest = [];
  for (let key; (key = hash.eachKey()) !== undefined;) rest.push(key);
  const pairs = hash.entries().map(([key, item]) => `${key}=${show(item)}`);
  return `{${hash.inspect().max + 1} | ${rest.join(' ')} | ${pairs.join(' ')}}`;
}

function tieLogged(hash: PerlHash): void {
  const handler = new TieStdHash();
  handler.storage.assign(hash.entries());
  const logged = Object.create(handler);
  for (const method of ['FETCH', 'STORE', 'EXISTS', 'DELETE', 'CLEAR', 'FIRSTKEY', 'NEXTKEY', 'SCALAR'] as const) {
    logged[method] = (...items: unknown[]) => {
      say(method, ...items.map((item) => (Object(item) === item ? 'ref' : (item ?? 'undef'))));
      return Reflect.apply(handler[method], handler, items);
    };
  }
  tie(hash, logged);
}

function tieOnly(hash: PerlHash, methods: string): void {
  const handler = new (class Only {})();
  for (const method of methods.split(' ')) {
    handler[method] = (...items: unknown[]) => (say(method, ...items.map((item) => item ?? 'undef')), method);
  }
  tie(hash, handler);
}

function attempt(code: () => void): void {
  try {
    code();
  } catch (error) {
    say('error:', (error as Error).message);
  }
}

function perlProgram(rows: Row[], conditions: Conditions): string {
  const showVariables = `show_each(${VARIABLES.map((variable) => `\\${variable}`)})`;
  const calls = rows.map((row) => {
    const line = row[0].endsWith(';') ? row[0] : `show_list(my @value = (${row[0]}));`;
    return `{ local *h; row(sub {
      ${SETUP.perl}
      ${conditions.tied ? `tie_logged(${HASHES.map((name) => `\\%${name}`)});` : ''}
      attempt(sub { ${line} ${usesLocal(row) ? showVariables : ''}; return });
      ${showVariables};
    }) }`;
  });
  return [readFileSync(join(__dirname, 'side-by-side.pl'), 'utf8'), ...calls].join('\n');
}

async function compile(rows: Row[], conditions: Conditions): Promise<(() => void)[]> {
  const showVariables = `showEach(${VARIABLES.map((variable) => variable.slice(1))});`;
  const calls = rows.map(
    (row) => `row(() => {
      ${SETUP.typeScript}
      ${conditions.tied ? `[${HASHES}].forEach(tieLogged);` : ''}
      attempt(() => { ${typeScriptOf(row, showVariables)} });
      ${showVariables}
    });`,
  );
  const compiled: (() => void)[] = [];
  await runTypeScript([SETUP.imports, ...calls].join('\n'), undefined, {
    row: (code: () => void) => compiled.push(code),
    showList: (value: unknown) => say([value].flat(Infinity).map(show).join(' ')),
    showEach: (...values: unknown[]) => values.forEach((value) => say(show(value))),
    console: { log: say },
    ...hashUtil,
    attempt,
    tie,
    tieLogged,
    tieOnly,
    untie,
    TieStdHash,
  });
  return compiled;
}

/** For each row, what perl printed and what the package did. */
function runBoth(program: string, compiled: (() => void)[], seed: string, perturbKeys: 0 | 2) {
  const env = { PERL_PERTURB_KEYS: `${perturbKeys}` };
  const printed = runPerl('eval join q(), <STDIN>; die $@ if $@', { seed, env, input: program });
  // Perl has stepped its bits an unknown number of times before each row. This runtime catches up with it.
  const follower = runtimeLikePerl(seed, { perturbKeys });
  return printed
    .split(/^#row /m)
    .slice(1)
    .map((text, i) => {
      catchUp(follower, parseInt(text));
      const onWarning = (message: string) => say('warning:', message);
      const runtime = runtimeLikePerl(seed, { perturbKeys, randBits: follower.randBits, onWarning });
      output = '';
      withRuntime(runtime, compiled[i]);
      say(nextMask(runtime));
      return { perl: text.slice(text.indexOf('\n') + 1), ours: output };
    });
}

/** A test for each row. Each starts from the variables that docs/idioms.md declares. */
export function testSideBySide(rows: Row[], conditions: Conditions): void {
  // Up to 5.34 the rand bits also take in the hashes of keys, so they cannot be followed from the seed.
  const followable = conditions.perturbKeys === 0 || Number(PERL_VERSION.split('.')[1]) >= 36;
  const title = `PERL_PERTURB_KEYS=${conditions.perturbKeys}${conditions.tied ? ', tied' : ''}`;

  (followable ? describe : describe.skip)(title, () => {
    let runs: { perl: string; ours: string }[][];
    beforeAll(async () => {
      const program = perlProgram(rows, conditions);
      const compiled = await compile(rows, conditions);
      runs = fullWidthSeeds(3).map((seed) => runBoth(program, compiled, seed, conditions.perturbKeys));
    });

    rows.forEach(([perl], i) => test(perl, () => runs.forEach((run) => expect(run[i].ours).toBe(run[i].perl))));
  });
}
