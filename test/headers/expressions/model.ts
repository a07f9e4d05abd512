// What the arbitrary-precision types compute, from the definitions of their modes, in big integers.
// It shares no method with the headers: it compares remainders where they look at guard bits.

export const roundings = [
  'AP_RND',
  'AP_RND_ZERO',
  'AP_RND_MIN_INF',
  'AP_RND_INF',
  'AP_RND_CONV',
  'AP_TRN',
  'AP_TRN_ZERO',
] as const;
export const overflows = ['AP_SAT', 'AP_SAT_ZERO', 'AP_SAT_SYM', 'AP_WRAP', 'AP_WRAP_SM'] as const;

export type Rounding = (typeof roundings)[number];
export type Overflow = (typeof overflows)[number];

export interface Format {
  kind: 'native' | 'integer' | 'fixed';
  width: number;
  whole: number;
  signed: boolean;
  rounding?: Rounding;
  overflow?: Overflow;
  saturationBits?: number;
}

/** `units` times two to the `-fraction`. */
export interface Value {
  units: bigint;
  fraction: number;
}

export const fractionOf = (format: Format): number => format.width - format.whole;
export const power = (exponent: number): bigint => 1n << BigInt(exponent);

export function wrap(units: bigint, format: Pick<Format, 'width' | 'signed'>): bigint {
  return format.signed ? BigInt.asIntN(format.width, units) : BigInt.asUintN(format.width, units);
}

export function round(value: Value, fraction: number, rounding: Rounding): bigint {
  if (fraction >= value.fraction) return value.units * power(fraction - value.fraction);
  const step = power(value.fraction - fraction);
  const remainder = ((value.units % step) + step) % step;
  const below = (value.units - remainder) / step;
  if (remainder === 0n) return below;
  const above = below + 1n;
  const [towardsZero, fromZero] = value.units < 0n ? [above, below] : [below, above];
  const nearest = (tie: bigint): bigint =>
    2n * remainder === step ? tie : 2n * remainder < step ? below : above;
  const outcomes: Record<Rounding, bigint> = {
    AP_TRN: below,
    AP_TRN_ZERO: towardsZero,
    AP_RND: nearest(above),
    AP_RND_ZERO: nearest(towardsZero),
    AP_RND_MIN_INF: nearest(below),
    AP_RND_INF: nearest(fromZero),
    AP_RND_CONV: nearest(below % 2n === 0n ? below : above),
  };
  return outcomes[rounding];
}

function wrapWithSaturationBits(units: bigint, unrounded: bigint, format: Format): bigint {
  const count = Math.min(format.saturationBits ?? 0, format.width);
  const sign = units < 0n ? 1 : 0;
  const bitAt = (position: number): number => Number((units >> BigInt(position)) & 1n);
  let bits = Array.from({ length: format.width }, (_, index) => bitAt(format.width - 1 - index));
  const leading = Array.from({ length: count }, (_, index) =>
    !format.signed ? 1 : index === 0 ? sign : 1 - sign,
  );
  if (format.overflow === 'AP_WRAP_SM') {
    const deleted = Number((unrounded >> BigInt(format.width)) & 1n);
    const changed = count === 0 ? deleted !== bits[0] : leading[count - 1] !== bits[count - 1];
    if (changed) bits = bits.map((bit) => 1 - bit);
  }
  return wrap(BigInt(`0b${[...leading, ...bits.slice(count)].join('')}`), format);
}

function limit(value: Value, format: Format): bigint {
  const units = round(value, fractionOf(format), format.rounding ?? 'AP_TRN');
  const highest = power(format.width - Number(format.signed)) - 1n;
  const symmetric = format.overflow === 'AP_SAT_SYM' && format.width > 1;
  const lowest = !format.signed ? 0n : symmetric ? -highest : -highest - 1n;
  if (units >= lowest && units <= highest) return units;
  if (format.overflow === 'AP_SAT_ZERO') return 0n;
  if (format.overflow === 'AP_SAT' || format.overflow === 'AP_SAT_SYM') return units < 0n ? lowest : highest;
  return wrapWithSaturationBits(units, round(value, fractionOf(format), 'AP_TRN'), format);
}

