// Writes out what Perl leaves unsaid, so that later stages have fewer forms to know: `chomp` becomes `chomp $_`.
import type {
  Block,
  Builtin,
  ChainedComparison,
  Expression,
  ExpressionStatement,
  Node,
  Parameter,
  Referent,
  Statement,
  Sub,
  Use,
} from '../parse/syntax';
import { constantWords } from './constants';
import {
  blockAt,
  builtinAt,
  contains,
  flatItems,
  isBuiltin,
  mapTree,
  parseAt,
  sigilOf,
  spanOf,
  statementOf,
  variableAt,
} from './nodes';
import { evalAsBlock } from './string-eval';

const DEFAULT_TO_TOPIC = new Set(
  `abs alarm chomp chop chr chroot cos defined eval exp fc glob hex int lc lcfirst length log lstat mkdir oct ord pos
  print printf quotemeta readlink readpipe ref require reverse rmdir say sin sqrt stat study uc ucfirst unlink`.split(
    /\s+/,
  ),
);

const topicAt = (node: Node): Expression => variableAt(node, '$', '_');

export function makeExplicit(block: Block, parents: Node[] = []): Block {
  return mapTree(block, explicitNode, parents);
}

function explicitNode(node: Node, parents: readonly Node[]): Node {
  switch (node.kind) {
    case 'builtin':
      return explicitBuiltin(node, parents);
    case 'match':
    case 'substitution':
    case 'transliteration':
      return { ...node, subject: node.subject ?? topicAt(node) };
    case 'fileTest':
      return {
        ...node,
        operand:
          node.operand ?? (node.test === 't' ? { ...spanOf(node), kind: 'bareword', name: 'STDIN' } : topicAt(node)),
      };
    case 'foreach':
      return { ...node, variable: node.variable ?? variableAt(node, '$', '_') };
    case 'while':
      return node.isNegated ? node : { ...node, condition: node.condition && readsUntilUndefined(node.condition) };
    case 'for':
      return { ...node, condition: node.condition && readsUntilUndefined(node.condition) };
    case 'statements':
      return {
        ...node,
        statements: node.statements
          .map((each, i) => (i < node.statements.length - 1 ? asLoop(each) : each))
          .flatMap(withVersion),
      };
    case 'expression':
      return importAsUse(node) ?? node;
    case 'dereference': {
      // The braces of `@{ ... }` are a block, after which `$1` is what it was before.
      const { reference } = node;
      const hasMatch =
        node.start < reference.start &&
        reference.kind !== 'do' &&
        contains(reference, ({ kind }) => kind === 'match' || kind === 'substitution');
      return hasMatch
        ? {
            ...node,
            reference: { ...spanOf(reference), kind: 'do', body: blockAt(reference, [statementOf(reference)]) },
          }
        : node;
    }
    case 'chainedComparison':
      return asConjunction(node);
    case 'sub':
      return node.signature === undefined ? node : unpackingItsSignature(node, node.signature);
    case 'call':
      return node.prototype?.startsWith('_') && node.args?.length === 0 ? { ...node, args: [topicAt(node)] } : node;
    default:
      return node;
  }
}

function explicitBuiltin(call: Builtin, parents: readonly Node[]): Node {
  const { name } = call;
  let { args } = call;
  if (args.length === 0 && DEFAULT_TO_TOPIC.has(name)) args = [topicAt(call)];
  if (args.length === 0 && name === 'split') args = [{ ...spanOf(call), kind: 'string', value: ' ' }];
  if (args.length === 1 && (name === 'split' || name === 'unpack')) args = [args[0], topicAt(call)];
  if (args.length === 0 && (name === 'shift' || name === 'pop')) {
    args = [variableAt(call, '@', parents.some(({ kind }) => kind === 'sub') ? '_' : 'ARGV')];
  }
  // The pattern of `split` is matched against nothing.
  if (name === 'split' && args[0].kind === 'match' && args[0].subject?.start === args[0].start) {
    args = [{ ...args[0], subject: undefined }, ...args.slice(1)];
  }
  if ((name === 'map' || name === 'grep') && call.block === undefined && args.length > 0) {
    const [first, ...rest] =
      args.length === 1 && args[0].kind === 'list' && args[0].items.length > 1 ? args[0].items : args;
    return { ...call, block: blockAt(first, [statementOf(first)]), args: rest };
  }
  if (name === 'sort' && call.indirect) {
    const { indirect } = call;
    const callee: Referent =
      indirect.kind === 'bareword'
        ? variableAt(indirect, '&', indirect.name)
        : { ...spanOf(indirect), kind: 'dereference', sigil: '&', reference: indirect };
    const compare: Expression = {
      ...spanOf(indirect),
      kind: 'call',
      callee,
      args: ['a', 'b'].map((each) => variableAt(indirect, '$', each)),
    };
    return { ...call, indirect: undefined, block: blockAt(indirect, [statementOf(compare)]) };
  }
  const block = name === 'eval' ? evalAsBlock({ ...call, args }) : undefined;
  return block?.kind === 'eval' ? { ...block, body: makeExplicit(block.body, [...parents]) } : { ...call, args };
}

