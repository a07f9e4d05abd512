// List scheduling with chaining. Tasks are taken most urgent first, and each goes to the first cycle in
// which its operands are in time and a unit is free. In a pipeline, cycles count modulo the interval, and
// a task that an earlier iteration would overtake is pushed later and everything is placed again.

import { excludes } from '../ir/conditions.js';
import { guardHeap } from '../ir/heap-guard.js';
import { isEffect } from '../ir/ir.js';
import type { Resource, Task, Timing } from './schedule.js';
import type { CarriedEdge, TaskGraph } from './task-graph.js';

export type Obstacle =
  | { kind: 'resource'; resource: Resource; task: Task }
  /** `needed` is the interval that the edge asks for, as things were last placed. */
  | { kind: 'carried'; edge: CarriedEdge; needed: number }
  | { kind: 'exit'; task: Task; needed: number };

const SLACK = 1e-6;

/** By the longest path to the end, which also puts each task after those that it waits for. */
export function byUrgency(tasks: Task[], budget: number): Task[] {
  const heights = new Map<Task, number>(tasks.map((task) => [task, 0]));
  for (const task of tasks.toReversed()) {
    guardHeap('scheduling');
    const own = (heights.get(task) ?? 0) + task.timing.delay + SLACK;
    heights.set(task, own);
    for (const { from, latency } of task.inputs)
      heights.set(from, Math.max(heights.get(from) ?? 0, own + latency * budget));
  }
  return tasks.toSorted((a, b) => (heights.get(b) ?? 0) - (heights.get(a) ?? 0));
}

function writes(unit: Task[]): boolean {
  return unit.some(({ op }) => op.opcode === 'write');
}

/** For each resource and cycle, the units in use. The tasks of one unit never happen together. */
class Reservations {
  private readonly units = new Map<Resource, Task[][][]>();
  /** Cycles before this one are full, so a long block is not searched from its start every time. */
  private readonly firstFree = new Map<Resource, number>();

  constructor(
    private readonly interval: number,
    private readonly limits: Map<Resource, number>,
  ) {}

  /** Gives the cycle taken, or undefined if every cycle of the interval is full. */
  take(task: Task, resource: Resource, earliest: number): number | undefined {
    const limit = this.limits.get(resource) ?? resource.limit ?? Infinity;
    const table = this.units.get(resource) ?? [];
    this.units.set(resource, table);
    const guard =
      resource.memory && isEffect(task.op) && task.op.guard.opcode !== 'constant' ? task.op.guard : undefined;
    const first =
      guard || this.interval !== Infinity ? earliest : Math.max(earliest, this.firstFree.get(resource) ?? 0);
    for (let cycle = first; cycle < first + this.interval; cycle++) {
      const units = (table[cycle % this.interval] ??= []);
      const isAlternative = (other: Task): boolean =>
        other.cycle === cycle && isEffect(other.op) && guard !== undefined && excludes(other.op.guard, guard);
      const writers = task.op.opcode === 'write' && resource.writeLimit ? units.filter(writes) : [];
      const mayWrite = writers.length < (resource.writeLimit ?? Infinity);
      const shared = guard
        ? units.findIndex((unit) => unit.every(isAlternative) && (mayWrite || writes(unit)))
        : -1;
      if (shared < 0 && !mayWrite) continue;
      if (shared < 0 && units.length >= limit) {
        if (cycle === (this.firstFree.get(resource) ?? 0)) this.firstFree.set(resource, cycle + 1);
        continue;
      }
      task.unit = shared < 0 ? units.push([]) - 1 : shared;
      units[task.unit].push(task);
      return cycle;
    }
    return undefined;
  }
}

