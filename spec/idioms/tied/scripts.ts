// Random scripts on one hash, run by perl and by us. A step is [Perl code, the same in TypeScript].
import fc from 'fast-check';
import { PerlHash, tie, tied, TieStdHash, toPerlString, untie, withRuntime } from 'perlhash';

import { runPerl, runtimeLikePerl } from '../../perl/run-perl';

const NEEDED_METHODS = ['FETCH', 'STORE', 'EXISTS', 'DELETE', 'CLEAR', 'FIRSTKEY', 'NEXTKEY'];
const ALL_METHODS = [...NEEDED_METHODS, 'SCALAR', 'UNTIE'];

const PERL_HARNESS = String.raw`
  require Tie::Hash;
  sub Full::TIEHASH { bless {}, shift }
  sub Minimal::TIEHASH { bless {}, shift }
  for my $name (qw(${ALL_METHODS.join(' ')})) {
    my $base = Tie::StdHash->can($name);
    *{"Full::$name"} = sub { print "$name(", ($base ? "@_[1 .. $#_]" : ''), ') '; $base ? &$base : () };
  }
  *{"Minimal::$_"} = \&{"Full::$_"} for qw(${NEEDED_METHODS.join(' ')});
  sub message { $_[0] =~ s/ at (\(eval|\/).*//sr }
  $SIG{__WARN__} = sub { print 'warned ', message(@_), ' ' };
  sub report { print $@ ? 'died ' . message($@) . ';' : "=> @_;" }
  eval do { local $/; <STDIN> };
  die $@ if $@;
`;

function loggingHandler(log, methods) {
  const base = new TieStdHash();
  const call = (name, args) => {
    log.push(`${name}(${args.map(toPerlString).join(' ')}) `);
    return base[name]?.(...args);
  };
  return Object.fromEntries(methods.map((name) => [name, (...args) => call(name, args)]));
}

function assigning(keys: string) {
  const pairs = [...keys].map((key, index) => [key, index]);
  return [`%h = qw(${pairs.flat().join(' ')}); ()`, (h) => void h.assign(pairs)];
}

export const KEYS = ['a', 'b', 'c', '0', ''];

export const FILLING = ['ab', 'abca', 'abcdefghia'].map(assigning);

export const TYING = [
  ['tie %h, "Full"; ()', (h, log) => void tie(h, loggingHandler(log, ALL_METHODS))],
  ['tie %h, "Minimal"; ()', (h, log) => void tie(h, loggingHandler(log, NEEDED_METHODS))],
];

export const UNTYING = ['untie %h; ()', (h) => untie(h)];

export const LISTING = ['%h', (h) => h.entries()];

export const HASH_STEPS = [
  ...KEYS.flatMap((key) => [
    [`$h{'${key}'} = 7; ()`, (h) => void h.set(key, 7)],
    [`$h{'${key}'}`, (h) => h.get(key)],
    [`exists $h{'${key}'}`, (h) => h.exists(key)],
    [`delete $h{'${key}'}`, (h) => h.delete(key)],
  ]),
  ...Array(4).fill(['each %h', (h) => h.each()]),
  ...Array(2).fill(['scalar each %h', (h) => h.eachKey()]),
  ...FILLING,
  LISTING,
  ['keys %h', (h) => h.keys()],
  ['values %h', (h) => h.values()],
  ['scalar keys %h', (h) => h.count()],
  ['scalar %h', (h) => h.scalar()],
  ['%h ? 1 : 0', (h) => (h.size ? 1 : 0)],
  ['%h = (); ()', (h) => h.clear()],
  ['undef %h; ()', (h) => h.undef()],
  ['keys(%h) = 40; ()', (h) => h.presize(40)],
  ['!!tied %h', (h) => tied(h) !== undefined],
];

export const oneOf = (steps) => fc.constantFrom(...steps).map((step) => [step]);
export const upTo = (maxLength, steps) => fc.array(fc.constantFrom(...steps), { maxLength, size: 'max' });

/** Compares the results, errors, warnings and tie calls of 100 scripts, each made of `parts` in turn. */
export function expectSameAsPerl(seed: string, parts, preamble = ''): void {
  const scripts = fc
    .sample(fc.tuple(...parts), { seed: parseInt(seed.slice(0, 9)), numRuns: 100 })
    .map((s) => s.flat());
  const inPerl = (script) => script.map(([code]) => `{ my @result = eval { ${code} }; report(@result) }`).join('\n');
  const program = scripts.map((script) => `{ my %h; ${inPerl(script)} print "\\n" }`).join('\n');
  const expected = runPerl(PERL_HARNESS, { seed, input: preamble + program }).split('\n');

  const log = [];
  const runtime = runtimeLikePerl(seed, { onWarning: (message) => log.push(`warned ${message} `) });
  withRuntime(runtime, () => {
    for (const [index, script] of scripts.entries()) {
      const hash = new PerlHash();
      for (const [, step] of script) {
        try {
          const result = [step(hash, log)].flat(2);
          log.push(`=> ${result.map(toPerlString).join(' ')};`);
        } catch (error) {
          log.push(`died ${error.message};`);
        }
      }
      const labelled = (output) => script.map(([code], step) => `${code} ${output.split(';')[step]}`);
      expect(labelled(log.splice(0).join(''))).toEqual(labelled(expected[index]));
    }
  });
}
