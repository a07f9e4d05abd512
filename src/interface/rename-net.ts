import type { Expression, Module } from '../rtl/netlist.js';
import { forEachSink, operandsOf } from '../rtl/traversal.js';

/** Renames a wire or register, or points the readers of an input port at another net. */
export function renameNet(module: Module, from: string, to: string): void {
  const pending = new Set<Expression>(module.wires.map(({ value }) => value));
  forEachSink(module, (expression) => pending.add(expression));
  for (const expression of pending) {
    if (expression.kind === 'net' && expression.name === from) expression.name = to;
    for (const operand of operandsOf(expression)) pending.add(operand);
  }
  for (const each of [...module.wires, ...module.registers]) if (each.name === from) each.name = to;
}
