// An hls::burst_maxi is five streams. This joins them to the FIFOs of its bus, with offsets and lengths
// turned into requests.

import { MemoryUse } from '../../analysis/memory-use.js';
import { type Func, isMemoryAccess, type MemoryAccess, type Op, type Program } from '../../ir/ir.js';
import type { Bus, Memory } from '../../ir/storage.js';
import { someOp } from '../../ir/walk.js';
import { interfaceMessages } from '../../messages/catalogue/interface.js';
import { HlsError } from '../../messages/message.js';
import type { PassContext } from '../context.js';
import { pause, wait } from '../pause.js';
import { Simplifier } from '../simplify.js';
import { kindOf, type QueueKind } from './burst-queues.js';
import { busPlaceOf, isAxi } from './buses.js';
import { addLane, laneOf, LONGEST_BITS, roundTripOf } from './lanes.js';

interface Queue extends QueueKind {
  port: Memory;
  bus: Bus;
}

class BurstLowering extends Simplifier {
  private readonly bases = new Map<Memory, Op>();

  constructor(
    program: Program,
    private readonly func: Func,
    private readonly queues: Map<Memory, Queue>,
  ) {
    super(program);
  }

  private request(old: MemoryAccess, { port, bus, way }: Queue): Op {
    const { build } = this;
    const [word] = this.guardedArguments(old);
    const [offset, length] = [build.slice(word, 0, bus.addressWidth), build.slice(word, 64, LONGEST_BITS)];
    const base = this.bases.get(port);
    const address = base
      ? build.add(build.slice(base, Math.log2(bus.dataWidth / 8), bus.addressWidth), offset)
      : offset;
    const isEmpty = build.equals(length, 0n);
    const last = build.add(length, build.constant(LONGEST_BITS, -1n));
    const parts =
      way === 'read'
        ? [last]
        : [build.bit(true), isEmpty, build.select(isEmpty, build.constant(LONGEST_BITS, 0n), last)];
    build.access('push', laneOf(bus, way).requests, [build.concat([...parts, address])], this.guard(old));
    // The cycles to the first word are spent after the last of a run of requests.
    const { body } = old.scope;
    const next = body.find(
      (op, at) =>
        at > body.indexOf(old) && (op.opcode === 'loop' || op.opcode === 'pop' || op.opcode === 'push'),
    );
    if (
      way === 'write' ||
      (next && isMemoryAccess(next) && this.queues.get(next.memory)?.role === 'requests')
    )
      return this.nothing;
    if (next?.opcode === 'loop') wait(build, this.func, roundTripOf([port], way) - 1);
    else pause(build, this.func, roundTripOf([port], way));
    return this.nothing;
  }

  /** An input port is read outside all loops. */
  protected override copyBody(body: Op[]): void {
    const { build, func, bases } = this;
    for (const [fifo, { port, role }] of body === func.scope.body ? this.queues : []) {
      const asks =
        role === 'requests' && someOp(func.scope, (op) => isMemoryAccess(op) && op.memory === fifo);
      if (asks && port.base && !bases.has(port))
        bases.set(port, build.access('read', port.base, [], build.bit(true)));
    }
    super.copyBody(body);
  }

  protected override rewrite(old: Op): Op {
    const queue = isMemoryAccess(old) ? this.queues.get(old.memory) : undefined;
    if (!queue || !isMemoryAccess(old)) return super.rewrite(old);
    if (queue.role === 'requests') return this.request(old, queue);
    const { build } = this;
    const { port, bus, way } = queue;
    const { data, replies = data } = laneOf(bus, way);
    if (queue.role === 'replies') pause(build, this.func, roundTripOf([port], way));
    if (old.opcode === 'pop')
      return build.resize(
        build.access('pop', way === 'read' ? data : replies, [], this.guard(old)),
        old.width,
      );
    const [beat] = this.guardedArguments(old);
    const word = build.resize(
      build.slice(beat, 0, port.width),
      bus.dataWidth,
      port.fields.length === 1 && port.fields[0].signed,
    );
    const strobes = build.slice(beat, port.width, bus.dataWidth / 8);
    return build.access('push', data, [build.concat([strobes, word])], this.guard(old));
  }
}

function queueOf(fifo: Memory, program: Program): Queue {
  const { name } = fifo.object;
  const refuse = (why: string, remedy: string): never => {
    throw new HlsError(interfaceMessages.badBurstPort({ name, why, remedy }));
  };
  const [port, ...others] = program.ports.filter(({ object }) => object === fifo.object.burstsOf);
  const { bus } = port;
  if (!bus || !isAxi(port)) return refuse('it is not an m_axi port', 'Give it that mode, or none.');
  if (others.length > 0 || port.fields.some(({ size }) => size === 0))
    refuse('its words have several members, or gaps', 'Use an integer, an ap_uint or an hls::vector.');
  if (8 * busPlaceOf(port).size !== bus.dataWidth)
    refuse(
      `its words are narrower than its bus of ${bus.dataWidth} bits`,
      'Use words of at least 32 bits, and a bundle of its own.',
    );
  return { port, bus, ...kindOf(fifo) };
}

/** The lanes that plain accesses use must already be there. */
export function lowerManualBursts({ program }: PassContext): void {
  if (!program.objects.some(({ burstsOf }) => burstsOf)) return;
  const use = new MemoryUse(program);
  const queues = new Map(
    use.memories.flatMap((fifo) => (fifo.object.burstsOf ? [[fifo, queueOf(fifo, program)] as const] : [])),
  );
  for (const { port, bus, way } of queues.values()) {
    if (bus[way] && bus[way].data.object !== port.object) {
      const why = `another argument ${way}s through the bundle '${bus.name}', and their words could change places`;
      throw new HlsError(
        interfaceMessages.badBurstPort({
          name: port.object.name,
          why,
          remedy: 'Give each a bundle of its own.',
        }),
      );
    }
    if (!bus[way]) addLane(bus, way, port, LONGEST_BITS);
  }
  for (const func of use.functions)
    if (someOp(func.scope, (op) => isMemoryAccess(op) && queues.has(op.memory)))
      new BurstLowering(program, func, queues).run(func);
}
