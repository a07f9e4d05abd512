// Runs the control of a module cycle by cycle, where it depends on no data. Only the logic that the
// chosen nets depend on is taken, and it is compiled to WebAssembly: as JavaScript, a large one is too
// long for V8 to optimise.

import type { Expression, Instance, Module, Register } from './netlist.js';
import { operandsOf } from './traversal.js';
import { choose, type Code, compileFunction, constant, doWhile, opcodes } from './wasm.js';
import { getGlobal, getLocal, setGlobal, setLocal } from './wasm.js';

/** The cycles in which `ready` and `done` were high. */
export interface Trace {
  ready: number[];
  done: number[];
  /** The cycle from which nothing changed any more, if that came first. */
  stuck?: number;
}

/** Runs until `done` has been high `calls` times, or for at most `cycles`. */
export type ControlModel = { size: number; run(calls: number, cycles: number): Trace };

interface Place {
  module: Module;
  parent?: [Place, Instance];
  children: Map<Instance, Place>;
  variables: Map<string, Code>;
}

/** The control reads data, or a value too wide for this model. */
class Unknowable extends Error {}

const WIDEST = 32;
const MOST_NETS = 20_000;
/** The cycles of one call into the compiled code. V8 moves to its optimised form only between calls. */
const BATCH = 4096;
/** The locals before those of the nets. */
const [LIMIT, CYCLES, EVENTS, FIRST_NET] = [0, 1, 2, 3];
/** The bits of `EVENTS`. A batch ends at the first cycle that has any, and returns them below its cycles. */
const [READY, DONE, STILL, EVENT_BITS] = [1, 2, 4, 3];

function masked(code: Code, width: number): Code {
  return width === WIDEST ? code : [code, constant(2 ** width - 1), opcodes.and];
}

function signed(code: Code, width: number): Code {
  return [code, constant(WIDEST - width), opcodes.shl, constant(WIDEST - width), opcodes.ashr];
}

function codeOf(expression: Expression, operands: Code[]): Code {
  const { width } = expression;
  const [a, b] = operands;
  const last = operands.length - 1;
  const isShort = (): Code => [b, constant(WIDEST), opcodes.ult];
  switch (expression.kind) {
    case 'net':
      return a;
    case 'constant':
      return constant(Number(expression.value));
    case 'slice':
      return masked([a, constant(expression.low), opcodes.lshr], width);
    case 'concat':
      return operands.reduce((high, part, at) => [
        [high, constant(expression.parts[at].width), opcodes.shl],
        part,
        opcodes.or,
      ]);
    case 'signExtend':
      return masked(signed(a, expression.of.width), width);
    case 'not':
      return [a, constant(2 ** width - 1), opcodes.xor];
    case 'add':
    case 'sub':
      return masked([a, b, opcodes[expression.kind]], width);
    case 'and':
    case 'or':
    case 'xor':
    case 'eq':
    case 'ult':
      return [a, b, opcodes[expression.kind]];
    case 'multiply': {
      const sides = expression.signed
        ? [signed(a, expression.left.width), signed(b, expression.right.width)]
        : operands;
      return masked([sides, opcodes.multiply], width);
    }
    case 'slt':
      return [signed(a, expression.left.width), signed(b, expression.left.width), opcodes.slt];
    case 'shl':
    case 'lshr':
      return masked(choose(isShort(), [a, b, opcodes[expression.kind]], constant(0)), width);
    case 'ashr':
      return masked([signed(a, width), choose(isShort(), b, constant(WIDEST - 1)), opcodes.ashr], width);
    case 'select':
      return choose(a, b, operands[2]);
    case 'mux':
      return operands
        .slice(1, last)
        .reduce((others, input, at) => choose([a, constant(at), opcodes.eq], input, others), operands[last]);
    case 'oneOf': {
      let code = operands[last];
      for (let at = last - 2; at >= 0; at -= 2) code = choose(operands[at], operands[at + 1], code);
      return code;
    }
  }
}

class Compiler {
  readonly logic: Code[] = [];
  readonly registers: { place: Place; register: Register; local: number }[] = [];
  locals = FIRST_NET;
  private readonly drivers = new Map<Module, Map<string, Expression | Register | [Instance, string]>>();

  constructor(private readonly modules: Map<string, Module>) {}

  private driverOf(module: Module, name: string): Expression | Register | [Instance, string] | undefined {
    let drivers = this.drivers.get(module);
    if (!drivers) {
      this.drivers.set(module, (drivers = new Map<string, Expression | Register | [Instance, string]>()));
      for (const wire of module.wires) drivers.set(wire.name, wire.value);
      for (const register of module.registers) drivers.set(register.name, register);
      for (const instance of module.instances)
        for (const [port, net] of Object.entries(instance.outputs)) drivers.set(net.name, [instance, port]);
    }
    return drivers.get(name);
  }

