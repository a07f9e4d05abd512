// Turns register memories into plain values. A variable that a callee shares with its caller travels
// in the call's arguments and results; a static becomes a phi of the function that keeps it; a port is
// read once at the start and written once at the end.

import { type Footprint, MemoryUse } from '../analysis/memory-use.js';
import { assuming } from '../ir/conditions.js';
import { type Call, type Func, type Loop, type Op, type Phi, type Program } from '../ir/ir.js';
import { isPort, type Memory } from '../ir/storage.js';
import type { PassContext } from './context.js';
import { Simplifier } from './simplify.js';

interface Variable {
  memory: Memory;
  /** It holds whether the port has been written, rather than its value. */
  flag: boolean;
}

/** What a function exchanges with its callers, after its own parameters and results. */
interface Exchange {
  taken: Variable[];
  given: Variable[];
  firstResult: number;
}

class Plan {
  readonly use: MemoryUse;
  readonly exchanges = new Map<Func, Exchange>();
  private readonly variables = new Map<Memory, Variable[]>();
  /** The register that holds the top function's return value, if that is a single scalar. */
  readonly returned: Memory | undefined;

  constructor(
    program: Program,
    private readonly includePorts: boolean,
  ) {
    this.use = new MemoryUse(program);
    const results = program.ports.filter(({ object }) => object.port?.role === 'result');
    this.returned =
      includePorts && results.length === 1 && results[0].kind === 'register' ? results[0] : undefined;
    for (const func of this.use.functions) {
      const { read, written } = this.use.outside(func);
      this.exchanges.set(func, {
        taken: this.of(new Set([...read, ...written])),
        given: this.of(written),
        firstResult: func.results.length,
      });
    }
  }

  promotes(memory: Memory): boolean {
    return memory.kind === 'register' && !memory.volatile && (this.includePorts || !isPort(memory));
  }

  /** The value first, and then its flag if it has one. */
  variablesOf(memory: Memory): Variable[] {
    let variables = this.variables.get(memory);
    if (!variables) {
      const flags = memory.object.port?.role === 'pointer' ? [false, true] : [false];
      this.variables.set(memory, (variables = flags.map((flag) => ({ memory, flag }))));
    }
    return variables;
  }

  of(memories: Footprint['read']): Variable[] {
    return [...memories].flatMap((memory) => (this.promotes(memory) ? this.variablesOf(memory) : []));
  }
}

function widthOf({ memory, flag }: Variable): number {
  return flag ? 1 : memory.width;
}

function nameOf({ memory, flag }: Variable): string {
  return flag ? `${memory.name}_written` : memory.name;
}

class Promoter extends Simplifier {
  private readonly current = new Map<Variable, Op>();
  private readonly carried = new Map<Loop, [Loop | undefined, Map<Variable, Phi>]>();
  private readonly kept = new Map<Variable, Phi>();
  private own: Variable[] = [];

  constructor(
    program: Program,
    private readonly plan: Plan,
  ) {
    super(program);
  }

  private get(variable: Variable): Op {
    return this.current.get(variable) ?? this.build.undefined(widthOf(variable));
  }

  private set(variable: Variable, value: Op, guard: Op): void {
    const merged = this.build.select(guard, value, this.get(variable));
    if (merged.opcode !== 'constant' && merged.opcode !== 'address') merged.name ??= nameOf(variable);
    this.current.set(variable, merged);
  }

  protected override rewriteParameters(func: Func): Op[] {
    const own = super.rewriteParameters(func);
    const shared = (this.plan.exchanges.get(func)?.taken ?? []).map((variable) => {
      this.current.set(variable, this.build.parameter(widthOf(variable), nameOf(variable)));
      return this.get(variable);
    });
    return [...own, ...shared];
  }

