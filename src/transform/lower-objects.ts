// Replaces loads and stores of objects by reads and writes of the memories that the objects become.

import {
  buildForm,
  combine,
  constantForm,
  type Linear,
  LinearAnalysis,
  rangeOfForm,
  termForm,
} from '../analysis/linear.js';
import { exactObject, pathsOf, type PointerPath } from '../analysis/pointers.js';
import { ALIGNMENT_BITS, anchorAt, PointsTo, type Reach } from '../analysis/points-to.js';
import { bitLength, commonDivisor, greatest, modulo, powerOfTwo, trailingZeros } from '../ir/bits.js';
import { isObjectAccess, type ObjectAccess, type Op, type Program } from '../ir/ir.js';
import { type DataObject, type Memory, OFFSET_BITS, POINTER_WIDTH, pointerValue } from '../ir/storage.js';
import { calleesFirst, someOp } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { HlsError } from '../messages/message.js';
import { AccessWindows } from './access-windows.js';
import { checkSelections } from './check-selections.js';
import type { PassContext } from './context.js';
import { AccessLocator, type Piece, type Place } from './locate-access.js';
import { mapArrays } from './map-arrays.js';
import { type ObjectShape, objectShapes, registerTest } from './memory-shape.js';
import { surveyObjects } from './object-survey.js';
import { Simplifier } from './simplify.js';

interface Candidate {
  locator: (byte: number) => AccessLocator;
  /** Holds when the pointer is into this object. */
  condition: Op;
}

type Located = [Pick<AccessLocator, 'overBanks'>, Piece];

/** Whether the place steps from one whole object to the next, as an index into a bare pointer does. */
function leavesObject({ offset }: Place, { layout }: DataObject): boolean {
  const size = BigInt(Math.max(1, layout.size));
  return offset.terms.size === 0
    ? offset.constant < 0n || offset.constant >= size
    : [...offset.terms.values()].some((scale) => scale % size === 0n);
}

/**
 * Whether data can take an index a little past the end of its array, and so round to its first words. C
 * forbids that, but programs that do it work on a processor, where the stray write lands in padding.
 */
function straysJustPast(offset: Linear, size: bigint): boolean {
  const { low, high } = rangeOfForm(offset);
  const followsData = [...offset.terms.keys()].some(({ opcode }) => opcode !== 'phi');
  return followsData && low >= 0n && high >= size && high < size + size / 100n;
}

class ObjectLowering extends Simplifier {
  private readonly linear = new LinearAnalysis();
  private readonly located = new Map<Op, { width: number; pieces: Located[] }>();
  private readonly windows = new AccessWindows();

  constructor(
    program: Program,
    private readonly shapeOf: (object: DataObject) => ObjectShape,
    /** Absent while only some objects are lowered, and pointers must stay pointers. */
    private readonly pointsTo: PointsTo | undefined,
    private readonly lowers: (op: Op) => boolean,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    const { build } = this;
    if (this.pointsTo && old.opcode === 'address')
      return build.constant(POINTER_WIDTH, pointerValue(old.object));
    if (this.pointsTo && old.opcode === 'offset')
      return build.add(this.value(old.args[0]), build.scale(this.value(old.args[1]), old.scale));
    if (!isObjectAccess(old) || !this.lowers(old)) return super.rewrite(old);
    const guard = this.guard(old);
    if (old.opcode === 'load') return this.loadFrom(this.piecesOf(old, old.width), old.width / 8, guard);
    if (old.opcode !== 'store') return this.accessStream(old, guard);
    const [, value] = this.guardedArguments(old);
    this.storeTo(this.piecesOf(old, value.width), value, guard);
    return this.nothing;
  }

  private piecesOf(access: ObjectAccess, width: number): Located[] {
    const [pointer] = access.args;
    const known = this.located.get(pointer);
    if (known?.width === width) return known.pieces;
    const found = this.pieces(this.candidates(access, pointer), 0, width / 8, 'scalar');
    if (this.pointsTo) return found;
    // A simple local has only constant addresses, which an unrolled loop uses again and again.
    const pieces = found.map((located) => this.pinned(located));
    this.located.set(pointer, { width, pieces });
    return pieces;
  }

  /** Finds the one bank of a piece at a constant address, once for all its accesses. */
  private pinned([locator, piece]: Located): Located {
    let place: [Memory, Op[]];
    locator.overBanks(piece, piece.condition, (memory, address) => {
      place = [memory, address];
      return this.nothing;
    });
    return [{ overBanks: (_, guard, access) => access(place[0], place[1], guard) }, piece];
  }

