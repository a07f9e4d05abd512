// Placing everything as early as possible makes values wait in registers. This moves an operation to
// its first user's cycle where its operands are waiting there anyway, or are narrower than its result.

import { guardHeap } from '../ir/heap-guard.js';
import { isPlain } from '../ir/ir.js';
import { timeTask } from './place-tasks.js';
import type { Task } from './schedule.js';
import type { TaskGraph } from './task-graph.js';

interface Use {
  user: Task;
  delay: number;
}

export function shortenLifetimes(
  { tasks, exit }: TaskGraph,
  length: number,
  interval: number,
  budget: number,
): void {
  const uses = new Map<Task, Use[]>(tasks.map((task) => [task, []]));
  for (const user of tasks)
    for (const { from, delay } of user.inputs) if (delay !== undefined) uses.get(from)?.push({ user, delay });
  const usesOf = (task: Task): Use[] => uses.get(task) ?? [];
  const lastUses = new Map<Task, number>(
    tasks.map((task) => [task, usesOf(task).reduce((last, { user }) => Math.max(last, user.cycle), 0)]),
  );
  const moveTo = (task: Task, cycle: number): void => {
    task.cycle = cycle;
    for (const { from, delay } of task.inputs)
      if (delay !== undefined) lastUses.set(from, Math.max(lastUses.get(from) ?? 0, cycle));
  };
  /** The last cycle in which the value can be had without a register of its own. */
  const freeUntil = (task: Task): number =>
    task.role === 'phi'
      ? task.cycle + interval - 1
      : task.op.opcode === 'parameter'
        ? Math.max(interval - 1, lastUses.get(task) ?? 0)
        : (lastUses.get(task) ?? 0);

  const sink = (): void => {
    const tails = new Map<Task, number>();
    for (const task of tasks.toReversed()) {
      guardHeap('scheduling');
      const tailIn = (cycle: number): number =>
        usesOf(task).reduce(
          (tail, { user, delay }) =>
            user.cycle === cycle ? Math.max(tail, delay + (tails.get(user) ?? 0)) : tail,
          0,
        );
      const first = usesOf(task).reduce((cycle, { user }) => Math.min(cycle, user.cycle), Infinity);
      if (
        task.role === 'operation' &&
        isPlain(task.op) &&
        !task.resource &&
        task.timing.latency === 0 &&
        first !== Infinity
      ) {
        const target = task.timing.delay + tailIn(first) <= budget ? first : first - 1;
        const waiting = new Set(
          task.inputs
            .map(({ from }) => from)
            .filter((from) => Math.max(freeUntil(from), lastUses.get(from) ?? 0) < target),
        );
        const cost = [...waiting].reduce((bits, { op }) => bits + op.width, 0);
        if (target > task.cycle && cost <= task.op.width) moveTo(task, target);
      }
      tails.set(task, task.timing.latency > 0 ? 0 : tailIn(task.cycle));
    }
  };

  if (exit) moveTo(exit, Math.min(interval, length) - 1);
  for (const task of tasks) if (task.role === 'sink' && task !== exit) moveTo(task, length - 1);
  sink();
  // A register that is loaded after its last use needs no copy.
  for (const commit of tasks.filter(({ role }) => role === 'commit')) {
    const start = commit.inputs[commit.inputs.length - 1].from;
    const last = Math.min(lastUses.get(start) ?? 0, start.cycle + interval - 1);
    if (last > commit.cycle) moveTo(commit, last);
  }
  sink();
  for (const task of tasks) timeTask(task, task.cycle);
}
