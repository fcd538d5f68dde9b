// Data::Dumper as a port uses it: set up through package variables, or as an object.
import { bless } from '../../builtins/bless';
import { toIndex } from '../../builtins/operators/integers';
import { call } from '../../builtins/program/calls';
import { asHash } from '../../builtins/program/dereference';
import { defineSubs, scalarNamed } from '../../builtins/program/packages';
import { list, type Sub } from '../../builtins/program/subs';
import { PerlHash } from '../../hash/perl-hash';
import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isTrue } from '../../scalar/truth';
import { dump } from '../data-dumper/dump';
import type { Style } from '../data-dumper/options';

const DEFAULTS = {
  Indent: 2,
  Terse: 0,
  Sortkeys: 0,
  Useqq: 0,
  Quotekeys: 1,
  Deepcopy: 0,
  Maxdepth: 0,
  Maxrecurse: 1000,
  Trailingcomma: 0,
  Varname: 'VAR',
  Pad: '',
  Pair: ' => ',
};

type Settings = Record<keyof typeof DEFAULTS, Scalar>;

const NAMES = Object.keys(DEFAULTS) as (keyof Settings)[];

for (const name of NAMES) scalarNamed(name, 'Data::Dumper').value = DEFAULTS[name];

function currentSettings(): Settings {
  return Object.fromEntries(NAMES.map((name) => [name, scalarNamed(name, 'Data::Dumper').value])) as Settings;
}

interface Job {
  readonly values: readonly Scalar[];
  readonly names: readonly Scalar[];
  readonly settings: Settings;
}

function run({ values, names, settings }: Job, decoded: boolean = false): string[] {
  const { Sortkeys } = settings;
  const style: Style = {
    Indent: Math.max(0, Math.min(toIndex(settings.Indent), 3)) as Style['Indent'],
    Terse: isTrue(settings.Terse),
    Sortkeys: typeof Sortkeys === 'function' ? (hash) => call(Sortkeys, [hash]) as Scalar[] : isTrue(Sortkeys),
    Useqq: isTrue(settings.Useqq),
    Quotekeys: isTrue(settings.Quotekeys),
    Deepcopy: isTrue(settings.Deepcopy),
    Maxdepth: toIndex(settings.Maxdepth),
    Maxrecurse: toIndex(settings.Maxrecurse),
    Trailingcomma: isTrue(settings.Trailingcomma),
    decoded,
  };
  const [Varname, Pad, Pair] = [settings.Varname, settings.Pad, settings.Pair].map(toPerlString);
  return dump(values, style, { names: names.map(toPerlString), Varname, Pad, Pair });
}

type Values = readonly Scalar[];

function dumperFor(decoded: boolean): ((values?: Values) => string[]) & { scalar: (values?: Values) => string } {
  const dumpEach = (values: Values = []): string[] => run({ values, names: [], settings: currentSettings() }, decoded);
  return Object.assign(dumpEach, { scalar: (values?: Values) => dumpEach(values).join('') });
}

/** `Dumper @values`: a text for each, or in scalar context all in one. Its `.text` is for strings that are decoded. */
export const Dumper = Object.assign(dumperFor(false), { text: dumperFor(true) });

function jobFor(values: Scalar, names: Scalar): Job {
  if (!Array.isArray(values)) throw new Error('Usage:  PACKAGE->new(ARRAYREF, [ARRAYREF])');
  return {
    values: [...(values as Scalar[])],
    names: Array.isArray(names) ? [...(names as Scalar[])] : [],
    settings: currentSettings(),
  };
}

const jobs = new WeakMap<object, Job>();

/** With a value it sets and returns the object. Without, it returns the setting. */
function accessor(name: keyof Settings): Sub {
  return ([dumper, ...given]) => {
    const { settings } = jobs.get(asHash(dumper))!;
    if (given.length === 0) return settings[name];
    settings[name] = given[0];
    return dumper;
  };
}

defineSubs('Data::Dumper', {
  ...Object.fromEntries(NAMES.map((name) => [name, accessor(name)])),
  new([className, values, names]) {
    const dumper = bless(new PerlHash(), toPerlString(className));
    jobs.set(dumper, jobFor(values, names));
    return dumper;
  },
  Dump([dumper, values, names], context) {
    const texts = run(isReference(dumper) ? jobs.get(dumper)! : jobFor(values, names));
    return context === 'list' ? list(texts) : texts.join('');
  },
});
