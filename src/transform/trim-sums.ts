// A sum of narrow values that is stored back into their type comes as four operations: two extensions, the sum
// and a truncation. Narrowing makes one of them in the end, but unrolling would copy all four until then.

import type { Op, Program } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, forEachOp, useCounts } from '../ir/walk.js';
import type { PassContext } from './context.js';

function extendsFrom({ opcode, args }: Op, width: number): boolean {
  if (opcode === 'sext') return args[0].width <= width;
  return opcode === 'concat' && args.length === 2 && args[0].opcode === 'constant' && args[1].width <= width;
}

function truncatesSum(op: Op): boolean {
  if (op.opcode !== 'slice' || op.from > 0 || !op.scope.loop) return false;
  const [{ opcode, args }] = op.args;
  return (opcode === 'add' || opcode === 'sub') && args.every((arg) => extendsFrom(arg, op.width));
}

class Trimmer extends Rewriter {
  constructor(
    program: Program,
    private readonly truncations: Set<Op>,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    if (!this.truncations.has(old)) return super.rewrite(old);
    const { build } = this;
    const [sum] = old.args;
    const operands = this.arguments(sum).map((arg) => build.slice(arg, 0, old.width));
    build.position = sum.position;
    return build.plain(sum.opcode === 'add' ? 'add' : 'sub', operands);
  }
}

export function trimSums({ program }: PassContext): boolean {
  const changed = calleesFirst(program.top).filter((func) => {
    const found: Op[] = [];
    forEachOp(func.scope, (op) => truncatesSum(op) && found.push(op));
    if (found.length === 0) return false;
    // A sum whose carry is used elsewhere must not become two adders.
    const uses = useCounts(func);
    new Trimmer(program, new Set(found.filter(({ args }) => uses.get(args[0]) === 1))).run(func);
    return true;
  });
  return changed.length > 0;
}
