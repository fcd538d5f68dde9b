// Expressions, broken into lines by Prettier's rules.
import type { Doc } from 'prettier';
import { builders, printer as docPrinter } from 'prettier/doc';

import { commaList, isLongChain, isNumberList, printArrow, printChain } from './calls';
import { commentText, propertyName, stringLiteral, templateText } from './literals';
import { libraryKey } from './naming';
import { continuesChain, isLogical, needsParenthesesAsOperand, needsParenthesesAsTerm } from './precedence';
import type { Position, Printer } from './printer';
import type { BinaryCode, Code } from './tree';

const {
  align,
  breakParent,
  fill,
  group,
  hardline,
  ifBreak,
  indent,
  indentIfBreak,
  join,
  line,
  lineSuffix,
  literalline,
  softline,
} = builders;

export function printCode(printer: Printer, code: Code, position: Position): Doc {
  switch (code.kind) {
    case 'library':
      return printer.names.ofLibrary.get(libraryKey(code))!.localName;
    case 'variable':
      return printer.names.ofBindings.get(code.binding)!;
    case 'word':
      return code.text;
    case 'string':
      return stringLiteral(code.value, code.isText);
    case 'template':
      return printTemplate(printer, code);
    case 'array':
      return printArray(printer, code);
    case 'object':
      return printObject(printer, code.properties);
    case 'spread':
      return [
        '...',
        code.operand.kind === 'conditional' || isLogical(code.operand)
          ? ['(', printer.code(code.operand), ')']
          : printer.code(code.operand),
      ];
    case 'commented':
      return withComments(code, printer.code(code.item));
    case 'member':
    case 'index':
    case 'call':
      return printChain(printer, code, position === 'statement');
    case 'arrow':
      return printArrow(printer, code);
    case 'unary':
      return [code.operator, printUnaryOperand(printer, code.operand, code.operator)];
    case 'update':
      return code.isPrefix ? [code.operator, printer.code(code.operand)] : [printer.code(code.operand), code.operator];
    case 'binary':
      return printBinary(printer, code, position);
    case 'conditional':
      return group(printConditional(printer, code));
    case 'assign': {
      const printed = printAssignment(
        printer,
        printer.code(code.target),
        ` ${code.operator}`,
        code.value,
        position === 'statement',
      );
      return position === 'statement' ? printed : ['(', printed, ')'];
    }
    case 'sequence': {
      const steps = code.steps.map((step) => printer.code(step, position === 'statement' ? position : 'other'));
      return position === 'statement'
        ? group(join([',', indent(line)], steps))
        : group(['(', join([',', line], steps), ')']);
    }
  }
}

function withComments({ before, after }: Code & { kind: 'commented' }, item: Doc): Doc {
  return [
    before.map((text) => [`//${commentText(text)}`, hardline]),
    item,
    after === undefined ? '' : [lineSuffix(` //${commentText(after)}`), breakParent],
  ];
}

function printUnaryOperand(printer: Printer, operand: Code, operator: string): Doc {
  const wouldMerge = operator === '-' && 'operator' in operand && operand.operator.startsWith('-');
  if (!wouldMerge && !needsParenthesesAsTerm(operand, false)) return printer.code(operand);
  if (operand.kind === 'assign' || operand.kind === 'sequence') return printer.code(operand);
  return group(['(', indent([softline, printer.code(operand, 'test')]), softline, ')']);
}

function printTemplate(printer: Printer, { parts, style }: Code & { kind: 'template' }): Doc {
  const printed = parts.map((part): Doc => {
    if (typeof part === 'string')
      return join(literalline, (style === 'raw' ? part : templateText(part, style === 'lines')).split('\n'));
    const { formatted } = docPrinter.printDocToString(printer.code(part), { printWidth: Infinity, tabWidth: 2 });
    return ['${', formatted.includes('\n') ? printer.code(part) : formatted, '}'];
  });
  return [style === 'raw' ? 'String.raw`' : '`', printed, '`'];
}

