// The ports that an argument has with no directive: wires for scalars, ap_memory for arrays and ap_fifo
// for streams, named as the vendor names them.

import type { MemoryUse } from '../analysis/memory-use.js';
import type { Channel, MemorySignals, PortDescription, Protocol } from '../design/top-interface.js';
import type { Program } from '../ir/ir.js';
import type { DataObject, Memory } from '../ir/storage.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { HlsError } from '../messages/message.js';
import { all, concat, constant, HIGH, isLow, LOW, net, slice } from '../rtl/expression.js';
import type { PortBuilder } from '../rtl/function-module.js';
import { isIncoming, type Link, type Role, widthOfRole } from '../rtl/links.js';
import type { ModuleBuilder } from '../rtl/module-builder.js';
import { Namer, portName } from '../rtl/names.js';
import type { Expression, Net } from '../rtl/netlist.js';

const suffixes = ['i', 'o', 'o_ap_vld', 'ap_vld', 'dout', 'empty_n', 'read', 'din', 'full_n', 'write'].concat(
  ['address', 'ce', 'we', 'd', 'q'].flatMap((stem) => [`${stem}0`, `${stem}1`]),
);

/** The fields of each of a stream's ports: a member at a time, unless they are packed. */
function membersOf({ fields, packed, elementSize }: Memory): Memory['fields'][] {
  return packed || !elementSize ? [fields] : fields.map((field) => [field]);
}

export class DefaultPorts implements PortBuilder {
  readonly channels: Channel[] = [];
  readonly descriptions = new Map<string, Omit<PortDescription, 'name' | 'direction' | 'width'>>();
  readonly objects: DataObject[];
  /** The stem of each memory's port names; a stream of structs has one for each member. */
  private readonly stems = new Map<Memory, string[]>();

  constructor(
    private readonly program: Program,
    private readonly use: MemoryUse,
    module: string,
  ) {
    this.objects = [...new Set(program.ports.map(({ object }) => object))];
    const namer = new Namer();
    for (const name of [
      module,
      'ap_clk',
      'ap_rst',
      'ap_start',
      'ap_done',
      'ap_idle',
      'ap_ready',
      'ap_return',
    ])
      namer.reserve(name);
    const claim = (name: string): string => {
      let stem = portName(name.replace(/^return(?=_|$)/, 'agg_result'));
      while (namer.has(stem)) stem += '_r';
      namer.reserve(stem);
      return stem;
    };
    for (const memory of program.ports) {
      const members = memory.elementSize
        ? membersOf(memory).map(([{ name }]) => (name && !memory.packed ? `_V_${name}` : '_V'))
        : [''];
      this.stems.set(
        memory,
        members.map((member) => claim(memory.name + member)),
      );
    }
  }

  private stemOf(memory: Memory): string {
    return this.stems.get(memory)?.[0] ?? memory.name;
  }

  private isInOut(memory: Memory): boolean {
    return this.use.isRead(memory) && this.use.isWritten(memory);
  }

  private nameOf(memory: Memory, role: Role): string {
    const stem = this.stemOf(memory);
    if (memory.kind !== 'register' || this.isInOut(memory)) return `${stem}_${role}`;
    return role === 'o_ap_vld' ? `${stem}_ap_vld` : stem;
  }

  reserve({ namer }: ModuleBuilder): void {
    for (const stem of [...this.stems.values()].flat()) {
      namer.reserve(stem);
      for (const suffix of suffixes) namer.reserve(`${stem}_${suffix}`);
    }
  }

  incoming(builder: ModuleBuilder, memory: Memory, role: Role): Net {
    const width = widthOfRole(memory, role);
    return memory.kind === 'fifo' && membersOf(memory).length > 1
      ? builder.fresh(`${memory.name}_${role}`, width)
      : net(this.nameOf(memory, role), width);
  }

  connect(builder: ModuleBuilder, linkOf: (memory: Memory) => Link): void {
    for (const memory of this.program.ports) {
      const isReturn = memory.object.port?.role === 'result' && this.program.top.results.length > 0;
      if (isReturn) this.addChannel(memory, 'ap_return', { kind: 'wire', output: 'ap_return' });
      else if (memory.kind === 'ram') this.connectArray(builder, linkOf(memory));
      else if (memory.kind === 'fifo') this.connectStream(builder, linkOf(memory));
      else this.connectScalar(builder, linkOf(memory));
    }
  }

