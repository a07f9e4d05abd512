// What synthesis takes and what it gives.

import type { Insight } from './analysis.js';
import type { BlackBox } from './black-box.js';
import type { Clock, Device } from '../device/device.js';
import type { Directive, DirectiveKind, Settings } from '../directives/directive.js';
import type { SourcePosition } from '../messages/message.js';
import type { Netlist } from '../rtl/netlist.js';
import type { TopInterface } from './top-interface.js';

export interface SourceFile {
  /** As the user gave it: absolute, or relative to the request's `directory`. */
  path: string;
  /** Compiler flags, already split into words. */
  flags: string[];
}

export interface SynthesisRequest {
  top: string;
  /** Where the compiler runs, so that relative paths and `-I` flags mean what the user meant. */
  directory: string;
  /** C and C++ files only. */
  sources: SourceFile[];
  directives: Directive[];
  /** The first pragma of each of these kinds gets a note that gives its newer spelling. */
  renamedPragmas?: Partial<Record<DirectiveKind, string>>;
  /** Their C models must be among the sources. */
  blackBoxes?: BlackBox[];
  settings: Settings;
  device: Device;
  clock: Clock;
  /** Aborting it stops the programs that the step has started. */
  signal?: AbortSignal;
  /** Told of each stage as it begins, with a rough share of the work that is done. */
  onStage?: (name: string, fraction: number) => void;
}

/** A number of cycles or iterations. `max` is absent when it depends on the data and has no known bound. */
export interface Bounds {
  min: number;
  max?: number;
}

export interface LoopPerformance {
  name: string;
  position?: SourcePosition;
  latency: Bounds;
  iterationLatency: Bounds;
  tripCount: Bounds;
  pipeline?: { initiationInterval: number; target: number };
  loops: LoopPerformance[];
}

export interface FunctionPerformance {
  function: string;
  /** Its module in the netlist. */
  module: string;
  /** Cycles from the one in which `ap_start` is taken to the one with `ap_done`: 0 if they are the same. */
  latency: Bounds;
  /** Cycles from one start to the next. */
  interval: Bounds;
  pipeline: 'none' | 'function' | 'dataflow' | 'loop rewind';
  /** The figures are a dataflow region's, and could not be measured on its control. */
  isEstimate?: boolean;
  loops: LoopPerformance[];
}

export interface PathStep {
  module: string;
  net: string;
  /** An expression's kind, or `register`, `memory`, `port` or `multiplier` at either end. */
  operation: string;
  /** Nanoseconds after the clock edge at which this step's result is ready. */
  arrival: number;
  position?: SourcePosition;
}

export interface TimingEstimate {
  period: number;
  /** The longest path, from its start. Wiring is left out. */
  criticalPath: PathStep[];
  /** For each module, the latest arrival in it or below it, where it is used in this design. */
  byModule: Map<string, number>;
}

/** A net, by the instances that lead to it from the top module and then its own name. */
export type NetPath = string[];

/** Where co-simulation can see how full the FIFOs inside the design are, and who waits for whom. */
export interface InnerChannels {
  fifos: {
    name: string;
    depth: number;
    /** For a stream: the path to the first member of its words, if they have any. */
    member?: string;
    /** Holds one less than the number of words. */
    last: NetPath;
    /** The operands of the `set_directive_stream` that sizes it. Absent for one that the compiler made. */
    location?: [function: string, variable: string];
  }[];
  /** The processes of dataflow regions, after the state machine of the top function if it has one. */
  processes: {
    name: string;
    /** A `turn` is awaited while its net is low, and a FIFO while its net is high. No partner means a port. */
    waits: { channel: string; on: 'empty' | 'full' | 'turn'; net: NetPath; partner?: number }[];
  }[];
}

export interface Design {
  /** The directives that took away an order between accesses. A false one shows as a mismatch. */
  waivers?: string[];
  channels?: InnerChannels;
  netlist: Netlist;
  interface: TopInterface;
  timing: TimingEstimate;
  /** One for each module whose role is `function`; the top is last. */
  functions: FunctionPerformance[];
  /** The functions of the host's math.h that the source calls, and whose last bit the hardware may not match. */
  approximated?: string[];
  /** The option of config_compile under which its floating-point operations may give other bits than C's. */
  relaxedBy?: string;
  insight?: Insight;
}
