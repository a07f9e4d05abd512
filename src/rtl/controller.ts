// Builds the control of a function from its schedule: the tokens of each block, the entry, repeat and
// exit of each loop, and the handshake of each call. Moving between steps costs no cycle of its own.

import { phiOf } from '../bind/share-registers.js';
import type { Call, Func, Op, Phi, Result } from '../ir/ir.js';
import { forEachOp } from '../ir/walk.js';
import { formatPosition } from '../messages/message.js';
import {
  type Block,
  type CallStep,
  type LoopStep,
  onlyBlock,
  type Sequence,
  type Step,
} from '../schedule/schedule.js';
import type { Datapath, DatapathContext } from './datapath.js';
import { all, any, HIGH, isHigh, LOW, not, oneOf } from './expression.js';
import { isIncoming, widthOfRole } from './links.js';
import type { RegisterHandle } from './module-builder.js';
import type { Choice, Expression, Net } from './netlist.js';
import { type Entry, Tokens } from './tokens.js';
import type { Boundary } from './values.js';

/** A clock edge, and the condition that it is now. */
export interface Transition extends Boundary {
  fires: Expression;
}

/** The one instance that all calls of a function share. */
interface Callee {
  name: string;
  starts: Expression[];
  /** The states in which it has its caller's memory ports. */
  active: Expression[];
  args: Choice[][];
  outputs: Record<string, Net>;
  comment: string;
}

export class Controller {
  private readonly allTokens: Tokens[] = [];
  private readonly callees = new Map<Func, Callee>();
  private readonly results = new Map<Op, Result[]>();
  private readonly registers = new Map<Phi, RegisterHandle>();
  /** The function's first state: how it is re-entered, and whether the function rests in it. */
  private home: { enter(when: Expression): void; idle: Expression; tokens?: Tokens } | undefined;
  private readonly finishers: (() => void)[] = [];

  constructor(
    private readonly context: DatapathContext,
    private readonly datapath: Datapath,
    private readonly func: Func,
  ) {
    forEachOp(func.scope, (op) => {
      if (op.opcode === 'result' && !this.results.get(op.source)?.push(op)) this.results.set(op.source, [op]);
    });
  }

  /** `onStart` is given the first block's tokens, before any of its operations is built. */
  buildFunction(
    body: Sequence,
    entry: Entry,
    onStart: (tokens: Tokens) => void,
  ): { done: Transition; ready: Expression; idle: Expression } {
    for (const phi of body.phis)
      this.declare(
        phi,
        phi.initial.opcode === 'constant' ? phi.initial.value : 0n,
        phi.memory ? phi.memory.reset === true : true,
      );
    const done = this.sequence(body, { fires: LOW, ending: new Set() }, 'state', { entry, onStart });
    const { block } = done;
    const interval = onlyBlock(body)?.pipeline?.initiationInterval;
    this.home?.enter(done.fires);
    const { rewound } = this.func;
    const passes = (tokens: Tokens, cycle: number): Expression =>
      all(tokens.go[cycle], rewound ? this.context.values.at(rewound.last, { tokens, cycle }) : HIGH);
    return {
      done: block ? { ...done, fires: passes(block, block.block.length - 1) } : done,
      ready: block && interval ? passes(block, interval - 1) : done.fires,
      idle: this.home?.idle ?? HIGH,
    };
  }

  private declare(phi: Phi, initial = 0n, reset = false): RegisterHandle {
    const { builder, binding } = this.context;
    const host = binding.hosts.get(phi);
    const register =
      (host && this.registers.get(host)) ??
      builder.register(phi.name ?? 'carried', phi.width, { initial, reset });
    this.registers.set(phi, register);
    this.context.values.define(phi, register.value);
    return register;
  }

