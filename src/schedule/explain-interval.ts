// Tells the user why a pipeline missed its interval, and what to try.

import { type Func, isMemoryAccess, type LoopInfo, type Op } from '../ir/ir.js';
import { leavesOf } from '../ir/layout.js';
import { coreOf, isPort, type Memory } from '../ir/storage.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { formatPosition, type Message, type SourcePosition } from '../messages/message.js';
import { describe, numberOption } from '../transform/context.js';
import type { PipelineResult } from './schedule-block.js';
import type { Task } from './schedule.js';

function functionName(func: Func): string {
  return func.sourceName.replace(/<.*/, '');
}

/** The line of the slowest thing that a task waits for, since a commit or a sink has none of its own. */
function positionOf(task: Task): SourcePosition | undefined {
  const latest = task.inputs
    .filter(({ delay }) => delay !== undefined)
    .sort((a, b) => b.from.cycle - a.from.cycle)[0] as Task['inputs'][0] | undefined;
  return task.role === 'operation' || !latest
    ? task.op.position
    : (positionOf(latest.from) ?? task.op.position);
}

function verb({ opcode }: Op): string {
  return opcode === 'write' || opcode === 'push' ? 'write' : 'read';
}

function restrictionOf(memory: Memory, { op }: Task): string {
  const { ports } = coreOf(memory);
  if (ports === 'simpleDual') return ` that can ${verb(op)}`;
  return ports === 'dual' ? ', of which one can write' : '';
}

/** The command that gives a memory `shortfall` times the accesses, beyond any split that it already has. */
function moreBandwidth(memory: Memory, shortfall: number, owner: string): string {
  const split = memory.directives.findLast(
    ({ kind }) => kind === 'array_partition' || kind === 'array_reshape',
  );
  const rank = Math.max(...leavesOf(memory.object.layout).map(({ dimensions }) => dimensions.length));
  const isSplit = split !== undefined && [0, rank].includes(numberOption(split, 'dim') ?? 1);
  const factor = 2 ** Math.ceil(Math.log2(Math.max(2, shortfall)));
  const total = factor * (isSplit ? (numberOption(split, 'factor') ?? 1) : 1);
  const how = factor >= memory.words ? '-type complete' : `-type cyclic -factor ${total}`;
  const command = `set_directive_${isSplit ? split.kind : 'array_partition'}`;
  return `${command} ${how}${rank > 1 ? ` -dim ${rank}` : ''} ${owner} ${memory.object.name}`;
}

export function explainInterval(
  { block, obstacle }: PipelineResult,
  func: Func,
  holder: Func | LoopInfo,
  top: Func,
): Message | undefined {
  if (!obstacle || !block.pipeline) return undefined;
  const { initiationInterval: interval, target } = block.pipeline;
  const subject = describe(holder);
  const values = { pipeline: subject[0].toUpperCase() + subject.slice(1), interval, target };
  const label = 'sourceName' in holder ? '' : (holder.nest?.at(-1) ?? holder).name;
  const location = label ? `${functionName(func)}/${label}` : functionName(func);
  const relax = `set_directive_pipeline -II ${interval} ${location}`;

  if (obstacle.kind === 'resource') {
    const { resource, count = 0, task } = obstacle;
    const { memory, limit = 1 } = resource;
    const owner = functionName(memory && isPort(memory) ? top : (memory?.object.owner ?? func));
    const remedy = memory ? moreBandwidth(memory, count / (limit * target), owner) : relax;
    const ports = `${limit} ${memory ? 'port' : 'unit'}${limit === 1 ? '' : 's'}${memory ? restrictionOf(memory, task) : ''}`;
    return engineMessages.tooFewPorts({
      ...values,
      name: resource.name,
      count,
      position: task.op.position,
      ports,
      remedy,
    });
  }
  if (obstacle.kind === 'exit') {
    const cause = `whether to go on (${formatPosition(positionOf(obstacle.task))}) takes ${obstacle.needed} cycles to decide`;
    return engineMessages.carriedDependence({
      ...values,
      cause,
      remedy: `a bound that does not depend on the data, or accept it with ${relax}`,
    });
  }
  const { from, to, distance } = obstacle.edge;
  if (!isMemoryAccess(from.op)) {
    const cause = `'${from.op.name ?? 'a value'}' (${formatPosition(positionOf(from))}) takes ${interval} cycles to compute from its value in the iteration before`;
    return engineMessages.carriedDependence({
      ...values,
      cause,
      remedy: `several partial results combined after the loop, a longer clock period, or accept it with ${relax}`,
    });
  }
  const { memory } = from.op;
  const [first, second] = [from, to].map(({ op }) => `${verb(op)} at ${formatPosition(op.position)}`);
  if (memory.kind !== 'ram') {
    const cause = `'${memory.name}' moves one word a cycle, and has a ${first} as well as a ${second}`;
    return engineMessages.carriedDependence({
      ...values,
      cause,
      remedy: `wider words or more streams, or accept it with ${relax}`,
    });
  }
  const cause = `the ${second} of '${memory.name}' must wait for the ${first}, ${distance} iteration${distance === 1 ? '' : 's'} earlier, which may be to the same word`;
  const remedy = `if the two never meet, set_directive_dependence -variable ${memory.object.name} -type inter -dependent false ${location}`;
  return engineMessages.carriedDependence({ ...values, cause, remedy });
}
