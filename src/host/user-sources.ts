// Runs clang on a user's source, whatever editor saved it and its headers. clang lists the files that it
// reads. If one is in a form that clang misreads, it runs again and sees a mended copy under the same name.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { decodeText, encodingOf } from './encodings.js';
import { explainWindowsPath, isDrivePath } from './missing-files.js';
import { requireProgram, run, type RunResult } from './programs.js';
import { isSystemFile, keepSource, recallSource, searchFolders, type SourceOutcome } from './source-cache.js';

export interface SourceRun extends RunResult {
  /** The absolute paths of the source and of the user's headers that it reads. */
  files: string[];
}

interface Place {
  directory: string;
  signal?: AbortSignal;
  /** Run clang even if the cache has the outcome. */
  isFresh?: boolean;
}

const listedHeader = /^\.+ (.*)\n/gm;
const refusedHeader = /byte order mark detected in '(.*)', but/g;
const missingHeader = /^(.*):\d+:\d+: (?:fatal )?error: '(.*)' file not found/m;

/** Undefined for a file that clang reads rightly as it is. Strings keep the bytes that they have. */
function mended(path: string): Buffer | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return undefined;
  }
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8') return undefined;
  if (encoding.startsWith('utf-16')) return Buffer.from(decodeText(bytes));
  // Half of a comment's last character would read as a backslash, and make the next line a comment too.
  const text = bytes.toString('latin1');
  const cut = text.replace(/(\/\/.*[\x80-\xff])\\(?=[ \t]*$)/gm, '$1 ');
  return cut === text ? undefined : Buffer.from(cut, 'latin1');
}

async function runWithCopies(args: string[], copies: Map<string, Buffer>, place: Place): Promise<RunResult> {
  const clang = requireProgram('clang');
  if (copies.size === 0) return run(clang, args, place);
  const folder = mkdtempSync(join(tmpdir(), 'hlsh-sources-'));
  try {
    const roots = [...copies].map(([name, bytes], at) => {
      writeFileSync(join(folder, String(at)), bytes);
      return { type: 'file', name, 'external-contents': join(folder, String(at)) };
    });
    const overlay = join(folder, 'overlay.json');
    writeFileSync(overlay, JSON.stringify({ version: 0, 'use-external-names': false, roots }));
    return await run(clang, ['-ivfsoverlay', overlay, ...args], place);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function explainMissingHeader(diagnostics: string, args: string[], directory: string): string {
  const [, includer, header] = missingHeader.exec(diagnostics) ?? [];
  if (header === undefined) return '';
  const given = searchFolders(args);
  const folders = [dirname(includer), ...given].map((folder) => resolve(directory, folder));
  const cause = explainWindowsPath(folders, header);
  if (cause) return `note: ${cause}\n`;
  const lost = given.find((folder) => isDrivePath(folder) || explainWindowsPath([directory], folder));
  return lost ? `note: There is no include folder '${lost}'. ${explainWindowsPath([directory], lost)}\n` : '';
}

/** Replaces the stack trace of a clang that has crashed. */
export function explainCrash(diagnostics: string, path: string): string {
  const start = diagnostics.search(/^PLEASE submit a bug report/m);
  if (start < 0) return diagnostics;
  const place = /^\d+\.\t(.*:\d+:\d+): /m.exec(diagnostics.slice(start))?.[1] ?? path;
  const remedy = diagnostics.includes('isNonConstantStorage')
    ? 'It does so at a static constant of a template whose type nothing has used yet. Put \'static_assert(sizeof(TYPE), "");\' before the template.'
    : 'Write this part in another way.';
  return `${diagnostics.slice(0, start)}${place}: error: clang crashed here. ${remedy}\n`;
}

async function runMended(path: string, args: string[], place: Place): Promise<SourceOutcome> {
  const { directory } = place;
  const all = [
    '-Xclang',
    '-H',
    '-Xclang',
    '-sys-header-deps',
    '-fno-crash-diagnostics',
    ...args,
    /^[-@]/.test(path) ? `./${path}` : path,
  ];
  const files = new Set<string>();
  const copies = new Map<string, Buffer>();
  const examine = (name: string): void => {
    const file = resolve(directory, name);
    const bytes = files.has(file) || isSystemFile(file) ? undefined : mended(file);
    files.add(file);
    if (bytes) copies.set(file, bytes);
  };
  examine(path);
  for (;;) {
    const known = copies.size;
    const result = await runWithCopies(all, copies, place);
    for (const [, name] of result.stderr.matchAll(listedHeader)) examine(name.replace(/\\(.)/g, '$1'));
    for (const [, name] of result.stderr.matchAll(refusedHeader)) examine(name);
    if (copies.size > known) continue;
    const stderr = explainCrash(result.stderr.replace(listedHeader, ''), path);
    return { ...result, stderr: stderr + explainMissingHeader(stderr, args, directory), read: [...files] };
  }
}

function withFiles(outcome: SourceOutcome): SourceRun {
  return { ...outcome, files: outcome.read.filter((file) => !isSystemFile(file)) };
}

/** What `runOnSource` would give, if that takes no run. */
export function recallRun(path: string, args: string[], { directory }: Place): SourceRun | undefined {
  const known = recallSource({ path, args, directory });
  return known && withFiles(known);
}

/** `args` are all of clang's but the source's path, and must send what it makes to standard output. */
export async function runOnSource(path: string, args: string[], place: Place): Promise<SourceRun> {
  const known = place.isFresh ? undefined : recallRun(path, args, place);
  if (known) return known;
  const started = Date.now();
  const outcome = await runMended(path, args, place);
  // Whatever waits for the outcome goes first.
  setImmediate(() => keepSource({ path, args, directory: place.directory }, outcome, started));
  return withFiles(outcome);
}
