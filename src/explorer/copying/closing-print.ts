import type { PerlRuntime } from '../..';
import {
  type Aggregate,
  call,
  type Expression,
  isCall,
  literal,
  nodesIn,
  type Program,
  type Sigil,
  type Statement,
} from '../parsing/syntax';
import type { Locations } from '../running/locations';
import { runScript } from '../running/run-script';
import { type Container, isHash } from '../running/values';

/** Nested data may have thousands. */
const HASHES_PRINTED = 20;

export function printsAnything({ statements }: Program): boolean {
  return nodesIn(statements).some((node) => isCall(node, 'print', 'say', 'printf'));
}

/** What a copy runs: the script and, if that never prints, a line with the keys of each hash that it leaves. */
export function statementsToCopy(program: Program, runtime: PerlRuntime): readonly Statement[] {
  const locations = printsAnything(program) ? undefined : runScript(program.source, runtime).lastScene()?.locations;
  if (!locations) return program.statements;
  const hashes = locations.all().filter(isHash).slice(0, HASHES_PRINTED);
  const closing = hashes.map((hash): Statement => {
    const keys = call('join', literal(' '), call('keys', expressionFor(hash, locations)));
    const expression = call('say', literal(`${locations.perlName(hash, String)}: `), keys);
    return { kind: 'evaluate', expression, span: { start: 0, end: 0 } };
  });
  return [...program.statements, ...closing];
}

function expressionFor(container: Container, locations: Locations): Aggregate {
  const kind = isHash(container) ? 'hash' : 'array';
  const location = locations.of(container)!;
  if (location.parent) {
    const parent = expressionFor(location.parent, locations);
    return { kind, of: { kind: 'element', container: parent, key: literal(location.key) } };
  }
  const variable = { sigil: location.variable[0] as Sigil, name: location.variable.slice(1), origin: 'my' } as const;
  const reference: Expression = { kind: 'variable', variable };
  return { kind, of: variable.sigil === '$' ? reference : variable };
}
