// Rough times at which values are ready within their scopes, for choices that come before scheduling.

import type { Device } from '../device/device.js';
import { isMemoryAccess, isWiring, type Op, type Scope } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { multiplierShape } from './multiplier.js';

export function isSum({ opcode }: Op): boolean {
  return opcode === 'add' || opcode === 'sub';
}

/** The operand of an operation that only widens it, or drops its top bits. */
export function resizedOperand(op: Op): Op | undefined {
  if (op.opcode === 'sext' || (op.opcode === 'slice' && op.from === 0)) return op.args[0];
  const isZeroExtension = op.opcode === 'concat' && op.args.length === 2 && op.args[0].opcode === 'constant';
  return isZeroExtension ? op.args[1] : undefined;
}

export function unresized(op: Op): Op {
  const inner = resizedOperand(op);
  return inner ? unresized(inner) : op;
}

export class Arrivals {
  private readonly times = new Map<Op, number>();
  private readonly accesses = new Map<Scope, Map<Memory, number>>();

  constructor(
    private readonly device: Device,
    private readonly budget: number,
  ) {}

  /** Constants come before everything, and values from outside a loop before those in it. */
  of(op: Op, scope: Scope): number {
    if (op.opcode === 'constant') return -2000;
    return op.scope !== scope ? op.scope.depth - 1000 : (this.times.get(op) ?? 0);
  }

  private latest(inputs: Op[], scope: Scope): number {
    return inputs.reduce((latest, arg) => Math.max(latest, this.of(this.note(arg), scope)), 0);
  }

  /** When the operands of a sum are ready, if it shares a carry chain with the sum in its argument `at`. */
  withInnerSum(op: Op, at: number): number {
    const inner = unresized(op.args[at]);
    return isSum(inner) && inner.scope === op.scope
      ? this.latest([...inner.args, op.args[1 - at]], op.scope)
      : Infinity;
  }

  note(op: Op): Op {
    if (this.times.has(op)) return op;
    const { budget } = this;
    const { timing } = this.device;
    let time = this.latest(op.opcode === 'result' ? [op.source] : op.args, op.scope);
    if (isMemoryAccess(op) && op.memory.kind !== 'register') {
      const counts = this.accesses.get(op.scope) ?? new Map<Memory, number>();
      const earlier = counts.get(op.memory) ?? 0;
      this.accesses.set(op.scope, counts.set(op.memory, earlier + 1));
      time = Math.max(time, (op.memory.kind === 'ram' ? earlier >> 1 : earlier) * budget) + budget;
    } else if (op.opcode === 'call' || op.opcode === 'loop') time += 4 * budget;
    else if (op.opcode === 'mul' || op.opcode === 'muladd')
      time += Math.min(timing.multiplyAdd, timing.multiply(multiplierShape(op), 0));
    else if (isSum(op)) {
      if (timing.hasThreeInputAdders)
        time = Math.min(time, this.withInnerSum(op, 0), this.withInnerSum(op, 1));
      time += timing.add(op.width);
    } else if (!isWiring(op) && op.args.length > 0) time += timing.logic;
    this.times.set(op, time);
    return op;
  }
}
