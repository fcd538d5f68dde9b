// The modules that also have an entry point for programs written in TypeScript. A port goes through an adapter.
import type { LibraryModule, Signature } from '../signature';
import { each, names } from './rows';

/** A block that is a code reference finds its pair here. */
const A_AND_B = ['$main::a', '$main::b'];

const DUMPER_SETTINGS = names(
  'Indent Terse Sortkeys Useqq Quotekeys Deepcopy Maxdepth Maxrecurse Trailingcomma Varname Pad Pair',
);

function ofHash(gives: Signature['gives'], scalarGives?: Signature['gives']): Signature {
  return { takes: ['hash'], gives, scalarGives, prototype: '\\%' };
}

const SAFE_KEYS: Record<string, Signature> = {
  safekeys: ofHash('string[]', 'number'),
  safevalues: ofHash('scalar[]', 'number'),
  safecopy: ofHash('scalar[]', 'scalar'),
  save_iterator_state: { takes: ['scalar'], gives: 'scalar' },
  restore_iterator_state: { takes: ['scalar', 'scalar'], gives: 'number' },
};

const STORED_ITERATOR: Record<string, Signature> = {
  iterator: ofHash('scalar'),
  hkeys: ofHash('string[]', 'number'),
  hvalues: ofHash('scalar[]', 'number'),
  ...each('hmap eech', { takes: ['scalar', 'hash'], gives: 'void', prototype: '&\\%', setsTopic: true }),
  eich: { takes: ['hash', 'alias'], gives: 'scalar[]', prototype: '\\%\\$' },
  hash_get_iterator: { takes: ['scalar'], gives: 'scalar' },
  hash_set_iterator: { takes: ['scalar', 'scalar'], gives: 'void' },
  hash_init_iterator: { takes: ['scalar'], gives: 'void' },
};

const SELECTION: Signature = { takes: ['list'], gives: 'scalar[]', scalarGives: 'scalar' };

const MORE_UTILS: Record<string, Signature> = {
  ...each(
    'slice slice_def slice_exists slice_missing slice_notdef slice_true slice_false'.replace(/\w+/g, '$& $&_map'),
    SELECTION,
  ),
  ...each('slice_without hashsort safe_reverse', SELECTION),
  ...each('slice_grep slice_grep_map', { ...SELECTION, prototype: '&@', setsTopic: true }),
};

const OBJECT_METHODS = `new copy untyped unbless damn TO_JSON is_empty is_mutable is_immutable exists defined clear
  get_or_else get set delete kv export sliced slice intersection diff inflate`;

const ARRAY_OBJECT: LibraryModule = {
  from: 'perlhash/core/list-objects',
  methods:
    names(`${OBJECT_METHODS} count size scalar end pop shift join reverse uniq repeated squished squish nsect ssect
    tuples random shuffle pick roll all elements flatten flatten_all push unshift insert splice mesh zip rotate
    rotate_in_place grep indexes indices has_any first_where first last_where first_index firstidx last_index lastidx
    items_after items_after_incl items_before items_before_incl delete_when uniq_by sort_by nsort_by part part_to_hash
    bisect map mapval sort reduce foldl fold_left foldr fold_right rotator head tail visit natatime`),
  variables: A_AND_B,
};

const HASH_OBJECT: LibraryModule = {
  ...ARRAY_OBJECT,
  methods:
    names(`${OBJECT_METHODS} keys values inverted invert random_kv random_key random_value get_path iter maybe_set
    kv_sort kv_grep kv_map`),
};

/** The objects' methods set `$_` for their blocks. */
const CONSTRUCTOR: Signature = { takes: ['list'], gives: 'scalar', setsTopic: true };
const CONSTRUCTORS = names('array immarray hash immhash array_of immarray_of hash_of immhash_of');

