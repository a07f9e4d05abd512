// Collects the parts of one module, and gives them names that do not clash.

import { guardHeap } from '../ir/heap-guard.js';
import type { SourcePosition } from '../messages/message.js';
import { isLow, net } from './expression.js';
import { Namer } from './names.js';
import type { Choice, Expression, Instance, Module, Net, Port, Register } from './netlist.js';

export type ResetStyle = NonNullable<Module['reset']>;

export const CLOCK = 'ap_clk';

/** A register whose writes are still being gathered. */
export interface RegisterHandle {
  value: Net;
  register: Register;
  /** Earlier writes win. */
  write(when: Expression, value: Expression): void;
}

export class ModuleBuilder {
  readonly namer = new Namer();
  readonly module: Module;
  private readonly needs = { clock: false, reset: false };

  constructor(
    name: string,
    role: Module['role'],
    readonly reset: ResetStyle,
  ) {
    this.module = { name, role, ports: [], wires: [], registers: [], storages: [], instances: [] };
    for (const reserved of [name, CLOCK, reset.name]) this.namer.reserve(reserved);
  }

  /** A net that something declared later will drive. */
  fresh(hint: string, width: number): Net {
    guardHeap('building the netlist');
    return net(this.namer.unique(hint), width);
  }

  private port(name: string, direction: Port['direction'], width: number, group: string): Net {
    guardHeap('building the netlist');
    this.namer.reserve(name);
    this.module.ports.push({ name, direction, width, group });
    return net(name, width);
  }

  input(name: string, width: number, group: string): Net {
    return this.port(name, 'in', width, group);
  }

  output(name: string, value: Expression, group: string): void {
    this.drive(this.port(name, 'out', value.width, group), value);
  }

  drive({ name }: Net, value: Expression, position?: SourcePosition): void {
    this.module.wires.push(position ? { name, value, position } : { name, value });
  }

  /** Nets and constants are left as they are. */
  wire(hint: string, value: Expression, position?: SourcePosition): Expression {
    if (value.kind === 'net' || value.kind === 'constant') return value;
    const target = this.fresh(hint, value.width);
    this.drive(target, value, position);
    return target;
  }

  /** `hint` may be a net from `fresh`, which then becomes the register. */
  register(
    hint: string | Net,
    width: number,
    options: Partial<Pick<Register, 'initial' | 'reset' | 'comment' | 'isState'>> = {},
  ): RegisterHandle {
    const value = typeof hint === 'string' ? this.fresh(hint, width) : hint;
    const writes: Choice[] = [];
    const register = { name: value.name, width, initial: 0n, reset: false, ...options, writes };
    this.module.registers.push(register);
    return {
      value,
      register,
      write: (when, next) => void (isLow(when) || writes.push({ when, value: next })),
    };
  }

  /** Connects the clock and reset too, where the module has them. */
  instantiate(of: Module, instance: Omit<Instance, 'module'>): void {
    const inputs = {
      ...(of.clock && { [of.clock]: net(CLOCK, 1) }),
      ...(of.reset && { [of.reset.name]: net(this.reset.name, 1) }),
      ...instance.inputs,
    };
    this.needs.clock ||= of.clock !== undefined;
    this.needs.reset ||= of.reset !== undefined;
    this.module.instances.push({ ...instance, module: of.name, inputs });
  }

  /** With `alwaysReset`, a module that has a clock also has a reset port. */
  finish(alwaysReset = false, alwaysClocked = false): Module {
    const { module, needs, reset } = this;
    const clocked =
      alwaysClocked ||
      needs.clock ||
      module.registers.length > 0 ||
      module.storages.length > 0 ||
      !!module.printout;
    const resets =
      needs.reset || module.registers.some((register) => register.reset) || (clocked && alwaysReset);
    if (resets) module.ports.unshift({ name: reset.name, direction: 'in', width: 1, group: 'clock' });
    if (clocked) module.ports.unshift({ name: CLOCK, direction: 'in', width: 1, group: 'clock' });
    return Object.assign(module, clocked ? { clock: CLOCK } : {}, resets ? { reset } : {});
  }
}
