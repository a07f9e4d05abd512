// Walking a module: what an expression reads, where expressions are rooted, and which nets exist.

import type { Expression, Module, Storage } from './netlist.js';

export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'net':
    case 'constant':
      return [];
    case 'slice':
    case 'signExtend':
    case 'not':
      return [expression.of];
    case 'concat':
      return expression.parts;
    case 'select':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case 'mux':
      return [expression.index, ...expression.cases];
    case 'oneOf':
      return [...expression.choices.flatMap(({ when, value }) => [when, value]), expression.otherwise];
    default:
      return [expression.left, expression.right];
  }
}

/** Visits each expression that a register, a storage or an instance reads. */
export function forEachSink(module: Module, visit: (expression: Expression) => void): void {
  for (const register of module.registers) {
    for (const { when, value } of register.writes) {
      visit(when);
      visit(value);
    }
  }
  for (const port of module.storages.flatMap((storage) => storage.ports)) {
    visit(port.address);
    visit(port.enable);
    if (port.write) [port.write.enable, port.write.data].forEach((expression) => visit(expression));
  }
  for (const instance of module.instances) {
    for (const input of Object.values(instance.inputs)) visit(input);
  }
}

/** The width of each port and net, by name. */
export function netWidths(module: Module): Map<string, number> {
  const widths = new Map<string, number>();
  for (const { name, width } of module.ports) widths.set(name, width);
  for (const { name, width } of module.registers) widths.set(name, width);
  for (const { name, value } of module.wires) widths.set(name, value.width);
  for (const { ports, width } of module.storages) {
    for (const { output } of ports) if (output !== undefined) widths.set(output, width);
  }
  for (const { outputs } of module.instances) {
    for (const { name, width } of Object.values(outputs)) widths.set(name, width);
  }
  return widths;
}

export function writePortCount(storage: Storage): number {
  return storage.ports.filter((port) => port.write).length;
}

/** The attribute that asks for a storage's style. One that its ports rule out would stop logic synthesis. */
export function inferredStyle(storage: Storage): { attribute: string; value: string } | undefined {
  const { style, ports } = storage;
  if (style === 'shift') return { attribute: 'srl_style', value: 'srl' };
  const writers = writePortCount(storage);
  const fits =
    style === 'distributed'
      ? writers <= 1
      : ports.every((port) => !port.asynchronous) && (writers <= 1 || ports.length <= 2);
  return fits ? { attribute: writers === 0 ? 'rom_style' : 'ram_style', value: style } : undefined;
}

/** A net or a constant, or a part or the inverse of one. */
export function isLeaf(expression: Expression): boolean {
  const { kind } = expression.kind === 'slice' || expression.kind === 'not' ? expression.of : expression;
  return kind === 'net' || kind === 'constant';
}

/** The expressions that are used in more than one place, and those of `nets` that are read at all. */
export function findUses(module: Module, nets: Set<string>): { shared: Set<Expression>; read: Set<string> } {
  const [seen, shared, read] = [new Set<Expression>(), new Set<Expression>(), new Set<string>()];
  const pending = module.wires.map((wire) => wire.value);
  forEachSink(module, (expression) => pending.push(expression));
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'net' && nets.has(next.name)) read.add(next.name);
    if (!isLeaf(next) && seen.size === seen.add(next).size) shared.add(next);
    else for (const operand of operandsOf(next)) pending.push(operand);
  }
  return { shared, read };
}
