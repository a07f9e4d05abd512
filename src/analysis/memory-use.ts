// Which memories each function and loop touches, and which function's module holds each memory.

import { type Func, isMemoryAccess, type MemoryAccess, type Op, type Program, type Scope } from '../ir/ir.js';
import { isPort, type Memory } from '../ir/storage.js';
import { calleesFirst, callsOf, forEachOp } from '../ir/walk.js';

/** Any use of a FIFO counts as a write, since each changes what the next one sees. */
export interface Footprint {
  read: Set<Memory>;
  written: Set<Memory>;
  /** The FIFOs among `written`, by the end that is used. */
  fills: Set<Memory>;
  drains: Set<Memory>;
}

const uses = ['read', 'written', 'fills', 'drains'] as const;

function footprintOf(memories: (use: keyof Footprint) => Memory[]): Footprint {
  const [read, written, fills, drains] = uses.map((use) => new Set(memories(use)));
  return { read, written, fills, drains };
}

function usesOf({ opcode }: MemoryAccess): (keyof Footprint)[] {
  if (opcode === 'read' || opcode === 'write') return [opcode === 'read' ? 'read' : 'written'];
  return ['written', opcode === 'push' || opcode === 'canPush' ? 'fills' : 'drains'];
}

export class MemoryUse {
  /** Callees first. */
  readonly functions: Func[];
  private readonly footprints = new Map<Scope, Footprint>();
  private readonly ofFunctions = new Map<Func, Footprint>();
  private readonly everWritten: Set<Memory>;
  private readonly everRead: Set<Memory>;
  private readonly homes = new Map<Memory, Func>();
  private readonly dominators = new Map<Func, Func>();
  /** The functions of which the design has exactly one instance. */
  private readonly unique = new Set<Func>();

  constructor(private readonly program: Program) {
    this.functions = calleesFirst(program.top);
    const callers = new Map<Func, Set<Func>>(this.functions.map((func) => [func, new Set()]));
    for (const func of this.functions.toReversed()) {
      const parents = [...(callers.get(func) ?? [])];
      if (parents.length > 0)
        this.dominators.set(
          func,
          parents.reduce((a, b) => this.commonDominator(a, b)),
        );
      if (parents.length === 0 || (parents.length === 1 && this.unique.has(parents[0])))
        this.unique.add(func);
      for (const { callee } of callsOf(func.scope)) callers.get(callee)?.add(func);
      forEachOp(func.scope, (op) => isMemoryAccess(op) && this.noteUser(op.memory, func));
    }
    // Taken now, so that the answers still hold while a pass rewrites the functions one by one.
    for (const func of this.functions) this.ofFunctions.set(func, this.ofScope(func.scope));
    this.everWritten = new Set([...this.ofFunctions.values()].flatMap(({ written }) => [...written]));
    this.everRead = new Set([...this.ofFunctions.values()].flatMap(({ read }) => [...read]));
  }

  private commonDominator(a: Func, b: Func): Func {
    const above = new Set<Func>();
    for (let at: Func | undefined = a; at; at = this.dominators.get(at)) above.add(at);
    for (let at: Func | undefined = b; at; at = this.dominators.get(at)) if (above.has(at)) return at;
    return this.program.top;
  }

  private noteUser(memory: Memory, func: Func): void {
    const { lifetime, owner } = memory.object;
    const known = this.homes.get(memory) ?? (isPort(memory) ? this.program.top : (owner ?? func));
    let home = known === func ? func : this.commonDominator(known, func);
    // State must exist once, however many instances the functions that use it have.
    while (lifetime === 'static' && !this.unique.has(home))
      home = this.dominators.get(home) ?? this.program.top;
    this.homes.set(memory, home);
  }

  get memories(): Memory[] {
    return [...this.homes.keys()];
  }

  homeOf(memory: Memory): Func {
    return this.homes.get(memory) ?? this.program.top;
  }

  /** With what its calls touch outside themselves. */
  ofScope(scope: Scope): Footprint {
    let footprint = this.footprints.get(scope);
    if (footprint) return footprint;
    footprint = footprintOf(() => []);
    for (const op of scope.body) {
      if (isMemoryAccess(op)) for (const use of usesOf(op)) footprint[use].add(op.memory);
      if (op.opcode !== 'loop' && op.opcode !== 'call') continue;
      const inner = this.of(op);
      for (const use of uses) for (const memory of inner[use]) footprint[use].add(memory);
    }
    this.footprints.set(scope, footprint);
    return footprint;
  }

  /** What a function touches that lives outside it. */
  outside(func: Func): Footprint {
    const whole = this.ofFunctions.get(func) ?? this.ofScope(func.scope);
    return footprintOf((use) => [...whole[use]].filter((memory) => this.homeOf(memory) !== func));
  }

  of(op: Op): Footprint {
    if (op.opcode === 'loop') return this.ofScope(op.inner);
    if (op.opcode === 'call') return this.outside(op.callee);
    return footprintOf((use) => (isMemoryAccess(op) && usesOf(op).includes(use) ? [op.memory] : []));
  }

  isWritten(memory: Memory): boolean {
    return this.everWritten.has(memory);
  }

  isRead(memory: Memory): boolean {
    return this.everRead.has(memory);
  }

  /** Each module that reads a ROM has a copy of its own. */
  isRom(memory: Memory): boolean {
    return memory.kind === 'ram' && !isPort(memory) && !this.isWritten(memory);
  }
}
