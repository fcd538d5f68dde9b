// Each program in programs/ prints the same in perl and as a port, with the plain forms and without.
import { describeWithPerl } from '../perl/run-perl';
import { notesExpectedBy, notesOf, port, type Program, PROGRAMS, sideBySide } from './side-by-side';

const { programOf, inPerl, inNode } = sideBySide();

function expectSameAsPerl(program: Program, forms: boolean[]) {
  const { status, lines, stderr } = inPerl(program);
  // A program that perl gives up on would prove nothing past that point.
  const intended = Number(/^# Status: (\d+)/m.exec(program.source)?.[1] ?? 0);
  expect({ status, stderr }).toMatchObject({ status: intended });
  expect(lines).not.toEqual(['']);

  for (const plain of forms) {
    const translation = port(program, plain);
    expect(notesOf(translation)).toEqual(notesExpectedBy(program));
    const ported = inNode(program, translation);
    expect({ plain, ...ported }).toEqual({ plain, status, lines, stderr: ported.stderr });
  }
}

for (const program of PROGRAMS) {
  const fromCpan = program.source.match(/(?<=use )(?:Hash::(?!Util)|List::Objects::)\w+/g) ?? [];
  describeWithPerl(program.name, [...new Set(fromCpan)], () => {
    test('prints what perl prints', () => expectSameAsPerl(program, [true, false]));
  });
}

describeWithPerl('source files', [], () => {
  const MULTILINE = `print 'a\nb', length "\n";\nprint <<E;\nhere\nE\n\n=pod\n\n=cut\n\nprint map { length } <DATA>;\n__DATA__\nx\n`;

  test.each([
    ['CRLF', `#!/usr/bin/perl -l\n${MULTILINE}`.replaceAll('\n', '\r\n')],
    ['a byte order mark', `\xEF\xBB\xBFprint length '\xC3\xA9';\n${MULTILINE}`],
    ['Latin-1', `# caf\xE9\nmy %h = ('\xE9' => 1, e => 2); print %h, uc '\xE9', '\xE9' =~ /\\w/, "\xFF" =~ /\xFF/;`],
    ['UTF-8 without `use utf8`', `# caf\xC3\xA9\n$_ = '\xC3\xA9'; print length, uc, scalar reverse; print tr/\xC3//;`],
  ])('%s', (_, source) => expectSameAsPerl(programOf(source), [true]));
});
