// The block-level handshake of a module: ap_start, ap_done, ap_idle, ap_ready, and perhaps ap_continue.

import { all, any, HIGH, LOW, not, select } from './expression.js';
import type { ModuleBuilder, RegisterHandle } from './module-builder.js';
import type { Expression } from './netlist.js';

export const CONTROL = 'control';
export const CONTROL_NAMES = ['ap_start', 'ap_continue', 'ap_done', 'ap_idle', 'ap_ready', 'ap_return'];

export class Handshake {
  /** A call is asked for, and none that has finished is in its way. */
  readonly start: Expression;
  /** A finished call is still waiting for `ap_continue`. */
  readonly held: Expression;
  /** `ap_continue`, or HIGH without one. */
  readonly proceed: Expression;
  readonly asked: Expression;
  private readonly waiting: RegisterHandle | undefined;
  /** Where the outputs go among the ports, so that they are listed beside the inputs. */
  private readonly place: number;

  /** With `holdsItself`, the module keeps `done` high until `proceed`, and needs no register for that. */
  constructor(
    private readonly builder: ModuleBuilder,
    continues: boolean,
    holdsItself = false,
  ) {
    this.asked = builder.input('ap_start', 1, CONTROL);
    this.proceed = continues ? builder.input('ap_continue', 1, CONTROL) : HIGH;
    this.place = builder.module.ports.length;
    this.waiting = continues && !holdsItself ? builder.register('done_held', 1, { reset: true }) : undefined;
    this.held = this.waiting?.value ?? LOW;
    this.start = all(this.asked, not(this.held));
  }

  /** A result that is right when `done`, kept for as long as `ap_done` stays high. */
  hold(value: Expression, done: Expression): Expression {
    if (!this.waiting || value.kind === 'constant') return value;
    const now = this.builder.wire('result', value);
    const kept = this.builder.register('result_held', value.width);
    kept.write(done, now);
    return select(this.held, kept.value, now);
  }

  finish({ done, ready, idle }: Record<'done' | 'ready' | 'idle', Expression>): void {
    const { builder } = this;
    const later = builder.module.ports.splice(this.place);
    const finished = any([done, this.held]);
    this.waiting?.write(HIGH, all(finished, not(this.proceed)));
    builder.output('ap_done', finished, CONTROL);
    builder.output('ap_idle', all(idle, not(this.asked)), CONTROL);
    builder.output('ap_ready', ready, CONTROL);
    builder.module.ports.push(...later);
  }
}
