// Times simulation: a long co-simulation beside a bare Verilator loop on the same RTL, a short one beside C
// simulation, and the compilation of 200 ap_fixed expressions beside that of <iostream> alone.

import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compilerFlags } from '../../src/host/compiler-flags.js';
import { requireProgram } from '../../src/host/programs.js';
import { generateCases } from '../../test/headers/expressions/generate.js';
import { designSource } from '../../test/headers/expressions/program.js';
import {
  type Command,
  execute,
  launcher,
  median,
  medians,
  placeDesign,
  printRow,
  writeScript,
} from './measure.js';

const CYCLES = 10_000_000;

export function benchSimulation(scratch: string, runs: number): void {
  const directory = join(scratch, 'long_run');
  placeDesign(directory, 'long_run.c', 'bare_loop.cpp');
  const step = (name: string, command: string, cache = 'off'): Command => {
    writeScript(join(directory, `${name}.tcl`), 'long_run.c', 'xc7z020clg400-1', [command]);
    return { words: [launcher, '-f', `${name}.tcl`], environment: { HLSH_CACHE: cache } };
  };
  execute(step('csynth', 'csynth_design'), directory);
  const short = [step('csim', 'csim_design -clean'), step('cosim', 'cosim_design')];
  execute(short[1], directory);
  const [csim, cosim] = medians(short, directory, runs);
  printRow('a small design, in ms', ['csim', 'cosim', 'ratio']);
  printRow('', [csim.toFixed(0), cosim.toFixed(0), `${(cosim / csim).toFixed(2)}x`]);

  const rtl = join(directory, 'project', 'solution', 'syn', 'verilog');
  const files = readdirSync(rtl).map((name) => join(rtl, name));
  const flags = [
    '--cc',
    '--exe',
    '--build',
    '-O3',
    '-Wno-fatal',
    '--top-module',
    'top',
    '-MAKEFLAGS',
    'OPT_FAST=-O2',
  ];
  execute({ words: [requireProgram('verilator'), ...flags, 'bare_loop.cpp', ...files] }, directory);
  const bare = (): number =>
    Number(execute({ words: ['obj_dir/Vtop', String(CYCLES)] }, directory).split(' ')[1]);
  // The run of one cycle holds all that is not simulation.
  const long = [1, CYCLES].map((steps) =>
    step(`run${steps}`, `cosim_design -O -tool verilator -argv ${steps}`, ''),
  );
  execute(long[0], directory);
  const bareTimes: number[] = [];
  long[1].prepare = (): void => void bareTimes.push(bare());
  const [fixed, whole] = medians(long, directory, runs);
  const rates = [median(bareTimes), (whole - fixed) / 1000].map((time) => CYCLES / time / 1e6);
  printRow('million cycles a second', ['bare', 'cosim', 'ratio']);
  printRow('', [...rates.map((rate) => rate.toFixed(1)), `${(rates[1] / rates[0]).toFixed(2)}x`]);
}

export function benchHeaders(scratch: string, runs: number): void {
  const directory = join(scratch, 'headers');
  mkdirSync(directory);
  const cases = generateCases({ seed: 1, count: 2500, vectors: 0, maximumWidth: 64, typePool: 12 });
  const sources = {
    'empty.cpp': '#include <iostream>\n',
    'fixed.cpp': designSource(cases.filter(({ family }) => family === 'fixed').slice(0, 200)),
  };
  const commands = Object.entries(sources).map(([name, text]) => {
    writeFileSync(join(directory, name), text);
    return { words: [requireProgram('clangxx'), ...compilerFlags('c++', []), '-O0', '-g', '-c', name] };
  });
  const [empty, fixed] = medians(commands, directory, Math.min(runs, 3));
  printRow('headers, in ms', ['iostream', 'ap_fixed', 'ratio']);
  printRow('200 expressions', [empty.toFixed(0), fixed.toFixed(0), `${(fixed / empty).toFixed(2)}x`]);
}
