import fc from 'fast-check';
import { PerlHash, tie, tied, TieStdHash, toPerlString, untie, withRuntime } from 'perlhash';

import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../../perl/run-perl';

const METHODS = ['FETCH', 'STORE', 'EXISTS', 'DELETE', 'CLEAR', 'FIRSTKEY', 'NEXTKEY', 'SCALAR', 'UNTIE'];

const PERL_HANDLERS = `
  require Tie::Hash;
  sub Full::TIEHASH { bless {}, shift }
  sub NoScalar::TIEHASH { bless {}, shift }
  for my $name (qw(${METHODS.join(' ')})) {
    my $base = Tie::StdHash->can($name);
    my $logged = sub { print "$name(", ($base ? "@_[1 .. $#_]" : ''), ') '; $base ? &$base : () };
    *{"Full::$name"} = $logged;
    *{"NoScalar::$name"} = $logged if $name ne 'SCALAR';
  }
`;

function loggingHandler(log, methods) {
  const base = new TieStdHash();
  const logged =
    (name) =>
    (...args) => {
      log.push(`${name}(${args.map(toPerlString).join(' ')}) `);
      return base[name]?.(...args);
    };
  return Object.fromEntries(methods.map((name) => [name, logged(name)]));
}

const LONG_LIST = [...'abcdefghia'].map((key, index) => [key, index]);

/** Each step in Perl and in TypeScript. A step that returns nothing prints nothing. */
const STEPS = [
  ...['a', 'b', 'c', '0', ''].flatMap((key) => [
    [`$h{'${key}'} = 7; ()`, (h) => void h.set(key, 7)],
    [`$h{'${key}'}`, (h) => h.get(key)],
    [`exists $h{'${key}'}`, (h) => h.exists(key)],
    [`delete $h{'${key}'}`, (h) => h.delete(key)],
  ]),
  ...Array(4).fill(['each %h', (h) => h.each()]),
  ...Array(2).fill(['scalar each %h', (h) => h.eachKey()]),
  ['keys %h', (h) => h.keys()],
  ['values %h', (h) => h.values()],
  ['%h', (h) => h.entries()],
  ['scalar keys %h', (h) => h.count()],
  ['scalar %h', (h) => h.scalar()],
  ['%h ? 1 : 0', (h) => (h.size ? 1 : 0)],
  ['%h = (); ()', (h) => h.clear()],
  ['undef %h; ()', (h) => h.undef()],
  ['keys(%h) = 40; ()', (h) => h.presize(40)],
  [
    '%h = (a => 1, b => 2, a => 3); ()',
    (h) =>
      void h.assign([
        ['a', 1],
        ['b', 2],
        ['a', 3],
      ]),
  ],
  [`%h = qw(${LONG_LIST.flat().join(' ')}); ()`, (h) => void h.assign(LONG_LIST)],
  ['tie %h, "Full"; ()', (h, log) => void tie(h, loggingHandler(log, METHODS))],
  [
    'tie %h, "NoScalar"; ()',
    (h, log) =>
      void tie(
        h,
        loggingHandler(
          log,
          METHODS.filter((name) => name !== 'SCALAR'),
        ),
      ),
  ],
  ['untie %h; ()', (h) => untie(h)],
  ['!!tied %h', (h) => tied(h) !== undefined],
];

const stepsLike = (pattern) => fc.constantFrom(...STEPS.filter(([perl]) => pattern.test(perl)));
const someSteps = (maxLength) => fc.array(fc.constantFrom(...STEPS), { maxLength, size: 'max' });
const scripts = fc
  .tuple(stepsLike(/^%h = /), someSteps(3), stepsLike(/^tie/), someSteps(40), stepsLike(/^untie/), stepsLike(/^%h$/))
  .map(([fill, before, tying, during, untying, list]) => [fill, ...before, tying, ...during, untying, list]);

describeWithPerl('a tied hash', ['Tie::Hash'], () => {
  it.each(fullWidthSeeds(3))('makes the calls and gives the results that perl does, under seed %s', (seed) => {
    const sample = fc.sample(scripts, { seed: parseInt(seed.slice(0, 9)), numRuns: 150 });
    const perlStep = ([perl]) => `{ my @result = do { ${perl} }; print "=> @result;" }`;
    const program = sample.map((script) => `{ my %h; ${script.map(perlStep).join('\n')} print "\\n" }`);
    const expected = runPerl(`${PERL_HANDLERS}; eval do { local $/; <STDIN> }; die $@ if $@`, {
      seed,
      input: program.join('\n'),
    });

    const actual = withRuntime(runtimeLikePerl(seed), () =>
      sample.map((script) => {
        const hash = new PerlHash();
        const log = [];
        for (const [, step] of script) {
          const result = [step(hash, log)].flat(2);
          log.push(`=> ${result.map(toPerlString).join(' ')};`);
        }
        return log.join('');
      }),
    );
    expect(actual).toEqual(expected.trimEnd().split('\n'));
  });
});
