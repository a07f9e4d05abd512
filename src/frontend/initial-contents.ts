// Works out the bytes that a global's initialiser gives it, and which of them are pointers.

import { writeBytes } from '../ir/bits.js';
import { type DataObject, POINTER_WIDTH, pointerValue } from '../ir/storage.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import { HlsError } from '../messages/message.js';
import type { Instruction, Value } from './llvm/syntax.js';
import { partOf, sizeOf, type Type, widthOf } from './llvm/types.js';

/** Undefined for a function that no file defines. */
type ObjectNamed = (name: string) => DataObject | undefined;

interface Scalar {
  /** Read as signed, since an index can be negative. */
  bits: bigint;
  pointee?: DataObject;
}

function elementOffset(subject: Type, [first, ...rest]: Scalar[]): bigint {
  let [type, offset] = [subject, first.bits * BigInt(sizeOf(subject))];
  for (const { bits } of rest) {
    const part = partOf(type, Number(bits));
    [type, offset] = [part.type, offset + BigInt(part.offset)];
  }
  return offset;
}

class Initializer {
  constructor(
    private readonly object: DataObject,
    private readonly bytes: Uint8Array,
    private readonly objectNamed: ObjectNamed,
  ) {}

  write(offset: number, value: Value): void {
    if (value.kind === 'bytes') return this.bytes.set(value.bytes, offset);
    if (value.kind === 'aggregate')
      return value.parts.forEach((part, at) => this.write(offset + partOf(value.type, at).offset, part));
    if (value.kind === 'bits') {
      if (value.bits !== 0n) writeBytes(this.bytes, offset, sizeOf(value.type), value.bits);
      return;
    }
    if (value.kind === 'undefined') return;
    const { bits, pointee } = this.scalar(value);
    const width = widthOf(value.type);
    writeBytes(this.bytes, offset, sizeOf(value.type), BigInt.asUintN(width, bits));
    if (pointee && width === POINTER_WIDTH) (this.object.pointees ??= new Map()).set(offset, pointee);
  }

  private scalar(value: Value): Scalar {
    if (value.kind === 'bits') return { bits: BigInt.asIntN(widthOf(value.type), value.bits) };
    if (value.kind === 'expression') return this.expression(value.instruction);
    const pointee = value.kind === 'global' ? this.objectNamed(value.name) : undefined;
    return { bits: pointee ? pointerValue(pointee) : 0n, pointee };
  }

  private expression({ opcode, operands, subject, type }: Instruction): Scalar {
    const [first, ...rest] = operands.map((operand) => this.scalar(operand));
    switch (opcode) {
      // The jump that would use it is refused.
      case 'blockaddress':
        return { bits: 0n };
      case 'getelementptr':
        return { ...first, bits: first.bits + elementOffset(subject ?? type, rest) };
      // A virtual table holds the offsets of a class's bases as pointers.
      case 'inttoptr':
      case 'ptrtoint':
      case 'bitcast':
      case 'trunc':
        return first;
      case 'add':
        return { bits: first.bits + rest[0].bits, pointee: first.pointee ?? rest[0].pointee };
      case 'sub':
        return { bits: first.bits - rest[0].bits, pointee: rest[0].pointee ? undefined : first.pointee };
      default: {
        const { name, position } = this.object;
        const what = `the operation '${opcode}' on an address, in the initial value of '${name}'`;
        throw new HlsError(frontendMessages.noHardware({ what, position }));
      }
    }
  }
}

export function setInitialContents(object: DataObject, initializer: Value, objectNamed: ObjectNamed): void {
  object.initial = new Uint8Array(sizeOf(initializer.type));
  new Initializer(object, object.initial, objectNamed).write(0, initializer);
}
