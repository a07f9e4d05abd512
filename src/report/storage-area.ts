// The block RAMs, UltraRAMs, LUTs and flip-flops that a memory takes.

import type { Resources } from '../device/device.js';
import { reserveHeap } from '../ir/heap-guard.js';
import type { Storage } from '../rtl/netlist.js';
import { writePortCount } from '../rtl/traversal.js';

/** What the heap needs for each bit of a ROM's column, while that is put into text. */
const COLUMN_BYTES = 48;

/** The words and widths that an 18 Kb block offers. The last needs both its ports for one read and one write. */
const blockShapes = [
  [16384, 1],
  [8192, 2],
  [4096, 4],
  [2048, 9],
  [1024, 18],
  [512, 36],
];

/** A LUT RAM has one write port. A memory with more is built from flip-flops up to this size. */
const mostBitsInFlipFlops = 128;

const ultraShape = [4096, 72];

/** The LUTs for one bit of a multiplexer with a binary index. */
export function multiplexerLuts(inputs: number): number {
  return Math.ceil((inputs - 1) / 3);
}

/** The LUTs for one bit of a table of constants. A slice joins four LUTs for free. */
export function tableLuts(words: number): number {
  return Math.ceil(words / 64) + multiplexerLuts(Math.ceil(words / 256));
}

function blockArea(
  { words, width, ports, style }: Storage,
  readers: number,
  writers: number,
): Partial<Resources> {
  const tile = (shapes: number[][], copies: number): { blocks: number; lut: number } =>
    shapes
      .map(([depth, bits]) => ({
        blocks: copies * Math.ceil(words / depth) * Math.ceil(width / bits),
        // Two blocks pair up into one of twice the depth.
        lut: readers * width * multiplexerLuts(Math.ceil(words / depth / 2)),
      }))
      .reduce((best, next) => (next.blocks < best.blocks ? next : best));
  const copies = ports.length <= 2 ? 1 : Math.ceil(readers / Math.max(1, 2 - writers));
  if (style === 'ultra') {
    const { blocks, lut } = tile([ultraShape], copies);
    return { uram: blocks, lut };
  }
  const trueDual = tile(blockShapes.slice(0, -1), copies);
  const simpleDual = writers <= 1 ? tile(blockShapes, readers) : trueDual;
  const { blocks, lut } = simpleDual.blocks < trueDual.blocks ? simpleDual : trueDual;
  return { bram18k: blocks, lut };
}

export function storageArea(storage: Storage): Partial<Resources> {
  const { words, width, ports, style, initial } = storage;
  const writers = writePortCount(storage);
  const readers = ports.filter((port) => port.output !== undefined).length;
  const registered = ports.filter((port) => port.output !== undefined && !port.asynchronous).length;
  if (readers === 0) return {};
  if (style === 'shift')
    return { lut: width * (Math.ceil(words / 32) + multiplexerLuts(Math.ceil(words / 128))) };
  const fitsBlocks = registered === readers && (writers <= 1 || ports.length <= 2);
  if (fitsBlocks && (style !== 'distributed' || (writers > 1 && words * width > mostBitsInFlipFlops)))
    return blockArea(storage, readers, writers);
  if (writers === 0) {
    // Columns that are constant, or copies of each other, cost nothing.
    const columns = new Set<string>();
    for (let bit = 0n; bit < width; bit++) {
      reserveHeap('estimating area and timing', COLUMN_BYTES * initial.length);
      const column = initial.map((word) => (word >> bit) & 1n).join('');
      if (column.includes('1') && (column.includes('0') || initial.length < words)) columns.add(column);
    }
    return { lut: readers * columns.size * tableLuts(words), ff: registered * columns.size };
  }
  if (writers > 1) {
    const lut = width * (words * multiplexerLuts(writers + 1) + readers * multiplexerLuts(words));
    return { lut, ff: width * (words + registered) };
  }
  // Each address needs a copy of the contents, and a LUT holds 64 bits, or two columns of 32.
  const copies = Math.max(readers, ports.length === 1 ? 1 : 4 / 3);
  const perCopy = words <= 32 ? width / 2 : width * tableLuts(words);
  return { lut: Math.ceil(copies * perCopy), ff: registered * width };
}
