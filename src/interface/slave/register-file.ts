// The registers behind an AXI4-Lite port, on the design's clock, and the accesses that the bus makes to them.

import { CONTROL_ADDRESSES, CONTROL_BITS, dataWords, flagsAddress } from '../../design/buses.js';
import type { SlaveEntry } from '../../design/top-interface.js';
import {
  all,
  any,
  concat,
  constant,
  equals,
  HIGH,
  LOW,
  not,
  resize,
  select,
  slice,
} from '../../rtl/expression.js';
import type { ModuleBuilder, RegisterHandle } from '../../rtl/module-builder.js';
import type { Choice, Expression } from '../../rtl/netlist.js';

/** One access of the bus. It `happens` for one cycle, and its address holds for at least one more. */
export interface BusAccess {
  address: Expression;
  happens: Expression;
}

type Register = Exclude<SlaveEntry, { kind: 'array' }>;

export class RegisterFile {
  /** What a read of each address gives. */
  readonly readable: Choice[] = [];

  constructor(
    readonly builder: ModuleBuilder,
    readonly write: BusAccess & { data: Expression; strobes: Expression },
    readonly read: BusAccess,
  ) {}

  private isAt({ address }: BusAccess, place: number): Expression {
    return equals(slice(address, 2, address.width - 2), BigInt(place / 4));
  }

  private isWritten(name: string, place: number): Expression {
    return this.builder.wire(`${name}_written`, all(this.write.happens, this.isAt(this.write, place)));
  }

  /** Gives, for a bit of the word's first byte, the condition that a 1 is being written to it. */
  private onesWritten(name: string, place: number): { happens: Expression; to(bit: number): Expression } {
    const happens = all(this.isWritten(name, place), slice(this.write.strobes, 0, 1));
    return { happens, to: (bit) => all(happens, slice(this.write.data, bit, 1)) };
  }

  private isRead(place: number): Expression {
    return all(this.read.happens, this.isAt(this.read, place));
  }

  private show(place: number, value: Expression): void {
    for (let word = 0; word < dataWords(value.width); word++) {
      const part = slice(value, 32 * word, Math.min(32, value.width - 32 * word));
      this.readable.push({ when: this.isAt(this.read, place + 4 * word), value: resize(part, 32) });
    }
  }

  /** Setting wins over clearing, so that no event is lost. */
  private flag(name: string, sets: Expression, clears: Expression): Expression {
    const { value, write } = this.builder.register(name, 1, { reset: true });
    write(HIGH, any([sets, all(value, not(clears))]));
    return value;
  }

  private writable(name: string, place: number, width: number): Expression {
    const bytes: Expression[] = [];
    for (let word = 0; word < dataWords(width); word++) {
      const isWritten = this.isWritten(name, place + 4 * word);
      for (let low = 0; low < Math.min(32, width - 32 * word); low += 8) {
        const bits = Math.min(8, width - 32 * word - low);
        const byte = this.builder.register(
          width <= 8 ? `${name}_value` : `${name}_byte${bytes.length}`,
          bits,
          { reset: true },
        );
        byte.write(all(isWritten, slice(this.write.strobes, low / 8, 1)), slice(this.write.data, low, bits));
        bytes.unshift(byte.value);
      }
    }
    const value = this.builder.wire(`${name}_value`, concat(bytes));
    this.show(place, value);
    return value;
  }

  addInput(entry: Register, port: string): void {
    const { builder } = this;
    const { name, address, width, valid, acknowledge } = entry;
    builder.output(port, this.writable(name, address, width), name);
    if (!valid && !acknowledge) return;
    const [taken, place] = [builder.input(`${port}_taken`, 1, name), flagsAddress(entry)];
    const isValid = valid
      ? this.flag(`${name}_valid`, this.onesWritten(`${name}_flags`, place).to(0), taken)
      : LOW;
    const wasTaken = acknowledge ? this.flag(`${name}_was_taken`, taken, this.isRead(place)) : LOW;
    builder.output(`${port}_valid`, valid ? isValid : HIGH, name);
    this.show(place, concat([wasTaken, isValid]));
  }

