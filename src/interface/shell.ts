// What every protocol builds with: the top module, its links, and the description of its ports.

import type { BusSignal } from '../design/buses.js';
import type { Channel, PortDescription, Protocol } from '../design/top-interface.js';
import type { DataObject, Memory } from '../ir/storage.js';
import { all, constant, HIGH, net } from '../rtl/expression.js';
import type { Library } from '../rtl/library.js';
import { isStrobe, type Link, type Role, widthOfRole } from '../rtl/links.js';
import type { ModuleBuilder } from '../rtl/module-builder.js';
import type { Expression, Module, Net } from '../rtl/netlist.js';
import type { Block } from '../schedule/schedule.js';
import { cTypeOf, type Port } from './port.js';

export type About = Pick<PortDescription, 'protocol' | 'sourceObject' | 'cType'>;

/** Makes the ports of one interface. */
export interface Pins {
  input(name: string, width: number, attribute?: PortDescription['attribute']): Net;
  output(name: string, value: Expression, attribute?: PortDescription['attribute']): string;
}

export class Shell {
  readonly channels: Channel[] = [];
  readonly descriptions = new Map<string, Omit<PortDescription, 'name' | 'direction' | 'width'>>();
  /** Each holds while a word that the design has written will still be in a buffer after this cycle. */
  readonly unsent: Expression[] = [];
  /** Low while the clock enable holds the design still. */
  enabled: Expression = HIGH;
  /** The design has taken all the inputs of a call. */
  readonly ready: Net = net('ap_ready', 1);

  constructor(
    readonly builder: ModuleBuilder,
    readonly library: Library,
    readonly linkOf: (memory: Memory) => Link,
    readonly objects: DataObject[],
    readonly facts: {
      overlapsCalls: boolean;
      isDataflow: boolean;
      /** Whether `ap_done` waits for `unsent`. */
      awaitsSending: boolean;
      /** The cycles of the longest block, which bounds the requests that the design can have open. */
      longestBlock: number;
      /** The cycle in which a top that is a single block writes each port. */
      writeCycles: Map<Memory, number>;
      isSingleCycle: boolean;
      /** The ports that it writes on no condition. */
      alwaysWritten: Set<Memory>;
      polled: Set<Memory>;
      /** The pipelined blocks, of every function. */
      pipelines: Block[];
      /** Those of them that are a whole function, and so can hold several calls. */
      callPipelines: Block[];
      /** The most words that one call pushes to a FIFO; Infinity where a loop has no bound. */
      mostPushes: (memory: Memory) => number;
    },
  ) {}

  pins(about: About, group: string = about.sourceObject): Pins {
    const { builder, descriptions } = this;
    return {
      input(name, width, attribute = 'control') {
        descriptions.set(name, { ...about, attribute });
        return builder.input(name, width, group);
      },
      output(name, value, attribute = 'control') {
        descriptions.set(name, { ...about, attribute });
        builder.output(name, value, group);
        return name;
      },
    };
  }

  pinsOf({ mode, memory, members }: Port, stem: string = members[0].stem): Pins {
    return this.pins({ protocol: mode, sourceObject: stem, cType: cTypeOf(memory) });
  }

  /** What the design drives on a link; zero if it never does. */
  outgoing(memory: Memory, role: Role): Expression {
    const link = this.linkOf(memory);
    if (!link.has(role)) return constant(widthOfRole(memory, role), 0n);
    return isStrobe(role) ? all(link.outgoing(role), this.enabled) : link.outgoing(role);
  }

  /** As `outgoing`, for a value that is used more than once. */
  named(memory: Memory, role: Role): Expression {
    return this.builder.wire(`${memory.name}_${role}`, this.outgoing(memory, role));
  }

  supply(memory: Memory, role: Role, value: Expression): void {
    const target = this.linkOf(memory).incoming.get(role);
    if (target && (value.kind !== 'net' || value.name !== target.name)) this.builder.drive(target, value);
  }

  /** Gives a net for each of the module's outputs. */
  place(module: Module, hint: string, inputs: Record<string, Expression>): Record<string, Net> {
    return placeIn(this.builder, module, hint, inputs);
  }

  /** As `place`, for an adapter whose bus goes to ports. The signals' directions are those of the ports. An unused bus has none. */
  placeOnBus(
    module: Module | undefined,
    hint: string,
    inputs: Record<string, Expression>,
    pins: Pins,
    prefix: string,
    signals: BusSignal[],
  ): Record<string, Net> {
    const incoming = signals.flatMap(([signal, direction, width]) =>
      direction === 'in' && module?.ports.some(({ name }) => name === signal)
        ? [[signal, net(prefix + signal, width)] as const]
        : [],
    );
    const outputs = module ? this.place(module, hint, { ...inputs, ...Object.fromEntries(incoming) }) : {};
    for (const [signal, direction, width] of signals) {
      const attribute = /addr/i.test(signal) ? 'address' : /data/i.test(signal) ? 'data' : 'control';
      if (direction === 'in') pins.input(prefix + signal, width, attribute);
      else pins.output(prefix + signal, outputs[signal] ?? constant(width, 0n), attribute);
    }
    return outputs;
  }

  addChannel(
    memory: Memory,
    name: string,
    protocol: Protocol,
    fields: Memory['fields'] = memory.fields,
  ): void {
    const extent = memory.object.port?.extent;
    const dimensions = memory.dimensions.map(({ length, stride }, at) => ({
      length:
        at > 0 || extent === undefined ? length : Math.max(0, Math.ceil((extent - memory.offset) / stride)),
      stride,
    }));
    this.channels.push({
      name,
      argument: this.objects.indexOf(memory.object),
      offset: memory.offset,
      dimensions: memory.kind === 'register' ? [] : dimensions,
      fields: fields.map(({ offset, size, width, signed, float, lengths }) => ({
        offset,
        size,
        width,
        signed,
        float,
        lengths,
      })),
      streamElementSize: memory.elementSize,
      volatile: (memory.kind === 'register' && memory.volatile) || undefined,
      protocol,
    });
  }
}

/** A part that the design's own modules share has their clock enable, which an adapter ties high. */
export function placeIn(
  builder: ModuleBuilder,
  module: Module,
  hint: string,
  inputs: Record<string, Expression>,
): Record<string, Net> {
  const ports = module.ports.filter(({ direction }) => direction === 'out');
  const outputs = Object.fromEntries(
    ports.map(({ name, width }) => [name, builder.fresh(`${hint}_${name}`, width)]),
  );
  const enable = module.ports.some(({ name }) => name === 'ap_ce') && { ap_ce: HIGH };
  builder.instantiate(module, {
    name: builder.namer.unique(`${hint}_U`),
    inputs: { ...enable, ...inputs },
    outputs,
  });
  return outputs;
}
