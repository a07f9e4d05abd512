// Puts each operation on a unit: RAM accesses on ports, and multiplications and operator calls on as few
// multipliers and operators as their cycles and the clock allow.

import { multiplierShape } from '../analysis/multiplier.js';
import type { Device, MultiplierShape } from '../device/device.js';
import { dspCount } from '../device/multiplier.js';
import { guardHeap } from '../ir/heap-guard.js';
import type { Phi } from '../ir/ir.js';
import { isMultiplier, MOST_SHARERS } from '../schedule/operation-costs.js';
import { type Block, blocksOf, type Schedule, type Task } from '../schedule/schedule.js';
import { bindPorts, slotOf } from './ports.js';
import { shareRegisters } from './share-registers.js';

/** A multiplier or an operator, and the tasks that take turns on it. */
export interface Unit {
  tasks: Task[];
  shape?: MultiplierShape;
}

export interface Binding {
  units: Map<Task, Unit>;
  ports: Map<Task, number>;
  /** The phis that go on in the register of another. */
  hosts: Map<Phi, Phi>;
}

function merged(a: MultiplierShape, b: MultiplierShape): MultiplierShape {
  const signed = a.signed || b.signed;
  const sides = ({ left, right, signed: own }: MultiplierShape): number[] =>
    [Math.max(left, right), Math.min(left, right)].map((width) => width + Number(signed && !own));
  const [first, second] = [sides(a), sides(b)];
  return {
    left: Math.max(first[0], second[0]),
    right: Math.max(first[1], second[1]),
    result: Math.max(a.result, b.result),
    signed,
  };
}

interface Candidate extends Unit {
  slots: Map<Block, Set<number>>;
  /** The latest that any operand arrives, and the longest that any result still has to go. */
  start: number;
  tail: number;
}

/** The time that each task's result still needs in its cycle, and the tasks that chain with a multiplier. */
function chainsOf({ tasks }: Block): { tails: Map<Task, number>; chained: Set<Task> } {
  const tails = new Map<Task, number>();
  const [feeds, fed] = [new Set<Task>(), new Set<Task>()];
  const isUnit = ({ op, role }: Task): boolean =>
    role === 'operation' && (isMultiplier(op) || op.opcode === 'call');
  const sameCycle = (task: Task): Task['inputs'] =>
    task.inputs.filter(
      ({ from, latency, delay }) => delay !== undefined && from.cycle + latency === task.cycle,
    );
  for (const task of tasks)
    if (sameCycle(task).some(({ from }) => from.timing.latency === 0 && (isUnit(from) || fed.has(from))))
      fed.add(task);
  for (const task of tasks.toReversed()) {
    for (const { from, delay = 0 } of sameCycle(task)) {
      tails.set(
        from,
        Math.max(tails.get(from) ?? 0, delay + (task.timing.latency > 0 ? 0 : (tails.get(task) ?? 0))),
      );
      if (task.timing.latency === 0 && (isUnit(task) || feeds.has(task))) feeds.add(from);
    }
  }
  return { tails, chained: new Set([...feeds, ...fed]) };
}

export function bind({ func, body }: Schedule, device: Device, budget: number): Binding {
  const binding: Binding = { units: new Map(), ports: new Map(), hosts: shareRegisters(func, body) };
  const pools = new Map<unknown, Candidate[]>();
  for (const block of blocksOf(body)) {
    bindPorts(block, binding.ports);
    const { tails, chained } = chainsOf(block);
    // The units that still have room in this block; in a pipeline of interval 1, each has none after one task.
    const open = new Map([...pools].map(([resource, units]) => [resource, [...units]]));
    for (const task of block.tasks) {
      guardHeap('binding');
      if (task.role !== 'operation' || (!isMultiplier(task.op) && task.op.opcode !== 'call')) continue;
      const shape = isMultiplier(task.op) ? multiplierShape(task.op) : undefined;
      const [slot, tail] = [slotOf(task, block), tails.get(task) ?? 0];
      const { latency, delay } = task.timing;
      const fits = (unit: Candidate): boolean => {
        if (unit.slots.get(block)?.has(slot)) return false;
        if (!shape || !unit.shape) return true;
        if (dspCount(device, merged(unit.shape, shape)) > dspCount(device, shape)) return false;
        return (
          latency > 0 || Math.max(unit.start, task.start) + delay + Math.max(unit.tail, tail) <= budget + 1e-6
        );
      };
      // Units that feed one another within a cycle would, once shared, form a loop of logic.
      const resource =
        latency === 0 && chained.has(task) && !task.resource?.alwaysShared ? undefined : task.resource;
      const candidates = resource ? (open.get(resource) ?? []) : [];
      let unit = candidates.find(fits);
      if (!unit) {
        unit = { tasks: [], shape, slots: new Map(), start: 0, tail: 0 };
        if (resource) {
          open.set(resource, candidates);
          candidates.push(unit);
          if (!pools.get(resource)?.push(unit)) pools.set(resource, [unit]);
        }
      }
      unit.tasks.push(task);
      unit.slots.set(block, (unit.slots.get(block) ?? new Set<number>()).add(slot));
      Object.assign(unit, {
        start: Math.max(unit.start, task.start),
        tail: Math.max(unit.tail, tail),
        shape: shape && unit.shape && merged(unit.shape, shape),
      });
      const isFull =
        unit.slots.get(block)?.size === (block.pipeline?.initiationInterval ?? block.length) ||
        (shape && unit.tasks.length >= 4 * MOST_SHARERS);
      if (resource && isFull) candidates.splice(candidates.indexOf(unit), 1);
      binding.units.set(task, unit);
    }
  }
  return binding;
}
