// The operations of a pipeline that keep it from a smaller interval.

import type { IntervalLimit } from '../../design/analysis.js';
import type { Block, Task } from '../../schedule/schedule.js';

const MOST_ROWS = 256;

const finish = ({ cycle, timing, end }: Task): number => (cycle + timing.latency) * 1000 + end;

/** The slowest way to `last`, from `first` if there is one. */
function chain(tasks: Task[], first: Task | undefined, last: Task): Task[] {
  const reached = new Set<Task>();
  for (const task of tasks)
    if (!first || task === first || task.inputs.some(({ from }) => reached.has(from))) reached.add(task);
  if (first && !reached.has(last)) return [first, last];
  const found = [last];
  for (let task = last; task !== first;) {
    const sources = task.inputs.map(({ from }) => from).filter((from) => reached.has(from));
    if (sources.length === 0) break;
    task = sources.reduce((latest, each) => (finish(each) > finish(latest) ? each : latest));
    found.push(task);
  }
  return found.reverse();
}

export function limitOf(
  { tasks, missed, pipeline }: Block,
  module: string,
  chart: number,
): IntervalLimit | undefined {
  if (!missed || !pipeline) return undefined;
  const { obstacle, message } = missed;
  const current = ({ op, role }: Task): Task => tasks.find((task) => task.op === op && task.role === role)!;
  const limit = (cause: IntervalLimit['cause'], involved: Task[]): IntervalLimit => {
    const rows = involved.slice(0, MOST_ROWS).map((task) => tasks.indexOf(task));
    return { message, module, chart, interval: pipeline.initiationInterval, rows, cause };
  };
  switch (obstacle.kind) {
    case 'resource': {
      const { name, limit: ports = 1, memory } = obstacle.resource;
      const users = tasks.filter(({ resource }) => resource === obstacle.resource);
      return limit({ kind: 'ports', name, ports, isMemory: memory !== undefined }, users);
    }
    case 'exit':
      return limit({ kind: 'exit' }, chain(tasks, undefined, current(obstacle.task)));
    case 'carried': {
      const { from, to, distance } = obstacle.edge;
      return limit({ kind: 'recurrence', distance }, chain(tasks, current(to), current(from)));
    }
  }
}
