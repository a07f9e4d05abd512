// A function that is one pipelined loop with `rewind` becomes a pipeline that never stops: the loop's
// variables turn into statics, and a call is as many iterations as the loop has.

import { nestOf } from '../analysis/dependence.js';
import { assuming } from '../ir/conditions.js';
import {
  type Func,
  isMemoryAccess,
  isTrue,
  type Loop,
  type LoopInfo,
  type Op,
  type Phi,
  type Program,
} from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, forEachOp, loopsOf } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { describe, directiveOf, type PassContext, targetInterval } from './context.js';
import { Flattener } from './flatten.js';

/** Puts the body inside a loop that stands for the calls, and that carries the statics and results. */
class Wrapper extends Rewriter {
  wrap(func: Func, info: LoopInfo, isSteady: (op: Op) => boolean): void {
    const { build } = this;
    const parameters = this.rewriteParameters(func);
    this.copyBody(func.scope.body.filter(isSteady));
    const loop = build.beginLoop(info, build.bit(true));
    const phis = func.statics.map((phi) => this.copyPhi(loop, phi));
    this.copyBody(func.scope.body.filter((op) => !isSteady(op)));
    phis.forEach((phi, at) => (phi.next = this.value(func.statics[at].next)));
    const results = func.results.map((result) =>
      Object.assign(build.phi(loop, build.undefined(result.width), result.name), {
        next: this.value(result),
      }),
    );
    build.endLoop(loop, build.bit(false));
    Object.assign(func, {
      parameters,
      statics: [],
      results: results.map((phi) => build.finalValue(loop, phi)),
      scope: build.root,
    });
  }
}

/** Takes the flattened loop away again. Its condition stays alive as one more result. */
class Unwrapper extends Rewriter {
  private readonly statics: Phi[] = [];
  private last: Op | undefined;

  protected override copyStatics(): () => Phi[] {
    return () => this.statics;
  }

  protected override rewriteLoop(old: Loop): void {
    const { build } = this;
    for (const phi of old.phis) {
      if (phi.initial.opcode === 'undefined') phi.initial = build.constant(phi.width, 0n);
      this.statics.push(this.copyPhi(undefined, phi));
    }
    this.copyBody(old.inner.body);
    this.statics.forEach((phi, at) => (phi.next = this.value(old.phis[at].next)));
    const last = (this.last = build.not(this.value(old.repeat)));
    this.outcomes.set(old, (at) => assuming(this.statics[at].next, last));
  }

  protected override rewriteResults(func: Func): Op[] {
    return [...super.rewriteResults(func), this.last ?? this.build.bit(true)];
  }
}

function obstacle(func: Func, loop: Loop, isSteady: (op: Op) => boolean): string | undefined {
  const others = func.scope.body.filter((op) => op !== loop && !isSteady(op));
  if (
    loop.scope !== func.scope ||
    others.some((op) => op.opcode === 'loop' || (op.opcode === 'call' && !op.callee.operator))
  )
    return 'its function has other loops or calls';
  return isTrue(loop.guard) ? undefined : 'the loop does not run in every call';
}

function rewind(program: Program, func: Func, loop: Loop, isSteady: (op: Op) => boolean): void {
  const calls: LoopInfo = { name: '', directives: [], generated: true, isCalls: true, tripCount: { min: 1 } };
  new Wrapper(program).wrap(func, calls, isSteady);
  const [outer] = loopsOf(func.scope);
  new Flattener(program, new Map([[outer, loopsOf(outer.inner)[0]]]), true).run(func);
  new Unwrapper(program).run(func);
  const last = func.results.pop();
  if (last) func.rewound = { info: loop.info, nest: [calls, ...nestOf(loop.info)], last };
  func.directives = [...func.directives, ...loop.info.directives];
}

/** It comes last, since no pass knows of `rewound`. */
export function rewindLoops({ program, report }: PassContext): boolean {
  let changed = false;
  for (const func of calleesFirst(program.top)) {
    const loops: Loop[] = [];
    forEachOp(func.scope, (op) => op.opcode === 'loop' && loops.push(op));
    const written = new Set(func.scope.body.flatMap((op) => (op.opcode === 'write' ? op.memory : [])));
    const isSteady = (op: Op): boolean =>
      isMemoryAccess(op) &&
      op.opcode === 'read' &&
      op.memory.kind === 'register' &&
      !op.memory.volatile &&
      !written.has(op.memory);
    for (const loop of loops.filter(
      ({ info }) => targetInterval(info) !== undefined && directiveOf(info, 'pipeline')?.options.rewind,
    )) {
      const reason = obstacle(func, loop, isSteady);
      if (reason) report(engineMessages.noEffect({ reason, where: `rewind on ${describe(loop.info)}` }));
      else rewind(program, func, loop, isSteady);
      changed ||= !reason;
    }
  }
  return changed;
}
