// Builds the operations of a block: logic as wires, accesses onto memory links, and shared units.

import { multiplierShape } from '../analysis/multiplier.js';
import type { Binding, Unit } from '../bind/bind.js';
import {
  type Func,
  isMemoryAccess,
  isPlain,
  isTrue,
  type MemoryAccess,
  type Op,
  type Plain,
} from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import type { Task } from '../schedule/schedule.js';
import { add, all, any, HIGH, not, oneOf, resize, select, slice } from './expression.js';
import { type Library, product } from './library.js';
import type { Link, Role } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Choice, Expression, Module, Net } from './netlist.js';
import type { Tokens } from './tokens.js';
import { nameOf, type Values } from './values.js';
import type { Watch, Watched } from './watch.js';

/** A function's module, and the names of the ports by which its caller reaches it. */
export interface BuiltFunction {
  module: Module;
  parameters: string[];
  results: string[];
  overlapsCalls: boolean;
  watched: Watched;
  links: { memory: Memory; ports: [role: Role, name: string][] }[];
}

export interface DatapathContext {
  builder: ModuleBuilder;
  library: Library;
  values: Values;
  binding: Binding;
  built: Map<Func, BuiltFunction>;
  watch: Watch;
  linkOf(memory: Memory): Link;
}

export function expressionOf({ opcode, width }: Plain, [left, right, ...rest]: Expression[]): Expression {
  switch (opcode) {
    case 'add':
    case 'sub':
    case 'and':
    case 'or':
    case 'xor':
    case 'shl':
    case 'lshr':
    case 'ashr':
      return { kind: opcode, width, left, right };
    case 'eq':
    case 'ult':
    case 'slt':
      return { kind: opcode, width: 1, left, right };
    case 'select':
      return select(left, right, rest[0]);
    case 'mux':
      return { kind: 'mux', width, index: left, cases: [right, ...rest] };
    default:
      throw new Error(`'${opcode}' has no hardware`);
  }
}

interface BuiltUnit {
  name: string;
  operands: Choice[][];
  results: Net[];
  /** When the blocks that use it are stalled. */
  holds: Expression[];
}

export class Datapath {
  private readonly units = new Map<Unit, BuiltUnit>();
  private readonly callResults = new Map<Op, Net[]>();
  private readonly gates = new Map<string, Expression>();
  private readonly rivals = new Map<Tokens, Map<Memory, Map<string, number>>>();

  constructor(private readonly context: DatapathContext) {}

  build(task: Task, tokens: Tokens): void {
    const { builder, values, binding } = this.context;
    const { op, cycle } = task;
    const ready = { tokens, cycle: cycle + task.timing.latency };
    const args = op.args.map((arg) => values.at(arg, { tokens, cycle }));
    const unit = binding.units.get(task);
    if (unit) {
      const { results, holds } = this.useUnit(unit, op, tokens.selected[cycle], args);
      if (ready.cycle > cycle) holds.push(tokens.heldFrom(ready.cycle));
      if (op.opcode === 'call') this.callResults.set(op, results);
      else values.define(op, slice(results[0], 0, op.width), ready);
    } else if (isMemoryAccess(op)) {
      const value = this.access(task, op, tokens, args);
      if (value) values.define(op, value, ready);
    } else if (op.opcode === 'result') {
      const call = task.inputs[0].from;
      values.define(op, this.callResults.get(op.source)?.[op.index] ?? HIGH, {
        tokens,
        cycle: call.cycle + call.timing.latency,
      });
    } else if (isPlain(op))
      values.define(op, builder.wire(nameOf(op), expressionOf(op, args), op.position), ready);
  }

  private access(task: Task, op: MemoryAccess, tokens: Tokens, args: Expression[]): Expression | undefined {
    const { builder, values, binding } = this.context;
    const { cycle } = task;
    if (op.opcode === 'canPop' || op.opcode === 'canPush')
      return this.context.linkOf(op.memory).receive(op.opcode === 'canPop' ? 'empty_n' : 'full_n');
    const guard = values.at(op.guard, { tokens, cycle });
    const happens = all(tokens.go[cycle], guard);
    if (op.memory.pause !== undefined) {
      const stage = op.opcode === 'pop' ? builder.register(`${op.memory.name}_stage`, op.width) : undefined;
      stage?.write(happens, args[0]);
      return stage?.value;
    }
    const link = this.context.linkOf(op.memory);
    // The guard joins the selection only where it must: it may arrive late.
    const selected = this.hasRival(task, tokens)
      ? all(tokens.selected[cycle], guard)
      : tokens.selected[cycle];
    const data = args[args.length - 1];
    if (op.memory.kind === 'ram') {
      const port = binding.ports.get(task) ?? 0;
      link.drive(`address${port}`, selected, args[0]);
      link.drive(`ce${port}`, selected, happens);
      // A slow RAM moves its word on only while it is enabled, and so stalls with the module.
      for (let later = 1; later < task.timing.latency; later++)
        link.drive(`ce${port}`, HIGH, tokens.go[cycle + later]);
      if (op.opcode === 'read') return link.receive(`q${port}`);
      link.drive(`we${port}`, selected, happens);
      link.drive(`d${port}`, selected, data);
      return undefined;
    }
    const wait = (on: 'empty' | 'full', ready: Expression): unknown =>
      tokens.waits[cycle].push(
        this.context.watch.addWait(op.memory, on, all(tokens.active[cycle], guard, not(ready))),
      );
    switch (op.opcode) {
      case 'read':
        return link.receive('i');
      case 'pop':
        wait('empty', link.receive('empty_n'));
        link.raise('read', ...this.strobeOf(cycle, tokens, happens));
        return link.receive('dout');
      case 'push':
        wait('full', link.receive('full_n'));
        link.drive('din', selected, data);
        link.raise('write', ...this.strobeOf(cycle, tokens, happens));
        return undefined;
      case 'write':
        link.drive('o', selected, data);
        link.drive('o_ap_vld', selected, happens);
        return undefined;
    }
  }

