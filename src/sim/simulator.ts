// What co-simulation needs of a simulator, and the choice between them.

import { realpathSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import type { CosimRequest, Simulator } from '../design/steps.js';
import { findProgram } from '../host/programs.js';
import type { SynthesisRecord } from '../report/synthesis-record.js';

export interface SimulationSetup {
  request: CosimRequest;
  record: SynthesisRecord;
  /** The absolute paths of the RTL's files. */
  files: string[];
  /** Where the simulator is built and run. */
  folder: string;
}

/** A program that runs the design under the harness. */
export interface Simulation {
  program: string;
  args: string[];
  /** Added to `args`, these write `<module>.vcd`. */
  traceArgs: string[];
}

export const simulatorNames: Record<Simulator, string> = {
  icarus: 'Icarus Verilog',
  verilator: 'Verilator',
  ghdl: 'GHDL',
};

/** The cycles that calls will take, from the report where it is sure and from their work in C where not. */
export function expectedCycles(
  { functions, interface: top }: SynthesisRecord,
  calls: number,
  blocks: number,
): number {
  const { latency } = functions[functions.length - 1];
  const least = calls * (latency.min + 1);
  const cycles = Math.min(Math.max(least, blocks / 2), calls * ((latency.max ?? Infinity) + 1));
  return cycles + (top.overlapsCalls ? calls : 0);
}

/** Icarus starts at once but pays for every signal in every cycle; Verilator pays to be compiled. */
export function chooseSimulator({ request, files }: SimulationSetup, cycles: number): Simulator {
  if (request.options.language === 'vhdl') return 'ghdl';
  if (request.options.tool !== 'auto') return request.options.tool;
  if (!findProgram('verilator')) return 'icarus';
  if (!findProgram('iverilog')) return 'verilator';
  const kilobytes = files.reduce((sum, file) => sum + statSync(file).size, 0) / 1000;
  const icarusSeconds = cycles * (6e-6 + 1.5e-6 * kilobytes);
  const verilatorSeconds = 2.5 + 0.01 * kilobytes;
  return icarusSeconds <= verilatorSeconds ? 'icarus' : 'verilator';
}

/** Simulators stumble on quotes, `$` and non-ASCII letters in a path, so they never see the user's folders. */
export function namedFrom(folder: string, files: string[]): string[] {
  return files.map((file) => relative(realpathSync(folder), realpathSync(file)));
}
