// The one description of hardware. It is printed as HDL, and area and timing are measured on it.
// Every value is an unsigned bit vector; operators that care about sign say so. A module has one clock.

import type { Resources } from '../device/device.js';
import type { SourcePosition } from '../messages/message.js';

export type Expression =
  | { kind: 'net'; width: number; name: string }
  | { kind: 'constant'; width: number; value: bigint }
  | { kind: 'slice'; width: number; of: Expression; low: number }
  /** The first part is the most significant. */
  | { kind: 'concat'; width: number; parts: Expression[] }
  | { kind: 'signExtend'; width: number; of: Expression }
  | { kind: 'not'; width: number; of: Expression }
  /** Both operands have the result's width. */
  | { kind: 'add' | 'sub' | 'and' | 'or' | 'xor'; width: number; left: Expression; right: Expression }
  /** The low `width` bits of the exact product. The operands have any widths up to `width`. */
  | { kind: 'multiply'; width: number; signed: boolean; left: Expression; right: Expression }
  /** The operands have equal widths. */
  | { kind: 'eq' | 'ult' | 'slt'; width: 1; left: Expression; right: Expression }
  /** `right` is an unsigned amount of any width; one that is too large shifts everything out. */
  | { kind: 'shl' | 'lshr' | 'ashr'; width: number; left: Expression; right: Expression }
  | { kind: 'select'; width: number; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  /** `cases[index]`, and the last case for a larger index. With constant cases this is a table in LUTs. */
  | { kind: 'mux'; width: number; index: Expression; cases: Expression[] }
  /** The value of the one choice whose condition holds, or `otherwise`. At most one holds. */
  | { kind: 'oneOf'; width: number; choices: Choice[]; otherwise: Expression };

export type Net = Extract<Expression, { kind: 'net' }>;

export interface Choice {
  when: Expression;
  value: Expression;
}

export interface Port {
  name: string;
  direction: 'in' | 'out';
  width: number;
  /** Ports of one interface share a group, and are printed together under its name. */
  group: string;
}

/** Declares and drives a net, or drives the output port of the same name. */
export interface Wire {
  name: string;
  value: Expression;
  position?: SourcePosition;
}

export interface Register {
  name: string;
  width: number;
  /** The value at power-up. */
  initial: bigint;
  /** Whether the module's reset restores `initial`. */
  reset: boolean;
  /** At a clock edge the first write whose condition holds is taken; with none, the value stays. */
  writes: Choice[];
  /** One of the module's one-bit states, of which at most one is high. */
  isState?: boolean;
  comment?: string;
}

/** While `enable` holds, an edge writes, or reads the word as it was before the edge into `output`. */
export interface StoragePort {
  address: Expression;
  enable: Expression;
  /** An `enable` of several bits cuts the word into as many equal columns, and has a bit for each. */
  write?: { enable: Expression; data: Expression };
  /** Declares the net that holds the word last read. */
  output?: string;
  /** The output follows the address with no clock, as in a LUT RAM, and `enable` does not gate it. */
  asynchronous?: boolean;
}

/** An array of words. One that no port writes is a ROM. */
export interface Storage {
  name: string;
  width: number;
  words: number;
  /** The contents at power-up; words past the end of this list are zero. */
  initial: bigint[];
  /** A write to a `shift` register goes to word 0, whatever its address, and moves each word up by one. */
  style: 'block' | 'distributed' | 'ultra' | 'shift';
  ports: StoragePort[];
}

export interface Instance {
  name: string;
  module: string;
  /** By port name. The clock and reset are connected like any other input. */
  inputs: Record<string, Expression>;
  /** By port name, the net that each output declares. An output that is left out is not used. */
  outputs: Record<string, Net>;
  comment?: string;
}

/** Text around a number, which C's `conversion` formats. With no number that is empty. */
export interface Printout {
  before: string;
  conversion: string;
  after: string;
}

export interface Module {
  name: string;
  /** Decides where the module's instances are listed in a report. */
  role: 'function' | 'operator' | 'memory' | 'fifo' | 'adapter';
  comment?: string;
  /** The name of the clock port; absent in a module with no state. */
  clock?: string;
  reset?: { name: string; activeLow: boolean; asynchronous: boolean };
  /** Names that an instance may set, but only to these values. Nothing in the module depends on them. */
  parameters?: Record<string, number>;
  ports: Port[];
  /** In any order: a wire may read a later one. */
  wires: Wire[];
  registers: Register[];
  storages: Storage[];
  instances: Instance[];
  /**
   * Set on a multiplier followed by registers, which logic synthesis spreads through its DSPs. Every
   * stage, from the inputs and to the outputs too, then has this delay, and the registers cost no FFs
   * where a DSP holds them.
   */
  retimedStageDelay?: number;
  /** Logic synthesis is told to put its adders in DSPs. */
  usesDsp?: boolean;
  /** A Verilog simulator prints this, with the input `din`, at each edge at which the input `prints` is high. */
  printout?: Printout;
  /** Set on a user's own module, of which only the ports are known. It is not printed. */
  external?: { area: Resources; enable?: string };
}

/** Modules come before those that instantiate them, so the top is last. All names are legal in both HDLs. */
export interface Netlist {
  modules: Module[];
  /** The Verilog of the external modules, by file name. */
  externalFiles?: { name: string; text: string }[];
}
