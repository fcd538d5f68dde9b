// Random Perl expressions. What is stored stays small, so no number nears 2^53 however often a loop runs.
import { find, inner, type Kind, KINDS, scalarVariable, type Scope } from './scope';

const WORDS = ["'a'", "'b'", "'ab'", "'Ba'", "'c d'", "''", "'0'", "'1'", "'07'", "'2.50'", "'3x'", "'a,b'"];
const PATTERNS = ['a', '^\\d+$', '(\\w)(\\w)?', '(a|b)', '(\\d)', '^$', '([a-c]+)', '\\s', '(.)$', '(?i)b'];

export const pattern = ({ dice }: Scope) => dice.pick(PATTERNS);
export const word = ({ dice }: Scope) => dice.pick(WORDS);
const withTopic = (scope: Scope, kind: Kind) => inner(scope, scalarVariable('_', kind, { isReadOnly: true }));

export function key(scope: Scope, depth: number): string {
  return scope.dice.oneIn(2) ? scope.dice.pick(['a', 'b', 'c', 'd', '1']) : `+${stored(scope, 'mixed', depth - 1)}`;
}

/** Something that can be assigned to. */
export function place(scope: Scope, kind: Kind, depth: number): string | undefined {
  const { dice } = scope;
  const variable = find(scope, dice.pick(['scalar', 'scalar', 'array', 'hash']), kind, (v) => !v.isReadOnly);
  if (variable?.shape === 'hash') return `${variable.stem}{${key(scope, depth)}}`;
  if (variable?.shape !== 'array') return variable?.stem;
  return `${variable.stem}[${dice.oneIn(2) ? dice.below(4) : `${number(scope, depth - 1)} % 4`}]`;
}

function leaf(scope: Scope, kind: Kind): string {
  const { dice } = scope;
  const variable = dice.oneIn(4) ? undefined : find(scope, 'scalar', kind);
  if (variable) return variable.stem;
  if (kind === 'number') return dice.pick(['0', '1', '2', '3', '7', '10', '(-1)', '(-4)', '1.5']);
  return kind === 'string' ? word(scope) : dice.pick(['undef()', '0', '5', word(scope)]);
}

export function callOf(scope: Scope, depth: number, kind?: Kind, givesList = false): string | undefined {
  const sub = scope.dice.pick(scope.subs.filter((s) => !kind || (s.gives === kind && s.givesList === givesList)));
  return sub && `${sub.name}(${sub.takes.map((taken) => stored(scope, taken, depth - 1)).join(', ')})`;
}

/** The forms that any kind of value has. */
function ofAnyKind(scope: Scope, kind: Kind, depth: number) {
  const same = () => scalar(scope, kind, depth - 1);
  const [array, hash] = [find(scope, 'array', kind), find(scope, 'hash', kind)];
  const target = () => place(scope, kind, depth);
  const { dice } = scope;
  return [
    () => leaf(scope, kind),
    () => array && `${array.stem}[${number(scope, depth - 1)}]`,
    () => hash && `${hash.stem}{${key(scope, depth)}}`,
    () => `(${condition(scope, depth - 1)} ? ${same()} : ${same()})`,
    () => `(${same()} ${dice.pick(['||', '&&', '//'])} ${same()})`,
    () => callOf(scope, depth, kind)?.replace(/.+/, 'scalar($&)'),
    () => callOf(scope, depth, kind),
    () =>
      dice.oneOf([
        () => `scalar((${list(scope, kind, depth - 1)})[${dice.pick([0, 1, -1])}])`,
        () => `do { my $t = ${same()}; $t }`,
        () => array && !array.keepsElements && `${dice.pick(['pop', 'shift'])}(@${array.name})`,
        () => hash && !hash.keepsElements && `delete(${hash.stem}{${key(scope, depth)}})`,
        () =>
          target()?.replace(
            /.+/,
            (to) => `(${to} ${dice.pick(['=', '||=', '//='])} ${stored(scope, kind, depth - 1)})`,
          ),
      ]),
  ];
}

export function number(scope: Scope, depth: number): string {
  if (depth <= 0) return leaf(scope, 'number');
  const { dice } = scope;
  const [n, s] = [() => number(scope, depth - 1), () => string(scope, depth - 1)];
  const [array, hash] = [find(scope, 'array'), find(scope, 'hash')];
  return dice.oneOf([
    ...ofAnyKind(scope, 'number', depth),
    () => `(${n()} ${dice.pick(['+', '-', '<=>'])} ${n()})`,
    () => `(${n()} ${dice.pick(['+', '-'])} ${scalar(scope, 'mixed', depth - 1)})`,
    () => `(${n()} ${dice.pick(['* 3', '/ 2', '% 5', '% -3'])})`,
    () => `(int(abs(${n()})) ${dice.pick(['&', '|', '^', '<<', '>>'])} ${dice.below(4)})`,
    () => dice.pick([`(length(${s()}) + 0)`, `index(${s()}, ${word(scope)})`, `(${s()} cmp ${s()})`]),
    () => `(0 + ${condition(scope, depth - 1)})`,
    () => array && dice.pick([`scalar(@${array.name})`, `$#${array.name}`]),
    () => hash && `scalar(keys %${hash.name})`,
    () => `scalar(() = ${list(scope, dice.pick(KINDS), depth - 1)})`,
    () => place(scope, 'number', depth)?.replace(/.+/, dice.pick(['($&++)', '(++$&)', '($&--)', '($& += 2)'])),
  ]);
}

