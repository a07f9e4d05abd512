// Random expressions as a design and its test bench. The design is synthesizable, with the top function
// `expressions`; the bench calls it once for each vector and fails on any result that is not the model's.

import { readFileSync } from 'node:fs';
import { wordWidth, type Case } from './generate.js';

export const topFunction = 'expressions';

function fragment(name: string): string {
  return readFileSync(new URL(name, import.meta.url), 'utf8');
}

function declarations(cases: Case[]): string {
  return [
    '#include <ap_fixed.h>',
    `typedef ap_uint<${wordWidth}> word;`,
    `const int case_count = ${cases.length};`,
    `void ${topFunction}(const word in[3 * case_count], word out[case_count]);`,
  ].join('\n');
}

export function designSource(cases: Case[]): string {
  const functions = cases.map(({ statements }, index) =>
    [`static void case${index}(word x, word y, word z, word &out) {`, ...statements, '}'].join('\n  '),
  );
  const calls = cases.map(
    (_, index) =>
      `  case${index}(in[${3 * index}], in[${3 * index + 1}], in[${3 * index + 2}], out[${index}]);`,
  );
  const top = [`void ${topFunction}(const word in[3 * case_count], word out[case_count]) {`, ...calls, '}\n'];
  return [declarations(cases), fragment('design-prelude.h'), ...functions, ...top].join('\n');
}

/** The bench prints `mismatch CASE VECTOR BITS` for each wrong result. */
export function benchSource(cases: Case[]): string {
  const rows = cases[0].vectors.flatMap((_, vector) =>
    cases.map(({ vectors }) => {
      const { inputs, expected } = vectors[vector];
      return `  {${[...inputs, expected].map((word) => `"${word.toString(16)}"`).join(', ')}},`;
    }),
  );
  return [
    declarations(cases),
    'static const char *const rows[][4] = {',
    ...rows,
    '};',
    fragment('bench-main.h'),
  ].join('\n');
}

/** The bench's mismatches, each with the statements and operands that gave it. */
export function describeMismatches(cases: Case[], benchOutput: string): string[] {
  return [...benchOutput.matchAll(/^mismatch (\d+) (\d+) (\w+)$/gm)].map(([, index, vector, actual]) => {
    const { family, statements, vectors } = cases[Number(index)];
    const { inputs, expected } = vectors[Number(vector)];
    const operands = inputs.map((word) => word.toString(16)).join(', ');
    const result = BigInt(`0x${actual}`).toString(16);
    return `${family}: ${statements.join(' ')} with ${operands} gave ${result}, not ${expected.toString(16)}`;
  });
}
