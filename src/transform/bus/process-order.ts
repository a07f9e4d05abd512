// Keeps the order of the C where the processes of a dataflow region read and write one mastered port.
// Taking turns always does, but costs their overlap, and deadlocks processes that a stream joins.

import { awaitedBy } from '../../analysis/channels.js';
import { MemoryUse } from '../../analysis/memory-use.js';
import { type Reach, ReachFinder } from '../../analysis/reach.js';
import type { Func, Loop, MemoryAccess, Op, Program } from '../../ir/ir.js';
import { pauseMemory } from '../../ir/local-memories.js';
import { isPort, isStable, mayOverlap, type Memory } from '../../ir/storage.js';
import { calleesFirst, callsOf } from '../../ir/walk.js';
import { interfaceMessages } from '../../messages/catalogue/interface.js';
import { directiveOf, type PassContext } from '../context.js';
import { isMaster, requestOf } from '../port-request.js';
import { isQueueOf } from './burst-queues.js';
import { touches, type Way } from './bursts.js';
import { isWaived, PLACE_BITS } from './hazards.js';

/** A region that is called from a region is merged into it. */
function processOf({ path }: Reach): Op | undefined {
  return path.find((op) => op.opcode !== 'call' || !directiveOf(op.callee, 'dataflow'));
}

/** Whether the access reads, or writes, words of the port. An hls::burst_maxi reads them when it asks for them. */
function reaches({ memory, opcode }: MemoryAccess, port: Memory, way: Way): boolean {
  return mayOverlap(memory, port)
    ? opcode === way
    : isQueueOf(port, memory, way, way === 'read' ? 'requests' : 'data');
}

/** A port in which a process of a dataflow loop may read what a later one wrote in an earlier iteration. */
export function portFedBack({ ports }: Program, loop: Loop): Memory | undefined {
  return ports.find((port) => {
    if (!isMaster(requestOf(port).mode) || isStable(port) || isWaived(loop, port)) return false;
    const finder = new ReachFinder(
      PLACE_BITS,
      (op) => reaches(op, port, 'read') || reaches(op, port, 'write'),
    );
    const found = finder.ofScope(loop.inner);
    const feeds = (write: Reach, read: Reach): boolean =>
      reaches(write.access, port, 'write') &&
      processOf(write) !== processOf(read) &&
      (write.access.memory !== port || !finder.staysClear(read, write, loop));
    return found.some(
      (read, at) =>
        reaches(read.access, port, 'read') &&
        (read.access.memory === port || read.access.opcode === 'push') &&
        found.slice(at).some((write) => feeds(write, read)),
    );
  });
}

function hasStream({ region }: Func, processes: Func[], use: MemoryUse): boolean {
  const footprints = processes.map((process) => use.outside(process));
  return footprints
    .flatMap(({ fills }) => [...fills])
    .some(
      (fifo) => !region?.scalarChannels.includes(fifo) && footprints.some(({ drains }) => drains.has(fifo)),
    );
}

/** The processes that use the port, and the first that writes it. */
function usersOf(port: Memory, processes: Func[]): { users: Func[]; writer?: Func } {
  const having = (wanted: (op: MemoryAccess) => boolean): Func[] =>
    processes.filter(({ scope }) => touches(scope, wanted));
  const readers = having((op) => reaches(op, port, 'read') || isQueueOf(port, op.memory, 'read', 'data'));
  const writers = having((op) => reaches(op, port, 'write'));
  // The writes of an hls::burst_maxi keep their order in its queues, and have landed once they are answered.
  if (port.object.port?.isBurst && readers.length === 0) return { users: [] };
  const lastReader = processes.findLastIndex((process) => readers.includes(process));
  const answered = having(({ memory }) => isQueueOf(port, memory, 'write', 'replies'));
  const users = processes.filter(
    (process, at) =>
      readers.includes(process) ||
      writers.includes(process) ||
      (at < lastReader && answered.includes(process)),
  );
  return { users, writer: writers.at(0) };
}

/** For each process, what it must share with others so that they take turns. */
export function orderProcesses({ program, report }: PassContext, mastered: Memory[]): Map<Func, Memory[]> {
  const turns = new Map<Func, Memory[]>();
  for (const region of calleesFirst(program.top).filter((func) => func.region)) {
    const use = new MemoryUse(program);
    const processes = callsOf(region.scope).map(({ callee }) => callee);
    for (const memory of mastered) {
      const { users, writer } = usersOf(memory, processes);
      if (users.length < 2 || !writer) continue;
      if (writer === users.at(-1)) {
        const awaited = awaitedBy(writer, processes, use, (array) => !isPort(array));
        const reader = users.find((user) => !awaited.includes(user));
        if (!reader) continue;
        if (hasStream(region, processes, use)) {
          const values = { name: memory.object.name, writer: writer.name, reader: reader.name };
          report(interfaceMessages.unorderedProcesses(values));
          continue;
        }
      }
      const turn = pauseMemory(region, memory.name, 0);
      turn.object.position = memory.object.position;
      for (const user of users) turns.set(user, [...(turns.get(user) ?? []), turn]);
    }
  }
  return turns;
}
