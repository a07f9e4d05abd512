// The long runs of the checks in RTL: `floats` takes each operator through a million random operands,
// and `expressions` holds random ap_int and ap_fixed expressions to the big-integer model.

import { parseArgs } from 'node:util';
import { generateCases } from '../test/headers/expressions/generate.js';
import { checkExpressions, checkFloatOperators, type Verdict } from '../test/headers/hardware/cosimulate.js';

const EXPRESSIONS_IN_A_DESIGN = 50;

function show(name: string, { passed, output }: Verdict): void {
  console.log(`${name}: ${passed ? /^\d+ (operands|results), .*/m.exec(output)?.[0] : `FAILED\n${output}`}`);
  if (!passed) process.exitCode = 1;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: 'string' }, seed: { type: 'string', default: '100' } },
});
if (positionals[0] === 'floats') {
  for (const type of ['half', 'float', 'double'] as const)
    show(type, await checkFloatOperators(type, Number(values.count ?? 1_000_000)));
} else if (positionals[0] === 'expressions') {
  for (let batch = 0; batch * EXPRESSIONS_IN_A_DESIGN < Number(values.count ?? 2000); batch++) {
    const seed = Number(values.seed) + batch;
    show(
      `seed ${seed}`,
      await checkExpressions(generateCases({ seed, count: EXPRESSIONS_IN_A_DESIGN, vectors: 12 })),
    );
  }
} else {
  console.error('Usage: tsx scripts/check-types.ts floats|expressions [--count N] [--seed N]');
  process.exitCode = 2;
}
