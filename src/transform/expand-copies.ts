// Turns memcpy, memmove and memset into loads and stores that follow the shape of the data written.

import { LinearAnalysis } from '../analysis/linear.js';
import { exactTarget, type PointerPath } from '../analysis/pointers.js';
import { PointsTo } from '../analysis/points-to.js';
import { commonDivisor, modulo } from '../ir/bits.js';
import type { LoopInfo, ObjectAccess, Op, Program, Scope } from '../ir/ir.js';
import { innermost, type Layout, leavesOf, scalarLayout, wordCount } from '../ir/layout.js';
import { type DataObject, POINTER_WIDTH } from '../ir/storage.js';
import { calleesFirst, someOp } from '../ir/walk.js';
import type { PassContext } from './context.js';
import { registerTest } from './memory-shape.js';
import { surveyObjects } from './object-survey.js';
import { Simplifier } from './simplify.js';

/** Up to this many scalars are copied one by one rather than by a loop. */
const FEW = 4;

function isCopy(op: Op): op is ObjectAccess {
  return op.opcode === 'copy' || op.opcode === 'move' || op.opcode === 'fill';
}

function scalarCount(layout: Layout): number {
  return Math.max(0, ...leavesOf(layout).map(({ dimensions }) => wordCount(dimensions)));
}

/** Whether the pointer's indices step over whole elements, so that the place looks the same wherever it is. */
function movesByElements({ terms }: PointerPath, layout: Layout): boolean {
  const { size } = innermost(layout).element;
  return terms.every(({ scale }) => modulo(scale, BigInt(Math.max(1, size))) === 0n);
}

interface Plan {
  target: DataObject[];
  source: DataObject[];
  overlaps: boolean;
  /** One side is in registers, which a loop would have to reach through multiplexers. */
  unrolled: boolean;
}

/** A copy is marked as volatile if either side is. The declarations of the ports tell which. */
function isVolatileSide({ volatile }: ObjectAccess, side: DataObject[], other: DataObject[]): boolean {
  const isDeclared = ({ port }: DataObject): boolean => port?.isVolatile === true;
  return volatile && (side.some(isDeclared) || !other.some(isDeclared));
}

type Element = (position: (pointer: Op) => Op, size: number, guard: Op) => void;

class CopyExpander extends Simplifier {
  private readonly linear = new LinearAnalysis();

  constructor(
    program: Program,
    private readonly plans: Map<Op, Plan>,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    const plan = this.plans.get(old);
    if (!plan || !isCopy(old)) return super.rewrite(old);
    const { build } = this;
    const [target, source, length] = this.arguments(old);
    const element: Element = (position, size, guard) => {
      const value =
        old.opcode === 'fill'
          ? build.concat(Array<Op>(size).fill(source))
          : isVolatileSide(old, plan.source, plan.target)
            ? build.accessObject('load', size * 8, [position(source)], guard, true)
            : this.load(position(source), size * 8, guard);
      const volatile = isVolatileSide(old, plan.target, plan.source);
      build.accessObject('store', 0, [position(target), value], guard, volatile);
    };
    const path = exactTarget(target);
    const start = path && Number(modulo(path.constant, BigInt(Math.max(1, path.object.layout.size))));
    if (
      path &&
      start !== undefined &&
      length.opcode === 'constant' &&
      !plan.overlaps &&
      start + Number(length.value) <= path.object.layout.size
    ) {
      const walk = new LayoutWalk(this, element, plan.unrolled, !movesByElements(path, path.object.layout));
      walk.visit(path.object.layout, -start, 0, Number(length.value), (pointer) => pointer, this.guard(old));
    } else this.copyByUnits(old, plan, element);
    return this.nothing;
  }

  private copyByUnits(old: ObjectAccess, plan: Plan, element: Element): void {
    const { build } = this;
    const [target, source, length] = this.arguments(old);
    const sizes = plan.target
      .flatMap(({ layout }) => leavesOf(layout))
      .map((leaf) => BigInt(leaf.layout.size));
    const form = this.linear.formOf(length);
    // A length made by a 32-bit product is opaque at 64 bits, but its low bits still show its multiple.
    const low = this.linear.formOf(length, 3);
    const evidence = form.terms.size === 0 ? [form.constant] : [low.constant, ...low.terms.values()];
    const unit = Number([...sizes, ...evidence].reduce(commonDivisor, 8n));
    const count = build.slice(length, Math.log2(unit), 32);
    const backwards = plan.overlaps ? build.plain('ult', [source, target]) : build.bit(false);
    this.repeat(count, plan.unrolled, this.guard(old), (index, guard) => {
      const from = build.sub(build.sub(count, index), build.constant(32, 1n));
      const place = build.resize(build.select(backwards, from, index), POINTER_WIDTH);
      // Steps of a unit would pass for an index into the first member of a struct, which a copy may leave.
      element((pointer) => build.advance(pointer, build.scale(place, BigInt(unit))), unit, guard);
    });
  }

