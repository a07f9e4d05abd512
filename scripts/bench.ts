// `npm run bench [-- --runs N] [PART ...]`. docs/performance.md gives the method.

import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchHeaders, benchSimulation } from './bench/simulation.js';
import { benchClasses, benchExamples, benchScaling } from './bench/synthesis.js';
import { benchViewer } from './bench/viewer.js';

const parts = new Map<string, (scratch: string, runs: number) => void | Promise<void>>([
  ['examples', benchExamples],
  ['classes', benchClasses],
  ['scaling', benchScaling],
  ['simulation', benchSimulation],
  ['headers', benchHeaders],
  ['viewer', benchViewer],
]);

const scratch = mkdtempSync(join(tmpdir(), 'hlsh-bench-'));
try {
  const options = { runs: { type: 'string', default: '7' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a positive integer.');
  const unknown = positionals.find((name) => !parts.has(name));
  if (unknown) throw new Error(`There is no part '${unknown}', only ${[...parts.keys()].join(', ')}.`);
  console.log(
    `Medians of up to ${runs} runs, in ms. Node ${process.version}; ${cpus().length} x ${cpus()[0]?.model}.`,
  );
  for (const name of positionals.length > 0 ? positionals : parts.keys()) {
    console.log();
    await parts.get(name)?.(scratch, runs);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
