// The methods of IO::Handle, IO::Seekable and IO::File. Perl loads all three for a method of any handle.
import { types } from 'node:util';

import { bless, ref } from '../../../builtins/bless';
import { die, notPorted } from '../../../builtins/program/errors';
import { inherit } from '../../../builtins/program/globs';
import { defineSubs } from '../../../builtins/program/packages';
import { listOrCount, type Sub } from '../../../builtins/program/subs';
import type { Alias } from '../../../idioms/aliases';
import { stat } from '../../../io/files/stat';
import { toWhole } from '../../../io/handles/base-handle';
import { FileHandle } from '../../../io/handles/file-handle';
import { asHandle } from '../../../io/handles/naming';
import { type Scalar, toPerlString } from '../../../scalar/stringify';
import { isDefined } from '../../../scalar/truth';

/** The modes of C's `fopen`. */
const C_MODES: Partial<Record<string, string>> = { r: '<', w: '>', a: '>>', 'r+': '+<', 'w+': '+>', 'a+': '+>>' };

const ZERO_BUT_TRUE = '0 but true';

export function newHandle(classOrObject: Scalar): FileHandle {
  return bless(new FileHandle(), ref(classOrObject) || toPerlString(classOrObject));
}

/** Makes a method of a function that takes the handle and the other arguments. */
export function method(body: (handle: FileHandle, args: Scalar[]) => Scalar): Sub {
  return (args) => body(asHandle(args[0]), args.slice(1));
}

function perlMode(mode: Scalar): string {
  const text = toPerlString(mode);
  return /^\+?(?:<|>>?)$/.test(text) ? text : (C_MODES[text] ?? die(`IO::Handle: bad open mode: ${text}`));
}

/** `read` writes to the caller's variable, so that has to come through `aliasArguments`. */
function reading(name: 'read' | 'sysread'): Sub {
  return (args) => {
    if (!types.isProxy(args)) notPorted(`a call of ->${name} with a copy of its buffer. Write ${name}($fh, ...)`);
    const buffer: Alias<Scalar> = {
      get value(): Scalar {
        return args[1];
      },
      set value(value: Scalar) {
        args[1] = value;
      },
    };
    return asHandle(args[0])[name](buffer, args[2], args[3]);
  };
}

function fdopen(handle: FileHandle, [source, mode]: Scalar[]): Scalar {
  return handle.open(perlMode(mode) + (typeof source === 'object' ? '&' : '&='), source) ? handle : undefined;
}

function open(handle: FileHandle, args: Scalar[]): Scalar {
  const [path, mode, permissions] = args;
  if (args.length === 1) return handle.open(path) || undefined;
  if (/^\d+$/.test(toPerlString(mode))) return handle.sysopen(path, mode, permissions ?? 0o666) || undefined;
  return handle.open(toPerlString(mode).includes(':') ? mode : perlMode(mode), path) || undefined;
}

const IO_HANDLE: Readonly<Record<string, Sub>> = {
  new: ([className]) => newHandle(className),
  new_from_fd: ([className, ...args]) => fdopen(newHandle(className), args),
  fdopen: method(fdopen),
  close: method((handle) => handle.close()),
  opened: method((handle) => handle.fileno() !== undefined),
  fileno: method((handle) => handle.fileno()),
  eof: method((handle) => handle.eof()),
  getc: method((handle) => handle.getc()),
  ungetc: method((handle, [code]) => {
    handle.stream?.reader?.unread(String.fromCodePoint(toWhole(code)));
    return handle.stream?.reader && code;
  }),
  getline: method((handle) => handle.readline()),
  getlines: ([handle], context) =>
    context === 'list'
      ? listOrCount(asHandle(handle).readlines())
      : die("Can't call $io->getlines in a scalar context, use $io->getline"),
  read: reading('read'),
  sysread: reading('sysread'),
  print: method((handle, values) => handle.printList(values) || undefined),
  say: method((handle, values) => handle.sayList(values) || undefined),
  printf: method((handle, values) => handle.printfList(values) || undefined),
  printflush: method((handle, values) => (handle.printList(values) && handle.flush()) || undefined),
  write: method((handle, [text, length, offset]) => {
    const rest = toPerlString(text).slice(toWhole(offset));
    return handle.printText(isDefined(length) ? rest.slice(0, toWhole(length)) : rest) || undefined;
  }),
  syswrite: method((handle, [text, length, offset]) => handle.syswrite(text, length ?? undefined, offset)),
  flush: method((handle) => (handle.flush() ? ZERO_BUT_TRUE : undefined)),
  autoflush: method((handle, args) => {
    const previous = handle.autoflush;
    handle.autoflush = args.length === 0 || toWhole(args[0]) !== 0;
    return Number(previous);
  }),
  input_line_number: method((handle, args) => {
    const previous = handle.lineNumber;
    if (args.length > 0) handle.lineNumber = toWhole(args[0]);
    return previous;
  }),
  truncate: method((handle, [length]) => handle.truncate(length) || undefined),
  stat: ([handle], context) =>
    context === 'list' ? listOrCount(stat(asHandle(handle))) : stat.scalar(asHandle(handle)),
};

const IO_SEEKABLE: Readonly<Record<string, Sub>> = {
  seek: method((handle, [offset, whence]) => handle.seek(offset, whence)),
  sysseek: method((handle, [offset, whence]) => handle.sysseek(offset, whence)),
  tell: method((handle) => handle.tell()),
};

const IO_FILE: Readonly<Record<string, Sub>> = {
  new: ([className, ...args]) => {
    const handle = newHandle(className);
    return args.length === 0 || open(handle, args) ? handle : undefined;
  },
  new_tmpfile: ([className]) => {
    const handle = newHandle(className);
    return handle.open('+>', undefined) ? handle : undefined;
  },
  open: method(open),
  binmode: method((handle, [layer]) => handle.binmode(layer) || undefined),
};

export function defineHandleClasses(): void {
  defineSubs('IO::Handle', IO_HANDLE);
  defineSubs('IO::Seekable', IO_SEEKABLE);
  defineSubs('IO::File', IO_FILE);
  inherit('IO::File', ['IO::Handle', 'IO::Seekable']);
}
