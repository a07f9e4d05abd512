// Gives the top function's module its ports. Names are settled first. The module is then built with links
// to its data, and when it is finished each protocol joins those to ports, through whatever it needs.

import type { MemoryUse } from '../analysis/memory-use.js';
import { mostPushes } from '../analysis/most-pushes.js';
import type { TopInterface } from '../design/top-interface.js';
import { conventionsOf } from '../directives/conventions.js';
import { isMemoryAccess, isTrue } from '../ir/ir.js';
import type { DataObject, Memory } from '../ir/storage.js';
import { forEachOpOfProgram } from '../ir/walk.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import type { Message } from '../messages/message.js';
import type { BuiltFunction } from '../rtl/datapath.js';
import { net } from '../rtl/expression.js';
import type { PortBuilder } from '../rtl/function-module.js';
import type { Library } from '../rtl/library.js';
import { type Link, type Role, widthOfRole } from '../rtl/links.js';
import { CLOCK, type ModuleBuilder } from '../rtl/module-builder.js';
import { Namer, portName } from '../rtl/names.js';
import type { Net } from '../rtl/netlist.js';
import { blocksOf, onlyBlock, type Schedule } from '../schedule/schedule.js';
import { offsetModeOf } from '../transform/bus/buses.js';
import { type PassContext, settingOf } from '../transform/context.js';
import { mayOverlapCalls } from '../transform/handshake-ports.js';
import { blockRequestOf } from '../transform/port-request.js';
import { axisProtocol } from './axis.js';
import { buildBlockControl, HANDSHAKE } from './block-control.js';
import { busParameters } from './bus-parameters.js';
import { addClockEnable, CLOCK_ENABLE } from './clock-enable.js';
import { fifoProtocol } from './fifo.js';
import { MasterBundles } from './master/bundles.js';
import { plainBusProtocol } from './master/plain-bus.js';
import { bramProtocol, memoryProtocol } from './memory.js';
import { type Port, portOf, type PortProtocol } from './port.js';
import { Shell } from './shell.js';
import { SlaveBundles } from './slave/bundles.js';
import { describeArgument, describePorts } from './top-interface.js';
import { queueOf, wireProtocol } from './wire.js';

/** Any other mode is a wire. Bundles, which several ports share, are built apart. */
const protocols: Record<string, PortProtocol | undefined> = {
  ap_fifo: fifoProtocol,
  ap_memory: memoryProtocol,
  bram: bramProtocol,
  axis: axisProtocol,
  ap_bus: plainBusProtocol,
};

function protocolOf({ mode, request }: Port): PortProtocol | undefined {
  return mode === 'm_axi' || request.lite ? undefined : (protocols[mode] ?? wireProtocol);
}

export class TopPorts implements PortBuilder {
  /** AXI makes the reset active low. */
  readonly hasAxi: boolean;
  /** Whether the function's module needs `ap_continue`. */
  readonly continues: boolean;
  private readonly block: ReturnType<typeof blockRequestOf>;
  private readonly ports: Port[];
  private readonly returned: Memory | undefined;
  private readonly objects: DataObject[];
  private readonly slaves: SlaveBundles;
  private readonly masters = new MasterBundles();
  private readonly namer = new Namer();
  private readonly names: string[] = [];
  /** By the memory that the design uses: the port's own, or its queue. */
  private readonly owners = new Map<Memory, Port>();
  private readonly uses = new Map<Memory, Set<string>>();
  private readonly awaitsSending: boolean;
  private linkOf: ((memory: Memory) => Link) | undefined;

  constructor(
    private readonly context: PassContext,
    private readonly use: MemoryUse,
    private readonly module: string,
  ) {
    const { program, settings } = context;
    forEachOpOfProgram(program, (op) => {
      if (isMemoryAccess(op) && op.memory.object.port)
        this.uses.set(op.memory, (this.uses.get(op.memory) ?? new Set<string>()).add(op.opcode));
    });
    this.block = blockRequestOf(program.top);
    this.returned =
      program.top.results.length > 0
        ? program.ports.find(({ object }) => object.port?.role === 'result')
        : undefined;
    this.objects = [...new Set(program.ports.map(({ object }) => object))];
    const isUsed = (memory: Memory): boolean =>
      [memory, ...Object.values(memory.queues ?? {})].some((each) => this.uses.has(each)) ||
      memory.bus !== undefined;
    const trims = settingOf(settings, 'config_interface', 'trim_dangling_port') === true;
    this.ports = program.ports
      .filter((memory) => memory !== this.returned && (!trims || isUsed(memory)))
      .map((memory) => portOf(memory, use, this.uses, conventionsOf(settings).memberSuffix));
    this.slaves = new SlaveBundles(module, this.block.mode, this.block.lite, this.returned);
    this.gather();
    this.hasAxi =
      this.slaves.bundles.length > 0 || this.ports.some(({ mode }) => mode === 'axis' || mode === 'm_axi');
    const buffers = this.ports.some(
      (port) => port.writes && queueOf(port, 'output') && port.mode !== 'ap_fifo',
    );
    this.awaitsSending = buffers && !mayOverlapCalls(program.top) && this.block.mode !== 'ap_ctrl_none';
    this.continues = this.awaitsSending || this.block.mode === 'ap_ctrl_chain';
  }

