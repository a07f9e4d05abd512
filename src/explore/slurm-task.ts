// The entry point of one task of a Slurm job array. It runs in the array's folder, takes its share of the points
// from there, and leaves a file for each as it finishes.

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeWhole } from '../project/disk.js';
import { LocalLauncher } from './local-launcher.js';
import { type ArrayOrder, ORDER_FILE, outcomeFile } from './slurm-order.js';

async function runTask(task: number): Promise<void> {
  const { subject, timeLimit, shares } = JSON.parse(readFileSync(ORDER_FILE, 'utf8')) as ArrayOrder;
  const launcher = new LocalLauncher({ subject, timeLimit, jobs: 1 });
  try {
    await launcher.run(
      shares[task].map(({ plan }) => plan),
      (at, outcome) =>
        writeWhole(resolve(outcomeFile(task, shares[task][at].index)), JSON.stringify(outcome)),
    );
  } finally {
    await launcher.close();
  }
}

runTask(Number(process.env.SLURM_ARRAY_TASK_ID)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
