// Puts each access to a RAM on one of its ports.

import { isMemoryAccess } from '../ir/ir.js';
import { coreOf, type Memory } from '../ir/storage.js';
import type { Block, Task } from '../schedule/schedule.js';

export function slotOf({ cycle }: Task, { pipeline }: Block): number {
  return pipeline ? cycle % pipeline.initiationInterval : cycle;
}

function writes(tasks: Task[]): number {
  return Number(tasks.some(({ op }) => op.opcode === 'write'));
}

/** Where the core leaves the choice, writes take the lowest ports, so that most RAMs need only one that writes. */
function bindSlot(memory: Memory, tasks: Task[], ports: Map<Task, number>): void {
  const kind = coreOf(memory).ports;
  if (kind === 'simpleDual') return tasks.forEach((task) => ports.set(task, writes([task])));
  const units: Task[][] = [];
  for (const task of tasks) (units[task.unit] ??= []).push(task);
  units.sort((a, b) => writes(b) - writes(a));
  const isSwapped = kind === 'dual' && writes(units[0]) > 0;
  units.forEach((unit, port) => unit.forEach((task) => ports.set(task, isSwapped ? 1 - port : port)));
}

export function bindPorts(block: Block, ports: Map<Task, number>): void {
  const slots = new Map<Memory, Map<number, Task[]>>();
  for (const task of block.tasks) {
    if (task.role !== 'operation' || !isMemoryAccess(task.op) || !task.resource) continue;
    const [bySlot, slot] = [slots.get(task.op.memory) ?? new Map<number, Task[]>(), slotOf(task, block)];
    if (!bySlot.get(slot)?.push(task)) slots.set(task.op.memory, bySlot.set(slot, [task]));
  }
  for (const [memory, bySlot] of slots) for (const tasks of bySlot.values()) bindSlot(memory, tasks, ports);
}
