// Decides the memories that an object becomes: one for each struct member, split and packed as the
// directives say.

import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import { blockStreamRank } from '../ir/block-streams.js';
import { arrayLayout, innermost, type Layout, leavesOf, wordCount } from '../ir/layout.js';
import { type DataObject, type ObjectDirective, paddedFields } from '../ir/storage.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { memoryMessages } from '../messages/catalogue/memories.js';
import { HlsError, type Reporter, type SourcePosition } from '../messages/message.js';
import { paddingOf } from './aggregate-ports.js';
import { type AutomaticSplits, automaticSplits } from './automatic-splits.js';
import { namesRegisters, namesStorage } from './choose-storage.js';
import { numberOption, type PassContext } from './context.js';
import { LeafShape, type Pack, type Split, splitOf } from './leaf-shape.js';
import type { Survey } from './object-survey.js';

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

/** The part of an object that a directive names. */
interface View {
  layout: Layout;
  /** Its offset in the first element of every enclosing array. */
  start: number;
  /** How many dimensions lie outside it. */
  outer: number;
  path: string[];
}

/** A struct with one member stands for that member, except to data_pack. */
function viewOf(layout: Layout, { directive, offset, elementSize }: ObjectDirective): View {
  let [start, outer, rest] = [0, 0, offset];
  const path: string[] = [];
  for (;;) {
    const isWrapper = layout.kind === 'record' && layout.members.length === 1 && layout.size === elementSize;
    if (layout.kind === 'array' && layout.element.size > 0) {
      if (layout.element.size <= elementSize) break;
      rest %= layout.element.size;
      layout = layout.element;
      outer++;
    } else if (
      layout.kind === 'record' &&
      (rest > 0 || layout.size > elementSize || (isWrapper && directive.kind !== 'data_pack'))
    ) {
      const member = layout.members.findLast((each) => each.offset <= rest);
      if (!member) break;
      [start, rest, layout] = [start + member.offset, rest - member.offset, member.layout];
      if (member.name) path.push(member.name);
    } else break;
  }
  return { layout, start, outer, path };
}

function splits({ kind }: Directive): boolean {
  return kind === 'array_partition' || kind === 'array_reshape';
}

/** Whether the user has said what an array is to be, so that it is not split unasked. */
export function fixesShape(directive: Directive): boolean {
  const { kind, options } = directive;
  return (
    splits(directive) ||
    ['array_map', 'resource', 'interface'].includes(kind) ||
    (kind === 'stream' && (!options.off || options.type === 'unsync'))
  );
}

function sameSplit(a: Split, b: Split): boolean {
  return a.type === b.type && a.banks === b.banks && a.joined === b.joined;
}

export class ObjectShape {
  readonly layout: Layout;
  /** By the offset of the leaf's first element. */
  readonly leaves = new Map<number, LeafShape>();
  /** The directive that has split each dimension of a leaf. */
  private readonly causes = new Map<Split, Directive>();
  /** Each packed leaf's directive, and how many of its dimensions lie outside the struct. */
  private readonly packed = new Map<LeafShape, { directive: Directive; outer: number }>();

  constructor(
    readonly object: DataObject,
    private readonly automatic: AutomaticSplits,
    volatile: boolean,
    private readonly report: Reporter,
  ) {
    const isSplit = automatic.keepsDimensions || object.directives.some(({ directive }) => splits(directive));
    this.layout = isSplit ? object.layout : flattened(object.layout);
    for (const leaf of leavesOf(this.layout))
      this.leaves.set(leaf.offset, new LeafShape(object, leaf, volatile));
    for (const given of this.byPrecedence()) this.apply(given.directive, viewOf(this.layout, given));
    for (const shape of this.leaves.values()) {
      if (shape.leaf.layout.kind === 'stream' || shape.directives.some(namesRegisters)) shape.splitBy([]);
      else if (!shape.directives.some(fixesShape)) this.splitUnasked(shape, automatic);
      // Each of an array of them has a RAM and a counter to itself.
      const rank = blockStreamRank(this.layout, shape.leaf.offset);
      if (rank) shape.splitOuter(rank);
      this.checkBanks(shape);
      if (shape.isRegisters) this.checkRegisters(shape);
    }
  }

