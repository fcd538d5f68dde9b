import { LIMITS, LIST_TOO_LONG } from '../limits';
import { readInterpolated, readNumber, readUninterpolated, readWords } from './literals';
import { rangeItems } from './ranges';
import { NAME, type Scanner } from './scanner';
import type { Scope } from './scope';
import {
  type Element,
  type Expression,
  isListOnly,
  isSingleValue,
  type List,
  NUMBER_COMPARISONS,
  type Range,
  type ScalarExpression,
  type ScalarVariable,
  type SingleValue,
  STRING_COMPARISONS,
  type Variable,
} from './syntax';

/** A word that `=>` or the braces of a subscript turn into a string. */
const WORD_BEFORE_ARROW = /-?[A-Za-z_]\w*(?=\s*=>)/y;
const WORD_IN_BRACES = /-?[A-Za-z_]\w*(?=\s*\})/y;

/** Braces that start like this are an anonymous hash to perl, even after `map`. */
const ANONYMOUS_HASH = /\{\s*(?:\w+\s*=>|(?:\d+|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\s*(?:=>|,))/y;

/** A word in a place where a key or an item would be. */
const AFTER_UNQUOTED_TEXT = /[,:=)}]|\.\.|[-\p{L}\p{N} ]+\}/uy;

const STATEMENT_WORDS = ['my', 'print', 'say', 'last', 'next'];
const SUM_OPERATORS = ['+', '-', '.'] as const;
const LIST_ENDS = ['', ';', ')', '}', 'if', 'unless', 'for', 'foreach', 'while'];

/** Recursive descent, from the loosest operator to the tightest. */
export class ExpressionParser {
  private rangeItemsLeft: number = LIMITS.work;

  constructor(
    private readonly scanner: Scanner,
    private readonly scope: Scope,
  ) {}

  /** Items between commas, perhaps none. */
  list(): Expression[] {
    const { scanner } = this;
    const items: Expression[] = [];
    while (!LIST_ENDS.includes(scanner.token) || scanner.peek(WORD_BEFORE_ARROW)) {
      items.push(this.expression());
      if (!scanner.accept(',', '=>')) break;
    }
    return items;
  }

  /** The list of a `for` or a `map`. */
  loopList(): List {
    const start = this.scanner.next;
    return this.checkedLoopList(this.list(), start);
  }

  /** The arguments of a function that takes a list, with or without parentheses. */
  arguments(): Expression[] {
    return this.perhapsInParentheses(() => this.list());
  }

  scalar(): ScalarExpression {
    return this.inScalarContext(() => this.expression());
  }

  expression(): Expression {
    const { scanner } = this;
    return scanner.nested(() => {
      const start = scanner.next;
      const first = this.range();
      if (!scanner.accept('?')) return first;
      const ifTrue = this.branch();
      scanner.expect(':');
      return { kind: 'choice', condition: this.asScalar(first, start), ifTrue, ifFalse: this.branch() };
    });
  }

  asScalar(expression: Expression, start: number): ScalarExpression {
    if (expression.kind === 'list' && expression.items.length === 1) return this.asScalar(expression.items[0], start);
    if (isListOnly(expression)) this.scanner.fail('This is a list, where one value is needed.', start);
    return expression;
  }

  /** `%h` or `(%h)`. */
  hashArgument(): Variable {
    return this.soleArgument(() => {
      const start = this.scanner.next;
      if (!this.scanner.accept('%')) this.scanner.failExpecting('a hash such as %h');
      return this.scope.resolve('%', this.name(start), start);
    });
  }

  /** The name after the sigil at `start`. */
  name(start: number): string {
    return this.scanner.takeAdjacent(NAME) ?? this.scanner.failUnsupported('A reference or special variable', start);
  }

  /** Perl would make an element that is missing, for the loop variable to stand for. */
  private checkedLoopList(items: List, start: number): List {
    for (const item of items) {
      if (item.kind === 'list') this.checkedLoopList(item.items, start);
      if (item.kind === 'element' || item.kind === 'slice') {
        this.scanner.fail('A loop over elements can create them. Copy them to an array first.', start);
      }
    }
    return items;
  }

  private perhapsInParentheses<Node>(rule: () => Node, bareRule = rule): Node {
    if (!this.scanner.accept('(')) return bareRule();
    const node = rule();
    this.scanner.expect(')');
    return node;
  }

