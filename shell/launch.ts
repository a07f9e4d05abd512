// Loads the bundle with V8's code cache, which saves compiling it on every start. A cache holds only
// the functions that have run, so it is made by the first run, and again by the first to synthesize.

import { subscribe } from 'node:diagnostics_channel';
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type * as Main from './main.js';
import { startTcl } from './tcl/process.js';

interface CodeCache {
  data: Buffer;
  hasCompiler: boolean;
}

const bundlePath = join(__dirname, 'hlsh.cjs');
const cachePath = join(__dirname, 'hlsh.cache');
/** The cache starts with the bundle's stamp, then these eight bytes say how much it holds. */
const kinds = { shell: 'shell   ', compiler: 'compiler' };
const stampLength = 64;
const headerLength = stampLength + kinds.shell.length;

function readCache(stamp: string): CodeCache | undefined {
  try {
    const bytes = readFileSync(cachePath);
    const header = bytes.toString('latin1', 0, headerLength);
    if (!header.startsWith(stamp)) return undefined;
    return { data: bytes.subarray(headerLength), hasCompiler: header.endsWith(kinds.compiler) };
  } catch {
    return undefined;
  }
}

function writeCache(header: string, script: Script): void {
  const temporary = `${cachePath}.${process.pid}`;
  try {
    writeFileSync(temporary, header);
    writeFileSync(temporary, script.createCachedData(), { flag: 'a' });
    renameSync(temporary, cachePath);
  } catch {
    // A read-only installation only starts a little later.
    if (existsSync(temporary)) rmSync(temporary);
  }
}

const budgets = { patient: '--interrupt-budget=3000000', usual: '--interrupt-budget=135168' };

/**
 * V8 optimises a function soon after it gets warm. A compiler has thousands that are warm for only a moment,
 * and optimising those took half of all the processor time of a design of ordinary size. A long synthesis
 * repays it, and gets V8's usual budget back.
 */
function makeOptimizerPatient(): void {
  // The cached code of Node's own modules is valid only under the usual flags.
  for (const name of ['node:crypto', 'node:os', 'node:tty']) createRequire(__filename)(name);
  setFlagsFromString(budgets.patient);
  subscribe('hlsh:long-synthesis', () => setFlagsFromString(budgets.usual));
}

/** `launcher` is the name of the command in bin/. */
export async function launch(launcher: string): Promise<never> {
  const tclProcess = startTcl();
  makeOptimizerPatient();
  const source = readFileSync(bundlePath, 'latin1');
  const stamp = source.slice(-stampLength);
  const cache = readCache(stamp);
  const script = new Script(`(function (module, require, __filename, __dirname) {${source}\n})`, {
    filename: bundlePath,
    cachedData: cache?.data,
  });
  const bundle = { exports: {} as typeof Main };
  (script.runInThisContext() as (...scope: unknown[]) => void)(bundle, require, bundlePath, __dirname);

  const { status, synthesized } = await bundle.exports.main(launcher, process.argv.slice(2), tclProcess);
  if (!cache || script.cachedDataRejected || (synthesized && !cache.hasCompiler)) {
    // A cache is valid only under the flags that it was made with.
    setFlagsFromString(budgets.patient);
    writeCache(stamp + (synthesized ? kinds.compiler : kinds.shell), script);
  }
  process.exit(status);
}
