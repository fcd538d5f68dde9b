import type { Command } from 'commander';

import { COMPARE_DEFAULTS } from '../../engines/runs/options';
import type { PortFlags } from '../port/print-port';
import { addRunFlags } from '../run-flags';

const EXAMPLES = `
The options from --runs on are for --check, and mean what they do for "perlhash compare".

Examples:
  perlhash port report.pl --check -- access.log
  perlhash port bin/report -I lib --out src/report.ts
  perlhash port --survey bin lib

Exits with 0 if all is translated, with 1 if there are gaps, doubts or a difference, and with 2 if nothing was written.`;

export function definePort(command: Command): void {
  command
    .description('translate a Perl script into TypeScript that prints the same')
    .usage('[options] <script> [--check [-- <argument...>]]\n       perlhash port --survey [--json] <path...>')
    .argument('<paths...>', 'the script or module; after --, its arguments for --check')
    .option('--out <file>', 'the file to write (default: NAME.ts beside the script)')
    .option('-I, --include <folder>', 'where to look for modules (repeatable)', (folder, earlier: string[] = []) => [
      ...earlier,
      folder,
    ])
    .option('--perl <version>', 'the release that the port stands for (default: that of the perl on the PATH)')
    .option('--force', 'overwrite files that have been edited')
    .option('--survey', 'write nothing, and tell what in these files and folders would translate')
    .option('--check', 'run the script and the port, and compare them');
  addRunFlags(command, COMPARE_DEFAULTS)
    .addHelpText('after', EXAMPLES)
    .action(async (paths: string[], flags: PortFlags) => {
      const { printPort, printSurvey } = await import('../port/print-port.js');
      await (flags.survey ? printSurvey(paths, flags) : printPort(paths, flags));
    });
}
