import fc from 'fast-check';
import { PerlHash, toPerlNumber, toPerlString, withRuntime } from 'perlhash';
import { bless, cell, inherit, invoke, regex, srand, tieToClass } from 'perlhash/builtins';
import * as Carp from 'perlhash/core/carp';
import * as List from 'perlhash/core/list-util';
import * as ScalarUtil from 'perlhash/core/scalar-util';
import 'perlhash/core/tie-hash';
import { FileHandle, STDOUT } from 'perlhash/io';

import { between, casesOf, expectAgreement, oneOf } from '../../builtins/agree';
import { sample, textOf } from '../../builtins/compare-with-perl';
import { describeWithPerl, runPerl, runtimeLikePerl } from '../../perl/run-perl';
import { listen, show, SHOW_IN_PERL } from './support';

const lists = sample(fc.array(oneOf(0, 1, 2, -3, 1.5, '1.0', '1.50', '', 'b', 'a', undefined), { maxLength: 6 }), 120);

describeWithPerl('List::Util', ['List::Util'], () => {
  const isLarge = (item) => Number(item) > 1;
  const glue = (a, b) => `${a ?? ''}<${b ?? ''}`;
  const plain = `max min maxstr minstr sum sum0 product shuffle uniq uniqstr uniqnum pairkeys pairvalues`;

  test.each<[string, (list) => unknown]>([
    ...plain.split(' ').map((name) => [`${name} @_`, List[name]] as [string, never]),
    ...['first', 'any', 'all', 'none', 'notall'].map(
      (name) => [`${name} { $_ > 1 } @_`, (list) => List[name](isLarge, list)] as [string, never],
    ),
    ['reduce { "$a<$b" } @_', (list) => List.reduce(glue, list)],
    ['reductions { "$a<$b" } @_', (list) => List.reductions(glue, list)],
    ['uniqint 9, map $_ + 0, @_', (list) => List.uniqint([9, ...list.map(toPerlNumber)])],
    ['sample 3, @_', (list) => List.sample(3, list)],
    ['scalar uniq @_', List.uniq.scalar],
    [
      'map { head($_, @_), tail($_, @_) } -2, 0, 2',
      (list) => [-2, 0, 2].flatMap((n) => [List.head(n, list), List.tail(n, list)].flat()),
    ],
    [
      'map { $_->value, $_->key } pairs @_',
      (list) => List.pairs(list).flatMap((pair) => [invoke(pair, 'value'), invoke(pair, 'key')]),
    ],
    ['unpairs pairs @_', (list) => List.unpairs(List.pairs(list))],
    ['pairmap { $b, $a, 7 } @_', (list) => List.pairmap((a, b) => [b, a, 7], list)],
    ['pairgrep { $a > 1 } @_', (list) => List.pairgrep(isLarge, list)],
    ['scalar pairgrep { $a > 1 } @_', (list) => List.pairgrep.scalar(isLarge, list)],
    ['pairfirst { $a > 1 } @_', (list) => List.pairfirst(isLarge, list)],
    [
      'mesh([@_], [8, 9]), mesh_shortest([@_], [8, 9])',
      (list) => [List.mesh, List.mesh_shortest].flatMap((mesh) => mesh([list, [8, 9]])),
    ],
    [
      'show([zip([@_], [8]), zip_shortest([@_], [8])])',
      (list) => show([List.zip, List.zip_shortest].flatMap((zip) => zip([list, [8]]))),
    ],
  ])('%s', (code, port) => {
    const perlCode = `use List::Util (); BEGIN { List::Util->import(@List::Util::EXPORT_OK) } ${SHOW_IN_PERL} srand 7; ${code}`;
    expectAgreement(perlCode, lists, (...list) => (srand(7), port(list)));
  });
});

describeWithPerl('Scalar::Util', ['Scalar::Util'], () => {
  const USE = 'use Scalar::Util qw(blessed reftype refaddr looks_like_number dualvar openhandle);';

  test('looks_like_number', () => {
    const text = textOf([' ', '\n', '-', '+', '1', '0', '.', 'e', 'x', '_', 'Inf', 'inity', 'nan'], 4);
    const cases = [
      ...casesOf(
        1500,
        text.filter((written) => !/^\s*-\s+$/.test(written)),
      ),
      [undefined],
      [1.5],
      [false],
      ['0 but true'],
    ];
    expectAgreement(`${USE} looks_like_number $_[0]`, cases, ScalarUtil.looks_like_number);
  });

  test('kinds of values', () => {
    const inPerl = `(1, undef, [], {}, sub {}, \\1, \\[], qr/a/, bless([], 'A'), \\*STDOUT, \\*NEVER)[$_[0]]`;
    const values = [
      1,
      undefined,
      [],
      new PerlHash(),
      () => {},
      cell(1),
      cell([]),
      regex('a'),
      bless([], 'A'),
      STDOUT,
      new FileHandle(),
    ];
    expectAgreement(
      `${USE} my $x = ${inPerl}; blessed($x), reftype($x), !!refaddr($x), !!openhandle($x), looks_like_number($x)`,
      values.map((_, i) => [i]),
      (i) => {
        const { blessed, reftype, refaddr, openhandle, looks_like_number } = ScalarUtil;
        return [
          blessed(values[i]),
          reftype(values[i]),
          !!refaddr(values[i]),
          !!openhandle(values[i]),
          looks_like_number(values[i]),
        ];
      },
    );
  });

  test('dualvar', () => {
    expectAgreement(
      `${USE} my $x = dualvar $_[0], $_[1]; List::Util::sum($x + 0), $x`,
      casesOf(3, between(1, 9), oneOf('a')),
      (n, text) => {
        const dual = ScalarUtil.dualvar(n, text);
        return [List.sum([dual]), dual];
      },
    );
  });
});

describeWithPerl('Carp', ['Carp'], () => {
  test.each(['croak', 'confess'])('%s', (name) => {
    expectAgreement(
      `use Carp; ${name} @_`,
      [
        ['bad ', 7],
        ['line\n', 'more'],
      ],
      (...parts) => Carp[name](parts),
    );
  });

  test('a place follows even a newline, and a reference stays as it is', () => {
    const [said] = runPerl('use Carp; $SIG{__WARN__} = sub { print @_ }; carp "odd\\n"').match(/^odd\n at /)!;
    expect(listen(() => Carp.carp(['odd\n']))).toContain(said);
    const error = new PerlHash();
    expect(() => Carp.croak([error])).toThrow(expect.objectContaining({ value: error }));
  });
});

describeWithPerl('Tie::Hash', ['Tie::Hash'], () => {
  test.each(['Tie::StdHash', 'Tie::ExtraHash'])('a class that inherits from %s', (parent) => {
    const inPerl = `require Tie::Hash; @Own::ISA = '${parent}'; tie my %h, 'Own'; $h{$_} = uc for 'a' .. 'l';
      print join ' ', delete $h{c}, exists $h{c}, $h{d}, scalar(%h), keys %h; %h = (); print ' ', scalar keys %h`;
    const printed = withRuntime(runtimeLikePerl('0x1234'), () => {
      inherit(`Own${parent}`, [parent]);
      const hash = new PerlHash();
      tieToClass(hash, [`Own${parent}`]);
      for (const key of 'abcdefghijkl') hash.set(key, key.toUpperCase());
      const seen = [hash.delete('c'), hash.exists('c'), hash.get('d'), hash.scalar(), ...hash.keys()];
      hash.clear();
      return [...seen, hash.count()].map(toPerlString).join(' ');
    });
    expect(printed).toBe(runPerl(inPerl, { seed: '0x1234' }));
  });
});
