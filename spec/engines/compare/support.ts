import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

import { compareLines } from '../../../src/cli/reports/compare-report';
import { compareInDetail, type CompareOptions } from '../../../src/engines/compare/compare';
import { compareReport } from '../../../src/engines/compare/report';
import { workshop } from '../trace/support';
import { ROOT, workIn } from '../../support/cli';

const IMPORTS = `const { flatten, hashAt, increment, isTrue, lexicalHash, PerlHash, PerlRuntime, setRuntime, sort } = require('perlhash');`;

export const PRINT_KEYS = {
  perl: `my %h; $h{$_} = 1 for 'a' .. 'l'; print keys(%h), "\\n";`,
  port: `const h = new PerlHash(); for (const key of 'abcdefghijkl') h.set(key, 1); console.log(h.keys().join(''));`,
};

/** The report, and as `text` what the command prints of it. */
export async function compareAndDraw(options: CompareOptions) {
  const comparison = await compareInDetail(options);
  return { ...compareReport(comparison), text: `${compareLines(comparison).join('\n')}\n` };
}

/** The commands that run these two programs, which need no files. */
export const inline = (perl: string, port: string) => ({
  perl: ['perl', '-e', perl],
  port: ['node', '-e', `${IMPORTS} ${port}`],
});

/** A project that has the package installed, and is the working folder of these tests. */
export function portingProject() {
  const { folder, write } = workshop();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/perlhash'));
  workIn(folder);

  /** Both texts start on the first line of their files. */
  function writePair(perl: string, port: string) {
    write('script.pl', perl);
    write('port.js', `${IMPORTS} ${port}`);
    return { perl: ['perl', 'script.pl'], port: [process.execPath, 'port.js'] };
  }

  const comparePair = (perl: string, port: string, options: Partial<CompareOptions> = {}) =>
    compareAndDraw({ runs: 2, ...writePair(perl, port), ...options });

  return { folder, write, writePair, comparePair };
}
