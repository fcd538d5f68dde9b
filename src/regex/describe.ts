// What a translator can know of a pattern before it runs.
import { certainGroups } from './analyse/groups';
import { isPos } from './analyse/shortcuts';
import { bytesOf } from './characters/sets';
import { PatternError } from './errors';
import { readFlags } from './flags';
import { fitsQr, type NativeLiteral, nativeLiteralOf } from './native/literals';
import { parsePattern } from './parse';
import { contains, type Node } from './tree';

export interface Refusal {
  readonly refusal: string;
  /** Perl rejects the pattern too, and `refusal` is its message. */
  readonly isPerlError: boolean;
}

export interface Description {
  readonly groupCount: number;
  /** The groups that take part in every match. */
  readonly certainGroups: number[];
  /** It has `\G`. */
  readonly usesPos: boolean;
  /** The `u` flag could change what it matches. */
  readonly dependsOnRules: boolean;
  /** A JavaScript literal that matches the same. It is for matching only: as text it is not Perl's pattern. */
  readonly nativeLiteral?: NativeLiteral;
  /** `qr(/source/flags)` compiles, with only its slashes escaped, and means the same. */
  readonly fitsQr: boolean;
}

export function describePattern(source: string, flags: string): Description | Refusal {
  try {
    const tree = parsePattern(source, readFlags(flags));
    return {
      groupCount: tree.groupCount,
      certainGroups: [...new Set(certainGroups(tree.root))].sort((a, b) => a - b),
      usesPos: contains(tree.root, isPos),
      dependsOnRules: contains(parsePattern(source, readFlags(flags.replaceAll('u', ''))).root, dependsOnRules),
      nativeLiteral: nativeLiteralOf(source, flags, tree),
      fitsQr: fitsQr(source, flags),
    };
  } catch (error) {
    if (error instanceof PatternError) return { refusal: error.message, isPerlError: error.isPerlError };
    throw error;
  }
}

function dependsOnRules(node: Node): boolean {
  switch (node.kind) {
    case 'set':
      return bytesOf(node, false).join() !== bytesOf(node, true).join();
    case 'boundary':
      return dependsOnRules(node.word);
    case 'literal':
      return node.caseless === 'd' && /[\xb5\xc0-\xff]|[Ss]{2}/.test(node.text);
    case 'reference':
      return node.caseless === 'd';
    default:
      return node.kind === 'deferred';
  }
}
