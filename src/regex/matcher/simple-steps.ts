// The steps that match in at most one way. Each gives the index after its match, or -1.
import { foldCharacter, type Folding, foldText } from '../characters/folding';
import { after, before } from '../positions';
import type { AnchorPoint } from '../tree';
import { type Captures, endOf, isCaptured, startOf } from './captures';
import type { Step } from './steps';

const NEWLINE = 0x0a;

/** More code units than any real grapheme has. The segmenter is slow on a long text. */
const GRAPHEME_WINDOW = 64;

let segmenter: Intl.Segmenter | undefined;

export function matchFolded(folded: string, folding: Folding, text: string, start: number): number {
  let index = start;
  for (let matched = 0; matched < folded.length;) {
    if (index >= text.length) return -1;
    const code = text.codePointAt(index)!;
    if (code < 0x80) {
      if (folded.charCodeAt(matched++) !== (code >= 0x41 && code <= 0x5a ? code | 0x20 : code)) return -1;
    } else {
      const fold = foldCharacter(code, folding);
      if (!folded.startsWith(fold, matched)) return -1;
      matched += fold.length;
    }
    index += code > 0xffff ? 2 : 1;
  }
  return index;
}

export function matchReference({ node, folding }: Step, captures: Captures, text: string, index: number): number {
  if (node.kind !== 'reference') return -1;
  const group = node.groups.find((each) => isCaptured(captures, each));
  if (group === undefined) return -1;
  const captured = text.slice(startOf(captures, group), endOf(captures, group));
  if (node.caseless) return matchFolded(foldText(captured, folding), folding, text, index);
  return text.startsWith(captured, index) ? index + captured.length : -1;
}

function isAt(place: AnchorPoint, text: string, index: number, pos: number): boolean {
  switch (place) {
    case 'start':
      return index === 0;
    case 'lineStart':
      return index === 0 || (index < text.length && text.charCodeAt(index - 1) === NEWLINE);
    case 'end':
      return index === text.length;
    case 'lastLineEnd':
      return index === text.length || (index === text.length - 1 && text.charCodeAt(index) === NEWLINE);
    case 'lineEnd':
      return index === text.length || text.charCodeAt(index) === NEWLINE;
    case 'pos':
      return index === pos;
  }
}

function matchGrapheme(text: string, index: number): number {
  if (index >= text.length) return -1;
  segmenter ??= new Intl.Segmenter('en');
  for (let window = GRAPHEME_WINDOW; ; window *= 2) {
    const end = index + segmenter.segment(text.slice(index, index + window)).containing(0)!.segment.length;
    if (after(text, end) < index + window) return end;
  }
}

export function matchSimple({ node, members }: Step, text: string, index: number, pos: number): number {
  if (node.kind === 'anchor') return isAt(node.place, text, index, pos) ? index : -1;
  if (node.kind !== 'boundary') return matchGrapheme(text, index);
  const isAfterWord = index > 0 && members!.step(text, before(text, index)) >= 0;
  const isBeforeWord = members!.step(text, index) >= 0;
  return (isAfterWord !== isBeforeWord) !== node.isNegated ? index : -1;
}
