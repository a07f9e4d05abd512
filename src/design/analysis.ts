// What the viewer shows of a design. It is plain JSON, and the page reads nothing else.

import type { Clock, Resources } from '../device/device.js';
import type { Message, SourcePosition } from '../messages/message.js';
import type { FunctionPerformance, PathStep } from './design.js';
import type { Spread } from './steps.js';
import type { PortDescription, SlaveBundle, TopInterface } from './top-interface.js';

/**
 * A design can have a million operations, so each is a row of numbers. `kind`, `name`, `file` and `unit` are
 * places in its chart's `words`, where 0 is the empty word. Times are in hundredths of a nanosecond, from the
 * start of the first and of the last cycle. `inputs` are the rows whose values it takes, and `~row` for each
 * that it must only come after.
 */
export type OperationRow = [
  kind: number,
  name: number,
  width: number,
  file: number,
  line: number,
  cycle: number,
  latency: number,
  start: number,
  end: number,
  unit: number,
  ...inputs: number[],
];

export interface Chart {
  words: string[];
  rows: OperationRow[];
  /** The words that name a unit or port on which operations take turns. */
  shared: number[];
}

/** One step of a function's body, in the order in which they run. */
export type StepAnalysis =
  | { kind: 'block'; chart: number; length: number; operations: number; interval?: number }
  | { kind: 'loop'; name: string; position?: SourcePosition; steps: StepAnalysis[] }
  | { kind: 'calls'; modules: string[] };

/** Why a pipeline missed its interval. */
export interface IntervalLimit {
  message: Message;
  module: string;
  chart: number;
  interval: number;
  /** For `ports`, the accesses that compete; otherwise the chain that must end before an iteration can begin. */
  rows: number[];
  cause:
    | { kind: 'ports'; name: string; ports: number; isMemory: boolean }
    | { kind: 'recurrence'; distance: number }
    | { kind: 'exit' };
}

export interface RegionAnalysis {
  module: string;
  /** `name` is the one that co-simulation uses. */
  processes: { name: string; module: string }[];
  channels: {
    name: string;
    kind: 'FIFO' | 'ping-pong buffer' | 'shared memory';
    from: number;
    to: number;
    words: number;
    width: number;
  }[];
}

export interface VariableAnalysis {
  name: string;
  position?: SourcePosition;
  isPort: boolean;
  banks: {
    name: string;
    kind: 'register' | 'RAM' | 'ROM' | 'FIFO';
    words: number;
    width: number;
    /** The module of each instance that holds it. There is none for a register or a port. */
    holders: string[];
  }[];
}

export interface DirectiveAnalysis {
  /** As the Tcl command that would make it. */
  text: string;
  /** A pragma's line. */
  position?: SourcePosition;
  effects: Pick<Message, 'severity' | 'text'>[];
}

/** The part that synthesis alone knows. */
export interface Insight {
  steps: { module: string; steps: StepAnalysis[] }[];
  charts: Chart[];
  limits: IntervalLimit[];
  regions: RegionAnalysis[];
  variables: VariableAnalysis[];
  directives: DirectiveAnalysis[];
}

export interface ModuleAnalysis extends FunctionPerformance {
  /** With all that it instantiates. */
  area: Resources;
  /** Its own logic, registers, memories and operators, by kind. */
  parts: { name: string; area: Resources }[];
  children: { module: string; count: number }[];
}

export interface StorageAnalysis {
  module: string;
  style: string;
  ports: number;
  area: Resources;
}

export interface Analysis extends Omit<Insight, 'charts'> {
  project: string;
  solution: string;
  part: string;
  clock: Clock;
  period: number;
  criticalPath: PathStep[];
  available: Resources;
  /** The top is last. */
  modules: ModuleAnalysis[];
  storages: StorageAnalysis[];
  control: TopInterface['control'];
  ports: PortDescription[];
  slaves: SlaveBundle[];
  /** For each source that the charts name, the charts that do. The texts come apart, in this order. */
  sources: { name: string; charts: number[] }[];
}

/** What co-simulation saw inside the design. */
export interface SimulationAnalysis {
  language: string;
  calls: number;
  latency?: Spread;
  interval?: Spread;
  /** Why it did not pass. */
  failure?: Message;
  cycles: number;
  peaks: { channel: string; peak: number; depth: number }[];
  stalls: {
    process: string;
    channel: string;
    on: 'empty' | 'full' | 'turn';
    cycles: number;
    isDeadlocked: boolean;
  }[];
}

/** A solution's headline figures. One that depends on the data, with no known bound, is absent. */
export interface Figures {
  latency_min?: number;
  latency_max?: number;
  interval_min?: number;
  interval_max?: number;
  clock_ns: number;
  lut: number;
  ff: number;
  dsp: number;
  bram: number;
}

/** A design that `explore_design` tried. They are kept in `explore/points.json`, as an array. */
export interface ExploredPoint {
  point: number;
  /** Those that it adds to the user's own, as Tcl commands. */
  directives: string[];
  /** Absent where synthesis failed. */
  figures?: Figures;
  failure?: string;
  isWithinBudget: boolean;
  isPareto: boolean;
  isBest: boolean;
}

export interface ComparedSolution {
  name: string;
  /** Absent where it has no synthesis report. */
  figures?: Figures;
  part?: string;
  target?: number;
  /** `hlsh`, or the vendor's release. */
  tool?: string;
  /** Its viewer, or else its text report, from the project's folder. */
  link?: string;
}

export interface Comparison {
  project: string;
  solutions: ComparedSolution[];
}

/** The parts of a page, each in a script element of that name. The last two are replaced by later steps. */
export interface Slots {
  analysis: Analysis;
  comparison: Comparison;
  [chart: `chart-${number}`]: Chart;
  /** Null for a file that is too large, or that cannot be read. */
  [source: `source-${number}`]: string | null;
  simulation: SimulationAnalysis | null;
  exploration: ExploredPoint[] | null;
}
