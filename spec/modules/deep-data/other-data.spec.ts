// What the random data leaves out: other kinds of object, other releases, great depth, and bad input.
import { alias, asObject, PerlHash, PerlRuntime, tie, tied, type TieHandler, withRuntime } from 'perlhash';
import { bless } from 'perlhash/builtins';
import { Dumper, dumperWith } from 'perlhash/data-dumper';
import { array, hash, immarray, immhash } from 'perlhash/list-objects';
import { dclone } from 'perlhash/storable';

import { PlainBody } from '../../../src/hash/plain-body';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../../perl/run-perl';
import { USE_LIST_OBJECTS } from '../list-objects/differential';

const [SEED] = fullWidthSeeds(1);
const letters = (count: number): [string, number][] => [...'abcdefghijk'.slice(0, count)].map((key) => [key, 1]);
const hashOf = (fields: object) => new PerlHash<unknown>(Object.entries(fields));
const referenceTo = (value: unknown) => alias(hashOf({ value }), 'value');
const under = <T>(version: string, body: () => T) => withRuntime(new PerlRuntime({ version, seed: '0' }), body);

function testDumps(prelude: string, cases: [perl: string, make: () => object][]): void {
  test.each(cases)('%s, and its copy', (perl, make) => {
    const code = `${prelude}; use Data::Dumper; use Storable 'dclone'; my $x = ${perl}; print Dumper($x, dclone $x)`;
    const ours = withRuntime(runtimeLikePerl(SEED), () => {
      const data = make();
      return Dumper(data, dclone(data));
    });
    expect(ours).toBe(runPerl(code, { seed: SEED }));
  });
}

describeWithPerl('Dumper and dclone agree with perl on', ['Data::Dumper', 'Storable'], () => {
  testDumps('', [
    [
      '[\\"a", \\\\1, bless \\(my $y = 2), "Flag"]',
      () => [referenceTo('a'), referenceTo(referenceTo(1)), bless(referenceTo(2), 'Flag')],
    ],
    [
      'do { my $in = [1]; [\\{ a => { b => $in } }, $in] }',
      () => {
        const inner = [1];
        return [referenceTo(hashOf({ a: hashOf({ b: inner }) })), inner];
      },
    ],
    [
      'do { my $h = { map { $_ => 1 } "a" .. "k" }; [$h, $h] }',
      () => {
        const shared = new PerlHash(letters(11));
        return [asObject(shared), shared];
      },
    ],
    ['do { my @a; $a[2] = 1; \\@a }', () => Object.assign([], { 2: 1 })],
    ['[bless qr/a/i, "Rule"]', () => [bless(/a/i, 'Rule')]],
  ]);

  test('a plain object, which stands for an anonymous hash', () => {
    const ours = withRuntime(runtimeLikePerl(SEED), () => Dumper(Object.fromEntries(letters(11))));
    expect(ours).toBe(runPerl('use Data::Dumper; print Dumper({ map { $_ => 1 } "a" .. "k" })', { seed: SEED }));
  });
});

describeWithPerl('Dumper and dclone agree with perl on', ['List::Objects::WithUtils'], () => {
  testDumps(USE_LIST_OBJECTS, [
    ['hash(a => array(1, 2), b => 1, c => 1)', () => hash<unknown>(['a', array(1, 2)], ['b', 1], ['c', 1])],
    [
      'array(array(1)->any_items, hash(a => 1)->inflate)',
      () => array<unknown>(array(1).any_items(), hash(['a', 1]).inflate()),
    ],
    [
      'do { my $list = array; $list->push($list) }',
      () => {
        const list = array<unknown>();
        return list.push(list);
      },
    ],
  ]);
});

describe('each release has its own modules', () => {
  // As printed by the Data::Dumper of each release.
  test.each([
    ['5.12', { Terse: true }, [1], '[\n          1\n        ]\n'],
    ['5.14', { Terse: true }, [1], '[\n  1\n]\n'],
    ['5.18', { Indent: 0, Quotekeys: false }, [{ 'A::B': 1 }, { 1: 1 }], "$VAR1 = [{A::B => 1},{'1' => 1}];"],
    ['5.20', { Indent: 0, Quotekeys: false }, [{ 'A::B': 1 }, { 1: 1 }], "$VAR1 = [{'A::B' => 1},{1 => 1}];"],
    ['5.18', { Indent: 0, Useqq: true }, { 1: 1234567890 }, '$VAR1 = {1 => "1234567890"};'],
    ['5.20', { Indent: 0, Useqq: true }, { 1: 1234567890 }, '$VAR1 = {"1" => 1234567890};'],
    ['5.22', { Terse: true, Trailingcomma: true }, [1], '[\n  1\n]\n'],
    ['5.24', { Terse: true, Trailingcomma: true }, [1], '[\n  1,\n]\n'],
    ['5.24', { Terse: true, Useqq: true }, { a: [1] }, '{\n  "a" => [\n         1\n       ]\n}\n'],
    ['5.26', { Terse: true, Useqq: true }, { a: [1] }, '{\n  "a" => [\n           1\n         ]\n}\n'],
    ['5.36', { Indent: 0 }, [true, false], "$VAR1 = [1,''];"],
    ['5.38', { Indent: 0 }, [true, false], '$VAR1 = [!!1,!!0];'],
  ] as const)('Dumper of %s with %j', (version, options, data, expected) => {
    expect(under(version, () => dumperWith(options)(data))).toBe(expected);
  });

  // Storable.xs has `hv_ksplit(hv, len)` up to 5.16, and `len + 1` from 5.18.
  test.each([
    ['5.16', 8],
    ['5.18', 9],
  ])('dclone of %s presizes a copy of 8 keys for %i', (version, size) => {
    under(version, () => {
      const original = new PerlHash(letters(8));
      const presize = jest.spyOn(PlainBody.prototype, 'presize');
      dclone(original);
      expect(presize.mock.calls).toEqual([[size]]);
      presize.mockRestore();
    });
  });

  test("a hash's own runtime counts, and not the ambient one", () => {
    const own = under('5.38', () => hashOf({ a: true }));
    expect(under('5.24', () => [dumperWith({ Indent: 0 })(own), dclone(own).runtime])).toEqual([
      "$VAR1 = {'a' => !!1};",
      own.runtime,
    ]);
  });
});

