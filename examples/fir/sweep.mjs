// Synthesizes the FIR filter at three clock periods, and co-simulates each result.
// Run it with `node sweep.mjs`. Its projects go to the working directory.

import { fileURLToPath } from 'node:url';
import { cosimulate, synthesize } from 'hlsh';

const source = (name) => fileURLToPath(new URL(name, import.meta.url));

for (const period of [10, 5, 3]) {
  const design = {
    top: 'fir',
    sources: [source('fir.c')],
    testBench: [source('fir_test.c')],
    part: 'xc7z020clg400-1',
    period,
    directives: [{ kind: 'pipeline', location: 'fir/taps' }],
    folder: `fir_${period}ns`,
  };
  const { latency, resources } = await synthesize(design);
  const { latencies } = await cosimulate(design, { exact: true });
  process.stdout.write(`${period} ns: ${latency.max} cycles, ${latencies[0]} measured, ${resources.ff} FF\n`);
}
