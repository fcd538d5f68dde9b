// The guilty lines, as part of a report.
import { excerpt } from '../../engines/runs/diff';
import type { Culprit, Finding } from '../../engines/trace/search';
import { type CalledLine, shortPath, type SourceLine } from '../../engines/trace/source-lines';
import { printable } from '../../scalar/quote';
import { paint } from './parts';

const MOST_IN_FULL = 4;
const WALK_WORDS = /\b(?:keys|values|each)\b/g;

export function describeFinding({ culprits, runs, notes }: Finding): string[] {
  if (culprits.length === 0) return notes.map(printable);
  const [title, lists] =
    culprits.length === 1 ? ['The guilty line', 'this list'] : [`The ${culprits.length} guilty lines`, 'these lists'];
  return [
    `${paint.bold(`${title}:`)} with ${lists} sorted, all ${runs} runs agree.`,
    ...culprits.flatMap(culprits.length > MOST_IN_FULL ? (culprit) => [`  ${quoteLine(culprit)}`] : describeCulprit),
    ...notes.map(printable),
  ];
}

export function describeCulprit(culprit: Culprit): string[] {
  const { module, addressKeys, changingKeys, source, walk } = culprit;
  const isPlain = source !== undefined && (source.match(WALK_WORDS)?.length ?? 0) < 2;
  return [
    ...quoteCalledLine(culprit),
    ...(isPlain || module ? [] : [`  The walk is a \`${printable(walk)}\` there.`]),
    ...(module ? [`  The order comes from ${module.name}. Have it sort: ${module.mend}`] : []),
    ...(walk === 'each' && !addressKeys && !changingKeys
      ? ['  `each` cannot be sorted. Loop over the sorted keys instead.']
      : []),
    ...(addressKeys
      ? ['  Its keys are addresses, so no seed replays this order. Sort by a name or an id instead.']
      : []),
    ...(changingKeys ? ['  Its keys change from run to run, so no seed replays this order.'] : []),
  ].map((line) => `  ${line}`);
}

/** The line, and under it the line that called it. */
export function quoteCalledLine(place: CalledLine): string[] {
  const { caller } = place;
  const isElsewhere = caller !== undefined && (caller.file !== place.file || caller.line !== place.line);
  return [quoteLine(place), ...(isElsewhere ? [`  called from ${quoteLine(caller)}`] : [])];
}

export function quoteLine({ file, line, source }: SourceLine): string {
  const place = paint.bold(`${printable(shortPath(file))}:${line}`);
  return source ? `${place}: ${excerpt(source.replaceAll('\t', ' '), source.search(WALK_WORDS))}` : place;
}
