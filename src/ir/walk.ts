// Ways to visit a program: its operations, its live operations, and its call graph.

import {
  type Call,
  type Func,
  isEffect,
  isMemoryAccess,
  isObjectAccess,
  isPlain,
  type Loop,
  type Op,
  type Program,
  rootOf,
  type Scope,
} from './ir.js';

/** In program order; a loop comes before its body. */
export function forEachOp(scope: Scope, visit: (op: Op) => void): void {
  const { body } = scope;
  for (let at = 0; at < body.length; at++) {
    const op = body[at];
    visit(op);
    if (op.opcode === 'loop') forEachOp(op.inner, visit);
  }
}

export function someOp(scope: Scope, test: (op: Op) => boolean): boolean {
  return scope.body.some((op) => test(op) || (op.opcode === 'loop' && someOp(op.inner, test)));
}

/** Every pass starts by walking the call graph, which would otherwise cost a walk over all operations. */
const landmarks = new WeakMap<Op[], { length: number; ops: (Loop | Call)[] }>();

function loopsAndCalls({ body }: Scope): (Loop | Call)[] {
  let known = landmarks.get(body);
  if (known?.length !== body.length) {
    known = { length: body.length, ops: body.filter((op) => op.opcode === 'loop' || op.opcode === 'call') };
    landmarks.set(body, known);
  }
  return known.ops;
}

export function loopsOf(scope: Scope): Loop[] {
  return loopsAndCalls(scope).filter((op) => op.opcode === 'loop');
}

export function callsOf(scope: Scope): Call[] {
  return loopsAndCalls(scope).flatMap((op) => (op.opcode === 'loop' ? callsOf(op.inner) : op));
}

/** The functions that `roots` reach, each after all that it calls. */
export function calleesFirst(...roots: Func[]): Func[] {
  const seen = new Set<Func>();
  const order: Func[] = [];
  const visit = (func: Func): void => {
    if (seen.has(func)) return;
    seen.add(func);
    for (const call of callsOf(func.scope)) visit(call.callee);
    order.push(func);
  };
  roots.forEach(visit);
  return order;
}

export function forEachOpOfProgram(program: Program, visit: (op: Op, func: Func) => void): void {
  for (const func of calleesFirst(program.top)) forEachOp(func.scope, (op) => visit(op, func));
}

/** Whether `scope` is `outer` or lies inside it. */
export function isWithin(scope: Scope, outer: Scope): boolean {
  let at: Scope | undefined = scope;
  while (at && at.depth > outer.depth) at = at.parent;
  return at === outer;
}

/** Every use of a value in a function, by operations, phis, loops and the function's results. */
export function forEachUse(func: Func, visit: (used: Op, user: Op | undefined) => void): void {
  forEachOp(func.scope, (op) => {
    for (const arg of op.args) visit(arg, op);
    if (isEffect(op)) visit(op.guard, op);
    if (op.opcode !== 'loop') return;
    visit(op.repeat, op);
    for (const phi of op.phis) {
      visit(phi.initial, phi);
      visit(phi.next, phi);
    }
  });
  for (const phi of func.statics) visit(phi.next, phi);
  for (const result of func.results) visit(result, undefined);
}

export function useCounts(func: Func): Map<Op, number> {
  const counts = new Map<Op, number>();
  forEachUse(func, (used) => counts.set(used, (counts.get(used) ?? 0) + 1));
  return counts;
}

function isKept(pointer: Op): boolean {
  const root = rootOf(pointer);
  return root.opcode === 'address' && root.object.keepsReads === true;
}

/** Whether the operation must happen even when nothing uses its value. A loop is judged by its body. */
export function mustHappen(op: Op): boolean {
  if (!isEffect(op)) return false;
  if (isObjectAccess(op)) return op.opcode === 'load' ? op.volatile || isKept(op.args[0]) : op.width === 0;
  if (op.opcode === 'read')
    return op.memory.volatile === true || (op.memory.kind === 'ram' && op.memory.object.keepsReads === true);
  if (isMemoryAccess(op)) return op.width === 0 || op.opcode === 'pop' || op.memory.volatile === true;
  if (op.opcode === 'call') return !op.callee.operator || op.callee.blackBox?.kind === 'inputs';
  return op.opcode === 'invoke' || op.opcode === 'annotate' || op.opcode === 'refuse';
}

/** Marks all that the roots need. An operation is marked when its `mark` equals the number returned. */
export function markNeeded(roots: Op[], counter: { next: number }): number {
  const stamp = counter.next++;
  const pending: Op[] = [];
  const need = (op: Op): void => {
    if (op.mark === stamp) return;
    op.mark = stamp;
    pending.push(op);
  };
  roots.forEach(need);
  for (let op = pending.pop(); op; op = pending.pop()) {
    const { args, scope } = op;
    for (let at = 0; at < args.length; at++) need(args[at]);
    if (scope.loop) need(scope.loop);
    if (isPlain(op)) continue;
    if (isEffect(op)) need(op.guard);
    if (op.opcode === 'loop') need(op.repeat);
    else if (op.opcode === 'phi') [op.initial, op.next].forEach(need);
    else if (op.opcode === 'result') need(op.source.opcode === 'loop' ? op.source.phis[op.index] : op.source);
  }
  return stamp;
}

export function removeDeadCode(func: Func, counter: { next: number }): void {
  const roots = [...func.results];
  forEachOp(func.scope, (op) => mustHappen(op) && roots.push(op));
  const stamp = markNeeded(roots, counter);
  const sweep = (scope: Scope): void => {
    scope.body = scope.body.filter((op) => op.mark === stamp);
    const before = new Map<Op, Op[]>();
    for (const op of scope.body) {
      if (op.opcode === 'loop') {
        before.set(op, op.phis);
        op.phis = op.phis.filter((phi) => phi.mark === stamp);
        sweep(op.inner);
      } else if (op.opcode === 'result' && op.source.opcode === 'loop') {
        const [old, kept]: Op[][] = [before.get(op.source) ?? [], op.source.phis];
        if (old.length !== kept.length) op.index = kept.indexOf(old[op.index]);
      }
    }
  };
  sweep(func.scope);
  func.statics = func.statics.filter((phi) => phi.mark === stamp);
}

/** The values from outside that an operation uses. */
export function inputsOf(op: Op): Op[] {
  if (op.opcode === 'result') return [op.source];
  const inputs = isEffect(op) ? [...op.args, op.guard] : op.args;
  if (op.opcode !== 'loop') return inputs;
  const inner = [
    op.repeat,
    ...op.phis.flatMap(({ initial, next }) => [initial, next]),
    ...op.inner.body.flatMap(inputsOf),
  ];
  return [...inputs, ...inner.filter((value) => !isWithin(value.scope, op.inner))];
}

/** The body of a loop, or of the function that a call runs. */
export function innerOf(op: Op): Scope | undefined {
  return op.opcode === 'loop' ? op.inner : op.opcode === 'call' ? op.callee.scope : undefined;
}
