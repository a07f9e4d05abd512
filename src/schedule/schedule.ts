// When each operation runs. A body is a sequence of steps; only a block has cycles of its own.

import type { Call, Func, Loop, Op, Phi } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import type { Message } from '../messages/message.js';
import type { Obstacle } from './place-tasks.js';

export interface Timing {
  /** Clock edges between taking the operands and giving the result. */
  latency: number;
  /** Nanoseconds from the operands to the result, or to the first edge if there is one. */
  delay: number;
  /** Nanoseconds from the last edge to the result. */
  outputDelay: number;
}

/** Something of which a block can use only so many in a cycle. */
export interface Resource {
  name: string;
  /** Absent where the scheduler may choose. */
  limit?: number;
  /** The scheduler is to use as few as it can, whatever that costs in latency. */
  fewest?: boolean;
  /** An operator that is shared even if its result is used in the same cycle. */
  alwaysShared?: boolean;
  /** How many of those may write, where not all can. */
  writeLimit?: number;
  memory?: Memory;
}

export interface Edge {
  from: Task;
  /** Cycles after `from` starts; for a value, `from`'s own latency. */
  latency: number;
  /** For a value: nanoseconds from it to this task's result, when both are in one cycle. */
  delay?: number;
}

/**
 * An `operation` computes its op. A `phi` stands for the first use of a phi in an iteration, and its
 * `commit` loads the register for the next. A `sink` leaves time for the control logic that takes a value.
 */
export interface Task {
  role: 'operation' | 'phi' | 'commit' | 'sink';
  op: Op;
  timing: Timing;
  /** For a multiplier that may straddle a clock edge, by its DSP's own register: its timing either way. */
  forms?: { whole: Timing; straddling: Timing };
  resource?: Resource;
  inputs: Edge[];
  cycle: number;
  /** The nanosecond of its cycle at which its last operand is ready. */
  start: number;
  /** The nanosecond, `timing.latency` cycles later, at which its result is. */
  end: number;
  /** Which of its resource's ports or units it has in its cycle. */
  unit: number;
  /** Its result comes, within its cycle, through an operator that is always shared. */
  followsShared?: boolean;
}

export interface Block {
  kind: 'block';
  /** Each after all that it waits for. */
  tasks: Task[];
  length: number;
  /** Set when iterations overlap. */
  pipeline?: { initiationInterval: number; target: number; flushes?: boolean };
  /** What ruled out a smaller interval, with the tasks of the attempt that failed. */
  missed?: { obstacle: Obstacle; message: Message };
  /** Its first cycle starts a dataflow region, and waits until that is ready. */
  launches?: boolean;
}

export interface LoopStep {
  kind: 'loop';
  loop: Loop;
  body: Sequence;
  /** A dataflow region that each iteration starts and does not wait for. The body is then one block. */
  launch?: Call;
}

/** Calls that share nothing, and so run side by side. */
export interface CallStep {
  kind: 'calls';
  calls: Call[];
}

export type Step = Block | LoopStep | CallStep;

export interface Sequence {
  steps: Step[];
  /** A body of one block loads these in its `commit` tasks; any other does so as it ends. */
  phis: Phi[];
}

export interface Schedule {
  func: Func;
  body: Sequence;
}

export function onlyBlock({ steps }: Sequence): Block | undefined {
  return steps.length === 1 && steps[0].kind === 'block' ? steps[0] : undefined;
}

export function blocksOf({ steps }: Sequence): Block[] {
  return steps.flatMap((step) =>
    step.kind === 'block' ? [step] : step.kind === 'loop' ? blocksOf(step.body) : [],
  );
}

/** These take no time and no register: they are written out again wherever they are used. */
export function isFree(op: Op): boolean {
  return op.opcode === 'slice' || op.opcode === 'concat' || op.opcode === 'sext' || op.opcode === 'not';
}

/** The values that `op` is made of, looking through free operations. */
export function sourcesOf(op: Op, found: Set<Op> = new Set()): Set<Op> {
  if (isFree(op)) for (const arg of op.args) sourcesOf(arg, found);
  else if (op.opcode !== 'constant' && op.opcode !== 'undefined') found.add(op);
  return found;
}