  private checkBanks({ bankCount: banks }: LeafShape): void {
    const [{ name, position }, limit] = [this.object, this.automatic.mostBanks];
    if (banks > limit) throw new HlsError(memoryMessages.tooManyBanks({ name, position, banks, limit }));
  }

  /** Packing comes first. Of the rest the later wins: a callee's pragma, the owner's pragma, a command. */
  private byPrecedence(): ObjectDirective[] {
    const { directives, position } = this.object;
    const isOwn = ({ position: place }: Directive): boolean => place?.file === position?.file;
    const rank = ({ directive }: ObjectDirective): number =>
      directive.kind === 'data_pack' ? 0 : !directive.position ? 3 : isOwn(directive) ? 2 : 1;
    return directives.toSorted((a, b) => rank(a) - rank(b));
  }

  private named({ subject, position }: Directive): { name: string; position: SourcePosition | undefined } {
    return { name: subject ?? 'return', position: position ?? this.object.position };
  }

  private overrule(winner: Directive, loser: Directive): void {
    const [first, second] = [winner, loser].map(describeDirective);
    this.report(memoryMessages.overridden({ name: this.object.name, winner: first, loser: second }));
  }

  private apply(directive: Directive, view: View): void {
    const { start, layout } = view;
    const shapes = [...this.leaves.values()].filter(
      ({ leaf }) => start <= leaf.offset && leaf.offset < start + layout.size,
    );
    for (const shape of shapes) if (!shape.directives.includes(directive)) shape.directives.push(directive);
    if (directive.kind === 'data_pack') this.pack(directive, view, shapes);
    else if (splits(directive)) this.split(directive, view, shapes);
  }

  /** A struct's members must all be split alike for as long as they share words. */
  private splitUnasked(shape: LeafShape, automatic: AutomaticSplits): void {
    const outer = this.packed.get(shape)?.outer;
    const { leaf } = shape;
    const factors = automatic.factorsOf(
      { ...leaf, dimensions: leaf.dimensions.slice(0, outer) },
      outer !== undefined,
    );
    if (factors) shape.splitBy(factors);
  }

  private checkRegisters({ directives, leaf }: LeafShape): void {
    for (const directive of directives.filter((each) => namesStorage(each) && !namesRegisters(each))) {
      const how = leaf.dimensions.length > 0 ? 'is split into registers' : 'is not an array';
      const reason = `'${directive.subject}' ${how}`;
      const isScalarMember = leaf.dimensions.length === 0 && this.leaves.size > 1;
      if (!isScalarMember)
        this.report(engineMessages.noEffect({ reason, where: describeDirective(directive) }));
    }
  }

  private pack(directive: Directive, view: View, shapes: LeafShape[]): void {
    const { instance } = directive.options;
    const { element, rank } = innermost(view.layout);
    const padding = paddingOf(directive, this.object, element);
    const name = instance === undefined ? this.object.name : String(instance);
    const newPack = (path: string[]): Pack => ({
      name,
      path: instance ? path.slice(view.path.length) : path,
      padding,
      rows: new Map(),
    });
    const whole = newPack(view.path);
    const outer = view.outer + rank;
    const isStruct = (layout: Layout): boolean =>
      layout.kind === 'record' || (layout.kind === 'stream' && layout.element.kind === 'record');
    if (!isStruct(element)) return this.report(memoryMessages.notAStruct(this.named(directive)));
    for (const shape of shapes) {
      const { layout, dimensions, path } = shape.leaf;
      const earlier = this.packed.get(shape);
      if (earlier && shape.pack?.padding !== padding) this.overrule(directive, earlier.directive);
      // A struct inside a packed struct is packed with it.
      if (earlier && shape.pack && shape.pack.path.length < whole.path.length) continue;
      shape.pack = layout.kind === 'stream' ? newPack(path) : whole;
      this.packed.set(shape, { directive, outer });
      if (layout.kind === 'stream') continue;
      dimensions.forEach(
        ({ length }, at) =>
          (shape.splits[at] = splitOf(at < outer ? 'cyclic' : 'complete', 1, length, at >= outer)),
      );
    }
    for (const shape of shapes) this.checkBanks(shape);
    const widths = leavesOf(element.kind === 'stream' ? element.element : element).flatMap(
      ({ layout, dimensions }) =>
        layout.kind === 'scalar'
          ? Array.from({ length: wordCount(dimensions) }, () => ({ ...layout, name: '', offset: 0 }))
          : [],
    );
    const width =
      typeof padding === 'number'
        ? 8 * padding
        : paddedFields(widths, padding).reduce((sum, field) => sum + field.width, 0);
    if (width > 0) this.report(memoryMessages.packed({ ...this.named(directive), width }));
  }

