// The module around a user's black box, which gives it the ports that a caller expects of an operator or a
// function. The body of a function that stands in for one is built as plain wiring, with no schedule.

import { type BlackBoxRole, controlKeys, type Pin } from '../design/black-box.js';
import { type Func, isMemoryAccess, isPlain, type MemoryAccess, type Op } from '../ir/ir.js';
import { leavesOf } from '../ir/layout.js';
import { coreOf, type Memory } from '../ir/storage.js';
import { blackBoxMessages } from '../messages/catalogue/black-box.js';
import { HlsError } from '../messages/message.js';
import { type BuiltFunction, expressionOf } from './datapath.js';
import { all, any, concat, constant, HIGH, net, not, resize, select, slice } from './expression.js';
import { type ModuleContext, ModuleFrame } from './function-module.js';
import { CONTROL } from './handshake.js';
import { CLOCK, type ModuleBuilder } from './module-builder.js';
import type { Expression, Module, Net } from './netlist.js';

type Control = keyof typeof controlKeys;

class Wrapper {
  private readonly frame: ModuleFrame;
  private readonly inputs: Record<string, Expression> = {};
  private readonly outputs: Record<string, Net> = {};
  private readonly values = new Map<Op, Expression>();
  /** For each RAM, the addresses in use. Each is a port. */
  private readonly addresses = new Map<Memory, Op[]>();

  constructor(
    private readonly builder: ModuleBuilder,
    private readonly func: Func,
    private readonly role: BlackBoxRole,
    private readonly context: ModuleContext,
  ) {
    this.frame = new ModuleFrame(builder, func, context, undefined);
  }

  private refuse(why: string, remedy: string): HlsError {
    return new HlsError(blackBoxMessages.cannotConnect({ name: this.role.box.function, why, remedy }));
  }

  private drive(key: Control, value: () => Expression): void {
    const port = this.role.box.control[controlKeys[key]];
    if (port !== undefined) this.inputs[port] = value();
  }

  private receive({ name, width }: Pin): Net {
    return (this.outputs[name] ??= this.builder.fresh(`box_${name}`, width));
  }

  private status(key: Control): Net | undefined {
    const name = this.role.box.control[controlKeys[key]];
    return name === undefined ? undefined : this.receive({ name, width: 1 });
  }

  private finish(results: Expression[], overlapsCalls: boolean): BuiltFunction {
    const { builder, inputs, outputs } = this;
    const { module: name, area, control } = this.role.box;
    const reset = net(builder.reset.name, 1);
    this.drive('clock', () => net(CLOCK, 1));
    this.drive('reset', () => (builder.reset.activeLow ? not(reset) : reset));
    this.drive('continue', () => HIGH);
    for (const key of ['idle', 'ready', 'done'] as const) this.status(key);
    const ports = (['in', 'out'] as const).flatMap((direction) =>
      Object.entries(direction === 'in' ? inputs : outputs).map(([port, { width }]) => ({
        name: port,
        direction,
        width,
        group: '',
      })),
    );
    const [clock, resetPort] = [control[controlKeys.clock], control[controlKeys.reset]];
    const external: Module = {
      name,
      role: 'operator',
      clock,
      reset: resetPort === undefined ? undefined : { name: resetPort, activeLow: false, asynchronous: false },
      ports,
      wires: [],
      registers: [],
      storages: [],
      instances: [],
      retimedStageDelay: 0,
      external: { area, enable: control[controlKeys.enable] },
    };
    if (!this.context.library.modules.some((module) => module.name === name))
      this.context.library.add(external);
    builder.instantiate(external, { name: builder.namer.unique(`${name}_U`), inputs, outputs });
    return this.frame.finish(results, overlapsCalls);
  }

  buildPipeline(inputs: Pin[], outputs: Pin[]): BuiltFunction {
    const enable = this.role.box.latency > 0 ? this.builder.input('ce', 1, CONTROL) : HIGH;
    if (enable !== HIGH && !this.role.box.control[controlKeys.enable])
      throw this.refuse(
        'it has a latency, and no clock enable to stall it with',
        `Give it ${controlKeys.enable}.`,
      );
    this.drive('enable', () => enable);
    this.drive('start', () => HIGH);
    [...this.frame.takeParameters().values()].forEach((value, at) => (this.inputs[inputs[at].name] = value));
    return this.finish(
      outputs.map((output) => this.receive(output)),
      false,
    );
  }

  private value(op: Op): Expression {
    if (op.opcode === 'constant' || op.opcode === 'undefined')
      return constant(op.width, op.opcode === 'constant' ? op.value : 0n);
    const known = this.values.get(op);
    if (!known) throw this.refuse('it is mixed with other work', 'Call it from a function of its own.');
    return known;
  }

  private logic(op: Op): Expression | undefined {
    if (!isPlain(op) || op.opcode.includes('mul')) return undefined;
    const args = op.args.map((arg) => this.value(arg));
    if (op.opcode === 'slice') return slice(args[0], op.from, op.width);
    if (op.opcode === 'sext') return resize(args[0], op.width, true);
    if (op.opcode === 'concat') return concat(args);
    return op.opcode === 'not'
      ? not(args[0])
      : this.builder.wire(op.name ?? op.opcode, expressionOf(op, args));
  }

  /** Whether the value follows what the module does, and so may change from one cycle to the next. */
  private follows(op: Op): boolean {
    return op.opcode === 'result' || op.args.some((arg) => this.follows(arg));
  }

