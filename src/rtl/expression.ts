// Makes netlist expressions, folding the constants that control logic is full of.

import type { Choice, Expression, Net } from './netlist.js';

export function constant(width: number, value: bigint): Expression {
  return { kind: 'constant', width, value: BigInt.asUintN(width, value) };
}

export const HIGH: Expression = constant(1, 1n);
export const LOW: Expression = constant(1, 0n);

export function net(name: string, width: number): Net {
  return { kind: 'net', width, name };
}

export function isHigh(value: Expression): boolean {
  return value.kind === 'constant' && value.value === 1n;
}

export function isLow(value: Expression): boolean {
  return value.kind === 'constant' && value.value === 0n;
}

export function not(value: Expression): Expression {
  if (value.kind === 'constant') return constant(value.width, ~value.value);
  return value.kind === 'not' ? value.of : { kind: 'not', width: value.width, of: value };
}

function tree(kind: 'and' | 'or', terms: Expression[]): Expression {
  if (terms.length === 1) return terms[0];
  const half = (terms.length + 1) >> 1;
  return { kind, width: 1, left: tree(kind, terms.slice(0, half)), right: tree(kind, terms.slice(half)) };
}

export function all(...conditions: Expression[]): Expression {
  const terms = [...new Set(conditions)].filter((term) => !isHigh(term));
  return terms.some(isLow) ? LOW : terms.length === 0 ? HIGH : tree('and', terms);
}

export function any(conditions: Expression[]): Expression {
  const terms = [...new Set(conditions)].filter((term) => !isLow(term));
  return terms.some(isHigh) ? HIGH : terms.length === 0 ? LOW : tree('or', terms);
}

export function slice(of: Expression, low: number, width: number): Expression {
  if (width === of.width) return of;
  if (of.kind === 'constant') return constant(width, of.value >> BigInt(low));
  if (of.kind === 'slice') return slice(of.of, of.low + low, width);
  if (of.kind === 'signExtend' && low + width <= of.of.width) return slice(of.of, low, width);
  if (of.kind === 'signExtend' && low === 0) return { ...of, width };
  if (of.kind !== 'concat') return { kind: 'slice', width, of, low };
  let top = of.width;
  return concat(
    of.parts.flatMap((part) => {
      const [from, to] = [Math.max(low, top - part.width), Math.min(low + width, top)];
      top -= part.width;
      return from < to ? [slice(part, from - top, to - from)] : [];
    }),
  );
}

/** The first part is the most significant. */
export function concat(parts: Expression[]): Expression {
  return parts.length === 1
    ? parts[0]
    : { kind: 'concat', width: parts.reduce((sum, { width }) => sum + width, 0), parts };
}

export function resize(value: Expression, width: number, signed = false): Expression {
  if (width <= value.width) return slice(value, 0, width);
  if (value.kind === 'constant')
    return constant(width, signed ? BigInt.asIntN(value.width, value.value) : value.value);
  return signed
    ? { kind: 'signExtend', width, of: value }
    : concat([constant(width - value.width, 0n), value]);
}

export function select(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
  if (condition.kind === 'constant') return isHigh(condition) ? whenTrue : whenFalse;
  return whenTrue === whenFalse
    ? whenTrue
    : { kind: 'select', width: whenTrue.width, condition, whenTrue, whenFalse };
}

export function add(left: Expression, right: Expression): Expression {
  return { kind: 'add', width: left.width, left, right };
}

export function equals(left: Expression, value: bigint): Expression {
  return { kind: 'eq', width: 1, left, right: constant(left.width, value) };
}

/** Equal for two pieces of wiring that are the same; anything else is the same only as itself. */
function keyOf(value: Expression): string | Expression {
  const inner = (part: Expression): string => {
    const key = keyOf(part);
    return typeof key === 'string' ? key : '?';
  };
  const key = (): string => {
    if (value.kind === 'net') return value.name;
    if (value.kind === 'constant') return `${value.width}'${value.value}`;
    if (value.kind === 'concat') return `{${value.parts.map(inner).join()}}`;
    if (value.kind === 'slice') return `${inner(value.of)}[${value.low}+${value.width}]`;
    return value.kind === 'signExtend' || value.kind === 'not'
      ? `${value.kind}${value.width}(${inner(value.of)})`
      : '?';
  };
  const text = key();
  return text.includes('?') ? value : text;
}

/** The value of the one choice that holds. When none does, the value does not matter. */
export function oneOf(choices: Choice[]): Expression {
  const groups = new Map<string | Expression, { value: Expression; when: Expression[] }>();
  for (const { when, value } of choices) {
    const key = keyOf(value);
    if (!groups.get(key)?.when.push(when)) groups.set(key, { value, when: [when] });
  }
  const distinct = [...groups.values()].sort((a, b) => a.when.length - b.when.length);
  const others = distinct.map(({ value, when }) => ({ value, when: any(when) }));
  const otherwise = distinct[distinct.length - 1].value;
  others.pop();
  if (others.length <= 1)
    return others.length === 0 ? otherwise : select(others[0].when, others[0].value, otherwise);
  return { kind: 'oneOf', width: otherwise.width, choices: others, otherwise };
}
