// The rows under "Around the hash" in docs/idioms.md, which need a process of their own.
import ts from 'typescript';

import { programRunner } from '../io/run-program';
import { describeWithPerl, fullWidthSeeds } from '../perl/run-perl';
import { codeUnder, rowsUnder } from './idioms-page';

const ROWS = rowsUnder('In the script', 'In the port');
const SECTION = 'Around the hash';

function script(): string {
  const blocks = ROWS.map(
    ([perl]) => `{
      local @ARGV = @ARGV; ${codeUnder(SECTION, 'perl')}
      say '#row'; ${perl.endsWith(';') ? perl : `say join '|', (${perl});`}
      say join '|', %opt, @ARGV, $line;
    }`,
  );
  return ['no warnings;', ...blocks].join('\n');
}

function port(): string {
  const [, imports, declarations] = /^([^]*from '.*';)([^]*)/.exec(codeUnder(SECTION, 'typescript'))!;
  const blocks = ROWS.map(
    ([perl, typeScript]) => `{
      argv().splice(0, Infinity, ...process.argv.slice(2)); ${declarations}
      say('#row'); ${perl.endsWith(';') ? typeScript : `say(join('|', [${typeScript}].flat()));`}
      say(join('|', [...opt.entries().flat(), ...argv(), line]));
    }`,
  );
  return ts.transpile([imports, ...blocks].join('\n'), {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
  });
}

describeWithPerl(SECTION, ['Getopt::Long', 'List::Util'], () => {
  const runner = programRunner();
  let runs: { perl: string[]; ours: string[] }[];

  beforeAll(() => {
    runs = fullWidthSeeds(3).map((seed) => {
      const variables = `LEVEL=0 PERL_HASH_SEED=${seed} PERL_PERTURB_KEYS=0 PERLHASH_VERSION=$PERLHASH_VERSION`;
      const shell = `run_with_only ${variables} -- -v --top=3 a.log`;
      const [perl, ours] = [runner.perl(script(), shell), runner.port(port(), shell)].map(({ stdout, stderr }) => {
        expect(stderr).toBe('');
        return stdout.split('#row\n').slice(1);
      });
      expect(perl).toHaveLength(ROWS.length);
      return { perl, ours };
    });
  });

  ROWS.forEach(([perl], i) => test(perl, () => runs.forEach((run) => expect(run.ours[i]).toBe(run.perl[i]))));
});
