// The user's cache of compiled designs. An entry is named by a hash of all that went into it, and appears by
// rename, so processes can share the folder. A cache that cannot be read or written only costs time.

import { createHash } from 'node:crypto';
import { accessSync, constants, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { hostMessages } from '../messages/catalogue/host.js';
import { HlsError } from '../messages/message.js';

const DEFAULT_MEGABYTES = 1024;
/** Each has a sixteenth of the room and is trimmed by itself, so that no run looks at the whole cache. */
const SHELVES = 16;
const MOST_ENTRIES_A_SHELF = 128;
const LENGTH_DIGITS = 12;

function home(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'hlsh');
}

/** The user's cache for hlsh, or a fresh temporary folder where that cannot be written. */
export function cacheFolder(): string {
  try {
    mkdirSync(home(), { recursive: true });
    accessSync(home(), constants.W_OK);
    return home();
  } catch {
    return mkdtempSync(join(tmpdir(), 'hlsh-'));
  }
}

export function digest(parts: (string | Buffer)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 32);
}

/** Changes when a file is replaced. */
export function fileStamp(path: string): string {
  const { size, mtimeMs, ctimeMs } = statSync(path, { throwIfNoEntry: false }) ?? {};
  return `${path} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** In bytes. `HLSH_CACHE` is `off`, or a number of megabytes. */
function capacity(): number {
  const given = process.env.HLSH_CACHE?.toLowerCase() || DEFAULT_MEGABYTES;
  const megabytes = given === 'off' ? 0 : Number(given);
  if (megabytes >= 0) return megabytes * 2 ** 20;
  throw new HlsError(hostMessages.badCacheSize({ value: String(given) }));
}

export function isCacheOn(): boolean {
  return capacity() > 0;
}

function pathOf(key: string): string {
  return join(home(), 'designs', key[0], key);
}

/** The parts that were kept under a key, unless the entry is missing or cut short. */
export function recall(key: string): Buffer[] | undefined {
  if (!isCacheOn()) return undefined;
  try {
    const bytes = readFileSync(pathOf(key));
    utimesSync(pathOf(key), new Date(), new Date());
    const parts: Buffer[] = [];
    for (let at = 0; at < bytes.length;) {
      const length = bytes.toString('latin1', at, (at += LENGTH_DIGITS));
      if (length === 'end'.padEnd(LENGTH_DIGITS)) return parts;
      if (!/^\d+$/.test(length)) break;
      parts.push(bytes.subarray(at, (at += Number(length))));
    }
  } catch {
    // It is made again.
  }
  return undefined;
}

/** Drops the entries that were used longest ago. */
function trim(shelf: string, room: number): void {
  const entries = readdirSync(shelf).flatMap((name) => {
    const found = statSync(join(shelf, name), { throwIfNoEntry: false });
    return found ? { path: join(shelf, name), size: found.size, used: found.mtimeMs } : [];
  });
  for (const [at, { path, size }] of entries.sort((a, b) => b.used - a.used).entries())
    if ((room -= size) < 0 || at >= MOST_ENTRIES_A_SHELF) rmSync(path, { force: true });
}

export function keep(key: string, parts: Buffer[]): void {
  const room = capacity() / SHELVES;
  if (parts.reduce((size, { length }) => size + length, 0) >= room) return;
  const path = pathOf(key);
  const unfinished = `${path}.${process.pid}.${Math.random().toString(36).slice(2)}`;
  const framed = parts.flatMap((part) => [
    Buffer.from(String(part.length).padStart(LENGTH_DIGITS, '0')),
    part,
  ]);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(unfinished, Buffer.concat([...framed, Buffer.from('end'.padEnd(LENGTH_DIGITS))]));
    renameSync(unfinished, path);
    trim(dirname(path), room);
  } catch {
    // What was written of it goes when its shelf is next trimmed.
  }
}

/** What `make` gives, which must follow from `ingredients` alone. */
export async function remembered(
  ingredients: (string | Buffer)[],
  make: () => Promise<Buffer>,
  isFresh = false,
): Promise<Buffer> {
  if (!isCacheOn()) return make();
  const key = digest(ingredients);
  const known = isFresh ? undefined : recall(key)?.[0];
  if (known) return known;
  const made = await make();
  keep(key, [made]);
  return made;
}
