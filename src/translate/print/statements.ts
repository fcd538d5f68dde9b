// Statements, laid out as Prettier leaves them.
import type { Doc } from 'prettier';
import { builders, printer as docPrinter } from 'prettier/doc';

import { printParameters } from './calls';
import { printAssignment } from './expressions';
import { commentText, propertyName } from './literals';
import type { Printer } from './printer';
import type { Code, Declarator, ForLine, Line } from './tree';
import { bindingsOf } from './visit';

const { breakParent, group, hardline, ifBreak, indent, join, line, lineSuffix, softline } = builders;

/** Up to this length, an `if` and its one statement share a line, at any likely depth. */
const SHORT_IF = 100;

export function printLines(printer: Printer, lines: readonly Line[]): Doc[] {
  const printed: Doc[] = [];
  let wantsBlank = false;
  for (const each of lines) {
    if (each.kind === 'blank') wantsBlank = true;
    else if (each.kind === 'comment' && each.style === 'trailing' && printed.length > 0) {
      printed.push(lineSuffix(` //${commentText(each.text)}`), breakParent);
    } else {
      if (printed.length > 0) printed.push(wantsBlank ? [hardline, hardline] : hardline);
      printed.push(printLine(printer, each));
      wantsBlank = false;
    }
  }
  return printed;
}

export function printBlock(printer: Printer, lines: readonly Line[]): Doc {
  const printed = printLines(printer, lines);
  return printed.length === 0 ? '{}' : ['{', indent([hardline, printed]), hardline, '}'];
}

function printTest(printer: Printer, test: Code): Doc {
  const printed = printer.code(test, 'test');
  return group(['(', indent([softline, printed]), softline, ')']);
}

function keywordFor(printer: Printer, declarators: readonly Declarator[]): string {
  const isConstant = ({ target, value }: Declarator): boolean =>
    value !== undefined && !bindingsOf(target).some((binding) => printer.usage.written.has(binding));
  return declarators.every(isConstant) ? 'const ' : 'let ';
}

function printDeclarator(printer: Printer, { value, ...declarator }: Declarator): Doc {
  const target = printer.parameter(declarator);
  return value === undefined ? target : printAssignment(printer, target, ' =', value);
}

function printLine(printer: Printer, statement: Line): Doc {
  switch (statement.kind) {
    case 'expression':
      return [printer.code(statement.code, 'statement'), ';'];
    case 'declare':
      return [
        statement.isExported ? 'export ' : '',
        keywordFor(printer, [statement]),
        printDeclarator(printer, statement),
        ';',
      ];
    case 'function': {
      const { method, isExported, binding } = statement;
      const head = method
        ? [method.isStatic ? 'static ' : '', method.name]
        : [isExported ? 'export ' : '', 'function ', printer.names.ofBindings.get(binding)!];
      const signature = group([printParameters(printer, statement.parameters), printer.annotation(statement.returns)]);
      const returns =
        method?.name === 'constructor' ? group(printParameters(printer, statement.parameters)) : signature;
      return [head, returns, ' ', printer.block(statement.body)];
    }
    case 'class': {
      const field = printer.hasTypes
        ? ['readonly fields', printer.annotation(statement.field), ';', hardline, hardline]
        : '';
      const body = indent([hardline, field, printLines(printer, statement.body)]);
      return ['class ', printer.names.ofBindings.get(statement.binding)!, ' {', body, hardline, '}'];
    }
    case 'interface': {
      const fields = statement.declaration
        .fields()
        .map(({ key, isOptional, type }) => [
          hardline,
          propertyName(key),
          isOptional ? '?' : '',
          printer.annotation(type),
          ';',
        ]);
      return printer.hasTypes
        ? ['interface ', printer.names.ofBindings.get(statement.declaration)!, ' {', indent(fields), hardline, '}']
        : '';
    }
    case 'if':
      return printIf(printer, statement, true);
    case 'while':
      return ['while ', printTest(printer, statement.test), ' ', printer.block(statement.body)];
    case 'doWhile':
      return ['do ', printer.block(statement.body), ' while ', printTest(printer, statement.test), ';'];
    case 'for':
      return ['for ', printForHead(printer, statement), ' ', printer.block(statement.body)];
    case 'forOf': {
      const { target, items, body } = statement;
      const declaration = [keywordFor(printer, [{ target, value: items }]), printer.parameter({ target })];
      return withBody(printer, ['for (', declaration, ' of ', printer.code(items), ')'], body);
    }
    case 'block':
      return printer.block(statement.body);
    case 'labelled':
      return [statement.label, ': ', printLine(printer, statement.line)];
    case 'break':
    case 'continue':
      return [statement.kind, statement.label === undefined ? '' : ` ${statement.label}`, ';'];
    case 'return':
      return ['return', statement.value === undefined ? '' : [' ', printReturned(printer, statement.value)], ';'];
    case 'try': {
      const { handler } = statement;
      const caught = handler
        ? [' catch (', printer.parameter({ target: handler.error }), ') ', printer.block(handler.body)]
        : '';
      return [
        'try ',
        printer.block(statement.body),
        caught,
        statement.finally ? [' finally ', printer.block(statement.finally)] : '',
      ];
    }
    case 'comment':
      return statement.style === 'doc' ? printDocComment(statement.text) : `//${commentText(statement.text)}`;
    case 'blank':
      return '';
  }
}

