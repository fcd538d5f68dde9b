// Turns on the switch that makes a module write out a hash in sorted order.
import type { Call, MethodCall, Node } from '../../../language/parse/syntax';
import { insert, type Mend, replace } from './mend';
import type { PerlFile } from './perl-file';

const DUMPER_CALLS = /^(?:Data::Dumper::)?(?:Dumper|Dump|Dumpxs|DumperX)$/;
const STORABLE_CALLS = /^(?:Storable::)?(?:n?freeze|(?:lock_)?n?store|n?store_fd)$/;
const JSON_CLASSES = /^(?:JSON(?:::(?:PP|XS|MaybeXS))?|Cpanel::JSON::XS)$/;
const ONE_VALUE: readonly Node['kind'][] = [
  'reference',
  'anonymousHash',
  'anonymousArray',
  'hashElement',
  'arrayElement',
];

/** Nothing unless the node is a call that the module's switch has a say in. */
export function mendCall(call: Node, module: string, file: PerlFile): Mend | undefined {
  if (call.kind !== 'call' && call.kind !== 'methodCall') return undefined;
  const name = nameOf(call);
  if (module === 'Data::Dumper' && DUMPER_CALLS.test(name)) {
    const isOnObject = call.kind === 'methodCall' && call.args.length === 0;
    return isOnObject ? callFirst('Sortkeys(1)', call) : setLocally('$Data::Dumper::Sortkeys', call, file);
  }
  if (module === 'Storable' && STORABLE_CALLS.test(name)) return setLocally('$Storable::canonical', call, file);
  if (!module.includes('JSON')) return undefined;
  if (call.kind === 'methodCall') return name === 'encode' ? callFirst('canonical', call) : undefined;
  if (/(?:^|::)to_json$/.test(name)) return mendToJson(call);
  return /(?:^|::)encode_json$/.test(name) ? mendEncodeJson(call, module, file) : undefined;
}

function nameOf(call: Call | MethodCall): string {
  if (call.kind === 'call') return call.callee.kind === 'variable' ? call.callee.name : '';
  return typeof call.method === 'string' ? call.method : '';
}

const mend = (...edits: Mend['edits']): Mend => ({ kind: 'switch', edits });

const callFirst = (method: string, { invocant }: MethodCall): Mend => mend(insert(invocant.end, `->${method}`));

function setLocally(variable: string, call: Node, file: PerlFile): Mend {
  const { start } = file.statementOf(call);
  return mend(insert(start, `local ${variable} = 1;${file.separatorAt(start)}`));
}

function mendToJson({ args = [] }: Call): Mend | undefined {
  const [data, options] = args;
  if (args.length === 1) return mend(insert(data.end, ', { canonical => 1 }'));
  if (options?.kind !== 'anonymousHash') return undefined;
  const last = options.items.at(-1);
  return mend(last === undefined ? replace(options, '{ canonical => 1 }') : insert(last.end, ', canonical => 1'));
}

/** `encode_json` has no switch. It is short for `->new->utf8->encode`. */
function mendEncodeJson(call: Call, module: string, file: PerlFile): Mend | undefined {
  if (call.args?.length !== 1) return undefined;
  const [data] = call.args;
  const used = file.nodes.flatMap((node) =>
    node.kind === 'use' && JSON_CLASSES.test(node.module ?? '') ? [node.module] : [],
  );
  const owner = /^(.+)::/.exec(nameOf(call))?.[1] ?? (used.length === 1 ? used[0] : module);
  // The function's prototype asks for one value, and a method has none.
  const isOneValue = ONE_VALUE.includes(data.kind) || (data.kind === 'variable' && data.sigil === '$');
  return mend(
    replace(
      { start: call.start, end: data.start },
      `${owner}->new->utf8->canonical->encode(${isOneValue ? '' : 'scalar '}`,
    ),
    replace({ start: data.end, end: call.end }, ')'),
  );
}
