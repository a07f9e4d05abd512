// Shorthand for netlists that tests build by hand.

import type { Expression, Module, Net, Port, Register } from '../../src/rtl/netlist.js';

export const net = (name: string, width = 1): Net => ({ kind: 'net', width, name });

export function constant(width: number, value: number | bigint): Expression {
  return { kind: 'constant', width, value: BigInt(value) };
}

export const high = constant(1, 1);
export const low = constant(1, 0);
export const not = (of: Expression): Expression => ({ kind: 'not', width: of.width, of });

export function binary(
  kind: 'add' | 'sub' | 'and' | 'or' | 'xor' | 'shl' | 'lshr' | 'ashr',
  left: Expression,
  right: Expression,
): Expression {
  return { kind, width: left.width, left, right };
}

export function compare(kind: 'eq' | 'ult' | 'slt', left: Expression, right: Expression): Expression {
  return { kind, width: 1, left, right };
}

export function multiply(width: number, left: Expression, right: Expression, signed = true): Expression {
  return { kind: 'multiply', width, signed, left, right };
}

export function select(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
  return { kind: 'select', width: whenTrue.width, condition, whenTrue, whenFalse };
}

export function slice(of: Expression, lowest: number, width: number): Expression {
  return { kind: 'slice', width, of, low: lowest };
}

export function concat(...parts: Expression[]): Expression {
  return { kind: 'concat', width: parts.reduce((sum, part) => sum + part.width, 0), parts };
}

export const input = (name: string, width = 1): Port => ({ name, direction: 'in', width, group: '' });
export const output = (name: string, width = 1): Port => ({ name, direction: 'out', width, group: '' });

export function register(name: string, width: number, ...writes: [Expression, Expression][]): Register {
  return { name, width, initial: 0n, reset: true, writes: writes.map(([when, value]) => ({ when, value })) };
}

export function wires(values: Record<string, Expression>): Module['wires'] {
  return Object.entries(values).map(([name, value]) => ({ name, value }));
}

export function combinational(name: string, parts: Partial<Module>): Module {
  return {
    name,
    role: 'function',
    ports: [],
    wires: [],
    registers: [],
    storages: [],
    instances: [],
    ...parts,
  };
}

export function clocked(name: string, parts: Partial<Module>): Module {
  return combinational(name, {
    clock: 'ap_clk',
    reset: { name: 'ap_rst', activeLow: false, asynchronous: false },
    ...parts,
    ports: [input('ap_clk'), input('ap_rst'), ...(parts.ports ?? [])],
  });
}
