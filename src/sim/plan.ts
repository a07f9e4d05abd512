// Describes the top's interface to the C++ runtime, as words for runtime/cosim/plan.h to read. A protocol
// goes across as its properties, so a new one needs nothing here.

import { wordCount } from '../design/channel-shape.js';
import type { LoopPerformance } from '../design/design.js';
import type { Channel, TopInterface } from '../design/top-interface.js';
import type { SynthesisRecord } from '../report/synthesis-record.js';
import { channelFacts, topFacts } from './driving.js';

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
function cycleLimits(
  { functions, interface: top }: SynthesisRecord,
  isStalled: boolean,
): {
  baseCycles: number;
  blockCycles: number;
} {
  const { latency, interval } = functions[functions.length - 1];
  const words = top.channels.reduce((sum, channel) => sum + wordCount(channel), 0);
  const bodies = functions.flatMap(({ loops }) => loops.flatMap(bodyCycles));
  const busCycles = Math.max(0, ...top.masters.map((bundle) => bundle.latency + 16));
  const slowness = isStalled ? 16 : 2;
  return {
    baseCycles: Math.min(
      2 ** 50,
      10_000 + slowness * (Math.max(latency.max ?? latency.min, interval.min) + 4 * words),
    ),
    blockCycles: Math.min(
      2 ** 24,
      slowness * (8 + busCycles + bodies.reduce((most, cycles) => Math.max(most, cycles), 0)),
    ),
  };
}

/** Whether the caller sees what the function does to a channel's data. */
function isShared({ argument }: Channel, top: TopInterface, copiedParameters: number[]): boolean {
  const { passing, isCopy } = top.arguments[argument];
  if (passing.kind === 'value') return false;
  if (passing.kind === 'pointer' && copiedParameters.includes(passing.parameter)) return false;
  // An object with a copy constructor is passed as a plain pointer to its copy.
  return !isCopy;
}

/** A `seed` of 0 gives no random stalls. */
export function printPlan(
  record: SynthesisRecord,
  copiedParameters: number[],
  seed: number,
  idleCycles?: number,
): string {
  const limits = idleCycles ? { baseCycles: idleCycles, blockCycles: 0 } : cycleLimits(record, seed !== 0);
  const top = record.interface;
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
      counted(flatten({ ...channel.protocol, ...channelFacts(channel, top) }, '')),
    ].join('  '),
  );
  return [
    counted(flatten({ ...topFacts(record), seed, ...limits }, '')),
    counted(top.arguments.map(({ size }) => size)),
    channels.length,
    ...channels,
    '',
  ].join('\n');
}
