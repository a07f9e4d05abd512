// Times the refusal of a design past each default limit, under a 2 GB cap on memory.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installationRoot } from '../src/host/installation.js';
import { memoryCap, oversized, scriptOf } from '../test/robustness/oversized.js';

const MOST_SECONDS = 10;

const cwd = mkdtempSync(join(tmpdir(), 'hlsh-limits-'));
const [program, ...words] = [...memoryCap, join(installationRoot, 'bin', 'hlsh'), '-f', 'run.tcl'];
for (const design of oversized) {
  writeFileSync(join(cwd, 'top.cpp'), design.source);
  writeFileSync(join(cwd, 'run.tcl'), scriptOf(design).join('\n'));
  const start = performance.now();
  const { status, stdout } = spawnSync(program, words, { cwd, encoding: 'utf8', timeout: 60_000 });
  const seconds = (performance.now() - start) / 1000;
  const isRefused = status === 1 && design.named.every((text) => stdout.includes(text));
  const verdict = !isRefused ? 'NOT REFUSED' : seconds > MOST_SECONDS ? 'TOO SLOW' : design.named[1];
  console.log(`${seconds.toFixed(1).padStart(5)} s  ${design.name}: ${verdict}`);
  if (!isRefused || seconds > MOST_SECONDS) process.exitCode = 1;
}
rmSync(cwd, { recursive: true });
