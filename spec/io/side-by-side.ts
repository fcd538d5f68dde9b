import { programRunner } from './run-program';

/** The same steps in Perl and in JavaScript. Each must print what the other does. */
export type Case = readonly [name: string, perl: string, port: string];

/** `show` prints values, `ok` a result with `$!` if it is false, and `error` what a block dies of. */
const PERL_HELPERS = String.raw`
  no warnings; $SIG{__WARN__} = sub {};
  sub show { local ($,, $\); print STDOUT join('|', map { $_ // 'undef' } @_), "\n" }
  sub ok ($) { show($_[0] ? 'yes' : "no: $!") }
  sub error (&) { eval { $_[0]->() }; show($@ =~ s/ at \S+ line .*//sr) }
  sub put { open my $out, '>:raw', $_[0] or die; local $\; print $out $_[1] }
  sub got { open my $in, '<:raw', $_[0] or return undef; local $/; scalar <$in> }
  sub json { require JSON::PP; open my $in, '<', "../$_[0]" or die; local $/; @{ JSON::PP::decode_json(<$in>) } }
  ($/, $,, $\) = ("\n");`;

const PORT_HELPERS = String.raw`
  const fs = require('fs');
  const { PerlHash } = require('perlhash');
  const B = require('perlhash/builtins');
  const { cell, special, invoke, invokeList, topic, scalarNamed } = B;
  const io = require('perlhash/io');
  const { FileHandle } = io;
  console.warn = () => {};
  B.signalHandlers().set('__WARN__', () => {});
  const show = (...values) => STDOUT.printf('%s\n', B.join('|', values.map((value) => value ?? 'undef')));
  const ok = (result) => show(result ? 'yes' : 'no: ' + special.errno.text);
  const error = (block) => { B.attempt(block); show(special.evalError.replace(/ at \S+ line .*/s, '')); };
  const put = (path, bytes) => fs.writeFileSync(Buffer.from(path, 'latin1'), bytes, 'latin1');
  const got = (path) => (io.pathExists(path) ? fs.readFileSync(path, 'latin1') : undefined);
  const json = (name) => JSON.parse(fs.readFileSync('../' + name, 'utf8'));
  const opened = (...args) => { const handle = new FileHandle(); handle.open(...args); return handle; };
  const hash = (object) => new PerlHash(Object.entries(object));`;

const MARK = '=== next case ===\n';

/**
 * Makes a test of each case. All run in one perl and one Node, each in an empty folder.
 * @param data Values for `json(name)`.
 */
export function testSideBySide(cases: readonly Case[], data: Record<string, unknown[]> = {}) {
  const { perl, port, write } = programRunner();
  let results: { perl: string[]; port: string[] };

  beforeAll(() => {
    for (const [name, values] of Object.entries(data))
      write(name, Buffer.from(JSON.stringify(values)).toString('latin1'));
    const mark = JSON.stringify(MARK);
    const script = cases.map(
      ([, code], i) => `mkdir "$top/${i}"; chdir "$top/${i}"; print STDOUT ${mark};
        eval { local ($/, $,, $\\) = "\\n"; ${code}; 1 } or die "case ${i}: $@";`,
    );
    const program = cases.map(
      ([, , code], i) => `fs.mkdirSync(top + '/${i}'); process.chdir(top + '/${i}'); STDOUT.printf(${mark});
        try { ${code} } catch (error) { show(error.stack) }
        Object.assign(special, { inputSeparator: '\\n', outputFieldSeparator: undefined, outputRecordSeparator: undefined });`,
    );
    const shell = 'run </dev/null; status=$?; chmod -R u+rwx [0-9]*; rm -r [0-9]*; exit $status';
    const expected = perl(`${PERL_HELPERS} use Cwd (); my $top = Cwd::getcwd(); ${script.join('\n')}`, shell);
    const actual = port(`${PORT_HELPERS} const top = process.cwd(); ${program.join('\n')}`, shell);
    expect([expected.stderr, expected.status]).toEqual(['', 0]);
    expect([actual.stderr, actual.status]).toEqual(['', 0]);
    results = { perl: expected.stdout.split(MARK).slice(1), port: actual.stdout.split(MARK).slice(1) };
  });

  cases.forEach(([name], i) =>
    test(name, () => {
      expect(results.perl[i]).toMatch(/./);
      expect(results.port[i]).toBe(results.perl[i]);
    }),
  );
}
