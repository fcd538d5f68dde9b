import type { PerlRuntime } from '../..';
import { translate } from '../../translate/translate';
import { toUtf8 } from '../bytes';
import type { Program } from '../parsing/syntax';
import { asPerl, seedingOf } from './as-perl';

/** The port of the Perl copy. Run as its first lines say, it prints what the explorer prints. */
export function asTypeScript(program: Program, runtime: PerlRuntime): string {
  const source = toUtf8(asPerl(program, runtime));
  const [{ text }] = translate({ path: 'script.pl', source, release: runtime.version }).print();
  return `// For the explorer's order, save this as script.ts, and run:\n// ${seedingOf(runtime)} npx tsx script.ts\n\n${text}`;
}
