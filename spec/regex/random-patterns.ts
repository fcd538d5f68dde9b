import seedrandom from 'seedrandom';

export interface Case {
  source: string;
  flags: string;
  texts: string[];
}

const words = (text: string) => text.trim().split(/\s+/);

const PLAIN_ATOMS = words(String.raw`a a a b b c ab bc . [ab] [^a] \w`);
const OTHER_ATOMS = words(String.raw`
  A k s ss S f fi \n \s \S \d \W \h \v \R \N \X - \x20 \xe9 \xc9 \xdf \xb5 \x{17f} \x{1f42a} \N{U+e9} \141 \cJ
  [a-c] [^\n] [\w-] [^\W_] [\S\n] []a] [[:alpha:]] [[:^upper:]] [\xdf] [\xdfa] [^\xdf] [j-t] [\xe0-\xff] \pL \p{Lu} \P{Greek}`);
const ASSERTIONS = words(String.raw`^ $ $ \A \z \Z \b \B`);
// Not `{0}`: in a wide text, perl 5.36 lets `a{0}` match an `a`.
const QUANTIFIERS = words('* * + + ? ? *? +? ?? *+ ++ ?+ {2} {1,2} {0,2}? {2,} {,2}');
const OPENINGS = words('( ( ( ( (?: (?: (?: (?> (?= (?! (?| (?<n> (?<m> (?i: (?-i: (?s: (?m: (?^: (?a: (?u:');
const FLAGS = ['', '', '', '', 'i', 'i', 'm', 's', 'x', 'n', 'u', 'iu', 'a', 'ia', 'iaa', 'ms'];

const DEPTH = 2;

const PLAIN_TEXT = [...'aaabbc'];
const BYTES = [...'aabbcAB ksSf1_-\n\n\r\xe9\xc9\xdf\xa0\xb5'];
const WIDE_TEXT = [...BYTES, ...'\u017f\u212a\ufb01\u1e9e\u03bc\u0660\u2003🐪🐪'];

/** Two more of the faults of perl 5.36 that docs/patterns.md lists. */
function avoidPerlBugs({ source, flags, texts }: Case): Case {
  const hasCaselessBranches = source.includes('|') && (flags.includes('i') || source.includes('(?i'));
  return {
    source: source.includes('\\x{') ? source.replace(/(?<=[*+?}])\?/g, '') : source,
    flags,
    texts: hasCaselessBranches ? texts.map((text) => text.replace(/[\xdf\u1e9e\ufb01]/g, 's')) : texts,
  };
}

/** Always the same patterns for one seed. Half have few letters and much structure, so that they backtrack a lot. */
export function randomCases(seed: string, count: number): Case[] {
  const random = seedrandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = <T>(choices: T[]) => choices[below(choices.length)];
  const some = (least: number, most: number, make: () => string) =>
    Array.from({ length: least + below(most - least + 1) }, make);

  return Array.from({ length: count }, () => {
    const isPlain = random() < 0.5;
    let groups = 0;
    const character = () => pick(isPlain || random() < 0.4 ? PLAIN_ATOMS : OTHER_ATOMS);
    const quantified = (atom: string) => atom + (random() < 0.45 ? pick(QUANTIFIERS) : '');
    const branch = (depth: number) => some(random() < 0.1 ? 0 : 1, 3, () => term(depth)).join('');
    const branches = (depth: number) => some(1, random() < 0.5 ? 1 : 3, () => branch(depth)).join('|');

    function term(depth: number): string {
      const kind = random();
      if (kind < 0.3 && depth > 0) {
        const opening = pick(OPENINGS);
        if (opening === '(') groups++;
        return quantified(`${opening}${branches(depth - 1)})`);
      }
      if (kind < 0.84) return quantified(character());
      if (kind < 0.9) return pick(ASSERTIONS);
      if (kind < 0.92)
        return `(?<${pick(['=', '!'])}${some(1, 2, () => character() + pick(['', 'b', '?'])).join('|')})`;
      if (kind < 0.93 && depth === DEPTH) return '\\K';
      if (groups === 0) return character();
      const group = 1 + below(groups);
      if (kind < 0.97) return quantified(`\\g{${group}}`);
      if (kind < 0.985) return `(?(${pick([`${group}`, '?=a', '?<!b'])})${branch(0)}|${branch(0)})`;
      return `a${quantified(`(?${group})`)}`;
    }

    const text = () => {
      const alphabet = isPlain ? PLAIN_TEXT : pick([BYTES, BYTES, WIDE_TEXT]);
      return some(0, 9, () => pick(alphabet)).join('');
    };
    const source = (random() < 0.04 ? '\\G' : '') + branches(DEPTH);
    return avoidPerlBugs({ source, flags: isPlain ? '' : pick(FLAGS), texts: some(5, 5, text) });
  });
}

const PIECES = [
  ...words(String.raw`
    ( ( ( ) ) ) ) (? (? (?: (?< (?P (?( (* (a) (?<n>a) [ [ ] ] [^ [: :] alpha digit { { } } , | * + ? ^ $ . - - : < > = ! & ' #
    \ \ \ \g \k \N \x \o \c \p \b \d \w 0 1 1 2 7 8 a a b i n x u d R K F L U+ DEFINE pla atomic`),
  ' ',
  ' ',
  '\n',
];

/** Pieces of syntax in any order, most of which make no pattern. */
export function randomSyntax(seed: string, count: number): Case[] {
  const random = seedrandom(seed);
  const pick = <T>(choices: T[]) => choices[Math.floor(random() * choices.length)];
  return Array.from({ length: count }, () => {
    const source = Array.from({ length: pick([2, 3, 4, 5, 6, 8]) }, () => pick(PIECES)).join('');
    return { source, flags: pick(['', '', 'x', 'xx', 'i']), texts: [source, 'aab 1-,:{]\n\0\x01'] };
  });
}
