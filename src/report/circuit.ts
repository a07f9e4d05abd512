// A module as a graph in which names are resolved and operands come first, for the estimators to walk.
// A register's writes become the multiplexer and the enable that logic synthesis makes of them.

import type { SourcePosition } from '../messages/message.js';
import type { Expression, Instance, Module, Register, Storage, StoragePort, Wire } from '../rtl/netlist.js';
import { operandsOf } from '../rtl/traversal.js';

/** One use of a module in the hierarchy. */
export interface Scope {
  module: Module;
  parent?: Scope;
  instance?: Instance;
}

/** What drives a net that is not a wire. An asynchronous read has its address as its operand. */
export type Source =
  | { kind: 'input' }
  | { kind: 'register'; register: Register }
  | { kind: 'storage'; storage: Storage; port: StoragePort }
  | { kind: 'instance'; instance: Instance; port: string };

export interface Cell {
  /** The cell's place in `Circuit.cells`. */
  index: number;
  expression: Expression;
  source?: Source;
  /** In the order of `operandsOf`. */
  operands: Cell[];
  /** The number of cells and sinks that read this one. */
  fanout: number;
  /** The net that the cell is, or is a part of. */
  name: string;
  position?: SourcePosition;
  scope: Scope;
}

export type Sink = { cell: Cell; name: string; scope: Scope } & (
  | { kind: 'output' }
  | { kind: 'data' | 'enable'; register: Register }
  | { kind: 'storageData' | 'storageEnable'; storage: Storage }
  | { kind: 'instance'; instance: Instance }
);

export interface Circuit {
  /** Only what some sink reads. */
  cells: Cell[];
  sinks: Sink[];
  scopes: Scope[];
}

interface OpenScope extends Scope {
  parent?: OpenScope;
  drivers: Map<string, Wire | Source>;
  children: Map<Instance, OpenScope>;
  /** Nets by name and the rest by identity. Null while a cell's operands are being built. */
  cells: Map<Expression | string, Cell | null>;
}

interface Reference {
  expression: Expression;
  scope: OpenScope;
  name: string;
  position?: SourcePosition;
}

function driversOf(module: Module): Map<string, Wire | Source> {
  const drivers = new Map<string, Wire | Source>();
  for (const port of module.ports) if (port.direction === 'in') drivers.set(port.name, { kind: 'input' });
  for (const wire of module.wires) drivers.set(wire.name, wire);
  for (const register of module.registers) drivers.set(register.name, { kind: 'register', register });
  for (const storage of module.storages) {
    for (const port of storage.ports) {
      if (port.output !== undefined) drivers.set(port.output, { kind: 'storage', storage, port });
    }
  }
  for (const instance of module.instances) {
    for (const [port, net] of Object.entries(instance.outputs)) {
      drivers.set(net.name, { kind: 'instance', instance, port });
    }
  }
  return drivers;
}

/** What a reference reads. A net that merely stands for something else has that as its `alias`. */
function follow(reference: Reference): { reads: Reference[]; alias?: true; source?: Source } {
  const { expression, scope, name, position } = reference;
  if (expression.kind !== 'net') {
    return {
      reads: operandsOf(expression).map((operand) => ({ expression: operand, scope, name, position })),
    };
  }
  const driver = scope.drivers.get(expression.name);
  if (!driver) throw new Error(`Nothing drives ${scope.module.name}.${expression.name}`);
  if ('value' in driver) {
    return {
      reads: [{ expression: driver.value, scope, name: driver.name, position: driver.position }],
      alias: true,
    };
  }
  if (driver.kind === 'input' && scope.parent && scope.instance) {
    const input = scope.instance.inputs[expression.name];
    return { reads: [{ expression: input, scope: scope.parent, name: expression.name }], alias: true };
  }
  const child = driver.kind === 'instance' ? scope.children.get(driver.instance) : undefined;
  if (driver.kind === 'instance' && child) {
    return { reads: [{ expression: { ...expression, name: driver.port }, scope: child, name }], alias: true };
  }
  const isAsynchronous = driver.kind === 'storage' && driver.port.asynchronous;
  return { reads: isAsynchronous ? [{ ...reference, expression: driver.port.address }] : [], source: driver };
}

function keyOf({ expression }: Reference): Expression | string {
  return expression.kind === 'net' ? expression.name : expression;
}

