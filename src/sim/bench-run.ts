// The folder in which a test bench runs, and how its run ended.

import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import type { BenchRequest } from '../design/steps.js';
import { languageOf } from '../host/compiler-flags.js';
import type { RunResult } from '../host/programs.js';
import { benchMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';

/**
 * Gives the bench its data under their last names. Files are copied, so the originals are safe from it.
 * Folders are linked, because scripts look in the original for what the bench writes there.
 */
export function placeBenchData({ directory, benchFiles, report }: BenchRequest, folder: string): void {
  mkdirSync(folder, { recursive: true });
  const placed = new Map<string, string>();
  for (const { path } of benchFiles) {
    const resolved = resolve(directory, path);
    if (!existsSync(resolved)) throw new HlsError(benchMessages.missingFile({ path, resolved }));
    const status = statSync(resolved);
    if (languageOf(path) && !status.isDirectory()) continue;
    const target = join(folder, basename(resolved));
    const other = placed.get(target);
    if (other !== undefined && other !== resolved) report(benchMessages.nameClash({ path, other }));
    const isAlreadyThere = relative(target, resolved).split(sep)[0] !== '..';
    if (other !== undefined || isAlreadyThere || target === folder) continue;
    placed.set(target, resolved);
    rmSync(target, { recursive: true, force: true });
    if (status.isDirectory()) symlinkSync(resolved, target);
    else {
      copyFileSync(resolved, target, constants.COPYFILE_FICLONE);
      chmodSync(target, status.mode | 0o200);
    }
  }
}

const signalMeanings: Partial<Record<NodeJS.Signals, string>> = {
  SIGSEGV: 'a bad pointer or index, or local arrays too large for the stack',
  SIGABRT: 'a failed assertion or an uncaught exception',
  SIGFPE: 'a division by zero',
  SIGILL: 'the end of a function that should return a value',
  SIGKILL: 'perhaps for want of memory',
};

/** How a program ended, to follow its name in a sentence. */
export function describeEnding({ status, signal }: RunResult): string {
  if (signal === null) return `returned ${status}`;
  const meaning = signalMeanings[signal];
  return `was stopped by ${signal}${meaning ? ` (${meaning})` : ''}`;
}