  private addChannel(
    memory: Memory,
    name: string,
    protocol: Protocol,
    fields: Memory['fields'] = memory.fields,
  ): void {
    this.channels.push({
      name,
      argument: this.objects.indexOf(memory.object),
      offset: memory.offset,
      dimensions:
        memory.kind === 'register'
          ? []
          : memory.dimensions.map(({ length, stride }, at) => {
              const extent = at === 0 ? memory.object.port?.extent : undefined;
              return { length: extent === undefined ? length : Math.ceil(extent / stride), stride };
            }),
      fields: fields.map(({ offset, size, width, signed, float, lengths }) => ({
        offset,
        size,
        width,
        signed,
        float,
        lengths,
      })),
      streamElementSize: memory.elementSize,
      protocol,
    });
  }

  private expose(builder: ModuleBuilder, link: Link, role: Role, protocol: string): string {
    const { memory } = link;
    const [name, stem] = [this.nameOf(memory, role), this.stemOf(memory)];
    if (isIncoming(role)) builder.input(name, widthOfRole(memory, role), stem);
    else builder.output(name, link.outgoing(role), stem);
    this.describe(name, role, memory, stem, protocol);
    return name;
  }

  private describe(name: string, role: Role, memory: Memory, sourceObject: string, protocol: string): void {
    const cType =
      memory.kind === 'ram' ? 'array' : memory.object.port?.role === 'value' ? 'scalar' : 'pointer';
    const attribute = role.startsWith('address')
      ? 'address'
      : /^([dq]\d|dout|din|i|o)$/.test(role)
        ? 'data'
        : 'control';
    this.descriptions.set(name, { protocol, sourceObject, cType, attribute });
  }

  private connectScalar(builder: ModuleBuilder, link: Link): void {
    const { memory } = link;
    const [reads, writes] = [link.has('i') || !link.has('o'), link.has('o')];
    const protocol = reads && writes ? 'ap_ovld' : writes ? 'ap_vld' : 'ap_none';
    const [input, output, outputValid] = (['i', 'o', 'o_ap_vld'] as const).map((role) =>
      (role === 'i' ? reads : writes) ? this.expose(builder, link, role, protocol) : undefined,
    );
    this.addChannel(memory, this.stemOf(memory), { kind: 'wire', input, output, outputValid });
  }

  private connectArray(builder: ModuleBuilder, link: Link): void {
    const { memory } = link;
    if (link.ports.length === 0) {
      link.drive('address0', HIGH, constant(widthOfRole(memory, 'address0'), 0n));
      link.drive('ce0', HIGH, LOW);
      link.receive('q0');
    }
    const ports = link.ports.map((port): MemorySignals => {
      const [address = '', ce = '', we, d, q] = (['address', 'ce', 'we', 'd', 'q'] as const).map((stem) =>
        link.has(`${stem}${port}`) ? this.expose(builder, link, `${stem}${port}`, 'ap_memory') : undefined,
      );
      return { address, ce, we, d, q };
    });
    this.addChannel(memory, this.stemOf(memory), { kind: 'memory', ports, latency: memory.core?.latency });
  }

  private connectStream(builder: ModuleBuilder, link: Link): void {
    const { memory } = link;
    const isOutput = link.has('full_n');
    if (isOutput && link.has('empty_n'))
      throw new HlsError(engineMessages.streamBothWays({ name: memory.object.name }));
    const [dataRole, readyRole, strobeRole] = isOutput
      ? (['din', 'full_n', 'write'] as const)
      : (['dout', 'empty_n', 'read'] as const);
    const isSplit = membersOf(memory).length > 1;
    const strobe = isSplit
      ? builder.wire(`${memory.name}_${strobeRole}`, link.outgoing(strobeRole))
      : link.outgoing(strobeRole);
    const word =
      !isOutput || isLow(strobe)
        ? constant(memory.width, 0n)
        : isSplit
          ? builder.wire(`${memory.name}_din`, link.outgoing('din'))
          : link.outgoing('din');
    const [parts, readies]: Expression[][] = [[], []];
    let bit = 0;
    membersOf(memory).forEach((fields, at) => {
      const width = fields.reduce((bits, field) => bits + field.width, 0);
      const stem = this.stems.get(memory)?.[at] ?? '';
      const [data, ready, taken] = [dataRole, readyRole, strobeRole].map((role) => {
        this.describe(`${stem}_${role}`, role, memory, stem, 'ap_fifo');
        return `${stem}_${role}`;
      });
      if (isOutput) builder.output(data, slice(word, bit, width), stem);
      else parts.unshift(builder.input(data, width, stem));
      readies.push(builder.input(ready, 1, stem));
      builder.output(taken, strobe, stem);
      bit += width;
      this.addChannel(
        memory,
        stem,
        { kind: 'fifo', direction: isOutput ? 'out' : 'in', data, ready, strobe: taken },
        fields,
      );
    });
    if (isSplit && link.has(readyRole)) builder.drive(link.receive(readyRole), all(...readies));
    if (isSplit && link.has('dout')) builder.drive(link.receive('dout'), concat(parts));
  }
}