  private keep(names: string[]): void {
    for (const name of names) this.namer.reserve(name);
    this.names.push(...names);
  }

  private claim(wanted: string, suffixes: string[]): string {
    let stem = portName(wanted);
    const own = ['', ...suffixes];
    while (own.some((suffix) => this.namer.has(stem + suffix))) stem += '_r';
    this.keep(own.map((suffix) => stem + suffix));
    return stem;
  }

  private gather(): void {
    this.keep([
      this.module,
      CLOCK,
      'ap_rst',
      'ap_rst_n',
      CLOCK_ENABLE,
      'ap_return',
      'interrupt',
      ...HANDSHAKE,
    ]);
    for (const port of this.ports)
      if (port.mode === 'm_axi' && port.memory.bus) this.masters.add(port, port.memory.bus);
    this.keep(this.masters.portNames);
    const placed = new Set<Memory>();
    for (const port of this.ports) {
      const { memory, request, mode } = port;
      for (const each of [memory, ...Object.values(memory.queues ?? {})]) this.owners.set(each, port);
      const { base } = memory;
      if (mode !== 'm_axi') {
        const sides = port.reads && port.writes && request.lite ? ['_i', '_o'] : [];
        const suffixes = (protocolOf(port)?.suffixes ?? sides).filter(
          (suffix) => (port.reads && port.writes) || !/^_[io](_|$)/.test(suffix),
        );
        for (const member of port.members) member.stem = this.claim(member.stem, suffixes);
        if (request.lite) this.slaves.add(port);
      } else if (base && !placed.has(base)) {
        placed.add(base);
        const name = this.claim(base.name, []);
        if (offsetModeOf(memory, this.context.settings) === 'slave')
          this.slaves.addBase(base, name, request.lite);
        else this.masters.directBases.set(base, name);
      }
    }
    this.keep(this.slaves.layOut());
    this.keep(Object.keys(busParameters(this.slaves.bundles, this.masters.bundles)));
  }

  reserve({ namer }: ModuleBuilder): void {
    for (const name of this.names) namer.reserve(name);
  }

  incoming(builder: ModuleBuilder, memory: Memory, role: Role): Net {
    const port = this.owners.get(memory);
    const pin = this.masters.directBases.get(memory) ?? (port && protocolOf(port)?.pinOf?.(port, role));
    const width = widthOfRole(memory, role);
    return pin === undefined ? builder.fresh(`${memory.name}_${role}`, width) : net(pin, width);
  }

  connect(_: ModuleBuilder, linkOf: (memory: Memory) => Link): void {
    this.linkOf = linkOf;
  }

  private factsOf({ overlapsCalls }: BuiltFunction, schedules: Schedule[]): Shell['facts'] {
    const own = schedules.find(({ func }) => func === this.context.program.top);
    const block = own && onlyBlock(own.body);
    const writes = (block?.tasks ?? []).flatMap(({ op, role, cycle }) =>
      role === 'operation' && op.opcode === 'write' ? [{ op, cycle }] : [],
    );
    const isPolled = (opcodes: Set<string>): boolean => opcodes.has('canPop') || opcodes.has('canPush');
    const waits = [...this.uses.values()].some((opcodes) => opcodes.has('pop') || opcodes.has('push'));
    const blocks = schedules.flatMap(({ body }) => blocksOf(body));
    return {
      overlapsCalls,
      isDataflow: this.context.program.top.region !== undefined,
      mostPushes: (memory) => mostPushes(this.context.program.top.scope.body, memory, this.use),
      awaitsSending: this.awaitsSending,
      longestBlock: blocks.reduce((most, { length }) => Math.max(most, length), 1),
      pipelines: blocks.filter(({ pipeline }) => pipeline),
      callPipelines: schedules
        .flatMap(({ body }) => onlyBlock(body) ?? [])
        .filter(({ pipeline }) => pipeline),
      writeCycles: new Map(
        writes.flatMap(({ op, cycle }) => (op.memory.volatile ? [] : [[op.memory, cycle] as const])),
      ),
      isSingleCycle:
        block?.length === 1 && !own?.func.rewound && !waits && !this.continues && !this.block.lite,
      alwaysWritten: new Set(writes.flatMap(({ op }) => (isTrue(op.guard) ? op.memory : []))),
      polled: new Set([...this.uses].flatMap(([memory, opcodes]) => (isPolled(opcodes) ? memory : []))),
    };
  }

