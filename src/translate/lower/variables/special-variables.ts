// Perl's punctuation variables, and the others that perl itself fills.
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { NATURAL, NUMBER, orUndefined, SCALAR, STRING, type Type } from '../../../language/analyse/types';
import { Gap } from '../../notes';
import { assign, builtins, call, io, member, method, string, word } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Lowering, Value } from '../context';
import { anyString, capture, currentMatch } from '../patterns/captures';
import { asBoolean, asNumber, booleanValue, numberValue, stringValue, truthOf } from '../values';

/** The properties of the library's `special`. */
const SPECIAL_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ['/', 'inputSeparator'],
  [',', 'outputFieldSeparator'],
  ['\\', 'outputRecordSeparator'],
  ['"', 'listSeparator'],
  [';', 'subscriptSeparator'],
  ['@', 'evalError'],
  ['!', 'errno'],
  ['^E', 'errno'],
  ['?', 'childStatus'],
  ['^CHILD_ERROR_NATIVE', 'childStatus'],
  ['0', 'programName'],
  ['^S', 'isInEval'],
]);

export interface SpecialScalar {
  read(): Value;
  /** Missing if it cannot be assigned to. */
  readonly store?: (value: Value) => Code;
  /** For `local`: the object that has it as a property, and the value to give that for a Perl value. */
  readonly property?: { readonly owner: Code; readonly name: string; convert(value: Value): Code };
}

function property(owner: Code, name: string, type: Type, convert: (value: Value) => Code): SpecialScalar {
  const target = member(owner, name);
  return {
    read: () => ({ code: target, type }),
    store: (value) => assign(target, convert(value)),
    property: { owner, name, convert },
  };
}

/** A name that only perl can give a meaning. `$^W` merely switches warnings, and is an ordinary variable in a port. */
export function isSpecial({ kind, packageName, sigil, name }: VariableSymbol): boolean {
  if (kind !== 'package' || packageName !== 'main' || name === '^W') return false;
  return /^[^\p{L}_]/u.test(name) || /^(?:[$@]ARGV|%ENV|%SIG)$/.test(sigil + name);
}

/** Whether the program has anything to do with a special variable, which otherwise keeps its first value. */
export function mentionsSpecial(cx: Lowering, name: string): boolean {
  return (cx.program.names.globals.get(`$main::${name}`)?.mentions.length ?? 0) > 0;
}

function readOnly(cx: Lowering, name: string): Value {
  const ofMatch = (reader: string): Value => ({
    code: call(builtins(reader), currentMatch(cx).code),
    type: orUndefined(anyString(cx)),
  });
  const [, series, patch = '0'] = cx.settings.release.split('.');
  if (/^[1-9]\d*$/.test(name)) return capture(cx, Number(name));
  switch (name) {
    case '&':
    case '^MATCH':
      return capture(cx, 0);
    case '`':
    case '^PREMATCH':
      return ofMatch('prematch');
    case "'":
    case '^POSTMATCH':
      return ofMatch('postmatch');
    case '+':
      return ofMatch('lastGroup');
    case 'ARGV':
      return { code: member(io('ARGV'), 'path'), type: orUndefined(STRING) };
    case '$':
      return { code: member(word('process'), 'pid'), type: NATURAL };
    case '<':
    case '>':
      return {
        code: call(
          {
            kind: 'member',
            object: member(word('process'), name === '<' ? 'getuid' : 'geteuid'),
            name: 'call',
            isOptional: true,
          },
          word('process'),
        ),
        type: orUndefined(NATURAL),
      };
    case '^O':
      return stringValue(call(word('String'), member(word('process'), 'platform')));
    case '^T':
      return {
        code: method(word('Math'), 'floor', {
          kind: 'binary',
          operator: '/',
          left: member(word('performance'), 'timeOrigin'),
          right: word('1000'),
        }),
        type: NUMBER,
      };
    case ']':
      return stringValue(string(`5.${series.padStart(3, '0')}${patch.padStart(3, '0')}`));
    // Without formats, the page number and the lines left stay 0.
    case '[':
    case '%':
    case '-':
      return numberValue(0);
    case '^X':
      return stringValue(string('perl'));
    default:
      throw new Gap('special-variable', `The variable $${name} is not ported.`);
  }
}

export function specialScalar(cx: Lowering, name: string): SpecialScalar {
  const known = SPECIAL_PROPERTIES.get(name);
  if (known !== undefined) {
    const scalar = property(builtins('special'), known, SCALAR, ({ code }) => code);
    return known === 'errno' ? { ...scalar, store: (value) => call(io('setErrno'), value.code) } : scalar;
  }
  if (name === '.') return property(call(io('lastRead')), 'lineNumber', NATURAL, (value) => asNumber(value).code);
  if (name === '|') {
    const flag = property(call(io('select')), 'autoflush', SCALAR, (value) => asBoolean(truthOf(value)).code);
    return { ...flag, read: () => asNumber(booleanValue(flag.read().code)) };
  }
  return { read: () => readOnly(cx, name) };
}

/** A special hash or array, and the type that the library gives its elements. */
export function specialContainer(cx: Lowering, { sigil, name }: VariableSymbol): Value {
  switch (sigil + name) {
    case '@ARGV':
      return { code: call(io('argv')), type: STRING };
    case '%ENV':
      return { code: call(io('env')), type: STRING };
    case '%SIG':
      return { code: call(builtins('signalHandlers')), type: SCALAR };
    case '%!':
      cx.top.loads.add('perlhash/core/errno');
      return { code: call(builtins('hashNamed'), string('!')), type: SCALAR };
    case '%+':
      return { code: call(builtins('namedGroups'), currentMatch(cx).code), type: STRING };
    case '@-':
    case '@+':
      return {
        code: call(builtins(name === '-' ? 'groupStarts' : 'groupEnds'), currentMatch(cx).code),
        type: orUndefined(NATURAL),
      };
    default:
      throw new Gap('special-variable', `The variable ${sigil}${name} is not ported.`);
  }
}
