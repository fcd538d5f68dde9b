import type { LibraryModule, Signature } from '../signature';
import { each, names, pure } from './rows';

const CHECKS = names('FB_DEFAULT FB_CROAK FB_QUIET FB_WARN FB_PERLQQ FB_HTMLCREF FB_XMLCREF');
const CHECK_BITS = names('DIE_ON_ERR WARN_ON_ERR RETURN_ON_ERR LEAVE_SRC PERLQQ HTMLCREF XMLCREF STOP_AT_PARTIAL');
const CONVERSIONS = names('decode decode_utf8 encode encode_utf8 str2bytes bytes2str encodings find_encoding');
const CONVERSION: Signature = { takes: ['scalar', 'scalar', 'optional'], gives: 'string?', prototype: '$$;$' };

const DIGEST_METHODS = names('new reset clone add addfile digest hexdigest b64digest');

function digests(algorithms: string, others?: Partial<Signature>): Record<string, Signature> {
  return each(algorithms.replace(/\w+/g, '$& $&_hex $&_base64'), pure(['list'], 'string', others));
}

const JSON_FLAGS = `ascii latin1 utf8 indent canonical space_before space_after allow_nonref allow_blessed
  convert_blessed allow_unknown relaxed escape_slash shrink`;

const JSON_CONSTANTS: Record<string, Signature> = {
  true: pure([], 'scalar', { name: 'jsonTrue' }),
  false: pure([], 'scalar', { name: 'jsonFalse' }),
  null: pure([], 'scalar', { name: 'jsonNull' }),
};

const JSON_PP: LibraryModule = {
  from: 'perlhash/core/json-pp',
  functions: {
    ...JSON_CONSTANTS,
    encode_json: { takes: ['scalar'], gives: 'string', prototype: '$' },
    decode_json: { takes: ['scalar'], gives: 'scalar', decodes: true },
    is_bool: pure(['scalar'], 'boolean'),
  },
  classMethods: JSON_CONSTANTS,
  methods: names(`new encode decode pretty max_depth indent_length sort_by true false null
    ${JSON_FLAGS.replace(/\w+/g, '$& get_$&')}`),
  variables: names('$JSON::PP::true $JSON::PP::false $JSON::PP::a $JSON::PP::b $JSON::true $JSON::false'),
  exports: names('encode_json decode_json from_json to_json'),
};

export const ENCODING_MODULES: Readonly<Record<string, LibraryModule>> = {
  Encode: {
    from: 'perlhash/core/encode',
    functions: {
      ...each('encode str2bytes', { ...CONVERSION, name: 'encode' }),
      ...each('decode bytes2str', { ...CONVERSION, name: 'decode', decodes: true }),
      encode_utf8: pure(['scalar'], 'string?', { prototype: '$' }),
      decode_utf8: { takes: ['scalar', 'optional'], gives: 'string?', prototype: '$;$', decodes: true },
      from_to: { takes: ['alias', 'scalar', 'scalar', 'optional'], gives: 'number?', prototype: '$$$;$' },
    },
    constants: each(
      'FB_DEFAULT FB_CROAK FB_PERLQQ FB_HTMLCREF FB_XMLCREF DIE_ON_ERR WARN_ON_ERR LEAVE_SRC PERLQQ HTMLCREF XMLCREF',
      'number',
    ),
    exports: CONVERSIONS,
    tags: {
      default: CONVERSIONS,
      fallbacks: CHECKS,
      fallback_all: [...CHECKS, ...CHECK_BITS],
      all: [...CONVERSIONS, ...CHECKS, ...CHECK_BITS, ...names('from_to is_utf8 _utf8_on _utf8_off resolve_alias')],
    },
  },
  utf8: {
    from: 'perlhash/core/utf8',
    functions: {
      encode: { takes: ['alias'], gives: 'void' },
      // With these two it is the argument that is decoded text afterwards.
      decode: { takes: ['alias'], gives: 'boolean', decodes: true },
      upgrade: { takes: ['scalar'], gives: 'number', decodes: true },
      downgrade: { takes: ['scalar', 'optional'], gives: 'boolean' },
    },
  },
  'Digest::MD5': { from: 'perlhash/core/digest-md5', functions: digests('md5'), methods: DIGEST_METHODS },
  'Digest::SHA': {
    from: 'perlhash/core/digest-sha',
    functions: digests('sha1 sha224 sha256 sha384 sha512'.replace(/\w+/g, '$& hmac_$&'), { prototype: ';@' }),
    methods: DIGEST_METHODS,
  },
  'MIME::Base64': {
    from: 'perlhash/core/mime-base64',
    functions: {
      ...each(
        'encode_base64 encode',
        pure(['scalar', 'optional'], 'string', { name: 'encode_base64', prototype: '$;$' }),
      ),
      ...each('decode_base64 decode', pure(['scalar'], 'string', { name: 'decode_base64', prototype: '$' })),
      ...each('encode_base64url decode_base64url', pure(['scalar'], 'string')),
    },
    exports: ['encode_base64', 'decode_base64'],
  },
  'JSON::PP': JSON_PP,
  JSON: {
    ...JSON_PP,
    functions: {
      ...JSON_PP.functions,
      to_json: { takes: ['scalar', 'optional'], gives: 'string', prototype: '$@' },
      from_json: { takes: ['scalar', 'optional'], gives: 'scalar', prototype: '$@', decodes: true },
    },
    loads: ['JSON::PP'],
  },
};