export function string(scope: Scope, depth: number): string {
  if (depth <= 0) return leaf(scope, 'string');
  const { dice } = scope;
  const [s, any] = [() => string(scope, depth - 1), () => scalar(scope, dice.pick(KINDS), depth - 1)];
  const [variable, array, hash] = [find(scope, 'scalar'), find(scope, 'array'), find(scope, 'hash')];
  return dice.oneOf([
    ...ofAnyKind(scope, 'string', depth),
    () => `(${any()} . ${any()})`,
    () => `(${s()} . '') x ${dice.below(3)}`.replace(/.+/, 'scalar($&)'),
    () => `${dice.pick(['uc', 'lc', 'ucfirst'])}(${any()})`,
    () => `join('-', ${list(scope, dice.pick(KINDS), depth - 1)})`,
    () => `sprintf('%s:%2d', ${any()}, ${number(scope, depth - 1)})`,
    () => `"<${variable?.stem ?? ''}|${array ? `@${array.name}` : ''}|${hash ? `${hash.stem}{a}` : ''}>"`,
    () => `(${s()} =~ /${pattern(scope)}/ ? "[$1]" : 'no')`,
    () => `((${s()} . '') =~ ${dice.pick([`s/${pattern(scope)}/<$&>/gr`, 'tr/a-c/A-C/r', 's/(\\d)/$1 + 1/er'])})`,
  ]);
}

/** True or false, and one value in a list too. */
export function condition(scope: Scope, depth: number): string {
  const { dice } = scope;
  const [c, any] = [() => condition(scope, depth - 1), () => scalar(scope, dice.pick(KINDS), depth - 1)];
  const [array, hash] = [find(scope, 'array'), find(scope, 'hash')];
  return dice.oneOf([
    () => `(${number(scope, depth - 1)} ${dice.pick(['<', '>', '==', '!=', '>='])} ${number(scope, depth - 1)})`,
    () => `(${any()} ${dice.pick(['eq', 'ne', 'lt', 'ge'])} ${any()})`,
    () => scalar(scope, 'mixed', depth - 1),
    () => `(!${any()})`,
    () => `defined(scalar(${any()}))`,
    () => `scalar(${string(scope, depth - 1)} ${dice.pick(['=~', '!~'])} /${pattern(scope)}/)`,
    () => hash && `exists(${hash.stem}{${key(scope, depth)}})`,
    () => array && `(!@${array.name})`,
    () => depth > 0 && `(${c()} ${dice.pick(['&&', '||', 'and', 'or', 'xor'])} ${c()})`,
  ]);
}

export function scalar(scope: Scope, kind: Kind, depth: number): string {
  if (kind === 'number') return number(scope, depth);
  if (kind === 'string') return string(scope, depth);
  if (depth <= 0) return leaf(scope, kind);
  return scope.dice.oneOf([
    ...ofAnyKind(scope, kind, depth),
    () => stored(scope, 'number', depth - 1),
    () => condition(scope, depth - 1),
  ]);
}

/** A value that is small enough to keep. */
export function stored(scope: Scope, kind: Kind, depth: number): string {
  if (kind === 'mixed' || depth <= 0 || scope.dice.oneIn(4)) return scalar(scope, kind, kind === 'mixed' ? depth : 0);
  return kind === 'number' ? `(${number(scope, depth)} % 23)` : `sprintf('%.6s', ${string(scope, depth)})`;
}

export function list(scope: Scope, kind: Kind, depth: number): string {
  const { dice } = scope;
  const [array, hash] = [find(scope, 'array', kind), find(scope, 'hash', kind)];
  const [same, other] = [() => list(scope, kind, depth - 1), dice.pick(KINDS)];
  const simple = [
    () => `(${dice.several(0, 3, () => stored(scope, kind, depth - 1)).join(', ')})`,
    () => array && `@${array.name}`,
    () => kind === 'number' && `(${dice.below(3)} .. ${number(scope, depth - 1)} % 5)`,
    () => kind === 'string' && find(scope, 'hash')?.name.replace(/.+/, 'keys(%$&)'),
  ];
  if (depth <= 0) return dice.oneOf(simple);
  // Blocks that run for each element remove none.
  const guarded = { ...scope, variables: scope.variables.map((v) => ({ ...v, keepsElements: true })) };
  const order = kind === 'number' ? dice.pick(['$a <=> $b', '$b <=> $a']) : dice.pick(['$a cmp $b', 'lc $b cmp lc $a']);
  return dice.oneOf([
    ...simple,
    () => `(${same()}, ${same()})`,
    () => hash && `values(%${hash.name})`,
    () => array && `@${array.name}[${dice.below(2)}, ${dice.below(4)}]`,
    () => hash && `@${hash.name}{'a', ${word(scope)}}`,
    () => `map({; ${stored(withTopic(guarded, other), kind, depth - 1)} } ${list(guarded, other, depth - 1)})`,
    () => `grep({; ${condition(withTopic(guarded, kind), depth - 1)} } ${list(guarded, kind, depth - 1)})`,
    () => `sort({ ${order} } ${same()})`,
    () => `reverse(${same()})`,
    () => `(${condition(scope, depth - 1)} ? ${same()} : ${same()})`,
    () => kind === 'string' && `(split(/${dice.pick(['', ',', '\\s'])}/, ${stored(scope, kind, depth - 1)}), ())`,
    () => kind === 'string' && `(${stored(scope, kind, depth - 1)} =~ /${pattern(scope)}/${dice.pick(['', 'g'])})`,
    () => callOf(scope, depth, kind, true),
  ]);
}
