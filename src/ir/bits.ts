// Integer arithmetic that JavaScript's bigint lacks.

const powers: bigint[] = [];
const masks: bigint[] = [];

/** The stored fraction bits of each IEEE 754 format, by its width. */
export const fractionWidths: Record<number, number> = { 16: 10, 32: 23, 64: 52 };

export function powerOfTwo(exponent: number): bigint {
  return (powers[exponent] ??= 1n << BigInt(exponent));
}

export function allOnes(width: number): bigint {
  return (masks[width] ??= powerOfTwo(width) - 1n);
}

/** The bits needed for a non-negative value; 0 for zero. */
export function bitLength(value: bigint): number {
  if (value < 0x1_0000_0000n) return 32 - Math.clz32(Number(value));
  return value < 0x1_0000_0000_0000_0000n ? 64 - Math.clz32(Number(value >> 32n)) : value.toString(2).length;
}

/** The bits needed in two's complement. */
export function signedBitLength(value: bigint): number {
  return bitLength(value < 0n ? ~value : value) + 1;
}

/** The width of an index into `count` things, at least 1. */
export function indexWidth(count: number): number {
  return Math.max(1, bitLength(BigInt(Math.max(0, count - 1))));
}

/** For a non-zero value. */
export function trailingZeros(value: bigint): number {
  return bitLength(value & -value) - 1;
}

export function isPowerOfTwo(value: bigint): boolean {
  return value > 0n && (value & (value - 1n)) === 0n;
}

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greatest(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** For a positive divisor. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend - modulo(dividend, divisor)) / divisor;
}

/** In `[0, divisor)`. */
export function modulo(dividend: bigint, divisor: bigint): bigint {
  const remainder = dividend % divisor;
  return remainder < 0n ? remainder + divisor : remainder;
}

export function commonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

export function readBytes(bytes: Uint8Array, offset: number, size: number): bigint {
  let value = 0n;
  for (let at = offset + size - 1; at >= offset; at--) value = (value << 8n) | BigInt(bytes[at] ?? 0);
  return value;
}

export function writeBytes(bytes: Uint8Array, offset: number, size: number, value: bigint): void {
  for (let at = offset; at < offset + size; at++, value >>= 8n) bytes[at] = Number(value & 255n);
}
