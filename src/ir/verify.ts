// Checks the rules of the IR: widths agree, and every value is defined before its uses and in their reach.

import {
  type Func,
  isEffect,
  isMemoryAccess,
  isPlain,
  type Op,
  type Phi,
  type Program,
  type Scope,
} from './ir.js';
import { addressWidth, writeWidth } from './storage.js';
import { calleesFirst } from './walk.js';

function widthsAgree(op: Op): boolean {
  const widths = op.args.map(({ width }) => width);
  const same = (list: number[], width: number): boolean => list.every((each) => each === width);
  if (isMemoryAccess(op)) {
    if (op.memory.pause !== undefined) return widths.join() === String(op.memory.width);
    const data = op.opcode === 'write' || op.opcode === 'push' ? [writeWidth(op.memory)] : [];
    return widths.join() === [...(op.memory.kind === 'ram' ? [addressWidth(op.memory)] : []), ...data].join();
  }
  if (!isPlain(op)) return true;
  switch (op.opcode) {
    case 'eq':
    case 'ult':
    case 'slt':
      return op.width === 1 && widths[0] === widths[1];
    case 'shl':
    case 'lshr':
    case 'ashr':
      return widths[0] === op.width;
    case 'select':
    case 'mux':
      return (op.opcode === 'mux' || widths[0] === 1) && same(widths.slice(1), op.width);
    case 'concat':
      return widths.reduce((sum, width) => sum + width, 0) === op.width && !widths.includes(0);
    case 'sext':
      return widths[0] < op.width;
    case 'slice':
      return op.width > 0 && op.from >= 0 && op.from + op.width <= widths[0];
    default:
      return same(widths, op.width);
  }
}

function verifyFunction(func: Func): void {
  const visible = new Set<Op>(func.parameters);
  const fail = (op: Op, fault: string): never => {
    throw new Error(`in ${func.name}, ${op.opcode} %${op.id} ${fault}`);
  };
  const use = (user: Op, value: Op, width?: number): void => {
    const isLiteral =
      value.opcode === 'constant' || value.opcode === 'undefined' || value.opcode === 'address';
    if (!isLiteral && !visible.has(value))
      fail(user, `uses ${value.opcode} %${value.id}, which is not in reach`);
    if (width !== undefined && value.width !== width) fail(user, `takes ${value.width} bits for ${width}`);
  };
  const visit = (scope: Scope, phis: Phi[], atEnd: () => void): void => {
    for (const phi of phis) use(phi, phi.initial, phi.width);
    for (const phi of phis) visible.add(phi);
    for (const op of scope.body) {
      if (op.scope !== scope) fail(op, 'is in the wrong scope');
      if (!widthsAgree(op))
        fail(op, `has operands of ${op.args.map(({ width }) => width).join(', ')} bits for ${op.width}`);
      for (const arg of op.args) use(op, arg);
      if (isEffect(op)) use(op, op.guard, 1);
      if (op.opcode === 'result') use(op, op.source);
      if (
        op.opcode === 'result' &&
        op.source.opcode === 'loop' &&
        op.source.phis[op.index]?.width !== op.width
      )
        fail(op, 'matches no phi');
      if (op.opcode === 'loop') visit(op.inner, op.phis, () => use(op, op.repeat, 1));
      visible.add(op);
    }
    for (const phi of phis) use(phi, phi.next, phi.width);
    atEnd();
    for (const op of [...phis, ...scope.body]) visible.delete(op);
  };
  visit(func.scope, func.statics, () => func.results.forEach((result) => use(result, result)));
}

export function verifyProgram(program: Program): void {
  calleesFirst(program.top).forEach(verifyFunction);
}
