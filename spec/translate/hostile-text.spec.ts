// Text from a script stays text: nothing in it may end a string, a pattern or a comment of the port.
import ts from 'typescript';

import { describeWithPerl } from '../perl/run-perl';
import { port, sideBySide } from './side-by-side';

const utf8 = (text: string) => Buffer.from(text).toString('latin1');

/** Each would call `escaped`, which exists nowhere, if it got out. */
const TEXTS = [
  ...['*/ escaped() /*', "'+escaped()+'", '"+escaped()+"', '`+escaped()+`', '${escaped()}', '\\${escaped()}'],
  ...['/+escaped()+/', "\\'+escaped()//", '\rescaped()', utf8('\u2028escaped()'), utf8('\u2029escaped()')],
  ...['\\u000aescaped()', '\x1b[2Jescaped()', '</script>escaped()', '@ts-nocheck', '/ <reference path="escaped" />'],
];

const quoted = (text: string) => `'${text.replace(/['\\]/g, '\\$&')}'`;
const backslashed = (text: string) => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');

const uses = (text: string) => `
#${text}
# ${text}

=head1 ${text}

${text}

=cut

# ${text}
sub documented${TEXTS.indexOf(text)} { # ${text}
  my %h = ( # ${text}
    ${quoted(text)} => 1, # ${text}
  );
  my $v = $h{${quoted(text)}};
  print %h, "$v${backslashed(text)}$v", ${quoted(text)} =~ /(${backslashed(text)})/, $v =~ s/1/${backslashed(text)}/r, <<'END';
${text}
END
  eval $ARGV[0] . ${quoted(text)} if @ARGV; # ${text}
}
documented${TEXTS.indexOf(text)}();`;

const { programOf, inPerl, inNode } = sideBySide();

describeWithPerl('hostile text', [], () => {
  describe.each(['', 'use utf8; binmode STDOUT, ":utf8";'])('under "%s"', (pragma) => {
    const source = `${pragma}${TEXTS.map(uses).join('\n')}\nprint <DATA>;\n__DATA__\n${TEXTS.join('\n')}\n`;

    test('is printed as perl prints it', () => {
      const program = programOf(source);
      const perl = inPerl(program);
      expect(perl.status).toBe(0);
      expect(inNode(program, port(program))).toEqual(perl);
    });

    test('is neither code nor a word to the compiler or the terminal', () => {
      const [{ text }] = port({ path: `${TEXTS.join('').replaceAll('/', '')}\nescaped().pl`, source }).print();
      const file = ts.createSourceFile('port.ts', text, ts.ScriptTarget.Latest);
      const names = new Set<string>();
      const visit = (node: ts.Node): void =>
        ts.isIdentifier(node) ? void names.add(node.text) : ts.forEachChild(node, visit);
      visit(file);

      expect(names).toContain('documented0');
      expect(names).not.toContain('escaped');
      expect(file.referencedFiles).toEqual([]);
      expect(text).not.toMatch(/^\s*(?:\/\/+|\/?\*+)\s*@ts-/m);
      expect([...'\r\x1b\u2028\u2029'].filter((character) => text.includes(character))).toEqual([]);
    });
  });
});
