// Everything that the user sees passes through here, to the console and the logs alike. Writes are
// synchronous, so that their order holds and nothing is lost at exit.

import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Terminal } from '../commands/session.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { formatMessage } from '../src/messages/format.js';
import type { Message } from '../src/messages/message.js';
import { errorCode } from '../src/project/disk.js';

const descriptors = { stdout: 1, stderr: 2 };
const barWidth = 20;
const eraseLine = '\r\x1b[K';
/** Where progress cannot be redrawn in place, it gets a line this often. */
const progressMilliseconds = 10_000;

function writeAll(descriptor: number, data: Buffer | string): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export class Console implements Terminal {
  readonly isTerminal = isatty(descriptors.stdout) && process.env.TERM !== 'dumb';
  private readonly colour = this.isTerminal && !process.env.NO_COLOR;
  private readonly logs = new Map<'run' | 'solution', { path: string; descriptor: number }>();
  private atLineStart = true;
  private showsProgress = false;
  private lastProgress = 0;

  startLog(path: string): void {
    // Runs in one folder share the log, and each would write over the other's lines if it kept its own place.
    const { O_WRONLY, O_CREAT, O_TRUNC, O_APPEND } = constants;
    this.openLog('run', path, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND);
  }

  logAlsoTo(path?: string): void {
    const earlier = this.logs.get('solution');
    if (earlier) closeSync(earlier.descriptor);
    this.logs.delete('solution');
    if (path !== undefined) this.openLog('solution', path, 'a');
  }

  readonly output = (chunk: Buffer | string, stream: keyof typeof descriptors = 'stdout'): void => {
    if (chunk.length === 0) return;
    this.show(chunk, stream);
    this.log(chunk);
    this.atLineStart = chunk.at(-1) === 10 || chunk.at(-1) === '\n';
  };

  readonly report = (message: Message): void => {
    this.endLine();
    this.show(`${formatMessage(message, this.colour)}\n`);
    this.log(`${formatMessage(message)}\n`);
  };

  readonly progress = (text: string, fraction?: number): void => {
    const line = fraction === undefined ? text : `${text} (${Math.floor(fraction * 100)}%)`;
    if (this.isTerminal) {
      this.endLine();
      const filled = '#'.repeat(Math.round((fraction ?? 0) * barWidth));
      const bar = fraction === undefined ? '' : `[${filled.padEnd(barWidth, '.')}] `;
      this.show((bar + line).slice(0, (process.stdout.columns || 80) - 1));
      this.showsProgress = true;
    } else if (Date.now() - this.lastProgress >= progressMilliseconds) {
      this.lastProgress = Date.now();
      this.report(shellMessages.progress({ text: line }));
    }
  };

  /** Moves to a fresh line, if output has left one unfinished. */
  endLine(): void {
    this.show('');
    if (!this.atLineStart) this.output('\n');
  }

  /** For what the console shows by other means, such as a line that the user typed. */
  log(data: Buffer | string): void {
    for (const [key, { path, descriptor }] of this.logs) {
      try {
        writeAll(descriptor, data);
      } catch (error) {
        this.logs.delete(key);
        this.report(shellMessages.noLog({ path, reason: errorCode(error) }));
      }
    }
  }

  private show(data: Buffer | string, stream: keyof typeof descriptors = 'stdout'): void {
    try {
      if (this.showsProgress) writeAll(descriptors.stdout, eraseLine);
      this.showsProgress = false;
      writeAll(descriptors[stream], data);
    } catch {
      // A reader such as `head` has gone. The run and its log go on.
    }
  }

  private openLog(key: 'run' | 'solution', path: string, mode: number | 'a'): void {
    try {
      this.logs.set(key, { path, descriptor: openSync(path, mode) });
    } catch (error) {
      this.report(shellMessages.noLog({ path, reason: errorCode(error) }));
    }
  }
}
