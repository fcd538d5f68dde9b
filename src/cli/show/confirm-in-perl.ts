// The perl one-liner that prints what the drawing shows, in the drawing's own spelling.
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { displayKey, perlLiteral } from '../../scalar/quote';
import { perlReplayLine } from '../../testing/seeds';
import type { KeyList } from '../key-input';

/** Linux takes no single argument of 128 KiB or more. */
const LONGEST_PROGRAM = 100_000;

/** A sentence on what real perl can confirm, and the command that does it. */
export function confirmInPerl(list: KeyList, runtime: PerlRuntime): string[] {
  const program = [...storing(list, runtime), ...printing('h', list.keys, runtime)].join('; ');
  if (program.length > LONGEST_PROGRAM) return ['These keys are too many for a one-liner that confirms the drawing.'];
  return [...introduction(runtime), `${perlReplayLine(runtime)} perl -CO -le '${program}'`];
}

/** `Hash::Util::bucket_array` came with the perturbation. */
function showsChains({ release }: PerlRuntime): boolean {
  return release.perturbation.step !== 'none';
}

function introduction(runtime: PerlRuntime): string[] {
  const { version, perturbKeys } = runtime;
  if (!showsChains(runtime)) return [`Perl ${version} cannot list its chains. It confirms the order and the ratio:`];
  if (perturbKeys === 0) return [`Perl ${version} confirms it:`];
  const cause = perturbKeys === 1 ? 'differ from run to run' : 'its start-up and every other hash also draw from';
  return [
    `In mode ${perturbKeys} perl orders chains and steps by rand bits that ${cause},`,
    'so no one-liner can confirm those; with --perturb 0 one can.',
    `Perl ${version} confirms which keys share each bucket, here sorted:`,
  ];
}

function storing({ keys, assign }: KeyList, runtime: PerlRuntime): string[] {
  const list = `(${keys.map((key) => perlLiteral(asPerlHolds(key, runtime))).join(', ')})`;
  return assign ? [`my %h = map { ($_, 1) } ${list}`] : ['my %h', `$h{$_} = 1 for ${list}`];
}

function printing(name: string, keys: readonly string[], runtime: PerlRuntime): string[] {
  const labels = labelsOfOddKeys(keys, runtime);
  const spelled = (list: string): string => (labels === '' ? list : `map { $label{$_} || $_ } ${list}`);
  const isExact = runtime.perturbKeys === 0;
  const chain = isExact ? `join " -> ", ${spelled('@{$b[$_]}')}` : `join " ", ${spelled('sort @{$b[$_]}')}`;

  const statements = labels === '' ? [] : [`my %label = (${labels})`];
  if (showsChains(runtime)) {
    statements.push(
      'require Hash::Util',
      `my @b = map { ref $_ ? $_ : (0) x $_ } @{Hash::Util::bucket_array(\\%${name}) || [8]}`,
      `print "[$_] ", ${chain} for grep { $b[$_] } 0 .. $#b`,
    );
  }
  if (isExact) statements.push(`print join " ", "order:", ${spelled(`keys %${name}`)}`);
  const ratio = showsChains(runtime) ? 'scalar(grep { $_ } @b), "/", scalar @b' : `scalar %${name}`;
  return [...statements, `print "used/buckets: ", ${ratio}`];
}

/** Perl would print these keys otherwise than the drawing does, and some of them a terminal would obey. */
function labelsOfOddKeys(keys: readonly string[], runtime: PerlRuntime): string {
  return [...new Set(keys)]
    .map((key) => [asPerlHolds(key, runtime), displayKey(key)])
    .filter(([held, label]) => held !== label)
    .map((pair) => pair.map(perlLiteral).join(' => '))
    .join(', ');
}

/** A script that never decodes its text has one character for each byte. */
function asPerlHolds(key: string, runtime: PerlRuntime): string {
  return runtime.keyEncoding === 'utf8-bytes' ? Buffer.from(runtime.keyBytes(key)).toString('latin1') : key;
}
