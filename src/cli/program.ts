import { readFileSync } from 'node:fs';

import { Command } from 'commander';

import { printable } from '../scalar/quote';
import { defineCompare } from './commands/compare';
import { defineExplore } from './commands/explore';
import { defineFindSeed } from './commands/find-seed';
import { defineHunt } from './commands/hunt';
import { defineKeys } from './commands/keys';
import { definePort } from './commands/port';
import { defineShow } from './commands/show';
import { defineVerify } from './commands/verify';
import { defineWhichPerl } from './commands/which-perl';
import { packageFile } from '../engines/package-files';

const EXAMPLES = `
Examples:
  perlhash keys --perl 5.36 --seed 0 a b c d e
  perlhash show --perl 5.24 --seed 0 a b c d e
  perlhash hunt --runs 50 -- perl t/report.t
  perlhash port report.pl --check -- access.log
  perlhash compare -- perl report.pl --vs node report.js

Run "perlhash COMMAND --help" for a command's options.`;

export function createProgram(): Command {
  const manifest = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string };
  const program = new Command('perlhash')
    .description("Perl's hash order, exact to the bit")
    .version(manifest.version)
    .addHelpText('after', EXAMPLES)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(oneLine(text)) });

  defineKeys(program.command('keys'));
  defineShow(program.command('show'));
  defineVerify(program.command('verify'));
  defineFindSeed(program.command('find-seed'));
  defineWhichPerl(program.command('which-perl'));
  defineHunt(program.command('hunt'));
  definePort(program.command('port'));
  defineCompare(program.command('compare'));
  defineExplore(program.command('explore'));
  return program;
}

/** Commander puts its suggestion on a second line. */
function oneLine(error: string): string {
  return `perlhash: ${printable(
    error
      .replace(/^error: /, '')
      .trim()
      .replace('\n(Did', ' (Did'),
  )}\n`;
}