  repeat(count: Op, unrolled: boolean, guard: Op, body: (index: Op, guard: Op) => void): void {
    const { build } = this;
    if (count.opcode === 'constant' && (unrolled || count.value <= FEW)) {
      for (let index = 0n; index < count.value; index++) body(build.constant(32, index), guard);
      return;
    }
    const directives = [{ kind: 'pipeline' as const, function: '', options: {} }];
    const info: LoopInfo = {
      name: 'memcpy',
      position: build.position,
      directives,
      generated: true,
      tripCount: { min: 1 },
    };
    // Only the innermost loop of a copy is a pipeline.
    const outer = build.scope.loop?.info;
    if (outer?.generated) outer.directives = [];
    const loop = build.beginLoop(info, build.and(guard, build.not(build.equals(count, 0n))));
    const index = build.phi(loop, build.constant(32, 0n), 'word');
    body(index, build.bit(true));
    index.next = build.add(index, build.constant(32, 1n));
    build.endLoop(loop, build.plain('ult', [index.next, count]));
  }
}

class LayoutWalk {
  constructor(
    private readonly expander: CopyExpander,
    private readonly element: Element,
    private readonly unrolled: boolean,
    /** The copy may land elsewhere in the layout, where what looks like padding is data. */
    private readonly copiesPadding: boolean,
  ) {}

  /** Copies the bytes `from` to `to` of the copy, where they fall in data of `layout` that starts at `base`. */
  visit(
    layout: Layout,
    base: number,
    from: number,
    to: number,
    position: (pointer: Op) => Op,
    guard: Op,
  ): void {
    const { build } = this.expander;
    const [first, end] = [Math.max(from, base), Math.min(to, base + layout.size)];
    if (first >= end || layout.kind === 'stream') return;
    if (layout.kind === 'scalar')
      return this.element((pointer) => build.advance(position(pointer), first), end - first, guard);
    if (layout.kind === 'record') {
      let next = first;
      const pad = (until: number): void => {
        for (; this.copiesPadding && next < Math.min(until, end); next++)
          this.visit(scalarLayout(1), next, first, end, position, guard);
      };
      for (const member of layout.members) {
        pad(base + member.offset);
        this.visit(member.layout, base + member.offset, first, end, position, guard);
        next = Math.max(next, base + member.offset + member.layout.size);
      }
      return pad(end);
    }
    let { element } = layout;
    while (element.kind === 'array' && !this.unrolled) ({ element } = element);
    const { size } = element;
    const [firstWhole, endWhole] = [Math.ceil((first - base) / size), Math.floor((end - base) / size)];
    const start = base + firstWhole * size;
    if (start > first) this.visit(element, start - size, first, end, position, guard);
    if (endWhole > firstWhole) {
      this.expander.repeat(
        build.constant(32, BigInt(endWhole - firstWhole)),
        this.unrolled,
        guard,
        (index, inner) => {
          const moved = (pointer: Op): Op =>
            build.advance(position(pointer), build.resize(index, POINTER_WIDTH), size);
          this.visit(element, start, start, start + size, moved, inner);
        },
      );
    }
    if (endWhole >= firstWhole) this.visit(element, base + endWhole * size, first, end, position, guard);
  }
}

function expand(context: PassContext, final: boolean): boolean {
  const { program } = context;
  const functions = calleesFirst(program.top).filter(({ scope }) => someOp(scope, isCopy));
  if (functions.length === 0) return false;
  const pointsTo = new PointsTo(program);
  const survey = final ? surveyObjects(program, pointsTo) : undefined;
  const plans = new Map<Op, Plan>();
  const isKeptInRegisters = survey && registerTest(context, survey);
  const plan = (op: Op): boolean => {
    if (!isCopy(op)) return false;
    const pointers = op.args.slice(0, op.opcode === 'fill' ? 1 : 2);
    if (!survey) {
      const objects = pointers.map((pointer) => exactTarget(pointer)?.object);
      const isSmall = (object: DataObject | undefined): boolean =>
        object?.lifetime === 'local' && scalarCount(object.layout) <= FEW;
      if (op.args[2].opcode !== 'constant' || !objects.some(isSmall) || !objects[0]) return false;
    }
    const [target, source = []] = pointers.map((pointer) =>
      survey ? pointsTo.objectsOf(pointer) : [exactTarget(pointer)?.object ?? []].flat(),
    );
    const inRegisters = (object: DataObject): boolean =>
      !object.constant && isKeptInRegisters?.(object) === true;
    const overlaps =
      op.opcode === 'move' && (source.length === 0 || target.some((object) => source.includes(object)));
    plans.set(op, {
      target,
      source,
      overlaps,
      unrolled: target.some(inRegisters) || source.some(inRegisters),
    });
    return true;
  };
  const count = (scope: Scope): number =>
    scope.body.reduce((sum, op) => sum + (op.opcode === 'loop' ? count(op.inner) : Number(plan(op))), 0);
  const needed = functions.filter(({ scope }) => count(scope) > 0);
  for (const func of needed) new CopyExpander(program, plans).run(func);
  return needed.length > 0;
}

/** Copies of small locals, which stand in the way of keeping those in registers. */
export function expandSmallCopies(context: PassContext): boolean {
  return expand(context, false);
}

export function expandRemainingCopies(context: PassContext): boolean {
  return expand(context, true);
}