function printDocComment(text: string): Doc {
  const lines = text.split('\n').map((each) => ` ${commentText(each).replaceAll('*/', '* /')}`.trimEnd());
  return lines.length === 1 ? `/**${lines[0]} */` : join(hardline, ['/**', ...lines.map((each) => ` *${each}`), ' */']);
}

function printReturned(printer: Printer, value: Code): Doc {
  const printed = printer.code(value, 'indented');
  return value.kind === 'binary' ? group([ifBreak('('), indent([softline, printed]), softline, ifBreak(')')]) : printed;
}

function printForHead(printer: Printer, { declarators, initial, test, step }: ForLine): Doc {
  const declared = declarators.length > 0 && [
    'let ',
    join(
      ', ',
      declarators.map((each) => printDeclarator(printer, each)),
    ),
  ];
  const first = declared || (initial ? printer.code(initial, 'statement') : '');
  if (first === '' && !test && !step) return '(;;)';
  const parts = [
    first,
    ';',
    test ? [line, printer.code(test, 'indented')] : ' ',
    ';',
    step ? [line, printer.code(step, 'statement')] : '',
  ];
  return group(['(', indent([softline, parts]), softline, ')']);
}

/** A short statement stays on the line of its `if` or `for`, as after Perl's modifiers. */
function withBody(printer: Printer, head: Doc, body: readonly Line[]): Doc {
  if (body.length !== 1 || !['expression', 'return', 'break', 'continue'].includes(body[0].kind)) {
    return [head, ' ', printer.block(body)];
  }
  const only = printLine(printer, body[0]);
  const { formatted } = docPrinter.printDocToString([head, ' ', only], { printWidth: SHORT_IF, tabWidth: 2 });
  const isShort = formatted.length <= SHORT_IF && !formatted.includes('\n');
  return isShort ? group([head, indent([line, only])]) : [head, ' {', indent([hardline, only]), hardline, '}'];
}

function printIf(printer: Printer, first: Line & { kind: 'if' }, mayBeShort: boolean): Doc {
  const head = ['if ', printTest(printer, first.test)];
  if (first.otherwise === undefined && mayBeShort) return withBody(printer, head, first.body);
  const body = printer.block(first.body);
  const printed = [head, ' ', body === '{}' ? ['{', hardline, '}'] : body];
  const { otherwise } = first;
  if (otherwise === undefined) return printed;
  const [next] = otherwise;
  return [
    printed,
    ' else ',
    otherwise.length === 1 && next.kind === 'if' ? printIf(printer, next, false) : printer.block(otherwise),
  ];
}
