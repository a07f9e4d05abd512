// Makes the body of a dataflow loop a region of its own, which the loop calls once an iteration. Where
// the loop carries nothing but counters, it need not wait for one call to end before it makes the next.

import { createFunction, type Func, isPlain, type Loop, type Op, type Program } from '../../ir/ir.js';
import { tighten } from '../../ir/range.js';
import { Rewriter } from '../../ir/rewriter.js';
import { inputsOf, removeDeadCode } from '../../ir/walk.js';

export interface OutlinedLoop {
  region: Func;
  /** What the loop takes back from each iteration. */
  carried: Op[];
}

class BodyCopier extends Rewriter {
  copy(loop: Loop, args: Op[], { region, carried }: OutlinedLoop): void {
    const { build } = this;
    const images = args.map(({ image }) => image);
    region.parameters = args.map((old) => {
      tighten((old.image = build.parameter(old.width, old.name)), old);
      return old.image;
    });
    this.copyBody(loop.inner.body);
    Object.assign(region, { results: carried.map((value) => this.value(value)), scope: build.root });
    removeDeadCode(region, this.program.counter);
    args.forEach((old, at) => (old.image = images[at]));
  }
}

class LoopOutliner extends Rewriter {
  constructor(
    program: Program,
    private readonly loop: Loop,
    private readonly outlined: OutlinedLoop,
  ) {
    super(program);
  }

  protected override rewriteLoopBody(old: Loop): void {
    if (old !== this.loop) return super.rewriteLoopBody(old);
    const { build, outlined } = this;
    const { body } = old.inner;
    const computed = new Set<Op>();
    for (const op of body) if (!isPlain(op) || op.args.some((arg) => computed.has(arg))) computed.add(op);
    const kept = [old.repeat, ...old.phis.map(({ next }) => next)];
    outlined.carried.push(...new Set(kept.filter((value) => computed.has(value))));
    const isOuter = (value: Op): boolean =>
      value.opcode === 'phi' ||
      (value.scope !== old.inner && value.opcode !== 'constant' && value.opcode !== 'undefined');
    const args = [...new Set(body.flatMap(inputsOf).filter(isOuter))];
    new BodyCopier(this.program).copy(old, args, outlined);
    const used = new Set(outlined.region.scope.body.flatMap(inputsOf).concat(outlined.region.results));
    const isUsed = (_: Op, at: number): boolean => used.has(outlined.region.parameters[at]);
    const passed = args.filter(isUsed).map((arg) => this.value(arg));
    outlined.region.parameters = outlined.region.parameters.filter(isUsed);
    const call = build.call(outlined.region, passed, build.bit(true));
    this.copyBody(body.filter((op) => !computed.has(op)));
    outlined.carried.forEach((value, at) => (value.image = build.result(call, at, value.width)));
  }
}

export function outlineLoop(program: Program, func: Func, loop: Loop, name: string): OutlinedLoop {
  const { info } = loop;
  const region = { ...createFunction(name, name), position: info.position };
  region.directives = [...func.directives.filter(({ kind }) => kind !== 'dataflow'), ...info.directives];
  info.directives = info.directives.filter(({ kind }) => kind !== 'dataflow');
  const outlined = { region, carried: [] };
  new LoopOutliner(program, loop, outlined).run(func);
  return outlined;
}
