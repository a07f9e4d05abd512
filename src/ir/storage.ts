// Where data lives. A program starts with the byte-addressed objects of C, and memory lowering turns
// each into the registers, RAMs and FIFOs that hardware has.

import type { Field, Passing } from '../design/top-interface.js';
import type { Directive } from '../directives/directive.js';
import type { SourcePosition } from '../messages/message.js';
import type { Printout } from '../rtl/netlist.js';
import { allOnes, indexWidth, readBytes, writeBytes } from './bits.js';
import type { Func } from './ir.js';
import { type Dimension, type Layout, wordOffset } from './layout.js';

/** A pointer is the integer `object.id << OFFSET_BITS | offset`, so that null is no object's. */
export const OFFSET_BITS = 40;
export const POINTER_WIDTH = 64;

export interface PortOrigin {
  passing: Passing;
  /** `value` data is the function's own copy, so writes to it do not leave the design. */
  role: 'value' | 'pointer' | 'result';
  /** The argument's place in the signature. */
  order: number;
  /** Declared as a bare pointer, so that its size is only that of one element. */
  unsized?: boolean;
  /** What an argument that is declared as a bare pointer points to. */
  pointee?: Layout;
  /** What the argument points to is declared `volatile`. */
  isVolatile?: boolean;
  /** An hls::burst_maxi. */
  isBurst?: boolean;
  /** Set where the layout is endless: the bytes that co-simulation provides, or 0 if nothing says. */
  extent?: number;
}

/** A directive on an object, or on the member or sub-array of it that starts at `offset`. */
export interface ObjectDirective {
  directive: Directive;
  offset: number;
  /** The size of one element of what the user named, or of the whole if that is not an array. */
  elementSize: number;
}

export interface DataObject {
  id: number;
  name: string;
  layout: Layout;
  lifetime: 'local' | 'static' | 'port' | 'code';
  position?: SourcePosition;
  /** The function that declares a local, or that a `code` object is the address of. */
  owner?: Func;
  /** A local that its owner's callees name too, so that no copy of the owner may have its own. */
  isLent?: boolean;
  /** It is to be a stream, whose every word must be taken whether or not its value is used. */
  keepsReads?: boolean;
  /** The function in whose terms a directive can name the variable, whatever is inlined. */
  declaredIn?: string;
  /** A static's first contents; absent for zeros. */
  initial?: Uint8Array;
  /** The objects that `initial` points to, by the offset of the pointer. */
  pointees?: Map<number, DataObject>;
  /** A static that nothing writes. */
  constant?: boolean;
  /** For a static local with an initialiser that runs, the name of the object that says whether it has. */
  flag?: string;
  /** The linker name of a global that other files can reach. */
  symbol?: string;
  port?: PortOrigin;
  /** Set on the streams that stand for an hls::burst_maxi: the port whose bus they lead to. */
  burstsOf?: DataObject;
  directives: ObjectDirective[];
}

/** How a RAM or FIFO is built. */
export interface StorageCore {
  /**
   * `simpleDual` reads on port 0 and writes on port 1; `dual` can read on port 1 too; `trueDual` does either
   * on both. An `unlimited` ROM is copied for as many ports as are wanted.
   */
  ports: 'single' | 'simpleDual' | 'dual' | 'trueDual' | 'unlimited';
  /** Absent where the size decides. */
  style?: 'block' | 'distributed' | 'ultra' | 'shift';
  /** The clock edges, each with the port enabled, from an address to its word. */
  latency: number;
  /** Set where several words share a row of the RAM, so that a multiplexer picks the one that is read. */
  wordsInRow?: number;
}

/** Memories of equal depth that will lie side by side in the words of one. */
export interface Row {
  name: string;
  /** Set where several rows will follow one another in the memory of this name. */
  stack?: { name: string; firstWord: number };
  /** Each lane, or the whole word, is filled up to whole bytes; or lanes lie as in a C struct of this size. */
  padding?: 'lane' | 'word' | number;
}

/** A memory's place in a row. Lanes are sorted by `rank`, as words are by their letters. */
export interface Lane {
  row: Row;
  rank: number[];
}

export interface Memory {
  name: string;
  /** A register is read with no delay and has no address. A RAM that nothing writes is a ROM. */
  kind: 'register' | 'ram' | 'fifo';
  width: number;
  /** For a FIFO, its depth. */
  words: number;
  /** The C data that it holds: word `n` is at `offset + wordOffset(dimensions, n)`. */
  object: DataObject;
  offset: number;
  dimensions: Dimension[];
  /** Set where the netlist builds a memory from others, such as the halves of a ping-pong buffer. */
  partOf?: Memory;
  /** The parts of a word, least significant first. */
  fields: (Field & { name: string })[];
  /** For a FIFO, the size of the stream's elements. */
  elementSize?: number;
  /** The first contents of a static; words past the end are zero. */
  initial: bigint[];
  /** Every access to this port must happen as written. */
  volatile?: boolean;
  /** A FIFO whose transfers need keep no order with those of others, as C keeps none between two arrays. */
  unordered?: boolean;
  /** A FIFO that is only a handshake on a port's wires, with no words to fetch. */
  isWires?: boolean;
  /** Reset restores `initial`. */
  reset?: boolean;
  /** The user's directives on the data that it holds. */
  directives: Directive[];
  core?: StorageCore;
  /** Set until this memory is joined with others, as reshaping, packing and mapping ask. */
  lane?: Lane;
  /** The parts of a word that can be written apart. A write's data has an enable for each above the word. */
  laneWidths?: number[];
  /** The fields travel as one word, even through a port. */
  packed?: boolean;
  /**
   * Set on a FIFO that is always ready and is not built: the next transfer comes this many cycles after
   * one on it. A pop from it takes a value, and gives that back a cycle later.
   */
  pause?: number;
  /** For a FIFO that is only a port's handshake or register: the levels of logic on the word's way. */
  levels?: number;
  /** For a port under `alias`: the name of the buffer that it shares, and the element at which it starts there. */
  alias?: { buffer: string; offset: number };
  /** Set on a FIFO that is not built, but printed by a simulator. */
  printout?: Printout;
  /** Set in a protocol region: its accesses keep their order among those of streams. */
  ordered?: boolean;
  /** For a single-word port with a handshake, the FIFOs through which the design reaches it. */
  queues?: { input?: Memory; output?: Memory };
  /** For a port that the design reaches by mastering a bus: the bus, and the register with its address there. */
  bus?: Bus;
  base?: Memory;
}

