// The time that an access to a memory takes, and the ports that it competes for.

import type { MemoryAccess } from '../ir/ir.js';
import { coreOf, fifoStyle, isPort, isUnsynchronized, type Memory } from '../ir/storage.js';
import type { Cost, ScheduleContext } from './operation-costs.js';
import type { Resource } from './schedule.js';

export function portsOf(memory: Memory): number {
  return coreOf(memory).ports === 'single' || isUnsynchronized(memory) ? 1 : 2;
}

export class MemoryCosts {
  private readonly resources = new Map<Memory, Resource>();
  /** The copies of a ROM, and the write port of a RAM whose other port only reads. */
  private readonly others = new Map<Memory, Resource>();

  constructor(private readonly context: ScheduleContext) {}

  private multiplex(inputs: number, width: number): number {
    return inputs > 1 ? this.context.device.timing.multiplex(inputs, width) : 0;
  }

  private resource({ memory, opcode }: MemoryAccess, isCopied: boolean): Resource {
    const { ports } = coreOf(memory);
    const known = isCopied || (ports === 'simpleDual' && opcode === 'write') ? this.others : this.resources;
    const { name } = memory;
    const limit = ports === 'simpleDual' ? 1 : portsOf(memory);
    const writeLimit = ports === 'dual' ? 1 : undefined;
    const resource = known.get(memory) ?? (isCopied ? { name } : { name, limit, writeLimit, memory });
    known.set(memory, resource);
    return resource;
  }

  /** `users` counts the places in the function that use the memory, and `writers` those that supply data. */
  of(op: MemoryAccess, users: number, writers: number, interval: number): Cost {
    const { timing } = this.context.device;
    const { memory, opcode } = op;
    const cost = (delay: number, latency = 0, outputDelay = 0): Cost => ({
      timing: { latency, delay, outputDelay },
      operandDelays: [...op.args.map(() => delay), 2 * timing.logic],
    });
    if (memory.pause !== undefined) return cost(0, opcode === 'pop' ? 1 : 0);
    if (memory.kind === 'register')
      return cost(opcode === 'write' ? this.multiplex(writers, memory.width) : 0);
    if (opcode === 'canPop' || opcode === 'canPush') return { timing: cost(timing.logic).timing };
    // A word that comes early, or is not taken at once, waits in a register with a multiplexer behind it.
    if (memory.isWires) return cost(this.multiplex(opcode === 'push' ? writers + 1 : 2, memory.width));
    const core = coreOf(memory);
    const access = timing.memory(memory.words, memory.width, core.style);
    if (memory.kind === 'fifo') {
      const style = core.style ?? (isPort(memory) ? undefined : fifoStyle(memory.width, memory.words));
      const own =
        memory.levels === undefined ? timing.fifo : memory.levels * timing.multiplex(2, memory.width);
      if (opcode === 'push') return cost(own + this.multiplex(writers, memory.width));
      const passesRam = style === 'block' || style === 'ultra';
      return cost(Math.max(own, passesRam ? access + timing.multiplex(2, memory.width) : 0));
    }
    // A ROM is copied for as many ports as a pipeline needs.
    const mayCopy = core.ports === 'unlimited' || (!memory.core && interval !== Infinity);
    const isCopied = mayCopy && this.context.use.isRom(memory);
    const alone = users <= portsOf(memory) && interval === 1;
    const sharers = isCopied ? Math.min(users, interval) : alone ? 1 : users;
    const delay = access + this.multiplex(sharers, op.args[op.args.length - 1].width);
    // The last cycle of a slow RAM inside the design starts at a register.
    const outputDelay =
      core.latency > 1 && !isPort(memory) ? 0 : access + this.multiplex(core.wordsInRow ?? 1, memory.width);
    const whole = cost(delay, opcode === 'read' ? core.latency : 0, outputDelay);
    if (opcode === 'write' && whole.operandDelays)
      whole.operandDelays[1] = access + this.multiplex(Math.min(sharers, writers), memory.width);
    return { ...whole, resource: this.resource(op, isCopied) };
  }
}
