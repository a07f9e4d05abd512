// Where each value of the IR is found in hardware. In the cycle that makes it, it is a wire. After that
// it is in a register, and in a pipeline it moves to a further register with every interval.

import type { Op } from '../ir/ir.js';
import { isFree } from '../schedule/schedule.js';
import { concat, constant, not, resize, select, slice } from './expression.js';
import type { ModuleBuilder, RegisterHandle } from './module-builder.js';
import type { Expression, Net } from './netlist.js';
import type { Tokens } from './tokens.js';

export interface Moment {
  tokens: Tokens;
  cycle: number;
}

/** A clock edge between two steps. */
export interface Boundary {
  /** The block that ends on it, if no other step can. */
  block?: Tokens;
  /** All that may end on it: blocks, loops and calls. Several do where a loop may be skipped. */
  ending: Set<Tokens | Op>;
}

/** A register, of which only the bits from `low` up to `high` need exist. */
interface Copy {
  value: Net;
  when: Expression;
  low: number;
  high: number;
}

interface Source {
  value: Expression;
  name: string;
  /** The last moment at which `value` is still right. Absent when it holds for as long as it is needed. */
  until?: Moment;
  copies: Copy[];
  /** For the result of a loop or call: what its register will hold after this clock edge. */
  upcoming?: { step: Op; value: () => Expression };
}

export function nameOf(op: Op): string {
  return op.name ?? (op.position ? `${op.opcode}_ln${op.position.line}` : op.opcode);
}

export class Values {
  private readonly sources = new Map<Op, Source>();
  private readonly copied = new Set<Source>();
  /** The bits of the source at hand that are being asked for. */
  private wanted = { low: 0, high: 0 };
  private readonly upcoming = new Map<RegisterHandle, Expression>();

  constructor(private readonly builder: ModuleBuilder) {}

  define(op: Op, value: Expression, until?: Moment): void {
    this.sources.set(op, { value, name: value.kind === 'net' ? value.name : nameOf(op), until, copies: [] });
  }

  /** The value is what `step` leaves in `register`. */
  defineResult(op: Op, step: Op, register: RegisterHandle): void {
    const value = (): Expression => {
      const next = this.upcoming.get(register) ?? this.builder.fresh(`${register.value.name}_next`, op.width);
      this.upcoming.set(register, next);
      return next;
    };
    this.sources.set(op, {
      value: register.value,
      name: register.value.name,
      copies: [],
      upcoming: { step, value },
    });
  }

  private through(op: Op, find: (source: Source) => Expression, low = 0, high = op.width): Expression {
    if (op.opcode === 'constant' || op.opcode === 'undefined')
      return constant(op.width, op.opcode === 'constant' ? op.value : 0n);
    if (isFree(op)) {
      let above =
        op.opcode === 'concat' ? op.width : op.args[0].width - (op.opcode === 'slice' ? op.from : 0);
      const parts = op.args.map((arg) => {
        above -= arg.width;
        const from = op.opcode === 'sext' ? Math.min(low, arg.width - 1) : Math.max(0, low - above);
        const to = Math.min(arg.width, high - above);
        return from < to ? this.through(arg, find, from, to) : constant(arg.width, 0n);
      });
      if (op.opcode === 'slice') return slice(parts[0], op.from, op.width);
      return op.opcode === 'concat'
        ? concat(parts)
        : op.opcode === 'sext'
          ? resize(parts[0], op.width, true)
          : not(parts[0]);
    }
    const source = this.sources.get(op);
    if (!source) throw new Error(`${op.opcode} %${op.id} is used before it is built`);
    this.wanted = { low, high };
    return find(source);
  }

  private copy(source: Source, { tokens, cycle }: Moment, number: number): Expression {
    const interval = tokens.block.pipeline?.initiationInterval ?? 0;
    for (let at = source.copies.length; at <= number; at++) {
      const value = this.builder.fresh(
        at === 0 ? `${source.name}_reg` : `${source.name}_reg${at}`,
        source.value.width,
      );
      source.copies.push({ value, when: tokens.go[cycle + at * interval], low: Infinity, high: 0 });
    }
    const copy = source.copies[number];
    copy.low = Math.min(copy.low, this.wanted.low);
    copy.high = Math.max(copy.high, this.wanted.high);
    this.copied.add(source);
    return copy.value;
  }

  /** With no moment, the value as it rests in registers once its own step is over. */
  at(op: Op, moment?: Moment): Expression {
    return this.through(op, (source) => {
      const { until } = source;
      if (!until) return source.value;
      if (until.tokens !== moment?.tokens) return this.copy(source, until, 0);
      if (moment.cycle <= until.cycle) return source.value;
      return this.copy(
        source,
        until,
        Math.floor(
          (moment.cycle - until.cycle - 1) / (until.tokens.block.pipeline?.initiationInterval ?? Infinity),
        ),
      );
    });
  }

  /** The value for something that takes it on a clock edge, when it may not have reached its register yet. */
  across(op: Op, { block, ending }: Boundary): Expression {
    if (block) return this.at(op, { tokens: block, cycle: block.block.length - 1 });
    return this.through(op, (source) => {
      const { until, upcoming } = source;
      if (upcoming && ending.has(upcoming.step)) return upcoming.value();
      if (!until) return source.value;
      const isFresh = ending.has(until.tokens) && until.cycle === until.tokens.block.length - 1;
      return isFresh
        ? select(until.tokens.active[until.cycle], source.value, this.copy(source, until, 0))
        : this.copy(source, until, 0);
    });
  }

  private buildCopies({ value: first, copies }: Source): void {
    let [low, high] = [Infinity, 0];
    for (let at = copies.length - 1; at >= 0; at--) {
      const { value, when } = copies[at];
      [low, high] = [Math.min(low, copies[at].low), Math.max(high, copies[at].high)];
      const isWhole = high - low === value.width;
      const register = this.builder.register(isWhole ? value : `${value.name}_bits`, high - low);
      register.write(when, slice(copies[at - 1]?.value ?? first, low, high - low));
      if (isWhole) continue;
      const placed = low > 0 ? concat([register.value, constant(low, 0n)]) : register.value;
      this.builder.drive(value, resize(placed, value.width));
    }
  }

  /** Once all uses and writes are known. */
  finish(): void {
    for (const source of this.copied) this.buildCopies(source);
    for (const [{ register, value }, next] of this.upcoming) {
      if (next.kind !== 'net') continue;
      this.builder.drive(
        next,
        register.writes.reduceRight<Expression>(
          (rest, write) => select(write.when, write.value, rest),
          value,
        ),
      );
      register.writes.splice(0, Infinity, { when: constant(1, 1n), value: next });
    }
  }
}
