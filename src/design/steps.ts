// What the steps around synthesis take: C simulation, writing the synthesis results, co-simulation
// and export. All of it is plain data, so none of them knows of Tcl or of the project's files.
//
//   runCsim(request: CsimRequest): Promise<void>                        sim/csim.ts
//   discardSynthesis(solution: SolutionPlace): void                     report/synthesis-record.ts
//   writeSynthesis(request: WriteSynthesisRequest): SynthesisSummary    report/write-synthesis.ts
//   runCosim(request: CosimRequest): Promise<CosimResult>               sim/cosim.ts
//   exportDesign(request: ExportRequest): Promise<{ archive: string }>  export/export.ts
//
// Each throws `HlsError` when it fails, and leaves no report of an earlier run that could pass for its own.

import type { Clock, Device, Resources } from '../device/device.js';
import type { Settings } from '../directives/directive.js';
import type { Reporter } from '../messages/message.js';
import type { Design, SourceFile } from './design.js';

export interface SolutionPlace {
  projectName: string;
  name: string;
  /** The solution's folder, as an absolute path. */
  folder: string;
}

/** How a step talks to its user while it runs. */
export interface StepContext {
  report: Reporter;
  /** Receives what compilers, test benches and simulators print, unchanged. */
  output: (chunk: Buffer) => void;
  /** Called every few seconds during a long step. `fraction` runs from 0 to 1, where it is known. */
  progress?: (text: string, fraction?: number) => void;
  /** Aborting it stops the programs that the step has started. */
  signal?: AbortSignal;
}

/** Anything given to `add_files`: a source, a header, a data file or a folder. */
export interface ProjectFile extends SourceFile {
  /** `-csimflags`, split into words. They follow `flags` in C simulation and co-simulation. */
  simulationFlags: string[];
}

/** What is needed to build and run the test bench. */
export interface BenchRequest extends StepContext {
  solution: SolutionPlace;
  top: string;
  /** The absolute folder against which the files' paths and their `-I` flags are resolved. */
  directory: string;
  designFiles: ProjectFile[];
  benchFiles: ProjectFile[];
}

export interface BenchOptions {
  /** `-argv`, split into words. */
  argv: string[];
  /** `-ldflags`, split into words. */
  linkerFlags: string[];
  /** `-O`. */
  optimize: boolean;
  /** `-setup`: build, but do not run. */
  setupOnly: boolean;
}

export interface CsimRequest extends BenchRequest {
  options: BenchOptions & { clean: boolean };
}

/** The release of the vendor's tool whose formats the reports follow. */
export interface ReportStyle {
  tool: string;
  version: string;
  /** What the reports call a DSP. */
  dsp: string;
  /** Adds the reports of the whole design, co-simulation's total of cycles, and its profile of the FIFOs. */
  isExtended: boolean;
  flowTarget?: string;
}

export const usualStyle: ReportStyle = {
  tool: 'Vivado HLS',
  version: '2020.1',
  dsp: 'DSP48E',
  isExtended: false,
};

export interface WriteSynthesisRequest {
  style?: ReportStyle;
  solution: SolutionPlace;
  design: Design;
  device: Device;
  clock: Clock;
  report: Reporter;
  /** Against which the names of source files are resolved. */
  directory?: string;
  onStage?: (name: string, fraction: number) => void;
}

export interface SynthesisSummary {
  estimatedPeriod: number;
  area: Resources;
}

export type Language = 'verilog' | 'vhdl';

export type Simulator = 'icarus' | 'verilator' | 'ghdl';

export interface CosimOptions extends BenchOptions {
  /** The caller turns a vendor simulator's name into `auto`. */
  tool: Simulator | 'auto';
  language: Language;
  traceLevel: 'none' | 'port' | 'all';
  exact: boolean;
  /** Writes each change of a FIFO's fill to `sim/tv/fifo_levels.txt`. */
  logsFifos?: boolean;
  /** Set for `-random_stall`. */
  stallSeed?: number;
  /** Takes the place of the wait that is worked out for each call. */
  idleCycles?: number;
}

export interface CosimRequest extends BenchRequest {
  options: CosimOptions;
  style?: ReportStyle;
  /**
   * With `setupOnly`, `sim/verilog/run_sim.tcl` is written. Sourced in the shell, it finishes the job
   * by calling `cosim_design` with these words: the user's own, less `-setup`.
   */
  resumeWords?: string[];
}

export interface Spread {
  min: number;
  average: number;
  max: number;
}

/** Nothing is measured under `setupOnly`, and there is no interval with a single call. */
export interface CosimResult {
  simulator?: Simulator;
  calls: number;
  latency?: Spread;
  interval?: Spread;
}

export interface ExportRequest extends StepContext {
  style?: ReportStyle;
  solution: SolutionPlace;
  /** The absolute folder against which `-output` is resolved. */
  directory: string;
  /**
   * The options given to `export_design`, under their Tcl names without the dash (`format`, `vendor`,
   * `library`, `ipname`, `version`, `description`, `display_name`, `taxonomy`, `rtl`, `flow`, `output`...).
   * They override `config_export`'s. The step itself warns of, or refuses, any that it cannot honour.
   */
  options: Settings[string];
  settings: Settings;
}
