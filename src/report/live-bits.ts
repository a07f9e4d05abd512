// Which bits of each cell cost anything: those that vary, and that something reads.

import { allOnes, bitLength } from '../ir/bits.js';
import { guardHeap } from '../ir/heap-guard.js';
import type { Cell, Circuit } from './circuit.js';

export function bitCount(mask: bigint): number {
  let count = 0;
  for (let rest = mask; rest > 0n; rest >>= 32n) {
    for (let word = Number(rest & 0xffffffffn) | 0; word !== 0; word &= word - 1) count++;
  }
  return count;
}

/** The operands of which a selection gives one. */
export function alternatives({ expression, operands }: Cell): Cell[] {
  if (expression.kind !== 'oneOf') return operands.slice(1);
  return operands.filter((_, at) => at % 2 === 1 || at === operands.length - 1);
}

export class LiveBits {
  /** By cell, the bits that can be one and the bits that can be zero. */
  private readonly ones: bigint[] = [];
  private readonly zeros: bigint[] = [];
  private readonly demanded: bigint[];

  constructor({ cells, sinks }: Circuit) {
    for (const cell of cells) {
      guardHeap('estimating area and timing');
      const [ones, zeros] = this.possible(cell);
      const all = allOnes(cell.expression.width);
      this.ones.push(ones & all);
      this.zeros.push(zeros & all);
    }
    this.demanded = cells.map(() => 0n);
    for (const { cell } of sinks) this.demand(cell, -1n);
    for (let at = cells.length - 1; at >= 0; at--) this.demandOperands(cells[at], this.live(cells[at]));
  }

  canBeOne(cell: Cell): bigint {
    return this.ones[cell.index];
  }

  varying(cell: Cell): bigint {
    return this.ones[cell.index] & this.zeros[cell.index];
  }

  live(cell: Cell): bigint {
    return this.varying(cell) & this.demanded[cell.index];
  }

  private possible(cell: Cell): [bigint, bigint] {
    const { expression, operands } = cell;
    const { ones, zeros } = this;
    const [a, b] = operands.map((operand) => operand.index);
    switch (expression.kind) {
      case 'constant':
        return [expression.value, ~expression.value];
      case 'slice':
        return [ones[a] >> BigInt(expression.low), zeros[a] >> BigInt(expression.low)];
      case 'concat': {
        const join = (bits: bigint[]): bigint =>
          operands.reduce((whole, part) => (whole << BigInt(part.expression.width)) | bits[part.index], 0n);
        return [join(ones), join(zeros)];
      }
      case 'signExtend':
        return [BigInt.asIntN(expression.of.width, ones[a]), BigInt.asIntN(expression.of.width, zeros[a])];
      case 'not':
        return [zeros[a], ones[a]];
      case 'and':
        return [ones[a] & ones[b], zeros[a] | zeros[b]];
      case 'or':
        return [ones[a] | ones[b], zeros[a] & zeros[b]];
      case 'xor':
        return [ones[a] | ones[b], -1n];
      case 'add':
        return [allOnes(bitLength(ones[a] + ones[b])), -1n];
      case 'select':
      case 'mux':
      case 'oneOf': {
        const values = alternatives(cell);
        const union = (bits: bigint[]): bigint => values.reduce((all, { index }) => all | bits[index], 0n);
        return [union(ones), union(zeros)];
      }
      default:
        return [-1n, -1n];
    }
  }

  private demand(cell: Cell, bits: bigint): void {
    this.demanded[cell.index] |= bits & allOnes(cell.expression.width);
  }

  private demandOperands(cell: Cell, bits: bigint): void {
    const { expression, operands } = cell;
    if (bits === 0n) return;
    switch (expression.kind) {
      case 'slice':
        return this.demand(operands[0], bits << BigInt(expression.low));
      case 'concat':
        for (const part of operands.toReversed()) {
          this.demand(part, bits);
          bits >>= BigInt(part.expression.width);
        }
        return;
      case 'not':
      case 'and':
      case 'or':
      case 'xor':
        return operands.forEach((operand) => this.demand(operand, bits));
      case 'add':
      case 'sub':
      case 'multiply':
        return operands.forEach((operand) => this.demand(operand, allOnes(bitLength(bits))));
      case 'select':
        return operands.forEach((operand, at) => this.demand(operand, at === 0 ? -1n : bits));
      default:
        return operands.forEach((operand) => this.demand(operand, -1n));
    }
  }
}
