// Builds the module of one function, with the memories that live in it.

import type { MemoryUse } from '../analysis/memory-use.js';
import type { Binding } from '../bind/bind.js';
import type { Func, Op } from '../ir/ir.js';
import { isPort, type Memory } from '../ir/storage.js';
import { formatPosition } from '../messages/message.js';
import { isStableInput } from '../schedule/schedule-function.js';
import { onlyBlock, type Schedule } from '../schedule/schedule.js';
import { Controller } from './controller.js';
import { type BuiltFunction, Datapath } from './datapath.js';
import { HIGH, LOW, not } from './expression.js';
import { CONTROL, CONTROL_NAMES, Handshake } from './handshake.js';
import { instantiateFifo } from './fifo.js';
import type { Library } from './library.js';
import { isIncoming, Link, type Role, widthOfRole } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression, Net } from './netlist.js';
import { instantiatePrinter } from './printout.js';
import { instantiateRam } from './ram.js';
import type { Tokens } from './tokens.js';
import { Values } from './values.js';
import { Watch } from './watch.js';

/** Gives the top function's memories their ports. */
export interface PortBuilder {
  /** Called first, so that the ports' names are kept free. */
  reserve(builder: ModuleBuilder): void;
  incoming(builder: ModuleBuilder, memory: Memory, role: Role): Net;
  connect(builder: ModuleBuilder, linkOf: (memory: Memory) => Link): void;
}

export interface ModuleContext {
  library: Library;
  use: MemoryUse;
  built: Map<Func, BuiltFunction>;
}

/** What the modules of functions and of dataflow regions have in common: arguments, memories and results. */
export class ModuleFrame {
  readonly watch: Watch;
  private readonly links = new Map<Memory, Link>();
  private readonly parameters: string[] = [];

  constructor(
    private readonly builder: ModuleBuilder,
    private readonly func: Func,
    private readonly context: ModuleContext,
    private readonly top: PortBuilder | undefined,
  ) {
    this.watch = new Watch(builder);
    builder.module.comment = func.position
      ? `${func.sourceName}, ${formatPosition(func.position)}`
      : undefined;
    for (const name of [...CONTROL_NAMES, 'ce']) builder.namer.reserve(name);
    top?.reserve(builder);
  }

  readonly linkOf = (memory: Memory): Link => {
    const { builder, top, links } = this;
    const netFor = (role: Role): Net =>
      top && isPort(memory)
        ? top.incoming(builder, memory, role)
        : builder.fresh(`${memory.name}_${role}`, widthOfRole(memory, role));
    const link = links.get(memory) ?? new Link(memory, netFor);
    links.set(memory, link);
    return link;
  };

  takeParameters(): Map<Op, Expression> {
    const { builder } = this;
    return new Map(
      this.func.parameters.map((op) => {
        const input = builder.input(builder.namer.unique(op.name ?? 'argument'), op.width, 'arguments');
        this.parameters.push(input.name);
        return [op, input];
      }),
    );
  }

  private holds(memory: Memory): boolean {
    const { use } = this.context;
    return use.isRom(memory) || (use.homeOf(memory) === this.func && !isPort(memory));
  }

  /** The nets by which FIFOs outside the module say that they have data or room. */
  outsideHandshakes(): string[] {
    return [...this.links.values()]
      .filter(({ memory }) => !this.holds(memory))
      .flatMap(({ incoming }) =>
        (['empty_n', 'full_n'] as const).flatMap((role) => incoming.get(role)?.name ?? []),
      );
  }

  /** Joins a link to its memory, or else to ports of the module, whose names it then gives. */
  private close(link: Link): BuiltFunction['links'] {
    const { builder } = this;
    const { library } = this.context;
    const { memory } = link;
    if (this.holds(memory)) {
      if (memory.printout) instantiatePrinter(builder, library, link, memory.printout);
      else if (memory.kind === 'fifo') this.watch.addFifo(memory, instantiateFifo(builder, library, link));
      else instantiateRam(builder, library, link);
      return [];
    }
    const names = link.roles.map((role): [Role, string] => {
      const { name, width } = isIncoming(role)
        ? link.receive(role)
        : builder.fresh(`${memory.name}_${role}`, 0);
      if (isIncoming(role)) builder.input(name, width, memory.name);
      else builder.output(name, link.outgoing(role), memory.name);
      return [role, name];
    });
    return [{ memory, ports: names }];
  }

  finish(returned: Expression[], overlapsCalls: boolean): BuiltFunction {
    const { builder, top, parameters } = this;
    const links = [...this.links.values()].flatMap((link) =>
      top && isPort(link.memory) ? [] : this.close(link),
    );
    top?.connect(builder, this.linkOf);
    const results = returned.map((value, at) => {
      const name = returned.length === 1 ? 'ap_return' : builder.namer.unique(`ap_return_${at}`);
      builder.output(name, value, 'result');
      return name;
    });
    const module = this.context.library.add(builder.finish(top !== undefined));
    return { module, parameters, results, links, overlapsCalls, watched: this.watch.watched };
  }
}

/** With `continues`, the module has `ap_continue`, and a finished call waits for it. */
export function buildFunctionModule(
  builder: ModuleBuilder,
  { func, body }: Schedule,
  binding: Binding,
  context: ModuleContext,
  top?: PortBuilder,
  continues = false,
): BuiltFunction {
  const { library, use, built } = context;
  const block = onlyBlock(body);
  const interval = block?.pipeline?.initiationInterval;
  const frame = new ModuleFrame(builder, func, context, top);
  const { linkOf, watch } = frame;
  if (func.unit?.fabric === 'dsp') builder.module.usesDsp = true;
  // An operator has no handshake: it computes in every cycle in which its caller is not stalled.
  const isClockedOperator = func.operator && block && block.length > 1;
  const overlapsCalls = block !== undefined && interval !== undefined && interval < block.length;
  const disabled = isClockedOperator ? not(builder.input('ce', 1, CONTROL)) : LOW;
  const handshake = func.operator ? undefined : new Handshake(builder, continues);

  const values = new Values(builder);
  const inputs = frame.takeParameters();
  for (const op of func.scope.body)
    if (op.opcode === 'read' && isStableInput(op, use)) inputs.set(op, linkOf(op.memory).receive('i'));
  for (const [op, input] of inputs) values.define(op, input);
  // A pipeline's inputs change once it has said that it is ready for the next call.
  const onStart = (tokens: Tokens): void =>
    inputs.forEach((input, op) =>
      values.define(op, input, interval ? { tokens, cycle: interval - 1 } : undefined),
    );

  const datapathContext = { builder, library, values, binding, built, linkOf, watch };
  const datapath = new Datapath(datapathContext);
  const controller = new Controller(datapathContext, datapath, func);
  const entry = {
    start: handshake?.start ?? HIGH,
    permanent: interval !== undefined || block?.length === 1,
    alwaysFull: func.operator,
    frozen: handshake && overlapsCalls ? handshake.held : disabled,
  };
  const { done, ready, idle } = controller.buildFunction(body, entry, onStart);
  const returned = func.results.map((result) => values.across(result, done));
  controller.finish();
  datapath.finish();
  values.finish();

  handshake?.finish({ done: done.fires, ready, idle });
  return frame.finish(
    returned.map((value) => handshake?.hold(value, done.fires) ?? value),
    overlapsCalls,
  );
}
