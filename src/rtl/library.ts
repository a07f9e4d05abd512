// The modules of a design, and the stock parts among them: RAMs, ROMs, FIFOs and pipelined multipliers.

import type { Device, MultiplierShape } from '../device/device.js';
import { indexWidth } from '../ir/bits.js';
import { addressWidth, type Memory } from '../ir/storage.js';
import { directiveOf } from '../transform/context.js';
import { add, all, any, constant, equals, HIGH, net, not, select } from './expression.js';
import { ModuleBuilder, type ResetStyle } from './module-builder.js';
import { Namer } from './names.js';
import type { Expression, Module, Storage, StoragePort } from './netlist.js';

/** Smaller memories fit better in LUTs than in a block RAM. */
const BLOCK_RAM_BITS = 1024;

export interface RamPort {
  reads: boolean;
  writes: boolean;
}

export function product(
  left: Expression,
  right: Expression,
  { result, signed }: MultiplierShape,
): Expression {
  return { kind: 'multiply', width: result, signed, left, right };
}

function styleOf(memory: Memory, ports: RamPort[]): Storage['style'] {
  const core = String(directiveOf(memory, 'resource')?.options.core ?? '').toUpperCase();
  if (core.includes('URAM')) return 'ultra';
  // LUT RAM has a single write port.
  if (core.includes('BRAM') || ports.filter(({ writes }) => writes).length > 1) return 'block';
  return core.includes('LUTRAM') || memory.words * memory.width < BLOCK_RAM_BITS ? 'distributed' : 'block';
}

export class Library {
  readonly modules: Module[] = [];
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

  begin(hint: string, role: Module['role']): ModuleBuilder {
    return new ModuleBuilder(this.namer.unique(hint), role, this.reset);
  }

  add(module: Module): Module {
    this.modules.push(module);
    return module;
  }

  private shared(
    key: string,
    hint: string,
    role: Module['role'],
    make: (builder: ModuleBuilder) => void,
  ): Module {
    let module = this.stock.get(key);
    if (!module) {
      const builder = this.begin(`${this.top}_${hint}`, role);
      make(builder);
      this.stock.set(key, (module = this.add(builder.finish())));
    }
    return module;
  }

  ram(memory: Memory, ports: RamPort[]): Module {
    const { width, words, initial } = memory;
    const style = styleOf(memory, ports);
    const kind = ports.some(({ writes }) => writes) ? 'ram' : 'rom';
    const key = `${width}x${words} ${style} ${JSON.stringify(ports)} ${initial.join()}`;
    return this.shared(key, `${memory.name}_${kind}`, 'memory', (builder) => {
      const connected = ports.map(({ reads, writes }, at): StoragePort => {
        const input = (stem: string, size: number): Expression =>
          builder.input(`${stem}${at}`, size, `port ${at}`);
        const port: StoragePort = { address: input('address', addressWidth(memory)), enable: input('ce', 1) };
        if (writes) port.write = { enable: input('we', 1), data: input('d', width) };
        if (reads) {
          port.output = builder.namer.unique(`word${at}`);
          builder.output(`q${at}`, net(port.output, width), `port ${at}`);
        }
        return port;
      });
      builder.module.storages.push({
        name: builder.namer.unique(kind),
        width,
        words,
        initial,
        style,
        ports: connected,
      });
    });
  }

  /** The oldest word shows on `dout` for as long as `empty_n` is high. */
  fifo(width: number, depth: number): Module {
    return this.shared(`fifo ${width}x${depth}`, `fifo_w${width}_d${depth}`, 'fifo', (builder) => {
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
