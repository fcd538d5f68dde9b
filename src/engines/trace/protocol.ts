// How the command talks to the tracer in a perl (perl/tracer) and the one in a Node program (./node).
//
// The variable PERLHASH_TRACE names a private folder. A tracer reads the file `plan` there as it starts, and appends
// records to the file `trace`. Both last for one command only, so their formats have no version.
//
// A record is a line of tab-separated fields, with all but printable ASCII escaped as in a URL:
//
//   perl       state, version, path, script                a perl has started
//   node                                                   a Node program has used the package
//   site       id, call id, kind, module, is tied,         an op that walks a hash has been reached from a new caller
//              is the user's, file, line, earlier walks of its kind in the statement, caller's file and line, two working folders
//   addresses  site id                                     the keys there are addresses
//
// Under a plan that logs, where a site is given by its call id, or 0:
//
//   walk       list or each, keys, contents, order, site   the two digests of a walk
//   restart    contents, steps, reset site, site, key      `each` starts afresh, as a reset has cut a loop short
//   resume     contents, steps, site, key                  Perl's `each` takes up a loop that was left
//   table      request, site, buckets, kept buckets and their site, pairs in a list and its site, runtime,
//              and then a bucket and a key for each entry, in the order of the walk
//   step       request, site, key                          what one call of `each` returned
//   full                                                   a limit has been reached, and the log ends
//   buffering, flushed                                     a process that wrote only the first lost its last records
//
// Under a plan that asks for destructions:
//
//   destroyed  object, site                                DESTROY is called for the object that was blessed nth

export const FOLDER_VARIABLE = 'PERLHASH_TRACE';
export const PLAN_FILE = 'plan';
export const TRACE_FILE = 'trace';

/** For each process. perl/tracer/walk-log.c has the same. */
export const LOG_LIMITS = { walks: 2_000_000, keys: 50_000_000, restarts: 1000, shownBytes: 64 * 2 ** 20 } as const;

/** Asks for a closer look at one walk: the one that comes after `skip` others with the same contents. */
export interface Request {
  readonly contents: number;
  readonly skip: number;
  /** 0 for the walk's table. Otherwise which call of `each` to report, and then only loops of `each` count. */
  readonly step: number;
}

export interface Plan {
  /** The ids or call ids of the sites whose walks are to be sorted. */
  readonly sort?: readonly string[];
  readonly reverse?: readonly string[];
  /** Whether to write a record for every walk. */
  readonly log?: boolean;
  /** With `log`: what to write in place of those records. */
  readonly show?: readonly Request[];
  /** Whether a perl is to write a record for each call of DESTROY. */
  readonly destructions?: boolean;
}

/** Each line is a word and three numbers, which is all that C has to read. */
export function formatPlan({ sort = [], reverse = [], log = false, show = [], destructions = false }: Plan): string {
  return [
    ...sort.map((id) => `sort ${id} 0 0\n`),
    ...reverse.map((id) => `reverse ${id} 0 0\n`),
    ...(log ? ['log 0 0 0\n'] : []),
    ...(destructions ? ['destructions 0 0 0\n'] : []),
    ...show.map(({ contents, skip, step }) => `show ${contents} ${skip} ${step}\n`),
  ].join('');
}

export function parsePlan(text: string): Required<Omit<Plan, 'destructions'>> {
  const lines = text.split('\n').map((line) => line.split(' '));
  const linesOf = (word: string): string[][] => lines.filter(([first]) => first === word);
  return {
    sort: linesOf('sort').map(([, id]) => id),
    reverse: linesOf('reverse').map(([, id]) => id),
    log: linesOf('log').length > 0,
    show: linesOf('show').map(([, contents, skip, step]) => ({ contents: +contents, skip: +skip, step: +step })),
  };
}

/** One character for each byte. */
export type Bytes = string;

export function escapeBytes(bytes: Bytes): string {
  return bytes.replace(/[^ -$&-~]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function unescapeBytes(field: string): Bytes {
  return field.replace(/%(..)/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

export const escapeText = (text: string): string => escapeBytes(Buffer.from(text).toString('latin1'));

export const unescapeText = (field: string): string => Buffer.from(unescapeBytes(field), 'latin1').toString();
