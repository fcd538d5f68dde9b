// Runs once before all tests, so that every process they start inherits the result.
import { DISTURBING_VARIABLES } from '../../src/engines/verify/real-perl';
import { VARIABLE_NAMES as ORDER_VARIABLES } from '../../src/runtime/options';

const ENCODING_VARIABLES = ['PERL_UNICODE', 'PERLIO'];

export default function settleEnvironment(): void {
  for (const name of [...ORDER_VARIABLES, ...DISTURBING_VARIABLES, ...ENCODING_VARIABLES]) {
    Reflect.deleteProperty(process.env, name);
  }
  // Perl starts with a warning where the user's locale is not installed. This one always is.
  process.env.LC_ALL = 'C';
}
