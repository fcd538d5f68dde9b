// Pipes to and from commands. Node has neither `pipe` nor `waitpid`: the pipe is a FIFO whose name is gone, and the
// child belongs to a worker thread, whose event loop runs while this thread waits.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';

import type { Scalar } from '../../scalar/stringify';
import { encode_utf8 } from '../encoding';
import { codeOf } from '../errno';
import { FileError } from '../file-error';
import { DescriptorChannel } from '../streams/channel';
import { openFile } from '../system';
import { type Launch, prepareLaunch, waitStatus } from './command';

/** It sends two messages about a child, when it has started and when it has ended, and counts them in `sent`. */
const STARTER = `
const { spawn } = require('node:child_process');
require('node:worker_threads').parentPort.on('message', ({ launch, port, sent }) => {
  const send = (message) => {
    port.postMessage(message);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  };
  const fail = (error) => send({ code: error.code ?? 'EINVAL' });
  try {
    spawn(launch.file, launch.args, launch.options)
      .on('error', fail)
      .on('spawn', () => send({}))
      .on('exit', (exitCode, signal) => send({ exitCode, signal }));
  } catch (error) {
    fail(error);
  }
});`;

interface News {
  code?: string;
  exitCode: number | null;
  signal: NodeJS.Signals | null;
}

/** Making FIFOs takes a process, so a program that wants many gets more at a time, up to this number. */
const MOST_SPARE_PIPES = 8;

const sparePipes: [readEnd: number, writeEnd: number][] = [];
let pipesMade = 0;
let starter: Worker | undefined;

/** The pipes whose commands have not been waited for. */
export const openPipes = /* @__PURE__ */ new Set<PipeChannel>();

class Child {
  private readonly sent = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;
  private received = 0;

  constructor(launch: Launch) {
    // With streams of its own, the worker leaves this thread's alone.
    starter ??= new Worker(STARTER, { eval: true, execArgv: [], env: {}, stdout: true, stderr: true });
    starter.unref();
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    starter.postMessage({ launch, port: port2, sent: this.sent }, [port2]);
  }

  awaitNews(): News {
    while (Atomics.load(this.sent, 0) === this.received) Atomics.wait(this.sent, 0, this.received);
    const news = receiveMessageOnPort(this.port)!.message as News;
    if (++this.received === 2 || news.code) this.port.close();
    return news;
  }
}

export class PipeChannel extends DescriptorChannel {
  constructor(
    descriptor: number,
    command: string,
    private readonly child: Child,
  ) {
    super(descriptor, command);
    openPipes.add(this);
  }

  /** `my_pclose` */
  override close(): number | undefined {
    if (!openPipes.delete(this)) return undefined;
    super.close();
    const { exitCode, signal } = this.child.awaitNews();
    return waitStatus(exitCode, signal);
  }
}

/** `my_popen` */
export function openPipe(command: readonly Scalar[], access: 'read' | 'write'): PipeChannel {
  const [readEnd, writeEnd] = takePipe();
  const [ours, theirs] = access === 'read' ? [readEnd, writeEnd] : [writeEnd, readEnd];
  const launch = prepareLaunch(command, [access === 'read' ? 1 : 0, theirs]);
  const child = launch && new Child(launch);
  const code = child ? child.awaitNews().code : 'EPIPE';
  closeSync(theirs);
  const name = `the pipe of ${launch?.file ?? 'no command'}`;
  if (code === undefined) return new PipeChannel(ours, name, child!);
  closeSync(ours);
  throw new FileError('open', name, code);
}

function takePipe(): [readEnd: number, writeEnd: number] {
  if (sparePipes.length === 0) makePipes(Math.min(pipesMade + 1, MOST_SPARE_PIPES));
  return sparePipes.pop()!;
}

function makePipes(count: number): void {
  const folder = makeFolder();
  try {
    const paths = Array.from({ length: count }, (_, index) => `${folder}/${index}`);
    const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
    const { status, error } = spawnSync('mkfifo', paths, { env, stdio: 'ignore' });
    if (error && codeOf(error) !== 'ENOENT') throw new FileError('open', 'a pipe', codeOf(error));
    if (status !== 0) throw new Error(`A pipe needs the program mkfifo, which could not make one in ${folder}`);
    for (const path of paths.map(encode_utf8)) {
      // To open one end waits for the other, unless the FIFO is open for both already.
      const both = openFile(path, constants.O_RDWR);
      sparePipes.push([openFile(path, constants.O_RDONLY), openFile(path, constants.O_WRONLY)]);
      closeSync(both);
      pipesMade++;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Perl needs no folder for a pipe, so a `TMPDIR` that is wrong must not matter. */
function makeFolder(): string {
  try {
    return mkdtempSync(`${tmpdir()}/perlhash-`);
  } catch {
    return mkdtempSync('/tmp/perlhash-');
  }
}
