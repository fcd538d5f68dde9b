/** A copy without the fields that are `undefined`, so that a report equals its own JSON. */
export function asJson<Report>(report: Report): Report {
  return JSON.parse(JSON.stringify(report)) as Report;
}
