// The memories of one scalar member of an object: a bank for each piece that its dimensions are split into.
// Reshaping and packing make banks too, as lanes, which are joined again once their accesses are known.

import type { Directive } from '../directives/directive.js';
import {
  indicesOf,
  type Layout,
  type Leaf,
  type LeafDimension,
  leavesOf,
  wordCount,
  wordOffset,
} from '../ir/layout.js';
import { type DataObject, type Memory, packWord, paddedFields, type Row } from '../ir/storage.js';
import { numberOption } from './context.js';

/** How one dimension is dealt out. A complete split is a cyclic one with a bank for each element. */
export interface Split {
  type: 'cyclic' | 'block';
  banks: number;
  /** The elements of the first bank. The last of the blocks takes whatever is left. */
  size: number;
  /** The banks are lanes of one word, and all as deep as the first. */
  joined: boolean;
}

export function splitOf(type: unknown, factor: number, length: number, joined = false): Split {
  if ((type !== 'block' && type !== 'cyclic') || factor >= length)
    return { type: 'cyclic', banks: length, size: 1, joined };
  const size = Math.ceil(length / factor);
  if (type === 'cyclic' || factor === 1) return { type: 'cyclic', banks: factor, size, joined };
  return joined
    ? { type, banks: Math.ceil(length / size), size, joined }
    : { type, banks: factor, size: Math.floor(length / factor), joined };
}

/** The leaves whose banks share words. */
export interface Pack {
  /** What stands before and after a bank's numbers in its name. */
  name: string;
  path: string[];
  padding?: Row['padding'];
  rows: Map<string, Row>;
}

/** The scalars of a word, in order of their place in memory. */
function fieldsOf(layout: Layout): Memory['fields'] {
  const fields = leavesOf(layout).flatMap(({ path, offset, dimensions, layout: part }) =>
    part.kind === 'stream'
      ? []
      : Array.from({ length: wordCount(dimensions) }, (_, word) => ({
          name: [...path, ...(dimensions.length > 0 ? [word] : [])].join('_'),
          offset: offset + wordOffset(dimensions, word),
          size: part.size,
          width: part.width,
          signed: part.signed,
          ...(part.float ? { float: true } : {}),
        })),
  );
  return fields.sort((a, b) => a.offset - b.offset);
}

export class LeafShape {
  readonly splits: Split[];
  readonly directives: Directive[] = [];
  pack: Pack | undefined;
  private readonly banks = new Map<string, Memory>();

  constructor(
    private readonly object: DataObject,
    readonly leaf: Leaf,
    private readonly volatile: boolean,
  ) {
    this.splits = leaf.dimensions.map(({ length }) => splitOf('cyclic', 1, length));
  }

  get bankCount(): number {
    return this.splits.reduce((count, { banks }) => count * banks, 1);
  }

  get isRegisters(): boolean {
    return (
      this.leaf.layout.kind === 'scalar' &&
      this.splits.every(({ size }, at) => this.lengthOf(at, -1) <= 1 && size === 1)
    );
  }

  /** Splits each dimension that is still whole. */
  splitBy(factors: number[]): void {
    this.leaf.dimensions.forEach(({ length }, at) => {
      if (!this.splits[at].joined) this.splits[at] = splitOf('cyclic', factors.at(at) ?? length, length);
    });
  }

  /** Splits the outermost dimensions completely. */
  splitOuter(count: number): void {
    for (const [at, { length }] of this.leaf.dimensions.slice(0, count).entries())
      this.splits[at] = splitOf('complete', length, length);
  }

  /** The elements that a bank has along one dimension; -1 is the last bank. */
  private lengthOf(dimension: number, bank: number): number {
    const { type, banks, size } = this.splits[dimension];
    const { length } = this.leaf.dimensions[dimension];
    const number = (bank + banks) % banks;
    if (type === 'cyclic') return Math.ceil((length - number) / banks);
    return number < banks - 1 ? size : length - number * size;
  }

  /** The dimensions of a bank, and the offset of its first word. */
  private geometry(bank: number[]): { offset: number; dimensions: LeafDimension[] } {
    let { offset } = this.leaf;
    const dimensions = this.leaf.dimensions.map(({ stride, start }, at) => {
      const { type, banks, size, joined } = this.splits[at];
      offset += bank[at] * stride * (type === 'cyclic' ? 1 : size);
      const length = joined ? size : this.lengthOf(at, bank[at]);
      return { length, stride: type === 'cyclic' ? stride * banks : stride, start };
    });
    return { offset, dimensions };
  }

  memory(bank: number[]): Memory {
    const key = bank.join();
    let memory = this.banks.get(key);
    if (!memory) this.banks.set(key, (memory = this.create(bank)));
    return memory;
  }

  allMemories(): Memory[] {
    const counts = this.splits.map(({ banks }) => ({ length: banks, stride: 0 }));
    return Array.from({ length: this.bankCount }, (_, number) => this.memory(indicesOf(counts, number)));
  }

  /** The name of the memory that a bank is, or is a lane of. */
  private wholeName(bank: number[]): string {
    const numbers = bank.filter((_, at) => this.splits[at].banks > 1 && !this.splits[at].joined);
    return [this.pack?.name ?? this.object.name, ...numbers, ...(this.pack ?? this.leaf).path].join('_');
  }

  private createFifo(bank: number[], { element, depth }: Extract<Layout, { kind: 'stream' }>): Memory {
    const { object, directives, pack, volatile } = this;
    const fields = paddedFields(fieldsOf(element), pack?.padding);
    const stream = directives.findLast(({ kind }) => kind === 'stream');
    return {
      name: this.wholeName(bank),
      kind: 'fifo',
      width: fields.reduce((sum, field) => sum + field.width, 0),
      words: numberOption(stream, 'depth') ?? (depth || 2),
      object,
      offset: this.geometry(bank).offset,
      dimensions: [],
      fields,
      elementSize: element.size,
      initial: [],
      volatile,
      directives,
      ...(pack && { packed: true }),
    };
  }

  private create(bank: number[]): Memory {
    const { object, leaf, directives, pack, volatile } = this;
    if (leaf.layout.kind === 'stream') return this.createFifo(bank, leaf.layout);
    const { offset, dimensions } = this.geometry(bank);
    const fields = fieldsOf(leaf.layout);
    const lengths = bank.map((number, at) => this.lengthOf(at, number));
    if (lengths.some((length, at) => length < dimensions[at].length)) fields[0].lengths = lengths;
    const words = wordCount(dimensions);
    const bytes = object.initial;
    const memory: Memory = {
      name: [object.name, ...bank.filter((_, at) => this.splits[at].banks > 1), ...leaf.path].join('_'),
      kind: words === 1 && this.splits.every(({ size }) => size === 1) ? 'register' : 'ram',
      width: leaf.layout.width,
      words,
      object,
      offset,
      dimensions,
      fields,
      initial: [],
      volatile,
      directives,
    };
    if (bytes)
      memory.initial = Array.from({ length: words }, (_, word) =>
        packWord(fields, bytes, offset + wordOffset(dimensions, word), indicesOf(dimensions, word)),
      );
    if (!pack) return memory;
    const name = this.wholeName(bank);
    const row = pack.rows.get(name) ?? { name, padding: pack.padding };
    pack.rows.set(name, row);
    return { ...memory, lane: { row, rank: [offset] } };
  }
}
