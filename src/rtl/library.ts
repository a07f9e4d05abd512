// The modules of a design, and the stock parts among them, such as pipelined multipliers.

import type { Device, MultiplierShape } from '../device/device.js';
import type { Memory } from '../ir/storage.js';
import { ModuleBuilder, type ResetStyle } from './module-builder.js';
import { Namer } from './names.js';
import type { Expression, Module } from './netlist.js';

export function product(
  left: Expression,
  right: Expression,
  { result, signed }: MultiplierShape,
): Expression {
  return { kind: 'multiply', width: result, signed, left, right };
}

export class Library {
  readonly modules: Module[] = [];
  /** For each RAM, ROM and FIFO, the module of each instance that holds it. */
  readonly holders = new Map<Memory, Module[]>();
  private readonly namer = new Namer();
  private readonly stock = new Map<string, Module>();

  constructor(
    /** The top module's name, which the names of stock parts start with. */
    private readonly top: string,
    readonly reset: ResetStyle,
    private readonly device: Device,
  ) {
    this.namer.reserve(top);
  }

  /** Keeps a name for a module that is not ours. */
  reserve(name: string): void {
    this.namer.reserve(name);
  }

  begin(hint: string, role: Module['role']): ModuleBuilder {
    return new ModuleBuilder(this.namer.unique(hint), role, this.reset);
  }

  add(module: Module): Module {
    this.modules.push(module);
    return module;
  }

  holding(memory: Memory, module: Module): Module {
    if (memory.partOf) return this.holding(memory.partOf, module);
    this.holders.set(memory, [...(this.holders.get(memory) ?? []), module]);
    return module;
  }

  /** A stock part, built once for each `key`. */
  shared(key: string, hint: string, role: Module['role'], make: (builder: ModuleBuilder) => void): Module {
    let module = this.stock.get(key);
    if (!module) {
      const builder = this.begin(`${this.top}_${hint}`, role);
      make(builder);
      this.stock.set(key, (module = this.add(builder.finish())));
    }
    return module;
  }

  multiplier(shape: MultiplierShape, latency: number): Module {
    const { left, right, result, signed } = shape;
    const name = `mul_${left}${signed ? 's' : 'u'}_${right}${signed ? 's' : 'u'}_${result}_${latency}`;
    return this.shared(name, name, 'operator', (builder) => {
      const enable = builder.input('ce', 1, 'operands');
      let value = builder.wire(
        'product',
        product(builder.input('a', left, 'operands'), builder.input('b', right, 'operands'), shape),
      );
      for (let stage = 1; stage <= latency; stage++) {
        const register = builder.register(`stage${stage}`, result);
        register.write(enable, value);
        ({ value } = register);
      }
      builder.output('p', value, 'result');
      builder.module.retimedStageDelay = this.device.timing.multiply(shape, latency);
    });
  }
}
