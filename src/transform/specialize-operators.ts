// Uses what is known of a float operator's operands. A choice among constants is worked out for each of
// them; a factor of one or minus one is a change of sign; and a power of two needs no multiplier.

import { allOnes, fractionWidths } from '../ir/bits.js';
import { type Call, createFunction, type Func, type Op, type Program } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, callsOf } from '../ir/walk.js';
import { enclosingPipeline, type PassContext } from './context.js';
import { computeOperator } from './host-arithmetic.js';

const MOST_CHOICES = 16;

/** The constants that a tree of selections chooses among. */
function choicesOf(value: Op, depth = 3): bigint[] | undefined {
  if (value.opcode === 'constant') return [value.value];
  if ((value.opcode !== 'select' && value.opcode !== 'mux') || depth === 0) return undefined;
  const parts = value.args.slice(1).map((arm) => choicesOf(arm, depth - 1));
  const choices = parts.flatMap((part) => part ?? []);
  return parts.includes(undefined) || choices.length > MOST_CHOICES ? undefined : choices;
}

function isProduct({ callee }: Call): boolean {
  return /^__hlsh_f\d+_mul$/.test(callee.sourceName);
}

function hasNoFraction(value: Op): boolean {
  return choicesOf(value)?.every((bits) => (bits & allOnes(fractionWidths[value.width])) === 0n) ?? false;
}

function isUnit(value: Op): boolean {
  const fractionWidth = fractionWidths[value.width];
  const one = allOnes(value.width - fractionWidth - 2) << BigInt(fractionWidth);
  return choicesOf(value)?.every((bits) => BigInt.asUintN(value.width - 1, bits) === one) ?? false;
}

/** Copies a multiplier for a second operand that has only a sign and an exponent. */
class Scaler extends Rewriter {
  protected override rewriteParameters({ parameters: [value, factor] }: Func): Op[] {
    const { build } = this;
    const fractionWidth = fractionWidths[value.width];
    const power = build.parameter(value.width - fractionWidth, 'power');
    value.image = build.parameter(value.width, 'value');
    factor.image = build.concat([power, build.constant(fractionWidth, 0n)]);
    return [value.image, power];
  }
}

class Specializer extends Rewriter {
  /** Outside a pipeline, a multiplier that is there anyway might as well be shared. */
  private readonly general: Set<Func>;

  constructor(
    program: Program,
    private readonly func: Func,
    private readonly scalers: Map<Func, Func>,
  ) {
    super(program);
    const products = callsOf(func.scope).filter((call) => isProduct(call) && !call.args.some(hasNoFraction));
    this.general = new Set(products.map(({ callee }) => callee));
  }

  protected override rewrite(old: Op): Op {
    const isCandidate =
      old.opcode === 'call' && old.callee.operator && !old.callee.blackBox && old.callee.results.length === 1;
    const value = isCandidate ? this.specialized(old, this.arguments(old)) : undefined;
    if (!value) return super.rewrite(old);
    this.outcomes.set(old, () => value);
    return this.nothing;
  }

  private specialized(call: Call, args: Op[]): Op | undefined {
    const { build } = this;
    const cases = args.reduce((count, arg) => count * (choicesOf(arg)?.length ?? Infinity), 1);
    if (cases <= MOST_CHOICES) return this.eachChoice(call.callee, args);
    const at = isProduct(call) ? args.findIndex(hasNoFraction) : -1;
    if (at < 0) return undefined;
    const [factor, value] = [args[at], args[1 - at]];
    const top = value.width - 1;
    if (isUnit(factor)) {
      const sign = build.plain('xor', [build.slice(value, top, 1), this.upperBits(factor, 1)]);
      return build.concat([sign, build.slice(value, 0, top)]);
    }
    if (this.general.has(call.callee) && !enclosingPipeline(this.func, call.scope)) return undefined;
    const scaler = this.scalerFor(call.callee);
    const power = this.upperBits(factor, scaler.parameters[1].width);
    return build.result(build.call(scaler, [value, power], build.bit(true)), 0, value.width);
  }

  private upperBits(value: Op, count: number): Op {
    return this.build.slice(value, value.width - count, count);
  }

  private eachChoice(callee: Func, args: Op[]): Op {
    const { build } = this;
    const at = args.findIndex(({ opcode }) => opcode !== 'constant');
    if (at < 0) {
      const [bits] = computeOperator(
        this.program,
        callee,
        args.flatMap((arg) => choicesOf(arg) ?? []),
      );
      return build.constant(callee.results[0].width, bits);
    }
    const [condition, ...arms] = args[at].args;
    const results = arms.map((arm) => this.eachChoice(callee, args.with(at, arm)));
    return build.plain(args[at].opcode === 'mux' ? 'mux' : 'select', [condition, ...results]);
  }

  private scalerFor(multiplier: Func): Func {
    let scaler = this.scalers.get(multiplier);
    if (!scaler) {
      const name = multiplier.name.replace('mul', 'scale');
      scaler = { ...createFunction(name), operator: true, library: true };
      new Scaler(this.program).run(multiplier, scaler);
      this.scalers.set(multiplier, scaler);
    }
    return scaler;
  }
}

export function specializeOperators({ program }: PassContext): boolean {
  const scalers = new Map<Func, Func>();
  const functions = calleesFirst(program.top).filter(({ scope }) =>
    callsOf(scope).some(({ callee, args }) => callee.operator && args.some((arg) => choicesOf(arg))),
  );
  for (const func of functions) new Specializer(program, func, scalers).run(func);
  return functions.length > 0;
}
