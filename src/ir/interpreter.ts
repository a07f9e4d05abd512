// Runs the IR at any stage. It is the oracle between passes, and computes tables at compile time.
// The memories of ports read and write their objects' bytes, so lowering does not change what is seen.

import { readBytes, writeBytes } from './bits.js';
import { evaluate } from './evaluate.js';
import {
  type Func,
  isEffect,
  isMemoryAccess,
  isObjectAccess,
  isPlain,
  type Loop,
  type MemoryAccess,
  type ObjectAccess,
  type Op,
  type Program,
} from './ir.js';
import { indicesOf, leavesOf } from './layout.js';
import {
  type DataObject,
  isPort,
  type Memory,
  OFFSET_BITS,
  packWord,
  pointerValue,
  unpackWord,
  wordStart,
  writtenWord,
} from './storage.js';

/** The program did something that has no meaning at compile time, or took too long. */
export class EvaluationStopped extends Error {}

export class OutOfSteps extends EvaluationStopped {
  constructor() {
    super('it takes too many steps');
  }
}

const MOST_DEPTH = 500;

type Values = Map<Op, bigint>;

export class Interpreter {
  private readonly objects = new Map<DataObject, Uint8Array>();
  private readonly memories = new Map<Memory, bigint[]>();
  private readonly queues = new Map<string, Uint8Array[]>();
  /** The calls under way, outermost first. */
  private readonly stack: Func[] = [];
  /** The locals of recursive calls. Their numbers follow those of the program's objects. */
  private readonly copies: DataObject[] = [];
  /** Present in a recursive call: its own copy of each local that it has used. */
  private frame?: Map<DataObject, DataObject>;
  /** The present values of static phis. */
  readonly statics = new Map<Op, bigint>();

  constructor(
    private readonly program: Program,
    private steps: number,
    /** Gives a function's results without running its body, where it can. */
    private readonly shortcut?: (func: Func, args: bigint[]) => bigint[] | undefined,
  ) {}

  bytesOf(object: DataObject): Uint8Array {
    let bytes = this.objects.get(object);
    if (!bytes) {
      this.objects.set(object, (bytes = new Uint8Array(object.port?.extent ?? object.layout.size)));
      if (object.initial) bytes.set(object.initial.subarray(0, bytes.length));
    }
    return bytes;
  }

  touchedObjects(): DataObject[] {
    return [...this.objects.keys()];
  }

  hasQueuedWords(): boolean {
    return [...this.queues.values()].some((queue) => queue.length > 0);
  }

  wordsOf(memory: Memory): bigint[] {
    let words = this.memories.get(memory);
    if (!words) this.memories.set(memory, (words = [...memory.initial]));
    return words;
  }

  /** The elements waiting in the stream at this place. */
  queueOf(object: DataObject, offset: number): Uint8Array[] {
    const key = `${object.id}:${offset}`;
    let queue = this.queues.get(key);
    if (!queue) this.queues.set(key, (queue = []));
    return queue;
  }

  call(func: Func, args: bigint[]): bigint[] {
    if (func.blackBox) throw new EvaluationStopped('it calls a black box');
    const known = this.shortcut?.(func, args);
    if (known) return known;
    if (this.stack.length >= MOST_DEPTH) throw new EvaluationStopped('its calls nest too deeply');
    const [outer, copyCount] = [this.frame, this.copies.length];
    this.frame = this.stack.includes(func) ? new Map() : undefined;
    this.stack.push(func);
    const values: Values = new Map(func.parameters.map((parameter, at) => [parameter, args[at] ?? 0n]));
    for (const phi of func.statics) values.set(phi, this.statics.get(phi) ?? this.get(phi.initial, values));
    this.runBody(func.scope.body, values);
    for (const phi of func.statics) this.statics.set(phi, this.get(phi.next, values));
    const results = func.results.map((result) => this.get(result, values));
    this.stack.pop();
    this.frame = outer;
    for (const copy of this.copies.splice(copyCount)) this.objects.delete(copy);
    return results;
  }

  private instanceOf(object: DataObject): DataObject {
    if (!this.frame || object.lifetime !== 'local') return object;
    let copy = this.frame.get(object);
    if (!copy) {
      copy = { ...object, id: this.program.objects.length + this.copies.length + 1 };
      this.copies.push(copy);
      this.frame.set(object, copy);
    }
    return copy;
  }

  private get(op: Op, values: Values): bigint {
    if (op.opcode === 'constant') return op.value;
    if (op.opcode === 'address') return pointerValue(this.instanceOf(op.object));
    const value = values.get(op) ?? (op.opcode === 'undefined' ? 0n : undefined);
    if (value === undefined) throw new EvaluationStopped('it uses a value that has not been computed');
    return value;
  }

  /** Runs operations in order. `values` holds what they need from outside the list. */
  runBody(body: Op[], values: Values): void {
    if ((this.steps -= body.length + 1) < 0) throw new OutOfSteps();
    const outcomes = new Map<Op, bigint[]>();
    for (const op of body) {
      const args = op.args.map((arg) => this.get(arg, values));
      if (isPlain(op)) values.set(op, evaluate(op.opcode, op.args, args, op.width, op.from));
      else if (op.opcode === 'offset') values.set(op, BigInt.asUintN(op.width, args[0] + op.scale * args[1]));
      else if (op.opcode === 'result') values.set(op, outcomes.get(op.source)?.[op.index] ?? 0n);
      else if (op.opcode === 'loop') outcomes.set(op, this.runLoop(op, values));
      else if (!isEffect(op) || this.get(op.guard, values) === 0n) values.set(op, 0n);
      else if (isObjectAccess(op)) values.set(op, this.accessObject(op, args));
      else if (isMemoryAccess(op)) values.set(op, this.accessMemory(op, args));
      else if (op.opcode === 'call') outcomes.set(op, this.call(op.callee, args));
      else if (op.opcode === 'refuse') throw new EvaluationStopped(op.message.text);
      else if (op.opcode === 'invoke') {
        const { owner, lifetime } = this.locate(args[0]).object;
        if (!owner || lifetime !== 'code') throw new EvaluationStopped('it calls through a bad pointer');
        outcomes.set(op, this.call(owner, args.slice(1)));
      }
    }
  }

