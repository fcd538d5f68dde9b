import fc from 'fast-check';
import { fromJson, fromPlain, increment, PerlHash, PerlRuntime, toJson, toPlain } from 'perlhash';

import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../../perl/run-perl';

/** Nested data as text, with the given way to write a pair. */
function texts(keys: string[], pair: (key: string, value: string) => string, leaves: string[], size) {
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 2 }, fc.constantFrom(...leaves), tie('object'), tie('array')),
    array: fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join(' , ')}]`),
    object: size(fc.tuple(fc.constantFrom(...keys), tie('value'))).map(
      (pairs) => `{${pairs.map(([key, value]) => pair(JSON.stringify(key), value))}}`,
    ),
  }));
  return fc.sample(object, { seed: 1, numRuns: 40 });
}

describeWithPerl('conversion against perl', ['JSON::PP'], () => {
  describe.each(fullWidthSeeds(3))('under seed %s', (seed) => {
    it('decodes and encodes as JSON::PP does', () => {
      const keys = [...'abcdefg9876543210', '10', '', '__proto__', 'é', '🐪', '～', '"}\\', '\0\n'];
      const leaves = [
        'null',
        'true',
        'false',
        '-12',
        '0.25',
        '1.5e-7',
        '9007199254740993',
        '"\\u00e9\\"]\\\\/"',
        '"7"',
      ];
      const anyPairs = (pair) => fc.array(pair, { maxLength: 14, size: 'max' });
      const documents = texts(keys, (key, value) => `${key}\t: ${value}`, leaves, anyPairs);
      const expected = runPerl(
        `use JSON::PP;
        for (<STDIN>) {
          my $data = decode_json($_);
          print encode_json($data), JSON::PP->new->utf8->pretty->encode($data), JSON::PP->new->utf8->canonical->encode($data);
        }`,
        { seed, input: documents.join('\n') },
      );
      const runtime = runtimeLikePerl(seed);
      const encode = (data) => toJson(data) + toJson(data, { pretty: true }) + toJson(data, { canonical: true });
      expect(documents.map((text) => encode(fromJson(text, { runtime }))).join('')).toBe(expected);
    });

    it('makes of true and false the strings that JSON::PP does', () => {
      const text = '[false, true, "false"]';
      const script = 'use JSON::PP; my %c; $c{$_}++ for @{ decode_json(shift) }; print join ",", keys %c';
      const counts = new PerlHash<number>(undefined, { runtime: runtimeLikePerl(seed) });
      for (const item of fromJson(text, { booleanValues: [0, 1] })) increment(counts, item);
      expect(counts.keys().join()).toBe(runPerl(script, { seed, args: [text] }));
    });

    it('builds what a nested literal builds', () => {
      const distinctPairs = (pair) => fc.uniqueArray(pair, { maxLength: 14, size: 'max', selector: ([key]) => key });
      const documents = texts([...'abcdefghijklmnopqrst'], (key, value) => `${key}:${value}`, ['1'], distinctPairs);
      const input = documents.map((text) => `print encode_json(${text.replaceAll(':', '=>')});`).join('\n');
      const expected = runPerl('use JSON::PP; eval join "", <STDIN>; die $@ if $@', { seed, input });
      const runtime = runtimeLikePerl(seed);
      expect(documents.map((text) => toJson(fromPlain(JSON.parse(text), { runtime }))).join('')).toBe(expected);
    });
  });
});

describe('conversion', () => {
  it('gives back any JSON value', () => {
    const property = fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
      const data = JSON.parse(text);
      expect(toPlain(fromPlain(data))).toEqual(data);
      const asNumbers = (_key, value) => (typeof value === 'bigint' ? Number(value) : value);
      expect(JSON.parse(JSON.stringify(toPlain(fromJson(text)), asNumbers))).toEqual(data);
    });
    fc.assert(property, { seed: 1 });
  });

  it('keeps cycles and sharing', () => {
    const list = [];
    const original = { first: list, second: list };
    list.push(original);
    const hash = fromPlain(original);
    expect(hash.get('first')[0]).toBe(hash);
    expect(hash.get('second')).toBe(hash.get('first'));
    const copy = toPlain(hash);
    expect(copy.second[0]).toBe(copy);
    expect(list[0]).toBe(original);
  });

  it('takes 100,000 levels', () => {
    const text = `${'{"a":['.repeat(100_000)}1${']}'.repeat(100_000)}`;
    expect(toJson(fromPlain(toPlain(fromJson(text)))) === text).toBe(true);
  });

  it('treats __proto__ as a key', () => {
    const copy = toPlain(fromPlain(JSON.parse('{"__proto__":{"polluted":1}}')));
    expect(Object.keys(copy)).toEqual(['__proto__']);
    expect(copy.polluted).toBeUndefined();
  });

  it('keeps instances of classes as they are', () => {
    for (const instance of [new Date(), new Map(), new PerlHash()]) expect(fromPlain([instance])[0]).toBe(instance);
  });

  it('resets an iterator in toJson but not in toPlain', () => {
    const hash = fromPlain({ a: 1 });
    hash.each();
    toPlain(hash);
    expect(hash.eiter).toBe('a');
    toJson(hash);
    expect(hash.eiter).toBeUndefined();
  });

  it('refuses a misspelt option', () => {
    expect(() => toJson([], { cannonical: true })).toThrow(
      'Unknown option "cannonical". toJson takes canonical, pretty',
    );
    expect(() => toJson([], true)).toThrow('toJson takes an object');
    expect(() => fromJson('[]', { booleans: [0, 1] })).toThrow('Unknown option "booleans"');
    expect(() => fromJson('[]', { booleanValues: 0 })).toThrow('such as [0, 1]');
  });

  it('skips a byte order mark', () => {
    expect(fromJson('\uFEFF[1]')).toEqual([1]);
  });

  it('refuses bad JSON before it draws any rand bits', () => {
    const runtime = new PerlRuntime({ seed: '0x1234', perturbKeys: 2 });
    const { randBits } = runtime;
    const pairs = [...Array(50).keys()].map((key) => `"${key}":1`);
    expect(() => fromJson(`{${pairs},}`, { runtime })).toThrow('JSON');
    expect(runtime.randBits).toBe(randBits);
    expect(() => fromJson(Buffer.from('{}'))).toThrow('fromJson takes a string');
  });

  it('refuses to write what JSON cannot hold, and writes shared data twice', () => {
    const shared = fromPlain({ a: undefined });
    expect(toJson([shared, { b: shared }])).toBe('[{"a":null},{"b":{"a":null}}]');
    expect(() => toJson(shared.set('a', [shared]))).toThrow('contains itself');
    expect(() => toJson([Infinity])).toThrow('JSON cannot hold Inf');
    expect(() => toJson([new Date()])).toThrow('an instance of Date');
  });
});
