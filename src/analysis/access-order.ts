// Whether a call reads, or writes, an array's words once each from the first up. Most loops show it in
// the form of their addresses. Otherwise the addresses are computed, as far as they depend on no data.

import { evaluate } from '../ir/evaluate.js';
import {
  type Func,
  isEffect,
  isMemoryAccess,
  isPlain,
  isTrue,
  type Loop,
  type MemoryAccess,
  type Op,
  type Program,
  type Scope,
} from '../ir/ir.js';
import { addressWidth, type Memory } from '../ir/storage.js';
import { calleesFirst, forEachOp, innerOf, markNeeded, someOp } from '../ir/walk.js';
import { constantForm, LinearAnalysis } from './linear.js';
import { type Break, type Run, RunFinder } from './runs.js';

export type Order =
  /** `count` is absent where it depends on the data. */
  | { kind: 'sequential'; count?: bigint }
  | { kind: 'broken'; access: MemoryAccess; found: bigint; expected: bigint }
  | { kind: 'unknown' };

const MOST_STEPS = 1_000_000;
/** A loop whose end is not known is taken to run this often, to see whether it goes wrong. */
const TRIAL_TRIPS = 3;

type Matcher = (op: Op) => op is MemoryAccess;

function reaches(op: Op, matches: Matcher): boolean {
  if (op.opcode === 'loop') return op.inner.body.some((inner) => reaches(inner, matches));
  return op.opcode === 'call' ? op.callee.scope.body.some((inner) => reaches(inner, matches)) : matches(op);
}

/** The one access uses an index that starts at 0, and goes up just when the access happens. */
function countsItself(access: MemoryAccess, linear: LinearAnalysis): boolean {
  const { terms, constant } = linear.formOf(access.args[0]);
  const [[index, scale] = []] = terms;
  if (terms.size !== 1 || constant !== 0n || scale !== 1n || index?.opcode !== 'phi') return false;
  const { next, initial, scope } = index;
  if (scope !== access.scope || scope.depth !== 1 || initial.opcode !== 'constant' || initial.value !== 0n)
    return false;
  if (next.opcode !== 'select') return false;
  const [condition, ...arms] = next.args;
  const isNegated = access.guard.opcode === 'not' && access.guard.args[0] === condition;
  const [taken, skipped] = isNegated ? arms.toReversed() : arms;
  const step = linear.formOf(taken);
  const goesUp = step.constant === 1n && step.terms.size === 1 && step.terms.get(index) === 1n;
  return (isNegated || access.guard === condition) && skipped === index && goesUp;
}

function byForm(top: Func, memory: Memory, matches: Matcher): Order | undefined {
  const linear = new LinearAnalysis();
  const inFunction = (func: Func): Run | Break | undefined => {
    const accesses: Op[] = [];
    forEachOp(func.scope, (op) => op.opcode !== 'loop' && reaches(op, matches) && accesses.push(op));
    const isCounted = accesses.length === 1 && matches(accesses[0]) && countsItself(accesses[0], linear);
    const run = isCounted ? { start: constantForm(0n) } : finder.ofScope(func.scope);
    return typeof run === 'object' && run.start.terms.size > 0 ? 'scattered' : run;
  };
  const finder: RunFinder = new RunFinder(linear, addressWidth(memory), (op) => {
    if (op.opcode === 'call') return op.callee.operator ? undefined : inFunction(op.callee);
    return matches(op) ? { start: linear.formOf(op.args[0]), length: 1n } : undefined;
  });
  const run = inFunction(top) ?? { start: constantForm(0n), length: 0n };
  if (typeof run === 'string' || finder.distance(run.start, constantForm(0n)) !== 0n) return undefined;
  return (run.length ?? 0n) > memory.words ? undefined : { kind: 'sequential', count: run.length };
}

/** Runs the operations on which the accesses' addresses and guards depend. Data from outside is unknown. */
class Rehearsal {
  private readonly values = new Map<Op, bigint | undefined>();
  private readonly relevant = new Map<Scope, Op[]>();
  private steps = 0;
  private next = 0n;
  verdict: Order | undefined;

  constructor(
    program: Program,
    private readonly matches: Matcher,
    /** Values to take for scalar arguments. */
    private readonly samples = new Map<Memory, bigint>(),
  ) {
    for (const func of calleesFirst(program.top)) {
      const sites = new Set<Op>();
      forEachOp(func.scope, (op) => reaches(op, matches) && sites.add(op));
      const roots = [...sites].flatMap((op) => (matches(op) ? [op.args[0], op.guard] : [op]));
      const stamp = markNeeded(roots, program.counter);
      const keep = (scope: Scope): unknown =>
        this.relevant.set(
          scope,
          scope.body.filter((op) => op.mark === stamp || sites.has(op)),
        );
      keep(func.scope);
      for (const op of sites) if (op.opcode === 'loop') keep(op.inner);
    }
  }

