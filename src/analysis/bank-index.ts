// A bank of a cyclic partition has the address `i / n`, which is not linear in `i`. But it is accessed only
// when `i % n` has a known value, and then n times its address is linear.

import { powerOfTwo } from '../ir/bits.js';
import { conjuncts } from '../ir/conditions.js';
import { constantOf, type MemoryAccess, type Op } from '../ir/ir.js';
import { unsignedRange } from '../ir/range.js';
import {
  combine,
  constantForm,
  type Linear,
  type LinearAnalysis,
  reduced,
  shifted,
  termForm,
} from './linear.js';

/** A value as `dividend / divisor`, if it is that. */
function asQuotient(op: Op): { dividend: Op; divisor: bigint } | undefined {
  const [inner, second] = op.args;
  if (op.opcode === 'udiv') {
    const divisor = constantOf(second);
    return divisor ? { dividend: inner, divisor } : undefined;
  }
  if (op.opcode !== 'slice' || unsignedRange(inner).high >= powerOfTwo(op.from + op.width)) return undefined;
  return op.from > 0 ? { dividend: inner, divisor: powerOfTwo(op.from) } : asQuotient(inner);
}

/** The values that a guard fixes. */
function equalities(guard: Op): [value: Op, constant: bigint][] {
  return conjuncts(guard).flatMap(({ op, holds }): [Op, bigint][] => {
    if (op.opcode !== 'eq') return [[op, BigInt(holds)]];
    const constant = constantOf(op.args[1]);
    return holds && constant !== undefined ? [[op.args[0], constant]] : [];
  });
}

function remainderUnder(
  guard: Op,
  dividend: Op,
  divisor: bigint,
  linear: LinearAnalysis,
): bigint | undefined {
  for (const [value, constant] of equalities(guard)) {
    const isCut = value.opcode === 'slice' && value.from === 0 && divisor <= powerOfTwo(value.width);
    const whole = isCut ? value.args[0] : value;
    if (whole.opcode === 'urem' && whole.args[0] === dividend && constantOf(whole.args[1]) === divisor)
      return constant;
    if (powerOfTwo(value.width) !== divisor) continue;
    const gap = reduced(
      combine(linear.formOf(dividend, value.width), linear.formOf(value), -1n),
      value.width,
    );
    if (gap.terms.size === 0) return BigInt.asUintN(value.width, constant + gap.constant);
  }
  return undefined;
}

/** `banks` times the address, modulo `banks` times the address space. */
export function scaledAddress(
  { args: [address], guard }: MemoryAccess,
  linear: LinearAnalysis,
): { form: Linear; banks: bigint } | undefined {
  if (guard.opcode === 'constant') return undefined;
  const form = linear.formOf(address);
  for (const [term, scale] of form.terms) {
    const quotient = term.low >= 0n && term.high < powerOfTwo(term.width) ? asQuotient(term) : undefined;
    if (!quotient) continue;
    const { dividend, divisor } = quotient;
    const [index, remainder] = [
      linear.exactly(dividend, false),
      remainderUnder(guard, dividend, divisor, linear),
    ];
    if (!index || remainder === undefined) continue;
    const rest = combine(constantForm(0n), combine(form, termForm(term), -scale), divisor);
    return { form: combine(rest, shifted(index, -remainder), scale), banks: divisor };
  }
  return undefined;
}
