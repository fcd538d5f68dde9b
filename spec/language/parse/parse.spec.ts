import fc from 'fast-check';

import { LineMap } from '../../../src/language/lines';
import { parse, PerlSyntaxError } from '../../../src/language/parse/parse';
import type { Node } from '../../../src/language/parse/syntax';
import { childrenOf } from '../../../src/language/walk';
import { describeWithPerl, spawnPerl } from '../../perl/run-perl';
import { CASES } from './cases';

const nodesIn = (node: Node): Node[] => [node, ...childrenOf(node).flatMap(nodesIn)];

function textsOf(source: string, kind: Node['kind']) {
  const nodes = nodesIn(parse(source).body).filter((node) => node.kind === kind);
  return nodes.map(({ start, end }) => source.slice(start, end));
}

function expressionOf(source: string, options = {}) {
  const last = parse(source, options).body.statements.at(-1);
  return last?.kind === 'expression' ? last.expression : undefined;
}

describe('spans', () => {
  test('are true offsets in strings, patterns and here-documents, after a byte order mark and CRLF', () => {
    const source =
      '\xef\xbb\xbf$a;\r\nf("\\"\r\n$b", <<~E, m/\\/$c/);\r\n  x\r\n  $d\r\n  E\r\ns/\\//$e . "\\/$f"/e;\r\n';
    expect(textsOf(source, 'variable')).toEqual(['$a', 'f', '$b', '$d', '$c', '$e', '$f']);
  });

  test("of a statement end at its ; or }, and not at its here-document's end", () => {
    const source = 'print <<E; # why\ntext\nE\nL: for (1) { } # next\nf() if $a ;';
    const texts = parse(source).body.statements.map(({ start, end }) => source.slice(start, end));
    expect(texts).toEqual(['print <<E;', 'L: for (1) { }', 'f() if $a ;']);
  });

  test('give lines and columns from 1', () => {
    const lines = new LineMap('ab\n\ncd');
    expect([0, 2, 3, 5, 6].map((at) => `${lines.lineOf(at)}:${lines.columnOf(at)}`)).toEqual([
      '1:1',
      '1:3',
      '2:1',
      '3:2',
      '3:3',
    ]);
  });
});

test('childrenOf gives every node of the tree, in source order', () => {
  const everyNode = (value: unknown): unknown[] =>
    typeof value === 'object' && value
      ? [...('kind' in value ? [value] : []), ...Object.values(value).flatMap(everyNode)]
      : [];
  for (const source of CASES) {
    const { body } = parse(source);
    expect(nodesIn(body)).toHaveLength(everyNode(body).length);
    for (const starts of nodesIn(body).map((node) => childrenOf(node).map(({ start }) => start))) {
      expect(starts).toEqual(starts.toSorted((a, b) => a - b));
    }
  }
});

test('comments, POD, switches and data are kept', () => {
  const source =
    '#!/usr/bin/perl -wl\n# one\ns#a#b#; $#a; "#"; /#/x; # two\n\n=pod\n\n=cut\nf(#three\n);\n__DATA__\na\r\n';
  expect(parse(source)).toMatchObject({
    switches: '-wl',
    comments: [{ text: ' one' }, { text: ' two' }, { kind: 'pod', text: '=pod\n\n=cut' }, { text: 'three' }],
    data: { marker: '__DATA__', text: 'a\r\n', start: source.length - 3 },
  });
});

describeWithPerl('a string has the characters that perl gives it', [], () => {
  test.each(['"a\r\nb\rc\xe9"', "'a\r\nb'", '<<E\r\na\r\n\r\nE\r\n', '<<~E\r\n  a\r\n\r\n  E\r\n'])('%j', (literal) => {
    const { stdout } = spawnPerl([], { input: Buffer.from(`print unpack 'H*', ${literal}`, 'latin1') });
    expect(expressionOf(literal)).toMatchObject({ value: Buffer.from(stdout, 'hex').toString('latin1') });
  });
});

test('what a string cannot hold becomes a call', () => {
  expect(expressionOf('"\\x{110000}\\N{DASH}"')).toMatchObject({
    parts: [
      { name: 'chr', args: [{ value: 0x110000 }] },
      { callee: { name: 'charnames::string_vianame' }, args: [{ value: 'DASH' }] },
    ],
  });
});

