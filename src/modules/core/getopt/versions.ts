import { scalarNamed } from '../../../builtins/program/packages';
import { special } from '../../../builtins/program/special';
import { currentRuntime } from '../../../runtime/ambient';
import { toPerlString } from '../../../scalar/stringify';
import { isDefined } from '../../../scalar/truth';

/** What `--version` tells: `$0`, `$main::VERSION` and `$^V`. */
export function describeVersions(): { program: string; version: string | undefined; perl: string } {
  const { value } = scalarNamed('main::VERSION');
  return {
    program: toPerlString(special.programName),
    version: isDefined(value) ? toPerlString(value) : undefined,
    perl: currentRuntime().version.replace(/^\d+\.\d+$/, '$&.0'),
  };
}
