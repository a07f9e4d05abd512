// Builds the module of one function, with the memories that live in it.

import type { MemoryUse } from '../analysis/memory-use.js';
import type { Binding } from '../bind/bind.js';
import type { Func, Op } from '../ir/ir.js';
import { isPort, type Memory } from '../ir/storage.js';
import { someOp } from '../ir/walk.js';
import { formatPosition } from '../messages/message.js';
import { isStableInput } from '../schedule/schedule-function.js';
import { onlyBlock, type Schedule } from '../schedule/schedule.js';
import { Controller } from './controller.js';
import { type BuiltFunction, Datapath } from './datapath.js';
import { any, HIGH, LOW, not } from './expression.js';
import { CONTROL, CONTROL_NAMES, Handshake } from './handshake.js';
import { instantiateFifo } from './fifo.js';
import type { Library } from './library.js';
import { isIncoming, Link, type Role, widthOfRole } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression, Net } from './netlist.js';
import { instantiateRam } from './ram.js';
import type { Tokens } from './tokens.js';
import { Values } from './values.js';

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

/** Joins a link to its memory, or else to ports of the module, whose names it then gives. */
function closeLink(
  builder: ModuleBuilder,
  link: Link,
  func: Func,
  { library, use }: ModuleContext,
): BuiltFunction['links'] {
  const { memory } = link;
  if (use.isRom(memory) || (use.homeOf(memory) === func && !isPort(memory))) {
    if (memory.kind === 'fifo') instantiateFifo(builder, library, link);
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
  builder.module.comment = func.position ? `${func.sourceName}, ${formatPosition(func.position)}` : undefined;
  for (const name of [...CONTROL_NAMES, 'ce']) builder.namer.reserve(name);
  top?.reserve(builder);

  const links = new Map<Memory, Link>();
  const linkOf = (memory: Memory): Link => {
    const netFor = (role: Role): Net =>
      top && isPort(memory)
        ? top.incoming(builder, memory, role)
        : builder.fresh(`${memory.name}_${role}`, widthOfRole(memory, role));
    const link = links.get(memory) ?? new Link(memory, netFor);
    links.set(memory, link);
    return link;
  };
  // An operator has no handshake: it computes in every cycle in which its caller is not stalled.
  const isClockedOperator = func.operator && block && block.length > 1;
  const mayStall = someOp(func.scope, ({ opcode }) => opcode === 'pop' || opcode === 'push');
  const overlapsCalls = block !== undefined && interval !== undefined && interval < block.length;
  const stall = isClockedOperator
    ? not(builder.input('ce', 1, CONTROL))
    : mayStall || (continues && overlapsCalls)
      ? builder.fresh('stalled', 1)
      : LOW;
  const handshake = func.operator ? undefined : new Handshake(builder, continues);

  const values = new Values(builder);
  const inputs = new Map<Op, Expression>(
    func.parameters.map((op) => [
      op,
      builder.input(builder.namer.unique(op.name ?? 'argument'), op.width, 'arguments'),
    ]),
  );
  const parameters = [...inputs.values()].map((input) => (input.kind === 'net' ? input.name : ''));
  for (const op of func.scope.body)
    if (op.opcode === 'read' && isStableInput(op, use)) inputs.set(op, linkOf(op.memory).receive('i'));
  for (const [op, input] of inputs) values.define(op, input);
  // A pipeline's inputs change once it has said that it is ready for the next call.
  const onStart = (tokens: Tokens): void =>
    inputs.forEach((input, op) =>
      values.define(op, input, interval ? { tokens, cycle: interval - 1 } : undefined),
    );

  const datapathContext = { builder, library, values, binding, built, stall, linkOf };
  const datapath = new Datapath(datapathContext);
  const controller = new Controller(datapathContext, datapath, func);
  const entry = {
    start: handshake?.start ?? HIGH,
    permanent: interval !== undefined || block?.length === 1,
    alwaysFull: func.operator,
  };
  const { done, ready, idle } = controller.buildFunction(body, entry, onStart);
  const returned = func.results.map((result) => values.across(result, done));
  const stalls = controller.finish();
  datapath.finish();
  values.finish();
  if (stall.kind === 'net')
    builder.drive(stall, any([stalls, overlapsCalls ? (handshake?.held ?? LOW) : LOW]));

  handshake?.finish({ done: done.fires, ready, idle });
  const outer = [...links.values()].flatMap((link) =>
    top && isPort(link.memory) ? [] : closeLink(builder, link, func, context),
  );
  top?.connect(builder, linkOf);
  const results = returned.map((value, at) => {
    const name = returned.length === 1 ? 'ap_return' : builder.namer.unique(`ap_return_${at}`);
    builder.output(name, handshake?.hold(value, done.fires) ?? value, 'result');
    return name;
  });
  const module = library.add(builder.finish(top !== undefined));
  return {
    module,
    parameters,
    results,
    links: outer,
    overlapsCalls,
  };
}
