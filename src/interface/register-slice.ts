// Registers in a valid and ready handshake, which pass a word in every cycle.

import { all, any, HIGH, LOW, not, select } from '../rtl/expression.js';
import type { Library } from '../rtl/library.js';
import type { ModuleBuilder } from '../rtl/module-builder.js';
import type { Expression, Module } from '../rtl/netlist.js';

/** `forward` registers the data and its valid signal, and `reverse` the ready signal. */
export type SliceStyle = 'forward' | 'reverse' | 'both';

interface Stage {
  data: Expression;
  valid: Expression;
  /** To the stage before. */
  ready: Expression;
  /** It will hold a word after this cycle. */
  keeps: Expression;
}

type Source = Pick<Stage, 'data' | 'valid'>;

/** A word passes straight through, and is caught here if it is not taken. */
function reverse(builder: ModuleBuilder, { data, valid }: Source, taken: Expression): Stage {
  const [isHeld, held] = [
    builder.register('is_held', 1, { reset: true }),
    builder.register('held', data.width),
  ];
  const offers = builder.wire('offers', any([valid, isHeld.value]));
  const keeps = builder.wire('holds_next', all(offers, not(taken)));
  isHeld.write(HIGH, keeps);
  held.write(all(valid, not(isHeld.value)), data);
  return { data: select(isHeld.value, held.value, data), valid: offers, ready: not(isHeld.value), keeps };
}

function forward(builder: ModuleBuilder, { data, valid }: Source, taken: Expression): Stage {
  const [isFull, word] = [
    builder.register('is_full', 1, { reset: true }),
    builder.register('word', data.width),
  ];
  const ready = builder.wire('has_room', any([not(isFull.value), taken]));
  const keeps = builder.wire('full_next', any([valid, not(ready)]));
  isFull.write(HIGH, keeps);
  word.write(all(valid, ready), data);
  return { data: word.value, valid: isFull.value, ready, keeps };
}

export function registerSlice(library: Library, style: SliceStyle, width: number): Module {
  const name = `regslice_${style}_w${width}`;
  return library.shared(name, name, 'adapter', (builder) => {
    const source = { data: builder.input('data_in', width, 'in'), valid: builder.input('valid_in', 1, 'in') };
    const taken = builder.input('ready_out', 1, 'out');
    const between = style === 'both' ? builder.fresh('between', 1) : undefined;
    const first = style === 'forward' ? undefined : reverse(builder, source, between ?? taken);
    const last = first && !between ? first : forward(builder, first ?? source, taken);
    if (between) builder.drive(between, last.ready);
    builder.output('ready_in', (first ?? last).ready, 'in');
    builder.output('data_out', last.data, 'out');
    builder.output('valid_out', last.valid, 'out');
    builder.output('keeps', any([first?.keeps ?? LOW, last.keeps]), 'out');
  });
}