  expression(place: Place, expression: Expression): Code {
    if (expression.width > WIDEST) throw new Unknowable();
    if (expression.kind === 'net') return this.net(place, expression.name);
    return codeOf(
      expression,
      operandsOf(expression).map((operand) => this.expression(place, operand)),
    );
  }

  net(place: Place, name: string): Code {
    const variable = place.variables.get(name) ?? this.define(place, name);
    place.variables.set(name, variable);
    return variable;
  }

  private define(place: Place, name: string): Code {
    const driver = this.driverOf(place.module, name);
    if (this.logic.length + this.registers.length > MOST_NETS) throw new Unknowable();
    if (!driver) {
      const input = place.parent?.[1].inputs[name];
      if (!place.parent || !input) throw new Unknowable();
      return this.hold(place.parent[0], input);
    }
    if (Array.isArray(driver)) {
      const [instance, port] = driver;
      const module = this.modules.get(instance.module);
      if (!module) throw new Unknowable();
      const child = place.children.get(instance) ?? {
        module,
        parent: [place, instance],
        children: new Map(),
        variables: new Map(),
      };
      place.children.set(instance, child);
      return this.net(child, port);
    }
    if (!('writes' in driver)) return this.hold(place, driver);
    this.registers.push({ place, register: driver, local: this.locals });
    return getLocal(this.locals++);
  }

  private hold(place: Place, expression: Expression): Code {
    const code = this.expression(place, expression);
    if (expression.kind === 'net' || expression.kind === 'constant') return code;
    this.logic.push(setLocal(this.locals, code));
    return getLocal(this.locals++);
  }

  /** Runs up to `LIMIT` cycles. Between batches the registers are kept in globals. */
  batch(ready: Code, done: Code): Code {
    const { logic, registers } = this;
    const [loads, updates]: Code[][] = [[], []];
    for (const { place, register, local } of registers) {
      const value = register.writes.reduceRight(
        (others, { when, value }) =>
          choose(this.expression(place, when), this.expression(place, value), others),
        getLocal(local),
      );
      const next = getLocal(this.locals);
      loads.push(setLocal(this.locals++, value));
      updates.push([next, getLocal(local), opcodes.xor, opcodes.or, setLocal(local, next)]);
    }
    const isStill = choose([constant(0), updates], constant(0), constant(STILL));
    const cycle = [
      logic,
      loads,
      setLocal(EVENTS, [ready, choose(done, constant(DONE), constant(0)), opcodes.or]),
      setLocal(EVENTS, [getLocal(EVENTS), isStill, opcodes.or]),
      setLocal(CYCLES, [getLocal(CYCLES), constant(1), opcodes.add]),
    ];
    const goesOn = [
      getLocal(CYCLES),
      getLocal(LIMIT),
      opcodes.ult,
      getLocal(EVENTS),
      opcodes.eqz,
      opcodes.and,
    ];
    return [
      registers.map(({ local }, at) => setLocal(local, getGlobal(at))),
      doWhile(cycle, goesOn),
      registers.map(({ local }, at) => setGlobal(at, getLocal(local))),
      [getLocal(CYCLES), constant(EVENT_BITS), opcodes.shl, getLocal(EVENTS), opcodes.or],
    ];
  }
}

function runBatches(batch: (limit: number) => number, calls: number, cycles: number): Trace {
  const trace: Trace = { ready: [], done: [] };
  for (let passed = 0; passed < cycles && trace.done.length < calls;) {
    const outcome = batch(Math.min(BATCH, Math.ceil(cycles - passed)));
    passed += outcome >> EVENT_BITS;
    if (outcome & READY) trace.ready.push(passed - 1);
    if (outcome & DONE) trace.done.push(passed - 1);
    else if (outcome & STILL) return { ...trace, stuck: passed - 1 };
  }
  return trace;
}

/** `high` names the nets of `module` that are taken to be 1. Gives nothing where the control depends on data. */
export function modelControl(
  module: Module,
  modules: Module[],
  watched: Record<'ready' | 'done', string>,
  high: string[],
): ControlModel | undefined {
  const compiler = new Compiler(new Map(modules.map((each) => [each.name, each])));
  const root: Place = {
    module,
    children: new Map(),
    variables: new Map(high.map((name) => [name, constant(1)])),
  };
  const { logic, registers } = compiler;
  try {
    const [ready, done] = [watched.ready, watched.done].map((name) => compiler.net(root, name));
    const body = compiler.batch(ready, done);
    const initial = registers.map(({ register }) => Number(register.initial));
    const start = compileFunction(body, compiler.locals, initial);
    if (!start) return undefined;
    return {
      size: logic.length + registers.length,
      run: (calls, cycles) => runBatches(start(), calls, cycles),
    };
  } catch (error) {
    if (error instanceof Unknowable) return undefined;
    throw error;
  }
}