  /** Outside a pipeline, a cycle whose transfers all surely happen ends when their FIFOs are all ready. */
  private strobeOf(
    cycle: number,
    tokens: Tokens,
    happens: Expression,
  ): [gate: Expression, value: Expression] {
    const transfers = tokens.transfers.get(cycle) ?? [];
    if (tokens.block.pipeline || !transfers.every(({ guard }) => isTrue(guard))) return [HIGH, happens];
    const readies = transfers.map(({ memory, opcode }) =>
      this.context.linkOf(memory).receive(opcode === 'pop' ? 'empty_n' : 'full_n'),
    );
    const key = readies
      .map(({ name }) => name)
      .sort()
      .join();
    const gate = this.gates.get(key) ?? all(...readies);
    this.gates.set(key, gate);
    return [gate, tokens.active[cycle]];
  }

  /** Whether another access uses the same port in the same cycle, on the opposite condition. */
  private hasRival(task: Task, tokens: Tokens): boolean {
    const keyOf = (each: Task): string =>
      `${each.cycle}:${this.context.binding.ports.get(each) ?? each.op.opcode}`;
    let counts = this.rivals.get(tokens);
    if (!counts) {
      this.rivals.set(tokens, (counts = new Map<Memory, Map<string, number>>()));
      for (const each of tokens.block.tasks) {
        if (each.role !== 'operation' || !isMemoryAccess(each.op)) continue;
        const slots = counts.get(each.op.memory) ?? new Map<string, number>();
        counts.set(each.op.memory, slots.set(keyOf(each), (slots.get(keyOf(each)) ?? 0) + 1));
      }
    }
    return isMemoryAccess(task.op) && (counts.get(task.op.memory)?.get(keyOf(task)) ?? 0) > 1;
  }

  private useUnit(unit: Unit, op: Op, when: Expression, args: Expression[]): BuiltUnit {
    const { builder } = this.context;
    const { shape } = unit;
    let built = this.units.get(unit);
    if (!built) {
      const name =
        op.opcode === 'call' ? op.callee.name : unit.tasks.length === 1 ? nameOf(op) : 'multiplier';
      const widths =
        op.opcode === 'call' ? op.callee.results.map(({ width }) => width) : [shape?.result ?? op.width];
      built = {
        name,
        operands: args.map(() => []),
        holds: [],
        results: widths.map((width) => builder.fresh(op.opcode === 'call' ? `${name}_result` : name, width)),
      };
      this.units.set(unit, built);
    }
    let operands = args;
    if (shape) {
      const own = multiplierShape(op);
      const factors = [slice(args[0], 0, own.left), slice(args[1], 0, own.right)];
      const [wide, narrow] = own.left >= own.right ? factors : factors.toReversed();
      const sizes = [shape.left, shape.right].map((width) => Math.min(width, shape.result));
      operands = [
        resize(wide, sizes[0], own.signed),
        resize(narrow, sizes[1], own.signed),
        ...args.slice(2).map((addend) => resize(addend, shape.result)),
      ];
    }
    operands.forEach((value, at) => built.operands[at].push({ when, value }));
    return built;
  }

  finish(): void {
    const { builder, library, built } = this.context;
    for (const [{ tasks, shape }, { name, operands: choices, results, holds }] of this.units) {
      const [{ op, timing }] = tasks;
      const operands = choices.map((each, at) =>
        tasks.length === 1 ? each[0].value : builder.wire(`${name}_in${at}`, oneOf(each)),
      );
      const callee = op.opcode === 'call' ? built.get(op.callee) : undefined;
      const instance = (): string => builder.namer.unique(`${name}_U`);
      if (callee) {
        const inputs = Object.fromEntries(callee.parameters.map((port, at) => [port, operands[at]]));
        const outputs = Object.fromEntries(callee.results.map((port, at) => [port, results[at]]));
        builder.instantiate(callee.module, {
          name: instance(),
          inputs: timing.latency > 0 ? { ce: not(any(holds)), ...inputs } : inputs,
          outputs,
        });
      } else if (shape && timing.latency > 0) {
        const module = library.multiplier(
          { ...shape, left: operands[0].width, right: operands[1].width },
          timing.latency,
        );
        builder.instantiate(module, {
          name: instance(),
          inputs: { ce: not(any(holds)), a: operands[0], b: operands[1] },
          outputs: { p: results[0] },
        });
      } else if (shape) {
        const value = product(operands[0], operands[1], shape);
        builder.drive(results[0], operands.length > 2 ? add(value, operands[2]) : value, op.position);
      }
    }
  }
}
