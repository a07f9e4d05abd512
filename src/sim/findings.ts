// Reads what the C++ runtime found, and puts it into words. Calls are numbered from 0, as in the reports.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Channel, Field, TopInterface } from '../design/top-interface.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import type { Message } from '../messages/message.js';

const faults = {
  noCall: 'is high while no call is under way',
  pastEnd: 'writes past the end of the array',
  partialWrite: 'enables only some of the bytes of a word',
  collision: 'writes one word through two ports at once, with different values',
  idleInCall: 'is high while a call is under way',
  neverIdle: 'stays low while no call is under way',
  earlyReady: 'comes before ap_done, in a design whose calls do not overlap',
  withdrawn: 'falls before it has been accepted',
  unsteady: 'changes while it waits to be accepted',
  padding: "is not filled up with its word's sign, or with zeros",
  noAnswer: 'does not come in answer to a transaction',
  unasked: 'is high while no transaction awaits it',
  refused: 'is not OKAY',
  wrongStatus: 'is not shown in the control register as the interrupt implies',
  pageCrossed: 'starts a burst that is not aligned, or that crosses a 4 KB boundary',
  longBurst: 'exceeds the longest burst that the port declares',
  burstKind: 'is not that of an incrementing burst of whole words',
  outstanding: 'opens more transactions than the port declares',
  misplacedLast: 'is not high with the last word of a burst alone',
  brokenBurst: 'changes in the middle of a write burst',
  busyAtDone: 'still has a transaction open when the call is done',
};

type Failure = { call: number; cycle: number; port: string } & (
  | { kind: 'missingPort' | 'unknown' }
  | { kind: 'violation'; rule: keyof typeof faults }
  | { kind: 'hang' | 'deadlock'; limit: number; withheld: string }
  | { kind: 'depth'; argument: number; word: number; words: number }
  | { kind: 'beforeStart'; argument: number }
  | { kind: 'unsteadyInput'; channel: number; changed: number }
);

type Difference = { call: number; channel: number } & (
  | { kind: 'value' | 'unwritten'; word: number; c: string; rtl: string }
  | { kind: 'count'; c: number; rtl: number }
);

interface Findings {
  progress: { call: number; cycle: number };
  outcome: Failure | { kind: 'finished' };
  difference: Difference;
  /**
   * Lists of numbers: each FIFO's peak, the waits that hold at the end, those of them that form a ring, the
   * cycles of each wait, and the cycles in all.
   */
  channels: Record<'peaks' | 'waiting' | 'ring' | 'stalls' | 'cycles', string>;
  /** `call` is the number of calls that the second run made. */
  replay: { kind: 'finished' | 'extraCall'; call: number };
}

/** Undefined while the file is missing or half written. */
export function readFinding<Name extends keyof Findings>(
  folder: string,
  name: Name,
): Findings[Name] | undefined {
  const path = join(folder, `${name}.json`);
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return text.endsWith('}\n') ? (JSON.parse(text) as Findings[Name]) : undefined;
}

export function describeFailure(failure: Failure, top: TopInterface): Message {
  switch (failure.kind) {
    case 'depth':
      return cosimMessages.smallDepth({
        ...failure,
        name: top.arguments[failure.argument].name,
        least: failure.word + 1,
      });
    case 'beforeStart':
      return cosimMessages.beforeStart({ ...failure, name: top.arguments[failure.argument].name });
    case 'unsteadyInput': {
      const why = `the input '${top.channels[failure.channel].name}' changes in call ${failure.changed}, and the design would not wait for that`;
      return cosimMessages.noControl({ why });
    }
    case 'missingPort':
      return cosimMessages.missingPort(failure);
    case 'unknown':
      return cosimMessages.unknownValue(failure);
    case 'violation':
      return cosimMessages.violation({ ...failure, fault: faults[failure.rule] });
    case 'deadlock':
    case 'hang': {
      const waits =
        failure.withheld && ` It may wait on ${failure.withheld}, where the call has no words left.`;
      return cosimMessages.hang({ ...failure, waits });
    }
  }
}

function describeField({ width, signed, float }: Field, word: bigint): string {
  const bits = BigInt.asUintN(width, word);
  if (!float || (width !== 32 && width !== 64)) return String(signed ? BigInt.asIntN(width, bits) : bits);
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(bits);
  return String(width === 32 ? Number(bytes.readFloatLE().toPrecision(9)) : bytes.readDoubleLE());
}

function describeWord({ fields }: Channel, hexadecimal: string): string {
  let rest = BigInt(hexadecimal);
  const values = fields.map((field) => {
    const value = describeField(field, rest);
    rest >>= BigInt(field.width);
    return value;
  });
  return `${values.length === 1 ? values[0] : `{${values.join(', ')}}`} (${hexadecimal})`;
}

function describeIndex({ dimensions, streamElementSize }: Channel, word: number): string {
  if (streamElementSize !== undefined) return `, word ${word}`;
  let index = '';
  for (const { length } of dimensions.toReversed()) {
    index = `[${word % length}]${index}`;
    word = Math.floor(word / length);
  }
  return index && `, index ${index}`;
}

export function describeDifference(difference: Difference, top: TopInterface): string {
  const channel = top.channels[difference.channel];
  const place = `call ${difference.call}, port '${channel.name}'`;
  if (difference.kind === 'count')
    return `${place}: C moves ${difference.c} words and the RTL ${difference.rtl}`;
  const [c, rtl] = [difference.c, difference.rtl].map((word) => describeWord(channel, word));
  const verb = difference.kind === 'value' ? 'gives' : 'writes nothing, which leaves';
  return `${place}${describeIndex(channel, difference.word)}: C gives ${c} and the RTL ${verb} ${rtl}`;
}