  private portFor({ memory, args: [address], opcode }: MemoryAccess): number {
    const known = this.addresses.get(memory) ?? [];
    if (!known.includes(address)) this.addresses.set(memory, (known.push(address), known));
    const { ports, latency } = coreOf(memory);
    const fits =
      known.length <= (ports === 'single' ? 1 : 2) &&
      (opcode === 'read' || ports === 'single' || ports === 'trueDual');
    if (!fits || latency !== 1 || memory.packed)
      throw this.refuse(
        `'${memory.name}' is not a plain RAM with the ports that it needs`,
        'Remove the directives on that array, or pass a copy of it.',
      );
    return known.indexOf(address);
  }

  private access(op: MemoryAccess): Expression {
    const { memory, opcode } = op;
    const link = this.frame.linkOf(memory);
    const [guard, data] = [op.guard, op.args.at(-1) ?? op.guard].map((each) => this.value(each));
    if (opcode === 'canPop' || opcode === 'canPush')
      return link.receive(opcode === 'canPop' ? 'empty_n' : 'full_n');
    const isStream = leavesOf(memory.object.layout).some(({ layout }) => layout.kind === 'stream');
    const isSplit = memory.directives.some(
      ({ kind }) => kind === 'array_partition' || kind === 'array_reshape',
    );
    if (
      (memory.kind === 'ram' ? isSplit : !isStream || memory.kind === 'register') ||
      !this.follows(op.guard)
    )
      throw this.refuse(
        `'${memory.name}' is not one whole RAM or stream`,
        'Remove the directives on it, and call the black box outside a dataflow region if it takes scalars.',
      );
    if (memory.kind === 'fifo') {
      link.drive(opcode === 'pop' ? 'read' : 'write', guard, guard);
      if (opcode === 'push') link.drive('din', guard, data);
      return opcode === 'pop' ? link.receive('dout') : HIGH;
    }
    const port = this.portFor(op);
    link.drive(`address${port}`, HIGH, this.value(op.args[0]));
    link.drive(`ce${port}`, HIGH, guard);
    if (opcode === 'read') return link.receive(`q${port}`);
    link.drive(`we${port}`, HIGH, guard);
    link.drive(`d${port}`, HIGH, data);
    return HIGH;
  }

  /** An output that is valid before the call is done is kept until then. */
  private output(pin: Pin, done: Expression): Expression {
    const value = this.receive(pin);
    if (pin.valid === undefined) return value;
    const valid = this.receive({ name: pin.valid, width: 1 });
    const isFlag = pin.name === pin.valid;
    const kept = this.builder.register(`${pin.name}_kept`, pin.width, { reset: isFlag });
    if (isFlag) kept.write(HIGH, all(any([valid, kept.value]), not(done)));
    else kept.write(valid, value);
    return isFlag ? any([valid, kept.value]) : select(valid, value, kept.value);
  }

  buildFunction(outputs: Pin[]): BuiltFunction {
    for (const output of outputs) this.receive(output);
    const { builder, func, values } = this;
    const [start, done, ready] = [
      builder.input('ap_start', 1, CONTROL),
      this.status('done'),
      this.status('ready'),
    ];
    if (!done || !ready || !this.role.box.control[controlKeys.start])
      throw this.refuse(
        'it is called by handshake, and lacks a signal for that',
        `Give it ${[controlKeys.start, controlKeys.ready, controlKeys.done].join(', ')}.`,
      );
    // The caller sees one call at a time, whose arguments it holds until the call is done.
    const taken = builder.register('taken', 1, { reset: true });
    taken.write(HIGH, all(any([taken.value, all(start, ready)]), not(done)));
    this.drive('start', () => all(start, not(taken.value)));
    this.drive('enable', () => HIGH);
    const ends = builder.wire('ends', all(start, done));
    for (const name of ['ap_done', 'ap_ready']) builder.output(name, ends, CONTROL);
    builder.output('ap_idle', not(start), CONTROL);
    for (const [op, input] of this.frame.takeParameters()) values.set(op, input);
    for (const op of func.scope.body) {
      const role =
        op.opcode === 'call'
          ? op.callee.blackBox
          : op.opcode === 'result' && op.source.opcode === 'call'
            ? op.source.callee.blackBox
            : undefined;
      if (role?.kind === 'inputs')
        role.inputs.forEach(({ name }, at) => (this.inputs[name] = this.value(op.args[at])));
      else if (role?.kind === 'outputs' && op.opcode === 'result')
        values.set(op, this.output(role.outputs[op.index], done));
      else if (!role) {
        const value = isMemoryAccess(op) ? this.access(op) : this.logic(op);
        if (!value)
          throw this.refuse(
            'its arguments need more than wires',
            'Pass whole arrays, with no directives on them.',
          );
        values.set(op, value);
      }
    }
    return this.finish(
      func.results.map((result) => this.value(result)),
      false,
    );
  }
}

export function buildBlackBox(
  builder: ModuleBuilder,
  func: Func,
  role: BlackBoxRole,
  context: ModuleContext,
): BuiltFunction {
  const wrapper = new Wrapper(builder, func, role, context);
  return role.kind === 'pipeline'
    ? wrapper.buildPipeline(role.inputs, role.outputs)
    : wrapper.buildFunction('outputs' in role ? role.outputs : []);
}