  private place(path: PointerPath, object: DataObject, reach: Reach): Place {
    const { build } = this;
    const { root, constant, terms, anchor, stepsBack } = path;
    const named = reach.anchor === undefined ? undefined : reach.anchor + anchor;
    const place: Place = {
      offset: constantForm(constant + reach.residue),
      promised: new Map(),
      anchor: reach.modulus === 0n ? anchorAt(object.layout, named, constant + reach.residue) : named,
      stride: terms.some(({ limit }) => limit > 0)
        ? 0n
        : terms.map(({ scale }) => scale).reduce(commonDivisor, reach.isBytewise ? 1n : reach.modulus),
    };
    if (reach.modulus !== 0n) {
      const known = trailingZeros(commonDivisor(reach.modulus, powerOfTwo(ALIGNMENT_BITS)));
      const unit = 1n << BigInt(known);
      const steps = build.resize(build.slice(this.value(root), known, 32 - known), POINTER_WIDTH, true);
      place.offset = combine(constantForm(constant + modulo(reach.residue, unit)), termForm(steps), unit);
    }
    const extents = terms.map(({ scale, limit }) =>
      limit > 0 ? BigInt(limit) * scale : BigInt(object.layout.size),
    );
    const reaches = terms.map(
      ({ index, scale }) => rangeOfForm(this.linear.formOf(this.value(index))).high * scale,
    );
    const staysInside =
      reaches.reduce((a, b) => a + b, 0n) <
      (terms.length > 1 ? extents.reduce(greatest) : object.layout.size);
    let unpromised = place.offset;
    for (const { index: old, scale, limit } of terms) {
      const index = this.value(old);
      const form = this.linear.formOf(index);
      const { low, high } = rangeOfForm(form);
      // An index that is known to run far past its row, and yet within the array, means to.
      const overruns = high >= 2 * limit - 1 && staysInside;
      const last = BigInt(stepsBack ? limit : limit - 1);
      // An array of one element is an old way to write one of any length.
      const isPromised = limit > 1 && (low < 0n || high > last) && !overruns && index.opcode !== 'constant';
      if (isPromised) place.promised.set(index, { low: 0n, high: last });
      unpromised = combine(unpromised, form, scale);
      place.offset = combine(place.offset, isPromised ? termForm(index) : form, scale);
    }
    const size = BigInt(object.layout.size);
    // Behind a bus there may be more than was declared.
    const isBounded =
      !object.port?.pointee && !object.directives.some(({ directive }) => directive.kind === 'interface');
    if (isBounded && straysJustPast(unpromised, size)) {
      const width = bitLength(2n * size);
      place.fence = build.plain('ult', [buildForm(build, unpromised, width), build.constant(width, size)]);
    }
    return place;
  }

  private candidates(access: ObjectAccess, pointer: Op): Candidate[] {
    const { build } = this;
    const paths = pathsOf(pointer);
    const found = paths.flatMap((path) => {
      const targets = [...(this.pointsTo ?? new PointsTo(this.program)).targetsOf(path.root)].filter(
        ([{ lifetime }]) => lifetime !== 'code',
      );
      return targets.map(([object, reach]): Candidate => {
        const place = this.place(path, object, reach);
        place.isLoad = access.opcode === 'load';
        if (!access.volatile) place.windowOf = (leaf, at) => this.windows.of(access, object, leaf, at);
        if (object.port?.unsized && leavesObject(place, object)) {
          throw new HlsError(engineMessages.unsizedPort({ name: object.name, position: access.position }));
        }
        const id = (): Op =>
          build.equals(
            build.slice(this.value(pointer), OFFSET_BITS, POINTER_WIDTH - OFFSET_BITS),
            BigInt(object.id),
          );
        const literals = path.conditions.map(({ op, holds }) =>
          holds ? this.value(op) : build.not(this.value(op)),
        );
        const condition = literals.reduce(
          (all, literal) => build.and(all, literal),
          targets.length > 1 ? id() : build.bit(true),
        );
        const moved = (byte: number): Place => ({
          ...place,
          offset: combine(place.offset, constantForm(BigInt(byte))),
        });
        return {
          condition,
          locator: (byte) => new AccessLocator(build, this.linear, this.shapeOf(object), moved(byte)),
        };
      });
    });
    if (found.length === 0 && (paths.length > 0 || pointer.opcode === 'constant')) {
      build.refuse(engineMessages.unknownPointer({ position: access.position }), 0, this.guard(access));
    }
    if (found.length === 1) found[0].condition = build.bit(true);
    return found;
  }

  private insert(whole: Op, part: Op, byte: number): Op {
    const { build } = this;
    const above = byte * 8 + part.width;
    const upper = above < whole.width ? [build.slice(whole, above, whole.width - above)] : [];
    return build.concat([...upper, part, ...(byte > 0 ? [build.slice(whole, 0, byte * 8)] : [])]);
  }

  /** A word as the bytes that C sees. */
  private read(memory: Memory, address: Op[], guard: Op): Op {
    const { build } = this;
    const [{ size, signed }] = memory.fields;
    const isFixed =
      memory.object.constant && (memory.kind === 'register' || address[0].opcode === 'constant');
    const word = isFixed
      ? build.constant(
          memory.width,
          memory.initial[address[0]?.opcode === 'constant' ? Number(address[0].value) : 0] ?? 0n,
        )
      : build.access('read', memory, address, guard);
    return build.resize(word, size * 8, signed);
  }

