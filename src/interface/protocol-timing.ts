// Says where the accesses of a hand-written protocol lie further apart than its waits put them.

import { isMemoryAccess } from '../ir/ir.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import type { Reporter } from '../messages/message.js';
import { blocksOf, type Schedule, type Task } from '../schedule/schedule.js';

export function checkProtocolTiming({ body }: Schedule, report: Reporter): void {
  for (const { tasks } of blocksOf(body)) {
    let last: Task | undefined;
    let waits = 0;
    for (const task of tasks) {
      const { op, role, cycle } = task;
      if (role !== 'operation' || !isMemoryAccess(op)) continue;
      waits += op.memory.pause ?? 0;
      if (!op.memory.ordered) continue;
      if (last && waits > 0 && cycle - last.cycle > waits) {
        const values = { name: op.memory.name, position: op.position, cycles: cycle - last.cycle, waits };
        report(interfaceMessages.lateAccess({ ...values, before: last.op.position }));
      }
      [last, waits] = [task, 0];
    }
  }
}
