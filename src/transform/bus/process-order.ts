// Keeps the order of the C where the processes of a dataflow region read and write one mastered port.
// Taking turns always does, but costs their overlap, and deadlocks processes that a stream joins.

import { awaitedBy } from '../../analysis/channels.js';
import { MemoryUse } from '../../analysis/memory-use.js';
import { type Reach, ReachFinder } from '../../analysis/reach.js';
import type { Func, Loop, Op, Program } from '../../ir/ir.js';
import { pauseMemory } from '../../ir/local-memories.js';
import { isPort, isStable, mayOverlap, type Memory } from '../../ir/storage.js';
import { calleesFirst, callsOf } from '../../ir/walk.js';
import { interfaceMessages } from '../../messages/catalogue/interface.js';
import { directiveOf, type PassContext } from '../context.js';
import { isMaster, requestOf } from '../port-request.js';
import { touches, type Way } from './bursts.js';
import { isWaived, PLACE_BITS } from './hazards.js';

/** A region that is called from a region is merged into it. */
function processOf({ path }: Reach): Op | undefined {
  return path.find((op) => op.opcode !== 'call' || !directiveOf(op.callee, 'dataflow'));
}

/** A port in which a process of a dataflow loop may read what a later one wrote in an earlier iteration. */
export function portFedBack({ ports }: Program, loop: Loop): Memory | undefined {
  return ports.find((port) => {
    if (!isMaster(requestOf(port).mode) || isStable(port) || isWaived(loop, port)) return false;
    const finder = new ReachFinder(PLACE_BITS, ({ memory }) => mayOverlap(memory, port));
    const reaches = finder.ofScope(loop.inner);
    const feeds = (write: Reach, read: Reach): boolean =>
      write.access.opcode === 'write' &&
      processOf(write) !== processOf(read) &&
      (write.access.memory !== port || !finder.staysClear(read, write, loop));
    return reaches.some(
      (read, at) =>
        read.access.opcode === 'read' &&
        read.access.memory === port &&
        reaches.slice(at).some((write) => feeds(write, read)),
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

/** For each process, what it must share with others so that they take turns. */
export function orderProcesses({ program, report }: PassContext, mastered: Memory[]): Map<Func, Memory[]> {
  const turns = new Map<Func, Memory[]>();
  for (const region of calleesFirst(program.top).filter((func) => func.region)) {
    const use = new MemoryUse(program);
    const processes = callsOf(region.scope).map(({ callee }) => callee);
    for (const memory of mastered) {
      const using = (way?: Way): Func[] =>
        processes.filter(({ scope }) =>
          touches(scope, (op) => mayOverlap(op.memory, memory) && op.opcode === (way ?? op.opcode)),
        );
      const [users, [writer]] = [using(), using('write')];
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
      for (const user of users) turns.set(user, [...(turns.get(user) ?? []), turn]);
    }
  }
  return turns;
}
