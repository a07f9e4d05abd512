// Tells each function that stays a module what its arguments are. Constants go inside it, and a pointer
// becomes the object that it points to, with only its indices still passed. Calls share one module when
// they pass the same things, or when sharing costs neither parallelism nor false dependences.

import { exactTarget, pathsOf } from '../analysis/pointers.js';
import { PointsTo } from '../analysis/points-to.js';
import { indexWidth } from '../ir/bits.js';
import { type Call, createFunction, type Func, type Op, type Program } from '../ir/ir.js';
import { signedBits, tighten, unionOf } from '../ir/range.js';
import { Rewriter } from '../ir/rewriter.js';
import type { DataObject } from '../ir/storage.js';
import { calleesFirst, callsOf } from '../ir/walk.js';
import { holdsDataflow, instanceLimit, namesIn, type PassContext } from './context.js';
import { Duplicator } from './inline.js';
import { onlyComputes } from './make-operators.js';

/** The parts of an argument that must be passed; the rest can be rebuilt inside the callee. */
function leavesOf(arg: Op): Op[] {
  if (arg.opcode === 'constant' || arg.opcode === 'address' || arg.opcode === 'undefined') return [];
  return arg.opcode === 'offset' ? [...leavesOf(arg.args[0]), ...leavesOf(arg.args[1])] : [arg];
}

/** Equal for arguments that differ only in their leaves. */
function shapeOf(arg: Op): string {
  if (arg.opcode === 'offset')
    return `(${shapeOf(arg.args[0])}+${shapeOf(arg.args[1])}*${arg.scale}<${arg.limit}${arg.member})`;
  return arg.opcode === 'constant'
    ? `${arg.value}`
    : arg.opcode === 'address'
      ? `&${arg.object.id}`
      : arg.opcode === 'undefined'
        ? '?'
        : '_';
}

/** For one parameter: the distinct shapes that a group's calls pass. With several, a tag selects one. */
interface Binding {
  shapes: Op[][];
  /** The argument is an ordinary value, passed as it is. */
  plain: boolean;
}

function bindingsOf(calls: Call[]): Binding[] {
  return calls[0].args.map((_, at) => {
    const byShape = new Map<string, Op[]>();
    for (const { args } of calls)
      byShape.set(shapeOf(args[at]), [...(byShape.get(shapeOf(args[at])) ?? []), args[at]]);
    const isPointer = calls.some(({ args }) => exactTarget(args[at]) !== undefined);
    const plain = byShape.size > 1 && (!isPointer || byShape.size > 8);
    return { plain, shapes: plain ? [calls.map(({ args }) => args[at])] : [...byShape.values()] };
  });
}

/** Signed, and no wider than any caller needs. */
function passedWidth(values: Op[]): number {
  return Math.max(...values.map(signedBits));
}

class Specializer extends Duplicator {
  constructor(
    program: Program,
    target: Func,
    private readonly bindings: Binding[],
  ) {
    super(program, target);
  }

  specialize(func: Func, target: Func): void {
    this.duplicating(func, () => this.run(func, target));
  }

  protected override rewriteParameters(func: Func): Op[] {
    const { build } = this;
    const parameters: Op[] = [];
    func.parameters.forEach((old, at) => {
      const receive = (values: Op[]): Op => {
        const parameter = build.parameter(passedWidth(values), old.name);
        parameters.push(parameter);
        tighten(parameter, unionOf(values, values[0].width));
        return build.resize(parameter, values[0].width, true);
      };
      const rebuild = (values: Op[]): Op => {
        const [first] = values;
        if (first.opcode === 'address') {
          if (first.object.lifetime === 'local') first.object.isLent = true;
          return build.address(first.object);
        }
        if (first.opcode !== 'offset')
          return leavesOf(first).length === 0 ? this.value(first) : receive(values);
        const [base, index] = [0, 1].map((side) => rebuild(values.map((value) => value.args[side])));
        return build.offset(base, index, first);
      };
      const { plain, shapes } = this.bindings[at];
      const choices = shapes.map((values) => (plain ? receive(values) : rebuild(values)));
      const tag =
        choices.length > 1
          ? build.parameter(indexWidth(choices.length), `${old.name ?? 'pointer'}_choice`)
          : undefined;
      if (tag) parameters.push(tag);
      old.image = choices.reduce((others, choice, index) =>
        build.select(build.equals(tag ?? choice, BigInt(index)), choice, others),
      );
    });
    return parameters;
  }
}

