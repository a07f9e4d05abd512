// The checks of the types that run in RTL. Tests make small runs of them, and scripts/check-types.ts long ones.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { quoteWord } from '../../../src/directives/tcl-words.js';
import { installationRoot } from '../../../src/host/installation.js';
import { run } from '../../../src/host/programs.js';
import type { Case } from '../expressions/generate.js';
import { benchSource, describeMismatches, designSource, topFunction } from '../expressions/program.js';

export const hostTypes = { half: '_Float16', float: 'float', double: 'double' };

export interface Verdict {
  passed: boolean;
  /** What the bench printed when it was given the RTL's outputs, or else the whole log. */
  output: string;
}

/** `files` are written beside the script, which ends with `commands`. */
export async function cosimulate(
  top: string,
  files: Record<string, string>,
  commands: string[][],
): Promise<Verdict> {
  const directory = mkdtempSync(join(tmpdir(), 'hlsh-types-'));
  const start = [
    ['open_project', 'project'],
    ['set_top', top],
    ['open_solution', 'solution'],
    ['set_part', 'xc7z020clg400-1'],
    ['create_clock', '-period', '10'],
  ];
  const script = [...start, ...commands].map((words) => `${words.map(quoteWord).join(' ')}\n`).join('');
  try {
    for (const [name, text] of Object.entries({ ...files, 'run.tcl': script }))
      writeFileSync(join(directory, name), text);
    const launcher = join(installationRoot, 'bin', 'vivado_hls');
    const { status, stdout, stderr } = await run(launcher, ['-nosplash', '-f', 'run.tcl'], { directory });
    const log = stdout.toString() + stderr;
    return { passed: status === 0, output: log.split('Starting C post checking').at(-1) ?? log };
  } finally {
    rmSync(directory, { recursive: true });
  }
}

export async function checkExpressions(cases: Case[]): Promise<Verdict> {
  const files = { 'design.cpp': designSource(cases), 'bench.cpp': benchSource(cases) };
  const { passed, output } = await cosimulate(topFunction, files, [
    ['add_files', 'design.cpp'],
    ['add_files', '-tb', 'bench.cpp'],
    ['csynth_design'],
    ['cosim_design'],
  ]);
  return { passed, output: [output, ...describeMismatches(cases, output)].join('\n') };
}

/** Not `-exact`, since any NaN is as good as another; the bench compares every bit of every other result. */
export function checkFloatOperators(type: keyof typeof hostTypes, count: number): Promise<Verdict> {
  const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
  const flags = ['-cflags', `-O1 -DREAL=${type} -DHOST=${hostTypes[type]}`];
  return cosimulate('operators', {}, [
    ['add_files', beside('float-design.cpp'), ...flags],
    ['add_files', '-tb', beside('float-bench.cpp'), ...flags],
    ['csynth_design'],
    ['cosim_design', '-tool', 'verilator', '-argv', String(count)],
  ]);
}
