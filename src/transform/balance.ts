// Rebuilds chains of one associative operator as trees, joining first the operands that are ready first.
// Constants and values from outside the loop are joined before all others, and an accumulator last.

import { Arrivals } from '../analysis/arrivals.js';
import { powerOfTwo } from '../ir/bits.js';
import { type Func, isWiring, type LoopInfo, type Op, type Scope } from '../ir/ir.js';
import { rangeAs } from '../ir/range.js';
import { Rewriter } from '../ir/rewriter.js';
import { calleesFirst, useCounts } from '../ir/walk.js';
import { directiveOf, type PassContext } from './context.js';

type Kind = 'add' | 'and' | 'or' | 'xor';

/** An operand of a chain. Where it is narrower than the chain, it is extended as `signed` says. */
interface Leaf {
  op: Op;
  negated: boolean;
  signed: boolean;
}

interface Chain {
  kind: Kind;
  leaves: Leaf[];
}

function kindOf({ opcode }: Op): Kind | undefined {
  return opcode === 'sub'
    ? 'add'
    : opcode === 'add' || opcode === 'and' || opcode === 'or' || opcode === 'xor'
      ? opcode
      : undefined;
}

/** Whether a sum equals the sum of its operands as integers, so that extension can move onto them. */
function neverWraps(op: Op, signed: boolean): boolean {
  const [a, b] = op.args.map((arg) => rangeAs(arg, signed));
  const [low, high] =
    op.opcode === 'add' ? [a.low + b.low, a.high + b.high] : [a.low - b.high, a.high - b.low];
  return signed
    ? low >= -powerOfTwo(op.width - 1) && high < powerOfTwo(op.width - 1)
    : low >= 0n && high < powerOfTwo(op.width);
}

function isOff(holder: Func | LoopInfo): boolean | undefined {
  const directive = directiveOf(holder, 'expression_balance');
  return directive && directive.options.off === true;
}

function findChains(func: Func): Map<Op, Chain> {
  const uses = useCounts(func);
  const chains = new Map<Op, Chain>();
  const absorbed = new Set<Op>();
  const collect = (root: Op, kind: Kind): Leaf[] => {
    const leaves: Leaf[] = [];
    const pending: Leaf[] = [{ op: root, negated: false, signed: false }];
    for (let leaf = pending.pop(); leaf; leaf = pending.pop()) {
      const { op, negated, signed } = leaf;
      const isInner = op === root || (uses.get(op) === 1 && op.scope === root.scope);
      const isWide = op.width >= root.width;
      const isZeroExtension =
        op.opcode === 'concat' &&
        op.args.length === 2 &&
        op.args[0].opcode === 'constant' &&
        op.args[0].value === 0n;
      if (isInner && kindOf(op) === kind && (isWide || kind !== 'add' || neverWraps(op, signed))) {
        pending.push(
          { op: op.args[1], negated: negated !== (op.opcode === 'sub'), signed },
          { op: op.args[0], negated, signed },
        );
      } else if (isInner && op.opcode === 'slice' && op.from === 0 && isWide)
        pending.push({ ...leaf, op: op.args[0] });
      else if (isInner && op.opcode === 'sext' && (isWide || signed))
        pending.push({ op: op.args[0], negated, signed: true });
      else if (isInner && isZeroExtension) pending.push({ op: op.args[1], negated, signed: false });
      else {
        leaves.push(leaf);
        continue;
      }
      absorbed.add(op);
    }
    return leaves;
  };
  const visit = (scope: Scope, off: boolean): void => {
    for (const op of scope.body.toReversed()) {
      if (op.opcode === 'loop') visit(op.inner, isOff(op.info) ?? off);
      // Conditions keep their nesting, which is how guards are compared.
      const kind =
        off || absorbed.has(op) || (op.width === 1 && op.opcode !== 'xor') ? undefined : kindOf(op);
      const leaves = kind ? collect(op, kind) : [];
      if (kind && leaves.length > 2) chains.set(op, { kind, leaves });
    }
  };
  visit(func.scope, isOff(func) ?? false);
  return chains;
}

interface Operand {
  value: Op;
  negated: boolean;
  time: number;
}

class Balancer extends Rewriter {
  private readonly arrivals: Arrivals;

  constructor(
    private readonly pass: PassContext,
    private readonly chains: Map<Op, Chain>,
  ) {
    super(pass.program);
    this.arrivals = new Arrivals(pass.device, pass.budget);
  }

  protected override rewrite(old: Op): Op {
    const chain = this.chains.get(old);
    return this.arrivals.note(chain ? this.join(old, chain) : super.rewrite(old));
  }

  private join(root: Op, { kind, leaves }: Chain): Op {
    const { build } = this;
    const isAccumulator = ({ op }: Leaf): boolean => {
      if (op.opcode !== 'phi' || op.scope !== root.scope) return false;
      let { next } = op;
      while (next !== root && (isWiring(next) || next.opcode === 'select'))
        next = next.args[next.opcode === 'select' ? 1 : next.args.length - 1];
      return next === root;
    };
    const queue = leaves.map((leaf): Operand => {
      const value = this.arrivals.note(build.resize(this.value(leaf.op), root.width, leaf.signed));
      return {
        value,
        negated: leaf.negated,
        time: isAccumulator(leaf) ? Infinity : this.arrivals.of(value, build.scope),
      };
    });
    queue.sort((a, b) => a.time - b.time);
    // Sums come out in order of time too, so two queues stand in for a heap.
    const joined: Operand[] = [];
    let [inQueue, inJoined] = [0, 0];
    const take = (): Operand =>
      inJoined < joined.length && (inQueue === queue.length || joined[inJoined].time < queue[inQueue].time)
        ? joined[inJoined++]
        : queue[inQueue++];
    const combine = (...pair: Operand[]): Operand => {
      const [a, b] = pair[0].negated ? pair.toReversed() : pair;
      const value = this.arrivals.note(
        build.plain(a.negated === b.negated ? kind : 'sub', [a.value, b.value]),
      );
      return { value, negated: a.negated, time: this.arrivals.of(value, build.scope) };
    };
    const byThrees = kind === 'add' && this.pass.device.timing.hasThreeInputAdders;
    // An odd pair is joined first, where time matters least, and is the last operand of its own three.
    let oddPair: Operand | undefined;
    for (let left = leaves.length; left > 1; left--) {
      if (!byThrees || left % 2 === 0) {
        joined.push((oddPair = combine(take(), take())));
        continue;
      }
      const [a, b, c] = [take(), take(), take()].sort(
        (x, y) => Number(x === oddPair) - Number(y === oddPair),
      );
      joined.push(combine(combine(a, b), c));
      left--;
    }
    const { value, negated } = take();
    return negated ? build.sub(build.constant(root.width, 0n), value) : value;
  }
}

export function balance(context: PassContext): boolean {
  return (
    calleesFirst(context.program.top).filter((func) => {
      const chains = findChains(func);
      if (chains.size > 0) new Balancer(context, chains).run(func);
      return chains.size > 0;
    }).length > 0
  );
}