function printArray(printer: Printer, code: Code & { kind: 'array' }): Doc {
  const { items } = code;
  if (items.length === 0) return '[]';
  const printed = items.map((item) => printer.code(item));
  if (isNumberList(code)) {
    const filled = fill(
      printed.flatMap((item, position) => (position < items.length - 1 ? [[item, ','], line] : [item])),
    );
    return group(['[', indent([softline, filled, ifBreak(',')]), softline, ']']);
  }
  const isTable = items.length > 1 && items.every((item) => item.kind === 'array' && item.items.length > 1);
  return group(
    commaList(
      '[',
      printed.map((item) => group(item)),
      ']',
    ),
    { shouldBreak: isTable },
  );
}

function printObject(printer: Printer, properties: (Code & { kind: 'object' })['properties']): Doc {
  if (properties.length === 0) return '{}';
  const printProperty = (key: string, value: Code): Doc => {
    if (value.kind === 'commented') return withComments(value, printProperty(key, value.item));
    if (value.kind === 'variable' && printer.code(value) === key) return key;
    return printAssignment(printer, propertyName(key), ':', value);
  };
  const printed = properties.map(([key, value]) => printProperty(key, value));
  return group(commaList('{', printed, '}', line));
}

function hasInlineRight(code: BinaryCode): boolean {
  return code.right.kind === 'array' && code.right.items.length > 0 && isLogical(code);
}

function printOperand(printer: Printer, parent: BinaryCode, side: 'left' | 'right'): Doc {
  const operand = parent[side];
  const printed = printer.code(operand);
  const hasOwnParentheses = operand.kind === 'assign' || operand.kind === 'sequence';
  return !hasOwnParentheses && needsParenthesesAsOperand(operand, parent, side) ? ['(', printed, ')'] : printed;
}

function printBinary(printer: Printer, code: BinaryCode, position: Position): Doc {
  const rest: Doc[] = [];
  let link = code;
  for (;;) {
    const right = [link.operator, hasInlineRight(link) ? ' ' : line, printOperand(printer, link, 'right')];
    const isOfItsKind = (operand: Code): boolean => operand.kind === 'binary' && isLogical(operand) === isLogical(code);
    const isAlone =
      !(position === 'test' && isLogical(code)) && link === code && !isOfItsKind(link.left) && !isOfItsKind(link.right);
    rest.push([' ', isAlone ? group(right) : right]);
    if (link.left.kind !== 'binary' || !continuesChain(link.operator, link.left.operator)) break;
    link = link.left;
  }
  const first = group(printOperand(printer, link, 'left'));
  rest.reverse();
  if (position === 'test') return [first, rest];
  return group([first, position === 'indented' || hasInlineRight(code) ? rest : indent(rest)]);
}

function printConditional(printer: Printer, { test, whenTrue, whenFalse }: Code & { kind: 'conditional' }): Doc {
  const branch = (code: Code): Doc => {
    const printed = printer.code(code, 'indented');
    return code.kind === 'binary' && code.operator === '??' ? ['(', printed, ')'] : printed;
  };
  const head = test.kind === 'conditional' || test.kind === 'arrow' ? ['(', printer.code(test), ')'] : branch(test);
  const first =
    whenTrue.kind === 'conditional'
      ? [ifBreak('', '('), printConditional(printer, whenTrue), ifBreak('', ')')]
      : branch(whenTrue);
  const second = whenFalse.kind === 'conditional' ? printConditional(printer, whenFalse) : branch(whenFalse);
  return [head, indent([line, '? ', align(2, first), line, ': ', align(2, second)])];
}

function breaksAfterOperator(value: Code): boolean {
  if (value.kind === 'binary') return !hasInlineRight(value);
  if (value.kind === 'conditional') return value.test.kind === 'binary' && !hasInlineRight(value.test);
  let start: Code = value;
  while (start.kind === 'member') start = start.object;
  return value.kind === 'string' || (value.kind === 'member' && start.kind === 'variable');
}

export function printAssignment(
  printer: Printer,
  target: Doc,
  operator: string,
  value: Code,
  isAssigning: boolean = false,
): Doc {
  const printed = printer.code(value, value.kind === 'assign' && isAssigning ? 'statement' : 'indented');
  if (breaksAfterOperator(value)) return group([group(target), operator, group(indent([line, printed]))]);
  if (value.kind === 'template' || value.kind === 'arrow' || isLongChain(value))
    return group([group(target), operator, ' ', printed]);
  const groupId = Symbol('assignment');
  return group([group(target), operator, group(indent(line), { id: groupId }), indentIfBreak(printed, { groupId })]);
}