/** Depth first, on a stack of its own: chains of wires can be very long. */
function build(root: Reference, cells: Cell[]): Cell {
  const known = root.scope.cells.get(keyOf(root));
  if (known) return known;
  const stack = [{ reference: root, step: follow(root), operands: [] as Cell[] }];
  for (;;) {
    const { reference, step, operands } = stack[stack.length - 1];
    if (operands.length < step.reads.length) {
      const next = step.reads[operands.length];
      const cell = next.scope.cells.get(keyOf(next));
      if (cell === null) throw new Error(`${next.scope.module.name}.${next.name} is in a combinational loop`);
      if (cell) operands.push(cell);
      else {
        next.scope.cells.set(keyOf(next), null);
        stack.push({ reference: next, step: follow(next), operands: [] });
      }
      continue;
    }
    const { expression, scope, position } = reference;
    let cell = operands[0];
    if (!step.alias) {
      const name = expression.kind === 'net' ? expression.name : reference.name;
      cell = {
        index: cells.length,
        expression,
        source: step.source,
        operands,
        fanout: 0,
        name,
        position,
        scope,
      };
      cells.push(cell);
      for (const operand of operands) operand.fanout++;
    }
    scope.cells.set(keyOf(reference), cell);
    stack.pop();
    if (stack.length === 0) return cell;
    stack[stack.length - 1].operands.push(cell);
  }
}

function registerInputs({ writes, width, reset }: Register): { data: Expression; enable: Expression } {
  const last = writes[writes.length - 1];
  // A constant that overrides all else goes in by the flip-flops' own set and reset.
  const choices = writes.slice(!reset && writes[0].value.kind === 'constant' ? 1 : 0, -1);
  const isAlways = writes.find(({ when }) => when.kind === 'constant' && when.value !== 0n);
  return {
    data: choices.length === 0 ? last.value : { kind: 'oneOf', width, choices, otherwise: last.value },
    enable:
      isAlways?.when ??
      writes.map(({ when }) => when).reduce((left, right) => ({ kind: 'or', width: 1, left, right })),
  };
}

function addSinks(scope: OpenScope, { cells, sinks }: Circuit): void {
  const { module } = scope;
  const read = (expression: Expression, name: string): { cell: Cell; name: string; scope: Scope } => {
    const cell = build({ expression, scope, name }, cells);
    cell.fanout++;
    return { cell, name, scope };
  };
  for (const { name, width, direction } of scope.parent ? [] : module.ports) {
    if (direction === 'out') sinks.push({ kind: 'output', ...read({ kind: 'net', width, name }, name) });
  }
  for (const register of module.registers) {
    if (register.writes.length === 0) continue;
    const { data, enable } = registerInputs(register);
    sinks.push({ kind: 'data', register, ...read(data, register.name) });
    sinks.push({ kind: 'enable', register, ...read(enable, register.name) });
  }
  for (const storage of module.storages) {
    for (const { address, enable, write, asynchronous } of storage.ports) {
      if (asynchronous && !write) continue;
      for (const value of write ? [address, write.data] : [address]) {
        sinks.push({ kind: 'storageData', storage, ...read(value, storage.name) });
      }
      for (const value of write ? [enable, write.enable] : [enable]) {
        sinks.push({ kind: 'storageEnable', storage, ...read(value, storage.name) });
      }
    }
  }
  for (const instance of module.instances) {
    if (scope.children.has(instance)) continue;
    for (const [port, value] of Object.entries(instance.inputs)) {
      sinks.push({ kind: 'instance', instance, ...read(value, `${instance.name}_${port}`) });
    }
  }
}

/** Each instance for which `expand` gives a module is replaced by that module's insides. */
export function buildCircuit(top: Module, expand?: (instance: Instance) => Module | undefined): Circuit {
  const drivers = new Map<Module, Map<string, Wire | Source>>();
  const scopes: OpenScope[] = [];
  const open = (module: Module, parent?: OpenScope, instance?: Instance): OpenScope => {
    if (!drivers.has(module)) drivers.set(module, driversOf(module));
    const scope = {
      module,
      parent,
      instance,
      drivers: drivers.get(module)!,
      children: new Map(),
      cells: new Map(),
    };
    scopes.push(scope);
    for (const inner of module.instances) {
      const callee = expand?.(inner);
      if (callee) scope.children.set(inner, open(callee, scope, inner));
    }
    return scope;
  };
  open(top);
  const circuit: Circuit = { cells: [], sinks: [], scopes };
  for (const scope of scopes) addSinks(scope, circuit);
  for (const scope of scopes) scope.cells.clear();
  return circuit;
}
