import {
  call,
  type Expression,
  isCall,
  literal,
  nodesIn,
  type Program,
  spell,
  type Statement,
} from '../parsing/syntax';

export function printsAnything({ statements }: Program): boolean {
  return nodesIn(statements).some((node) => isCall(node, 'print', 'say', 'printf'));
}

/** What a copy runs: the script, and then a line with each hash's keys if the script itself never prints. */
export function statementsToCopy(program: Program): readonly Statement[] {
  if (printsAnything(program)) return program.statements;
  // Of two variables with one name, only the later can be named.
  const hashes = new Map(program.variables.filter(({ sigil }) => sigil === '%').map((hash) => [spell(hash), hash]));
  const closing = Array.from(hashes, ([name, hash]): Statement => {
    const keys: Expression = call('join', literal(' '), call('keys', { kind: 'hash', of: hash }));
    return { kind: 'evaluate', expression: call('say', literal(`${name}: `), keys), span: { start: 0, end: 0 } };
  });
  return [...program.statements, ...closing];
}
