// The meaning of each plain operation. Values are unsigned and within their widths.

import type { Op, PlainOpcode } from './ir.js';

function shiftAmount(amount: bigint, width: number): bigint {
  return amount > BigInt(width) ? BigInt(width) : amount;
}

function exact(opcode: PlainOpcode, args: Op[], values: bigint[], width: number, from: number): bigint {
  const [a, b] = values;
  const size = args[0].width;
  switch (opcode) {
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'muladd':
      return a * b + values[2];
    case 'udiv':
      return b === 0n ? 0n : a / b;
    case 'urem':
      return b === 0n ? 0n : a % b;
    case 'sdiv':
      return b === 0n ? 0n : BigInt.asIntN(size, a) / BigInt.asIntN(size, b);
    case 'srem':
      return b === 0n ? 0n : BigInt.asIntN(size, a) % BigInt.asIntN(size, b);
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'not':
      return ~a;
    case 'shl':
      return a << shiftAmount(b, width);
    case 'lshr':
      return a >> shiftAmount(b, width);
    case 'ashr':
      return BigInt.asIntN(size, a) >> shiftAmount(b, width);
    case 'eq':
      return a === b ? 1n : 0n;
    case 'ult':
      return a < b ? 1n : 0n;
    case 'slt':
      return BigInt.asIntN(size, a) < BigInt.asIntN(size, b) ? 1n : 0n;
    case 'select':
      return a === 1n ? b : values[2];
    case 'mux':
      return values[Math.min(Number(a) + 1, values.length - 1)];
    case 'concat':
      return values.reduce((whole, part, at) => (whole << BigInt(args[at].width)) | part, 0n);
    case 'sext':
      return BigInt.asIntN(size, a);
    case 'slice':
      return a >> BigInt(from);
  }
}

export function evaluate(
  opcode: PlainOpcode,
  args: Op[],
  values: bigint[],
  width: number,
  from: number,
): bigint {
  return BigInt.asUintN(width, exact(opcode, args, values, width, from));
}