  /** Perl reads `keys %h . "x"` as `keys(%h . "x")`, and rejects it. */
  private soleArgument<Node>(rule: () => Node): Node {
    const { scanner } = this;
    return this.perhapsInParentheses(rule, () => {
      const node = rule();
      const start = scanner.next;
      const operator = scanner.accept(...SUM_OPERATORS);
      if (!operator) return node;
      return scanner.fail(
        `Perl would read this ${operator} as part of the argument. Use parentheses, as in keys(%h).`,
        start,
      );
    });
  }

  private inScalarContext(rule: () => Expression): ScalarExpression {
    const start = this.scanner.next;
    return this.asScalar(this.scanner.nested(rule), start);
  }

  private branch(): SingleValue {
    const start = this.scanner.next;
    const value = this.scalar();
    return isSingleValue(value) ? value : this.scanner.fail('A branch of ?: must be one value. Use scalar().', start);
  }

  private range(): Expression {
    const start = this.scanner.next;
    const from = this.comparison();
    return this.scanner.accept('..') ? this.expandRange(from, this.comparison(), start) : from;
  }

  private expandRange(first: Expression, last: Expression, start: number): Range {
    const [from, to] = [first, last].map((end) => (end.kind === 'literal' ? end.value : undefined));
    const sequence = from === undefined || to === undefined ? undefined : rangeItems(from, to);
    if (!sequence) this.scanner.fail("Write a range with literal ends, as in 1 .. 20 or 'a' .. 'z'.", start);
    const items: (string | number)[] = [];
    for (const item of sequence) {
      if (items.push(item) > LIMITS.listLength || --this.rangeItemsLeft < 0) {
        this.scanner.fail(LIST_TOO_LONG, start);
      }
    }
    return { kind: 'range', from: from!, to: to!, items };
  }

  private comparison(): Expression {
    const start = this.scanner.next;
    const left = this.sum();
    const operator = this.scanner.accept(...STRING_COMPARISONS, ...NUMBER_COMPARISONS);
    if (!operator) return left;
    return {
      kind: 'binary',
      operator,
      left: this.asScalar(left, start),
      right: this.inScalarContext(() => this.sum()),
    };
  }

  private sum(): Expression {
    const start = this.scanner.next;
    return this.restOfSum(this.unary(), start);
  }

  private restOfSum(left: Expression, start: number): Expression {
    const operator = this.scanner.accept(...SUM_OPERATORS);
    if (!operator) return left;
    const right = this.inScalarContext(() => this.unary());
    const sum: Expression = { kind: 'binary', operator, left: this.asScalar(left, start), right };
    return this.scanner.nested(() => this.restOfSum(sum, start));
  }

  private unary(): Expression {
    const { scanner } = this;
    if (scanner.accept('!')) return { kind: 'not', operand: this.inScalarContext(() => this.unary()) };

    const start = scanner.next;
    const prefix = scanner.accept('++', '--');
    const target = this.term();
    const operator = prefix ?? scanner.accept('++', '--');
    if (!operator) return target;
    if (target.kind !== 'variable' && target.kind !== 'element') {
      return scanner.fail(`${operator} needs a variable such as $n, or an element such as $h{key}.`, start);
    }
    this.scope.noteAssignment(target.kind === 'element' ? target.hash : target.variable, start);
    return { kind: 'increment', target, operator, prefix: prefix !== undefined };
  }

