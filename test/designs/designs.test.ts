// Takes each design through synthesis and exact co-simulation with the real launcher, then holds its
// reports, log and Verilog to its header (see header.ts). `vitest run test/designs -t NAME` runs one.
// The folder of a design that fails is kept, and the failure names it.

import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { assert, test } from 'vitest';
import { launcherOf } from '../shell/workspace.js';
import { type DesignFile, designFiles, designsFolder } from './catalogue.js';
import { readMeasured, readReported, type Reported } from './figures.js';
import { boundsOf, type Header } from './header.js';

interface Outcome {
  passed: boolean;
  output: string;
}

function run(folder: string, program: string, words: string[]): Promise<Outcome> {
  return new Promise((resolve) =>
    execFile(program, words, { cwd: folder, maxBuffer: 1 << 26 }, (error, stdout, stderr) =>
      resolve({ passed: !error, output: stdout + stderr || (error?.message ?? '') }),
    ),
  );
}

function script(file: string, header: Header, isStalled: boolean): string {
  // The reports are those of the last run in each language.
  const stalled = isStalled ? ['-random_stall', '-random_stall -seed 2 -rtl vhdl'] : [];
  return [
    'open_project project',
    'set_top top',
    `add_files ${file}`,
    `add_files -tb ${file}`,
    'open_solution solution',
    'set_part xc7z020clg400-1',
    'create_clock -period 10',
    ...header.tcl,
    'csynth_design',
    ...[...stalled, '', '-rtl vhdl'].map((options) => `cosim_design -exact ${options}`),
    '',
  ].join('\n');
}

/** Each message of one severity, with the lines that continue it. */
function messages(log: string, severity: string): string[] {
  return log.split(/^(?=[A-Z]+: )/m).filter((message) => message.startsWith(`${severity}: `));
}

function checkLog(log: string, header: Header): void {
  for (const text of header.log) assert(log.includes(text), `The log lacks "${text}":\n${log}`);
  for (const text of header['no log']) assert(!log.includes(text), `The log holds "${text}":\n${log}`);
  const warnings = messages(log, 'WARNING');
  for (const text of header.warning)
    assert(warnings.join('').includes(text), `No warning holds "${text}":\n${log}`);
  const unexpected = warnings.filter((warning) => !header.warning.some((text) => warning.includes(text)));
  assert(unexpected.length === 0, `Unexpected warnings:\n${unexpected.join('')}`);
}

function checkRefusal({ passed, output }: Outcome, header: Header, solution: string): void {
  assert(!passed, `The design was not refused:\n${output}`);
  const errors = messages(output, 'ERROR').join('');
  for (const text of [...header.error, ...header['cosim error']])
    assert(errors.includes(text), `No error holds "${text}":\n${output}`);
  const isBuilt = existsSync(join(solution, 'syn/verilog/top.v'));
  assert(isBuilt === (header.error.length === 0), isBuilt ? 'The refused design left Verilog.' : output);
}

function checkNames(what: string, names: string[], present: string[], absent: string[]): void {
  const words = (lines: string[]): string[] => lines.flatMap((line) => line.split(' '));
  for (const name of words(present)) assert(names.includes(name), `No ${what} ${name} in: ${names}`);
  for (const name of words(absent)) assert(!names.includes(name), `There is a ${what} ${name}.`);
}

function checkFigures({ figures }: Reported, header: Header): void {
  for (const { figure, relation, value } of boundsOf(header)) {
    const actual = figures.get(figure);
    assert(actual !== undefined, `The report gives no ${figure}, only: ${[...figures.keys()].join(', ')}`);
    const holds = { '=': actual === value, '<=': actual <= value, '>=': actual >= value }[relation];
    assert(holds, `Expected ${figure} ${relation} ${value}, but it is ${actual}.`);
  }
}

function checkMeasurements({ figures, ports }: Reported, solution: string, header: Header): void {
  const measured = readMeasured(solution, 'verilog');
  assert.deepEqual(readMeasured(solution, 'vhdl'), measured, 'The VHDL takes other cycles than the Verilog.');
  assert(measured.latency.length > 0, 'Co-simulation measured no call.');
  const usesBus = ports.some((name) => /^[sm]_axi_|_req_din$/.test(name));
  for (const [figure, values] of Object.entries(measured)) {
    const [least, most] = [figures.get(`best ${figure}`) ?? 0, figures.get(figure) ?? Infinity];
    // Between calls, the harness itself takes time on a bus.
    const mayWait =
      header.cosim.includes('waits') ||
      (figure === 'interval' && (usesBus || header.cosim.includes('turns')));
    const outside = values.filter((value) => value < least || (value > most && !mayWait));
    assert(outside.length === 0, `The report gives ${figure} ${least} to ${most}; measured: ${outside}`);
  }
}

async function checkVerilog(folder: string, files: string[]): Promise<void> {
  const elaborate = 'hierarchy -check -top top; proc; flatten; check -assert';
  const outcomes = await Promise.all([
    run(folder, 'verilator', ['--lint-only', '-Wall', '--top-module', 'top', ...files]),
    run(folder, 'yosys', ['-q', '-p', elaborate, ...files]),
  ]);
  for (const { passed, output } of outcomes) assert(passed, output);
}

async function checkDesign(design: DesignFile, folder: string): Promise<void> {
  const header = design.readHeader();
  const file = basename(design.path);
  const solution = join(folder, 'project/solution');
  copyFileSync(design.path, join(folder, file));
  copyFileSync(join(designsFolder, 'bench.h'), join(folder, 'bench.h'));
  writeFileSync(
    join(folder, 'run.tcl'),
    script(file, header, design.name.startsWith('interfaces/') || header.cosim.includes('stalls')),
  );

  const outcome = await run(folder, launcherOf(header.tool.at(0)), ['-nosplash', '-f', 'run.tcl']);
  const isRefused = header.error.length + header['cosim error'].length > 0;
  if (isRefused) checkRefusal(outcome, header, solution);
  else assert(outcome.passed, outcome.output);
  checkLog(outcome.output, header);
  if (isRefused) return;

  const reported = readReported(solution);
  const verilog = join(solution, 'syn/verilog');
  const files = readdirSync(verilog).filter((name) => name.endsWith('.v'));
  const modules = files.map((name) => basename(name, '.v'));
  checkMeasurements(reported, solution, header);
  checkFigures(reported, header);
  checkNames('port', reported.ports, header.ports, header['no ports']);
  checkNames('module', modules, header.modules, header['no modules']);
  await checkVerilog(verilog, files);
}

for (const design of designFiles) {
  test.concurrent(design.name, async () => {
    const folder = mkdtempSync(join(tmpdir(), 'hlsh-design-'));
    await checkDesign(design, folder).catch((error: Error) => {
      error.message += `\nThe design's files are in ${folder}`;
      throw error;
    });
    rmSync(folder, { recursive: true });
  });
}
