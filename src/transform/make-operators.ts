// A function that only computes needs no handshake: it becomes an operator, whose logic chains with its
// caller's within a cycle and which a pipeline can hold. It stays a module of its own.

import { type Func, isEffect, isWiring, type Op } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, callsOf } from '../ir/walk.js';
import { directiveOf, enclosingPipeline, type PassContext, targetInterval } from './context.js';

/** Each call of an operator this small may have an instance of its own. */
const SMALL = 40;

/** An operator of constants is worked out at compile time, which no black box can be. */
function isOperatorCall(op: Op): boolean {
  return op.opcode === 'call' && op.callee.operator === true && !op.callee.blackBox;
}

export function onlyComputes({ scope, statics, region, blackBox }: Func): boolean {
  return (
    !region &&
    !blackBox &&
    statics.length === 0 &&
    scope.body.every((op) => !isEffect(op) || isOperatorCall(op))
  );
}

/** A state machine would share these among its cycles, and an operator cannot. */
function isCostly(op: Op): boolean {
  return op.opcode === 'call' ? op.callee.library === true : /^(mul|[su]div|[su]rem)$/.test(op.opcode);
}

export function makeOperators({ program }: PassContext): boolean {
  const functions = calleesFirst(program.top);
  const sites = functions.flatMap((caller) => callsOf(caller.scope).map((call) => ({ caller, call })));
  const made = new Set<Func>();
  for (const func of functions) {
    // Copying frees the calls of new operators from their guards, and lets them move and be shared.
    if (callsOf(func.scope).some(({ callee }) => made.has(callee))) new Rewriter(program).run(func);
    const own = sites.filter(({ call }) => call.callee === func);
    if (func.operator || own.length === 0 || own.some(({ caller }) => caller.region) || !onlyComputes(func))
      continue;
    const logic = func.scope.body.filter((op) => !isWiring(op));
    const isCheap = !logic.some(isCostly) && (own.length === 1 || logic.length <= SMALL);
    const isPlain =
      (targetInterval(func) ?? 1) === 1 && !directiveOf(func, 'latency') && !directiveOf(func, 'allocation');
    if (!(isCheap && isPlain) && !own.some(({ caller, call }) => enclosingPipeline(caller, call.scope)))
      continue;
    func.operator = true;
    made.add(func);
  }
  return made.size > 0;
}
