// A chain of selections that test one value against constants, as a `switch` or a run of `if`s leaves,
// becomes one multiplexer. Where the constants cover the value's range, what came before the chain is dropped.

import { indexWidth } from '../ir/bits.js';
import { type Func, type Op, type Program } from '../ir/ir.js';
import { unsignedRange } from '../ir/range.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, forEachOp, useCounts } from '../ir/walk.js';
import type { PassContext } from './context.js';

/** A shorter chain fits two levels of LUTs as it is. */
const FEWEST_LINKS = 4;

interface Choice {
  index: Op;
  cases: Op[];
}

/** The value that a condition tests, and the constants for which it holds. */
function testOf({ opcode, args: [a, b] }: Op, depth = 0): { index: Op; values: bigint[] } | undefined {
  if (opcode === 'eq') return b.opcode === 'constant' ? { index: a, values: [b.value] } : undefined;
  const left = opcode === 'or' && depth < 64 ? testOf(a, depth + 1) : undefined;
  const right = left && testOf(b, depth + 1);
  return right?.index === left?.index && left && right
    ? { index: left.index, values: [...left.values, ...right.values] }
    : undefined;
}

function findChoices(func: Func): Map<Op, Choice> {
  const tested: Op[] = [];
  forEachOp(func.scope, (op) => op.opcode === 'select' && testOf(op.args[0]) && tested.push(op));
  const choices = new Map<Op, Choice>();
  if (tested.length < FEWEST_LINKS) return choices;
  const uses = useCounts(func);
  const inner = new Set<Op>();
  for (const root of tested.reverse()) {
    const index = inner.has(root) ? undefined : testOf(root.args[0])?.index;
    if (!index) continue;
    const arms = new Map<bigint, Op>();
    let [rest, links] = [root, 0];
    for (
      ;
      rest.opcode === 'select' && (rest === root || uses.get(rest) === 1);
      rest = rest.args[2], links++
    ) {
      const test = testOf(rest.args[0]);
      if (test?.index !== index) break;
      for (const value of test.values) if (!arms.has(value)) arms.set(value, rest.args[1]);
      inner.add(rest);
    }
    // The last case serves for every index beyond it.
    const last = [...arms.keys()].reduce((most, value) => (value > most ? value : most), 0n);
    const count = last + (last < unsignedRange(index).high ? 2n : 1n);
    if (links < FEWEST_LINKS || count > 2 * links) continue;
    const cases = Array.from({ length: Number(count) }, (_, at) => arms.get(BigInt(at)) ?? rest);
    choices.set(root, { index, cases });
  }
  return choices;
}

class Gatherer extends Rewriter {
  constructor(
    program: Program,
    private readonly choices: Map<Op, Choice>,
  ) {
    super(program);
  }

  protected override rewrite(old: Op): Op {
    const choice = this.choices.get(old);
    if (!choice) return super.rewrite(old);
    const { build } = this;
    const [index, ...cases] = [choice.index, ...choice.cases].map((op) => this.value(op));
    const width = indexWidth(cases.length);
    if (index.width <= width) return build.plain('mux', [index, ...cases]);
    const isNear = build.equals(build.slice(index, width, index.width - width), 0n);
    const near = build.plain('mux', [build.slice(index, 0, width), ...cases]);
    return build.select(isNear, near, cases[cases.length - 1]);
  }
}

export function gatherChoices({ program }: PassContext): boolean {
  return (
    calleesFirst(program.top).filter((func) => {
      const choices = findChoices(func);
      if (choices.size > 0) new Gatherer(program, choices).run(func);
      return choices.size > 0;
    }).length > 0
  );
}
