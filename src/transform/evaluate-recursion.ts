// Recursion cannot be hardware, but a recursive function of constants, such as a `constexpr` logarithm
// of a size, is only a constant.

import { limitOf } from '../directives/size-limits.js';
import { EvaluationStopped, Interpreter, OutOfSteps } from '../ir/interpreter.js';
import { type Func, isEffect, type Op, type Program } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, callsOf, someOp } from '../ir/walk.js';
import { limitMessages } from '../messages/catalogue/limits.js';
import { HlsError } from '../messages/message.js';
import type { PassContext } from './context.js';
import { hostArithmetic } from './host-arithmetic.js';

/** The functions that touch no data, and that lead to a recursive call. */
function pureAndRecursive(functions: Func[]): Set<Func> {
  const done = new Set<Func>();
  const recursive = new Set<Func>();
  for (const func of functions) {
    if (callsOf(func.scope).some(({ callee }) => !done.has(callee) || recursive.has(callee)))
      recursive.add(func);
    done.add(func);
  }
  const isPure = ({ scope }: Func): boolean =>
    !someOp(scope, (op) => isEffect(op) && op.opcode !== 'call' && op.opcode !== 'loop');
  return new Set([...recursive].filter((func) => calleesFirst(func).every(isPure)));
}

class Evaluator extends Rewriter {
  constructor(
    program: Program,
    private readonly candidates: Set<Func>,
    private readonly limit: number,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    if (old.opcode !== 'call' || !this.candidates.has(old.callee)) return super.rewrite(old);
    const args = this.arguments(old).flatMap((arg) => (arg.opcode === 'constant' ? [arg.value] : []));
    if (args.length < old.args.length) return super.rewrite(old);
    try {
      const results = new Interpreter(this.program, this.limit, hostArithmetic).call(old.callee, args);
      this.outcomes.set(old, (at) => this.build.constant(old.callee.results[at].width, results[at]));
      return this.nothing;
    } catch (error) {
      const values = { name: old.callee.sourceName, position: old.position, limit: this.limit };
      if (error instanceof OutOfSteps) throw new HlsError(limitMessages.tooManySteps(values));
      if (error instanceof EvaluationStopped) return super.rewrite(old);
      throw error;
    }
  }
}

export function evaluateRecursion({ program, settings }: PassContext): boolean {
  const functions = calleesFirst(program.top);
  const candidates = pureAndRecursive(functions);
  const callers = functions.filter(({ scope }) =>
    callsOf(scope).some(({ callee }) => candidates.has(callee)),
  );
  for (const func of callers)
    new Evaluator(program, candidates, limitOf(settings, 'evaluation_steps')).run(func);
  return callers.length > 0;
}
