// Opens the calls of a dataflow region, so that constants, unused arguments and values that a function
// merely passes on fold away before channels are chosen. Each operation remembers its function.

import type { Call, Func, Op, Phi, Program } from '../../ir/ir.js';
import { isTrue } from '../../ir/ir.js';
import { Rewriter } from '../../ir/rewriter.js';
import { calleesFirst, callsOf } from '../../ir/walk.js';
import { directiveOf } from '../context.js';

export interface Spliced {
  /** The function that each operation of the region's body, and each of its statics, came from. */
  origins: Map<Op, Func>;
  /** The regions inside it, whose processes are now its own. */
  absorbed: Func[];
}

class Splicer extends Rewriter {
  readonly spliced: Spliced = { origins: new Map(), absorbed: [] };
  private readonly statics: Phi[] = [];

  constructor(
    program: Program,
    private readonly sites: Map<Func, number>,
  ) {
    super(program);
  }

  private opens({ callee, guard, scope }: Call): boolean {
    const isWhole = !callee.operator && !callee.region && !callee.blackBox && this.sites.get(callee) === 1;
    return isWhole && !this.inProcess && !scope.loop && isTrue(this.value(guard));
  }

  private inProcess = false;

  protected override copyStatics(func: Func): () => Phi[] {
    const finish = super.copyStatics(func);
    return () => [...finish(), ...this.statics];
  }

  protected override rewrite(old: Op): Op {
    if (old.opcode !== 'call' || !this.opens(old)) return super.rewrite(old);
    const { callee } = old;
    const { body } = this.build.root;
    const start = body.length;
    const args = this.arguments(old);
    callee.parameters.forEach((parameter, at) => (parameter.image = args[at]));
    const isProcess = !directiveOf(callee, 'dataflow');
    const finish = super.copyStatics(callee);
    this.inProcess = isProcess;
    this.copyBody(callee.scope.body);
    this.inProcess = false;
    const statics = finish();
    this.statics.push(...statics);
    const results = callee.results.map((result) => this.value(result));
    this.outcomes.set(old, (index) => results[index]);
    if (isProcess) for (const op of [...statics, ...body.slice(start)]) this.spliced.origins.set(op, callee);
    else this.spliced.absorbed.push(callee);
    return this.nothing;
  }
}

export function spliceCalls(program: Program, region: Func): Spliced {
  const sites = new Map<Func, number>();
  for (const { callee } of calleesFirst(program.top).flatMap(({ scope }) => callsOf(scope)))
    sites.set(callee, (sites.get(callee) ?? 0) + 1);
  const splicer = new Splicer(program, sites);
  splicer.run(region);
  return splicer.spliced;
}
