// The Node side of bridge.tcl. Tcl is a process of its own: it starts sooner than a thread does,
// needs no native add-on, and its `cd` and crashes stay its own.

import type { ChildProcess } from 'node:child_process';
import type { Writable } from 'node:stream';
import { quoteWord } from '../../src/directives/tcl-words.js';
import { killTree } from '../../src/host/kill-tree.js';
import { shellMessages } from '../../src/messages/catalogue/shell.js';
import { HlsError } from '../../src/messages/message.js';
import { EventStream } from './event-stream.js';

export type Answer = ['ok' | 'error', ...string[]];

export type Question = 'call' | 'unknown' | 'encoding' | 'sourcing' | 'sourced';

/** What Tcl asks of the shell. */
export interface InterpreterHost {
  output(chunk: Buffer, stream: 'stdout' | 'stderr'): void;
  setContext(directory: string, runningScripts: string[]): void;
  setEnvironment(variables: Map<string, string>): void;
  /** Must not reject. */
  answer(question: Question, words: string[]): Promise<Answer>;
}

export interface InterpreterOptions {
  interactive: boolean;
  commands: string[];
  argv0: string;
  argv: string[];
}

export interface Failure {
  kind: 'error';
  text: string;
  /** `REPORTED`: an HLS command has printed it. `UNKNOWN`: no such command. `TCL`: any other. */
  origin: string;
  /** The file and line of the failed command, where Tcl's own trail may be less exact. */
  position: string;
  /** Tcl's `errorInfo`. */
  trail: string;
}

export type Outcome = { kind: 'ok'; result: string } | { kind: 'cancelled' } | Failure;

/** Thrown by whatever waits on Tcl when its code calls `exit`. */
export class Exit extends Error {
  /** `status` is absent for a bare `exit`. */
  constructor(readonly status?: number) {
    super(`exit ${status}`);
  }
}

const tclList = (words: string[]): string => words.map(quoteWord).join(' ');

export class Interpreter {
  private readonly orders: Writable;
  private waiting?: { resolve(words: string[]): void; reject(error: Error): void };
  private ending?: Error;
  private onEnd?: (reason: Error) => void;
  private processId?: number;
  /** Tcl takes one order at a time. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    child: ChildProcess,
    private readonly host: InterpreterHost,
    { interactive, commands, argv0, argv }: InterpreterOptions,
  ) {
    const marker = `\x1e${Math.random().toString(36).slice(2)}`;
    const stream = new EventStream(marker);
    const lost = (): void => this.end(new HlsError(shellMessages.tclEnded()));
    this.orders = child.stdio[3] as Writable;
    this.orders.on('error', lost);
    child.on('error', lost);
    child.stdout?.on('end', lost).on('data', (chunk: Buffer) => {
      for (const piece of stream.push(chunk)) {
        if (Array.isArray(piece)) this.handle(piece);
        else host.output(piece, 'stdout');
      }
    });
    this.write([marker, String(interactive), tclList(commands), tclList(argv), argv0]);
  }

  async evaluate(script: string): Promise<Outcome> {
    const [kind, text, origin = 'TCL', position = '', trail = ''] = await this.order('evaluate', script);
    if (kind === 'cancelled') return { kind };
    return kind === 'ok' ? { kind, result: text } : { kind: 'error', text, origin, position, trail };
  }

  /** Whether every brace, bracket and quote is closed. */
  async isComplete(script: string): Promise<boolean> {
    return (await this.order('complete', script))[0] === '1';
  }

  commandNames(): Promise<string[]> {
    return this.order('commands');
  }

  /** A line of standard input, which a script's `gets stdin` shares. Undefined at the end. */
  async readLine(): Promise<string | undefined> {
    return (await this.order('read')).at(0);
  }

  /** Waits for `work`, unless Tcl ends first. */
  whileAlive<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.onEnd = reject;
      work.then(resolve, reject);
      if (this.ending) reject(this.ending);
    });
  }

  /** Flushes the user's open files and ends Tcl, by rejecting with `Exit`. */
  async exit(status?: number): Promise<void> {
    await this.order('exit', String(status ?? ''));
  }

  /** Stops the script under way. Only an interactive interpreter looks for this between commands. */
  cancel(): void {
    this.orders.write('cancel\n');
  }

  /** Ends Tcl, and the programs that it runs, whatever they are doing. */
  kill(reason: Error): void {
    const wasAlive = this.ending === undefined;
    this.end(reason);
    if (wasAlive && this.processId !== undefined) killTree(this.processId);
  }

  private write(words: string[]): void {
    this.orders.write(`${tclList(words)}\n`);
  }

  private order(...words: string[]): Promise<string[]> {
    const send = (): Promise<string[]> =>
      new Promise((resolve, reject) => {
        if (this.ending) return reject(this.ending);
        this.waiting = { resolve, reject };
        this.write(words);
      });
    const answer = this.queue.then(send, send);
    this.queue = answer;
    return answer;
  }

  private end(reason: Error): void {
    this.ending ??= reason;
    this.waiting?.reject(this.ending);
    this.onEnd?.(this.ending);
  }

  private handle([event, ...words]: string[]): void {
    switch (event) {
      case 'started':
        this.processId = Number(words[0]);
        return;
      case 'stderr':
        return this.host.output(Buffer.from(words[0], 'base64'), 'stderr');
      case 'context':
        return this.host.setContext(words[0], words.slice(1));
      case 'environment': {
        const pairs = words.flatMap((name, index): [string, string][] =>
          index % 2 ? [] : [[name, words[index + 1]]],
        );
        return this.host.setEnvironment(new Map(pairs));
      }
      case 'call':
      case 'unknown':
      case 'encoding':
      case 'sourcing':
      case 'sourced':
        return void this.host.answer(event, words).then((answer) => this.write(answer));
      case 'done':
        return this.waiting?.resolve(words);
      case 'exit':
        return this.end(new Exit(words[0] === '' ? undefined : Number(words[0])));
    }
  }
}
