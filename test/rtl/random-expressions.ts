// Seeded random expressions of every kind, and an evaluator written from the netlist's definitions.

import type { Expression, Net } from '../../src/rtl/netlist.js';
import { binary, compare, concat, constant, multiply, not, select, slice } from './hand-built.js';

const widths = [1, 1, 2, 3, 5, 8, 13, 31, 32, 33, 64, 65, 100];

export class RandomExpressions {
  private readonly made: Expression[] = [];

  constructor(
    private state: number,
    private readonly inputs: Net[],
  ) {}

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  value(width: number): bigint {
    let bits = 0n;
    for (let done = 0; done < width; done += 16) bits = (bits << 16n) | BigInt(this.below(65536));
    return BigInt.asUintN(width, this.pick([bits, bits, bits, bits % 9n, 0n, -1n, 1n << BigInt(width - 1)]));
  }

  /** Some results are earlier ones, so that expressions share parts. */
  expression(depth: number, width = this.pick(widths)): Expression {
    const earlier = this.made.length > 0 ? this.pick(this.made) : undefined;
    if (earlier?.width === width) return earlier;
    const made = depth === 0 ? this.leaf(width) : this.operator(depth - 1, width);
    this.made.push(made);
    return made;
  }

  private leaf(width: number): Expression {
    if (this.below(8) === 0) return constant(width, this.value(width));
    const source = this.pick(this.inputs.filter((input) => input.width >= width));
    return slice(source, this.below(source.width - width + 1), width);
  }

  private operator(depth: number, width: number): Expression {
    const of = (bits: number): Expression =>
      this.expression(this.below(2) ? depth : this.below(depth + 1), bits);
    const upTo = (): number => 1 + this.below(width);
    switch (this.below(width === 1 ? 14 : 11)) {
      case 0: {
        const extra = this.below(Math.min(9, 129 - width));
        return slice(of(width + extra), this.below(extra + 1), width);
      }
      case 1: {
        const first = upTo();
        return first === width ? concat(of(width)) : concat(of(first), of(width - first));
      }
      case 2:
        return { kind: 'signExtend', width, of: of(upTo()) };
      case 3:
        return not(of(width));
      case 4:
      case 5:
        return binary(this.pick(['add', 'sub', 'and', 'or', 'xor'] as const), of(width), of(width));
      case 6:
        return multiply(width, of(upTo()), of(upTo()), this.below(2) === 0);
      case 7:
        return binary(
          this.pick(['shl', 'lshr', 'ashr'] as const),
          of(width),
          of(this.pick([1, 3, 4, 7, 32, 70])),
        );
      case 8:
        return select(of(1), of(width), of(width));
      case 9: {
        const isTable = this.below(2) === 0;
        const cases = Array.from({ length: 1 + this.below(9) }, () =>
          isTable ? constant(width, this.value(width)) : this.expression(Math.min(depth, 1), width),
        );
        return { kind: 'mux', width, index: of(this.pick([1, 2, 3, 4, 40])), cases };
      }
      case 10: {
        const key = of(5);
        const choices = Array.from({ length: this.pick([0, 1, 3, 9, 29]) }, (_, at) => ({
          when: compare('eq', key, constant(5, at)),
          value: this.expression(at < 3 ? depth : 0, width),
        }));
        return { kind: 'oneOf', width, choices, otherwise: of(width) };
      }
      default: {
        const bits = this.pick(widths);
        // Lint rightly objects to comparing with something that folds to a constant.
        const side = (): Expression =>
          this.below(3) ? binary('add', of(bits), slice(this.inputs[0], 11, bits)) : this.leaf(bits);
        return compare(this.pick(['eq', 'ult', 'slt'] as const), side(), side());
      }
    }
  }
}

export function evaluator(nets: Map<string, bigint>): (expression: Expression) => bigint {
  const known = new Map<Expression, bigint>();
  const unsigned = (of: Expression): bigint => {
    if (!known.has(of)) known.set(of, BigInt.asUintN(of.width, exact(of)));
    return known.get(of)!;
  };
  const signed = (of: Expression): bigint => BigInt.asIntN(of.width, unsigned(of));
  const amount = (of: Expression): bigint => (unsigned(of) > 2000n ? 2000n : unsigned(of));
  const exact = (node: Expression): bigint => {
    switch (node.kind) {
      case 'net':
        return nets.get(node.name)!;
      case 'constant':
        return node.value;
      case 'slice':
        return unsigned(node.of) >> BigInt(node.low);
      case 'concat':
        return node.parts.reduce((bits, part) => (bits << BigInt(part.width)) | unsigned(part), 0n);
      case 'signExtend':
        return signed(node.of);
      case 'not':
        return ~unsigned(node.of);
      case 'add':
        return unsigned(node.left) + unsigned(node.right);
      case 'sub':
        return unsigned(node.left) - unsigned(node.right);
      case 'and':
        return unsigned(node.left) & unsigned(node.right);
      case 'or':
        return unsigned(node.left) | unsigned(node.right);
      case 'xor':
        return unsigned(node.left) ^ unsigned(node.right);
      case 'multiply':
        return node.signed
          ? signed(node.left) * signed(node.right)
          : unsigned(node.left) * unsigned(node.right);
      case 'eq':
        return BigInt(unsigned(node.left) === unsigned(node.right));
      case 'ult':
        return BigInt(unsigned(node.left) < unsigned(node.right));
      case 'slt':
        return BigInt(signed(node.left) < signed(node.right));
      case 'shl':
        return unsigned(node.left) << amount(node.right);
      case 'lshr':
        return unsigned(node.left) >> amount(node.right);
      case 'ashr':
        return signed(node.left) >> amount(node.right);
      case 'select':
        return unsigned(unsigned(node.condition) ? node.whenTrue : node.whenFalse);
      case 'mux':
        return unsigned(node.cases[Math.min(Number(unsigned(node.index)), node.cases.length - 1)]);
      case 'oneOf':
        return unsigned(node.choices.find(({ when }) => unsigned(when))?.value ?? node.otherwise);
    }
  };
  return unsigned;
}
