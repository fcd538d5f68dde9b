// The local time zone, beyond what `localtime` needs.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

import { SECONDS_PER_DAY, standardOffset, zoneOffset } from '../../../builtins/operators/time';
import { variableNamed } from '../../../io/process';

/** Makes local time follow a `$ENV{TZ}` that the script has changed. */
export function tzset(): void {
  const zone = variableNamed('TZ');
  if (zone === undefined) delete process.env.TZ;
  else process.env.TZ = zone;
}

/**
 * The moment at which local clocks show `wall`, which counts seconds as if they showed UTC. A time that they show twice
 * is the earlier moment, and one that they skip is read with the offset from before.
 */
export function momentOf(wall: number): number {
  const [early, late] = [-1, 1].map((days) => wall - zoneOffset(wall + days * SECONDS_PER_DAY));
  return early + zoneOffset(early) !== wall && late + zoneOffset(late) === wall ? late : early;
}

/** The offset of standard time or, if the zone has any around `moment`, of daylight saving time. */
export function offsetAs(isDaylightSaving: boolean, moment: number): number {
  const standard = standardOffset(moment);
  if (!isDaylightSaving) return standard;
  const around = [0, -122, 122, -244, 244].map((days) => zoneOffset(moment + days * SECONDS_PER_DAY));
  return around.find((offset) => offset > standard) ?? standard + 3600;
}

const namesByZone = new Map<string | undefined, string[]>();

/** The abbreviations of standard and of daylight saving time. */
export function tzname(): string[] {
  const zone = process.env.TZ;
  if (!namesByZone.has(zone)) {
    const [standard = 'UTC', summer = standard] = currentRule(zone).match(/(?<=<)[^>]+|[A-Za-z]{3,}/g) ?? [];
    namesByZone.set(zone, [standard, summer]);
  }
  return [...namesByZone.get(zone)!];
}

/** JavaScript knows few abbreviations. A zone's file ends in a rule with them, such as `CET-1CEST,M3.5.0,M10.5.0/3`. */
function currentRule(zone: string | undefined): string {
  try {
    const path = resolve('/usr/share/zoneinfo', zone?.replace(/^:/, '') ?? '/etc/localtime');
    return readFileSync(path, 'latin1').split('\n').at(-2) ?? '';
  } catch {
    return zone ?? '';
  }
}
