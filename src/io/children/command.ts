// What `system`, `exec`, backticks and pipes start, in the terms of `node:child_process`.
import { constants } from 'node:os';

import type { Scalar } from '../../scalar/stringify';
import { bytesOf, decode_utf8, isUtf8Bytes } from '../encoding';
import { currentVariables } from '../process';
import { standardStreams } from '../streams/stream';
import { flushAll } from '../streams/writer';

export interface Launch {
  readonly file: string;
  readonly args: string[];
  readonly options: { env: Record<string, string>; stdio: (number | 'ignore')[]; argv0?: string };
}

const SHELL = '/bin/sh';
const SHELL_CHARACTERS = /[$&*(){}[\]'";\\|?<>~`\n]/;
/** `. file`, `exec command` and `NAME=value command` */
const SHELL_START = /^(?:\.[ \t-\r]|exec[ \t-\r]|\w*=)/;
const FINAL_REDIRECTION = /[ \t-\r]2>&1[ \t-\r]*$/;

/**
 * Node gives a child only UTF-8. So other bytes travel as octal escapes, which this script turns back. Its first word
 * counts the variables that follow it, and the rest is the command. No word is read as shell code.
 */
const UNESCAPE_AND_RUN = `n=$1; shift
for word; do
  shift; word=$(printf '%bx' "$word")
  if [ $n -gt 0 ]; then export "\${word%x}"; n=$((n - 1)); else set -- "$@" "\${word%x}"; fi
done
exec "$@"`;

/**
 * `do_exec3` for one word, which goes to the shell if it has the shell's characters, and `do_aexec5` for more.
 * It flushes all output, which the child might otherwise miss or overtake.
 * @param pipe Which of the child's standard descriptors is a pipe, and that pipe's end.
 * @returns `undefined` if there is no command.
 */
export function prepareLaunch(list: readonly Scalar[], pipe?: [standard: 0 | 1, end: number]): Launch | undefined {
  flushAll();
  const stdio = [0, 1, 2].map((number) => {
    const descriptor = pipe?.[0] === number ? pipe[1] : (standardStreams[number]?.lend() ?? -1);
    return descriptor < 0 ? 'ignore' : descriptor;
  });

  let words = list.map((word) => bytesOf(word).replace(/\0.*/s, ''));
  let argv0: string | undefined;
  if (words.length === 1) {
    const line = words[0].replace(/^[ \t-\r]+/, '');
    const simple = line.replace(FINAL_REDIRECTION, '').replace(/\n$/, '');
    if (SHELL_START.test(line) || SHELL_CHARACTERS.test(simple)) {
      [words, argv0] = [[SHELL, '-c', line], 'sh'];
    } else {
      words = simple.match(/[^ \t-\r]+/g) ?? [];
      if (FINAL_REDIRECTION.test(line)) stdio[2] = stdio[1];
    }
  }
  if (!words[0]) return undefined;

  const env: Record<string, string> = {};
  const oddSettings: string[] = [];
  for (const [name, value] of currentVariables()) {
    const text = value.replace(/\0.*/s, '');
    if (isUtf8Bytes(text) || !/^[a-z_]\w*$/i.test(name)) env[decode_utf8(name)] = decode_utf8(text);
    else oddSettings.push(`${name}=${text}`);
  }
  if (oddSettings.length === 0 && words.every(isUtf8Bytes)) {
    return { file: decode_utf8(words[0]), args: words.slice(1).map(decode_utf8), options: { env, stdio, argv0 } };
  }
  const escaped = [...oddSettings, ...words].map((word) =>
    word.replace(/[\\\x80-\xff]/g, (byte) => `\\0${byte.charCodeAt(0).toString(8)}`),
  );
  return {
    file: SHELL,
    args: ['-c', UNESCAPE_AND_RUN, 'sh', `${oddSettings.length}`, ...escaped],
    options: { env, stdio },
  };
}

/** `$?` for a child that has ended. */
export function waitStatus(exitCode: number | null, signal: NodeJS.Signals | null): number {
  return signal ? constants.signals[signal] : (exitCode ?? 0) << 8;
}
