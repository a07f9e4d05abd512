// Compiles the C++ that is the same for every design once, into the user's cache folder. An entry is named
// by all that went into it and appears by rename, so processes can share the folder.

import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, parse } from 'node:path';
import type { BenchRequest } from '../design/steps.js';
import { digest, fileStamp } from '../host/cache.js';
import { installationRoot } from '../host/installation.js';
import { requireProgram, run } from '../host/programs.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';

export const runtimeFolder: string = join(installationRoot, 'runtime', 'cosim');

const includeFolder = join(installationRoot, 'include');

/** A file of the runtime with each `@NAME@` filled in. */
export function fillTemplate(name: string, values: Record<string, string>): string {
  return readFileSync(join(runtimeFolder, name), 'utf8').replace(
    /@([A-Z_]+)@/g,
    (_, key: string) => values[key],
  );
}

/** Changes with the runtime's sources and with the compiler. */
export function runtimeStamp(): string {
  const names = readdirSync(runtimeFolder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(h|cpp)$/.test(name),
  );
  const paths = [
    ...names.sort().map((name) => join(runtimeFolder, name)),
    join(includeFolder, 'hlsh', 'stream_state.h'),
  ];
  return digest([fileStamp(requireProgram('clangxx')), ...paths.map((path) => readFileSync(path))]);
}

/** Without a cache folder that can be written, the solution keeps its own copies. */
function cacheFolder({ solution }: BenchRequest): string {
  try {
    const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'hlsh', 'cosim');
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    const folder = join(solution.folder, '.autopilot', 'db', 'cosim');
    mkdirSync(folder, { recursive: true });
    return folder;
  }
}

export interface RuntimePart {
  source: string;
  /** `-c` for an object; otherwise what makes a shared library. */
  flags: string[];
  extension: string;
  /** Stands for everything that the source includes. */
  stamp: string;
}

export async function compiledRuntime(part: RuntimePart, request: BenchRequest): Promise<string> {
  const { source, flags, extension, stamp } = part;
  const name = `${parse(source).name}-${digest([stamp, ...flags])}${extension}`;
  const path = join(cacheFolder(request), name);
  if (existsSync(path)) return path;
  const unfinished = `${path}.${randomUUID()}`;
  try {
    const args = [
      '-std=c++17',
      '-O2',
      '-fPIC',
      '-w',
      '-I',
      includeFolder,
      source,
      ...flags,
      '-o',
      unfinished,
    ];
    const result = await run(requireProgram('clangxx'), args, {
      signal: request.signal,
      onOutput: request.output,
    });
    if (result.status !== 0) throw new HlsError(cosimMessages.runtimeFailed({ path: source }));
    renameSync(unfinished, path);
  } finally {
    rmSync(unfinished, { force: true });
  }
  return path;
}

/** The object file of one of our own sources. */
export function runtimeObject(name: string, request: BenchRequest): Promise<string> {
  const part = { source: join(runtimeFolder, name), flags: ['-c'], extension: '.o', stamp: runtimeStamp() };
  return compiledRuntime(part, request);
}
