// Division becomes operations that hardware has. A constant divisor becomes a multiplication. Otherwise
// it is long division: a pipelined operator inside a pipeline, and a small iterating module elsewhere.
// A quotient and a remainder of the same operands come from one divider.

import { conditionsOfNeed } from '../analysis/need.js';
import type { Literal } from '../ir/conditions.js';
import { bitLength, powerOfTwo } from '../ir/bits.js';
import { Builder } from '../ir/builder.js';
import { isLaunch, createFunction, type Func, type Op, type Plain } from '../ir/ir.js';
import { signedBits, unsignedBits } from '../ir/range.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, someOp } from '../ir/walk.js';
import { enclosingPipeline, type PassContext } from './context.js';

/** A quotient of so few bits is cheaper inline than any module around it. */
const INLINE_BITS = 6;

function isDivision(op: Op): op is Plain {
  return op.opcode === 'udiv' || op.opcode === 'urem' || op.opcode === 'sdiv' || op.opcode === 'srem';
}

/** Brings down one bit of the dividend. */
function step(build: Builder, remainder: Op | undefined, bit: Op, divisor: Op): { remainder: Op; fits: Op } {
  const brought = remainder ? build.concat([remainder, bit]) : bit;
  const width = Math.min(brought.width, divisor.width);
  const difference = build.sub(
    build.resize(brought, brought.width + 1),
    build.resize(build.slice(divisor, 0, width), brought.width + 1),
  );
  const isShort =
    width < divisor.width
      ? build.equals(build.slice(divisor, width, divisor.width - width), 0n)
      : build.bit(true);
  const fits = build.and(isShort, build.not(build.slice(difference, brought.width, 1)));
  return {
    fits,
    remainder: build.select(fits, build.slice(difference, 0, width), build.slice(brought, 0, width)),
  };
}

function divideAtOnce(build: Builder, dividend: Op, divisor: Op, start?: Op): [quotient: Op, remainder: Op] {
  const bits: Op[] = [];
  let remainder = start;
  for (let at = dividend.width - 1; at >= 0; at--) {
    const next = step(build, remainder, build.slice(dividend, at, 1), divisor);
    bits.push(next.fits);
    ({ remainder } = next);
  }
  return [build.concat(bits), build.resize(remainder ?? dividend, divisor.width)];
}

/** The dividend leaves its register at the top as the quotient enters at the bottom. */
function divideInSteps(build: Builder, dividend: Op, divisor: Op, bitsPerCycle: number): [Op, Op] {
  const trips = Math.ceil(dividend.width / bitsPerCycle);
  const width = trips * bitsPerCycle;
  const loop = build.beginLoop(
    { name: 'bits', directives: [], generated: true, tripCount: { min: trips, max: trips } },
    build.bit(true),
  );
  const shifting = build.phi(loop, build.resize(dividend, width), 'quotient');
  const remainder = build.phi(loop, build.constant(divisor.width, 0n), 'remainder');
  const count = build.phi(loop, build.constant(bitLength(BigInt(trips)), 0n), 'count');
  const [bits, rest] = divideAtOnce(
    build,
    build.slice(shifting, width - bitsPerCycle, bitsPerCycle),
    divisor,
    remainder,
  );
  shifting.next = build.concat([build.slice(shifting, 0, width - bitsPerCycle), bits]);
  remainder.next = rest;
  count.next = build.add(count, build.constant(count.width, 1n));
  build.endLoop(loop, build.not(build.equals(count, BigInt(trips - 1))));
  return [build.resize(build.finalValue(loop, shifting), dividend.width), build.finalValue(loop, remainder)];
}

/** The smallest scaled reciprocal that is exact for every dividend of this width. */
function divideByConstant(build: Builder, dividend: Op, divisor: bigint): [Op, Op] {
  const { width } = dividend;
  let shift = bitLength(divisor) - 1;
  const reciprocal = (): bigint => (powerOfTwo(shift) + divisor - 1n) / divisor;
  while ((reciprocal() * divisor - powerOfTwo(shift)) * (powerOfTwo(width) - 1n) >= powerOfTwo(shift))
    shift++;
  const product = build.scale(build.resize(dividend, shift + width), reciprocal());
  const quotient = build.slice(product, shift, width);
  const kept = Math.min(width, bitLength(divisor));
  return [
    quotient,
    build.sub(build.slice(dividend, 0, kept), build.scale(build.slice(quotient, 0, kept), divisor)),
  ];
}

class DivisionLowering extends Rewriter {
  private readonly done = new Map<string, [Op, Op]>();
  private readonly needs: Map<Op, Literal[]>;
  private readonly copied = new Set<Op>();

