// Measures the maths library and writes the tables of docs/math.md: each function's worst error against
// the host's long double, and what the operators cost. `--count` is the number of samples for each.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { findDevice } from '../src/device/parts.js';
import { installationRoot } from '../src/host/installation.js';
import { requireProgram } from '../src/host/programs.js';
import { estimateArea } from '../src/report/area.js';
import { synthesize } from '../src/synthesize.js';

const { count } = parseArgs({ options: { count: { type: 'string', default: '200000' } } }).values;
const scratch = mkdtempSync(join(tmpdir(), 'hlsh-maths-'));
const operations = [
  'x + y',
  'x * y',
  'x / y',
  'sqrt(x)',
  'fma(x, y, x)',
  'exp(x)',
  'log(x)',
  'pow(x, y)',
  'sin(x)',
  'atan2(y, x)',
  'tanh(x)',
];

function table(heads: string[], rows: string[][]): string {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Functions with the same errors share a row. */
function errors(source: string): string[][] {
  const program = join(scratch, 'measure');
  const flags = ['-std=c++14', '-O1', '-I', join(installationRoot, 'include'), '-o', program];
  execFileSync(requireProgram('clangxx'), [...flags, join(installationRoot, 'test', 'headers', source)]);
  const groups = new Map<string, Set<string>>();
  for (const line of execFileSync(program, [count], { encoding: 'utf8' }).trim().split('\n')) {
    const [name, ...worst] = line.split(' ');
    const key = worst.map((error) => (Math.ceil(Number(error) * 100) / 100).toFixed(2)).join(' ');
    groups.set(key, (groups.get(key) ?? new Set<string>()).add(`\`${name}\``));
  }
  return [...groups]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([key, names]) => [[...names].join(', '), ...key.split(' ')]);
}

async function cost(operation: string, type: string): Promise<string> {
  const body = `#pragma HLS pipeline\nreturn ${operation.replace(/^\w\w/, 'hls::$&')};`;
  writeFileSync(
    join(scratch, 'top.cpp'),
    `#include <hls_math.h>\n${type} top(${type} x, ${type} y) {\n${body}\n}\n`,
  );
  const device = findDevice('xc7z020clg400-1', () => undefined);
  const clock = { name: 'default', period: 10, uncertainty: 1.25 };
  const sources = [{ path: 'top.cpp', flags: [] }];
  const request = { top: 'top', directory: scratch, sources, directives: [], settings: {}, device, clock };
  const { functions, netlist } = await synthesize(request, () => undefined);
  const area = estimateArea(netlist, device).get('top')?.total;
  return `${functions.at(-1)?.latency.max}, ${area?.dsp}, ${area?.lut}`;
}

try {
  const types = ['half', 'float', 'double'];
  const costs: string[][] = [];
  for (const operation of operations) {
    const row = [`\`${operation}\``];
    for (const type of types) row.push(await cost(operation, type));
    costs.push(row);
  }
  const tables = {
    costs: table(['Operation', ...types], costs),
    floating: table(['Function', ...types], errors('math-accuracy.cpp')),
    fixed: table(
      ['Function', '`ap_fixed<16,6>`', '`ap_ufixed<18,0>`', '`ap_fixed<56,24>`'],
      errors('fixed-math.cpp'),
    ),
  };
  const filepath = join(installationRoot, 'docs', 'math.md');
  const page = Object.entries(tables).reduce(
    (text, [name, rows]) => text.replace(new RegExp(`(<!-- ${name} -->\\n)(\\n\\|.*)*`), `$1\n${rows}`),
    readFileSync(filepath, 'utf8'),
  );
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
} finally {
  rmSync(scratch, { recursive: true });
}
