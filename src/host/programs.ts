// Finds and runs the outside programs. Nothing here goes through a shell.

import { spawn } from 'node:child_process';
import { setMaxListeners } from 'node:events';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { hostMessages } from '../messages/catalogue/host.js';
import { HlsError } from '../messages/message.js';

export interface ProgramDeclaration {
  /** Command names, in order of preference. */
  names: string[];
  debianPackage: string;
  purpose: string;
}

export const programs = {
  tclsh: { names: ['tclsh8.6'], debianPackage: 'tcl8.6', purpose: 'runs scripts and the prompt' },
  clang: { names: ['clang-19'], debianPackage: 'clang-19', purpose: 'compiles C and C++' },
  clangxx: { names: ['clang++-19'], debianPackage: 'clang-19', purpose: 'links test benches' },
  opt: { names: ['opt-19'], debianPackage: 'llvm-19', purpose: 'cleans up compiled code for synthesis' },
  iverilog: { names: ['iverilog'], debianPackage: 'iverilog', purpose: 'compiles short co-simulations' },
  vvp: { names: ['vvp'], debianPackage: 'iverilog', purpose: 'runs short co-simulations' },
  verilator: { names: ['verilator'], debianPackage: 'verilator', purpose: 'runs long co-simulations' },
  ghdl: { names: ['ghdl'], debianPackage: 'ghdl', purpose: 'simulates VHDL' },
  yosys: { names: ['yosys'], debianPackage: 'yosys', purpose: 'checks and synthesizes the RTL' },
} satisfies Record<string, ProgramDeclaration>;

export type Program = keyof typeof programs;

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findProgram(program: Program): string | undefined {
  return findCommand(programs[program].names);
}

/** The first of the commands that is on PATH. */
export function findCommand(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

export function requireProgram(program: Program): string {
  const path = findProgram(program);
  if (path !== undefined) return path;
  const { names, debianPackage, purpose } = programs[program];
  throw new HlsError(hostMessages.missingProgram({ name: names[0], purpose, debianPackage }));
}

export interface RunOptions {
  directory?: string;
  /** A promise lets the program start up while its input is still being made. */
  input?: string | Buffer | Promise<string | Buffer>;
  environment?: Record<string, string>;
  signal?: AbortSignal;
  /** Receives both output streams as they arrive, in place of their being collected. */
  onOutput?: (chunk: Buffer) => void;
}

export interface RunResult {
  /** Null when a signal ended the program. */
  status: number | null;
  signal: NodeJS.Signals | null;
  stdout: Buffer;
  stderr: string;
}

export function run(path: string, args: string[], options: RunOptions = {}): Promise<RunResult> {
  // One signal stops all the programs of a step, and Node would warn of more than ten.
  if (options.signal) setMaxListeners(0, options.signal);
  return new Promise((resolve, reject) => {
    const child = spawn(path, args, {
      cwd: options.directory,
      env: options.environment && { ...process.env, ...options.environment },
      signal: options.signal,
      killSignal: 'SIGKILL',
    });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.stdout.on('data', options.onOutput ?? ((chunk: Buffer) => stdout.push(chunk)));
    child.stderr.on('data', options.onOutput ?? ((chunk: Buffer) => stderr.push(chunk)));
    child.on('error', reject);
    child.on('close', (status, signal) =>
      resolve({ status, signal, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() }),
    );
    // A program may end without reading its input; its status tells that story.
    child.stdin.on('error', () => undefined);
    Promise.resolve(options.input).then(
      (input) => child.stdin.end(input),
      (error: Error) => {
        child.kill('SIGKILL');
        reject(error);
      },
    );
  });
}
