// What a point of the search is, and what is learnt by synthesizing it. All of it is plain JSON, since it
// crosses between processes and is kept on disk.

import type { Figures } from '../design/analysis.js';
import type { SynthesisRequest } from '../design/design.js';
import type { PortDescription } from '../design/top-interface.js';
import type { Directive, Options } from '../directives/directive.js';

/** The solution as the user has it. */
export interface Subject {
  part: string;
  request: Omit<SynthesisRequest, 'device' | 'signal' | 'onStage'>;
}

/** The directives that a point adds to the user's, in a fixed order. */
export type Plan = Directive[];

/** A loop or function of the hardware that a directive can name. Its figures cover all its runs in one call. */
export interface Part {
  function: string;
  /** Absent for a function. */
  label?: string;
  /** The locations of the parts inside it, at any depth. */
  inner: string[];
  cycles: number;
  runs: number;
  /** Of a loop, as it is now unrolled. */
  trips: number;
  isBounded: boolean;
  operations: number;
  multiplications: number;
  /** Of one iteration or call, with all its loops unrolled. Absent where that cannot or may not be done. */
  flat?: { operations: number; copies: number };
  /** For each variable, the cycles for which its busiest memory is in use. */
  traffic: Record<string, number>;
  pipeline?: { interval: number; target: number; depth: number; limit?: Limit };
  /** What the user's own directives leave open. */
  allows: { pipeline: boolean; unroll: boolean; inline: boolean };
}

/** What the scheduler blames for a missed interval. */
export type Limit = { cause: 'ports'; name: string; suggestion: Options } | { cause: 'other' };

/** An array that a directive can name, and whose shape the user has left open. */
export interface OpenArray {
  /** Its key in a part's `traffic`. The arrays of one struct share it. */
  variable: string;
  function: string;
  subject: string;
  lengths: number[];
  isPort: boolean;
  /** The cyclic factor of each dimension that its pipelines need, by how many times their interval they may take. */
  needs: { slack: number; factors: number[] }[];
}

export interface Measurement {
  figures: Figures;
  uram: number;
  /** The worst cases. A loop with no known bound is given an assumed one, and is listed in `unbounded`. */
  latency: number;
  interval: number;
  unbounded: string[];
  /** The top is last. */
  parts: Part[];
  arrays: OpenArray[];
  ports: PortDescription[];
  /** The array arguments that use one RAM port, and whose core the user has left open. */
  singlePorts: Pick<Directive, 'function' | 'subject'>[];
  /** The messages that say that a directive was not followed. */
  complaints: string[];
}

export type Outcome =
  | { measurement: Measurement }
  /** Without `isPassing`, another try would end in the same way. */
  | { failure: string; isPassing?: boolean; timeLimit?: number; bug?: Bug };

/** An internal error, as data that can leave a worker. */
export interface Bug {
  message: string;
  stack?: string;
  stage: string;
}

export interface Point {
  number: number;
  plan: Plan;
  measurement?: Measurement;
  /** Why it has no measurement, or else why it cannot be used. */
  failure?: string;
}

export interface MeasuredPoint extends Point {
  measurement: Measurement;
}

export function isMeasured(point: Point): point is MeasuredPoint {
  return point.measurement !== undefined;
}

export function locationOf(place: Pick<Directive, 'function' | 'label'>): string {
  return place.label === undefined ? place.function : `${place.function}/${place.label}`;
}

/** Runs points somewhere. */
export interface Launcher {
  /** Calls `onOutcome` once for each plan, as it finishes. */
  run(plans: Plan[], onOutcome: (index: number, outcome: Outcome) => void): Promise<void>;
  close(): Promise<void>;
}
