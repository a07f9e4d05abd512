// How logic synthesis maps cells, as far as area and timing agree on it: what is mere wiring, what goes
// into LUTs together with its neighbours, and which additions go into a DSP.

import type { Device, MultiplierShape } from '../device/device.js';
import { dspCount } from '../device/multiplier.js';
import type { Cell } from './circuit.js';

export const lutInputs = 6;

const dspAdderWidth = 48;

export function isConstant(cell: Cell): boolean {
  return cell.expression.kind === 'constant';
}

/** An inverter counts too, as the LUT that reads it takes it in. */
export function isWiring({ expression, operands }: Cell): boolean {
  switch (expression.kind) {
    case 'slice':
    case 'concat':
    case 'signExtend':
    case 'not':
      return true;
    case 'and':
    case 'or':
    case 'xor':
      return operands.some(isConstant);
    case 'shl':
    case 'lshr':
    case 'ashr':
      return isConstant(operands[1]);
    case 'select':
      return isConstant(operands[1]) && isConstant(operands[2]);
    default:
      return false;
  }
}

/** An operand of a gate, with the number of its bits on which each bit of the result depends. */
export interface Pin {
  cell: Cell;
  count: number;
}

export function pinCount(pins: Pin[]): number {
  return pins.reduce((sum, { count }) => sum + count, 0);
}

/** Undefined for a cell that needs more than LUTs. */
export function gatePins({ expression, operands }: Cell): Pin[] | undefined {
  const pins = (isWhole: (at: number) => boolean): Pin[] =>
    operands
      .map((cell, at) => ({ cell, count: isWhole(at) ? cell.expression.width : 1 }))
      .filter(({ cell }) => !isConstant(cell));
  switch (expression.kind) {
    case 'and':
    case 'or':
    case 'xor':
    case 'select':
    case 'oneOf':
      return pins(() => false);
    case 'mux':
      return pins((at) => at === 0);
    case 'eq':
    case 'ult':
    case 'slt': {
      const whole = pins(() => true);
      return pinCount(whole) <= lutInputs ? whole : undefined;
    }
    default:
      return undefined;
  }
}

/** The low part of a cell that only widens or narrows another. */
function resizedOperand({ expression, operands }: Cell): Cell | undefined {
  if (expression.kind === 'signExtend' || (expression.kind === 'slice' && expression.low === 0))
    return operands[0];
  const isZeroExtension = expression.kind === 'concat' && operands.length === 2 && isConstant(operands[0]);
  return isZeroExtension ? operands[1] : undefined;
}

/** The cell whose value `cell` resizes, if nothing else reads it. */
export function soleOrigin(cell: Cell): Cell | undefined {
  let origin = cell;
  for (let inner = resizedOperand(origin); inner && origin.fanout === 1; inner = resizedOperand(origin)) {
    origin = inner;
  }
  return origin.fanout === 1 ? origin : undefined;
}

export function multiplierShape({ expression, operands }: Cell): MultiplierShape {
  const signed = expression.kind === 'multiply' && expression.signed;
  const [left, right] = operands.map(({ expression: factor, operands: parts }) => {
    if (factor.kind === 'signExtend' && signed) return factor.of.width;
    const top = factor.kind === 'concat' ? parts[0].expression : undefined;
    if (top?.kind === 'constant' && top.value === 0n) return factor.width - top.width + (signed ? 1 : 0);
    if (factor.kind !== 'constant') return factor.width;
    const value = signed ? BigInt.asIntN(factor.width, factor.value) : factor.value;
    return Math.min(factor.width, (value < 0n ? ~value : value).toString(2).length + (signed ? 1 : 0));
  });
  return { left, right, result: expression.width, signed };
}

export function isSingleDsp(cell: Cell, device: Device): boolean {
  return cell.expression.kind === 'multiply' && dspCount(device, multiplierShape(cell)) === 1;
}

/** The product that an addition shares a DSP with, and its other operand. */
export function fusedProduct(cell: Cell, device: Device): { product: Cell; addend: Cell } | undefined {
  if (cell.expression.kind !== 'add' || cell.expression.width > dspAdderWidth) return undefined;
  for (const side of [1, 0]) {
    const product = soleOrigin(cell.operands[side]);
    if (product && isSingleDsp(product, device)) return { product, addend: cell.operands[1 - side] };
  }
  return undefined;
}
