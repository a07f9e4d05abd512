// Runs the control of a module cycle by cycle, where it depends on no data. Only the logic that the
// chosen nets depend on is taken, and it is compiled to one JavaScript function.

import type { Expression, Instance, Module, Register } from './netlist.js';
import { operandsOf } from './traversal.js';

/** The cycles in which `ready` and `done` were high, with `start` high throughout. */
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
  variables: Map<string, string>;
}

/** The control reads data, or a value too wide for this model. */
class Unknowable extends Error {}

const WIDEST = 32;
const MOST_NETS = 20_000;

function masked(text: string, width: number): string {
  return width === WIDEST ? `((${text})>>>0)` : `((${text})&${2 ** width - 1})`;
}

function signed(text: string, width: number): string {
  return `(${text}<<${WIDEST - width}>>${WIDEST - width})`;
}

function textOf(expression: Expression, operands: string[]): string {
  const { width } = expression;
  const [a, b] = operands;
  switch (expression.kind) {
    case 'net':
      return a;
    case 'constant':
      return String(expression.value);
    case 'slice':
      return masked(`${a}>>>${expression.low}`, width);
    case 'concat':
      return masked(
        operands.reduce((high, part, at) => `(${high}<<${expression.parts[at].width}|${part})`),
        width,
      );
    case 'signExtend':
      return masked(signed(a, expression.of.width), width);
    case 'not':
      return masked(`~${a}`, width);
    case 'add':
    case 'sub':
    case 'and':
    case 'or':
    case 'xor':
      return masked(
        `${a}${{ add: '+', sub: '-', and: '&', or: '|', xor: '^' }[expression.kind]} ${b}`,
        width,
      );
    case 'multiply': {
      const sides = expression.signed
        ? [signed(a, expression.left.width), signed(b, expression.right.width)]
        : operands;
      return masked(`Math.imul(${sides.join()})`, width);
    }
    case 'eq':
    case 'ult':
      return `(${a}${expression.kind === 'eq' ? '===' : '<'}${b}?1:0)`;
    case 'slt':
      return `(${signed(a, expression.left.width)}<${signed(b, expression.left.width)}?1:0)`;
    case 'shl':
    case 'lshr':
      return masked(`${b}>31?0:${a}${expression.kind === 'shl' ? '<<' : '>>>'}${b}`, width);
    case 'ashr':
      return masked(`${signed(a, width)}>>Math.min(${b},31)`, width);
    case 'select':
      return `(${a}?${b}:${operands[2]})`;
    case 'mux':
      return `[${operands.slice(1).join()}][Math.min(${a},${operands.length - 2})]`;
    case 'oneOf':
      return `(${operands.map((operand, at) => operand + (at === operands.length - 1 ? '' : at % 2 ? ':' : '?')).join('')})`;
  }
}

class Compiler {
  readonly logic: string[] = [];
  readonly registers: { place: Place; register: Register; variable: string }[] = [];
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

  expression(place: Place, expression: Expression): string {
    if (expression.width > WIDEST) throw new Unknowable();
    if (expression.kind === 'net') return this.net(place, expression.name);
    return textOf(
      expression,
      operandsOf(expression).map((operand) => this.expression(place, operand)),
    );
  }

  net(place: Place, name: string): string {
    const variable = place.variables.get(name) ?? this.define(place, name);
    place.variables.set(name, variable);
    return variable;
  }

  private define(place: Place, name: string): string {
    const driver = this.driverOf(place.module, name);
    if (this.logic.length + this.registers.length > MOST_NETS) throw new Unknowable();
    if (!driver) {
      const input = place.parent?.[1].inputs[name];
      if (!place.parent || !input) throw new Unknowable();
      return this.hold(this.expression(place.parent[0], input));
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
    if (!('writes' in driver)) return this.hold(this.expression(place, driver));
    const variable = `r${this.registers.length}`;
    this.registers.push({ place, register: driver, variable });
    return variable;
  }

  hold(text: string): string {
    return /^\w+$/.test(text) ? text : `w${this.logic.push(`const w${this.logic.length}=${text};`) - 1}`;
  }
}

/** `high` names the nets of `module` that are taken to be 1. Gives nothing where the control depends on data. */
export function modelControl(
  module: Module,
  modules: Module[],
  watched: Record<'ready' | 'done', string>,
  high: string[],
): ControlModel | undefined {
  const compiler = new Compiler(new Map(modules.map((each) => [each.name, each])));
  const root: Place = { module, children: new Map(), variables: new Map(high.map((name) => [name, '1'])) };
  const { logic, registers } = compiler;
  try {
    const [ready, done] = [watched.ready, watched.done].map((name) => compiler.net(root, name));
    const next: string[] = [];
    for (const { place, register, variable } of registers) {
      const writes = register.writes.map(
        ({ when, value }) => `${compiler.expression(place, when)}?${compiler.expression(place, value)}:`,
      );
      next.push(`const n${variable}=${writes.join('')}${variable};`);
    }
    const names = registers.map(({ variable }) => variable);
    const code = [
      ...registers.map(({ variable, register }) => `let ${variable}=${register.initial};`),
      'const ready=[],done=[];for(let cycle=0;cycle<cycles&&done.length<calls;cycle++){',
      ...logic,
      ...next,
      `if(${ready})ready.push(cycle);if(${done})done.push(cycle);`,
      `else if(${names.map((name) => `n${name}===${name}`).join('&&')})return{ready,done,stuck:cycle};`,
      ...names.map((name) => `${name}=n${name};`),
      '}return{ready,done};',
    ];
    // The text holds only numbers and operators: no name from the design reaches it.
    const run = new Function('calls', 'cycles', code.join('\n')) as ControlModel['run'];
    return { size: logic.length + registers.length, run };
  } catch (error) {
    if (error instanceof Unknowable) return undefined;
    throw error;
  }
}
