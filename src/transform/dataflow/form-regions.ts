// Turns each dataflow function and loop body into a region: a list of calls to processes, which share
// nothing but memories. How processes take turns on those is settled in analysis/channels.ts.

import { type Footprint, MemoryUse } from '../../analysis/memory-use.js';
import type { DirectiveKind } from '../../directives/directive.js';
import { Builder } from '../../ir/builder.js';
import { createFunction, type Func, type Loop, type LoopInfo, type Op, type Program } from '../../ir/ir.js';
import { tighten } from '../../ir/range.js';
import { isPort, isStable, type Memory } from '../../ir/storage.js';
import { calleesFirst, forEachOp } from '../../ir/walk.js';
import { dataflowMessages } from '../../messages/catalogue/dataflow.js';
import { portFedBack } from '../bus/process-order.js';
import { describe, directiveOf, type PassContext, reportBrokenRule } from '../context.js';
import { extractProcess, type Wiring } from './extract.js';
import { isDeclaredInside, overwrites } from './fresh-arrays.js';
import { outlineLoop } from './outline-loop.js';
import { type Part, phasesOf, usesStreams } from './part.js';
import { type Partition, partition } from './partition.js';
import { createChannel, receive, type ScalarChannel } from './scalar-channels.js';
import { spliceCalls } from './splice.js';
import { refuseTask } from './tasks.js';

/** What a region's directives say of the code inside it. */
const inherited = new Set<DirectiveKind>(['allocation', 'dependence', 'expression_balance', 'resource']);

function touched({ read, written }: Footprint): Memory[] {
  return [...new Set([...read, ...written])];
}

class RegionFormer {
  private readonly names: Set<string>;

  constructor(private readonly context: PassContext) {
    this.names = new Set(calleesFirst(context.program.top).map(({ name }) => name));
  }

  private unique(hint: string): string {
    let name = hint;
    for (let count = 1; this.names.has(name); count++) name = `${hint}_${count}`;
    this.names.add(name);
    return name;
  }

  private functionFor(region: Func, { origin, effects }: Part): Func {
    if (origin) return origin;
    const main = effects.find(({ opcode }) => opcode === 'loop' || opcode === 'call');
    const position = (main ?? effects.at(0))?.position ?? region.position;
    const label = main?.opcode === 'loop' ? `Loop_${main.info.name || `ln${position?.line}`}` : 'Block';
    const stem = main?.opcode === 'call' ? main.callee.name : label;
    const name = this.unique(effects.length === 0 && !main ? `${region.name}_entry` : `${stem}_proc`);
    return {
      ...createFunction(name),
      position,
      directives: region.directives.filter(({ kind }) => inherited.has(kind)),
    };
  }

  /**
   * A process that sees an input for itself keeps the next call waiting until it is done with it. That
   * costs nothing where it starts with the region or reads an array from outside anyway.
   */
  private seesInputs(region: Func, parts: Part[], at: number, use: MemoryUse): boolean {
    const footprints = parts.map(({ effects }) => effects.map((op) => use.of(op)));
    const earlier = new Set(
      footprints
        .slice(0, at)
        .flat()
        .flatMap(({ written }) => [...written]),
    );
    const readsOutside = footprints[at].some(({ read }) =>
      [...read].some((memory) => region === this.context.program.top && isPort(memory) && !isStable(memory)),
    );
    const isFed = footprints[at].flatMap(touched).some((memory) => earlier.has(memory));
    return !region.region?.overlapsCalls || readsOutside || !isFed;
  }