  private sequence(
    body: Sequence,
    start: Transition,
    name: string,
    first?: { entry: Entry; onStart: (tokens: Tokens) => void },
  ): Transition {
    let edge = start;
    body.steps.forEach((step: Step, at) => {
      const own = at === 0 ? first : undefined;
      const label = body.steps.length === 1 ? name : `${name}${at}`;
      if (step.kind === 'loop') edge = this.loop(step, edge);
      else
        edge =
          step.kind === 'block' ? this.block(step, edge, label, own) : this.calls(step, edge, own?.entry);
    });
    for (const phi of onlyBlock(body) ? [] : body.phis) {
      const [register, source] = [this.registers.get(phi), phiOf(phi.next)];
      if (!source || this.registers.get(source) !== register)
        register?.write(edge.fires, this.context.values.across(phi.next, edge));
    }
    return edge;
  }

  private block(
    block: Block,
    edge: Transition,
    name: string,
    first?: { entry: Entry; onStart: (tokens: Tokens) => void },
  ): Transition {
    const { builder, values } = this.context;
    const tokens = new Tokens(builder, block, name, first?.entry ?? {});
    this.allTokens.push(tokens);
    tokens.enter(edge.fires);
    if (first) {
      this.home = tokens;
      first.onStart(tokens);
    }
    const commits = block.tasks.flatMap(({ role, op, cycle }) =>
      role === 'commit' && op.opcode === 'phi' ? [{ phi: op, cycle }] : [],
    );
    for (const { phi, cycle } of commits)
      values.define(phi, this.registers.get(phi)?.value ?? LOW, { tokens, cycle });
    for (const task of block.tasks)
      if (task.role === 'operation' && task.op.opcode !== 'parameter') this.datapath.build(task, tokens);
    for (const { phi, cycle } of commits)
      this.registers.get(phi)?.write(tokens.go[cycle], values.at(phi.next, { tokens, cycle }));
    return { fires: tokens.go[block.length - 1], block: tokens, ending: new Set([tokens]) };
  }

  private loop({ loop, body, launch }: LoopStep, entry: Transition): Transition {
    const { builder, values } = this.context;
    const name = loop.info.name || (loop.info.position ? `loop_ln${loop.info.position.line}` : 'loop');
    const guard = values.across(loop.guard, entry);
    const registers = loop.phis.map((phi) => {
      const register = this.declare(phi);
      if (phi.initial.opcode !== 'undefined' && !this.context.binding.hosts.has(phi))
        register.write(entry.fires, values.across(phi.initial, entry));
      return register;
    });
    const begins = builder.fresh(`${name}_begins`, 1);
    const end = this.sequence(body, { fires: begins, ending: new Set() }, name);
    const { block } = end;
    const interval = onlyBlock(body)?.pipeline?.initiationInterval;
    const repeat = values.across(loop.repeat, end);
    const again =
      block && interval
        ? all(block.go[interval - 1], values.at(loop.repeat, { tokens: block, cycle: interval - 1 }))
        : all(end.fires, repeat);
    builder.drive(begins, any([all(entry.fires, guard), again]), loop.info.position);
    for (const result of this.results.get(loop) ?? [])
      values.defineResult(result, loop, registers[result.index]);
    const last = all(end.fires, not(repeat));
    const over = launch && block ? this.launch(launch, block, last, name) : last;
    const fires = builder.wire(`${name}_ends`, any([over, all(entry.fires, not(guard))]));
    return { fires, ending: new Set([loop, ...(isHigh(guard) ? [] : entry.ending)]) };
  }

  /** Starts a region in the first cycle of each iteration. Gives the edge on which the last call is over. */
  private launch(call: Call, tokens: Tokens, last: Expression, name: string): Expression {
    const { builder, values } = this.context;
    const callee = this.calleeOf(call);
    const idle = (callee.outputs.ap_idle = builder.fresh(`${callee.name}_ap_idle`, 1));
    const draining = builder.register(`${name}_draining`, 1, { reset: true });
    draining.write(HIGH, any([last, all(draining.value, not(idle))]));
    const [starts] = tokens.active;
    tokens.waits[0].push(all(starts, not(callee.outputs.ap_ready)));
    callee.starts.push(starts);
    callee.active.push(...tokens.active, draining.value);
    call.args.forEach((arg, at) =>
      callee.args[at].push({ when: starts, value: values.at(arg, { tokens, cycle: 0 }) }),
    );
    return all(draining.value, idle);
  }