  constructor(
    private readonly pass: PassContext,
    private readonly func: Func,
    private readonly dividers: Map<string, Func>,
  ) {
    super(pass.program);
    this.needs = conditionsOfNeed(func);
  }

  private divider(dividendWidth: number, divisorWidth: number, pipelined: boolean): Func {
    const name = `${pipelined ? 'divide' : 'divide_serial'}_${dividendWidth}_${divisorWidth}`;
    let divider = this.dividers.get(name);
    if (divider) return divider;
    const build = new Builder(this.program.counter);
    const parameters = [build.parameter(dividendWidth, 'dividend'), build.parameter(divisorWidth, 'divisor')];
    const { timing } = this.pass.device;
    const select = timing.multiplex(2, divisorWidth);
    const bitsPerCycle = 2 * (timing.add(divisorWidth + 2) + select) + select <= this.pass.budget ? 2 : 1;
    const results = pipelined
      ? divideAtOnce(build, parameters[0], parameters[1])
      : divideInSteps(build, parameters[0], parameters[1], bitsPerCycle);
    divider = {
      ...createFunction(name),
      parameters,
      results,
      scope: build.root,
      operator: pipelined,
      library: true,
    };
    this.dividers.set(name, divider);
    return divider;
  }

  private guardOf(old: Plain): Op {
    const { build } = this;
    const known = (this.needs.get(old) ?? []).filter(({ op }) => this.copied.has(op));
    return known.reduce(
      (all, { op, holds }) => build.and(all, holds ? this.value(op) : build.not(this.value(op))),
      build.bit(true),
    );
  }

  private divide(old: Plain, dividend: Op, divisor: Op): [Op, Op] {
    const { build } = this;
    if (divisor.opcode === 'constant' && divisor.value > 0n) {
      const isPlainShift = (divisor.value & (divisor.value - 1n)) === 0n;
      if (!isPlainShift) return divideByConstant(build, dividend, divisor.value);
      const by = build.constant(Math.max(dividend.width, divisor.width), divisor.value);
      return [
        build.plain('udiv', [build.resize(dividend, by.width), by]),
        build.plain('urem', [build.resize(dividend, by.width), by]),
      ];
    }
    if (dividend.width <= INLINE_BITS || this.func.operator) return divideAtOnce(build, dividend, divisor);
    // A loop that starts a region in each iteration is one block, like a pipeline.
    const launches = old.scope.loop !== undefined && old.scope.body.some(isLaunch);
    const pipelined = launches || enclosingPipeline(this.func, old.scope) !== undefined;
    // The slow divider is skipped when nothing will use what it gives.
    const guard = pipelined ? build.bit(true) : this.guardOf(old);
    const key = (when: Op): string => `${dividend.id}/${divisor.id}/${when.id}/${old.scope.loop?.id}`;
    let results = this.done.get(key(guard)) ?? this.done.get(key(build.bit(true)));
    if (!results) {
      const call = build.call(
        this.divider(dividend.width, divisor.width, pipelined),
        [dividend, divisor],
        guard,
      );
      results = [build.result(call, 0, dividend.width), build.result(call, 1, divisor.width)];
      this.done.set(key(guard), results);
    }
    return results;
  }

  protected override rewrite(old: Op): Op {
    if (old.width === 1) this.copied.add(old);
    if (!isDivision(old)) return super.rewrite(old);
    const { build } = this;
    const signed = old.opcode[0] === 's';
    const args = this.arguments(old);
    const signs = args.map((arg) => (signed ? build.slice(arg, arg.width - 1, 1) : build.bit(false)));
    const negatedIf = (sign: Op, value: Op): Op =>
      build.select(sign, build.sub(build.constant(value.width, 0n), value), value);
    const [dividend, divisor] = args.map((arg, at) => {
      const size = negatedIf(signs[at], build.slice(arg, 0, signed ? signedBits(arg) : unsignedBits(arg)));
      return build.slice(size, 0, unsignedBits(size));
    });
    const [quotient, remainder] = this.divide(old, dividend, divisor);
    const isQuotient = old.opcode.endsWith('div');
    const size = build.resize(isQuotient ? quotient : remainder, old.width);
    const value = negatedIf(isQuotient ? build.plain('xor', signs) : signs[0], size);
    // The bits that the range of a quotient rules out are not computed.
    const bits = Math.min(signedBits(old), unsignedBits(old));
    return build.resize(build.slice(value, 0, bits), old.width, bits < unsignedBits(old));
  }
}

export function lowerDivision(context: PassContext): boolean {
  const dividers = new Map<string, Func>();
  const functions = calleesFirst(context.program.top).filter(({ scope }) => someOp(scope, isDivision));
  for (const func of functions) new DivisionLowering(context, func, dividers).run(func);
  return functions.length > 0;
}
