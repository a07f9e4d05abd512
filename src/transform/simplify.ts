// Turns what range inference has learnt into simpler operations, reads constant data at compile time,
// and computes operators whose operands are constants.

import { exactObject, exactTarget } from '../analysis/pointers.js';
import { inferRanges } from '../analysis/ranges.js';
import { readBytes } from '../ir/bits.js';
import type { Call, Func, Op, Program } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { POINTER_WIDTH, pointerValue } from '../ir/storage.js';
import { calleesFirst } from '../ir/walk.js';
import type { PassContext } from './context.js';
import { computeOperator } from './host-arithmetic.js';

/** The base of the passes that run while objects are still whole, so that each of them folds this too. */
export class Simplifier extends Rewriter {
  protected override rewrite(old: Op): Op {
    const folded =
      old.opcode === 'load'
        ? this.loadConstant(this.value(old.args[0]), old.width)
        : old.opcode === 'call' && old.callee.operator
          ? this.computeOperator(old)
          : undefined;
    return folded ?? super.rewrite(old);
  }

  protected load(pointer: Op, width: number, guard: Op): Op {
    return this.loadConstant(pointer, width) ?? this.build.accessObject('load', width, [pointer], guard);
  }

  private loadConstant(pointer: Op, width: number): Op | undefined {
    const target = exactObject(pointer)?.constant ? exactTarget(pointer) : undefined;
    if (!target || target.terms.length > 0) return undefined;
    const { build } = this;
    const { object } = target;
    const offset = Number(target.constant);
    const value = object.initial ? readBytes(object.initial, offset, width / 8) : 0n;
    const pointee = width === POINTER_WIDTH ? object.pointees?.get(offset) : undefined;
    if (pointee) return build.advance(build.address(pointee), Number(value - pointerValue(pointee)));
    const holdsPointer = [...(object.pointees?.keys() ?? [])].some(
      (at) => at + 8 > offset && at < offset + width / 8,
    );
    return holdsPointer ? undefined : build.constant(width, value);
  }

  private computeOperator(old: Call): Op | undefined {
    const args = this.arguments(old);
    if (old.callee.blackBox || !args.every((arg) => arg.opcode === 'constant')) return undefined;
    const results = computeOperator(
      this.program,
      old.callee,
      args.map((arg) => arg.value),
    );
    this.outcomes.set(old, (index) => this.build.constant(old.callee.results[index].width, results[index]));
    return this.nothing;
  }
}

const MOST_ROUNDS = 3;

export function simplifyFunction(program: Program, func: Func): boolean {
  let rounds = 0;
  while (rounds < MOST_ROUNDS && inferRanges(func)) {
    new Simplifier(program).run(func);
    rounds++;
  }
  return rounds > 0;
}

export function simplify({ program }: PassContext): boolean {
  return calleesFirst(program.top).filter((func) => simplifyFunction(program, func)).length > 0;
}
