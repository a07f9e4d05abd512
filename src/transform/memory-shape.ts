// Decides the memories that an object becomes: one for each struct member, split into banks as the
// partition directives say.

import type { Directive } from '../directives/directive.js';
import {
  arrayLayout,
  type Layout,
  type Leaf,
  type LeafDimension,
  leavesOf,
  wordCount,
  wordOffset,
} from '../ir/layout.js';
import { type DataObject, type Memory, type ObjectDirective, packWord } from '../ir/storage.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { HlsError, type Reporter } from '../messages/message.js';
import { numberOption } from './context.js';

/** How one dimension is dealt out. A complete partition is a cyclic one with a bank for each element. */
export interface Split {
  type: 'cyclic' | 'block';
  banks: number;
  /** The elements of the largest bank. */
  size: number;
}

const MOST_BANKS = 1 << 20;

function splitOf(type: unknown, factor: number, length: number): Split {
  const size = type === 'block' || type === 'cyclic' ? Math.ceil(length / Math.min(factor, length)) : 1;
  if (type === 'block' && size > 1) return { type, banks: Math.ceil(length / size), size };
  return { type: 'cyclic', banks: size === 1 ? length : factor, size };
}

/** Arrays of arrays as flat arrays, so that no index has to be taken apart. */
function flattened(layout: Layout): Layout {
  if (layout.kind === 'record')
    return {
      ...layout,
      members: layout.members.map((member) => ({ ...member, layout: flattened(member.layout) })),
    };
  if (layout.kind !== 'array') return layout;
  const element = flattened(layout.element);
  const isStreams = leavesOf(element).some((leaf) => leaf.layout.kind === 'stream');
  return element.kind === 'array' && !isStreams
    ? arrayLayout(layout.length * element.length, element.element)
    : arrayLayout(layout.length, element);
}

/**
 * The part of an object that a directive names: the bytes that it covers in the first element of every
 * enclosing array, and how many dimensions lie outside it.
 */
function viewOf(
  layout: Layout,
  { offset, elementSize }: ObjectDirective,
): { start: number; size: number; outer: number } {
  let [start, outer, rest] = [0, 0, offset];
  for (;;) {
    if (layout.kind === 'array' && layout.element.size > 0) {
      const isInside = layout.element.kind === 'array' && layout.length === 1;
      if (layout.element.size <= elementSize && !isInside) break;
      rest %= layout.element.size;
      layout = layout.element;
      outer++;
    } else if (
      layout.kind === 'record' &&
      (rest > 0 || layout.size > elementSize || (layout.members.length === 1 && layout.size === elementSize))
    ) {
      const member = layout.members.findLast((each) => each.offset <= rest);
      if (!member) break;
      [start, rest, layout] = [start + member.offset, rest - member.offset, member.layout];
    } else break;
  }
  return { start, size: layout.size, outer };
}

export class LeafShape {
  readonly splits: Split[];
  readonly directives: Directive[] = [];
  private readonly banks = new Map<string, Memory>();

  constructor(
    private readonly object: DataObject,
    readonly leaf: Leaf,
    private readonly volatile: boolean,
  ) {
    this.splits = leaf.dimensions.map(({ length }) => ({ type: 'cyclic', banks: 1, size: length }));
  }

  splitCompletely(): void {
    this.leaf.dimensions.forEach(({ length }, at) => (this.splits[at] = splitOf('complete', 0, length)));
  }

