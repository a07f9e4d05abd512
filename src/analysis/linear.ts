// Values as `constant + Σ scale * term`. A form is true modulo a power of two, so it sees through the
// truncations and extensions that C puts everywhere. A term stands for its integer in `[low, high]`.

import { powerOfTwo } from '../ir/bits.js';
import type { Builder } from '../ir/builder.js';
import type { Op } from '../ir/ir.js';
import { productRange, type Range, tighten } from '../ir/range.js';

export interface Linear {
  constant: bigint;
  terms: ReadonlyMap<Op, bigint>;
}

const NO_TERMS: ReadonlyMap<Op, bigint> = new Map();
const MOST_TERMS = 12;
const MOST_DEPTH = 200;

export function constantForm(constant: bigint): Linear {
  return { constant, terms: NO_TERMS };
}

export function termForm(op: Op): Linear {
  return op.opcode === 'constant' ? constantForm(op.low) : { constant: 0n, terms: new Map([[op, 1n]]) };
}

/** `a + scale * b`. */
export function combine(a: Linear, b: Linear, scale: bigint = 1n): Linear {
  const constant = a.constant + scale * b.constant;
  if (b.terms.size === 0) return { constant, terms: a.terms };
  const terms = new Map(a.terms);
  for (const [term, factor] of b.terms) {
    const sum = (terms.get(term) ?? 0n) + scale * factor;
    if (sum === 0n) terms.delete(term);
    else terms.set(term, sum);
  }
  return { constant, terms };
}

export function shifted(form: Linear, by: bigint | number): Linear {
  return { constant: form.constant + BigInt(by), terms: form.terms };
}

/** The same form modulo 2^bits, with the smallest numbers. */
export function reduced(form: Linear, bits: number): Linear {
  const constant = BigInt.asIntN(bits, form.constant);
  if (form.terms.size === 0) return constantForm(constant);
  const terms = new Map<Op, bigint>();
  for (const [term, factor] of form.terms) {
    // Half the modulus could be read either way; as an array's stride it is positive.
    const scale = -BigInt.asIntN(bits, -factor);
    if (scale !== 0n) terms.set(term, scale);
  }
  return { constant, terms };
}

export function rangeOfForm(form: Linear, rangeOf: (term: Op) => Range = (term) => term): Range {
  let [low, high] = [form.constant, form.constant];
  for (const [term, scale] of form.terms) {
    const product = productRange(rangeOf(term), { low: scale, high: scale });
    low += product.low;
    high += product.high;
  }
  return { low, high };
}

/** Moves a form that is true modulo 2^width onto the signed or unsigned integers, if it never wraps there. */
export function withoutWrap(form: Linear, width: number, signed: boolean): Linear | undefined {
  const { low, high } = rangeOfForm(form);
  const start = signed ? BigInt.asIntN(width, low) : BigInt.asUintN(width, low);
  return start + high - low < powerOfTwo(signed ? width - 1 : width) ? shifted(form, start - low) : undefined;
}

/** A term's integer, as a value of the given width. */
function widen(build: Builder, term: Op, width: number): Op {
  if (width <= term.width || (term.low >= 0n && term.high < powerOfTwo(term.width)))
    return build.resize(term, width);
  if (term.high < powerOfTwo(term.width - 1)) return build.resize(term, width, true);
  const above = build.resize(build.sub(term, build.constant(term.width, term.low)), width);
  return build.add(above, build.constant(width, term.low));
}

/** Terms of outer loops are added first, so that their sum is computed out there. */
export function buildForm(build: Builder, form: Linear, width: number): Op {
  const terms = [...reduced(form, width).terms].sort(
    ([a], [b]) => a.scope.depth - b.scope.depth || a.id - b.id,
  );
  let sum: Op = build.constant(width, 0n);
  for (const [term, scale] of terms) {
    const value = widen(build, term, width);
    sum = scale < 0n ? build.sub(sum, build.scale(value, -scale)) : build.add(sum, build.scale(value, scale));
  }
  return build.add(sum, build.constant(width, form.constant));
}

/** Remembers its answers, so it is made afresh when ranges have changed other than through its `tighten`. */
export class LinearAnalysis {
  private readonly known = new Map<number, Map<Op, Linear>>();
  private depth = 0;

  /** A range that moves, as from [0, 255] to [-3, 3], makes its term stand for other integers than before. */
  tighten(op: Op, range: Range): boolean {
    const { low, high } = op;
    const isTighter = tighten(op, range);
    if (op.low < low || op.high > high) this.known.clear();
    return isTighter;
  }

  /** True modulo 2^bits, where `bits` is at most the value's width. */
  formOf(op: Op, bits: number = op.width): Linear {
    if (op.opcode === 'constant') return constantForm(BigInt.asIntN(bits, op.value));
    let forms = this.known.get(bits);
    if (!forms) this.known.set(bits, (forms = new Map<Op, Linear>()));
    let form = forms.get(op);
    if (!form) {
      const expanded = this.depth++ < MOST_DEPTH ? this.expand(op, bits) : undefined;
      this.depth--;
      form = expanded && expanded.terms.size <= MOST_TERMS ? reduced(expanded, bits) : termForm(op);
      forms.set(op, form);
    }
    return form;
  }

  /** Equal to the value read as a signed or unsigned integer. */
  exactly(op: Op, signed: boolean): Linear | undefined {
    return withoutWrap(this.formOf(op), op.width, signed) ?? withoutWrap(termForm(op), op.width, signed);
  }

  /** What to put for a term, in a form that is true modulo 2^bits, when the term takes this value. */
  inPlaceOf(term: Op, value: Op, bits: number): Linear | undefined {
    if (bits <= term.width) return this.formOf(value, bits);
    const signed = term.low < 0n;
    const isExact = withoutWrap(termForm(term), term.width, signed)?.constant === 0n;
    return isExact ? this.exactly(value, signed) : undefined;
  }

  private expand(op: Op, bits: number): Linear | undefined {
    const [a, b] = op.args;
    switch (op.opcode) {
      case 'add':
      case 'sub':
        return combine(this.formOf(a, bits), this.formOf(b, bits), op.opcode === 'add' ? 1n : -1n);
      case 'offset':
        return combine(this.formOf(a, bits), this.formOf(b, bits), op.scale);
      case 'not':
        return combine(constantForm(-1n), this.formOf(a, bits), -1n);
      case 'mul':
        return b.opcode === 'constant' ? combine(constantForm(0n), this.formOf(a, bits), b.value) : undefined;
      case 'sext':
        return bits <= a.width ? this.formOf(a, bits) : this.exactly(a, true);
      case 'slice':
        return this.expandSlice(a, op.from, bits);
      case 'concat':
        return this.expandParts(op.args, bits);
      default:
        return undefined;
    }
  }

  private expandSlice(whole: Op, from: number, bits: number): Linear | undefined {
    const form = this.formOf(whole, from + bits);
    if (from === 0) return form;
    const unit = powerOfTwo(from);
    if ([...form.terms.values()].some((scale) => scale % unit !== 0n)) return undefined;
    return {
      constant: form.constant >> BigInt(from),
      terms: new Map([...form.terms].map(([term, scale]) => [term, scale / unit])),
    };
  }

  private expandParts(parts: Op[], bits: number): Linear | undefined {
    let form = constantForm(0n);
    for (let at = parts.length - 1, bit = 0; bit < bits; bit += parts[at--].width) {
      const part =
        bit + parts[at].width >= bits ? this.formOf(parts[at], bits - bit) : this.exactly(parts[at], false);
      if (!part) return undefined;
      form = combine(form, part, powerOfTwo(bit));
    }
    return form;
  }
}
