// Chooses what to say of a step.
import type { HashInspection, PerlRuntime } from '../..';
import type { HashEvent, Journal, Remark } from '../running/events';
import type { Locations } from '../running/locations';
import { compareCopy, type NamedEvent, SMALLEST_MAX, tell, tellOfIterator } from './hash-events';
import { standsOut, tellRemark } from './remarks';
import { counted, displayName, quoted } from './wording';

const REMARKS_TOLD = 4;

export function narrate(journal: Journal, runtime: PerlRuntime, locations: Locations): string {
  const events = journal.events
    .filter((event, index) => !isPlainDeclaration(event, journal.events[index + 1]))
    .map((event): NamedEvent => {
      const copied = event.kind === 'assign' ? event.copyOf : undefined;
      return { ...event, name: displayName(event.hash, locations), source: copied && displayName(copied, locations) };
    });
  const sentences = events.flatMap((_, index) => [
    ...tellInTurn(events, index, runtime),
    ...tellOfIterator(events[index]),
  ]);
  if (journal.untoldEvents > 0)
    sentences.push(`The step does ${counted(journal.untoldEvents, 'more hash operation')}.`);
  sentences.push(...worthTelling(journal).map((remark) => tellRemark(remark, locations)));
  return (
    sentences.map((sentence) => sentence.replace(/^an? /, (word) => `A${word.slice(1)}`)).join(' ') ||
    'This changes nothing.'
  );
}

/** The first step of a capture. */
export function narrateCapture({ keys, max, riter, eiter, lazyDelete }: HashInspection, keysToCome: number): string {
  const size = `The hash was captured with ${counted(keys, 'key')} in ${counted(max + 1, 'bucket')}.`;
  if (riter === -1) return `${size} Its iterator was idle, so the steps show a whole walk.`;
  const last = lazyDelete ? 'a key that has since been deleted' : quoted(eiter);
  return `${size} A walk was under way: each had last returned ${last}, with ${counted(keysToCome, 'key')} to come.`;
}

/** The `my` of `my %h = ...` needs no sentence, unless the hash has kept its buckets. */
function isPlainDeclaration(event: HashEvent, next: HashEvent | undefined): boolean {
  return event.kind === 'declare' && next?.kind === 'assign' && event.after.max === SMALLEST_MAX;
}

function isSourceOfCopy(event: HashEvent | undefined, next: HashEvent | undefined): boolean {
  return event?.kind === 'flatten' && next?.kind === 'assign' && next.copyOf !== undefined;
}

/** Some pairs of events are told as one. */
function tellInTurn(events: readonly NamedEvent[], index: number, runtime: PerlRuntime): string[] {
  const [previous, event] = [events[index - 1] as NamedEvent | undefined, events[index]];
  if (isSourceOfCopy(event, events[index + 1])) return [];
  if (isSourceOfCopy(previous, event)) return [...tell(event, runtime), ...compareCopy(previous!, event)];
  const fillsNewElement =
    previous?.kind === 'create' && event.kind === 'store' && previous.hash === event.hash && previous.key === event.key;
  return fillsNewElement ? [`Its value becomes ${quoted(event.value)}.`] : tell(event, runtime);
}

function worthTelling({ events, remarks }: Journal): Remark[] {
  const endsWalk = events.some((event) => event.kind === 'each' && event.key === undefined);
  const sets = remarks.some(({ kind }) => kind === 'set' || kind === 'setArray');
  const sorts = remarks.some(({ kind }) => kind === 'sort');
  const arrays = new Set<unknown>();
  return remarks
    .filter((remark) => {
      if (remark.kind === 'setArray') return !sorts && !arrays.has(remark.array) && arrays.add(remark.array);
      if (remark.kind === 'declare') return !sets && events.length === 0;
      return events.length === 0 || (standsOut(remark) && !(endsWalk && remark.kind === 'test'));
    })
    .slice(0, REMARKS_TOLD);
}
