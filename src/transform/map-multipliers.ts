// Chooses the hardware of multiplications: shifts and adds for a simple constant, and one DSP for a
// product that only feeds a sum.

import { isSum } from '../analysis/arrivals.js';
import { multiplierShape } from '../analysis/multiplier.js';
import type { Device } from '../device/device.js';
import { dspCount } from '../device/multiplier.js';
import { powerOfTwo } from '../ir/bits.js';
import type { Builder } from '../ir/builder.js';
import { type Func, isWiring, type Op } from '../ir/ir.js';
import { productRange, rangeAs } from '../ir/range.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, someOp, useCounts } from '../ir/walk.js';
import type { PassContext } from './context.js';

/** A constant as the fewest powers of two, each added or subtracted. */
function signedDigits(constant: bigint): { shift: number; negative: boolean }[] {
  const digits: { shift: number; negative: boolean }[] = [];
  for (let shift = 0, rest = constant; rest !== 0n; shift++, rest >>= 1n) {
    if ((rest & 1n) === 0n) continue;
    const negative = (rest & 3n) === 3n;
    digits.push({ shift, negative });
    rest += negative ? 1n : -1n;
  }
  return digits;
}

/** A DSP is worth about this many LUTs of adders. */
const LUTS_FOR_A_DSP = 36;

/** A choice between two constants, however it has been extended or shifted. */
function choiceOf(build: Builder, value: Op): { condition: Op; arms: Op[] } | undefined {
  if (value.opcode === 'select') {
    const [condition, ...arms] = value.args;
    return arms.every(({ opcode }) => opcode === 'constant') ? { condition, arms } : undefined;
  }
  const variable = value.args.filter(({ opcode }) => opcode !== 'constant');
  const choice = isWiring(value) && variable.length === 1 ? choiceOf(build, variable[0]) : undefined;
  if (!choice || !isWiring(value)) return undefined;
  const rewired = (arm: Op): Op => {
    const parts = value.args.map((arg) => (arg.opcode === 'constant' ? arg : arm));
    if (value.opcode === 'concat') return build.concat(parts);
    return value.opcode === 'sext'
      ? build.resize(arm, value.width, true)
      : build.slice(arm, value.from, value.width);
  };
  return { condition: choice.condition, arms: choice.arms.map(rewired) };
}

/** A factor such as `negative ? -1 : 1` chooses between two products that need no multiplier. */
class ChosenFactors extends Rewriter {
  protected override rewrite(old: Op): Op {
    const { build } = this;
    const args = old.opcode === 'mul' ? this.arguments(old) : [];
    for (const [at, factor] of args.entries()) {
      const [choice, other] = [choiceOf(build, factor), args[1 - at]];
      const isCheap =
        other.opcode === 'constant' || choice?.arms.every(({ low }) => signedDigits(low).length <= 1);
      if (!choice || !isCheap) continue;
      const [whenTrue, whenFalse] = choice.arms.map((arm) => build.plain('mul', [other, arm]));
      return build.select(choice.condition, whenTrue, whenFalse);
    }
    return super.rewrite(old);
  }
}

export function chooseFactors(context: PassContext): boolean {
  const functions = multipliers(context).filter(({ scope }) =>
    someOp(
      scope,
      ({ opcode, args }) =>
        opcode === 'select' && args[1].opcode === 'constant' && args[2].opcode === 'constant',
    ),
  );
  for (const func of functions) new ChosenFactors(context.program).run(func);
  return functions.length > 0;
}

class ConstantMultiplies extends Rewriter {
  constructor(
    private readonly pass: PassContext,
    private readonly inLuts: boolean,
  ) {
    super(pass.program);
  }

  /** A row for each bit of the narrower factor. A sign bit's row counts against the others. */
  private longMultiplication(old: Op): Op {
    const { build } = this;
    const { left, right, signed } = multiplierShape(old);
    const args = this.arguments(old);
    const [wide, narrow] = left >= right ? args : args.reverse();
    const rows = Math.min(left, right);
    let sum: Op = build.constant(old.width, 0n);
    for (let bit = 0; bit < rows; bit++) {
      const row = build.select(build.slice(narrow, bit, 1), wide, build.constant(old.width, 0n));
      sum = build.plain(signed && bit === rows - 1 ? 'sub' : 'add', [sum, build.shift('shl', row, bit)]);
    }
    return sum;
  }

  protected override rewrite(old: Op): Op {
    const { build } = this;
    if (old.opcode === 'mul' && this.inLuts) return this.longMultiplication(old);
    if (old.opcode !== 'mul' || old.args[1].opcode !== 'constant') return super.rewrite(old);
    const digits = signedDigits(old.args[1].low).filter(({ shift }) => shift < old.width);
    const shape = multiplierShape(old);
    const adders = digits.length - 1;
    if (adders > 1 && adders * shape.left > LUTS_FOR_A_DSP * Math.max(1, dspCount(this.pass.device, shape)))
      return super.rewrite(old);
    const value = this.value(old.args[0]);
    return digits
      .toSorted((a, b) => Number(a.negative) - Number(b.negative))
      .reduce<Op>(
        (sum, { shift, negative }) =>
          build.plain(negative ? 'sub' : 'add', [sum, build.shift('shl', value, shift)]),
        build.constant(old.width, 0n),
      );
  }
}