/** The stored integer after an assignment. `source` is undefined for a floating-point value. */
export function assign(value: Value, source: Format | undefined, target: Format): bigint {
  if (target.kind === 'fixed') return limit(value, target);
  const roundsDown = source?.kind === 'fixed' && source.whole <= 0;
  return wrap(round(value, 0, roundsDown ? 'AP_TRN' : 'AP_TRN_ZERO'), target);
}

export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^';

export function resultFormat(symbol: Arithmetic, left: Format, right: Format): Format {
  const kind = left.kind === 'fixed' || right.kind === 'fixed' ? 'fixed' : 'integer';
  const signed = left.signed || right.signed;
  const make = (whole: number, fraction: number, isSigned = signed): Format => ({
    kind,
    whole,
    width: whole + fraction,
    signed: isSigned,
  });
  const wholeOf = (format: Format): number => format.whole + Number(signed && !format.signed);
  const whole = Math.max(wholeOf(left), wholeOf(right));
  const fraction = Math.max(fractionOf(left), fractionOf(right));
  switch (symbol) {
    case '+':
      return make(whole + 1, fraction);
    case '-':
      return make(whole + 1, fraction, true);
    case '*':
      return make(left.whole + right.whole, fractionOf(left) + fractionOf(right));
    case '/':
      return make(
        left.whole + fractionOf(right) + Number(right.signed),
        fractionOf(left) - Math.min(fractionOf(right), 0),
      );
    case '%':
      return make(Math.min(left.width, right.width + Number(left.signed && !right.signed)), 0, left.signed);
    default:
      return make(whole, fraction);
  }
}

function onOneScale(left: Value, right: Value): [bigint, bigint, number] {
  const fraction = Math.max(left.fraction, right.fraction);
  return [round(left, fraction, 'AP_TRN'), round(right, fraction, 'AP_TRN'), fraction];
}

/** Throws a RangeError on a division by zero. */
export function compute(symbol: Arithmetic, left: Value, right: Value, result: Format): Value {
  const [a, b, fraction] = onOneScale(left, right);
  if (symbol === '*') return { units: left.units * right.units, fraction: left.fraction + right.fraction };
  if (symbol === '/') {
    const places = fractionOf(result);
    return { units: places < 0 ? a / (b * power(-places)) : (a * power(places)) / b, fraction: places };
  }
  const outcomes = {
    '+': () => a + b,
    '-': () => a - b,
    '%': () => a % b,
    '&': () => a & b,
    '|': () => a | b,
    '^': () => a ^ b,
  };
  return { units: outcomes[symbol](), fraction };
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** Operands are compared as C compares integers of their widths; without formats, exactly. */
export function compare(symbol: Comparison, left: Value, right: Value, formats?: [Format, Format]): boolean {
  const [exactLeft, exactRight, fraction] = onOneScale(left, right);
  const widthOf = (format: Format): number => format.whole + fraction;
  const width = Math.max(32, ...(formats ?? []).map(widthOf));
  const unsigned = formats?.some((format) => !format.signed && widthOf(format) === width);
  const [a, b] = [exactLeft, exactRight].map((units) => (unsigned ? BigInt.asUintN(width, units) : units));
  return { '==': a === b, '!=': a !== b, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }[symbol];
}

export function valueOfDouble(bits: bigint): Value {
  const field = Number((bits >> 52n) & 0x7ffn);
  const significand = BigInt.asUintN(52, bits) + (field > 0 ? power(52) : 0n);
  return { units: bits >> 63n ? -significand : significand, fraction: 1075 - Math.max(field, 1) };
}

/** The nearest double's bits. The language's own conversion from a decimal string does the rounding. */
export function bitsOfDouble(value: Value): bigint {
  const places = Math.max(value.fraction, 0);
  const decimal = `${round(value, places, 'AP_TRN') * 5n ** BigInt(places)}e-${places}`;
  return new BigUint64Array(Float64Array.of(Number(decimal)).buffer)[0];
}
