// Loads the bundle with V8's code cache, which saves compiling it on every start. The cache is made
// by the first run that synthesizes, so that it holds the compiler's functions too.

import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Main from './main.js';

const bundlePath = join(__dirname, 'hlsh.cjs');
const cachePath = join(__dirname, 'hlsh.cache');
const stampLength = 64;

function readCache(stamp: string): Buffer | undefined {
  try {
    const cache = readFileSync(cachePath);
    return cache.toString('latin1', 0, stampLength) === stamp ? cache.subarray(stampLength) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(stamp: string, script: Script): void {
  const temporary = `${cachePath}.${process.pid}`;
  try {
    writeFileSync(temporary, stamp);
    writeFileSync(temporary, script.createCachedData(), { flag: 'a' });
    renameSync(temporary, cachePath);
  } catch {
    // A read-only installation only starts a little later.
    rmSync(temporary, { force: true });
  }
}

/** `launcher` is the name of the command in bin/. */
export async function launch(launcher: string): Promise<never> {
  const source = readFileSync(bundlePath, 'utf8');
  const stamp = source.slice(-stampLength);
  const cachedData = readCache(stamp);
  const script = new Script(`(function (module, require, __filename, __dirname) {${source}\n})`, {
    filename: bundlePath,
    cachedData,
  });
  const bundle = { exports: {} as typeof Main };
  (script.runInThisContext() as (...scope: unknown[]) => void)(bundle, require, bundlePath, __dirname);

  const { status, synthesized } = await bundle.exports.main(launcher, process.argv.slice(2));
  if (synthesized && (!cachedData || script.cachedDataRejected)) writeCache(stamp, script);
  process.exit(status);
}