/** One direction of a bus. A request is `{answer, empty, words - 1, address}`, less what is not needed. */
export interface BusLane {
  requests: Memory;
  /** On AXI, a word that is written has its byte strobes above it. */
  data: Memory;
  lengthWidth: number;
  /** For writes: gives a word once a request with `answer` set, and all before it, have landed. */
  replies?: Memory;
}

/** Addresses count words of `dataWidth` bits. */
export interface Bus {
  name: string;
  dataWidth: number;
  addressWidth: number;
  /** The bytes to which the user promises that its pointers are aligned, where the design counts on that. */
  alignment?: number;
  read?: BusLane;
  write?: BusLane;
}

const DEFAULT_CORE: StorageCore = { ports: 'trueDual', latency: 1 };

export function coreOf(memory: Memory): StorageCore {
  return memory.core ?? DEFAULT_CORE;
}

/** What holds a FIFO with no core. A LUT holds 64 words of one bit. */
export function fifoStyle(width: number, depth: number): 'block' | 'distributed' {
  return depth > 64 && width * depth > 2048 ? 'block' : 'distributed';
}

export function writeWidth(memory: Memory): number {
  return memory.width + (memory.laneWidths?.length ?? 0);
}

/** The word after a write of `data`. */
export function writtenWord({ width, laneWidths }: Memory, word: bigint, data: bigint): bigint {
  if (!laneWidths) return data;
  const mask = laneWidths.reduceRight(
    (above, bits, lane) => (above << BigInt(bits)) | (((data >> BigInt(width + lane)) & 1n) * allOnes(bits)),
    0n,
  );
  return (word & ~mask) | (data & mask);
}

export function addressWidth(memory: Memory): number {
  return indexWidth(memory.words);
}

export function isPort(memory: Memory): boolean {
  return memory.object.lifetime === 'port';
}

/** The user's word that it does not change while the design runs. */
export function isStable({ directives }: Memory): boolean {
  return directives.some(({ kind, options }) => kind === 'stable' || options.mode === 'ap_stable');
}

/** Two processes use it at once, through a port each, and order their accesses themselves. */
export function isUnsynchronized({ directives }: Pick<Memory, 'directives'>): boolean {
  return directives.some(({ kind, options }) => kind === 'stream' && options.type === 'unsync');
}

export function mayOverlap(a: Memory, b: Memory): boolean {
  return a === b || (a.alias !== undefined && a.alias.buffer === b.alias?.buffer);
}

export function pointerValue(object: DataObject, offset: bigint = 0n): bigint {
  return (BigInt(object.id) << BigInt(OFFSET_BITS)) + offset;
}

function gap(width: number): Memory['fields'] {
  return width === 0 ? [] : [{ name: '', offset: 0, size: 0, width, signed: false }];
}

function fieldsAsInC(fields: Memory['fields'], structBits: number): Memory['fields'] {
  const gapTo = (bit: number, end: number): number => (((bit - end) % structBits) + structBits) % structBits;
  let end = 0;
  const placed = fields.flatMap((field) => {
    const before = gapTo(8 * field.offset, end);
    end += before + field.width;
    return [...gap(before), field];
  });
  return [...placed, ...gap(gapTo(0, end))];
}

/** With zeros where `padding` leaves gaps. */
export function paddedFields(fields: Memory['fields'], padding: Row['padding']): Memory['fields'] {
  if (typeof padding === 'number') return fieldsAsInC(fields, 8 * padding);
  const zeros = (bits: number): Memory['fields'] => gap((8 - (bits % 8)) % 8);
  if (padding === 'lane') return fields.flatMap((field) => [field, ...zeros(field.width)]);
  return padding ? [...fields, ...zeros(fields.reduce((sum, { width }) => sum + width, 0))] : fields;
}

function isPresent({ size, lengths }: Field, indices: number[]): boolean {
  return size > 0 && indices.every((index, at) => !lengths || index < lengths[at]);
}

/** `indices` are those of the word, in case some field is not in every word. */
export function packWord(fields: Field[], bytes: Uint8Array, start: number, indices: number[] = []): bigint {
  let word = 0n;
  for (const field of fields.toReversed()) {
    const value = isPresent(field, indices) ? readBytes(bytes, start + field.offset, field.size) : 0n;
    word = (word << BigInt(field.width)) | BigInt.asUintN(field.width, value);
  }
  return word;
}

export function unpackWord(
  fields: Field[],
  word: bigint,
  bytes: Uint8Array,
  start: number,
  indices: number[] = [],
): void {
  for (const field of fields) {
    const value = field.signed ? BigInt.asIntN(field.width, word) : BigInt.asUintN(field.width, word);
    if (isPresent(field, indices)) writeBytes(bytes, start + field.offset, field.size, value);
    word >>= BigInt(field.width);
  }
}

export function wordStart(memory: Memory, word: number): number {
  return memory.offset + wordOffset(memory.dimensions, word);
}
