// Line editing at a terminal. Between reads the terminal is in its ordinary mode, so that Ctrl-C is a
// signal to the programs under way, and a script can read its input.

import { createInterface, type CompleterResult, type Interface } from 'node:readline';
import { addToHistory, historySize, loadHistory } from './history.js';

export type Input = { kind: 'line'; line: string } | { kind: 'interrupt' } | { kind: 'end' };

export class LineEditor {
  private readonly readline: Interface;
  /** Pasted text gives several lines at once. */
  private readonly unread: Input[] = [];
  private wake?: () => void;

  constructor(complete: (line: string) => Promise<CompleterResult>) {
    this.readline = createInterface({
      input: process.stdin,
      output: process.stdout,
      history: loadHistory(),
      historySize,
      completer: (line: string, done: (error: null, result: CompleterResult) => void) => {
        complete(line).then(
          (result) => done(null, result),
          () => done(null, [[], line]),
        );
      },
    });
    this.readline.on('line', (line) => {
      if (line.trim()) addToHistory(line);
      this.deliver({ kind: 'line', line });
    });
    this.readline.on('SIGINT', () => this.abandonLine());
    this.readline.on('SIGCONT', () => this.readline.prompt(true));
    this.readline.on('close', () => {
      process.stdout.write('\n');
      this.deliver({ kind: 'end' });
    });
  }

  async read(prompt: string): Promise<Input> {
    for (;;) {
      const input = this.unread.shift();
      if (input) return input;
      process.stdin.setRawMode(true);
      this.readline.setPrompt(prompt);
      this.readline.prompt(true);
      await new Promise<void>((resolve) => (this.wake = resolve));
      this.readline.pause();
      process.stdin.setRawMode(false);
    }
  }

  private deliver(input: Input): void {
    this.unread.push(input);
    this.wake?.();
  }

  private abandonLine(): void {
    this.readline.write(null, { ctrl: true, name: 'e' });
    process.stdout.write('^C\n');
    this.readline.setPrompt('');
    this.readline.write(null, { ctrl: true, name: 'u' });
    this.deliver({ kind: 'interrupt' });
  }
}
