// Perl's `..` in list context, between two literals.

const WHOLE_NUMBER = /^(-?[1-9]\d{0,14}|0)$/;
const INCREMENTABLE = /^(?=.)[a-zA-Z]*\d*$/;
const WRAPS: Readonly<Record<string, string>> = { z: 'a', Z: 'A', 9: '0' };

/** Perl's `++` on a string: `az` becomes `ba`, and `zz` becomes `aaa`. */
function successor(text: string): string {
  const characters = [...text];
  for (let i = characters.length - 1; i >= 0; i--) {
    const wrapped = WRAPS[characters[i]];
    characters[i] = wrapped ?? String.fromCharCode(text.charCodeAt(i) + 1);
    if (wrapped === undefined) return characters.join('');
  }
  return (characters[0] === '0' ? '1' : characters[0]) + characters.join('');
}

function* numbers(from: number, to: number): Generator<number> {
  for (let number = from; number <= to; number++) yield number;
}

function* strings(from: string, to: string): Generator<string> {
  for (let text = from; text.length <= to.length; text = successor(text)) {
    yield text;
    if (text === to) return;
  }
}

/** The items, or `undefined` unless the ends are two whole numbers or two strings such as `'aa'` and `'k09'`. */
export function rangeItems(from: string | number, to: string | number): Iterable<string | number> | undefined {
  if (WHOLE_NUMBER.test(String(from)) && WHOLE_NUMBER.test(String(to))) return numbers(Number(from), Number(to));
  if (typeof from === 'number' || typeof to === 'number') return undefined;
  if (!INCREMENTABLE.test(from) || !INCREMENTABLE.test(to) || to.length > 30) return undefined;
  // Releases disagree on whether '0' .. '09' counts or spells.
  return WHOLE_NUMBER.test(from) ? undefined : strings(from, to);
}