describe('100,000 levels', () => {
  const LEVELS = 100_000;
  let deep: unknown[] | PerlHash;
  beforeAll(() => {
    deep = [];
    for (let level = 1; level < LEVELS; level++) deep = level % 2 === 1 ? hashOf({ k: deep }) : [deep];
  });

  test('are copied, and dumped without Maxrecurse', () => {
    const text = dumperWith({ Indent: 0, Terse: true, Maxrecurse: 0 })(dclone(deep));
    expect(text === "{'k' => [".repeat(LEVELS / 2) + ']}'.repeat(LEVELS / 2)).toBe(true);
  });

  test("are refused at perl's limit, or where their indentation outgrows a string", () => {
    expect(() => Dumper(deep)).toThrow('Recursion limit of 1000 exceeded');
    expect(() => dumperWith({ Maxrecurse: 0 })(deep)).toThrow('at most 500000000 characters. Set Indent to 0');
  });
});

describe('Dumper', () => {
  test('names an alias below Maxdepth as a scalar reference', () => {
    expect(dumperWith({ Indent: 0, Maxdepth: 1 })([referenceTo(1)])).toMatch(/^\$VAR1 = \['SCALAR\(0x[\da-f]+\)'\];$/);
  });

  test('draws from the rand bits what keys would, and nothing for a hash below Maxdepth', () => {
    const bitsAfter = (walk: (outer: PerlHash) => unknown) => {
      const runtime = new PerlRuntime({ version: '5.36', seed: SEED, perturbKeys: 2 });
      withRuntime(runtime, () => walk(hashOf({ inner: hashOf({ a: 1 }) })));
      return runtime.randBits;
    };
    expect(bitsAfter(dumperWith({ Maxdepth: 1 }))).toBe(bitsAfter((outer) => outer.keys()));
    expect(bitsAfter(Dumper)).toBe(bitsAfter((outer) => (outer.values()[0] as PerlHash).keys()));
  });

  test('warns of a Sortkeys function that returns no array', () => {
    const onWarning = jest.fn();
    const data = new PerlHash([['a', 1]], { runtime: new PerlRuntime({ onWarning }) });
    expect(dumperWith({ Sortkeys: () => 'a' as never })(data)).toBe('$VAR1 = {};\n');
    expect(onWarning).toHaveBeenCalledWith('Sortkeys subroutine did not return ARRAYREF');
  });

  test('says where an object without a counterpart is, and leaves no walk midway', () => {
    const data = under('5.36', () => hashOf({ a: 1, b: [new Date()], c: 1 }));
    expect(() => Dumper(data)).toThrow("Dumper cannot print the Date at $VAR1->{'b'}[0]");
    expect(data.riter).toBe(-1);
  });

  test.each([
    [{ SortKeys: true }, 'no option "SortKeys". It has Indent, Terse, Sortkeys'],
    [{ Indent: 4 }, 'Indent must be 0, 1, 2 or 3'],
    [{ Maxdepth: -1 }, 'Maxdepth must be a whole number'],
    [{ Terse: '0' }, 'Terse must be true or false'],
    [[['Indent', 1]], 'takes an object of options'],
  ])('refuses the options %j', (options, message) => {
    expect(() => dumperWith(options as never)).toThrow(message);
  });
});

describe('dclone', () => {
  test('keeps classes, and copies the state of a tie', () => {
    class Tally extends PerlHash<number> {
      notes = ['new'];
    }
    class InMap implements TieHandler<number[]> {
      pairs = new Map<string, number[]>();
      FETCH(key: string) {
        return this.pairs.get(key);
      }
    }
    const original = {
      tally: new Tally([['a', 1]]),
      inMap: new PerlHash<number[]>(),
      list: immarray(1),
      map: immhash(),
    };
    tie(original.inMap, new InMap()).pairs.set('k', [1]);
    const copy = dclone(original);
    original.inMap.get('k')!.push(2);
    original.tally.notes.push('changed');

    expect([copy.tally instanceof Tally, copy.tally.get('a'), copy.tally.notes]).toEqual([true, 1, ['new']]);
    expect([tied(copy.inMap) instanceof InMap, copy.inMap.get('k')]).toEqual([true, [1]]);
    expect([copy.list.all(), copy.list.is_mutable(), copy.map.is_mutable()]).toEqual([[1], false, false]);
  });

  test('keeps __proto__ as a key', () => {
    const copy = dclone(JSON.parse('{"__proto__": {"a": 1}}'));
    expect([Object.keys(copy), copy.a]).toEqual([['__proto__'], undefined]);
  });

  test('leaves a loop that has deleted its key where it is', () => {
    const data = new PerlHash(letters(5));
    const [first, ...rest] = data.keys();
    data.delete(data.eachKey());
    expect(dclone(data).exists(first)).toBe(false);
    expect(rest.map(() => data.eachKey())).toEqual(rest);
  });

  test.each([
    ['Not a reference', 'text'],
    ["Can't store CODE items", [() => {}]],
    ["Can't store Date items", [new Date()]],
  ])('refuses with "%s"', (message, data) => {
    expect(() => dclone(data as object)).toThrow(message);
  });
});