  private term(): Expression {
    const { scanner } = this;
    const start = scanner.next;
    const value = scanner.take(WORD_BEFORE_ARROW) ?? readNumber(scanner);
    if (value !== undefined) return { kind: 'literal', value };
    if (scanner.accept("'")) return { kind: 'literal', value: readUninterpolated(scanner, "'") };
    if (scanner.accept('"')) return this.interpolation();
    if (scanner.token === '(') return { kind: 'list', items: this.arguments() };
    if (scanner.peek(/[[{\\]/y)) scanner.failUnsupported('A reference');

    const sigil = scanner.accept('$', '@', '%');
    if (sigil) return this.variable(sigil, start);
    return this.call(scanner.take(NAME) ?? scanner.failExpecting('a value'), start);
  }

  private interpolation(): SingleValue {
    return readInterpolated(this.scanner, {
      scalar: (name, start) => this.scalarVariable(name, start),
      element: (name, start) => this.element(name, start),
      array: (name, start) => ({
        kind: 'join',
        separator: { kind: 'literal', value: ' ' },
        items: [{ kind: 'array', array: this.scope.resolve('@', name, start) }],
      }),
    });
  }

  private variable(sigil: '$' | '@' | '%', start: number): Expression {
    const { scanner, scope } = this;
    const name = this.name(start);
    if (scanner.token === '->') scanner.failUnsupported('A reference', start);
    if (scanner.token === '[') scanner.failUnsupported('An array element', start);
    if (sigil === '%') return { kind: 'hash', hash: scope.resolve('%', name, start) };
    if (sigil === '$') return scanner.token === '{' ? this.element(name, start) : this.scalarVariable(name, start);
    if (!scanner.accept('{')) return { kind: 'array', array: scope.resolve('@', name, start) };

    const hash = scope.resolve('%', name, start);
    const keys = this.list();
    scanner.expect('}');
    return { kind: 'slice', hash, keys };
  }

  private scalarVariable(name: string, start: number): ScalarVariable {
    if (name === '_') return this.scope.topic(start);
    return { kind: 'variable', variable: this.scope.resolve('$', name, start) };
  }

  private element(name: string, start: number): Element {
    const { scanner } = this;
    const hash = this.scope.resolve('%', name, start);
    scanner.expect('{');
    const word = scanner.take(WORD_IN_BRACES);
    const key: ScalarExpression = word === undefined ? this.scalar() : { kind: 'literal', value: word };
    scanner.expect('}');
    if (scanner.peekAdjacent(/(?:->)?[[{]/y)) scanner.failUnsupported('A nested hash or array', start);
    return { kind: 'element', hash, key };
  }

  private call(name: string, start: number): Expression {
    const { scanner } = this;
    switch (name) {
      case 'keys':
      case 'values':
      case 'each':
      case 'safekeys':
        return { kind: name, hash: this.hashArgument() };
      case 'exists':
      case 'delete':
        return this.elementOperation(name, start);
      case 'scalar':
      case 'defined': {
        const operand = this.perhapsInParentheses(
          () => this.scalar(),
          () => this.inScalarContext(() => this.sum()),
        );
        if (name === 'defined' && (operand.kind === 'hash' || operand.kind === 'array')) {
          scanner.fail('"defined" takes a scalar. Test a hash or an array by itself, as in "if (%h)".', start);
        }
        return { kind: name, operand };
      }
      case 'not':
        return { kind: 'not', operand: this.perhapsInParentheses(() => this.scalar()) };
      case 'undef':
        return { kind: 'literal', value: undefined };
      case 'qw':
        return { kind: 'words', words: readWords(scanner) };
      case 'join': {
        const [separator, ...items] = this.arguments();
        if (!separator) scanner.fail('"join" takes a separator and a list.', start);
        return { kind: 'join', separator: this.asScalar(separator, start), items };
      }
      case 'sort':
        if (scanner.peek(/\(?\s*\{/y)) scanner.failUnsupported('"sort" with a block', start);
        if (scanner.peek(/\(?\s*safekeys\b/y)) {
          scanner.fail('Perl would take safekeys for the routine to sort by. Put its keys in an array first.', start);
        }
        return { kind: 'sort', items: this.arguments() };
      case 'map':
        return this.perhapsInParentheses(() => this.map());
      default:
        return this.failAtWord(name, start);
    }
  }

  private failAtWord(word: string, start: number): never {
    const { scanner } = this;
    if (STATEMENT_WORDS.includes(word)) {
      return scanner.failUnsupported(`"${word}" in the middle of a statement`, start);
    }
    const advice = scanner.peek(AFTER_UNQUOTED_TEXT) && 'If you mean text, put it in quotes.';
    return scanner.failUnsupported(`"${word.slice(0, 30)}"`, start, advice);
  }

  private elementOperation(kind: 'exists' | 'delete', start: number): Expression {
    const operand = this.scanner.nested(() => this.soleArgument(() => this.term()));
    if (operand.kind === 'element') return { kind, element: operand };
    if (operand.kind === 'slice' && kind === 'delete') return { kind: 'deleteSlice', slice: operand };
    return this.scanner.fail(`"${kind}" takes an element, such as $h{key}.`, start);
  }

  private map(): Expression {
    const { scanner } = this;
    const start = scanner.next;
    if (scanner.peek(ANONYMOUS_HASH)) {
      scanner.fail('Perl would take these braces for an anonymous hash. Use parentheses: map { ("k$_" => 1) } LIST.');
    }
    scanner.expect('{');
    const body = this.list();
    scanner.expect('}');
    const variable = this.scope.bindTopic(start);
    return { kind: 'map', variable, body, items: this.loopList() };
  }
}
