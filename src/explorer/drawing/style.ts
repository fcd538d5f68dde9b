import { displayKey } from '../../scalar/quote';
import { counted, legible, quoted, shortened } from '../narrating/wording';
import { isHash, isReference, type Value } from '../running/values';

/** The colours for paper. The page's theme has a custom property of the same name for each. */
export const PAPER_PALETTE = {
  paper: '#ffffff',
  well: '#f3f1ec',
  ink: '#1d2430',
  muted: '#596273',
  rule: '#c9c7c0',
  accent: '#1c5aa6',
  tint: '#e3edfa',
  walk: '#9a4a00',
  glow: '#fdeed6',
  link: '#17694a',
  mint: '#dff3e8',
};

export type Palette = Readonly<Record<keyof typeof PAPER_PALETTE, string>>;

export const FONT_FAMILY = "ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace";
export const FONT_SIZE = 14;
export const SMALL_FONT_SIZE = 10.5;

/** The advance of a monospaced character, as a share of the font size. */
const ADVANCE = 0.605;
const DOUBLE_WIDTH = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\uff01-\uff60]/gu;

export function textWidth(text: string, size = FONT_SIZE): number {
  return Math.ceil([...text.replace(DOUBLE_WIDTH, '..')].length * size * ADVANCE);
}

const LONGEST_LABEL = 14;

export function keyLabel(key: string, length = LONGEST_LABEL): string {
  return shortened(displayKey(legible(key)), length);
}

export function valueLabel(value: Value, length = LONGEST_LABEL): string {
  if (!isReference(value)) return shortened(quoted(value), length);
  return isHash(value) ? `{${counted(value.size, 'key')}} →` : `[${counted(value.length, 'item')}] →`;
}