function multipliers({ program }: PassContext): Func[] {
  return calleesFirst(program.top).filter(({ scope }) => someOp(scope, ({ opcode }) => opcode === 'mul'));
}

export function expandConstantMultiplies(context: PassContext): boolean {
  const functions = multipliers(context).filter(
    ({ unit, scope }) =>
      unit?.fabric === 'luts' ||
      someOp(scope, ({ opcode, args }) => opcode === 'mul' && args[1].opcode === 'constant'),
  );
  for (const func of functions) new ConstantMultiplies(context, func.unit?.fabric === 'luts').run(func);
  return functions.length > 0;
}

/** The width of a DSP's adder. */
const ACCUMULATOR_WIDTH = 48;

/** Whether the sum's argument `at` may be a product. In a tree of sums, a three-input adder is faster than a DSP's. */
function mayFuse(sum: Op, at: number, { timing }: Device): boolean {
  const isComputed = (op: Op): boolean =>
    op.scope === sum.scope && (isWiring(op) ? op.args.some(isComputed) : isSum(op) || op.opcode === 'mul');
  const term = sum.args[at];
  const product = isWiring(term) ? term.args[term.args.length - 1] : term;
  return product.opcode === 'mul' && !(timing.hasThreeInputAdders && isComputed(sum.args[1 - at]));
}

class Fuser extends Rewriter {
  private readonly uses: Map<Op, number>;

  constructor(
    private readonly pass: PassContext,
    func: Func,
  ) {
    super(pass.program);
    this.uses = useCounts(func);
  }

  /** The factors at the sum's width, if `term` is a product or an exact extension of one. */
  private factors(term: Op, sum: Op): Op[] | undefined {
    const isZeroExtension =
      term.opcode === 'concat' &&
      term.args.length === 2 &&
      term.args[0].opcode === 'constant' &&
      term.args[0].value === 0n;
    const product = term.opcode === 'sext' || isZeroExtension ? term.args[term.args.length - 1] : term;
    if (
      product.opcode !== 'mul' ||
      product.scope !== sum.scope ||
      this.uses.get(product) !== 1 ||
      this.uses.get(term) !== 1
    )
      return undefined;
    const shape = multiplierShape(product);
    if (dspCount(this.pass.device, shape) !== 1) return undefined;
    const [a, b] = product.args.map((factor) => rangeAs(factor, shape.signed));
    const { low, high } = productRange(a, b);
    const limit = powerOfTwo(term.opcode === 'sext' ? product.width - 1 : product.width);
    if (product !== term && (high >= limit || low < (term.opcode === 'sext' ? -limit : 0n))) return undefined;
    return this.arguments(product).map((factor) => this.build.resize(factor, sum.width, shape.signed));
  }

  /** Where a product's low bits are cut off first, the addend enters the DSP above them. */
  private fixedPointSum(term: Op, addend: Op, sum: Op): Op | undefined {
    if (term.opcode !== 'slice' || this.uses.get(term) !== 1) return undefined;
    const { build } = this;
    const [product] = term.args;
    const fits = product.width === term.from + term.width && product.width <= ACCUMULATOR_WIDTH;
    const factors =
      fits && product.opcode === 'mul' && this.factors(product, { ...sum, width: product.width });
    if (!factors) return undefined;
    const moved = build.concat([this.value(addend), build.constant(term.from, 0n)]);
    return build.slice(build.plain('muladd', [...factors, moved]), term.from, term.width);
  }

  protected override rewrite(old: Op): Op {
    for (const at of old.opcode === 'add' && old.width <= ACCUMULATOR_WIDTH ? [1, 0] : []) {
      if (!mayFuse(old, at, this.pass.device)) continue;
      const factors = this.factors(old.args[at], old);
      if (factors) return this.build.plain('muladd', [...factors, this.value(old.args[1 - at])]);
      const fixed = this.fixedPointSum(old.args[at], old.args[1 - at], old);
      if (fixed) return fixed;
    }
    return super.rewrite(old);
  }
}

export function fuseMultiplyAdds(context: PassContext): boolean {
  const { device, budget } = context;
  const fits = device.timing.multiplyAdd + 2 * device.timing.multiplex(2, 1) <= budget;
  const functions = (fits ? multipliers(context) : []).filter(({ scope }) =>
    someOp(scope, (sum) => sum.opcode === 'add' && [0, 1].some((at) => mayFuse(sum, at, device))),
  );
  for (const func of functions) new Fuser(context, func).run(func);
  return functions.length > 0;
}
