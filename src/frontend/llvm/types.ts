// LLVM's types, and their sizes on a 64-bit little-endian host.

import { MalformedLlvm } from './syntax.js';

export type Type =
  | { kind: 'void' }
  | { kind: 'integer'; bits: number }
  | { kind: 'float'; bits: number }
  | { kind: 'pointer' }
  | { kind: 'array' | 'vector'; length: number; element: Type }
  | { kind: 'struct'; packed: boolean; members: Type[] };

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

function nextPowerOfTwo(value: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, value)));
}

function alignmentOf(type: Type): number {
  switch (type.kind) {
    case 'void':
      return 1;
    case 'integer':
    case 'float':
      return Math.min(16, nextPowerOfTwo(type.bits / 8));
    case 'pointer':
      return 8;
    case 'array':
      return alignmentOf(type.element);
    case 'vector':
      return nextPowerOfTwo(type.length * sizeOf(type.element));
    case 'struct':
      return type.packed ? 1 : Math.max(1, ...type.members.map(alignmentOf));
  }
}

const knownOffsets = new WeakMap<Type, number[]>();

/** The offset of each member, and then the struct's size. */
export function memberOffsets(type: Extract<Type, { kind: 'struct' }>): number[] {
  let offsets = knownOffsets.get(type);
  if (!offsets) {
    let end = 0;
    offsets = type.members.map((member) => {
      const offset = type.packed ? end : roundUp(end, alignmentOf(member));
      end = offset + sizeOf(member);
      return offset;
    });
    offsets.push(roundUp(end, alignmentOf(type)));
    knownOffsets.set(type, offsets);
  }
  return offsets;
}

/** The distance between elements of an array of the type. */
export function sizeOf(type: Type): number {
  if (type.kind === 'struct') return memberOffsets(type)[type.members.length];
  return type.kind === 'array'
    ? type.length * sizeOf(type.element)
    : roundUp(widthOf(type) / 8, alignmentOf(type));
}

/** The bits of a value of the type. An aggregate's value is its image in memory. */
export function widthOf(type: Type): number {
  switch (type.kind) {
    case 'void':
      return 0;
    case 'integer':
    case 'float':
      return type.bits;
    case 'pointer':
      return 64;
    case 'vector':
      return type.length * widthOf(type.element);
    case 'array':
    case 'struct':
      return sizeOf(type) * 8;
  }
}

/** A member or element of an aggregate, with its offset in bytes. */
export function partOf(type: Type, index: number): { type: Type; offset: number } {
  if (type.kind === 'struct' && index in type.members)
    return { type: type.members[index], offset: memberOffsets(type)[index] };
  if (type.kind !== 'array' && type.kind !== 'vector')
    throw new MalformedLlvm(`an LLVM ${type.kind} has no part ${index}`);
  return { type: type.element, offset: index * sizeOf(type.element) };
}
