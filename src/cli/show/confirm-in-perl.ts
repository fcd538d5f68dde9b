// Perl code that prints what a drawing shows, in the drawing's own spelling.
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { displayKey, perlLiteral } from '../../scalar/quote';

/** Linux takes no single argument of 128 KiB or more. */
export const LONGEST_COMMAND = 100_000;
export const TOO_LONG_TO_CONFIRM = 'The command that would confirm this is too long for a shell.';

/** `command`, under a sentence on how much of the drawing it confirms. */
export function confirmation(command: string, runtime: PerlRuntime): string[] {
  if (command.length > LONGEST_COMMAND) return [TOO_LONG_TO_CONFIRM];

  const { version, perturbKeys } = runtime;
  if (!showsChains(runtime)) {
    return [`Perl ${version} cannot list its chains. It confirms the order and used/buckets:`, command];
  }
  if (perturbKeys === 0) return [`Perl ${version} confirms it:`, command];
  return [
    `In mode ${perturbKeys} the seed does not settle the steps or the order within a chain,`,
    'so no one-liner can confirm those; with --perturb 0 one can.',
    `Perl ${version} confirms which keys share each bucket, here sorted:`,
    command,
  ];
}

/** `Hash::Util::bucket_array` came with the perturbation. */
function showsChains({ release }: PerlRuntime): boolean {
  return release.perturbation.step !== 'none';
}

/**
 * Statements without a `'`, for a perl that ends each `print` with a newline and writes UTF-8.
 * @param hash The hash as Perl code names it, such as `%h`.
 */
export function printDrawing(hash: string, keys: readonly string[], runtime: PerlRuntime): string {
  const labels = labelsOfOddKeys(keys, runtime);
  const spelled = (list: string): string => (labels === '' ? list : `map { $label->{$_} || $_ } ${list}`);
  const isExact = runtime.perturbKeys === 0;
  const chain = isExact ? `join " -> ", ${spelled('@{$b[$_]}')}` : `join " ", ${spelled('sort @{$b[$_]}')}`;

  const statements = labels === '' ? [] : [`my $label = { ${labels} }`];
  if (showsChains(runtime)) {
    statements.push(
      'require Hash::Util',
      `my @b = map { ref $_ ? $_ : (0) x $_ } @{Hash::Util::bucket_array(\\${hash}) || [8]}`,
      `print "[$_] ", ${chain} for grep { $b[$_] } 0 .. $#b`,
    );
  }
  if (isExact) statements.push(`print join " ", "order:", ${spelled(`keys ${hash}`)}`);
  const ratio = showsChains(runtime) ? 'scalar(grep { $_ } @b), "/", scalar @b' : `scalar ${hash}`;
  return [...statements, `print "used/buckets: ", ${ratio}`].join('; ');
}

/** Perl would print these keys otherwise than the drawing does, and some of them a terminal would obey. */
function labelsOfOddKeys(keys: readonly string[], runtime: PerlRuntime): string {
  return keys
    .map((key) => [asPerlHolds(key, runtime), displayKey(key)])
    .filter(([held, label]) => held !== label)
    .map((pair) => pair.map(perlLiteral).join(' => '))
    .join(', ');
}

/** A script that never decodes its text has one character for each byte. */
export function asPerlHolds(key: string, runtime: PerlRuntime): string {
  return runtime.keyEncoding === 'utf8-bytes' ? Buffer.from(runtime.keyBytes(key)).toString('latin1') : key;
}
