import ts from 'typescript';

import { describePattern, type Description } from '../../src/regex/describe';
import { readFlags } from '../../src/regex/flags';
import { parsePattern } from '../../src/regex/parse';
import { randomCases, randomSyntax } from './random-patterns';

const raw = String.raw;
const described = (source: string, flags = '') => describePattern(source, flags) as Description;

test('groups, and those that are certain', () => {
  expect(described('(a)(b)?(?:(c)|d)((e)+)(?!(f))')).toMatchObject({ groupCount: 6, certainGroups: [1, 4, 5] });
  expect(described('(?|(a)|(b)(c))')).toMatchObject({ groupCount: 2, certainGroups: [1] });
});

test('what depends on pos, and on the rules of text', () => {
  expect([raw`\Ga`, 'a'].map((source) => described(source).usesPos)).toEqual([true, false]);
  const depends = (source: string) => described(source, 'u').dependsOnRules;
  expect(
    [raw`\w`, raw`\S`, raw`\b`, '[[:alpha:]]', '(?i)ss', raw`(?i)\xe9`].filter((source) => !depends(source)),
  ).toEqual([]);
  expect([raw`\d`, '.', '(?i)[a-z]k', raw`(?a)\w`, raw`\w\pL`].filter(depends)).toEqual([]);
});

test('a bad pattern is told from one that is refused', () => {
  expect(describePattern('(', '')).toEqual({ refusal: expect.stringContaining('Unmatched ('), isPerlError: true });
  expect(describePattern('(*SKIP)', '')).toMatchObject({ isPerlError: false });
});

test.each([
  ['^#', '', '/^#/'],
  [raw`\Aa/b\z`, '', raw`/^a\/b$/`],
  [raw`^\@([^\:]+):(.*)`, '', raw`/^@([^:]+):([^\n]*)/u`],
  ['error|warn', 'i', '/error|warn/i'],
  ['ok', 'i', undefined],
  ['a$', '', undefined],
  ['^a', 'm', undefined],
  [raw`\d`, '', undefined],
  ['[a-z]+=', '', undefined],
  ['^(a*)?b', '', undefined],
])('the literal for /%s/%s', (source, flags, expected) => {
  const literal = described(source, flags).nativeLiteral;
  expect(literal && `/${literal.source}/${literal.flags}`).toBe(expected);
});

describe('the literals of random patterns', () => {
  const cases = [...randomCases('literals', 800), ...randomSyntax('literals', 4000)].map((each) => ({
    ...each,
    ...described(each.source, each.flags),
  }));
  const fitting = cases.filter(({ fitsQr }) => fitsQr);

  test('mean the same inside qr', () => {
    expect(fitting.length).toBeGreaterThan(300);
    for (const { source, flags } of fitting) {
      expect(parsePattern(source, readFlags(flags), 'javascript')).toEqual(parsePattern(source, readFlags(flags)));
    }
  });

  test('compile', () => {
    const literals = [...fitting, ...cases.flatMap(({ nativeLiteral }) => nativeLiteral ?? [])];
    const lines = literals.map(({ source, flags }) => `void ${new RegExp(source, flags)};`);
    const file = ts.createSourceFile('a.ts', lines.join('\n'), ts.ScriptTarget.ES2022);
    const options = { noLib: true, types: [], target: ts.ScriptTarget.ES2022 };
    const program = ts.createProgram(['a.ts'], options, {
      ...ts.createCompilerHost(options),
      getSourceFile: () => file,
    });
    const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    const lineOf = (start: number) => lines[file.getLineAndCharacterOfPosition(start).line];
    expect(errors.slice(0, 20).map(({ start, messageText }) => `${lineOf(start)} ${messageText}`)).toEqual([]);
  });
});
