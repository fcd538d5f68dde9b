// `ROUNDS=2000 npx jest spec/translate/random` tries more programs.
import { describeWithPerl } from '../perl/run-perl';
import { randomProgram } from './random/statements';
import { notesOf, port, sideBySide } from './side-by-side';

const ROUNDS = Number(process.env.ROUNDS ?? 12);
const IN_ONE_FILE = 20;

const { programOf, inPerl, inNode } = sideBySide();
const byProgram = (lines: string[]) => lines.join('\n').split('next program\n').slice(1);

describeWithPerl('random programs', [], () => {
  for (let first = 0; first < ROUNDS; first += IN_ONE_FILE) {
    const blocks = Array.from({ length: Math.min(IN_ONE_FILE, ROUNDS - first) }, (_, n) => randomProgram(first + n));

    test.each([true, false])(`from number ${first}, with plain forms: %s`, (plain) => {
      const program = programOf(['use strict;', ...blocks].join('\nprint "next program\\n";\n'));
      const translation = port(program, plain);
      const [perl, node] = [inPerl(program), inNode(program, translation)];
      expect(perl).toMatchObject({ status: 0, stderr: '' });
      expect(notesOf(translation)).toEqual([]);

      const [expected, actual] = [byProgram(perl.lines), byProgram(node.lines)];
      expect(expected).toHaveLength(blocks.length);
      // With its source, so that a failure shows the program under `--expand`.
      blocks.forEach((source, n) => expect({ source, output: actual[n] }).toEqual({ source, output: expected[n] }));
      expect(node).toMatchObject({ status: 0, stderr: '' });
    });
  }
});
