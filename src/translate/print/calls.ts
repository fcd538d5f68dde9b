// Calls, chains of calls and arrow functions, broken into lines by Prettier's rules.
import type { Doc } from 'prettier';
import { builders, utils } from 'prettier/doc';

import { isLiteral, numberIn } from './build';
import { needsParenthesesAsTerm } from './precedence';
import type { Printer } from './printer';
import type { Arrow, CallCode, Code, Declarator } from './tree';

const { breakParent, conditionalGroup, group, hardline, ifBreak, indent, join, line, softline } = builders;

export function commaList(open: string, items: Doc[], close: string, padding: Doc = softline): Doc[] {
  return [open, indent([padding, join([',', line], items)]), ifBreak(','), padding, close];
}

export function printParameters(printer: Printer, parameters: readonly Declarator[]): Doc {
  return parameters.length === 0
    ? '()'
    : commaList(
        '(',
        parameters.map((each) => printer.parameter(each)),
        ')',
      );
}

/** @param isHugged Whether it is the last argument of a call, and starts on the line of the call. */
export function printArrow(printer: Printer, arrow: Arrow, isHugged: boolean = false): Doc {
  const { parameters, body } = arrow;
  const list = isHugged
    ? [
        '(',
        join(
          ', ',
          parameters.map((each) => printer.parameter(each)),
        ),
        ')',
      ]
    : printParameters(printer, parameters);
  const head = [group([list, printer.annotation(arrow.returns)]), ' =>'];
  if (!('kind' in body)) return group([head, ' ', printer.block(body)]);
  const printed = printer.code(body, 'indented');
  if (body.kind === 'array' || body.kind === 'sequence' || isMultiline(body)) return group([head, ' ', printed]);
  const wrapped = body.kind === 'conditional' ? [ifBreak('', '('), printed, ifBreak('', ')')] : printed;
  return group([head, group([indent([line, wrapped]), isHugged ? [ifBreak(','), softline] : ''])]);
}

export function isMultiline(code: Code): boolean {
  if (code.kind !== 'template' || code.style === undefined) return false;
  return code.parts.some((part) => typeof part === 'string' && part.includes('\n'));
}

export function isNumberList(code: Code): boolean {
  return code.kind === 'array' && code.items.length > 1 && code.items.every((item) => numberIn(item) !== undefined);
}

function canHug(code: Code): boolean {
  if (code.kind === 'array') return code.items.length > 0;
  if (code.kind === 'object') return code.properties.length > 0;
  if (code.kind !== 'arrow') return false;
  if (!('kind' in code.body)) return true;
  return code.returns?.kind !== 'reference' && ['array', 'object', 'call', 'conditional'].includes(code.body.kind);
}

function printArguments(printer: Printer, args: readonly Code[]): Doc {
  if (args.length === 0) return '()';
  const printed = args.map((argument) => printer.code(argument, 'argument'));
  if (args.length === 1 && isMultiline(args[0])) return ['(', printed, ')'];
  const last = args[args.length - 1];
  const brokenOut = group(commaList('(', printed, ')'), { shouldBreak: true });
  const takesFunction = (code: Code): boolean => code.kind === 'call' && code.args.some(({ kind }) => kind === 'arrow');
  if (args.length > 1 && (args.filter(({ kind }) => kind === 'arrow').length > 1 || args.some(takesFunction)))
    return brokenOut;
  const leading = printed.slice(0, -1);
  if (!canHug(last) || args.at(-2)?.kind === last.kind || (args.length > 1 && isNumberList(last))) {
    return group(commaList('(', printed, ')'), { shouldBreak: printed.some(utils.willBreak) });
  }
  if (leading.some(utils.willBreak)) return brokenOut;
  const hugged =
    last.kind === 'arrow' && 'kind' in last.body ? printArrow(printer, last, true) : printed[printed.length - 1];
  const onOneLine = (end: Doc): Doc => ['(', join(', ', [...leading, end]), ')'];
  const expanded = onOneLine(group(hugged, { shouldBreak: true }));
  if (utils.willBreak(hugged)) return [breakParent, conditionalGroup([expanded, brokenOut])];
  return conditionalGroup([onOneLine(hugged), expanded, brokenOut]);
}

type Link = CallCode | (Code & { kind: 'member' | 'index' });

