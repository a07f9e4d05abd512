// A user's own Verilog module that takes the place of a C function.

import type { Resources } from '../device/device.js';

/** The module's port names, by the file's keys for them. */
export type PortNames = Record<string, string | undefined>;

export interface BlackBoxArgument {
  /** Absent for the return value. */
  name?: string;
  kind: 'scalar' | 'array' | 'stream';
  direction: 'in' | 'out' | 'inout';
  ports: PortNames;
}

export interface BlackBox {
  /** Of the JSON file, as the user gave it. */
  path: string;
  function: string;
  module: string;
  /** The C model, relative to the project's directory. Flags are as written. */
  sources: { path: string; flags: string }[];
  /** Absolute. */
  rtlFiles: string[];
  arguments: BlackBoxArgument[];
  control: PortNames;
  latency: number;
  /** 0 where calls cannot overlap. */
  interval: number;
  area: Resources;
}

export const controlKeys = {
  clock: 'module_clock',
  reset: 'module_reset',
  enable: 'module_clock_enable',
  idle: 'ap_ctrl_chain_protocol_idle',
  start: 'ap_ctrl_chain_protocol_start',
  ready: 'ap_ctrl_chain_protocol_ready',
  done: 'ap_ctrl_chain_protocol_done',
  continue: 'ap_ctrl_chain_protocol_continue',
};

/** A port of the user's module. `valid` names the port that says when an output counts. */
export interface Pin {
  name: string;
  width: number;
  valid?: string;
}

/**
 * In the IR, the module's ports are the arguments and results of operators that no pass can see into.
 * Ordinary loads, stores and transfers around them say what the module may do to the design's data.
 */
export type BlackBoxRole = { box: BlackBox } &
  /** An operator that is the whole module: it takes a call in every cycle, and answers after a fixed time. */
  (
    | { kind: 'pipeline'; inputs: Pin[]; outputs: Pin[] }
    /** A function that is called by handshake. Its body is mere wiring, between the two operators below. */
    | { kind: 'wrapper'; outputs: Pin[]; keepsState: boolean }
    | { kind: 'outputs'; outputs: Pin[] }
    | { kind: 'inputs'; inputs: Pin[] }
  );
