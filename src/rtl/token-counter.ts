// A count of tokens whose "any left" is a register of its own, so that a handshake can start from it.

import { indexWidth } from '../ir/bits.js';
import { add, all, any, constant, equals, HIGH, not, select } from './expression.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression } from './netlist.js';

export interface TokenCounter {
  any: Expression;
  /** A token may be taken in the cycle in which it is put, even if there was none. */
  connect(put: Expression, take: Expression): void;
}

export function tokenCounter(builder: ModuleBuilder, name: string, most: number, initial = 0): TokenCounter {
  const hasAny = builder.register(name, 1, { reset: true, initial: initial > 0 ? 1n : 0n });
  const connect = (put: Expression, take: Expression): void => {
    const [grows, shrinks] = [
      builder.wire(`${name}_grows`, all(put, not(take))),
      builder.wire(`${name}_shrinks`, all(take, not(put))),
    ];
    if (most === 1) return hasAny.write(any([grows, shrinks]), grows);
    const width = indexWidth(most + 1);
    const count = builder.register(`${name}_count`, width, { reset: true, initial: BigInt(initial) });
    // The events come late in the cycle, so they choose between sums rather than feed one.
    count.write(grows, add(count.value, constant(width, 1n)));
    count.write(shrinks, add(count.value, constant(width, -1n)));
    hasAny.write(grows, HIGH);
    hasAny.write(shrinks, not(equals(count.value, 1n)));
  };
  return { any: hasAny.value, connect };
}

/** Counts from 0 to `length - 1`, and round again. */
export function cyclicCounter(
  builder: ModuleBuilder,
  name: string,
  length: number,
  advances: Expression,
): Expression {
  const width = indexWidth(length);
  const { value, write } = builder.register(name, width, { reset: true });
  const next = width === 1 ? not(value) : add(value, constant(width, 1n));
  write(
    advances,
    length === 2 ** width ? next : select(equals(value, BigInt(length - 1)), constant(width, 0n), next),
  );
  return value;
}
