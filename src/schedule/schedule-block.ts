// Schedules one block: as short as it can be, with as few units as that allows, or as a pipeline with
// the smallest interval that works.

import { excludes } from '../ir/conditions.js';
import { isEffect } from '../ir/ir.js';
import { settingOf } from '../transform/context.js';
import type { OperationCosts, ScheduleContext } from './operation-costs.js';
import { byUrgency, lengthOf, type Obstacle, placeTasks } from './place-tasks.js';
import type { Block, Resource, Task } from './schedule.js';
import { shortenLifetimes } from './shorten-lifetimes.js';
import { type BlockContents, buildTaskGraph, type TaskGraph } from './task-graph.js';

function usersOf({ tasks }: TaskGraph): Map<Resource, Task[]> {
  const users = new Map<Resource, Task[]>();
  for (const task of tasks) {
    if (!task.resource) continue;
    if (users.has(task.resource)) users.get(task.resource)?.push(task);
    else users.set(task.resource, [task]);
  }
  return users;
}

/** The uses that can all happen in one iteration. */
function certainUses(tasks: Task[]): number {
  const guards = tasks.flatMap(({ op }) =>
    isEffect(op) && op.guard.opcode !== 'constant' ? [op.guard] : [],
  );
  const together = guards.slice(0, 0);
  for (const guard of guards.slice(0, 256))
    if (!together.some((other) => excludes(other, guard))) together.push(guard);
  return tasks.length - guards.length + together.length;
}

export function scheduleBlock(
  contents: BlockContents,
  costs: OperationCosts,
  { budget, device, settings }: ScheduleContext,
): Block {
  const graph = buildTaskGraph(contents, costs, Infinity, device.timing.logic);
  const order = byUrgency(graph.tasks, budget);
  const limits = new Map(
    [...usersOf(graph).keys()].filter(({ fewest }) => fewest).map((resource) => [resource, 1]),
  );
  const effort = settingOf(settings, 'config_bind', 'effort');
  const attempt = (): number => {
    placeTasks(graph, order, Infinity, limits, budget);
    return Math.max(lengthOf(graph.tasks), contents.leastLength ?? 1);
  };
  const length = attempt();
  for (const [resource, tasks] of effort === 'low' ? [] : usersOf(graph)) {
    // A second port on a RAM is wanted only where it saves a cycle.
    let [fewest, enough] = [1, tasks.reduce((most, { unit }) => Math.max(most, unit + 1), 1)];
    if (enough === 1 || (resource.memory && order.length > 2000 && effort !== 'high')) continue;
    while (fewest < enough) {
      const limit = (fewest + enough) >> 1;
      limits.set(resource, limit);
      if (attempt() <= length) enough = limit;
      else fewest = limit + 1;
    }
    limits.set(resource, enough);
    attempt();
  }
  const final = Math.max(lengthOf(graph.tasks), contents.leastLength ?? 1);
  shortenLifetimes(graph, final, Infinity, budget);
  return { kind: 'block', tasks: graph.tasks, length: final };
}

export interface PipelineResult {
  block: Block;
  /** What ruled out the next smaller interval. */
  obstacle?: Obstacle & { count?: number };
}

export function schedulePipeline(
  contents: BlockContents,
  target: number,
  costs: OperationCosts,
  { budget, device }: ScheduleContext,
): PipelineResult {
  let obstacle: PipelineResult['obstacle'];
  for (let interval = target; ;) {
    const graph = buildTaskGraph(contents, costs, interval, device.timing.logic);
    const limits = new Map<Resource, number>();
    let least = interval;
    for (const [resource, tasks] of usersOf(graph)) {
      const count = resource.limit === undefined ? tasks.length : certainUses(tasks);
      if (resource.limit === undefined) limits.set(resource, Math.ceil(count / interval));
      else if (Math.ceil(count / resource.limit) > least) {
        least = Math.ceil(count / resource.limit);
        obstacle = { kind: 'resource', resource, task: tasks[tasks.length - 1], count };
      }
    }
    if (least > interval) {
      interval = least;
      continue;
    }
    const order = byUrgency(graph.tasks, budget);
    // Sharing units must not be what costs the interval.
    const shares = limits.size > 0;
    const shared = placeTasks(graph, order, interval, limits, budget);
    if (shared) limits.clear();
    const place = (mayStraddle: boolean): Obstacle | undefined =>
      placeTasks(graph, order, interval, limits, budget, mayStraddle);
    const found = shared && shares ? place(false) : shared;
    if (!found) {
      const plain = lengthOf(graph.tasks);
      if (order.some(({ forms }) => forms) && (place(true) || lengthOf(graph.tasks) >= plain)) place(false);
      const length = Math.max(lengthOf(graph.tasks), interval, contents.leastLength ?? 1);
      shortenLifetimes(graph, length, interval, budget);
      return {
        block: {
          kind: 'block',
          tasks: graph.tasks,
          length,
          pipeline: { initiationInterval: interval, target },
        },
        obstacle,
      };
    }
    obstacle =
      found.kind === 'resource' ? { ...found, count: usersOf(graph).get(found.resource)?.length } : found;
    // Far from what is needed, single steps would take long and find nothing.
    interval += found.kind === 'resource' ? 1 : Math.max(1, Math.floor((found.needed - interval) / 2));
  }
}
