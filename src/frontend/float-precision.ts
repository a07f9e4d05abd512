// C widens a float to a double wherever a constant like 0.5 stands beside it. Where the bits are sure
// to be the same, the work is done in single precision instead.

import type { Builder } from '../ir/builder.js';
import type { Op } from '../ir/ir.js';

/** Exact, or correctly rounded; and a double is so much wider than a float that rounding twice does no harm. */
const sameInFloat = /^(add|mul|div|sqrt|floor|ceil|trunc|round|rint|nearbyint)$/;

function operatorOf(value: Op): { name: string; args: Op[] } | undefined {
  if (value.opcode !== 'result' || value.source.opcode !== 'call') return undefined;
  const { callee, args } = value.source;
  return callee.operator ? { name: callee.sourceName.replace(/^__hlsh_/, ''), args } : undefined;
}

/** The float that a double is known to equal. */
function asFloat(build: Builder, value: Op): Op | undefined {
  if (value.opcode === 'constant') {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64LE(value.value);
    const number = bytes.readDoubleLE();
    bytes.writeFloatLE(number);
    return Math.fround(number) === number ? build.constant(32, BigInt(bytes.readUInt32LE())) : undefined;
  }
  if (value.opcode === 'concat' && value.args.length === 2) return withChangedSign(build, value.args);
  const operator = operatorOf(value);
  return operator?.name === 'f32_to_f64' ? operator.args[0] : undefined;
}

/** For a negation or an absolute value. */
function withChangedSign(build: Builder, [sign, rest]: Op[]): Op | undefined {
  if (rest.opcode !== 'slice' || rest.from !== 0 || rest.width !== 63 || rest.args[0].width !== 64)
    return undefined;
  const float = asFloat(build, rest.args[0]);
  const isNegation = sign === build.not(build.slice(rest.args[0], 63, 1));
  if (!float || (!isNegation && sign.opcode !== 'constant')) return undefined;
  return build.concat([isNegation ? build.not(build.slice(float, 31, 1)) : sign, build.slice(float, 0, 31)]);
}

/** Undefined unless every one is a double that a float equals. */
export function asFloats(build: Builder, values: Op[]): Op[] | undefined {
  const floats = values.flatMap((value) => (value.width === 64 && asFloat(build, value)) || []);
  return floats.length === values.length ? floats : undefined;
}

/** The float operator, and its operands, that gives what rounding this double to a float does. */
export function singlePrecisionStep(build: Builder, value: Op): { name: string; args: Op[] } | undefined {
  const operator = operatorOf(value);
  const name = operator?.name.replace(/^f64_/, '') ?? '';
  const args = operator && sameInFloat.test(name) ? asFloats(build, operator.args) : undefined;
  return args && { name: `f32_${name}`, args };
}