  private wire(
    region: Func,
    { parts, owners, deliverers }: Partition,
    use: MemoryUse,
  ): { wirings: Map<Part, Wiring>; results: ScalarChannel[] } {
    const entry: Part = { effects: [], statics: [], imports: new Set() };
    const wirings = new Map(
      [entry, ...parts].map((part): [Part, Wiring] => [part, { direct: [], incoming: [], outgoing: [] }]),
    );
    const phases = new Map(parts.map((part) => [part, phasesOf(region, part)]));
    const connect = (values: Op[], senderOf: (value: Op) => Part, isStreaming = false): ScalarChannel[] =>
      [...wirings].flatMap(([sender, { outgoing }]) => {
        const groups = new Map<number, Op[]>();
        for (const value of values.filter((each) => senderOf(each) === sender)) {
          const phase = phases.get(sender)?.get(value) ?? 0;
          if (!groups.get(phase)?.push(value)) groups.set(phase, [value]);
        }
        const channels = [...groups].map(([phase, group]) => ({
          ...createChannel(this.context.program, region, group, phase),
          mayLag: isStreaming && parts.indexOf(sender) > 0,
        }));
        outgoing.push(...channels);
        return channels;
      });
    parts.forEach((part, at) => {
      const imports = [...part.imports];
      const task = part.origin?.isTask ? part.origin : undefined;
      if (task && imports.some((value) => owners.has(value)))
        refuseTask(
          task.sourceName,
          task.position,
          'it takes a value that another process computes',
          'Send the value through a stream.',
        );
      const seesInputs =
        imports.every((value) => !owners.has(value)) || !region.region?.overlapsCalls
          ? task !== undefined || this.seesInputs(region, parts, at, use)
          : false;
      // A port that is also written must be sampled before any process can have changed it.
      const isDirect = (value: Op): boolean =>
        !owners.has(value) &&
        (value.opcode === 'read'
          ? !use.isWritten(value.memory) && (seesInputs || isStable(value.memory))
          : seesInputs);
      const sent = imports.filter((value) => !isDirect(value));
      for (const value of sent) if (!owners.has(value)) entry.imports.add(value);
      Object.assign(wirings.get(part) ?? {}, {
        direct: imports.filter(isDirect),
        incoming: connect(sent, (value) => owners.get(value) ?? entry, usesStreams(part, use)),
      });
    });
    const results = connect(
      [...new Set(region.results)],
      (value) => deliverers[region.results.indexOf(value)],
    );
    wirings.get(entry)?.direct.push(...entry.imports);
    if (entry.imports.size === 0) wirings.delete(entry);
    return { wirings, results };
  }

  /** A memory that one process keeps to itself lives there. One whose old contents never matter may be doubled. */
  private rehouse(region: Func, processes: Func[], own: Memory[], isLoop: boolean): void {
    const use = new MemoryUse(this.context.program);
    for (const memory of own) {
      const { object } = memory;
      const users = processes.filter(({ scope }) => touched(use.ofScope(scope)).includes(memory));
      const isFresh =
        (isLoop ? isDeclaredInside(memory, region) : object.lifetime === 'local') ||
        (memory.kind === 'ram' && users.length > 1 && overwrites(users[0], memory, use));
      if (users.length === 1) memory.object = { ...object, owner: users[0] };
      else memory.object = { ...object, owner: region, lifetime: isFresh ? 'local' : 'static' };
    }
  }

  form(region: Func, overlapsCalls: boolean, own: Memory[], loop?: LoopInfo): void {
    const { program, report } = this.context;
    const subject = describe(loop ?? region);
    const before = new MemoryUse(program);
    const { origins, absorbed } = spliceCalls(program, region);
    const opened = new Set([...origins.values(), ...absorbed]);
    const inner = before.memories.filter((memory) => opened.has(before.homeOf(memory)));
    for (const memory of inner) memory.object = { ...memory.object, owner: region };
    region.region = { subject, overlapsCalls, scalarChannels: [] };

    const use = new MemoryUse(program);
    const divided = partition(region, origins, use);
    for (const { name = 'a static', memory } of divided.feedback) {
      const values = { region: subject, name, position: memory?.object.position };
      reportBrokenRule(
        this.context,
        dataflowMessages.feedback({ ...values, effect: 'the processes in between run as one' }),
      );
    }
    const { wirings, results } = this.wire(region, divided, use);
    const build = new Builder(program.counter);
    const parameters = new Map(region.parameters.map((old) => [old, build.parameter(old.width, old.name)]));
    parameters.forEach((parameter, old) => tighten(parameter, old));
    const processes = [...wirings].map(([part, wiring]) => {
      const process = this.functionFor(region, part);
      extractProcess(program, part, wiring, process);
      build.position = process.position;
      build.call(
        process,
        wiring.direct.flatMap((input) => parameters.get(input) ?? []),
        build.bit(true),
      );
      return process;
    });
    for (const channel of results)
      receive(build, channel).forEach((image, at) => (channel.values[at].image = image));
    Object.assign(region, {
      parameters: [...parameters.values()],
      statics: [],
      results: region.results.map((result) => result.image ?? result),
      scope: build.root,
    });
    this.rehouse(region, processes, own, loop !== undefined);
    this.rehouse(region, processes, inner, false);
    report(
      dataflowMessages.formed({ region: subject, processes: processes.map(({ name }) => name).join(', ') }),
    );
  }