  protected override copyStatics(func: Func): () => Phi[] {
    const finish = super.copyStatics(func);
    const { build, plan } = this;
    this.own = plan.of(new Set(plan.use.memories.filter((memory) => plan.use.homeOf(memory) === func)));
    build.position = func.position;
    for (const variable of this.own) {
      const { memory, flag } = variable;
      if (flag) this.current.set(variable, build.bit(false));
      else if (memory.object.lifetime === 'static') {
        const phi = build.phi(undefined, build.constant(memory.width, memory.initial[0] ?? 0n), memory.name);
        phi.memory = memory;
        this.kept.set(variable, phi);
        this.current.set(variable, phi);
      } else if (isPort(memory) && memory.object.port?.role !== 'result' && plan.use.isRead(memory)) {
        this.current.set(
          variable,
          Object.assign(build.access('read', memory, [], build.bit(true)), { name: memory.name }),
        );
      }
    }
    return () => [
      ...finish(),
      ...[...this.kept].map(([variable, phi]) => Object.assign(phi, { next: this.get(variable) })),
    ];
  }

  protected override rewriteResults(func: Func): Op[] {
    const { build, plan } = this;
    const results = [
      ...super.rewriteResults(func),
      ...(plan.exchanges.get(func)?.given ?? []).map((variable) => this.get(variable)),
    ];
    for (const { memory } of this.own.filter(({ flag }) => !flag)) {
      if (!isPort(memory) || memory.object.port?.role === 'value' || memory === plan.returned) continue;
      const [value, written = build.bit(true)] = plan
        .variablesOf(memory)
        .map((variable) => this.get(variable));
      build.position = value.position;
      build.access('write', memory, [assuming(value, written)], written);
    }
    return func === this.program.top && plan.returned
      ? [this.get(plan.variablesOf(plan.returned)[0])]
      : results;
  }

  protected override rewrite(old: Op): Op {
    if (old.opcode === 'call' && !old.callee.operator) return this.rewriteCall(old);
    if ((old.opcode !== 'read' && old.opcode !== 'write') || !this.plan.promotes(old.memory))
      return super.rewrite(old);
    const guard = this.guard(old);
    const [variable, flag] = this.plan.variablesOf(old.memory) as [Variable, Variable?];
    if (old.opcode === 'read') return assuming(this.get(variable), guard);
    this.set(variable, this.guardedArguments(old)[0], guard);
    if (flag) this.set(flag, this.build.bit(true), guard);
    return this.nothing;
  }

  private rewriteCall(old: Call): Op {
    const { taken = [], given = [], firstResult = 0 } = this.plan.exchanges.get(old.callee) ?? {};
    const guard = this.guard(old);
    const call = this.build.call(
      old.callee,
      [...this.arguments(old), ...taken.map((variable) => assuming(this.get(variable), guard))],
      guard,
    );
    given.forEach((variable, at) =>
      this.set(variable, this.build.result(call, firstResult + at, widthOf(variable)), guard),
    );
    return call;
  }

  protected override rewriteLoopBody(old: Loop): void {
    const { loop } = this.build.scope;
    const changed = this.plan.of(this.plan.use.ofScope(old.inner).written);
    const phis = new Map(
      changed.map((variable) => [variable, this.build.phi(loop, this.get(variable), nameOf(variable))]),
    );
    for (const [variable, phi] of phis) this.current.set(variable, phi);
    super.rewriteLoopBody(old);
    for (const [variable, phi] of phis) phi.next = this.get(variable);
    this.carried.set(old, [loop, phis]);
  }

  protected override rewriteLoop(old: Loop): void {
    super.rewriteLoop(old);
    const [loop, phis = []] = this.carried.get(old) ?? [];
    for (const [variable, phi] of phis)
      if (loop) this.current.set(variable, this.build.finalValue(loop, phi));
  }
}

function promote({ program }: PassContext, includePorts: boolean): boolean {
  const plan = new Plan(program, includePorts);
  if (!plan.use.memories.some((memory) => plan.promotes(memory)) && !plan.returned) return false;
  const touches = plan.use.functions.filter((func) => {
    const { read, written } = plan.use.ofScope(func.scope);
    return plan.of(new Set([...read, ...written])).length > 0 || func === program.top;
  });
  for (const func of touches) new Promoter(program, plan).run(func);
  return true;
}

export function promoteRegisters(context: PassContext): boolean {
  return promote(context, false);
}

/** Runs once, just after the ports have been lowered. */
export function promoteRegistersAndPorts(context: PassContext): boolean {
  return promote(context, true);
}
