// Describes the top's interface to the C++ runtime, as words for runtime/cosim/plan.h to read. A protocol
// goes across as its properties, so a new one needs nothing here.

import { wordCount } from '../design/channel-shape.js';
import type { LoopPerformance } from '../design/design.js';
import type { Channel, TopInterface } from '../design/top-interface.js';
import type { SynthesisRecord } from '../report/synthesis-record.js';

function flatten(value: unknown, key: string): string[] {
  if (value === undefined) return [];
  if (typeof value !== 'object' || value === null)
    return [`${key} ${String(value as string | number | boolean)}`];
  return Object.entries(value).flatMap(([name, inner]) =>
    flatten(inner, key === '' ? name : `${key}.${name}`),
  );
}

function counted(items: (string | number)[]): string {
  return [items.length, ...items].join(' ');
}

/** The cycles of one iteration, less those of its inner loops. */
function bodyCycles(loop: LoopPerformance): number[] {
  const inner = loop.loops.reduce((sum, { latency }) => sum + latency.min, 0);
  return [loop.iterationLatency.min - inner, ...loop.loops.flatMap(bodyCycles)];
}

/**
 * When a call has hung. A report's latency may be unknown, or rest on a user's trip counts, so the limit
 * also grows with the basic blocks that the call ran in C: no loop iterates without running one.
 */
function cycleLimits({ functions, interface: top }: SynthesisRecord): {
  baseCycles: number;
  blockCycles: number;
} {
  const { latency, interval } = functions[functions.length - 1];
  const words = top.channels.reduce((sum, channel) => sum + wordCount(channel), 0);
  const bodies = functions.flatMap(({ loops }) => loops.flatMap(bodyCycles));
  return {
    baseCycles: Math.min(
      2 ** 50,
      10_000 + 2 * Math.max(latency.max ?? latency.min, interval.min) + 8 * words,
    ),
    blockCycles: Math.min(2 ** 24, 16 + 2 * bodies.reduce((most, cycles) => Math.max(most, cycles), 0)),
  };
}

/** Whether the caller sees what the function does to a channel's data. */
function isShared({ argument, protocol }: Channel, top: TopInterface, copiedParameters: number[]): boolean {
  const { passing } = top.arguments[argument];
  if (passing.kind === 'value') return false;
  if (passing.kind === 'pointer' && copiedParameters.includes(passing.parameter)) return false;
  // An object with a copy constructor is passed as a plain pointer to its copy.
  const input = protocol.kind === 'wire' && protocol.output === undefined ? protocol.input : undefined;
  return input === undefined || !top.ports.some(({ name, cType }) => name === input && cType === 'scalar');
}

export function printPlan(record: SynthesisRecord, copiedParameters: number[]): string {
  const top = record.interface;
  const { reset, control, overlapsCalls } = top;
  const channels = top.channels.map((channel) =>
    [
      channel.argument,
      channel.offset,
      channel.streamElementSize ?? 0,
      Number(isShared(channel, top, copiedParameters)),
      counted(channel.dimensions.map(({ length, stride }) => `${length} ${stride}`)),
      counted(
        channel.fields.map(
          ({ offset, size, width, signed, float = false, lengths = [] }) =>
            `${[offset, size, width, signed, float].map(Number).join(' ')} ${counted(lengths)}`,
        ),
      ),
      counted(flatten(channel.protocol, '')),
    ].join('  '),
  );
  return [
    counted(flatten({ reset, control, overlapsCalls, ...cycleLimits(record) }, '')),
    counted(top.arguments.map(({ size }) => size)),
    channels.length,
    ...channels,
    '',
  ].join('\n');
}
