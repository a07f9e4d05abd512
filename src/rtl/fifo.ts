// FIFOs inside the design. All kinds behave alike, cycle for cycle, and differ in what holds the words.

import { indexWidth } from '../ir/bits.js';
import { coreOf, fifoStyle } from '../ir/storage.js';
import { add, all, any, constant, equals, HIGH, LOW, not, select, slice } from './expression.js';
import type { Library } from './library.js';
import type { Link } from './links.js';
import type { ModuleBuilder, RegisterHandle } from './module-builder.js';
import type { Expression, Module, Storage, StoragePort } from './netlist.js';

/** What the words' keeper is told in each cycle. */
interface Traffic {
  builder: ModuleBuilder;
  depth: number;
  style: Storage['style'];
  data: Expression;
  push: Expression;
  pop: Expression;
  hasData: Expression;
  /** One less than the number of words held. */
  last: Expression;
}

function control(builder: ModuleBuilder, hint: string, width: number, initial = 0n): RegisterHandle {
  return builder.register(hint, width, { initial: BigInt.asUintN(width, initial), reset: true });
}

function pointer({ builder, depth }: Traffic, hint: string, advances: Expression, first = 0): Expression {
  const { value, write } = control(builder, hint, indexWidth(depth), BigInt(first % depth));
  const next = add(value, constant(value.width, 1n));
  const wraps = depth === 2 ** value.width ? LOW : equals(value, BigInt(depth - 1));
  write(advances, select(wraps, constant(value.width, 0n), next));
  return value;
}

/** Gives the word that `reader` reads. */
function store(traffic: Traffic, tail: Expression, reader: StoragePort): Expression {
  const { builder, depth, style, data, push } = traffic;
  const word = builder.fresh('stored', data.width);
  builder.module.storages.push({
    name: builder.namer.unique('words'),
    width: data.width,
    words: Math.max(2, depth),
    initial: [],
    style,
    ports: [
      { address: tail, enable: push, write: { enable: HIGH, data } },
      { ...reader, output: word.name },
    ],
  });
  return word;
}

function keepInShiftRegister(traffic: Traffic): Expression {
  const address = slice(traffic.last, 0, indexWidth(traffic.depth));
  return store(traffic, constant(address.width, 0n), { address, enable: HIGH, asynchronous: true });
}

function keepInLutRam(traffic: Traffic): Expression {
  const [tail, head] = [pointer(traffic, 'tail', traffic.push), pointer(traffic, 'head', traffic.pop)];
  return store(traffic, tail, { address: head, enable: HIGH, asynchronous: true });
}

/** A pop fetches the word behind the oldest. One that is the oldest as it arrives goes past the RAM. */
function keepInBlockRam(traffic: Traffic): Expression {
  const { builder, data, push, pop, hasData, last } = traffic;
  const [tail, second] = [pointer(traffic, 'tail', push), pointer(traffic, 'second', pop, 1)];
  const fetched = store(traffic, tail, { address: second, enable: pop });
  const runsDry = builder.wire('runs_dry', any([not(hasData), all(pop, equals(last, 0n))]));
  const [passed, isPassed] = [builder.register('passed', data.width), builder.register('is_passed', 1)];
  passed.write(runsDry, data);
  isPassed.write(any([runsDry, pop]), runsDry);
  return select(isPassed.value, passed.value, fetched);
}

const keepers: Record<Storage['style'], (traffic: Traffic) => Expression> = {
  shift: keepInShiftRegister,
  distributed: keepInLutRam,
  block: keepInBlockRam,
  ultra: keepInBlockRam,
};

/** The oldest word shows on `dout` for as long as `empty_n` is high. */
export function fifoModule(
  library: Library,
  width: number,
  depth: number,
  style: Storage['style'] = fifoStyle(width, depth),
): Module {
  const name = `fifo_w${width}_d${depth}${style === 'distributed' ? '' : `_${style}`}`;
  return library.shared(name, name, 'fifo', (builder) => {
    const data = builder.input('din', width, 'write');
    const [write, read] = [builder.input('if_write', 1, 'write'), builder.input('if_read', 1, 'read')];
    const [hasRoom, hasData] = [control(builder, 'has_room', 1, 1n), control(builder, 'has_data', 1)];
    const last = control(builder, 'last', indexWidth(depth + 1), -1n);
    const push = builder.wire('push', all(write, hasRoom.value));
    const pop = builder.wire('pop', all(read, hasData.value));
    const grows = builder.wire('grows', all(push, not(pop)));
    const shrinks = builder.wire('shrinks', all(pop, not(push)));
    last.write(grows, add(last.value, constant(last.value.width, 1n)));
    last.write(shrinks, add(last.value, constant(last.value.width, -1n)));
    hasData.write(grows, HIGH);
    hasData.write(shrinks, not(equals(last.value, 0n)));
    hasRoom.write(shrinks, HIGH);
    hasRoom.write(grows, not(equals(last.value, BigInt(depth - 2))));
    const traffic = { builder, depth, style, data, push, pop, hasData: hasData.value, last: last.value };
    const oldest = keepers[style](traffic);
    builder.output('full_n', hasRoom.value, 'write');
    builder.output('dout', oldest, 'read');
    builder.output('empty_n', hasData.value, 'read');
  });
}

/** Gives the instance's name. */
export function instantiateFifo(builder: ModuleBuilder, library: Library, link: Link): string {
  const { memory } = link;
  const din = link.has('din')
    ? link.outgoing('din')
    : { kind: 'constant' as const, width: memory.width, value: 0n };
  const inputs = { din, if_write: link.outgoing('write'), if_read: link.outgoing('read') };
  const name = builder.namer.unique(`${memory.name}_U`);
  const module = fifoModule(library, memory.width, memory.words, coreOf(memory).style);
  builder.instantiate(library.holding(memory, module), {
    name,
    inputs,
    outputs: Object.fromEntries(link.incoming),
  });
  return name;
}
