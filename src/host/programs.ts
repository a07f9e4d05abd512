// Finds and runs the outside programs. Nothing here goes through a shell.

import { spawn } from 'node:child_process';
import { EventEmitter, setMaxListeners } from 'node:events';
import { accessSync, constants } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { hostMessages } from '../messages/catalogue/host.js';
import { HlsError } from '../messages/message.js';
import { killTree } from './kill-tree.js';

export interface ProgramDeclaration {
  /** Command names, in order of preference. */
  names: string[];
  debianPackage: string;
  purpose: string;
  /** How to ask its version, what comes before the number in the answer, and the major versions that will do. */
  version?: { flag: string; name: string; least: number; most?: number };
  /** It puts the paths of its temporary files into commands for a shell. */
  usesShell?: boolean;
}

const llvm = { flag: '--version', least: 19, most: 19 };
const clang = { ...llvm, name: 'clang version' };

export const programs = {
  tclsh: { names: ['tclsh8.6'], debianPackage: 'tcl8.6', purpose: 'runs scripts and the prompt' },
  clang: { names: ['clang-19'], debianPackage: 'clang-19', purpose: 'compiles C and C++', version: clang },
  clangxx: {
    names: ['clang++-19'],
    debianPackage: 'clang-19',
    purpose: 'links test benches',
    version: clang,
  },
  opt: {
    names: ['opt-19'],
    debianPackage: 'llvm-19',
    purpose: 'cleans up compiled code for synthesis',
    version: { ...llvm, name: 'LLVM version' },
  },
  iverilog: {
    names: ['iverilog'],
    debianPackage: 'iverilog',
    purpose: 'compiles short co-simulations',
    version: { flag: '-V', name: 'Icarus Verilog version', least: 11 },
    usesShell: true,
  },
  vvp: {
    names: ['vvp'],
    debianPackage: 'iverilog',
    purpose: 'runs short co-simulations',
    version: { flag: '-V', name: 'Icarus Verilog runtime version', least: 11 },
  },
  verilator: {
    names: ['verilator'],
    debianPackage: 'verilator',
    purpose: 'runs long co-simulations',
    version: { flag: '--version', name: 'Verilator', least: 5 },
  },
  ghdl: {
    names: ['ghdl'],
    debianPackage: 'ghdl',
    purpose: 'simulates VHDL',
    version: { flag: '--version', name: 'GHDL', least: 2 },
  },
  yosys: {
    names: ['yosys'],
    debianPackage: 'yosys',
    purpose: 'checks and synthesizes the RTL',
    version: { flag: '-V', name: 'Yosys', least: 0 },
    usesShell: true,
  },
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

/** Whether the error is of a missing or unexpected program, and so says nothing about the design. */
export function isProgramFault({ detail }: HlsError): boolean {
  return [hostMessages.missingProgram.id, hostMessages.unexpectedProgram.id].includes(detail.id);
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

/** Gives the process numbers of the programs that are running, whenever one starts or ends. */
export const activity = new EventEmitter<{ change: [ids: number[]] }>();
const running = new Set<number>();

function declarationOf(path: string): ProgramDeclaration | undefined {
  return Object.values(programs).find(({ names }) => names.includes(basename(path)));
}

/** Where a shell would misread the temporary folder's name, the program gets its working folder in its place. */
function environmentOf(path: string, added: RunOptions['environment']): NodeJS.ProcessEnv {
  const environment = { ...process.env, ...added };
  for (const name of declarationOf(path)?.usesShell ? ['TMPDIR', 'TMP', 'TEMP'] : [])
    if (/[^\w./-]/.test(environment[name] ?? '')) environment[name] = '.';
  return environment;
}

function start(path: string, args: string[], options: RunOptions): Promise<RunResult> {
  const { signal: interruption } = options;
  // One signal stops all the programs of a step, and Node would warn of more than ten.
  if (interruption) setMaxListeners(0, interruption);
  return new Promise((resolve, reject) => {
    // The input may fail before the program has started.
    const input = Promise.resolve(options.input);
    input.catch(reject);
    interruption?.throwIfAborted();
    const child = spawn(path, args, {
      cwd: options.directory,
      env: environmentOf(path, options.environment),
    });
    child.on('error', reject);
    const { pid } = child;
    if (pid === undefined) return;
    const stop = (reason: Error): void => {
      if (child.exitCode === null && child.signalCode === null) killTree(pid);
      reject(reason);
    };
    const onAbort = (): void => stop(interruption?.reason as Error);
    interruption?.addEventListener('abort', onAbort);
    activity.emit('change', [...running.add(pid)]);
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.stdout.on('data', options.onOutput ?? ((chunk: Buffer) => stdout.push(chunk)));
    child.stderr.on('data', options.onOutput ?? ((chunk: Buffer) => stderr.push(chunk)));
    child.on('close', (status, signal) => {
      interruption?.removeEventListener('abort', onAbort);
      running.delete(pid);
      activity.emit('change', [...running]);
      resolve({ status, signal, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() });
    });
    // A program may end without reading its input; its status tells that story.
    child.stdin.on('error', () => undefined);
    input.then((bytes) => child.stdin.end(bytes), stop);
  });
}

/** What is wrong with the program that is at `path`, if it is not the one that is declared. */
export async function misfitOf(path: string, { version }: ProgramDeclaration): Promise<string | undefined> {
  if (!version) return undefined;
  const { flag, name, least, most = Infinity } = version;
  const answer = await start(path, [flag], {}).then(
    ({ stdout, stderr }) => `${stdout.toString()}${stderr}`.trim(),
    (error: Error) => error.message,
  );
  const major = Number(new RegExp(`${name} (\\d+)`).exec(answer)?.[1]);
  if (least <= major && major <= most) return undefined;
  const wanted = `${name} ${least}${most === least ? '' : ' or later'}`;
  return `is not ${wanted}: to ${flag} it answers '${answer.split('\n')[0]}'`;
}

/** Throws if one of our programs is not what its name says. Only a failure is worth the time of asking. */
export async function checkProgram(path: string): Promise<void> {
  const declared = declarationOf(path);
  const misfit = declared && (await misfitOf(path, declared));
  if (misfit)
    throw new HlsError(
      hostMessages.unexpectedProgram({ debianPackage: declared.debianPackage, path, misfit }),
    );
}

const fullDisk = /: (No space left on device|Disk quota exceeded|File too large|File size limit exceeded)$/m;
const stackDump = /^PLEASE submit a bug report[^]*/m;

export async function run(path: string, args: string[], options: RunOptions = {}): Promise<RunResult> {
  const result = await start(path, args, options).catch(async (error: unknown) => {
    if ((error as NodeJS.ErrnoException).syscall?.startsWith('spawn')) await checkProgram(path);
    throw error;
  });
  if (result.status === 0 || options.signal?.aborted) return result;
  // The program's own message would blame the design.
  const full = result.signal === 'SIGXFSZ' ? 'File too large' : fullDisk.exec(result.stderr)?.[1];
  if (full) throw Object.assign(new Error(full.toLowerCase()), { code: 'ENOSPC', syscall: 'write' });
  await checkProgram(path);
  // Those who run clang on a source read the place of a crash from its dump.
  if (programs.clang.names.includes(basename(path))) return result;
  return { ...result, stderr: result.stderr.replace(stackDump, `${basename(path)} has crashed.\n`) };
}