  private runLoop(loop: Loop, values: Values): bigint[] {
    const leastSteps = loop.info.tripCount.min * (loop.inner.body.length + 1);
    if (leastSteps > this.steps && this.get(loop.guard, values) === 1n) throw new OutOfSteps();
    let carried = loop.phis.map((phi) => this.get(phi.initial, values));
    for (let again = this.get(loop.guard, values); again === 1n; again = this.get(loop.repeat, values)) {
      loop.phis.forEach((phi, at) => values.set(phi, carried[at]));
      this.runBody(loop.inner.body, values);
      carried = loop.phis.map((phi) => this.get(phi.next, values));
    }
    return carried;
  }

  private locate(pointer: bigint): { object: DataObject; offset: number } {
    const [{ objects }, at] = [this.program, Number(pointer >> BigInt(OFFSET_BITS)) - 1];
    const object = (objects[at] ?? this.copies[at - objects.length]) as DataObject | undefined;
    if (!object) throw new EvaluationStopped('it uses a pointer to nothing');
    return { object, offset: Number(BigInt.asUintN(OFFSET_BITS, pointer)) };
  }

  private view(pointer: bigint, size: number): Uint8Array {
    const { object, offset } = this.locate(pointer);
    return this.bytesOf(object).subarray(offset, offset + size);
  }

  private accessObject(op: ObjectAccess, [pointer, second, length]: bigint[]): bigint {
    switch (op.opcode) {
      case 'load':
        return readBytes(this.view(pointer, op.width / 8), 0, op.width / 8);
      case 'store':
        writeBytes(this.view(pointer, op.args[1].width / 8), 0, op.args[1].width / 8, second);
        return 0n;
      case 'copy':
      case 'move': {
        const target = this.view(pointer, Number(length));
        target.set(this.view(second, target.length).slice());
        return 0n;
      }
      case 'fill':
        this.view(pointer, Number(length)).fill(Number(second));
        return 0n;
      default:
        return this.accessStream(op.opcode, pointer, second);
    }
  }

  private accessStream(opcode: ObjectAccess['opcode'], stream: bigint, element: bigint): bigint {
    const { object, offset } = this.locate(stream);
    const queue = this.queueOf(object, offset);
    if (opcode === 'canSend') return 1n;
    if (opcode === 'canReceive') return queue.length > 0 ? 1n : 0n;
    if (opcode === 'receive') {
      const bytes = this.take(queue);
      this.view(element, bytes.length).set(bytes);
      return 0n;
    }
    const leaf = leavesOf(object.layout).find(
      ({ offset: start, dimensions }) =>
        dimensions.reduce((rest, { stride }) => rest % stride, offset - start) === 0,
    );
    if (leaf?.layout.kind !== 'stream')
      throw new EvaluationStopped('it writes to something that is not a stream');
    queue.push(this.view(element, leaf.layout.element.size).slice());
    return 0n;
  }

  private take<Word>(queue: Word[]): Word {
    const first = queue.shift();
    if (first === undefined) throw new EvaluationStopped('it reads an empty stream');
    return first;
  }

  private accessMemory({ opcode, memory }: MemoryAccess, args: bigint[]): bigint {
    const word = memory.kind === 'ram' ? Number(args[0]) : 0;
    const data = args[args.length - 1];
    switch (opcode) {
      case 'read':
        if (!isPort(memory)) return this.wordsOf(memory)[word] ?? 0n;
        return packWord(
          memory.fields,
          this.bytesOf(memory.object),
          wordStart(memory, word),
          indicesOf(memory.dimensions, word),
        );
      case 'write':
        if (!isPort(memory))
          this.wordsOf(memory)[word] = writtenWord(memory, this.wordsOf(memory)[word] ?? 0n, data);
        else
          unpackWord(
            memory.fields,
            data,
            this.bytesOf(memory.object),
            wordStart(memory, word),
            indicesOf(memory.dimensions, word),
          );
        return 0n;
      case 'pop':
        if (memory.pause !== undefined) return data;
        if (!isPort(memory)) return this.take(this.wordsOf(memory));
        return packWord(memory.fields, this.take(this.queueOf(memory.object, memory.offset)), 0);
      case 'push': {
        if (!isPort(memory)) {
          this.wordsOf(memory).push(data);
          return 0n;
        }
        const bytes = new Uint8Array(memory.elementSize ?? 0);
        unpackWord(memory.fields, data, bytes, 0);
        this.queueOf(memory.object, memory.offset).push(bytes);
        return 0n;
      }
      case 'canPop':
        if (!isPort(memory)) return this.wordsOf(memory).length > 0 ? 1n : 0n;
        return this.queueOf(memory.object, memory.offset).length > 0 ? 1n : 0n;
      case 'canPush':
        return 1n;
    }
  }
}
