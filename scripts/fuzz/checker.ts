// Starts a worker and hands it cases. The worker is a bundle of the sources as they were when the run began.

import { type ChildProcess, fork } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { installationRoot } from '../../src/host/installation.js';
import type { Case } from './case.js';
import type { Job } from './check.js';
import type { PlantedFault } from './planted-faults.js';
import type { Verdict } from './verdict.js';

/** The worker stops its own programs at this limit. It cannot stop itself, so it is killed a little later. */
const MOST_SECONDS = 600;
const MOST_MEGABYTES = 2048;

function planting({ name, file, right, wrong }: PlantedFault): Plugin {
  const path = join(installationRoot, file);
  const text = readFileSync(path, 'utf8');
  if (!text.includes(right))
    throw new Error(`The fault '${name}' no longer fits ${file}. Mend it in scripts/fuzz/planted-faults.ts.`);
  const contents = text.replace(right, () => wrong);
  return {
    name,
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.ts$/ }, (loaded) =>
        loaded.path === path ? { contents, loader: 'ts' } : undefined,
      ),
  };
}

export class Checker {
  private worker?: ChildProcess;

  /** `directory` holds what the last case left. */
  private constructor(readonly directory: string) {}

  static async start(
    fault?: PlantedFault,
    directory: string = mkdtempSync(join(tmpdir(), 'hlsh-fuzz-')),
  ): Promise<Checker> {
    mkdirSync(directory, { recursive: true });
    rmSync(join(directory, 'types.pch'), { force: true });
    const entry = join(installationRoot, 'scripts', 'fuzz', 'worker.ts');
    await build({
      entryPoints: [entry],
      outfile: join(directory, 'worker.cjs'),
      plugins: fault ? [planting(fault)] : [],
      bundle: true,
      platform: 'node',
      define: { 'import.meta.url': JSON.stringify(pathToFileURL(entry).href) },
    });
    return new Checker(directory);
  }

  check(subject: Case, lastStage?: string): Promise<Verdict> {
    const { directory } = this;
    const execArgv = [`--max-old-space-size=${MOST_MEGABYTES}`];
    const worker = (this.worker ??= fork(join(directory, 'worker.cjs'), { execArgv }));
    return new Promise((resolve) => {
      const finish = (verdict: Verdict): void => {
        clearTimeout(timer);
        worker.removeAllListeners('message').removeAllListeners('exit');
        resolve(verdict);
      };
      const abandon = (outcome: 'hung' | 'crashed', detail: string): void => {
        finish({ outcome, stage: 'report', kind: 'no verdict', detail });
        this.stop();
      };
      const timer = setTimeout(
        () => abandon('hung', `No verdict in ${MOST_SECONDS} s.`),
        (MOST_SECONDS + 10) * 1000,
      );
      worker.on('message', finish);
      worker.on('exit', (status, signal) => abandon('crashed', `The worker ended with ${signal ?? status}.`));
      worker.send({ subject, directory, lastStage, seconds: MOST_SECONDS } satisfies Job);
    });
  }

  stop(): void {
    this.worker?.kill('SIGKILL');
    this.worker = undefined;
  }

  dispose(): void {
    this.stop();
    rmSync(this.directory, { recursive: true, force: true, maxRetries: 3 });
  }
}
