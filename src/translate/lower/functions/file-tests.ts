// `-e`, `-f` and the other tests of a file.
import { withoutParentheses } from '../../../language/analyse/nodes';
import { SCALAR } from '../../../language/analyse/types';
import type { Expression, FileTest } from '../../../language/parse/syntax';
import { binary, bind, call, io, string } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Value } from '../context';
import { booleanValue } from '../values';
import { namedHandle } from '../variables/handles';

/** A path, a handle, or `_` for the file of the last test. */
export function fileIn(cx: Lowering, operand: Expression): Code {
  const node = withoutParentheses(operand);
  cx.effects.push({ kind: 'outside' });
  if (node.kind !== 'bareword' || cx.program.names.constants.has(cx.program.names.subNameAt.get(node)!))
    return cx.scalar(node).code;
  return node.name === '_' ? io('LAST_STAT') : namedHandle(cx, node.name).code;
}

const NAMED_TESTS: Readonly<Record<string, string>> = { e: 'pathExists', f: 'isFile', d: 'isDirectory' };

export function lowerFileTest(cx: Lowering, node: FileTest, isOnlyTested: boolean): Value {
  const { test, operand } = node;
  const run = (file: Code): Value =>
    isOnlyTested && test in NAMED_TESTS
      ? booleanValue(call(io(NAMED_TESTS[test]), file))
      : { code: call(io('fileTest'), string(test), file), type: SCALAR };
  if (operand!.kind !== 'fileTest') return run(fileIn(cx, operand!));
  return {
    code: bind(cx.scalar(operand).code, 'passed', (passed) => binary(passed, '&&', run(io('LAST_STAT')).code)),
    type: SCALAR,
  };
}
