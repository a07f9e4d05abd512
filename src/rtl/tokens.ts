// The state machine is a set of one-bit tokens, one for each cycle of each block. A token moves on each
// clock unless the module is stalled. In a pipeline several are under way at once, one an iteration.

import type { Block } from '../schedule/schedule.js';
import { all, any, HIGH, LOW, not } from './expression.js';
import type { ModuleBuilder, RegisterHandle } from './module-builder.js';
import type { Expression, Net } from './netlist.js';

/** How a block's first token behaves. The first step of a function waits in it for `ap_start`. */
export interface Entry {
  start?: Expression;
  /** The token never leaves: the function is a single cycle, or a pipeline. */
  permanent?: boolean;
  /** Every cycle always holds an iteration, so there are no tokens to keep. */
  alwaysFull?: boolean;
}

export class Tokens {
  /** The cycle's operands are selected. */
  readonly active: Expression[] = [];
  /** The cycle completes on this clock edge, so its effects and register loads happen. */
  readonly go: Expression[] = [];
  /** What each cycle is waiting for. Each holds only while its cycle is active. */
  readonly waits: Expression[][];
  private readonly first?: RegisterHandle;
  private readonly arrivals: Expression[] = [];
  private readonly firstWaits?: Net;

  /** `stall` is LOW in a module that never waits. With `mayWait`, the first cycle has a transfer that can block. */
  constructor(
    private readonly builder: ModuleBuilder,
    readonly block: Block,
    name: string,
    stall: Expression,
    { start, permanent, alwaysFull }: Entry,
    mayWait: boolean,
  ) {
    const interval = block.pipeline?.initiationInterval;
    const cycles = Array.from({ length: block.length }, (_, cycle) => cycle);
    const state = (cycle: number): RegisterHandle =>
      builder.register(block.length === 1 ? name : `${name}_${cycle}`, 1, {
        reset: true,
        initial: cycle === 0 && start ? 1n : 0n,
      });
    this.waits = cycles.map(() => []);
    if (alwaysFull) {
      this.active = cycles.map(() => HIGH);
      this.go = cycles.map(() => not(stall));
      return;
    }
    this.first = permanent ? undefined : state(0);
    const later = cycles.slice(1).map(state);
    // An iteration that starts late must still start a whole number of intervals after those under way.
    const misaligned =
      interval && (start || mayWait)
        ? later.filter((_, at) => (at + 1) % interval !== 0).map(({ value }) => value)
        : [];
    this.active.push(
      builder.wire(`${name}_starts`, all(this.first?.value ?? HIGH, start ?? HIGH, not(any(misaligned)))),
      ...later.map(({ value }) => value),
    );
    // A pipeline with no input drains rather than stalls.
    this.firstWaits = interval && mayWait ? builder.fresh(`${name}_waits`, 1) : undefined;
    for (const cycle of cycles) {
      this.go.push(
        builder.wire(
          `${name}_${cycle}_go`,
          all(this.active[cycle], not(stall), cycle === 0 ? not(this.firstWaits ?? LOW) : HIGH),
        ),
      );
    }
    later.forEach((token, at) => token.write(not(stall), this.go[at]));
  }

  /** Adds a condition on which the block starts after this clock edge. */
  enter(when: Expression): void {
    this.arrivals.push(when);
  }

  get idle(): Expression {
    return this.first ? this.first.value : not(any(this.active.slice(1)));
  }

  /** Gives the condition on which the block stalls the module. */
  finish(): Expression {
    const { first, firstWaits, waits } = this;
    const stays = first && first.value !== this.go[0] ? all(first.value, not(this.go[0])) : LOW;
    first?.write(HIGH, any([...this.arrivals, stays]));
    if (firstWaits) this.builder.drive(firstWaits, any(waits[0]));
    return any(waits.map((conditions, cycle) => (cycle === 0 && firstWaits ? LOW : any(conditions))));
  }
}
