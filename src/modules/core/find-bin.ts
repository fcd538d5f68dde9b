// FindBin. `$Bin` is the port's folder, and `$Script` the name of the Perl script, as in `$0`.
import { globNamed, PackageScalar } from '../../builtins/program/packages';
import { special } from '../../builtins/program/special';
import { encode_utf8 } from '../../io/encoding';
import type { Scalar } from '../../scalar/stringify';
import { basename, dirname } from './file-basename';
import { resolved } from './files/paths';

/** Imports run before a port has set `$0`, so a variable takes its value when it is first read. */
function define(names: string[], find: () => Scalar): void {
  let held: { value: Scalar } | undefined;
  const variable = new PackageScalar();
  variable.target = {
    get value(): Scalar {
      return (held ??= { value: find() }).value;
    },
    set value(value: Scalar) {
      held = { value };
    },
  };
  for (const name of names) (globNamed(`FindBin::${name}`).scalar ??= new PackageScalar()).target = variable;
}

const port = encode_utf8(process.argv[1] ?? './-e');
const folder = resolved(dirname(port));
const realFolder = dirname(resolved(port) ?? `${folder}/-e`);

define(['Bin', 'Dir'], () => folder);
define(['RealBin', 'RealDir'], () => realFolder);
define(['Script'], () => basename(special.programName));
define(['RealScript'], () => basename(special.programName));
