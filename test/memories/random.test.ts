// Random mixtures of the memory directives must leave a design's results as they are in C.
// HLSH_SEEDS=100-300 runs other seeds than the few that are run by default.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assert, test } from 'vitest';
import { designsFolder } from '../designs/catalogue.js';
import { Workspace } from '../shell/workspace.js';
import { RandomDesign } from './random-design.js';

const [first, last] = (process.env.HLSH_SEEDS ?? '1-4').split('-').map(Number);

for (let seed = first; seed <= last; seed++) {
  test(`memory directives of seed ${seed}`, () => {
    const source = new RandomDesign(seed).source();
    const bench = readFileSync(join(designsFolder, 'bench.h'), 'utf8');
    const { status, stdout, stderr } = new Workspace({ 'top.c': source, 'bench.h': bench }).run(
      'open_project project',
      'set_top top',
      'add_files top.c',
      'add_files -tb top.c',
      'open_solution solution',
      'set_part xc7z020clg400-1',
      'create_clock -period 10',
      'csynth_design',
      `cosim_design -exact -rtl ${seed % 2 === 0 ? 'verilog' : 'vhdl'}`,
    );
    assert(status === 0, `${source}\n${stdout}${stderr}`);
  });
}