  addOutput(entry: Register, port: string): void {
    const { builder } = this;
    const { name, address, width, valid, acknowledge } = entry;
    const [data, given] = [builder.input(port, width, name), builder.input(`${port}_valid`, 1, name)];
    const held = builder.register(`${name}_value`, width, { reset: true });
    held.write(given, data);
    this.show(address, held.value);
    if (!valid && !acknowledge) return;
    const place = flagsAddress(entry);
    const clears = acknowledge ? this.onesWritten(`${name}_flags`, place).to(1) : this.isRead(place);
    const isValid = this.flag(`${name}_is_valid`, given, clears);
    if (acknowledge) builder.output(`${port}_unread`, isValid, name);
    this.show(place, isValid);
  }

  private addInterrupts(events: Expression[]): void {
    const { GIE, IER, ISR } = CONTROL_ADDRESSES;
    const [isOn, enables] = [this.writable('gie', GIE, 1), this.writable('ier', IER, events.length)];
    const toggles = this.onesWritten('isr', ISR);
    const statuses = events.map((event, bit) => {
      const status = this.builder.register(`isr${bit}`, 1, { reset: true });
      status.write(all(event, slice(enables, bit, 1)), HIGH);
      status.write(toggles.to(bit), not(status.value));
      return status.value;
    });
    this.show(ISR, concat(statuses.toReversed()));
    this.builder.output('interrupt', all(isOn, any(statuses)), 'control');
  }

  /** A chained block shows `ap_done` until it is told to continue, which automatic restart does by itself. */
  addControl(isChained: boolean): void {
    const { builder } = this;
    const { AP_CTRL } = CONTROL_ADDRESSES;
    const [done, ready, idle] = ['ap_done', 'ap_ready', 'ap_idle'].map((name) =>
      builder.input(name, 1, 'control'),
    );
    const [written, isRead] = [
      this.onesWritten('control', AP_CTRL),
      builder.wire('control_read', this.isRead(AP_CTRL)),
    ];
    const restarts: RegisterHandle = builder.register('auto_restart', 1, { reset: true });
    restarts.write(written.happens, slice(this.write.data, CONTROL_BITS.auto_restart, 1));
    const start = this.flag('started', written.to(CONTROL_BITS.ap_start), all(ready, not(restarts.value)));
    builder.output('ap_start', start, 'control');
    let [proceeds, ends]: Expression[] = [LOW, done];
    if (isChained) {
      const retires = builder.input('retires', 1, 'control');
      proceeds = this.flag(
        'proceeds',
        all(written.to(CONTROL_BITS.ap_continue), done, not(retires)),
        retires,
      );
      builder.output('ap_continue', any([proceeds, restarts.value]), 'control');
      ends = all(done, not(this.flag('done_seen', all(done, not(retires)), retires)));
    }
    const shown = [
      start,
      isChained ? done : this.flag('was_done', done, isRead),
      idle,
      this.flag('was_ready', ready, isRead),
    ];
    this.show(AP_CTRL, concat([restarts.value, constant(2, 0n), proceeds, ...shown.reverse()]));
    this.addInterrupts([ends, ready]);
  }

  /** `late` are the words that come a cycle after the read. */
  answer(late: Choice[]): Expression {
    const word = this.builder.register('read_word', 32);
    const zero = constant(32, 0n);
    for (const { when, value } of late) word.write(when, value);
    const [first, ...others] = this.readable;
    const chosen: Expression =
      others.length > 0
        ? { kind: 'oneOf', width: 32, choices: this.readable, otherwise: zero }
        : first
          ? select(first.when, first.value, zero)
          : zero;
    word.write(this.read.happens, chosen);
    return word.value;
  }
}
