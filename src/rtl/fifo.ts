// FIFOs inside the design.

import { indexWidth } from '../ir/bits.js';
import { add, all, any, constant, equals, HIGH, not, select } from './expression.js';
import type { Library } from './library.js';
import type { Link } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression, Module } from './netlist.js';

/** The oldest word shows on `dout` for as long as `empty_n` is high. */
export function fifoModule(library: Library, width: number, depth: number): Module {
  return library.shared(`fifo ${width}x${depth}`, `fifo_w${width}_d${depth}`, 'fifo', (builder) => {
    const [data, write, read] = [
      builder.input('din', width, 'write'),
      builder.input('if_write', 1, 'write'),
      builder.input('if_read', 1, 'read'),
    ];
    const control = (hint: string, size: number, initial = 0n): ReturnType<ModuleBuilder['register']> =>
      builder.register(hint, size, { initial, reset: true });
    const [hasRoom, hasData, count] = [
      control('has_room', 1, 1n),
      control('has_data', 1),
      control('count', indexWidth(depth + 1)),
    ];
    const [push, pop] = [
      builder.wire('push', all(write, hasRoom.value)),
      builder.wire('pop', all(read, hasData.value)),
    ];
    const [grows, shrinks] = [
      builder.wire('grows', all(push, not(pop))),
      builder.wire('shrinks', all(pop, not(push))),
    ];
    count.write(
      any([grows, shrinks]),
      add(count.value, select(grows, constant(count.value.width, 1n), constant(count.value.width, -1n))),
    );
    hasData.write(grows, HIGH);
    hasData.write(shrinks, not(equals(count.value, 1n)));
    hasRoom.write(shrinks, HIGH);
    hasRoom.write(grows, not(equals(count.value, BigInt(depth - 1))));
    const pointer = (hint: string, advances: Expression): Expression => {
      const { value, write: load } = control(hint, indexWidth(depth));
      load(
        advances,
        select(
          equals(value, BigInt(depth - 1)),
          constant(value.width, 0n),
          add(value, constant(value.width, 1n)),
        ),
      );
      return value;
    };
    const oldest = builder.fresh('oldest', width);
    const ports = [
      { address: pointer('tail', push), enable: push, write: { enable: HIGH, data } },
      { address: pointer('head', pop), enable: HIGH, output: oldest.name, asynchronous: true },
    ];
    builder.module.storages.push({
      name: builder.namer.unique('words'),
      width,
      words: Math.max(2, depth),
      initial: [],
      style: 'distributed',
      ports,
    });
    builder.output('full_n', hasRoom.value, 'write');
    builder.output('dout', oldest, 'read');
    builder.output('empty_n', hasData.value, 'read');
  });
}

export function instantiateFifo(builder: ModuleBuilder, library: Library, link: Link): void {
  const { memory } = link;
  const din = link.has('din')
    ? link.outgoing('din')
    : { kind: 'constant' as const, width: memory.width, value: 0n };
  const inputs = { din, if_write: link.outgoing('write'), if_read: link.outgoing('read') };
  builder.instantiate(fifoModule(library, memory.width, memory.words), {
    name: builder.namer.unique(`${memory.name}_U`),
    inputs,
    outputs: Object.fromEntries(link.incoming),
  });
}
