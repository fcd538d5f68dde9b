import type { LibraryModule, Signature } from '../signature';
import { each, names, pure } from './rows';

const OF_LIST = { prototype: '@' };

function withBlock(block: Signature['takes'][number], gives: Signature['gives']): Signature {
  return { takes: [block, 'list'], gives, prototype: '&@' };
}

const HASH_CLASS: LibraryModule = {
  from: 'perlhash/core/tie-hash',
  methods: names('TIEHASH FETCH STORE EXISTS DELETE CLEAR SCALAR FIRSTKEY NEXTKEY'),
};

export const UTILITY_MODULES: Readonly<Record<string, LibraryModule>> = {
  'List::Util': {
    from: 'perlhash/core/list-util',
    functions: {
      first: withBlock('topicBlock', 'scalar'),
      ...each('any all none notall', withBlock('topicBlock', 'boolean')),
      reduce: withBlock('pairBlock', 'scalar'),
      reductions: withBlock('pairBlock', 'scalar[]'),
      ...each('max min maxstr minstr', pure(['list'], 'scalar', OF_LIST)),
      sum: pure(['list'], 'number?', OF_LIST),
      ...each('sum0 product', pure(['list'], 'number', OF_LIST)),
      shuffle: { takes: ['list'], gives: 'scalar[]', prototype: '@' },
      sample: { takes: ['scalar', 'list'], gives: 'scalar[]', prototype: '$@' },
      ...each('uniq uniqstr uniqnum uniqint', pure(['list'], 'scalar[]', { ...OF_LIST, scalarGives: 'number' })),
      ...each('head tail', pure(['scalar', 'list'], 'scalar[]', { prototype: '$@' })),
      ...each('pairs unpairs pairkeys pairvalues', pure(['list'], 'scalar[]', OF_LIST)),
      pairmap: { ...withBlock('pairListBlock', 'scalar[]'), scalarGives: 'number' },
      pairgrep: { ...withBlock('pairBlock', 'scalar[]'), scalarGives: 'number' },
      pairfirst: { ...withBlock('pairBlock', 'scalar[]'), scalarGives: 'boolean' },
      ...each('zip zip_shortest mesh mesh_shortest', pure(['list'], 'scalar[]')),
      zip_longest: pure(['list'], 'scalar[]', { name: 'zip' }),
      mesh_longest: pure(['list'], 'scalar[]', { name: 'mesh' }),
    },
    loads: ['List::Util::_Pair'],
  },
  'List::Util::_Pair': { from: 'perlhash/core/list-util', methods: names('key value TO_JSON') },
  'Scalar::Util': {
    from: 'perlhash/core/scalar-util',
    functions: {
      ...each('blessed reftype', pure(['scalar'], 'string?', { prototype: '$' })),
      refaddr: pure(['scalar'], 'number?', { prototype: '$' }),
      looks_like_number: pure(['scalar'], 'boolean', { prototype: '$' }),
      dualvar: pure(['scalar', 'scalar'], 'scalar', { prototype: '$$' }),
      openhandle: pure(['scalar'], 'scalar', { prototype: '$' }),
      weaken: pure(['scalar'], 'void', { prototype: '$' }),
    },
  },
  Carp: {
    from: 'perlhash/core/carp',
    functions: {
      ...each('croak confess', { takes: ['list'], gives: 'scalar' }),
      ...each('carp cluck', { takes: ['list'], gives: 'boolean' }),
      ...each('shortmess longmess', pure(['list'], 'scalar')),
    },
    // These only choose the place and the backtrace, which a port's messages do not have.
    variables: names('$Carp::Verbose $Carp::CarpLevel $Carp::MaxArgLen $Carp::MaxArgNums %Carp::Internal'),
    exports: names('confess croak carp'),
  },
  'Tie::Hash': {
    from: HASH_CLASS.from,
    methods: names('new TIEHASH EXISTS CLEAR'),
    loads: ['Tie::StdHash', 'Tie::ExtraHash'],
  },
  'Tie::StdHash': HASH_CLASS,
  'Tie::ExtraHash': HASH_CLASS,
};
