// The package's programming interface. docs/library.md tells how it is used.

export type OptionValue = string | number | boolean;

/** Options by their Tcl names, without the dash. */
export type Options = Record<string, OptionValue>;

export interface SourceFile {
  path: string;
  /** Compiler flags, one word each. */
  flags?: string[];
}

/** One `set_directive_*` command. */
export interface Directive {
  /** Such as `pipeline` or `array_partition`. */
  kind: string;
  /** `FUNCTION` or `FUNCTION/LABEL`. */
  location: string;
  /** The variable, port or operation. */
  subject?: string;
  options?: Options;
}

export interface Design {
  top: string;
  sources: (string | SourceFile)[];
  /** The test bench's sources and data. */
  testBench?: (string | SourceFile)[];
  part: string;
  /** In nanoseconds; 10 by default. */
  period?: number;
  /** Nanoseconds, or a percentage such as `'15%'`. */
  uncertainty?: number | string;
  directives?: Directive[];
  /** By command, as `config_rtl`. An operand follows a blank, as in `config_op mul`. */
  settings?: Record<string, Options>;
  /** Whose defaults hold; `vivado` by default. */
  dialect?: 'vivado' | 'vitis' | 'autoesl';
  flowTarget?: 'vivado' | 'vitis';
  /** The project's folder. Results go to its solution `hls`. */
  folder: string;
  /** Where relative paths start; the working directory by default. */
  directory?: string;
}

export interface Message {
  severity: 'info' | 'warning' | 'error';
  /** Its number in docs/messages.md, such as `SCHED 204-69`. */
  id: string;
  text: string;
  remedy?: string;
}

/** Nothing is printed unless these do it. */
export interface Listeners {
  onMessage?: (message: Message) => void;
  /** What compilers, the test bench and the simulator print. */
  onOutput?: (chunk: Uint8Array) => void;
  signal?: AbortSignal;
}

/** Cycles or iterations. `max` is absent where it depends on the data. */
export interface Bounds {
  min: number;
  max?: number;
}

export interface Loop {
  name: string;
  latency: Bounds;
  tripCount: Bounds;
  pipeline?: { initiationInterval: number; target: number };
  loops: Loop[];
}

export interface FunctionFigures {
  function: string;
  module: string;
  latency: Bounds;
  interval: Bounds;
  loops: Loop[];
}

export interface Port {
  name: string;
  direction: 'in' | 'out';
  width: number;
  protocol: string;
}

/** In cycles. `intervals` has one entry less than there were calls. */
export interface Measurements {
  latencies: number[];
  intervals: number[];
}

/** The figures are those of the top function. */
export interface Results extends FunctionFigures {
  /** In nanoseconds. */
  estimatedPeriod: number;
  resources: { lut: number; ff: number; dsp: number; bram18k: number; uram: number };
  ports: Port[];
  /** Every function that is a module; the top is last. */
  functions: FunctionFigures[];
  /** Absolute paths. */
  files: { verilog: string[]; vhdl: string[] };
  /** For each language in which co-simulation has passed. */
  measured: { verilog?: Measurements; vhdl?: Measurements };
}

/** A fault in the input, or a test bench that fails. Any other exception is a fault of the machine or of hlsh. */
export class HlsError extends Error {
  constructor(detail: Message);
  readonly detail: Message;
}

/** Runs the test bench on the C. `options` are those of `csim_design`. */
export function simulate(design: Design, options?: Options, listeners?: Listeners): Promise<void>;

/** Removes all earlier results, and writes the RTL and the reports. */
export function synthesize(design: Design, listeners?: Listeners): Promise<Results>;

/** Runs the test bench on the RTL that `synthesize` wrote. `options` are those of `cosim_design`. */
export function cosimulate(design: Design, options?: Options, listeners?: Listeners): Promise<Measurements>;

/** Packages that RTL in the solution's `impl`. `options` are those of `export_design`. */
export function exportIp(design: Design, options?: Options, listeners?: Listeners): Promise<void>;

/** Reads any solution that hlsh has synthesized, whether through these functions or a script. */
export function readResults(project: string, solution?: string): Results;
