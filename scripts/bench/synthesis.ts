// Times a whole process that opens a design, synthesizes it and exits. The yardstick is the least that any
// such tool could do: starting Node, and compiling the same source with clang.

import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { languageOf } from '../../src/host/compiler-flags.js';
import { installationRoot } from '../../src/host/installation.js';
import { requireProgram } from '../../src/host/programs.js';
import {
  execute,
  geometricMean,
  launcher,
  median,
  medians,
  placeDesign,
  printRow,
  writeScript,
} from './measure.js';

interface Times {
  milliseconds: Record<string, number>;
  kilobytes: number;
}

const stageGroups: Record<string, RegExp> = {
  clang: /^(start|compiling)/,
  passes: /^(translating|pass )/,
  schedule: /^scheduling/,
  netlist: /^(building|measuring)/,
  write: /^writing/,
  viewer: /^viewer/,
};

/** Prints a row, and gives its cold ratio, time and memory. */
function measure(name: string, directory: string, sources: string[], runs: number): number[] {
  const cache = join(directory, '..', 'cache');
  const timesFile = join(directory, 'times.json');
  const records: Times[] = [];
  const words = [launcher, '-f', 'bench.tcl'];
  const cold = {
    words,
    environment: { XDG_CACHE_HOME: cache, HLSH_TIMES: timesFile },
    prepare: (): void => rmSync(join(cache, 'hlsh', 'designs'), { recursive: true, force: true }),
  };
  const warm = {
    words,
    environment: { XDG_CACHE_HOME: cache },
    prepare: (): unknown => records.push(JSON.parse(readFileSync(timesFile, 'utf8')) as Times),
  };
  // This compiles the floating-point operators, which are no part of any one design.
  if (runs > 1 && !existsSync(timesFile)) execute(cold, directory);
  const headers = join(installationRoot, 'include');
  const baseline = [
    [process.execPath, '-e', '0'],
    [requireProgram('clang'), '-O2', '-w', '-c', '-I', headers, ...sources],
  ];
  const [node, clang, ...times] = medians(
    [...baseline.map((each) => ({ words: each })), cold, warm],
    directory,
    runs,
  );
  const spent = (group: RegExp, { milliseconds }: Times): number =>
    Object.entries(milliseconds).reduce((sum, [stage, time]) => sum + (group.test(stage) ? time : 0), 0);
  const stages = Object.values(stageGroups).map((group) => median(records.map((each) => spent(group, each))));
  const megabytes = median(records.map(({ kilobytes }) => kilobytes / 1024));
  const ratios = times.map((time) => time / (node + clang));
  const figures = [node + clang, times[0], ...stages, megabytes].map((figure) => figure.toFixed(0));
  const viewing = median(records.map((each) => spent(stageGroups.viewer, each) / spent(/^(?!viewer)/, each)));
  printRow(name, [
    ...figures,
    `${(100 * viewing).toFixed(1)}%`,
    ...ratios.map((ratio) => `${ratio.toFixed(2)}x`),
  ]);
  return [ratios[0], times[0], megabytes];
}

function printHeading(name: string): void {
  printRow(name, ['baseline', 'hlsh', ...Object.keys(stageGroups), 'MB', 'viewer', 'cold', 'warm']);
}

function printMean(ratios: number[]): void {
  printRow('geometric mean', [...Array<string>(10).fill(''), `${geometricMean(ratios).toFixed(2)}x`]);
}

export function benchExamples(scratch: string, runs: number): void {
  printHeading('example');
  const examples = join(installationRoot, 'examples');
  const names = readdirSync(examples).filter((name) => existsSync(join(examples, name, 'run_hls.tcl')));
  const ratios = names.map((name) => {
    const directory = join(scratch, name);
    cpSync(join(examples, name), directory, { recursive: true });
    const script = readFileSync(join(directory, 'run_hls.tcl'), 'utf8');
    writeFileSync(join(directory, 'bench.tcl'), script.replace(/^(csim|cosim|export)_design.*$/gm, ''));
    const sources = readdirSync(directory).filter((file) => file.startsWith(`${name}.`) && languageOf(file));
    return measure(name, directory, sources, runs)[0];
  });
  printMean(ratios);
}

export function benchClasses(scratch: string, runs: number): void {
  printHeading('class');
  const ratios = ['small.c', 'fixed.cpp', 'float.cpp', 'dataflow.cpp', 'hash.c'].map((file) => {
    const directory = join(scratch, file);
    placeDesign(directory, file);
    writeScript(join(directory, 'bench.tcl'), file, 'xc7z020clg400-1', ['csynth_design']);
    return measure(file, directory, [file], runs)[0];
  });
  printMean([...ratios, measureLayer(scratch, 40, 25, runs)[0]]);
}

function measureLayer(scratch: string, inputs: number, outputs: number, runs: number): number[] {
  const directory = join(scratch, `dense-${inputs}`);
  placeDesign(directory, 'dense.cpp');
  let state = 1;
  const weight = (): number => ((state = (state * 48271) % 0x7fffffff) % 1023) - 511;
  const rows = Array.from({ length: outputs }, () => `{${Array.from({ length: inputs }, weight).join()}}`);
  const sizes = `const int INPUTS = ${inputs}, OUTPUTS = ${outputs};`;
  writeFileSync(
    join(directory, 'weights.h'),
    `${sizes}\nconst short weights[OUTPUTS][INPUTS] = {${rows.join(',\n')}};\n`,
  );
  writeScript(join(directory, 'bench.tcl'), 'dense.cpp', 'xcvu13p-flga2577-2-e', ['csynth_design']);
  return measure(`dense, ${(inputs * outputs).toLocaleString('en')}`, directory, ['dense.cpp'], runs);
}

export function benchScaling(scratch: string, runs: number): void {
  printHeading('multiplications');
  const sizes = [
    [40, 25, runs],
    [100, 100, Math.min(runs, 3)],
    [400, 250, Math.ceil(runs / 9)],
  ];
  const rows = sizes.map(([inputs, outputs, times]) => measureLayer(scratch, inputs, outputs, times));
  for (const at of [1, 2]) {
    const [time, memory] = [1, 2].map((column) => (rows[at][column] / rows[at - 1][column]).toFixed(1));
    console.log(`Step ${at} of ten times the operations: ${time}x the time, ${memory}x the memory.`);
  }
}
