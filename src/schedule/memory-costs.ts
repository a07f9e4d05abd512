// The time that an access to a memory takes, and the ports that it competes for.

import type { MemoryAccess } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import { directiveOf } from '../transform/context.js';
import type { Cost, ScheduleContext } from './operation-costs.js';
import type { Resource } from './schedule.js';

export function portsOf(memory: Memory): number {
  const core = directiveOf(memory, 'resource')?.options.core;
  return typeof core === 'string' && /_1P/i.test(core) ? 1 : 2;
}

export class MemoryCosts {
  private readonly resources = new Map<Memory, Resource>();
  private readonly copiedRoms = new Map<Memory, Resource>();

  constructor(private readonly context: ScheduleContext) {}

  private multiplex(inputs: number, width: number): number {
    return inputs > 1 ? this.context.device.timing.multiplex(inputs, width) : 0;
  }

  private resource(memory: Memory, isCopied: boolean): Resource {
    const known = isCopied ? this.copiedRoms : this.resources;
    const { name } = memory;
    const resource = known.get(memory) ?? (isCopied ? { name } : { name, limit: portsOf(memory), memory });
    known.set(memory, resource);
    return resource;
  }

  /** `users` counts the places in the function that use the memory. */
  of(op: MemoryAccess, users: number, interval: number): Cost {
    const { timing } = this.context.device;
    const { memory, opcode } = op;
    const cost = (delay: number, latency = 0, outputDelay = 0): Cost => ({
      timing: { latency, delay, outputDelay },
      operandDelays: [...op.args.map(() => delay), 2 * timing.logic],
    });
    if (memory.kind === 'register') return cost(opcode === 'write' ? this.multiplex(users, memory.width) : 0);
    if (opcode === 'canPop' || opcode === 'canPush') return { timing: cost(timing.logic).timing };
    if (memory.kind === 'fifo')
      return cost(timing.fifo + (opcode === 'push' ? this.multiplex(users, memory.width) : 0));
    const isRom = this.context.use.isRom(memory) && !directiveOf(memory, 'resource');
    const access = timing.memory(memory.words, memory.width);
    // A ROM is copied for as many ports as a pipeline needs.
    const isCopied = isRom && interval !== Infinity;
    const alone = users <= portsOf(memory) && interval === 1;
    const sharers = isCopied ? Math.min(users, interval) : alone ? 1 : users;
    const delay = access + this.multiplex(sharers, op.args[op.args.length - 1].width);
    return { ...cost(delay, opcode === 'read' ? 1 : 0, access), resource: this.resource(memory, isCopied) };
  }
}
