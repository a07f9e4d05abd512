// Kills runs at random moments, and checks the project that each leaves: check-kills.ts [COUNT] [SEED]

import { killRuns } from '../test/robustness/kill-runs.js';

const [count = 200, seed = 1] = process.argv.slice(2).map(Number);
const hits = new Map<string, number>();
const faults = await killRuns(count, seed, (command) => hits.set(command, (hits.get(command) ?? 0) + 1));
for (const [command, kills] of hits) console.log(`${String(kills).padStart(4)}  ${command}`);
for (const fault of faults) console.log(fault);
console.log(
  `${count - faults.length} of ${count} kills left a project that opens with its last complete state.`,
);
process.exitCode = Number(faults.length > 0);
