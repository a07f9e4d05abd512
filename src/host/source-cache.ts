// Keeps what clang made of a source, with what it read, so that it need not run again to find that out.
// The user's files count by their contents and the system's by their stamps. A file that appears earlier on
// the include path than one that was read must count too, so the folders on that path are listed.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { digest, fileStamp, isCacheOn, keep, recall } from './cache.js';
import { installationRoot } from './installation.js';
import { requireProgram, type RunResult } from './programs.js';

/** Flags under which clang reads or writes files that it does not list. */
const untracked =
  /^(@|-M|-Wp,|-X[^c]|-save-temps|--?(include|imacros)|-*coverage|-f(test-cov|profile|plugin|modules|time)|-gsplit)/;
/** What makes a source mean something else while no file that it reads has changed. */
const unsteady = /__(DATE|TIME|TIMESTAMP|has_include|has_embed)|\bincbin\b|#\s*embed\b/;
const searchFlag = /^(?:-I|-iquote|-isystem|-idirafter)(.*)$/s;
const searchVariables = ['CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'CCC_OVERRIDE_OPTIONS'];
const ownHeaders = join(installationRoot, 'include');

export interface SourceJob {
  path: string;
  args: string[];
  directory: string;
}

export interface SourceOutcome extends RunResult {
  /** The absolute paths of the source and of every header that it read. */
  read: string[];
}

export function isSystemFile(path: string): boolean {
  return /^\/usr\/(include|lib|bin)\//.test(path) || path.startsWith(ownHeaders + sep);
}

/** The folders that flags add to the include path, as given. */
export function searchFolders(args: string[]): string[] {
  return args.flatMap((word, at) => {
    const folder = searchFlag.exec(word)?.[1];
    return folder === undefined ? [] : [folder || args[at + 1]];
  });
}

/** What lies in a folder under one of the names, and so on down. */
function namesakes(folder: string, names: Set<string>, depth = 0): string[] {
  let entries: string[];
  try {
    entries = readdirSync(folder).filter((name) => names.has(name));
  } catch {
    return [];
  }
  return entries.flatMap((name) => [
    name,
    ...(depth < 4 ? namesakes(join(folder, name), names, depth + 1) : []),
  ]);
}

/** Undefined where the outcome must not be kept. */
function stateOf({ args, directory }: SourceJob, read: string[]): string | undefined {
  const own = read.filter((path) => !isSystemFile(path));
  const texts = own.map((path) => readFileSync(path));
  if (texts.some((text) => unsteady.test(text.toString('latin1').replaceAll('\0', '')))) return undefined;
  const folders = new Set([
    ...own.map(dirname),
    ...searchFolders(args).map((each) => resolve(directory, each)),
  ]);
  folders.delete(ownHeaders);
  const names = new Set(read.slice(1).flatMap((path) => path.split(sep)));
  const listings = [...folders].map((folder) => namesakes(folder, names).join(sep));
  return digest([...texts, ...listings, read.filter(isSystemFile).map(fileStamp).join()]);
}

function keyOf({ path, args, directory }: SourceJob): string | undefined {
  const isOurs = (at: number): boolean => args[at + 1]?.startsWith(installationRoot + sep);
  if (!isCacheOn() || args.some((word, at) => untracked.test(word) && !isOurs(at))) return undefined;
  if (searchVariables.some((name) => process.env[name])) return undefined;
  const included = args.filter((_, at) => args[at - 1] === '-include').map(fileStamp);
  return digest(['source', fileStamp(requireProgram('clang')), directory, path, ...args, ...included]);
}

export function recallSource(job: SourceJob): SourceOutcome | undefined {
  const key = keyOf(job);
  const [header, stdout] = (key && recall(key)) || [];
  if (!header) return undefined;
  try {
    const { read, state, stderr } = JSON.parse(header.toString()) as SourceOutcome & { state: string };
    return stateOf(job, read) === state ? { status: 0, signal: null, stdout, stderr, read } : undefined;
  } catch {
    // A file that it read is gone.
    return undefined;
  }
}

/** `started` is when clang did: a file that has changed since may not be what it read. */
export function keepSource(
  job: SourceJob,
  { status, stdout, stderr, read }: SourceOutcome,
  started: number,
): void {
  const key = status === 0 && keyOf(job);
  if (!key) return;
  try {
    const state = stateOf(job, read);
    if (!state || read.some((path) => !isSystemFile(path) && statSync(path).ctimeMs > started)) return;
    keep(key, [Buffer.from(JSON.stringify({ read, state, stderr })), stdout]);
  } catch {
    // A file that it read is gone.
  }
}