/** Sets a task's times for the given cycle, and gives the nanosecond at which it is done with that cycle. */
export function timeTask(task: Task, cycle: number): number {
  let [start, finish] = [0, task.timing.delay];
  task.followsShared = false;
  for (const { from, latency, delay } of task.inputs) {
    if (delay === undefined || from.cycle + latency !== cycle) continue;
    task.followsShared ||=
      latency === 0 && (from.followsShared === true || from.resource?.alwaysShared === true);
    start = Math.max(start, from.end);
    finish = Math.max(finish, from.end + delay);
  }
  task.cycle = cycle;
  task.start = start;
  task.end = task.timing.latency > 0 ? task.timing.outputDelay : finish;
  return finish;
}

function retime(task: Task, timing: Timing): void {
  task.timing = timing;
  for (const edge of task.inputs) edge.delay = timing.delay;
}

/** Starts a multiplier in a cycle that has time for only a part of it. */
function chooseForm(task: Task, cycle: number, budget: number, mayStraddle: boolean): void {
  if (!task.forms) return;
  const { whole, straddling } = task.forms;
  retime(task, whole);
  if (!mayStraddle || timeTask(task, cycle) <= budget + SLACK) return;
  if (task.start + straddling.delay <= budget + SLACK) retime(task, straddling);
}

function placeOnce(
  order: Task[],
  floors: Map<Task, number>,
  reservations: Reservations,
  budget: number,
  mayStraddle: boolean,
): Obstacle | undefined {
  for (const task of order) {
    guardHeap('scheduling');
    let cycle = floors.get(task) ?? 0;
    for (const edge of task.inputs) {
      if (edge.from.forms) edge.latency = edge.from.timing.latency;
      cycle = Math.max(cycle, edge.from.cycle + edge.latency);
    }
    chooseForm(task, cycle, budget, mayStraddle);
    // A task that is too slow even from registers starts its cycle; waiting longer would not help.
    const finish = timeTask(task, cycle);
    if (finish > budget + SLACK && finish > Math.max(task.timing.delay, task.start) + SLACK) cycle++;
    // Shared operators that fed each other within a cycle could form a loop of logic.
    else if (task.followsShared && task.resource?.alwaysShared) cycle++;
    const { resource } = task;
    const taken = resource ? reservations.take(task, resource, cycle) : cycle;
    if (resource && taken === undefined) return { kind: 'resource', resource, task };
    if (taken !== task.cycle) timeTask(task, taken ?? cycle);
  }
  return undefined;
}

export function lengthOf(tasks: Task[]): number {
  return tasks.reduce((length, { cycle, timing }) => Math.max(length, cycle + timing.latency + 1), 1);
}

/** `interval` is Infinity for a block whose iterations do not overlap. Gives what stood in the way, if anything. */
export function placeTasks(
  graph: TaskGraph,
  order: Task[],
  interval: number,
  limits: Map<Resource, number>,
  budget: number,
  mayStraddle = false,
): Obstacle | undefined {
  const floors = new Map<Task, number>();
  // A true recurrence moves as a whole and never settles, so the rounds are limited.
  for (let rounds = Math.min(graph.carried.length + 3, Math.max(6, 200_000 / order.length), 60); ; rounds--) {
    const full = placeOnce(order, floors, new Reservations(interval, limits), budget, mayStraddle);
    if (full) return full;
    const { exit } = graph;
    if (exit && exit.cycle >= interval) return { kind: 'exit', task: exit, needed: exit.cycle + 1 };
    let worst: Extract<Obstacle, { kind: 'carried' }> | undefined;
    for (const edge of graph.carried) {
      const after = edge.from.cycle + (edge.mayCoincide ? 0 : 1);
      const floor = after - edge.distance * interval;
      if (edge.to.cycle >= floor) continue;
      floors.set(edge.to, Math.max(floors.get(edge.to) ?? 0, floor));
      const needed = Math.ceil((after - edge.to.cycle) / edge.distance);
      if (!worst || needed > worst.needed) worst = { kind: 'carried', edge, needed };
    }
    if (!worst || rounds <= 0) return worst;
  }
}
