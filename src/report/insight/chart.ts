// A scheduled block as the rows of a chart.

import type { Binding, Unit } from '../../bind/bind.js';
import type { Chart, OperationRow } from '../../design/analysis.js';
import { guardHeap } from '../../ir/heap-guard.js';
import { isMemoryAccess, type Op } from '../../ir/ir.js';
import type { Block, Task } from '../../schedule/schedule.js';

const kinds: Partial<Record<Op['opcode'], string>> = {
  mul: 'multiply',
  muladd: 'multiply-add',
  sub: 'subtract',
  shl: 'shift',
  lshr: 'shift',
  ashr: 'shift',
  eq: 'compare',
  ult: 'compare',
  slt: 'compare',
  parameter: 'argument',
  pop: 'read',
  push: 'write',
  canPop: 'test',
  canPush: 'test',
};

const roles = { phi: 'carried', commit: 'carry on', sink: 'decide' };

function kindOf({ role, op }: Task): string {
  if (role !== 'operation') return roles[role];
  return op.opcode === 'call' ? op.callee.name : (kinds[op.opcode] ?? op.opcode);
}

/** Numbers the units of one module, so that its charts agree on them. */
export class UnitNames {
  private readonly names = new Map<Unit, string>();
  private readonly counts = new Map<string, number>();

  constructor(readonly binding: Binding) {}

  of(task: Task): string {
    const { op } = task;
    const port = this.binding.ports.get(task);
    if (port !== undefined && isMemoryAccess(op)) return `${op.memory.name} port ${port}`;
    const unit = this.binding.units.get(task);
    if (!unit) return '';
    if (!this.names.has(unit)) {
      const kind = op.opcode === 'call' ? op.callee.name : 'multiplier';
      const number = (this.counts.get(kind) ?? 0) + 1;
      this.counts.set(kind, number);
      this.names.set(unit, `${kind} ${number}`);
    }
    return this.names.get(unit)!;
  }
}

export function chartOf({ tasks }: Block, units: UnitNames): Chart {
  const places = new Map<string, number>([['', 0]]);
  const word = (text = ''): number => places.get(text) ?? places.set(text, places.size).size - 1;
  const rowsOfTasks = new Map<Task, number>();
  const [used, shared] = [new Set<number>(), new Set<number>()];
  const rows: OperationRow[] = [];
  for (const task of tasks) {
    guardHeap('writing the reports');
    const { op, timing } = task;
    const unit = word(units.of(task));
    if (unit > 0 && (used.has(unit) || (units.binding.units.get(task)?.tasks.length ?? 1) > 1))
      shared.add(unit);
    used.add(unit);
    const isAccess = task.role === 'operation' && isMemoryAccess(op);
    const row: OperationRow = [
      word(kindOf(task)),
      word(isAccess ? op.memory.name : op.name),
      isAccess ? op.memory.width : op.width,
      word(op.position?.file),
      op.position?.line ?? 0,
      task.cycle,
      timing.latency,
      Math.round(100 * task.start),
      Math.round(100 * task.end),
      unit,
    ];
    for (const { from, delay } of task.inputs) {
      const source = rowsOfTasks.get(from);
      if (source !== undefined) row.push(delay === undefined ? ~source : source);
    }
    rowsOfTasks.set(task, rows.push(row) - 1);
  }
  return { words: [...places.keys()], rows, shared: [...shared] };
}
