import type { MultiplierShape } from '../device/device.js';
import type { Op } from '../ir/ir.js';
import { signedBits, unsignedBits } from '../ir/range.js';

/** The smallest multiplier that gives the product of an operation's first two operands. */
export function multiplierShape({ args: [a, b], width }: Op): MultiplierShape {
  const unsigned = { left: unsignedBits(a), right: unsignedBits(b), result: width, signed: false };
  const signed = { left: signedBits(a), right: signedBits(b), result: width, signed: true };
  return signed.left * signed.right < unsigned.left * unsigned.right ? signed : unsigned;
}