describe('the subs of a module', () => {
  const prototypesOf = () => new Map(Object.entries({ one: '$', 'M::none': '', stat: undefined }));

  test.each([
    ['one $a || 1', { kind: 'logical', left: { kind: 'call', prototype: '$' } }],
    ['M::none -1', { kind: 'binary', left: { kind: 'call', args: [] } }],
    ['stat $a', { kind: 'call' }],
    ['other -1', { kind: 'binary', left: { kind: 'bareword' } }],
    ['package P; stat $a', { kind: 'builtin' }],
  ])('are read by their prototypes: %s', (code, shape) => {
    expect(expressionOf(`use M; ${code}`, { prototypesOf })).toMatchObject(shape);
  });

  test.each([
    ['PI * 2', { kind: 'binary', left: { kind: 'call', args: [] } }],
    ['first { $_ } @a', { kind: 'call', args: [{ kind: 'sub' }, { name: 'a' }] }],
    ['croak $a, $b', { kind: 'call', args: [{ name: 'a' }, { name: 'b' }] }],
    ['Of[1]', { kind: 'call', args: [{ kind: 'anonymousArray' }] }],
    ['sum -1, 2', { kind: 'call', args: [{ kind: 'unary' }, { value: 2 }] }],
  ])('are guessed where nobody knows them: %s', (code, shape) => {
    expect(expressionOf(`use M qw(PI); ${code}`)).toMatchObject(shape);
  });
});

test.each([
  ['f();\nmy $a = g(1,\n  2)\nmy $b;', 2, 1, 'The statement that starts on line 2 has no ";" at its end'],
  ['f();\nprint "a;\ng();\n', 2, 7, 'The string that starts on line 2 has no closing "'],
  ['if ($a) {\n  if ($b) {\n  }\n', 1, 9, 'The { on line 1 has no closing }'],
  ['f(<<E);\ntext\n', 1, 3, 'The here-document that starts on line 1 has no line E to end it'],
  ['f(1,\n 2;', 2, 3, 'Expected ")" to close the ( on line 1, but found ";"'],
  ['f(); }', 1, 6, 'This } closes nothing'],
  ['f(<<E);\n\n  @{[ 1 + ]}\nE\n', 3, 11, 'Expected a value, but found "]"'],
  ['use utf8; "\xe9"', 1, 13, 'This text is not UTF-8, although "use utf8" says so'],
])('%j is an error at %i:%i', (source, line, column, message) => {
  expect(() => parse(source)).toThrow(expect.objectContaining({ line, column, message }));
});

test.each(['(', '{;', '[', '!', '$', '@{', 'sub {', '$a = ', 'f ', 'if (1) {', '$a[', '1 ? '])(
  'endless nesting of %j is refused',
  (opener) => expect(() => parse(`${opener.repeat(20_000)}a`)).toThrow('nested too deeply, past 200 levels'),
);

test.each([
  ['', '$a . ', '1'],
  ['', '$a, ', '1'],
  ['', '$a ? 1 : ', '1'],
  ['$a', '->f', ''],
  ['if (1) { }', ' elsif (1) { }', ''],
])('a long chain of %j%j is no nesting', (first, link, last) => {
  expect(parse(first + link.repeat(20_000) + last).body.statements).toHaveLength(1);
});

test('any text gives a tree within the source, or a located error', () => {
  const piece = fc.constantFrom(...new Set(CASES.join(' ').match(/\w+|[^]/g)), '<<', '=>', '->', '\r\n', '\0');
  const edit = fc.tuple(fc.nat(), fc.nat(5), fc.array(piece, { maxLength: 3 }));
  const edited = fc.tuple(fc.constantFrom(...CASES), edit).map(([source, [place, length, pieces]]) => {
    const start = place % source.length;
    return source.slice(0, start) + pieces.join('') + source.slice(start + length);
  });
  const soup = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));
  const outcomes = { trees: 0, errors: 0 };
  const property = fc.property(fc.oneof(edited, soup), (source) => {
    try {
      const nodes = nodesIn(parse(source).body);
      outcomes.trees++;
      return nodes.every(({ start, end }) => 0 <= start && start <= end && end <= source.length);
    } catch (error) {
      if (!(error instanceof PerlSyntaxError)) throw error;
      outcomes.errors++;
      return error.offset <= source.length && !/\p{Cc}/u.test(error.message);
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.ROUNDS ?? 3000) });
  expect(Math.min(outcomes.trees, outcomes.errors)).toBeGreaterThan(300);
});
