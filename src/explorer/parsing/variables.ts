// Variables, dereferences and subscripts: all that starts with a sigil, in code or in a string.
import { SUBSCRIPT_SEPARATOR } from '../..';
import type { Grammar } from './grammar';
import { REFUSALS } from './refusals';
import { NAME } from './scanner';
import {
  type Aggregate,
  call,
  type Expression,
  type List,
  literal,
  type Sigil,
  type Variable,
  withoutParentheses,
} from './syntax';

/** A word that the braces of a subscript turn into a string. */
const WORD_IN_BRACES = /-?[A-Za-z_]\w*(?=\s*\})/y;

/** In a string, perl takes other brackets for text, or guesses. */
const SUBSCRIPT_IN_STRING = /\{|\[(?=\s*(?:-?\d|-?\$))/y;

export const SIGIL = /\$#|[$@%]/y;

/** Reads from a sigil to the last subscript. In a string, white space ends the variable. */
export class VariableParser {
  constructor(
    private readonly grammar: Grammar,
    private readonly inString: boolean,
  ) {}

  /** What follows the sigil, which the scanner has just taken. */
  variable(sigil: string): Expression {
    const { scanner, scope } = this.grammar;
    const start = scanner.offset - sigil.length;
    if (sigil === '$' && scanner.takeAdjacent(/;/y)) return literal(SUBSCRIPT_SEPARATOR);
    const bracedName = scanner.takeAdjacent(/\{[A-Za-z_]\w*\}/y)?.slice(1, -1);
    const source = bracedName ?? this.nameOrReference(start);
    const aggregate = (kind: Aggregate['kind']): Aggregate => ({
      kind,
      of: typeof source === 'string' ? scope.resolve(kind === 'hash' ? '%' : '@', source, start) : source,
    });
    if (sigil === '$#') return { kind: 'lastIndex', container: aggregate('array') };

    // "${name}[0]" is the way to put a bracket after a variable.
    const endsHere = this.inString && bracedName !== undefined;
    const subscripted = endsHere ? undefined : this.subscriptAhead();
    if (sigil !== '$') {
      return subscripted ? this.slice(aggregate(subscripted), sigil) : aggregate(sigil === '%' ? 'hash' : 'array');
    }
    if (subscripted) return this.subscriptsAfter(this.element(aggregate(subscripted)));
    if (typeof source !== 'string') return scanner.refuse(REFUSALS.scalarReference, start);
    return endsHere ? this.scalar(source, start) : this.subscriptsAfter(this.scalar(source, start));
  }

  /** `->{key}`, `->[0]` and `->@*`, any number of times. Between two subscripts the arrow may be left out. */
  subscriptsAfter(reference: Expression): Expression {
    const { scanner } = this.grammar;
    const hasArrow = this.take(this.inString ? this.arrowInString() : /->/y) !== undefined;
    if (!hasArrow && reference.kind !== 'element' && reference.kind !== 'listSlice') return reference;

    const of = withoutParentheses(reference);
    const kind = this.subscriptAhead();
    if (kind) return scanner.nested(() => this.subscriptsAfter(this.element({ kind, of })));
    if (!hasArrow) return reference;

    const sigil = this.take(/(?:\$#|[@%])(?=\*)|[@%](?=[[{])/y);
    if (!sigil) return scanner.refuse(scanner.token === '(' ? REFUSALS.sub : REFUSALS.method);
    if (!scanner.takeAdjacent(/\*/y)) return this.slice({ kind: scanner.token === '{' ? 'hash' : 'array', of }, sigil);
    if (sigil === '$#') return { kind: 'lastIndex', container: { kind: 'array', of } };
    return { kind: sigil === '%' ? 'hash' : 'array', of };
  }

  private arrowInString(): RegExp {
    return this.grammar.scope.interpolatesPostfix ? /->(?=[[{]|@[*[{]|\$#\*)/y : /->(?=[[{])/y;
  }

  private take(pattern: RegExp): string | undefined {
    const { scanner } = this.grammar;
    return this.inString ? scanner.takeAdjacent(pattern) : scanner.take(pattern);
  }

  private subscriptAhead(): Aggregate['kind'] | undefined {
    const { scanner } = this.grammar;
    const bracket = this.inString ? scanner.peekAdjacent(/[[{]/y) : scanner.peek(/[[{]/y);
    if (bracket && this.inString && !scanner.peekAdjacent(SUBSCRIPT_IN_STRING)) {
      scanner.fail('Perl may read this [ as the start of an index; write \\[ for the character.', scanner.offset);
    }
    return bracket === undefined ? undefined : bracket === '{' ? 'hash' : 'array';
  }

  /** The `h` of `%h`, the `$r` of `%$r`, or what is in the braces of `%{ ... }`. */
  private nameOrReference(start: number): string | Expression {
    const { scanner } = this.grammar;
    if (scanner.peekAdjacent(/\{/y)) {
      return withoutParentheses(scanner.between('{', '}', () => this.grammar.expression()));
    }
    const isReference = scanner.takeAdjacent(/\$(?=[A-Za-z_])/y) !== undefined;
    const name = scanner.takeAdjacent(NAME) ?? scanner.refuse(REFUSALS.special, start);
    const sequel = scanner.peekAdjacent(/::|'(?=[A-Za-z_])/y);
    if (sequel && this.inString) {
      scanner.fail(`Perl would read this ${sequel} as part of the variable; put a \\ before it.`, scanner.offset);
    }
    if (sequel) scanner.refuse(['A package variable', 'declare a variable with my'], start);
    return isReference ? this.scalar(name, start) : name;
  }

  private scalar(name: string, start: number): Expression {
    const { scope } = this.grammar;
    return name === '_' ? scope.topic(start) : { kind: 'variable', variable: scope.resolve('$', name, start) };
  }

  private element(container: Aggregate): Expression {
    const { scanner } = this.grammar;
    const keys = this.subscript(container);
    if (keys.length === 0) scanner.fail('This subscript is empty; put a key or an index in it.', scanner.offset - 1);
    if (keys.length === 1) return { kind: 'element', container, key: keys[0] };
    // `$h{$x, $y}` joins its parts into one key.
    const joined = container.kind === 'hash' && call('join', literal(SUBSCRIPT_SEPARATOR), ...keys);
    return { kind: 'element', container, key: joined || { kind: 'list', items: keys } };
  }

  private slice(container: Aggregate, sigil: string): Expression {
    const withKeys = sigil === '%';
    if (withKeys && container.kind === 'array') this.grammar.scanner.refuse(['%a[ ... ]', 'use the slice @a[ ... ]']);
    return { kind: 'slice', container, keys: this.subscript(container), withKeys };
  }

  private subscript({ kind }: Aggregate): List {
    const { grammar } = this;
    if (kind === 'array') return grammar.scanner.between('[', ']', () => grammar.list());
    return grammar.scanner.between('{', '}', () => {
      const word = grammar.scanner.take(WORD_IN_BRACES);
      return word === undefined ? grammar.list() : [literal(word)];
    });
  }
}

/** What follows `my` or `our`. */
export function readDeclaration({ scanner, scope }: Grammar, keyword: 'my' | 'our'): Expression {
  const variables: Variable[] = [];
  const declared = (): Expression => {
    const start = scanner.next;
    if (scanner.accept('undef')) return literal(undefined);
    const sigil: Sigil = scanner.accept('%', '$', '@') ?? scanner.failExpecting('a variable such as %h');
    const name = scanner.takeAdjacent(NAME) ?? scanner.failExpecting("the variable's name");
    const variable = keyword === 'my' ? scope.declare(sigil, name, start) : scope.declareGlobal(sigil, name);
    variables.push(variable);
    return sigil === '$' ? { kind: 'variable', variable } : { kind: sigil === '%' ? 'hash' : 'array', of: variable };
  };
  const several = (): Expression => {
    const items = [declared()];
    while (scanner.accept(',') && scanner.token !== ')') items.push(declared());
    return { kind: 'list', items };
  };
  const target = scanner.token === '(' ? scanner.between('(', ')', several) : declared();
  if (scanner.peekAdjacent(/[[{]/y))
    scanner.fail(`"${keyword}" declares a whole variable; leave it out before an element.`);
  return keyword === 'my' ? { kind: 'my', target, variables } : target;
}