class CallRewriter extends Rewriter {
  constructor(
    program: Program,
    private readonly plans: Map<Op, { callee: Func; bindings: Binding[] }>,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    const plan = this.plans.get(old);
    if (!plan || old.opcode !== 'call') return super.rewrite(old);
    const { build } = this;
    const passed = plan.bindings.flatMap(({ plain, shapes }, at) => {
      const arg = old.args[at];
      const chosen = shapes.findIndex((values) => values.includes(arg));
      const leaves = shapes.flatMap((values, index): (Op | undefined)[] =>
        (plain ? [arg] : leavesOf(index === chosen ? arg : values[0])).map((leaf) =>
          index === chosen ? this.value(leaf) : undefined,
        ),
      );
      return shapes.length > 1 ? [...leaves, build.constant(32, BigInt(chosen))] : leaves;
    });
    const args = plan.callee.parameters.map(({ width }, at) =>
      build.resize(passed[at] ?? build.undefined(width), width),
    );
    return build.call(plan.callee, args, this.guard(old));
  }
}

/** The objects that each argument may point to. */
function objectsOf(call: Call, pointsTo: PointsTo): DataObject[][] {
  const mayPoint = (arg: Op): boolean => arg.width === 64 && pathsOf(arg).length > 0;
  return call.args.map((arg) => (mayPoint(arg) ? pointsTo.objectsOf(arg) : []));
}

/** Plain logic, and a function that is to be instantiated, get a copy for each constant that is passed. */
function wantsCopies(a: Call, b: Call): boolean {
  const { parameters, directives } = a.callee;
  const named = directives.filter(({ kind }) => kind === 'function_instantiate').flatMap(namesIn);
  return a.args.some(
    (arg, at) =>
      shapeOf(arg) !== shapeOf(b.args[at]) &&
      (named.includes(parameters[at].name ?? '') || onlyComputes(a.callee)),
  );
}

function canShare(a: Call, b: Call, pointsTo: PointsTo): boolean {
  if (wantsCopies(a, b)) return false;
  const [left, right] = [objectsOf(a, pointsTo), objectsOf(b, pointsTo)];
  const common = (first: DataObject[], second: DataObject[]): boolean =>
    first.some((object) => second.includes(object));
  const changesRole = left.some((objects, at) =>
    right.some((others, index) => index !== at && common(objects, others) && !common(objects, left[index])),
  );
  const couldOverlap = a.scope === b.scope && left.flat().length > 0 && !common(left.flat(), right.flat());
  return !changesRole && !couldOverlap;
}

export function bindPointers({ program }: PassContext): boolean {
  const names = new Set<string>();
  const order = calleesFirst(program.top);
  // Callers are bound first, so that what they pass on is already plain.
  const pending = [program.top];
  for (const caller of pending) {
    const pointsTo = new PointsTo(program);
    const groups: Call[][] = [];
    const isRegion = holdsDataflow(caller);
    for (const call of callsOf(caller.scope).filter(({ callee }) => !callee.operator)) {
      // Each process of a dataflow region is a module of its own.
      const alike = isRegion ? [] : groups.filter(([{ callee }]) => callee === call.callee);
      const isFull = alike.length >= (instanceLimit(caller, call.callee) ?? Infinity);
      const group =
        alike.find((calls) => calls.every((other) => canShare(other, call, pointsTo))) ??
        (isFull ? alike.toSorted((a, b) => a.length - b.length).at(0) : undefined);
      if (group) group.push(call);
      else groups.push([call]);
    }
    const plans = new Map<Op, { callee: Func; bindings: Binding[] }>();
    for (const group of groups) {
      const { callee: original } = group[0];
      let { name } = original;
      for (
        let count = 0;
        names.has(name) || (name !== original.name && order.some((func) => func.name === name));
      ) {
        name = `${original.name}_${++count}`;
      }
      names.add(name);
      const callee: Func = {
        ...original,
        ...createFunction(name, original.sourceName),
        directives: original.directives,
      };
      const bindings = bindingsOf(group);
      new Specializer(program, callee, bindings).specialize(original, callee);
      for (const call of group) plans.set(call, { callee, bindings });
      pending.push(callee);
    }
    if (plans.size > 0) new CallRewriter(program, plans).run(caller);
  }
  return pending.length > 1;
}