  /** The dimensions of a bank, and the offset of its first word. */
  geometry(bank: number[]): { offset: number; dimensions: LeafDimension[] } {
    let { offset } = this.leaf;
    const dimensions = this.leaf.dimensions.map(({ length, stride, start }, at) => {
      const { type, banks, size } = this.splits[at];
      offset += bank[at] * stride * (type === 'cyclic' ? 1 : size);
      return type === 'cyclic'
        ? { length: Math.ceil((length - bank[at]) / banks), stride: stride * banks, start }
        : { length: Math.min(size, length - bank[at] * size), stride, start };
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
    return Array.from({ length: wordCount(counts) }, (_, number) =>
      this.memory(
        counts.map(({ length }, at) => Math.floor(number / wordCount(counts.slice(at + 1))) % length),
      ),
    );
  }

  private create(bank: number[]): Memory {
    const { object, leaf, directives } = this;
    const { offset, dimensions } = this.geometry(bank);
    const numbers = bank.filter((_, at) => this.splits[at].banks > 1);
    const name = [object.name, ...numbers, ...leaf.path].join('_');
    const { layout } = leaf;
    const fields = leavesOf(layout.kind === 'stream' ? layout.element : layout).flatMap(
      ({ path, offset: start, dimensions: repeats, layout: part }) =>
        part.kind === 'stream'
          ? []
          : Array.from({ length: wordCount(repeats) }, (_, word) => ({
              name: [...path, ...(repeats.length > 0 ? [word] : [])].join('_'),
              offset: start + wordOffset(repeats, word),
              size: part.size,
              width: part.width,
              signed: part.signed,
              ...(part.float ? { float: true } : {}),
            })),
    );
    const width = fields.reduce((sum, field) => sum + field.width, 0);
    const shared = { name, width, object, offset, fields, directives, volatile: this.volatile };
    if (layout.kind === 'stream') {
      const depth =
        numberOption(
          directives.findLast(({ kind }) => kind === 'stream'),
          'depth',
        ) ??
        (layout.depth || 2);
      return {
        ...shared,
        kind: 'fifo',
        words: depth,
        dimensions: [],
        initial: [],
        elementSize: layout.element.size,
      };
    }
    const words = wordCount(dimensions);
    const bytes = object.initial;
    const initial = bytes
      ? Array.from({ length: words }, (_, word) =>
          packWord(fields, bytes, offset + wordOffset(dimensions, word)),
        )
      : [];
    return {
      ...shared,
      kind: this.splits.every(({ size }) => size === 1) ? 'register' : 'ram',
      words,
      dimensions,
      initial,
    };
  }
}

export class ObjectShape {
  readonly layout: Layout;
  /** By the offset of the leaf's first element. */
  readonly leaves = new Map<number, LeafShape>();

  /** Arrays with fewer than `splitBelow` elements become registers. */
  constructor(
    readonly object: DataObject,
    splitBelow: number,
    volatile: boolean,
    report: Reporter,
  ) {
    const isPartitioned = object.directives.some(({ directive }) => directive.kind === 'array_partition');
    this.layout = isPartitioned ? object.layout : flattened(object.layout);
    for (const leaf of leavesOf(this.layout))
      this.leaves.set(leaf.offset, new LeafShape(object, leaf, volatile));
    for (const given of object.directives) {
      const { start, size, outer } = viewOf(this.layout, given);
      const named = [...this.leaves.values()].filter(
        ({ leaf }) => start <= leaf.offset && leaf.offset < start + size,
      );
      for (const shape of named)
        if (!shape.directives.includes(given.directive)) shape.directives.push(given.directive);
      if (given.directive.kind === 'array_partition') this.partition(given.directive, named, outer, report);
    }
    for (const shape of this.leaves.values()) {
      const { dimensions, layout } = shape.leaf;
      if (layout.kind === 'stream' || (!isPartitioned && wordCount(dimensions) < splitBelow))
        shape.splitCompletely();
      const banks = shape.splits.reduce((count, split) => count * split.banks, 1);
      if (banks > MOST_BANKS)
        throw new HlsError(
          engineMessages.tooManyBanks({
            name: object.name,
            position: object.position,
            banks,
            limit: MOST_BANKS,
          }),
        );
    }
  }

  private partition(directive: Directive, shapes: LeafShape[], outer: number, report: Reporter): void {
    const { type = 'complete' } = directive.options;
    const [dimension, factor] = [numberOption(directive, 'dim') ?? 1, numberOption(directive, 'factor') ?? 1];
    const rank = Math.max(0, ...shapes.map(({ leaf }) => leaf.dimensions.length - outer));
    const values = { name: directive.subject, position: directive.position ?? this.object.position };
    if (rank === 0) return report(engineMessages.notAnArray(values));
    if (dimension > rank) throw new HlsError(engineMessages.noSuchDimension({ ...values, dimension, rank }));
    for (const { leaf, splits } of shapes) {
      leaf.dimensions.forEach(({ length }, at) => {
        if (at >= outer && (dimension === 0 || at === outer + dimension - 1))
          splits[at] = splitOf(type, factor, length);
      });
    }
    const how = `${type === 'complete' ? 'completely' : `by ${type} factor ${factor}`} in ${dimension === 0 ? 'every dimension' : `dimension ${dimension}`}`;
    report(engineMessages.partitioned({ ...values, how }));
  }
}