  private calleeOf({ callee: func, position }: Call): Callee {
    const { builder, built } = this.context;
    let callee = this.callees.get(func);
    if (!callee) {
      const name = builder.namer.unique(`${func.name}_U`);
      const results = built.get(func)?.results ?? [];
      const ports: [string, number][] = [
        ['ap_done', 1],
        ['ap_ready', 1],
        ...results.map((port, at): [string, number] => [port, func.results[at].width]),
      ];
      const outputs = Object.fromEntries(
        ports.map(([port, width]) => [port, builder.fresh(`${name}_${port}`, width)]),
      );
      callee = {
        name,
        starts: [],
        active: [],
        args: func.parameters.map(() => []),
        outputs,
        comment: `Called at ${formatPosition(position)}`,
      };
      this.callees.set(func, callee);
    }
    return callee;
  }

  private calls({ calls }: CallStep, edge: Transition, entry: Entry | undefined): Transition {
    const { builder, values, built } = this.context;
    const name = `call_${calls[0].callee.name}`;
    const state = builder.register(name, 1, { reset: true, initial: entry ? 1n : 0n, isState: true });
    const active = builder.wire(`${name}_active`, all(state.value, entry?.start ?? HIGH));
    const fires = builder.fresh(`${name}_ends`, 1);
    /** Remembers an event until the step ends. */
    const latch = (hint: string, event: Expression): Expression => {
      const flag = builder.register(hint, 1, { reset: true });
      flag.write(HIGH, all(any([flag.value, all(active, event)]), not(fires)));
      return flag.value;
    };
    const finished = calls.map((call) => {
      const callee = this.calleeOf(call);
      const { ap_done: done, ap_ready: ready } = callee.outputs;
      const guard = values.at(call.guard);
      const returnsLate = built.get(call.callee)?.overlapsCalls === true;
      const started = calls.length > 1 || returnsLate ? latch(`${callee.name}_started`, ready) : LOW;
      const returned =
        calls.length === 1 ? LOW : returnsLate ? latch(`${callee.name}_returned`, done) : started;
      callee.starts.push(all(active, guard, not(started)));
      callee.active.push(state.value);
      call.args.forEach(
        (arg, at) =>
          arg.opcode !== 'undefined' && callee.args[at].push({ when: state.value, value: values.at(arg) }),
      );
      for (const result of this.results.get(call) ?? []) {
        const register = builder.register(result.name ?? `${call.callee.name}_result`, result.width);
        register.write(
          all(state.value, done),
          callee.outputs[built.get(call.callee)?.results[result.index] ?? ''],
        );
        values.defineResult(result, call, register);
      }
      return any([done, returned, not(guard)]);
    });
    builder.drive(fires, all(active, ...finished), calls[0].position);
    const arrivals = [edge.fires];
    if (entry) this.home = { enter: (when) => arrivals.push(when), idle: state.value };
    this.finishers.push(() => state.write(HIGH, any([...arrivals, all(state.value, not(fires))])));
    return { fires, ending: new Set(calls) };
  }

  finish(): void {
    const { builder, built } = this.context;
    for (const finish of this.finishers) finish();
    for (const [func, { name, starts, active, args, outputs, comment }] of this.callees) {
      const callee = built.get(func);
      if (!callee) throw new Error(`${func.name} is called before it is built`);
      const inputs: Record<string, Expression> = { ap_start: builder.wire(`${name}_ap_start`, any(starts)) };
      callee.parameters.forEach(
        (port, at) =>
          (inputs[port] =
            args[at].length > 0
              ? oneOf(args[at])
              : { kind: 'constant', width: func.parameters[at].width, value: 0n }),
      );
      const when = builder.wire(`${name}_active`, any(active));
      for (const { memory, ports } of callee.links) {
        const link = this.context.linkOf(memory);
        for (const [role, port] of ports) {
          if (isIncoming(role)) inputs[port] = link.receive(role);
          else
            link.drive(
              role,
              when,
              (outputs[port] = builder.fresh(`${name}_${port}`, widthOfRole(memory, role))),
            );
        }
      }
      builder.instantiate(callee.module, { name, inputs, outputs, comment });
      this.context.watch.addCallee(name, callee);
    }
    for (const tokens of this.allTokens) tokens.finish();
  }
}