/** `Module->import(...)` with a list that is written out does what `use` does after its `require`. */
function importAsUse(statement: ExpressionStatement): Use | undefined {
  const call = statement.expression;
  if (call.kind !== 'methodCall' || call.method !== 'import' || call.invocant.kind !== 'bareword') return undefined;
  const imports: Expression = { ...spanOf(call), kind: 'list', items: call.args, isParenthesized: true };
  if (constantWords(imports) === undefined) return undefined;
  return {
    ...spanOf(statement),
    kind: 'use',
    isNo: false,
    module: call.invocant.name,
    imports: flatItems(call.args).length > 0 ? imports : undefined,
    isCall: true,
  };
}

/** `package Name 1.0` sets `$Name::VERSION`. */
function withVersion(statement: Statement): readonly Statement[] {
  if (statement.kind !== 'package' || statement.version === undefined) return [statement];
  const at = { start: statement.start, end: statement.start };
  return [...parseAt(at, `$${statement.name}::VERSION = '${statement.version}';`).statements, statement];
}

/** A `map` or `grep` whose result is not wanted is a loop. */
function asLoop(statement: Statement): Statement {
  const call = statement.kind === 'expression' ? statement.expression : undefined;
  if (!isBuiltin(call, 'map', 'grep') || call.block === undefined) return statement;
  // The block of `map` is in list context, which a match or a read can tell from none.
  const isChanged = ({ kind }: Node): boolean => ['next', 'last', 'redo'].includes(kind);
  const last = call.block.statements.at(-1);
  const tells =
    last?.kind === 'expression' && (last.expression.kind === 'match' || isBuiltin(last.expression, 'readline'));
  if (tells || contains(call.block, isChanged)) return statement;
  const list: Expression = { ...spanOf(call), kind: 'list', items: call.args, isParenthesized: true };
  return {
    ...spanOf(statement),
    label: statement.label,
    kind: 'foreach',
    variable: variableAt(call, '$', '_'),
    list,
    body: call.block,
    isModifier: false,
  };
}

/** `while (<FH>)` is `while (defined($_ = <FH>))`. */
function readsUntilUndefined(condition: Expression): Expression {
  const reads = (node: Expression): boolean => isBuiltin(node, 'readline', 'readdir', 'glob', 'each');
  const assignment: Expression = reads(condition)
    ? { ...spanOf(condition), kind: 'assignment', target: topicAt(condition), value: condition }
    : condition;
  if (assignment.kind !== 'assignment' || assignment.operator !== undefined || !reads(assignment.value))
    return condition;
  const isScalar = sigilOf(assignment.target) === '$' || assignment.target.kind.endsWith('Element');
  return isScalar ? builtinAt(condition, 'defined', [assignment]) : condition;
}

/** Only where working the middle operands out twice does no harm. */
function asConjunction(chain: ChainedComparison): Expression {
  const { operands, operators } = chain;
  if (!operands.slice(1, -1).every(({ kind }) => ['variable', 'number', 'string'].includes(kind))) return chain;
  return operators
    .map((operator, i): Expression => ({
      ...spanOf(chain),
      kind: 'binary',
      operator,
      left: { ...operands[i] },
      right: operands[i + 1],
    }))
    .reduce((left, right) => ({ ...spanOf(chain), kind: 'logical', operator: '&&', left, right }));
}

/** The statements that do what a signature does. The signature stays, for the check of how many arguments there are. */
function unpackingItsSignature(sub: Sub, signature: readonly Parameter[]): Sub {
  const at = { start: sub.body.start, end: sub.body.start };
  const names = signature.map(({ variable }) => (variable.name === '' ? 'undef' : variable.sigil + variable.name));
  const statements: Statement[] =
    names.length === 0 ? [] : [...parseAt(at, `my (${names.join(', ')}) = @_;`).statements];
  signature.forEach(({ variable, fallback }, position) => {
    if (fallback?.value === undefined || variable.name === '') return;
    const source = `$${variable.name} ${fallback.operator} FALLBACK ${fallback.operator === '=' ? `if @_ <= ${position}` : ''};`;
    const filled = mapTree(parseAt(at, source), (node) => (node.kind === 'bareword' ? fallback.value! : node));
    statements.push(...filled.statements);
  });
  const counted = signature.map(({ fallback, ...parameter }) => ({
    ...parameter,
    fallback: fallback && { operator: fallback.operator },
  }));
  return { ...sub, signature: counted, body: { ...sub.body, statements: [...statements, ...sub.body.statements] } };
}
