// Where data lives. A program starts with the byte-addressed objects of C, and memory lowering turns
// each into the registers, RAMs and FIFOs that hardware has.

import type { Field, Passing } from '../design/top-interface.js';
import type { Directive } from '../directives/directive.js';
import type { SourcePosition } from '../messages/message.js';
import { indexWidth, readBytes, writeBytes } from './bits.js';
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
  /** A static's first contents; absent for zeros. */
  initial?: Uint8Array;
  /** The objects that `initial` points to, by the offset of the pointer. */
  pointees?: Map<number, DataObject>;
  /** A static that nothing writes. */
  constant?: boolean;
  /** For a static local with an initialiser that runs, the name of the object that says whether it has. */
  flag?: string;
  port?: PortOrigin;
  directives: ObjectDirective[];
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
  /** The parts of a word, least significant first. */
  fields: (Field & { name: string })[];
  /** For a FIFO, the size of the stream's elements. */
  elementSize?: number;
  /** The first contents of a static; words past the end are zero. */
  initial: bigint[];
  /** Every access to this port must happen as written. */
  volatile?: boolean;
  /** The user's directives on the data that it holds. */
  directives: Directive[];
}

export function addressWidth(memory: Memory): number {
  return indexWidth(memory.words);
}

export function isPort(memory: Memory): boolean {
  return memory.object.lifetime === 'port';
}

export function pointerValue(object: DataObject, offset: bigint = 0n): bigint {
  return (BigInt(object.id) << BigInt(OFFSET_BITS)) + offset;
}

export function packWord(fields: Field[], bytes: Uint8Array, start: number): bigint {
  let word = 0n;
  for (const field of fields.toReversed()) {
    word =
      (word << BigInt(field.width)) |
      BigInt.asUintN(field.width, readBytes(bytes, start + field.offset, field.size));
  }
  return word;
}

export function unpackWord(fields: Field[], word: bigint, bytes: Uint8Array, start: number): void {
  for (const field of fields) {
    const value = field.signed ? BigInt.asIntN(field.width, word) : BigInt.asUintN(field.width, word);
    writeBytes(bytes, start + field.offset, field.size, value);
    word >>= BigInt(field.width);
  }
}

export function wordStart(memory: Memory, word: number): number {
  return memory.offset + wordOffset(memory.dimensions, word);
}
