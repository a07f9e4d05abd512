// Times a whole `vivado_hls` process that opens an example, synthesizes it and exits. The yardstick is
// the least that any such tool could do: starting Node, and compiling the same source with clang.
// Then times the compilation of 200 ap_fixed expressions for C simulation, beside that of <iostream> alone.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { compilerFlags, languageOf } from '../src/host/compiler-flags.js';
import { installationRoot } from '../src/host/installation.js';
import { requireProgram } from '../src/host/programs.js';
import { generateCases } from '../test/headers/expressions/generate.js';
import { designSource } from '../test/headers/expressions/program.js';

function milliseconds([program, ...words]: string[], directory: string): number {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: directory, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed in ${directory}:\n${stdout}${stderr}`);
  return performance.now() - start;
}

function median(values: number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The commands take turns, so that other load falls on all alike. The first round warms the caches. */
function medians(commands: string[][], directory: string, runs: number): number[] {
  const rounds = Array.from({ length: runs + 1 }, () =>
    commands.map((each) => milliseconds(each, directory)),
  );
  return commands.map((_, index) => median(rounds.slice(1).map((round) => round[index])));
}

/** The median times of Node, clang and hlsh. */
function measure(name: string, directory: string, runs: number): number[] {
  cpSync(join(installationRoot, 'examples', name), directory, { recursive: true });
  const script = readFileSync(join(directory, 'run_hls.tcl'), 'utf8');
  writeFileSync(join(directory, 'bench.tcl'), script.replace(/^(csim|cosim|export)_design.*$/gm, ''));
  const sources = readdirSync(directory).filter((file) => file.startsWith(`${name}.`) && languageOf(file));
  const commands = [
    [process.execPath, '-e', '0'],
    [requireProgram('clang'), '-O2', '-c', '-I', join(installationRoot, 'include'), ...sources],
    [join(installationRoot, 'bin', 'vivado_hls'), '-f', 'bench.tcl'],
  ];
  return medians(commands, directory, runs);
}

/** The median times of clang on <iostream>, which every user of the types includes, and on the expressions. */
function measureHeaders(directory: string, runs: number): number[] {
  const cases = generateCases({ seed: 1, count: 2500, vectors: 0, maximumWidth: 64, typePool: 12 });
  const sources = {
    'empty.cpp': '#include <iostream>\n',
    'fixed.cpp': designSource(cases.filter(({ family }) => family === 'fixed').slice(0, 200)),
  };
  const commands = Object.entries(sources).map(([name, text]) => {
    writeFileSync(join(directory, name), text);
    return [requireProgram('clangxx'), ...compilerFlags('c++', []), '-O0', '-g', '-c', name];
  });
  return medians(commands, directory, runs);
}

function printRow(name: string, cells: string[]): void {
  console.log(name.padEnd(18) + cells.map((cell) => cell.padStart(12)).join(''));
}

const runs = Number(parseArgs({ options: { runs: { type: 'string', default: '9' } } }).values.runs);
const scratch = mkdtempSync(join(tmpdir(), 'hlsh-bench-'));
try {
  if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a positive integer.');
  console.log(
    `Medians of ${runs} runs, in ms. Node ${process.version}; ${cpus().length} x ${cpus()[0]?.model}.\n`,
  );
  printRow('example', ['node -e 0', 'clang -O2', 'hlsh', 'ratio']);
  const ratios = readdirSync(join(installationRoot, 'examples')).map((name) => {
    const times = measure(name, join(scratch, name), runs);
    const ratio = times[2] / (times[0] + times[1]);
    printRow(name, [...times.map((time) => time.toFixed(0)), `${ratio.toFixed(2)}x`]);
    return ratio;
  });
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  printRow('geometric mean', ['', '', '', `${mean.toFixed(2)}x`]);

  const [empty, fixed] = measureHeaders(scratch, runs);
  console.log();
  printRow('headers', ['', '<iostream>', 'ap_fixed', 'ratio']);
  printRow('200 expressions', ['', empty.toFixed(0), fixed.toFixed(0), `${(fixed / empty).toFixed(2)}x`]);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
