/** The levels of perlop, from the loosest to the tightest. */
export enum Level {
  LowOr,
  LowAnd,
  Comma,
  Assignment,
  Conditional,
  Range,
  Or,
  And,
  BitOr,
  BitAnd,
  Equality,
  Relational,
  /** Also the operand of a named unary operator: `length $a . $b < 3` is `length($a . $b) < 3`. */
  Shift,
  Additive,
  Multiplicative,
  Binding,
  Unary,
  Power,
  Increment,
  Term,
}

const OPERATORS: readonly (readonly [Level, string])[] = [
  [Level.LowOr, 'or xor'],
  [Level.LowAnd, 'and'],
  [Level.Comma, ', =>'],
  [Level.Assignment, '= **= += -= .= *= /= %= x= &= |= ^= &.= |.= ^.= <<= >>= &&= ||= //='],
  [Level.Conditional, '?'],
  [Level.Range, '.. ...'],
  [Level.Or, '|| //'],
  [Level.And, '&&'],
  [Level.BitOr, '| ^ |. ^.'],
  [Level.BitAnd, '& &.'],
  [Level.Equality, '== != eq ne <=> cmp ~~'],
  [Level.Relational, '< > <= >= lt gt le ge isa'],
  [Level.Shift, '<< >>'],
  [Level.Additive, '+ - .'],
  [Level.Multiplicative, '* / % x'],
  [Level.Binding, '=~ !~'],
  [Level.Power, '**'],
  [Level.Increment, '++ --'],
];

export const LEVEL_OF: ReadonlyMap<string, Level> = new Map(
  OPERATORS.flatMap(([level, operators]) => operators.split(' ').map((operator) => [operator, level] as const)),
);
