// The case functions that are built on `lc` and `uc`.
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isAscii, isWide, lc, uc } from '../text';

function changeFirst(text: string, change: (character: string) => string): string {
  const size = (text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  return change(text.slice(0, size)) + text.slice(size);
}

/** Whether the first character follows Unicode's rules in a string that is not known to be decoded. */
function startsAsText(text: string): boolean {
  return text.charCodeAt(0) < 0x80 || isWide(text);
}

/** JavaScript has no title case. It is the upper case, but for the characters named here. */
function toTitleCase(character: string): string {
  const upper = character.toUpperCase();
  if (character < '\xdf' || character === 'ŉ') return upper;
  // Georgian has capitals, but starts no word with one.
  if (/[\u10d0-\u10ff]/.test(character)) return character;
  if (/[Ǆ-ǌǱ-ǳ]/.test(character)) return String.fromCharCode(upper.charCodeAt(0) + 1);
  const [first, ...others] = upper;
  if (others.length === 0) return upper;
  // A Greek iota below a letter stays there, where the upper case writes it out.
  if (!character.normalize('NFD').endsWith('\u0345')) return first + others.join('').toLowerCase();
  const withIotaBelow = `${upper.slice(0, -1)}\u0345`;
  const composed = withIotaBelow.normalize('NFC');
  return composed.length === 1 ? composed : withIotaBelow;
}

/** `ucfirst $text` */
export const ucfirst = /* @__PURE__ */ Object.assign(
  (text: Scalar): string => {
    const whole = toPerlString(text);
    return startsAsText(whole) ? changeFirst(whole, toTitleCase) : whole;
  },
  { text: (text: Scalar): string => changeFirst(toPerlString(text), toTitleCase) },
);

/** `lcfirst $text` */
export const lcfirst = /* @__PURE__ */ Object.assign(
  (text: Scalar): string => {
    const whole = toPerlString(text);
    return startsAsText(whole) ? changeFirst(whole, lc.text) : whole;
  },
  { text: (text: Scalar): string => changeFirst(toPerlString(text), lc.text) },
);

function foldText(text: Scalar): string {
  const lower = lc.text(text);
  if (isAscii(lower)) return lower;
  // A round trip through the upper case unites forms such as ß and ss. Cherokee folds to its capitals.
  return lower.replace(/[^\0-\x7fı]+/g, (run) => lc.text(uc.text(run))).replace(/\p{Script=Cherokee}+/gu, uc.text);
}

/** `fc $text` */
export const fc = /* @__PURE__ */ Object.assign(
  (text: Scalar): string => {
    const whole = toPerlString(text);
    return isWide(whole) ? foldText(whole) : lc(whole);
  },
  { text: foldText },
);
