// What `verify` prints.
import type { VerifyReport } from '../../engines/verify/verify-perl';
import { printable } from '../../scalar/quote';

export function verifyLines({ perl, release, seeds, cases, compared, leftOut, mismatch }: VerifyReport): string[] {
  const tested = `${printable(perl.command)} (Perl ${printable(perl.version)})`;
  const model = `perlhash's Perl ${release}`;
  if (mismatch === undefined) {
    return [
      `OK: ${tested} agrees with ${model}.`,
      `Compared ${new Intl.ListFormat('en-GB').format(compared)} in ${cases} cases; seeds: ${seeds}.`,
      ...leftOut.map(({ name, needs }) => `Left out ${name}, as this perl lacks the core module ${needs}.`),
    ];
  }
  return [
    `MISMATCH: ${tested} differs from ${model} in ${mismatch.subject}.`,
    '',
    'The smallest case found:',
    `  ${printable(mismatch.replay)}`,
    `  perl prints:     ${printable(mismatch.fromPerl.join('\n'))}`,
    `  perlhash gives:  ${printable(mismatch.fromPackage.join('\n'))}`,
    '',
    `Likely cause: ${printable(mismatch.likelyCause)}.`,
  ];
}
