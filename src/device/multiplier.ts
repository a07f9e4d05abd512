// How logic synthesis builds a multiplier from DSP blocks: it cuts operands that are too wide into
// 17-bit pieces, and gives a block to each pair of pieces whose product reaches the result.

import type { Device, MultiplierShape } from './device.js';

/** The distance that a DSP's cascade shifts its partial sum. */
const pieceWidth = 17;

/** Logic synthesis leaves a narrower product in LUTs. */
const narrowestProduct = 9;

function pieceCount(width: number, limit: number): number {
  return 1 + Math.max(0, Math.ceil((width - limit) / pieceWidth));
}

/** Zero for a multiplier so small that it is built from LUTs. */
export function dspCount(device: Pick<Device, 'dspWidths'>, shape: MultiplierShape): number {
  const wide = Math.min(Math.max(shape.left, shape.right), shape.result);
  const narrow = Math.min(shape.left, shape.right, shape.result);
  if (narrow < 2 || Math.min(shape.result, wide + narrow) < narrowestProduct) return 0;
  // The blocks are signed, so an unsigned operand needs a leading zero.
  const signBit = shape.signed ? 0 : 1;
  const rows = pieceCount(wide + signBit, device.dspWidths.wide);
  const columns = pieceCount(narrow + signBit, device.dspWidths.narrow);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    count += Math.max(0, Math.min(columns, Math.ceil(shape.result / pieceWidth) - row));
  }
  return count;
}