  get count(): bigint {
    return this.next;
  }

  private get(op: Op): bigint | undefined {
    return op.opcode === 'constant' ? op.value : op.opcode === 'undefined' ? 0n : this.values.get(op);
  }

  private compute(op: Op): bigint | undefined {
    if (op.opcode === 'result')
      return op.source.opcode === 'loop' ? this.values.get(op.source.phis[op.index]) : undefined;
    if (op.opcode === 'read') return this.samples.get(op.memory);
    if (!isPlain(op)) return undefined;
    const args = op.args.map((arg) => this.get(arg));
    if (args.every((arg) => arg !== undefined)) return evaluate(op.opcode, op.args, args, op.width, op.from);
    if (op.opcode === 'select' && args[0] !== undefined) return args[args[0] ? 1 : 2];
    if (op.opcode === 'and' && args.includes(0n)) return 0n;
    return op.opcode === 'or' && op.width === 1 && args.includes(1n) ? 1n : undefined;
  }

  private access(op: MemoryAccess): void {
    const found = this.get(op.args[0]);
    if (found === undefined || this.get(op.guard) === undefined) this.verdict = { kind: 'unknown' };
    else if (found !== this.next) this.verdict = { kind: 'broken', access: op, found, expected: this.next };
    else this.next++;
  }

  private loop(loop: Loop): void {
    const { phis, inner, guard, repeat } = loop;
    const carry = (values: (bigint | undefined)[]): void =>
      phis.forEach((phi, at) => this.values.set(phi, values[at]));
    if (!this.relevant.has(inner)) return carry([]);
    carry(phis.map(({ initial }) => this.get(initial)));
    let isSure = this.get(guard) !== undefined;
    for (let trips = 1, again = this.get(guard) !== 0n; again && !this.verdict; trips++) {
      this.run(inner);
      const decided = this.get(repeat);
      isSure &&= decided !== undefined;
      again = decided === undefined ? trips < TRIAL_TRIPS : decided === 1n;
      carry(phis.map(({ next }) => this.get(next)));
    }
    if (!isSure) this.verdict ??= { kind: 'unknown' };
  }

  run(scope: Scope): void {
    for (const op of this.relevant.get(scope) ?? []) {
      if (this.steps++ > MOST_STEPS) this.verdict ??= { kind: 'unknown' };
      if (this.verdict) return;
      if (op.opcode === 'loop') this.loop(op);
      else if (this.matches(op)) {
        if (this.get(op.guard) !== 0n) this.access(op);
        this.values.delete(op);
      } else if (op.opcode === 'call' && reaches(op, this.matches) && this.get(op.guard) !== 0n) {
        op.callee.parameters.forEach((parameter, at) => this.values.set(parameter, this.get(op.args[at])));
        this.run(op.callee.scope);
        if (!isTrue(op.guard) && this.get(op.guard) === undefined) this.verdict ??= { kind: 'unknown' };
      } else this.values.set(op, this.compute(op));
    }
  }
}

function matcherOf(memory: Memory, opcode: 'read' | 'write'): Matcher {
  return (op): op is MemoryAccess => isMemoryAccess(op) && op.opcode === opcode && op.memory === memory;
}

/** The accesses of one call whose scalar arguments are small and all different, if nothing else decides them. */
export function sampledCount(program: Program, memory: Memory, opcode: 'read' | 'write'): bigint | undefined {
  const scalars = program.ports.filter(({ kind }) => kind === 'register');
  const samples = new Map(scalars.map((port, at) => [port, BigInt.asUintN(port.width, BigInt(2 + at))]));
  const rehearsal = new Rehearsal(program, matcherOf(memory, opcode), samples);
  rehearsal.run(program.top.scope);
  return rehearsal.verdict ? undefined : rehearsal.count;
}

/** The read, if every call is sure to make one before it writes any word. */
export function readBeforeWrites({ body }: Scope, memory: Memory): MemoryAccess | undefined {
  const matches = (op: Op): op is MemoryAccess => isMemoryAccess(op) && op.memory === memory;
  const first = body.find((op) => reaches(op, matches));
  if (!first || !isEffect(first) || !isTrue(first.guard)) return undefined;
  const inner = innerOf(first);
  if (inner) return readBeforeWrites(inner, memory);
  return first.opcode === 'read' ? first : undefined;
}

export function orderOfAccesses(program: Program, memory: Memory, opcode: 'read' | 'write'): Order {
  const matches = matcherOf(memory, opcode);
  if (!someOp(program.top.scope, (op) => reaches(op, matches))) return { kind: 'sequential', count: 0n };
  const proved = byForm(program.top, memory, matches);
  if (proved) return proved;
  const rehearsal = new Rehearsal(program, matches);
  rehearsal.run(program.top.scope);
  return rehearsal.verdict ?? { kind: 'sequential', count: rehearsal.count };
}
