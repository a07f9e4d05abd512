// An assertion that always runs is a promise. Where it bounds a value from above, the code after it
// uses only the bits that the bound leaves, which narrows operators and bounds loops.

import { bitLength } from '../ir/bits.js';
import type { Builder } from '../ir/builder.js';
import { consequences } from '../ir/conditions.js';
import { isWiring, type Op } from '../ir/ir.js';

export class Assertions {
  private readonly narrowed = new Map<Op, Op>();
  private readonly notNegative = new Set<Op>();

  constructor(private readonly build: Builder) {}

  assume(condition: Op): void {
    const { build } = this;
    const facts = consequences(condition);
    for (const { op, holds } of facts) {
      const isSign = op.opcode === 'slice' && op.from === op.args[0].width - 1;
      if (isSign && !holds) this.notNegative.add(op.args[0]);
      if (op.opcode !== 'slt') continue;
      const [least, value] = holds ? op.args : op.args.toReversed();
      if (least.opcode === 'constant' && least.low >= 0n) this.notNegative.add(value);
    }
    for (const { op, holds } of facts) {
      if (op.opcode !== 'ult' && op.opcode !== 'slt') continue;
      const [value, bound] = holds ? op.args : op.args.toReversed();
      if (bound.opcode !== 'constant' || (op.opcode === 'slt' && bound.low <= 0n)) continue;
      const bits = Math.max(1, bitLength(holds ? bound.value - 1n : bound.value));
      const small = build.resize(build.slice(value, 0, bits), value.width);
      const mayBeNegative = op.opcode === 'slt' && !this.notNegative.has(value);
      const negative = build.slice(value, value.width - 1, 1);
      // A negative value is written with its sign as a constant, so that its range is plain.
      const below = (): Op => build.concat([build.bit(true), build.slice(value, 0, value.width - 1)]);
      this.narrowed.set(value, mayBeNegative ? build.select(negative, below(), small) : small);
    }
  }

  /** The value as the assertions so far allow it to be. */
  apply(value: Op): Op {
    if (this.narrowed.size === 0) return value;
    const known = this.narrowed.get(value);
    if (known || !isWiring(value)) return known ?? value;
    const args = value.args.map((arg) => this.apply(arg));
    if (value.opcode === 'concat') return this.build.concat(args);
    return value.opcode === 'sext'
      ? this.build.resize(args[0], value.width, true)
      : this.build.slice(args[0], value.from, value.width);
  }
}