  private split(directive: Directive, view: View, all: LeafShape[]): void {
    const { type = 'complete', object: isOfObjects } = directive.options;
    const joined = directive.kind === 'array_reshape';
    const factor = numberOption(directive, 'factor');
    const dimension = numberOption(directive, 'dim') ?? (isOfObjects ? 0 : 1);
    const first = view.outer + (isOfObjects ? innermost(view.layout).rank : 0);
    const shapes = all.filter(({ leaf }) => !joined || leaf.layout.kind === 'scalar');
    const rank = Math.max(0, ...shapes.map(({ leaf }) => leaf.dimensions.length - first));
    const values = this.named(directive);
    if (rank === 0) return this.report(memoryMessages.notAnArray({ ...values, kind: directive.kind }));
    if (dimension > rank) throw new HlsError(memoryMessages.noSuchDimension({ ...values, dimension, rank }));
    if (type === 'complete' && factor !== undefined)
      this.report(memoryMessages.factorUnused({ where: describeDirective(directive) }));
    let hasSplit = false;
    for (const shape of shapes) {
      const packed = this.packed.get(shape);
      shape.leaf.dimensions.forEach(({ length }, at) => {
        if (at < first || (dimension > 0 && at !== first + dimension - 1)) return;
        if (packed && at >= packed.outer) {
          if (dimension > 0 || first >= packed.outer) this.overrule(packed.directive, directive);
          return;
        }
        hasSplit = true;
        this.setSplit(shape, at, splitOf(type, factor ?? 1, length, joined), directive);
        if (joined) shape.pack ??= { name: this.object.name, path: shape.leaf.path, rows: new Map() };
      });
    }
    const how = `${type === 'complete' ? 'completely' : `by ${type} factor ${factor}`} in ${dimension === 0 ? 'every dimension' : `dimension ${dimension}`}`;
    if (hasSplit && !directive.options.off)
      this.report(memoryMessages.split({ ...values, verb: joined ? 'Reshaping' : 'Partitioning', how }));
  }

  private setSplit(shape: LeafShape, at: number, split: Split, directive: Directive): void {
    const before = shape.splits[at];
    const earlier = this.causes.get(before);
    if (earlier && !sameSplit(before, split)) {
      if (earlier.kind !== directive.kind && earlier.function === directive.function) {
        const [first, second] = [earlier, directive].map(describeDirective);
        throw new HlsError(memoryMessages.splitTwice({ name: directive.subject, first, second }));
      }
      this.overrule(directive, earlier);
    }
    shape.splits[at] = split;
    this.causes.set(split, directive);
  }
}

/** Each object's shape is decided when it is first asked for. */
export function objectShapes(context: PassContext, survey: Survey): (object: DataObject) => ObjectShape {
  const known = new Map<DataObject, ObjectShape>();
  const automatic = automaticSplits(context, survey);
  return (object) => {
    const volatile = object.port?.role === 'pointer' && survey.volatile.has(object);
    const shape = known.get(object) ?? new ObjectShape(object, automatic(object), volatile, context.report);
    known.set(object, shape);
    return shape;
  };
}

/** Tells, without a word to the user, whether an object would become nothing but registers. */
export function registerTest(context: PassContext, survey: Survey): (object: DataObject) => boolean {
  const shapeOf = objectShapes({ ...context, report: () => undefined }, survey);
  return (object) => [...shapeOf(object).leaves.values()].every(({ isRegisters }) => isRegisters);
}
