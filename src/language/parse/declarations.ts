import { applyUse } from './imports';
import { optionalExpression } from './lists';
import type { Parser } from './parser';
import { endStatement } from './statement-end';
import { readSub } from './subs';
import type { PhaseBlock, Statement, Use } from './syntax';

const VERSION = /v?\d[\d_]*(?:\.[\d_]+)*\.?(?![\w.])/y;
const PHASE = /(?:sub\s+)?(?:BEGIN|UNITCHECK|CHECK|INIT|END)\b/y;
const FORMAT = /format(?:[ \t]+[\w:']+)?\s*=[ \t]*(?:#.*)?(?=\n)/y;
const FORMAT_END = /^\.[ \t]*$/gm;

/** Reads a statement that tells perl something as it compiles, if one comes next. */
export function readDeclarative(parser: Parser, start: number): Statement | undefined {
  const keyword = parser.takeKeyword('use', 'no', 'package');
  if (keyword === 'package') return readPackage(parser, start);
  if (keyword !== undefined) return readUse(parser, keyword === 'no', start);
  return (
    readPhase(parser, start) ?? readNamedSub(parser, start) ?? readFormat(parser, start) ?? readClass(parser, start)
  );
}

function readPackage(parser: Parser, start: number): Statement {
  const name = parser.takeName() ?? parser.failToFind('the name of a package');
  const version = parser.take(VERSION);
  if (parser.sees('{')) {
    const body = parser.scope.inBlock(() => {
      parser.scope.enterPackage(name);
      return parser.block();
    });
    return { kind: 'package', name, version, body, ...parser.spanFrom(start) };
  }
  parser.scope.enterPackage(name);
  endStatement(parser, start);
  return { kind: 'package', name, version, ...parser.spanFrom(start) };
}

function readUse(parser: Parser, isNo: boolean, start: number): Statement {
  const module = parser.sees(VERSION) ? undefined : (parser.takeName() ?? parser.failToFind('the name of a module'));
  // In `use constant 1 => ...` the number starts the list.
  const version = parser.attempt(() => {
    const number = parser.take(VERSION);
    return parser.sees(/,|=>/y) ? undefined : number;
  });
  const imports = module === undefined ? undefined : optionalExpression(parser);
  endStatement(parser, start);
  const use: Use = { kind: 'use', isNo, module, version, imports, ...parser.spanFrom(start) };
  applyUse(parser.scope, use, parser.file.options.prototypesOf?.(use));
  return use;
}

function readPhase(parser: Parser, start: number): Statement | undefined {
  const phase = parser.attempt(() => {
    const words = parser.take(PHASE);
    return words && parser.sees('{') ? (words.replace(/sub\s+/, '') as PhaseBlock['phase']) : undefined;
  });
  if (phase === undefined) return undefined;
  const body = parser.block();
  if (phase === 'BEGIN' && /import|require|eval|\*/.test(parser.file.source.slice(body.start, body.end))) {
    parser.scope.hasUnknownSubs = true;
  }
  return { kind: 'phase', phase, body, ...parser.spanFrom(start) };
}

function readNamedSub(parser: Parser, start: number): Statement | undefined {
  const head = parser.attempt(() => {
    const declarator = parser.takeKeyword('my', 'state', 'our');
    const isSub = parser.takeKeyword('sub') !== undefined || parser.sees(/(?:AUTOLOAD|DESTROY)\s*\{/y);
    const name = isSub ? parser.takeName() : undefined;
    return name === undefined ? undefined : { name, isLexical: declarator === 'my' || declarator === 'state' };
  });
  if (head === undefined) return undefined;
  const { prototype, sub } = readSub(parser, start);
  if (sub === undefined) endStatement(parser, start);
  // A sub is not yet known inside its own body.
  if (head.isLexical) parser.scope.declareLexical(head.name, prototype);
  else parser.scope.declare(head.name, { prototype });
  return { kind: 'subDeclaration', ...head, prototype, sub, ...parser.spanFrom(start) };
}

function readFormat(parser: Parser, start: number): Statement | undefined {
  if (!parser.take(FORMAT)) return undefined;
  FORMAT_END.lastIndex = parser.index;
  if (!FORMAT_END.test(parser.text)) parser.fail('The format has no line with a lone "." to end it', start);
  parser.advance(FORMAT_END.lastIndex - parser.index);
  return { kind: 'unmodelled', construct: 'format', ...parser.spanFrom(start) };
}

/** The `class`, `method`, `field` and `ADJUST` of `use feature 'class'`. */
function readClass(parser: Parser, start: number): Statement | undefined {
  const keyword = parser.scope.has('class') ? parser.takeKeyword('class', 'method', 'field', 'ADJUST') : undefined;
  if (keyword === undefined) return undefined;
  parser.take(/[$@%]/y);
  parser.takeName();
  parser.take(VERSION);
  const { sub } = parser.scope.inBlock(() => {
    parser.scope.setFeatures(['signatures'], true);
    return readSub(parser, start);
  });
  if (parser.take(/(?:\/\/|\|\|)?=/y)) parser.expression();
  if (sub === undefined) endStatement(parser, start);
  return { kind: 'unmodelled', construct: 'class', ...parser.spanFrom(start) };
}