  private memoriesOf(func: Func, use: MemoryUse): Memory[] {
    return use.memories.filter((memory) => use.homeOf(memory) === func && !memory.object.port);
  }

  formFunction(func: Func): void {
    const { program } = this.context;
    this.form(func, func === program.top, this.memoriesOf(func, new MemoryUse(program)));
  }

  formLoop(func: Func, loop: Loop): void {
    const { program } = this.context;
    const { info } = loop;
    const name = this.unique(`dataflow_in_loop_${info.name || `ln${info.position?.line}`}`);
    const port = portFedBack(program, loop);
    if (port)
      this.context.report(dataflowMessages.portFedBack({ region: describe(info), name: port.object.name }));
    const { region, carried } = outlineLoop(program, func, loop, name);
    for (const { name: variable = 'a value', position } of carried) {
      const values = { region: describe(info), name: variable, position };
      reportBrokenRule(
        this.context,
        dataflowMessages.feedback({ ...values, effect: 'iterations do not overlap' }),
      );
    }
    const use = new MemoryUse(program);
    const outside = new Set<Memory>();
    forEachOp(func.scope, (op) => {
      if (op.opcode !== 'loop' && (op.opcode !== 'call' || op.callee !== region))
        for (const memory of touched(use.of(op))) outside.add(memory);
    });
    const own = this.memoriesOf(func, use).filter((memory) => !outside.has(memory));
    for (const memory of own) memory.object = { ...memory.object, owner: region };
    this.form(region, carried.length === 0 && !port, own, info);
  }
}

function dataflowLoopOf({ scope }: Func): Loop | undefined {
  let found: Loop | undefined;
  forEachOp(
    scope,
    (op) => (found ??= op.opcode === 'loop' && directiveOf(op.info, 'dataflow') ? op : undefined),
  );
  return found;
}

/** An argument passed by value is a copy of its port, and it is the copy that a directive names. */
function markStablePorts({ top, objects, ports }: Program): void {
  const onCopies = objects.flatMap(({ owner, directives }) =>
    owner === top ? directives.map(({ directive }) => directive) : [],
  );
  for (const directive of [...top.directives, ...onCopies].filter(({ kind }) => kind === 'stable'))
    for (const port of ports)
      if (port.object.name === directive.subject) port.directives = [...port.directives, directive];
}

export function formRegions(context: PassContext): boolean {
  markStablePorts(context.program);
  const former = new RegionFormer(context);
  // Callers go first, since a region takes in the regions that it calls.
  for (let changed = false; ; changed = true) {
    const isPending = (func: Func): boolean => !func.region && directiveOf(func, 'dataflow') !== undefined;
    const func = calleesFirst(context.program.top).findLast(
      (each) => isPending(each) || dataflowLoopOf(each),
    );
    const loop = func && dataflowLoopOf(func);
    if (!func) return changed;
    if (loop && !isPending(func)) former.formLoop(func, loop);
    else former.formFunction(func);
  }
}
