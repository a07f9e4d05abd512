// An adder that is too wide for one cycle becomes several, joined by their carries, so that the scheduler
// can spread it over cycles.

import type { Op } from '../ir/ir.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, someOp } from '../ir/walk.js';
import type { PassContext } from './context.js';

/** Pieces narrower than this would gain too little time for the cycles that they cost. */
const NARROWEST_PIECE = 8;

class Splitter extends Rewriter {
  constructor(
    { program }: PassContext,
    private readonly widest: number,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    if (!isTooWide(old, this.widest)) return super.rewrite(old);
    const { build } = this;
    const [a, given] = this.arguments(old);
    const b = old.opcode === 'sub' ? build.not(given) : given;
    // Each piece is two bits wider than its share: the carry enters at the bottom and leaves at the top.
    const size = Math.ceil(old.width / Math.ceil(old.width / (this.widest - 2)));
    const pieces: Op[] = [];
    let carry = build.bit(old.opcode === 'sub');
    for (let low = 0; low < old.width; low += size) {
      const width = Math.min(size, old.width - low);
      const [left, right] = [a, b].map((side) =>
        build.concat([build.bit(false), build.slice(side, low, width), carry]),
      );
      const sum = build.add(left, right);
      pieces.unshift(build.slice(sum, 1, width));
      carry = build.slice(sum, width + 1, 1);
    }
    return build.concat(pieces);
  }
}

function isTooWide({ opcode, width }: Op, widest: number): boolean {
  return (opcode === 'add' || opcode === 'sub') && width > widest;
}

export function splitAdders(context: PassContext): boolean {
  const { program, device, budget } = context;
  let widest = NARROWEST_PIECE;
  if (device.timing.add(widest) > budget) return false;
  while (widest < 1 << 16 && device.timing.add(widest + 1) <= budget) widest++;
  const functions = calleesFirst(program.top).filter(({ scope }) =>
    someOp(scope, (op) => isTooWide(op, widest)),
  );
  for (const func of functions) new Splitter(context, widest).run(func);
  return functions.length > 0;
}
