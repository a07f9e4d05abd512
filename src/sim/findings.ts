// Reads what the C++ runtime found, and puts it into words. Calls are numbered from 0, as in the reports.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Channel, Field, TopInterface } from '../design/top-interface.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import type { Message } from '../messages/message.js';

const faults = {
  noCall: 'is high while no call is under way',
  pastEnd: 'writes past the end of the array',
  collision: 'writes one word through two ports at once, with different values',
  idleInCall: 'is high while a call is under way',
  neverIdle: 'stays low while no call is under way',
  earlyReady: 'comes before ap_done, in a design whose calls do not overlap',
};

type Failure = { call: number; cycle: number; port: string } & (
  | { kind: 'missingPort' | 'unknown' }
  | { kind: 'violation'; rule: keyof typeof faults }
  | { kind: 'hang'; limit: number; withheld: string }
);

type Difference = { call: number; channel: number } & (
  | { kind: 'value' | 'unwritten'; word: number; c: string; rtl: string }
  | { kind: 'count'; c: number; rtl: number }
);

interface Findings {
  progress: { call: number; cycle: number };
  outcome: Failure | { kind: 'finished' };
  difference: Difference;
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

export function describeFailure(failure: Failure): Message {
  switch (failure.kind) {
    case 'missingPort':
      return cosimMessages.missingPort(failure);
    case 'unknown':
      return cosimMessages.unknownValue(failure);
    case 'violation':
      return cosimMessages.violation({ ...failure, fault: faults[failure.rule] });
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