export const HASH_MODULES: Readonly<Record<string, LibraryModule>> = {
  'Data::Dumper': {
    from: 'perlhash/core/data-dumper',
    functions: { Dumper: { takes: ['list'], gives: 'string[]', scalarGives: 'string', hasTextForm: true } },
    methods: ['new', 'Dump', ...DUMPER_SETTINGS],
    variables: DUMPER_SETTINGS.map((name) => `$Data::Dumper::${name}`),
    exports: ['Dumper'],
  },
  Storable: {
    from: 'perlhash/core/storable',
    functions: { dclone: { takes: ['scalar'], gives: 'scalar', prototype: '$' } },
    exports: ['store', 'retrieve'],
  },
  'Hash::SafeKeys': {
    from: 'perlhash/core/hash-safe-keys',
    functions: SAFE_KEYS,
    exports: names('safekeys safevalues safecopy'),
    tags: { all: Object.keys(SAFE_KEYS) },
  },
  'Hash::StoredIterator': {
    from: 'perlhash/core/hash-stored-iterator',
    functions: STORED_ITERATOR,
    variables: A_AND_B,
    tags: { all: Object.keys(STORED_ITERATOR) },
  },
  'Hash::Util': {
    from: 'perlhash/core/hash-util',
    functions: {
      ...each('lock_keys lock_keys_plus', { takes: ['hash', 'list'], gives: 'scalar', prototype: '\\%;@' }),
      ...each('lock_value unlock_value', { takes: ['hash', 'scalar'], gives: 'scalar', prototype: '\\%$' }),
      ...each('unlock_keys lock_hash unlock_hash lock_hash_recurse unlock_hash_recurse bucket_ratio', ofHash('scalar')),
      ...each('hash_locked hash_unlocked', ofHash('boolean')),
      ...each('legal_keys hidden_keys', ofHash('string[]')),
      ...each('num_buckets used_buckets', ofHash('number')),
      all_keys: { takes: ['hash', 'array', 'array'], gives: 'scalar', prototype: '\\%\\@\\@' },
      hv_store: { takes: ['hash', 'scalar', 'scalar'], gives: 'boolean', prototype: '\\%$$' },
      ...each('lock_ref_keys lock_ref_keys_plus', { takes: ['scalar', 'list'], gives: 'scalar' }),
      ...each('lock_ref_value unlock_ref_value', { takes: ['scalar', 'scalar'], gives: 'scalar' }),
      ...each('unlock_ref_keys lock_hashref unlock_hashref lock_hashref_recurse unlock_hashref_recurse bucket_array', {
        takes: ['scalar'],
        gives: 'scalar',
      }),
      ...each('hashref_locked hashref_unlocked', { takes: ['scalar'], gives: 'boolean' }),
      ...each('legal_ref_keys hidden_ref_keys', { takes: ['scalar'], gives: 'string[]' }),
      bucket_info: { takes: ['scalar'], gives: 'number[]' },
      bucket_stats: { takes: ['scalar'], gives: 'scalar[]' },
      bucket_stats_formatted: { takes: ['scalar'], gives: 'string' },
      hash_seed: { takes: [], gives: 'string', prototype: '' },
      hash_value: { takes: ['scalar', 'optional'], gives: 'number', prototype: '$;$' },
    },
  },
  'Hash::MoreUtils': {
    from: 'perlhash/core/hash-more-utils',
    functions: MORE_UTILS,
    variables: [...A_AND_B, '%_'],
    tags: { all: Object.keys(MORE_UTILS) },
  },
  'List::Objects::WithUtils': {
    from: ARRAY_OBJECT.from,
    functions: each('array immarray hash immhash', CONSTRUCTOR),
    variables: A_AND_B,
    exports: CONSTRUCTORS,
    tags: { all: CONSTRUCTORS, functions: CONSTRUCTORS },
    loads: ['List::Objects::WithUtils::Array', 'List::Objects::WithUtils::Hash'],
  },
  'List::Objects::WithUtils::Array': { ...ARRAY_OBJECT, functions: { array: CONSTRUCTOR }, exports: ['array'] },
  'List::Objects::WithUtils::Hash': { ...HASH_OBJECT, functions: { hash: CONSTRUCTOR }, exports: ['hash'] },
};