  private pieces(candidates: Candidate[], byte: number, size: number, kind: 'scalar' | 'stream'): Located[] {
    return candidates.flatMap(({ locator: make, condition }) => {
      const locator = make(byte);
      const pieces = locator.locate(size).filter(({ shape }) => shape.leaf.layout.kind === kind);
      return pieces.map((piece): Located => [
        locator,
        { ...piece, condition: this.build.and(condition, piece.condition) },
      ]);
    });
  }

  private loadFrom(pieces: Located[], size: number, guard: Op): Op {
    const { build } = this;
    let value = build.undefined(size * 8);
    for (const [locator, piece] of pieces) {
      const word = locator.overBanks(piece, build.and(guard, piece.condition), (...access) =>
        this.read(...access),
      );
      if (word.width === 0) continue;
      const part = build.slice(word, piece.from * 8, piece.size * 8);
      value = this.insert(
        value,
        build.select(piece.condition, part, build.slice(value, piece.at * 8, part.width)),
        piece.at,
      );
    }
    return value;
  }

  private storeTo(pieces: Located[], value: Op, guard: Op): void {
    const { build } = this;
    for (const [locator, piece] of pieces) {
      const part = build.slice(value, piece.at * 8, piece.size * 8);
      locator.overBanks(piece, build.and(guard, piece.condition), (memory, address, when) => {
        if (piece.from * 8 >= memory.width) return this.nothing;
        const isWhole = piece.from === 0 && part.width >= memory.width;
        const word = isWhole ? part : this.insert(this.read(memory, address, when), part, piece.from);
        return build.access('write', memory, [...address, build.resize(word, memory.width)], when);
      });
    }
  }

  private accessStream(old: ObjectAccess, guard: Op): Op {
    const { build } = this;
    const element = old.args.length > 1 ? this.candidates(old, old.args[1]) : [];
    const access = (fifo: Memory, _: Op[], when: Op): Op => {
      if (old.opcode === 'receive') return build.access('pop', fifo, [], when);
      if (old.opcode !== 'send')
        return build.access(old.opcode === 'canSend' ? 'canPush' : 'canPop', fifo, [], when);
      const parts = fifo.fields.map(({ offset, size, width }) =>
        size === 0
          ? build.constant(width, 0n)
          : build.resize(this.loadFrom(this.pieces(element, offset, size, 'scalar'), size, when), width),
      );
      return build.access('push', fifo, [build.concat(parts.reverse())], when);
    };
    let answer = build.undefined(old.width);
    for (const [locator, piece] of this.pieces(this.candidates(old, old.args[0]), 0, 1, 'stream')) {
      const when = build.and(guard, piece.condition);
      const value = locator.overBanks(piece, when, access);
      if (old.width > 0) answer = build.select(piece.condition, value, answer);
      if (old.opcode !== 'receive' || value.width === 0) continue;
      let bit = 0;
      for (const { offset, size, width, signed } of piece.shape.memory(piece.indices.map(() => 0)).fields) {
        if (size > 0)
          this.storeTo(
            this.pieces(element, offset, size, 'scalar'),
            build.resize(build.slice(value, bit, width), size * 8, signed),
            when,
          );
        bit += width;
      }
    }
    return answer;
  }
}

/** Lowers the locals that are sure to be registers, so that the values and pointers in them come to light. */
export function lowerSimpleLocals(context: PassContext): boolean {
  const { program } = context;
  const survey = surveyObjects(program);
  const isKeptInRegisters = registerTest(context, survey);
  const isSimple = (object: DataObject): boolean =>
    object.lifetime === 'local' &&
    !survey.escaping.has(object) &&
    !survey.indexed.has(object) &&
    isKeptInRegisters(object);
  const simple = new Set([...survey.accessed].filter(isSimple));
  if (simple.size === 0) return false;
  const lowers = (op: Op): boolean => {
    const object = op.opcode === 'load' || op.opcode === 'store' ? exactObject(op.args[0]) : undefined;
    return object !== undefined && simple.has(object);
  };
  const shapeOf = objectShapes(context, survey);
  for (const func of calleesFirst(program.top)) {
    if (someOp(func.scope, lowers)) new ObjectLowering(program, shapeOf, undefined, lowers).run(func);
  }
  return true;
}

export function lowerObjects(context: PassContext): boolean {
  const { program } = context;
  const pointsTo = new PointsTo(program);
  const survey = surveyObjects(program, pointsTo);
  const shapeOf = objectShapes(context, survey);
  mapArrays(context, survey.accessed, shapeOf);
  checkSelections(context, shapeOf);
  for (const func of calleesFirst(program.top))
    new ObjectLowering(program, shapeOf, pointsTo, () => true).run(func);
  const ports = program.objects
    .filter(({ port }) => port !== undefined)
    .filter((object) => object.port?.passing.kind !== 'global' || survey.accessed.has(object));
  ports.sort((a, b) => (a.port?.order ?? 0) - (b.port?.order ?? 0));
  program.ports = ports.flatMap((object) =>
    [...shapeOf(object).leaves.values()].flatMap((leaf) => leaf.allMemories()),
  );
  return true;
}
