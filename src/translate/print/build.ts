// Short ways to make the nodes of a port.
import type { Arrow, Binding, Code, Declarator, LibraryName, Line, TypeNode } from './tree';

const entryPoint =
  (from: string) =>
  (name: string): LibraryName => ({ kind: 'library', from, name });

export const core = entryPoint('perlhash');
export const builtins = entryPoint('perlhash/builtins');
export const io = entryPoint('perlhash/io');

export const word = (text: string): Code => ({ kind: 'word', text });
export const string = (value: string): Code => ({ kind: 'string', value });
export const variable = (binding: Binding): Code => ({ kind: 'variable', binding });
export const array = (items: readonly Code[]): Code => ({ kind: 'array', items });
export const spread = (operand: Code): Code => ({ kind: 'spread', operand });
export const member = (object: Code, name: string): Code => ({ kind: 'member', object, name });
export const index = (object: Code, at: Code): Code => ({ kind: 'index', object, index: at });
export const call = (callee: Code, ...args: Code[]): Code => ({ kind: 'call', callee, args });
export const callWith = (callee: Code, args: readonly Code[]): Code => ({ kind: 'call', callee, args });
export const method = (object: Code, name: string, ...args: Code[]): Code => callWith(member(object, name), args);
export const binary = (left: Code, operator: string, right: Code): Code => ({ kind: 'binary', operator, left, right });
export const assign = (target: Code, value: Code, operator: string = '='): Code => ({
  kind: 'assign',
  operator,
  target,
  value,
});
export const conditional = (test: Code, whenTrue: Code, whenFalse: Code): Code => ({
  kind: 'conditional',
  test,
  whenTrue,
  whenFalse,
});
export const newBinding = (...wanted: string[]): Binding => ({ wanted });

export const UNDEFINED = word('undefined');
export const TRUE = word('true');
export const FALSE = word('false');

export function number(value: number): Code {
  return value < 0 ? { kind: 'unary', operator: '-', operand: number(-value) } : word(String(value).replace('e+', 'e'));
}

/** The value of a number literal. */
export function numberIn(code: Code): number | undefined {
  if (code.kind === 'unary' && code.operator === '-') {
    const magnitude = numberIn(code.operand);
    return magnitude === undefined ? undefined : -magnitude;
  }
  return code.kind === 'word' && /^\d/.test(code.text) && !code.text.endsWith('n') ? Number(code.text) : undefined;
}

export function isWord(code: Code, text: string): boolean {
  return code.kind === 'word' && code.text === text;
}

export function isLiteral(code: Code): boolean {
  return code.kind === 'string' || code.kind === 'word' || numberIn(code) !== undefined;
}

/** Whether the code may be written twice: it does nothing, and costs nothing. */
export function isSimple(code: Code): boolean {
  if (code.kind === 'member') return isSimple(code.object);
  if (code.kind === 'index') return isSimple(code.object) && isSimple(code.index);
  return isLiteral(code) || code.kind === 'variable' || code.kind === 'library';
}

export function isCallOf(code: Code, name: string): code is Code & { kind: 'call' } {
  return code.kind === 'call' && code.callee.kind === 'library' && code.callee.name === name;
}

const OPPOSITE: Readonly<Record<string, string>> = { '===': '!==', '!==': '===' };

/** The negation of a test. */
export function not(test: Code): Code {
  if (test.kind === 'unary' && test.operator === '!') return test.operand;
  if (test.kind === 'binary' && test.operator in OPPOSITE) return { ...test, operator: OPPOSITE[test.operator] };
  if (isWord(test, 'true') || isWord(test, 'false')) return isWord(test, 'true') ? FALSE : TRUE;
  return { kind: 'unary', operator: '!', operand: test };
}

/** The parts of an expression that must still run when its value is not wanted. */
function actionsIn(code: Code): Code[] {
  switch (code.kind) {
    case 'array':
      return code.items.flatMap(actionsIn);
    case 'template':
      return code.parts.flatMap((part) => (typeof part === 'string' ? [] : actionsIn(part)));
    case 'spread':
    case 'unary':
      return actionsIn(code.operand);
    case 'commented':
      return actionsIn(code.item);
    case 'member':
      return actionsIn(code.object);
    case 'binary': {
      const right = actionsIn(code.right);
      return right.length > 0 && /^[&|?]/.test(code.operator)
        ? [{ ...code, right: right.length === 1 ? right[0] : code.right }]
        : [...actionsIn(code.left), ...right];
    }
    case 'conditional':
      return [code.whenTrue, code.whenFalse].every((branch) => actionsIn(branch).length === 0)
        ? actionsIn(code.test)
        : [code];
    default:
      return isSimple(code) || code.kind === 'arrow' ? [] : [code];
  }
}

export function sequence(...codes: Code[]): Code {
  const all = codes.flatMap((code) => (code.kind === 'sequence' ? code.steps : [code]));
  const steps = [...all.slice(0, -1).flatMap(actionsIn), ...all.slice(-1)];
  return steps.length === 1 ? steps[0] : { kind: 'sequence', steps };
}

/** A function whose body is one `return` is written as an expression. */
export function arrow(parameters: readonly (Binding | Declarator)[], body: Code | readonly Line[]): Arrow {
  const declarators = parameters.map((parameter) => ('target' in parameter ? parameter : { target: parameter }));
  const [only] = 'kind' in body || body.length !== 1 ? [] : body;
  return { kind: 'arrow', parameters: declarators, body: only?.kind === 'return' && only.value ? only.value : body };
}

/** Works `value` out once, and gives `use` a name for it. As a statement, this becomes a `const`. */
export function bind(value: Code, name: string, use: (named: Code) => Code, type?: TypeNode): Code {
  const binding = newBinding(name);
  return call(arrow([{ target: binding, type }], use(variable(binding))), value);
}

/** `bind`, unless the value can just be written again. */
export function reuse(value: Code, name: string, use: (named: Code) => Code): Code {
  return isSimple(value) ? use(value) : bind(value, name, use);
}

/** The lines that work `code` out and hand its value to `finish`, with what `bind` and `sequence` made spelled out. */
export function unfold(code: Code, finish: (value: Code) => Line[]): Line[] {
  if (code.kind === 'sequence') {
    return [...code.steps.slice(0, -1).flatMap(perform), ...unfold(code.steps[code.steps.length - 1], finish)];
  }
  if (code.kind !== 'call' || code.callee.kind !== 'arrow' || !('kind' in code.callee.body)) return finish(code);
  const declarations = code.callee.parameters.flatMap((parameter, position) =>
    unfold(code.args[position], (value) => [{ kind: 'declare', ...parameter, value }]),
  );
  return [...declarations, ...unfold(code.callee.body, finish)];
}

/** The lines that run `code` for what it does. */
export function perform(code: Code): Line[] {
  return unfold(code, (last) =>
    actionsIn(last).flatMap((action): Line[] =>
      action === last || action.kind === 'binary' ? [{ kind: 'expression', code: action }] : perform(action),
    ),
  );
}

export function returning(code: Code): Line[] {
  return unfold(code, (value) => [{ kind: 'return', value }]);
}

export function comment(text: string): Line {
  return { kind: 'comment', text, style: 'line' };
}
