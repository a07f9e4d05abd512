// Why a path names nothing here, when it may well have worked on the Windows machine that it came from.

import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { nearest } from '../messages/nearest.js';

/** A folder's path may stand before the drive, where the path has been taken for a relative one. */
export function isDrivePath(path: string): boolean {
  return /^[a-z]:|\/[a-z]:[\\/]|^\\\\\w/i.test(path);
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The path as it is spelt on disk, if only letter case and the kind of slash differ. */
function respelt(directory: string, path: string): string | undefined {
  const found: string[] = [];
  let place = isAbsolute(path) ? '/' : directory;
  for (const part of path.split(/[\\/]/)) {
    const isSame = (entry: string): boolean => entry.toLowerCase() === part.toLowerCase();
    const entry = existsSync(join(place, part)) ? part : entriesOf(place).find(isSame);
    if (entry === undefined) return undefined;
    found.push(entry);
    place = join(place, entry);
  }
  return found.join('/');
}

/** A sentence, if the path would have worked on Windows from one of the folders. */
export function explainWindowsPath(folders: string[], path: string): string | undefined {
  if (isDrivePath(path)) return 'That is a Windows drive path. Use a path on this machine.';
  const right = folders.map((folder) => respelt(folder, path)).find((each) => each && each !== path);
  if (right === undefined) return undefined;
  const causes = [
    ...(path.replaceAll('\\', '/') === right ? [] : ['letter case matters']),
    ...(path.includes('\\') ? ['a backslash does not separate folders'] : []),
  ];
  return `Did you mean '${right}'? On this system ${causes.join(', and ')}.`;
}

/** A sentence on why `path` is not there, or nothing. */
export function explainMissingFile(directory: string, path: string): string {
  const cause = explainWindowsPath([directory], path);
  if (cause) return cause;
  const folder = dirname(resolve(directory, path));
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return `There is no folder '${folder}'.`;
  const closest = nearest(basename(path), entriesOf(folder));
  return closest === undefined ? '' : `Did you mean '${closest}'?`;
}
