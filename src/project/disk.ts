// Reading and replacing a project's files, so that a reader never sees half of one.

import { existsSync, readdirSync, renameSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { readText } from '../host/encodings.js';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function readIfPresent(path: string): string | undefined {
  try {
    return readText(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw Object.assign(error as Error, { path });
  }
}

export function removeFile(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}

const UNFINISHED = '.hlsh-unfinished';

/** Writes by rename, so that neither a kill nor a full disk leaves half a file under the name. */
export function writeWhole(path: string, contents: string | Buffer): void {
  const temporary = join(dirname(path), `${UNFINISHED}-${process.pid}`);
  try {
    writeFileSync(temporary, contents);
    renameSync(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) removeFile(temporary);
    throw Object.assign(error as Error, { path });
  }
}

/** Writes whole, and not at all when the file already holds `text`. */
export function replaceFile(path: string, text: string): void {
  if (readIfPresent(path) !== text) writeWhole(path, text);
}

/** Removes what killed writers have left in a folder, whose lock the caller must hold. */
export function removeUnfinished(folder: string): void {
  for (const name of readdirSync(folder)) if (name.startsWith(UNFINISHED)) removeFile(join(folder, name));
}

/** Whether `path` is `folder` or lies below it. Both are absolute. */
export function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}
