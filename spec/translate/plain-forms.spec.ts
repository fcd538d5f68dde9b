// How ports read. That they print what perl prints is for programs.spec.ts.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

import { ROOT } from '../support/cli';
import { port, PROGRAMS } from './side-by-side';

const classes = PROGRAMS.find(({ name }) => name === 'classes.pl')!;
const textOf = (source: string) => port({ path: 'script.pl', source }).print()[0].text;

test('a package that blesses one shape of hash is a class with typed methods', () => {
  const text = textOf(classes.source);
  expect(text).toContain('class Account {');
  expect(text).toContain('deposit(amount: number): Account {');
  expect(text).toContain('// A new account is empty.');
});

test('hashes with fixed keys get an interface', () => {
  expect(textOf(classes.source)).toContain('interface Row {\n  name: string;\n  size: number;\n  tags: string[];\n}');
});

test('the arguments of a sub become parameters', () => {
  expect(textOf('sub area { my ($width, $height) = @_; return $width * $height } print area(2, 3);')).toContain(
    'function area(width: number, height: number): number {',
  );
});

test('a variable that is only set to 0 or 1 and tested is a boolean', () => {
  const text = textOf('my $seen = 0; while (<STDIN>) { $seen = 1 if /x/ } print "yes" if $seen;');
  expect(text).toContain('let seen = false;');
  expect(text).toContain('seen = true;');
});

test('a port is laid out as Prettier would', () => {
  const input = textOf(classes.source);
  const flags = ['--no-config', '--parser=typescript', '--single-quote', '--print-width=120'];
  const { status, stdout } = spawnSync(join(ROOT, 'node_modules/.bin/prettier'), flags, { input, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: input });
});
