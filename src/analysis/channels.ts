// How the processes of a dataflow region share memories, and which of them its handshake waits for.
// A memory that several use is handed from each to the next, in the order of the source. That is always
// right; with several copies of the memory (a ping-pong buffer) it also lets successive runs overlap.

import type { Call, Func } from '../ir/ir.js';
import { isPort, isStable, isUnsynchronized, type Memory } from '../ir/storage.js';
import { callsOf } from '../ir/walk.js';
import type { MemoryUse } from './memory-use.js';

export interface Handover {
  memory: Memory;
  /** In order. For a FIFO, they all use the same end of it. */
  stages: Func[];
  copies: number;
}

export interface Stream {
  memory: Memory;
  writers: Func[];
  readers: Func[];
}

export interface RegionPlan {
  calls: Call[];
  handovers: Handover[];
  /** The FIFOs with both ends in the region. */
  streams: Stream[];
  /** The FIFOs that bring the region its results. */
  results: Pick<Stream, 'memory' | 'writers'>[];
  /** The second of two processes that have a port each of a RAM: an `unsync` one, or an outside one that they only read. */
  sideBySide: Map<Memory, Func>;
  /** These look at the caller's data or begin the work, so `ap_ready` waits for them. */
  synchronized: Set<Func>;
  /** These write the caller's data, and must leave it alone until the caller has seen `ap_done`. */
  delivering: Set<Func>;
  /** A scalar argument that is read and written, and so ties `ap_ready` to `ap_done`. */
  inOut?: Memory;
}

function copiesOf(memory: Memory, region: Func, use: MemoryUse): number {
  const isOwn = memory.kind === 'ram' && memory.object.lifetime === 'local' && use.homeOf(memory) === region;
  const { depth: asked, type } = memory.directives.findLast(({ kind }) => kind === 'stream')?.options ?? {};
  if (!isOwn || type === 'shared' || !region.region?.overlapsCalls) return 1;
  return typeof asked === 'number' && asked > 0 ? asked : 2;
}

/**
 * `last`, and the processes that have finished when it starts, because arrays lead from them to it. `counts` is
 * told of each array whether the earlier process writes it, or only the later.
 */
export function awaitedBy(
  last: Func,
  processes: Func[],
  use: MemoryUse,
  counts: (array: Memory, isWrittenFirst: boolean) => boolean,
): Func[] {
  const awaited = [last];
  const later = use.outside(last);
  for (const process of processes.slice(0, processes.indexOf(last)).reverse()) {
    const { read, written } = use.outside(process);
    const isHandedOn = (memory: Memory): boolean =>
      memory.kind === 'ram' &&
      !isUnsynchronized(memory) &&
      (later.written.has(memory) || (later.read.has(memory) && written.has(memory))) &&
      counts(memory, written.has(memory));
    if (![...read, ...written].some(isHandedOn)) continue;
    awaited.push(process);
    for (const memory of read) later.read.add(memory);
    for (const memory of written) later.written.add(memory);
  }
  return awaited;
}

/** `usesOnePort` says whether a process reaches a RAM through port 0 alone. */
export function planRegion(
  region: Func,
  use: MemoryUse,
  usesOnePort: (process: Func, memory: Memory) => boolean,
): RegionPlan {
  const calls = callsOf(region.scope);
  const processes = calls.map(({ callee }) => callee);
  const footprints = new Map(processes.map((process) => [process, use.outside(process)]));
  const plan: RegionPlan = {
    calls,
    handovers: [],
    streams: [],
    results: [],
    sideBySide: new Map(),
    synchronized: new Set(),
    delivering: new Set(),
  };
  const fed = new Set<Func>();
  const handOver = (memory: Memory, stages: Func[]): void => {
    if (stages.length < 2) return;
    plan.handovers.push({ memory, stages, copies: copiesOf(memory, region, use) });
    for (const stage of stages.slice(1)) fed.add(stage);
  };
  for (const memory of new Set(
    [...footprints.values()].flatMap(({ read, written }) => [...read, ...written]),
  )) {
    const [readers, writers, fillers, drainers] = (['read', 'written', 'fills', 'drains'] as const).map(
      (how) => processes.filter((process) => footprints.get(process)?.[how].has(memory)),
    );
    if (use.isRom(memory)) continue;
    if (memory.kind === 'fifo') {
      handOver(memory, fillers);
      handOver(memory, drainers);
      if (region.scope.body.some((op) => op.opcode === 'pop' && op.memory === memory))
        plan.results.push({ memory, writers: fillers });
      if (fillers.length === 0 || drainers.length === 0) continue;
      plan.streams.push({ memory, writers: fillers, readers: drainers });
      for (const drainer of drainers)
        if (processes.indexOf(fillers[0]) < processes.indexOf(drainer)) fed.add(drainer);
      continue;
    }
    const isPair = readers.length === 2 && writers.length === 0 && isPort(memory) && !memory.volatile;
    const users = processes.filter((process) => readers.includes(process) || writers.includes(process));
    if (isUnsynchronized(memory) && users.length === 2) plan.sideBySide.set(memory, users[1]);
    else if (memory.kind === 'register' && !memory.volatile) handOver(memory, writers);
    else if (isPair && memory.kind === 'ram' && readers.every((reader) => usesOnePort(reader, memory)))
      plan.sideBySide.set(memory, readers[1]);
    else handOver(memory, users);
    // Any other caller leaves its memories alone until every run is over.
    if (!isPort(memory) || isStable(memory) || region !== use.functions.at(-1)) continue;
    for (const reader of readers) plan.synchronized.add(reader);
    for (const writer of writers) plan.delivering.add(writer);
    if (memory.kind === 'register' && readers.length > 0 && writers.length > 0) plan.inOut ??= memory;
  }
  for (const { callee, args } of calls)
    if (args.length > 0 || !fed.has(callee)) plan.synchronized.add(callee);
  return plan;
}
