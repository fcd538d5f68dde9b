import type { Variable } from '../language/syntax';

/** JavaScript's reserved words, and the names that a port uses itself. */
const TAKEN = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield
  Array console exports module process require PerlHash PerlRuntime Scalar cmp isDefined isTrue safekeys setRuntime sort
  toPerlNumber toPerlString add pairs pair seed stored storeSlice`.split(/\s+/);

/** A name of its own for each variable: Perl keeps `$x`, `@x` and `%x` apart, and scopes `my` differently. */
export function nameVariables(variables: readonly Variable[]): Map<Variable, string> {
  const taken = new Set(TAKEN);
  const suffixes = new Map<string, number>();
  const names = new Map<Variable, string>();
  for (const variable of variables) {
    const stem = variable.name === '_' ? 'item' : variable.name;
    let name = stem;
    while (taken.has(name)) {
      suffixes.set(stem, (suffixes.get(stem) ?? 1) + 1);
      name = `${stem}${suffixes.get(stem)}`;
    }
    taken.add(name);
    names.set(variable, name);
  }
  return names;
}