  private buildPorts(shell: Shell): void {
    for (const port of this.ports) {
      const { memory, mode, members } = port;
      if (mode === 'm_axi' && memory.bus)
        this.masters.build(port, memory.bus, this.module, shell, this.slaves);
      else if (port.request.lite) this.slaves.describe(memory, members[0].stem, shell);
      else protocolOf(port)?.build(port, shell);
    }
    if (!this.returned) return;
    if (this.block.lite) this.slaves.describe(this.returned, 'ap_return', shell);
    else shell.addChannel(this.returned, 'ap_return', { kind: 'wire', output: 'ap_return' });
  }

  /** Takes the finished module, which is the library's last, and completes it. */
  finish(
    builder: ModuleBuilder,
    built: BuiltFunction,
    library: Library,
    schedules: Schedule[],
    symbol: string,
  ): TopInterface {
    const { program, settings } = this.context;
    const { module } = builder;
    if (!this.linkOf) throw new Error('the top module was built without its ports');
    const shell = new Shell(builder, library, this.linkOf, this.objects, this.factsOf(built, schedules));
    const hasEnable = settingOf(settings, 'config_interface', 'clock_enable') === true;
    if (hasEnable) addClockEnable(library.modules);
    library.modules.pop();
    const hadState = module.clock !== undefined;
    const own = module.ports.filter(({ group }) => group !== 'clock' && group !== 'result');
    const results = this.block.lite ? [] : module.ports.filter(({ group }) => group === 'result');
    module.ports = own;
    if (hasEnable) shell.enabled = builder.input(CLOCK_ENABLE, 1, 'clock');

    const takeControl = this.slaves.build(shell);
    this.buildPorts(shell);
    const isClocked = hadState || this.hasAxi || this.ports.some(({ mode }) => mode === 'bram');
    buildBlockControl(
      shell,
      this.block.mode,
      isClocked || module.registers.length + module.instances.length > 0,
    );
    takeControl();
    module.ports.push(...results);
    module.parameters = busParameters(this.slaves.bundles, this.masters.bundles);
    library.add(builder.finish(true, isClocked));
    return {
      module: module.name,
      function: program.top.sourceName,
      symbol,
      clock: module.clock,
      reset: module.reset,
      control: this.block.mode,
      clockEnable: hasEnable ? CLOCK_ENABLE : undefined,
      slaves: this.slaves.bundles,
      masters: this.masters.bundles,
      overlapsCalls: built.overlapsCalls,
      arguments: this.objects.flatMap(describeArgument),
      channels: shell.channels,
      ports: describePorts(module, shell, this.block.mode),
    };
  }

  /** What the log says of the ports. */
  get messages(): Message[] {
    const say = (what: string, ...modes: (string | false | undefined)[]): Message =>
      interfaceMessages.modeSet({
        what,
        modes: modes.flatMap((mode) => (mode ? `'${mode}'` : [])).join(' & '),
      });
    const first = new Map(this.ports.toReversed().map((port) => [port.memory.object, port]));
    const ports = this.ports.filter((port) => first.get(port.memory.object) === port);
    const isOverruled =
      this.hasAxi && settingOf(this.context.settings, 'config_rtl', 'reset_level') === 'high';
    return [
      ...(isOverruled ? [interfaceMessages.resetLow()] : []),
      ...ports.map(({ memory, mode, request }) =>
        say(`port '${this.module}/${memory.object.name}'`, request.lite && 's_axilite', mode),
      ),
      say(`function '${this.module}'`, this.block.lite && 's_axilite', this.block.mode),
    ];
  }
}
