import { perlFlagsOf, type Rewritten, unescapeSlashes, type Written } from '../scalar/patterns';
import { isPattern } from '../scalar/references';
import { toPerlString } from '../scalar/stringify';
import { isPos } from './analyse/shortcuts';
import { cached } from './cache';
import { Compiled } from './compiled';
import { keepSupplier } from './deferred';
import { type Engine, spansOf } from './engine';
import { readFlags, spellFlags } from './flags';
import type { Resolve } from './matcher/state';
import { hasJavaScriptForm, printPattern } from './native/print';
import { parsePattern } from './parse';
import type { Dialect } from './parse/reader';
import { isInsidePair } from './positions';
import { contains, nodesOf } from './tree';

/** What the copies of a pattern share. */
interface Reading {
  /** Perl's text. */
  readonly text: string;
  /** Perl's flags, as perl prints them. */
  readonly letters: string;
  readonly dialect: Dialect;
  readonly compiled: Compiled;
}

/** With all of these, perl leaves the `^` out of `(?^...:`, as there is no flag left to turn off. */
const ALL_FLAGS = /[au]msixxn/;

/** A `RegExp` that finds what Perl finds. It keeps a position only if `qr` was given the `g` or `y` flag. */
export class PerlPattern extends RegExp implements Rewritten {
  readonly #reading: Reading;
  readonly #compiled: Compiled;
  readonly #hasExtras: boolean;

  /** String's `split` and `matchAll` also call this, with a pattern and new flags. */
  constructor(origin: Reading | PerlPattern, flags: string) {
    const reading = origin instanceof PerlPattern ? origin.#reading : origin;
    super(origin instanceof PerlPattern ? origin.source : visibleSource(reading, flags.includes('u')), flags);
    this.#reading = reading;
    this.#compiled = flags.includes('y') ? reading.compiled.sticky : reading.compiled;
    this.#hasExtras = /[dgy]/.test(flags);
  }

  get compiled(): Compiled {
    return this.#reading.compiled;
  }

  engineFor(text: string): Engine {
    return this.#reading.compiled.engineFor(text);
  }

  override exec(subject: string): RegExpExecArray | null {
    const text = typeof subject === 'string' ? subject : toPerlString(subject);
    return this.#hasExtras ? this.#execWithExtras(text) : this.#compiled.engineFor(text).find(text, 0, false, 0);
  }

  override test(subject: string): boolean {
    const text = typeof subject === 'string' ? subject : toPerlString(subject);
    return this.#hasExtras ? this.#execWithExtras(text) !== null : this.#compiled.engineFor(text).test(text);
  }

  #execWithExtras(text: string): RegExpExecArray | null {
    const keepsPosition = this.global || this.sticky;
    const pos = keepsPosition ? this.lastIndex : 0;
    // After an empty match, String's methods may step into the middle of a character.
    const from = isInsidePair(text, pos) ? pos + 1 : pos;
    const match = from > text.length ? null : this.#compiled.engineFor(text).find(text, from, false, pos);
    if (keepsPosition) this.lastIndex = match ? match.index + match[0].length : 0;
    if (match && this.hasIndices) {
      const spans = spansOf(match);
      const indices = match.map((group, i) => (group === undefined ? undefined : spans.slice(2 * i, 2 * i + 2)));
      const named = [...this.compiled.tree.names].map(([name, [group]]) => [name, indices[group]] as const);
      Object.assign(match, { indices: Object.assign(indices, { groups: match.groups && Object.fromEntries(named) }) });
    }
    return match;
  }

  asWritten(): Written {
    const { text, letters } = this.#reading;
    return { source: text.replace(/\\.|\//gs, (part) => (part === '/' ? '\\/' : part)), flags: letters };
  }

  asText(isDecoded: boolean): string {
    const { text, letters, compiled } = this.#reading;
    if (text.includes('(??{')) {
      for (const node of nodesOf(compiled.tree.root)) if (node.kind === 'deferred') keepSupplier(node.supply);
    }
    const flags = isDecoded ? perlFlagsOf({ source: text, flags: letters }, true) : letters;
    return `(?${ALL_FLAGS.test(flags) ? '' : '^'}${flags}:${text}${compiled.tree.endsInComment ? '\n' : ''})`;
  }

  copy(): PerlPattern {
    return new PerlPattern(this, this.flags);
  }
}

/**
 * The `source`: the pattern in JavaScript, for code that builds another from it. Where our matcher runs a literal, this is
 * only the nearest that JavaScript has. If there is nothing near, it shows Perl's text and matches nothing.
 */
function visibleSource({ text, dialect, compiled }: Reading, isWide: boolean): string {
  const { tree, isNative } = compiled;
  if ((isNative || (dialect === 'javascript' && hasJavaScriptForm(tree))) && !contains(tree.root, isPos))
    return printPattern(tree, isWide).source;
  return `(?!)${text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}`;
}

const resolve: Resolve = (supplied, flags, isWide) => {
  if (supplied instanceof PerlPattern) return supplied.compiled.matcher(isWide).program;
  const pattern = isPattern(supplied)
    ? readJavaScript(supplied.source, supplied.flags)
    : readPerl(toPerlString(supplied), spellFlags(flags));
  return pattern.compiled.matcher(isWide).program;
};

function read(text: string, letters: string, dialect: Dialect): Reading {
  const flags = readFlags(letters);
  const tree = parsePattern(text, flags, dialect);
  const rules = flags.rules === 'd' && tree.showsUnicode ? 'u' : flags.rules;
  return { text, dialect, letters: spellFlags({ ...flags, rules }), compiled: new Compiled(tree, resolve) };
}

/** The pattern of Perl's text and flags. */
export const readPerl = /* @__PURE__ */ cached((source, letters) => {
  const reading = read(source, letters, 'perl');
  return new PerlPattern(reading, reading.compiled.tree.needsUnicode ? 'u' : '');
});

/** The pattern of a literal's `source` and `flags`, read as Perl's. */
export const readJavaScript = /* @__PURE__ */ cached((source, flags) => {
  if (flags.includes('v')) throw new SyntaxError(`Perl has no v flag, as in /${source}/${flags}. Use u`);
  const reading = read(unescapeSlashes(source), flags.replace(/[dgy]/g, ''), 'javascript');
  return new PerlPattern(
    reading,
    flags.replace(/[mu]/g, '') + (flags.includes('u') || reading.compiled.tree.needsUnicode ? 'u' : ''),
  );
});
