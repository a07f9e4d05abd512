// A module as a graph in which names are resolved and operands come first, for the estimators to walk.
// A register's writes become the multiplexer and the enable that logic synthesis makes of them.

import { guardHeap } from '../ir/heap-guard.js';
import type { SourcePosition } from '../messages/message.js';
import type {
  Expression,
  Instance,
  Module,
  Net,
  Register,
  Storage,
  StoragePort,
  Wire,
} from '../rtl/netlist.js';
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

/** A net of one scope. Its cell is null while that is being built. */
interface Slot {
  driver: Wire | Source;
  cell: Cell | null | undefined;
}

interface OpenScope extends Scope {
  parent?: OpenScope;
  nets: Map<string, Slot>;
  children: Map<Instance, OpenScope>;
  operations: Map<Expression, Cell>;
}

/** An expression whose operands are being built. Those of a net that stands for something else are that thing. */
interface Frame {
  expression: Expression;
  scope: OpenScope;
  slot: Slot | undefined;
  reads: Expression[];
  /** Where `reads` are, and what they are part of. */
  inner: OpenScope;
  name: string;
  position: SourcePosition | undefined;
  isAlias: boolean;
  operands: Cell[];
}

const NO_READS: Expression[] = [];

function netsOf(module: Module): Map<string, Slot> {
  const nets = new Map<string, Slot>();
  const drive = (name: string, driver: Wire | Source): unknown => nets.set(name, { driver, cell: undefined });
  for (const port of module.ports) if (port.direction === 'in') drive(port.name, { kind: 'input' });
  for (const wire of module.wires) drive(wire.name, wire);
  for (const register of module.registers) drive(register.name, { kind: 'register', register });
  for (const storage of module.storages) {
    for (const port of storage.ports)
      if (port.output !== undefined) drive(port.output, { kind: 'storage', storage, port });
  }
  for (const instance of module.instances) {
    for (const [port, net] of Object.entries(instance.outputs))
      drive(net.name, { kind: 'instance', instance, port });
  }
  return nets;
}

function followNet(frame: Frame, net: Net, driver: Wire | Source): void {
  const { scope } = frame;
  const standFor = (expression: Expression, inner: OpenScope): void => {
    frame.reads = [expression];
    frame.inner = inner;
    frame.isAlias = true;
  };
  const child = 'instance' in driver ? scope.children.get(driver.instance) : undefined;
  if (!child) frame.name = net.name;
  if ('value' in driver) {
    standFor(driver.value, scope);
    frame.position = driver.position;
  } else if (driver.kind === 'input' && scope.parent && scope.instance) {
    standFor(scope.instance.inputs[net.name], scope.parent);
    frame.position = undefined;
  } else if (driver.kind === 'instance' && child) standFor({ ...net, name: driver.port }, child);
  else if (driver.kind === 'storage' && driver.port.asynchronous) frame.reads = [driver.port.address];
}

/** Gives the expression's cell if it has one, and otherwise adds a frame for it. */
function enter(
  expression: Expression,
  scope: OpenScope,
  name: string,
  position: SourcePosition | undefined,
  stack: Frame[],
): Cell | undefined {
  guardHeap('estimating area and timing');
  const isNet = expression.kind === 'net';
  const slot = isNet ? scope.nets.get(expression.name) : undefined;
  const known = isNet ? slot?.cell : scope.operations.get(expression);
  if (known) return known;
  const reads = isNet ? NO_READS : operandsOf(expression);
  const frame: Frame = {
    expression,
    scope,
    slot,
    reads,
    inner: scope,
    name,
    position,
    isAlias: false,
    operands: [],
  };
  if (isNet) {
    if (!slot) throw new Error(`Nothing drives ${scope.module.name}.${expression.name}`);
    if (known === null) throw new Error(`${scope.module.name}.${expression.name} is in a combinational loop`);
    slot.cell = null;
    followNet(frame, expression, slot.driver);
  }
  stack.push(frame);
  return undefined;
}

function leave({ expression, scope, slot, name, position, isAlias, operands }: Frame, cells: Cell[]): Cell {
  let cell = operands[0];
  if (!isAlias) {
    const source = slot?.driver as Source | undefined;
    cell = { index: cells.length, expression, source, operands, fanout: 0, name, position, scope };
    cells.push(cell);
    for (const operand of operands) operand.fanout++;
  }
  if (slot) slot.cell = cell;
  else scope.operations.set(expression, cell);
  return cell;
}

/** Depth first, on a stack of its own: chains of wires can be very long. */
function build(root: Expression, scope: OpenScope, name: string, cells: Cell[]): Cell {
  const stack: Frame[] = [];
  let cell = enter(root, scope, name, undefined, stack);
  while (stack.length > 0) {
    const frame = stack[stack.length - 1];
    const { reads, operands } = frame;
    if (cell) operands.push(cell);
    cell =
      operands.length < reads.length
        ? enter(reads[operands.length], frame.inner, frame.name, frame.position, stack)
        : leave(stack.pop()!, cells);
  }
  return cell!;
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
    const cell = build(expression, scope, name, cells);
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
  const scopes: OpenScope[] = [];
  const open = (module: Module, parent?: OpenScope, instance?: Instance): OpenScope => {
    const scope = {
      module,
      parent,
      instance,
      nets: netsOf(module),
      children: new Map(),
      operations: new Map(),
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
  return circuit;
}
