// Random Perl programs. Each is one block that always ends, and prints all of its variables as it goes.
import { callOf, condition, key, list, number, pattern, place, scalar, stored, word } from './expressions';
import { Dice, find, inner, type Kind, KINDS, scalarVariable, type Scope, type Sub, type Variable } from './scope';

const DEPTH = 2;
const SIGILS = { scalar: '$', array: '@', hash: '%' };

const whole = ({ shape, name }: Variable) => SIGILS[shape] + name;
const printed = (values: string) => `print join('|', map { $_ // 'undef' } @{[ ${values} ]}), "\\n";`;
const indented = (lines: string[]) => `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;
const keepingElements = (scope: Scope) => ({
  ...scope,
  variables: scope.variables.map((variable) => ({ ...variable, keepsElements: true })),
});

function contents(scope: Scope, shape: Variable['shape'], kind: Kind): string {
  if (shape === 'scalar') return stored(scope, kind, DEPTH);
  if (shape === 'array') return `(${list(scope, kind, DEPTH)})`;
  if (scope.dice.oneIn(3))
    return `(map { ($_ => ${word(scope)} ${kind === 'number' ? '+ 1' : ''}) } ${list(scope, 'string', 1)})`;
  return `(${scope.dice.several(0, 4, () => `${word(scope)} => ${stored(scope, kind, 1)}`).join(', ')})`;
}

function declaration(scope: Scope): string {
  const { dice } = scope;
  const [shape, kind, name] = [
    dice.pick(['scalar', 'scalar', 'array', 'hash'] as const),
    dice.pick(KINDS),
    dice.name('v'),
  ];
  const value = contents(scope, shape, kind);
  if (shape !== 'scalar' && dice.oneIn(3)) {
    const shared = find(scope, shape, kind, (v) => !v.isGlobal);
    const nested = shape === 'array' ? `[${value}]` : `+{${value}}`;
    const [start, path] = dice.pick([
      [nested, ''],
      [`{ in => ${nested} }`, '->{in}'],
      [shared ? `\\${whole(shared)}` : nested, ''],
    ]);
    const keepsElements = shared?.keepsElements;
    scope.variables.push({ shape, kind, name: `{$${name}${path}}`, stem: `$${name}${path}->`, keepsElements });
    return `my $${name} = ${start};`;
  }
  const variable = { shape, kind, name, stem: `$${name}`, isGlobal: dice.oneIn(6) };
  scope.variables.push(variable);
  return `${variable.isGlobal ? 'our' : 'my'} ${whole(variable)}${dice.oneIn(6) ? '' : ` = ${value}`};`;
}

function change(scope: Scope): string {
  const { dice } = scope;
  const kind = dice.pick(KINDS);
  const at = (wanted: Kind, write: (target: string) => string) => place(scope, wanted, DEPTH)?.replace(/.+/, write);
  const array = find(scope, 'array', kind, (v) => !v.keepsElements);
  const hash = find(scope, 'hash', kind, (v) => !v.keepsElements);
  return dice.oneOf([
    () => at(kind, (to) => `${to} ${dice.pick(['=', '=', '||=', '&&=', '//='])} ${stored(scope, kind, DEPTH)}`),
    () => at('number', (to) => `${to} ${dice.pick(['+=', '-='])} ${number(scope, DEPTH)} % 7`),
    () => at('number', (to) => to + dice.pick(['++', '--', ' %= 5'])),
    () => at('string', (to) => `${to} .= sprintf('%.2s', ${scalar(scope, kind, DEPTH)})`),
    () => at('string', (to) => `${to} =~ ${dice.pick([`s/${pattern(scope)}/x/`, 's/(a)(.)/$2$1/g', 'tr/ab/ba/'])}`),
    () => at(kind, (to) => `(${to}, ${place(scope, kind, 1) ?? 'undef'}) = ${list(scope, kind, DEPTH)}`),
    () => array && `@${array.name} < 9 and ${dice.pick(['push', 'unshift'])} @${array.name}, ${list(scope, kind, 1)}`,
    () => array && `@${array.name} = grep { 1 } (${list(scope, kind, DEPTH)})[0 .. ${dice.below(4)}]`,
    () => array && `splice @${array.name}, 0, ${dice.below(3)}, ${stored(scope, kind, 1)}`,
    () => hash && `%${hash.name} = (${dice.oneIn(2) ? `%${hash.name}, ` : ''}${contents(scope, 'hash', kind)})`,
    () => hash && `@${hash.name}{${list(scope, 'string', 1)}} = ${list(scope, kind, 1)}`,
    () => hash && `delete ${hash.stem}{${key(scope, DEPTH)}}`,
    () => callOf(scope, DEPTH),
    () => printed(scalar(scope, kind, DEPTH + 1)).slice(0, -1),
    () => printed(list(scope, kind, DEPTH + 1)).slice(0, -1),
  ]);
}

function returned(scope: Scope, { gives, givesList }: Sub): string {
  return givesList ? `(${list(scope, gives, 1)})` : `scalar(${stored(scope, gives, DEPTH)})`;
}

function subDefinition(scope: Scope, depth: number, isNamed: boolean): string {
  const { dice } = scope;
  const name = dice.name('f');
  const takes = dice.several(0, 2, () => dice.pick(KINDS));
  const sub = { name: isNamed ? name : `$${name}->`, takes, gives: dice.pick(KINDS), givesList: dice.oneIn(3) };
  const parameters = takes.map((kind) => scalarVariable(dice.name('p'), kind));
  const stems = parameters.map(({ stem }) => stem);
  const opening = dice.oneIn(2) ? stems.map((stem) => `my ${stem} = shift;`) : [`my (${stems.join(', ')}) = @_;`];
  const body = { ...inner(keepingElements(scope), ...parameters), labels: [], sub };
  const lines = [...opening, ...statements(body, depth - 1), `${dice.pick(['', 'return '])}${returned(body, sub)};`];
  scope.subs.push(sub);
  return isNamed ? `sub ${name} ${indented(lines)}` : `my $${name} = sub ${indented(lines)};`;
}

function loop(scope: Scope, depth: number): string {
  const { dice } = scope;
  const [label, name, kind] = [dice.name('L'), dice.name('i'), dice.pick(KINDS)];
  const counter = scalarVariable(name, 'number', { isReadOnly: true });
  const body = (from: Scope, ...added: Variable[]) =>
    block({ ...inner(from, ...added), labels: [...from.labels, label] }, depth);
  const each = (values: string, isReadOnly: boolean) => {
    const variable = scalarVariable(dice.oneIn(3) ? '_' : name, kind, { isReadOnly });
    return `for ${variable.name === '_' ? '' : `my $${name} `}(${values}) ${body(keepingElements(scope), variable)}`;
  };
  const [array, hash] = [find(scope, 'array', kind), find(scope, 'hash', kind)];
  return `${label}: ${dice.oneOf([
    () => each(`@{[ ${list(scope, kind, DEPTH)} ]}`, false),
    () => array && each(whole(array), false),
    () => hash && each(`values ${whole(hash)}`, false),
    () => `for my $${name} (0 .. ${number(scope, 1)} % 3) ${body(scope, counter)}`,
    () => `for (my $${name} = 0; $${name} < 2; $${name}++) ${body(scope, counter)}`,
    () =>
      `{ my $${name} = 0; ${label}: while ($${name} < 3 && ${condition(scope, 1)}) ${body(scope, counter)} continue { $${name}++ } }`,
    () => body(scope),
  ])}`;
}

function statement(scope: Scope, depth: number): string {
  const { dice, labels, sub } = scope;
  const test = () => condition(scope, DEPTH);
  const global = dice.pick(scope.variables.filter((v) => v.isGlobal && (v.shape === 'scalar' || !v.keepsElements)));
  const simple = [
    () => declaration(scope),
    () => `${change(scope)};`,
    () => `${change(scope)};`,
    () => `${change(scope)} ${dice.pick(['if', 'unless'])} ${test()};`,
    () => labels.length > 0 && `${dice.pick(['next', 'last'])} ${dice.pick(['', ...labels])} if ${test()};`,
    () => sub && `${test()} and return ${returned(scope, sub)};`,
    () => global && `local ${whole(global)} = ${contents(scope, global.shape, global.kind)};`,
  ];
  if (depth <= 0) return dice.oneOf(simple);
  const match = () => `${stored(scope, 'string', 1)} =~ /${pattern(scope)}/`;
  return dice.oneOf([
    ...simple,
    () => `if (${test()}) ${block(scope, depth)} ${dice.pick(['else', `elsif (${test()})`])} ${block(scope, depth)}`,
    () => `if (${match()}) ${indented([...statements(inner(scope), depth - 1), printed('$1, $2')])}`,
    () => loop(scope, depth),
    () => loop(scope, depth),
    () => subDefinition(scope, depth, false),
    () => {
      const body = { ...inner(scope), sub: undefined };
      return `eval ${indented([...statements(body, depth - 1), `die "oops\\n" if ${test()};`, '1;'])} or print $@;`;
    },
  ]);
}

function statements(scope: Scope, depth: number): string[] {
  return scope.dice.several(1, 3, () => statement(scope, depth));
}

function block(outer: Scope, depth: number): string {
  const scope = inner(outer);
  const lines = statements(scope, depth - 1);
  return indented([...lines, printed(scope.variables.slice(-2).map(whole).join(', '))]);
}

export function randomProgram(seed: number): string {
  const dice = new Dice(seed);
  const scope: Scope = { dice, variables: [], subs: [], labels: [] };
  return indented([
    ...dice.several(4, 6, () => declaration(scope)),
    ...dice.several(0, 2, () => subDefinition(scope, 2, true)),
    ...dice.several(3, 6, () => statement(scope, 2)),
    ...scope.variables.map((variable) => printed(whole(variable))),
  ]);
}
