// What the adapters of mastered buses are made of: FIFOs, counters, and their links to the design.

import { bitLength } from '../../ir/bits.js';
import type { Bus, BusLane, Memory } from '../../ir/storage.js';
import { add, all, any, constant, equals, HIGH, LOW, not, select, slice } from '../../rtl/expression.js';
import { fifoModule } from '../../rtl/fifo.js';
import type { Library } from '../../rtl/library.js';
import type { ModuleBuilder } from '../../rtl/module-builder.js';
import type { Expression, Net } from '../../rtl/netlist.js';
import { placeIn, type Shell } from '../shell.js';

export interface Queue {
  head: Net;
  hasData: Net;
  hasRoom: Net;
  /** Sets the condition on which the head leaves. */
  popWhen(condition: Expression): void;
}

export interface Request {
  address: Expression;
  /** One less than the number of words. */
  length: Expression;
  /** It moves nothing, and only asks for an answer. */
  isEmpty: Expression;
  answers: Expression;
}

export class AdapterBuilder {
  constructor(
    readonly builder: ModuleBuilder,
    private readonly library: Library,
    readonly bus: Bus,
    /** The most requests that the design makes before it waits for the first. A stall must not strand one. */
    readonly depth: number,
  ) {}

  queue(name: string, depth: number, data: Expression, push: Expression): Queue {
    const { builder } = this;
    const pop = builder.fresh(`${name}_pops`, 1);
    const module = fifoModule(this.library, data.width, Math.max(2, depth));
    const { dout, empty_n, full_n } = placeIn(builder, module, name, {
      din: data,
      if_write: push,
      if_read: pop,
    });
    return {
      head: dout,
      hasData: empty_n,
      hasRoom: full_n,
      popWhen: (condition) => builder.drive(pop, condition),
    };
  }

  /** A FIFO that the design pushes to, through ports named as its link's signals are. */
  inlet(name: string, { width }: Memory, depth: number): Queue & { push: Expression } {
    const { builder } = this;
    const [data, push] = [builder.input(`${name}_din`, width, name), builder.input(`${name}_write`, 1, name)];
    const queue = this.queue(`${name}_queue`, depth, data, push);
    builder.output(`${name}_full_n`, queue.hasRoom, name);
    return { ...queue, push };
  }

  /** Offers the design a word to pop, and gives the condition that it does. */
  outlet(name: string, data: Expression, isThere: Expression): Expression {
    this.builder.output(`${name}_dout`, data, name);
    this.builder.output(`${name}_empty_n`, isThere, name);
    return this.builder.input(`${name}_read`, 1, name);
  }

  fieldsOf(word: Expression, { lengthWidth, replies }: BusLane): Request {
    const { addressWidth } = this.bus;
    const flag = (at: number): Expression =>
      replies ? slice(word, addressWidth + lengthWidth + at, 1) : LOW;
    const length = lengthWidth > 0 ? slice(word, addressWidth, lengthWidth) : constant(1, 0n);
    return { address: slice(word, 0, addressWidth), length, isEmpty: flag(0), answers: flag(1) };
  }

  /** Gives a count that stays from 0 to `most`. */
  counter(name: string, most: number, up: Expression, down: Expression): Expression {
    const width = bitLength(BigInt(most));
    const { value, write } = this.builder.register(name, width, { reset: true });
    const changes = any([all(up, not(down)), all(down, not(up))]);
    write(changes, add(value, select(up, constant(width, 1n), constant(width, -1n))));
    return value;
  }

  /** Keeps the design's answers until it pops them. */
  answer(arrives: Expression): void {
    const isThere = this.builder.fresh('has_answer', 1);
    const taken = this.outlet('reply', HIGH, isThere);
    this.builder.drive(isThere, not(equals(this.counter('answers', this.depth, arrives, taken), 0n)));
  }
}

function linksOf({ read, write }: Bus): [name: string, memory: Memory | undefined, isPushed: boolean][] {
  return [
    ['read_request', read?.requests, true],
    ['read_data', read?.data, false],
    ['write_request', write?.requests, true],
    ['write_data', write?.data, true],
    ['reply', write?.replies, false],
  ];
}

/** `place` instantiates the adapter with the given inputs, and gives its outputs. */
export function connectAdapter(
  shell: Shell,
  bus: Bus,
  place: (inputs: Record<string, Expression>) => Record<string, Net>,
): void {
  const inputs: Record<string, Expression> = {};
  for (const [name, memory, isPushed] of linksOf(bus))
    for (const role of isPushed ? (['din', 'write'] as const) : (['read'] as const))
      if (memory) inputs[`${name}_${role}`] = shell.outgoing(memory, role);
  const outputs = place(inputs);
  for (const [name, memory, isPushed] of linksOf(bus))
    for (const role of isPushed ? (['full_n'] as const) : (['dout', 'empty_n'] as const))
      if (memory) shell.supply(memory, role, outputs[`${name}_${role}`]);
}

export function requestDepth({ facts }: Shell): number {
  return 2 ** bitLength(BigInt(Math.max(3, facts.longestBlock + 1)));
}