function printLink(printer: Printer, link: Link): Doc {
  if (link.kind === 'call')
    return [printer.annotation(link.typeArgument, '<', '>'), printArguments(printer, link.args)];
  if (link.kind === 'member') return [link.isOptional ? '?.' : '.', link.name];
  const inside = printer.code(link.index);
  const open = link.isOptional ? '?.[' : '[';
  return isLiteral(link.index) ? [open, inside, ']'] : group([open, indent([softline, inside]), softline, ']']);
}

function isSimpleArgument(code: Code): boolean {
  switch (code.kind) {
    case 'word':
      return !code.text.startsWith('/') || code.text.lastIndexOf('/') <= 6;
    case 'template':
      return !isMultiline(code) && code.parts.every((part) => typeof part === 'string' || isSimpleArgument(part));
    case 'array':
      return code.items.every(isSimpleArgument);
    case 'call':
      return isSimpleArgument(code.callee) && code.args.length <= 2 && code.args.every(isSimpleArgument);
    case 'member':
    case 'index':
      return isSimpleArgument(code.object);
    case 'unary':
    case 'update':
      return isSimpleArgument(code.operand);
    default:
      return code.kind === 'string' || code.kind === 'variable' || code.kind === 'library';
  }
}

/** The start of a chain such as `a.b(c)[d].e()`, and its links in groups that each begin a line if it is broken. */
function splitChain(end: Link): { start: Code; groups: Link[][] } {
  const links: Link[] = [];
  let start: Code = end;
  while (start.kind === 'member' || start.kind === 'index' || (start.kind === 'call' && !start.isNew)) {
    links.unshift(start);
    start = start.kind === 'call' ? start.callee : start.object;
  }
  let next = 0;
  const isAttached = (link: Link): boolean => link.kind === 'call' || (link.kind === 'index' && isLiteral(link.index));
  while (next < links.length && isAttached(links[next])) next++;
  if (links[0].kind !== 'call')
    while (links[next]?.kind !== 'call' && links[next + 1] && links[next + 1].kind !== 'call') next++;
  const groups = [links.slice(0, next)];
  let hasCall = true;
  for (const link of links.slice(next)) {
    if (hasCall && !isAttached(link)) {
      groups.push([]);
      hasCall = false;
    }
    groups[groups.length - 1].push(link);
    hasCall ||= link.kind === 'call';
  }
  return { start, groups };
}

/** Whether Prettier would give the calls a line each when they do not fit on one. */
export function isLongChain(code: Code): boolean {
  return code.kind === 'call' && !code.isNew && splitChain(code).groups.length > 3;
}

export function printChain(printer: Printer, end: Link, isStatement: boolean): Doc {
  if (end.kind === 'call' && end.isNew) return ['new ', printer.code(end.callee), printLink(printer, end)];
  if (end.kind !== 'call' || (end.callee.kind !== 'member' && end.callee.kind !== 'index')) {
    return [printTerm(printer, end.kind === 'call' ? end.callee : end.object), printLink(printer, end)];
  }
  const { start, groups } = splitChain(end);
  const printedStart = printTerm(printer, start);
  const printed = groups.map((links) => links.map((link) => printLink(printer, link)));
  const oneLine = [printedStart, printed];
  const isName = typeof printedStart === 'string' && groups[0].length === 0 && /^\w+$/.test(printedStart);
  const keepsFirst = isName && (/^[A-Z]/.test(printedStart) || (isStatement && printedStart.length <= 2));
  if (groups.length <= (keepsFirst ? 3 : 2)) return group(oneLine);

  const kept = keepsFirst ? 2 : 1;
  const expanded = [
    printedStart,
    printed.slice(0, kept),
    indent(printed.slice(kept).map((links) => [hardline, links])),
  ];
  const calls = groups.flat().filter((link) => link.kind === 'call');
  const isComplex = calls.length > 2 && calls.some(({ args }) => !args.every(isSimpleArgument));
  if (isComplex || [printedStart, ...printed.slice(0, -1)].some(utils.willBreak)) return group(expanded);
  return [utils.willBreak(oneLine) ? breakParent : '', conditionalGroup([oneLine, expanded])];
}

function printTerm(printer: Printer, code: Code): Doc {
  if (!needsParenthesesAsTerm(code, true)) return printer.code(code);
  const printed = printer.code(code, code.kind === 'binary' ? 'indented' : 'statement');
  const canBreak = code.kind === 'binary' || code.kind === 'conditional';
  return canBreak ? group(['(', indent([softline, printed]), softline, ')']) : ['(', printed, ')'];
}
