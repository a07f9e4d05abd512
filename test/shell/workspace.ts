// A scratch folder in which a test runs the real launchers.

import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';
import { installationRoot } from '../../src/host/installation.js';

export const launcherOf = (name = 'vivado_hls'): string => join(installationRoot, 'bin', name);
export const launcher = launcherOf();

export const pathWithoutVivado = (): string | undefined =>
  process.env.PATH?.split(delimiter)
    .filter((folder) => !existsSync(join(folder, 'vivado')))
    .join(delimiter);

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A process that a test talks to while it runs. */
export class Conversation {
  /** All that it has printed, colours included. */
  transcript = '';
  readonly ended: Promise<number | null>;
  private heard = 0;
  private isOver = false;
  private wake?: () => void;

  constructor(readonly child: ChildProcessWithoutNullStreams) {
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      this.transcript += text;
      this.wake?.();
    });
    this.ended = new Promise((resolve) =>
      child.on('close', (status) => {
        this.isOver = true;
        this.wake?.();
        resolve(status);
      }),
    );
    onTestFinished(() => void child.kill());
  }

  type(keys: string): void {
    this.child.stdin.write(keys);
  }

  /** Waits for `text` to follow what was last waited for, and returns all up to it. */
  async until(text: string): Promise<string> {
    for (;;) {
      const fresh = stripVTControlCharacters(this.transcript).slice(this.heard);
      const end = fresh.indexOf(text);
      if (end >= 0) {
        this.heard += end + text.length;
        return fresh.slice(0, end + text.length);
      }
      if (this.isOver) throw new Error(`The process ended without printing '${text}':\n${fresh}`);
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }
}

/** A shell that has just been told to stop may still be saving its solution there. */
async function removeFolder(folder: string, tries = 20): Promise<void> {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    if (tries === 0) throw error;
    await setTimeout(50);
    await removeFolder(folder, tries - 1);
  }
}

export class Workspace {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'hlsh-test-')));
  /** A program that each launch goes through, such as `prlimit`, with its options. */
  wrapper: string[] = [];
  readonly environment: NodeJS.ProcessEnv = {
    ...process.env,
    XDG_STATE_HOME: this.path('.state'),
    TERM: 'xterm',
    NO_COLOR: '',
    // No test is to open a window on the user's screen.
    BROWSER: '',
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
  };

  constructor(files: Record<string, string> = {}) {
    onTestFinished(() => removeFolder(this.folder));
    for (const [name, text] of Object.entries(files)) this.write(name, text);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  has(name: string): boolean {
    return existsSync(this.path(name));
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  /** The lines of a Tcl file that are not comments. */
  commandsIn(name: string): string[] {
    return this.read(name)
      .split('\n')
      .filter((line) => line !== '' && !line.startsWith('#'));
  }

  write(name: string, text: string | Buffer): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }

  launch(words: string[], input = ''): Finished {
    const [program, ...rest] = [...this.wrapper, launcher, ...words];
    return spawnSync(program, rest, { cwd: this.folder, env: this.environment, input, encoding: 'utf8' });
  }

  /** Runs a command line that starts with the name of any launcher. */
  execute(name: string, ...words: string[]): Finished {
    return spawnSync(launcherOf(name), words, { cwd: this.folder, env: this.environment, encoding: 'utf8' });
  }

  /** Runs the lines as a batch script of another tool. */
  runIn(name: string, ...lines: string[]): Finished {
    this.write('run.tcl', `${lines.join('\n')}\n`);
    return this.execute(name, '-nosplash', '-f', 'run.tcl');
  }

  /** Runs the lines as a batch script. */
  run(...lines: string[]): Finished {
    this.write('run.tcl', `${lines.join('\n')}\n`);
    return this.launch(['-nosplash', '-f', 'run.tcl']);
  }

  /** Pipes the lines to the prompt, which goes on after an error. */
  enter(...lines: string[]): string {
    return this.launch(['-nosplash', '-i'], `${lines.join('\n')}\n`).stdout;
  }

  start(words: string[]): Conversation {
    return new Conversation(spawn(launcher, words, { cwd: this.folder, env: this.environment }));
  }

  /** The prompt on a real pseudo-terminal, which util-linux's `script` provides. */
  startTerminal(): Conversation {
    const env = { ...this.environment, SHELL: '/bin/sh', LAUNCHER: launcher };
    const words = [
      '--quiet',
      '--return',
      '--command',
      'stty cols 200 rows 50; exec "$LAUNCHER" -i',
      '/dev/null',
    ];
    return new Conversation(spawn('script', words, { cwd: this.folder, env }));
  }
}

export const adder = {
  'add.c':
    'int add(int a[4]) {\n  int sum = 0;\nterms:\n  for (int i = 0; i < 4; i++) sum += a[i];\n  return sum;\n}\n',
  'add_test.c':
    'int add(int a[4]);\nint main(void) {\n  int a[4] = {1, 2, 3, 4};\n  return add(a) != 10;\n}\n',
};

export const adderSetUp = [
  'open_project p',
  'set_top add',
  'add_files add.c',
  'add_files -tb add_test.c',
  'open_solution s',
  'set_part xc7z020clg400-1',
  'create_clock -period 10',
];
