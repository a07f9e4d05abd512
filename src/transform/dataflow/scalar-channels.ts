// Scalars travel between processes in FIFOs. The values that one process has ready for another at the
// same point share one, and each takes only the bits that its range needs.

import type { Builder } from '../../ir/builder.js';
import { createObject, type Func, type Op, type Program } from '../../ir/ir.js';
import { scalarLayout } from '../../ir/layout.js';
import { signedBits, tighten, unsignedBits } from '../../ir/range.js';
import type { Memory } from '../../ir/storage.js';

export interface ScalarChannel {
  memory: Memory;
  values: Op[];
  /** How many loops, calls and transfers of the sender come before the values are known. */
  phase: number;
  /** Its sender may first have to wait for a stream that the receiver moves. */
  mayLag?: boolean;
}

function bitsOf(value: Op): number {
  return Math.min(signedBits(value), unsignedBits(value));
}

export function createChannel(program: Program, region: Func, values: Op[], phase: number): ScalarChannel {
  const [{ name: hint, position }] = values;
  const name = `${hint ?? 'value'}_channel`;
  const width = values.reduce((sum, value) => sum + bitsOf(value), 0);
  const size = Math.ceil(width / 8);
  const object = createObject(program, {
    name,
    layout: scalarLayout(size),
    lifetime: 'local',
    owner: region,
    position,
  });
  const fields = [{ name: '', offset: 0, size, width, signed: false }];
  const memory: Memory = {
    name,
    kind: 'fifo',
    width,
    words: 2,
    object,
    offset: 0,
    dimensions: [],
    fields,
    initial: [],
    directives: [],
  };
  region.region?.scalarChannels.push(memory);
  return { memory, values, phase };
}

export function send(build: Builder, { memory, values }: ScalarChannel, images: Op[]): void {
  const parts = images.map((image, at) => build.resize(image, bitsOf(values[at])));
  build.access('push', memory, [build.concat(parts.reverse())], build.bit(true));
}

/** Gives what now stands for each of the values. */
export function receive(build: Builder, { memory, values }: ScalarChannel): Op[] {
  const word = build.access('pop', memory, [], build.bit(true));
  word.name = values[0].name;
  let bit = 0;
  return values.map((value) => {
    const width = bitsOf(value);
    const part = build.slice(word, bit, width);
    bit += width;
    tighten(part, value);
    return build.resize(part, value.width, width < unsignedBits(value));
  });
}
