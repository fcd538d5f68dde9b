// What is known at one point of a routine, whichever way led there.
import type { VariableSymbol } from '../../language/analyse/symbols';
import type { Node } from '../../language/parse/syntax';
import type { Binding, Code } from '../print/tree';

/** A block of Perl, at whose end `$1` is again what it was before. Its matches share one variable. */
export interface MatchScope {
  readonly node: Node;
  readonly parent?: MatchScope;
  readonly binding: Binding;
  /** Each assignment to the variable, in order. */
  readonly assignments: Code[];
  /** Holds the result of a match until it is known to have succeeded. */
  found?: Binding;
  isUsed: boolean;
}

/** Something that may be the latest to have settled `$1`. */
export type MatchEvent =
  | {
      readonly kind: 'success';
      readonly node: Node;
      readonly scope: MatchScope;
      /** Missing if it comes from an earlier round of a loop. */
      readonly closure?: object;
      /** Missing if the pattern is only known at run time. */
      readonly groups?: { readonly groupCount: number; readonly certainGroups: readonly number[] };
    }
  /** A match that failed after an earlier one may have succeeded. */
  | { readonly kind: 'failure'; readonly node: Node; readonly scope: MatchScope }
  | { readonly kind: 'last round'; readonly node: Node }
  | { readonly kind: 'caller' | 'none' };

export interface Flow {
  readonly isReachable: boolean;
  readonly matches: readonly MatchEvent[];
  /** Variables that were declared without a value, and have been given one. */
  readonly assigned: ReadonlySet<VariableSymbol>;
  /** Variables that are never assigned to again, and are not `undef`. */
  readonly defined: ReadonlySet<VariableSymbol>;
  /** The variables and elements, spelled out, that have been found `===` to something. TypeScript remembers that. */
  readonly pinned: ReadonlySet<string>;
}

const NONE: ReadonlySet<VariableSymbol> = new Set();

export function startFlow(kind: 'caller' | 'none'): Flow {
  return { isReachable: true, matches: [{ kind }], assigned: NONE, defined: NONE, pinned: new Set() };
}

function common<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): ReadonlySet<T> {
  return a === b ? a : new Set([...a].filter((item) => b.has(item)));
}

export function merge(a: Flow, b: Flow): Flow {
  if (a === b || !b.isReachable) return a;
  if (!a.isReachable) return b;
  const matches = a.matches === b.matches ? a.matches : [...new Set([...a.matches, ...b.matches])];
  return {
    isReachable: true,
    matches,
    assigned: common(a.assigned, b.assigned),
    defined: common(a.defined, b.defined),
    pinned: common(a.pinned, b.pinned),
  };
}

export function knowing(flow: Flow, what: 'assigned' | 'defined', symbol: VariableSymbol): Flow {
  return flow[what].has(symbol) ? flow : { ...flow, [what]: new Set(flow[what]).add(symbol) };
}

/** A name for a variable, or an element of one, that TypeScript can narrow. */
export function pathOf(code: Code): string | undefined {
  if (code.kind === 'variable') return code.binding.wanted[0];
  if (code.kind === 'word') return code.text;
  const object = code.kind === 'member' || code.kind === 'index' ? pathOf(code.object) : undefined;
  return (
    object &&
    (code.kind === 'member' ? `${object}.${code.name}` : `${object}[${code.kind === 'index' && pathOf(code.index)}]`)
  );
}

/** The flow inside a function that is made here. TypeScript forgets there what it had narrowed. */
export function insideClosure(flow: Flow): Flow {
  return { ...flow, defined: NONE };
}
