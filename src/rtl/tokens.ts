// The state machine is a set of one-bit tokens, one for each cycle of each block. A token moves on each
// clock unless its cycle is stalled. In a pipeline several are under way at once, one an iteration.

import type { MemoryAccess } from '../ir/ir.js';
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
  /** Stops the whole block from outside. */
  frozen?: Expression;
}

/** A test of more tokens than this would be too slow to start a cycle with, and is made a cycle early. */
const MOST_TESTED_TOKENS = 4;

export class Tokens {
  /** The cycle has work under way. */
  readonly active: Expression[] = [];
  /** The cycle's operands are selected. The first cycle's are so also while it waits for `ap_start`. */
  readonly selected: Expression[] = [];
  /** The cycle completes on this clock edge, so its effects and register loads happen. */
  readonly go: Expression[] = [];
  /** What each cycle is waiting for. Each holds only while its cycle is active. */
  readonly waits: Expression[][];
  /** By cycle, the FIFO accesses that can block. */
  readonly transfers = new Map<number, MemoryAccess[]>();
  private readonly first?: RegisterHandle;
  private readonly arrivals: Expression[] = [];
  private readonly waiting = new Map<number, Net>();
  private readonly frozen: Expression;
  private readonly holds = new Map<number, Expression>();

  constructor(
    private readonly builder: ModuleBuilder,
    readonly block: Block,
    private readonly name: string,
    { start, permanent, alwaysFull, frozen = LOW }: Entry,
  ) {
    const interval = block.pipeline?.initiationInterval;
    const cycles = Array.from({ length: block.length }, (_, cycle) => cycle);
    const state = (cycle: number): RegisterHandle =>
      builder.register(block.length === 1 ? name : `${name}_${cycle}`, 1, {
        reset: true,
        isState: !interval,
        initial: cycle === 0 && start ? 1n : 0n,
      });
    for (const { role, op, cycle } of block.tasks) {
      const isTransfer =
        role === 'operation' &&
        (op.opcode === 'pop' || op.opcode === 'push') &&
        op.memory.pause === undefined;
      if (isTransfer && !this.transfers.get(cycle)?.push(op)) this.transfers.set(cycle, [op]);
    }
    const waitingCycles = new Set([...this.transfers.keys(), ...(block.launches ? [0] : [])]);
    this.frozen = frozen;
    this.waits = cycles.map(() => []);
    if (alwaysFull) {
      this.active = this.selected = cycles.map(() => HIGH);
      this.go = cycles.map(() => not(frozen));
      return;
    }
    for (const cycle of waitingCycles) this.waiting.set(cycle, builder.fresh(`${name}_${cycle}_waits`, 1));
    this.first = permanent ? undefined : state(0);
    const later = cycles.slice(1).map(state);
    // An iteration that starts late must still start a whole number of intervals after those under way.
    const mayStartLate = interval !== undefined && (start !== undefined || waitingCycles.has(0));
    const offBeat = mayStartLate ? cycles.filter((cycle) => cycle % interval !== 0) : [];
    const foreseen =
      offBeat.length > MOST_TESTED_TOKENS
        ? builder.register(`${name}_off_beat`, 1, { reset: true })
        : undefined;
    const misaligned = foreseen?.value ?? any(offBeat.map((cycle) => later[cycle - 1].value));
    this.active.push(
      builder.wire(`${name}_starts`, all(this.first?.value ?? HIGH, start ?? HIGH, not(misaligned))),
      ...later.map(({ value }) => value),
    );
    this.selected.push(all(this.first?.value ?? HIGH, not(misaligned)), ...this.active.slice(1));
    const stalls = cycles.map((cycle) =>
      any([interval ? this.heldFrom(cycle) : frozen, this.waiting.get(cycle) ?? LOW]),
    );
    for (const cycle of cycles)
      this.go.push(builder.wire(`${name}_${cycle}_go`, all(this.active[cycle], not(stalls[cycle]))));
    later.forEach((token, at) =>
      interval
        ? token.write(not(stalls[at + 1]), this.go[at])
        : token.write(HIGH, any([this.go[at], all(token.value, stalls[at + 1])])),
    );
    foreseen?.write(not(this.heldFrom(1)), any(offBeat.map((cycle) => this.go[cycle - 1])));
  }

  /**
   * When work that is on its way to `cycle` must stand still. A pipeline with no input drains rather than
   * stalls, and in one that flushes, a stage waits only for those after it.
   */
  heldFrom(cycle: number): Expression {
    const { pipeline } = this.block;
    const from = pipeline ? Math.max(1, pipeline.flushes ? cycle : 1) : 0;
    const held =
      this.holds.get(from) ??
      this.builder.wire(
        `${this.name}_stalled`,
        any([this.frozen, ...[...this.waiting].flatMap(([at, net]) => (at >= from ? net : []))]),
      );
    this.holds.set(from, held);
    return held;
  }

  /** Adds a condition on which the block starts after this clock edge. */
  enter(when: Expression): void {
    this.arrivals.push(when);
  }

  get idle(): Expression {
    return this.first ? this.first.value : not(any(this.active.slice(1)));
  }

  finish(): void {
    const { first } = this;
    const stays = first && first.value !== this.go[0] ? all(first.value, not(this.go[0])) : LOW;
    first?.write(HIGH, any([...this.arrivals, stays]));
    for (const [cycle, net] of this.waiting) this.builder.drive(net, any(this.waits[cycle]));
  }
}
