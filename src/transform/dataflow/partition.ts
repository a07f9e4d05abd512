// Deals the operations of a dataflow region out to processes. Each call and each loop is one; the code
// between them joins a neighbour where it can. Cheap logic belongs to none, and is copied where it is used.

import type { MemoryUse } from '../../analysis/memory-use.js';
import { excludes } from '../../ir/conditions.js';
import { type Func, isEffect, isMemoryAccess, isWiring, type Op, type Phi } from '../../ir/ir.js';
import { isPort, type Memory } from '../../ir/storage.js';
import { inputsOf } from '../../ir/walk.js';
import { targetInterval } from '../context.js';
import { isAction, isRegionInput, type Part } from './part.js';
import { sendableBy } from './sendable.js';

export interface Partition {
  parts: Part[];
  owners: Map<Op, Part>;
  /** The part that delivers each result of the region. */
  deliverers: Part[];
  /** The statics for whose sake several processes had to become one. */
  feedback: Phi[];
}

function isOutput(op: Op): boolean {
  return op.opcode === 'write' && op.memory.kind === 'register' && !op.memory.volatile;
}

function isCostly({ opcode }: Op): boolean {
  return opcode === 'call' || opcode === 'mul' || /^[su](div|rem)$/.test(opcode);
}

class Partitioner {
  parts: Part[] = [];
  readonly owners = new Map<Op, Part>();
  readonly feedback: Phi[] = [];
  private closing: Part | undefined;

  constructor(
    private readonly region: Func,
    private readonly origins: Map<Op, Func>,
    private readonly use: MemoryUse,
  ) {}

  private open(origin?: Func): Part {
    return this.parts[this.parts.push({ origin, effects: [], statics: [], imports: new Set() }) - 1];
  }

  private give(part: Part, op: Op): void {
    this.owners.set(op, part);
    if (isAction(op)) part.effects.push(op);
  }

  private memoriesOf(ops: Op[]): Set<Memory> {
    return new Set(ops.map((op) => this.use.of(op)).flatMap(({ read, written }) => [...read, ...written]));
  }

  /** `beside` is the code of a neighbour. A stream between the two is a reason to keep them apart. */
  private affinity(op: Op, beside: Op[]): 'shares' | 'streams' | 'none' {
    if (!isMemoryAccess(op) || !this.memoriesOf(beside).has(op.memory)) return 'none';
    if (op.memory.kind !== 'fifo') return 'shares';
    const side = op.opcode === 'pop' || op.opcode === 'canPop' ? 'drains' : 'fills';
    return beside.some((other) => this.use.of(other)[side].has(op.memory)) ? 'shares' : 'streams';
  }

  /** Places the loose effects that come before `next`, and gives those that are to lead it. */
  private settle(loose: Op[], next?: { origin?: Func; ops: Op[] }): Op[] {
    const previous = this.parts.at(-1);
    const accepts = (origin?: Func): boolean =>
      !origin || (targetInterval(origin) === undefined && !origin.isTask);
    const suits = (ops: Op[], origin: Func | undefined, beside: Op[]): boolean => {
      const affinities = ops.map((op) => this.affinity(op, beside));
      return accepts(origin) && !affinities.includes('streams') && (!origin || affinities.includes('shares'));
    };
    let rest = loose;
    if (previous && accepts(previous.origin)) {
      const ends = !next && suits(loose, previous.origin, previous.effects);
      const stop = ends ? -1 : loose.findIndex((op) => this.affinity(op, previous.effects) !== 'shares');
      rest = stop < 0 ? [] : loose.slice(stop);
      for (const op of loose.slice(0, loose.length - rest.length)) this.give(previous, op);
    }
    // A late process that read the caller's arrays would keep the next call waiting until it was done.
    const holdsUp = (op: Op): boolean =>
      previous !== undefined &&
      op.opcode === 'read' &&
      isPort(op.memory) &&
      this.affinity(op, next?.ops ?? []) === 'none';
    if (rest.length === 0 || (next && suits(rest, next.origin, next.ops) && !rest.some(holdsUp))) return rest;
    const part = this.open();
    for (const op of rest) this.give(part, op);
    return [];
  }

  group(): void {
    const { body } = this.region.scope;
    let loose: Op[] = [];
    for (const op of body) {
      const origin = this.origins.get(op);
      const previous = this.parts.at(-1);
      const isBarrier = isAction(op) && !isMemoryAccess(op);
      if (isWiring(op) || isRegionInput(op) || op.opcode === 'result') continue;
      if (!origin && !isBarrier) {
        if (isAction(op) && !isOutput(op)) loose.push(op);
        continue;
      }
      const isAlternative = (other: Op): boolean =>
        isEffect(op) && isEffect(other) && excludes(other.guard, op.guard);
      const continues = origin
        ? previous?.origin === origin
        : previous?.effects.some(isAlternative) && !previous.origin;
      const ops = origin && !continues ? body.filter((each) => this.origins.get(each) === origin) : [op];
      const leading = continues ? loose : this.settle(loose, { origin, ops });
      const part = previous && continues ? previous : this.open(origin);
      for (const each of [...leading, op]) this.give(part, each);
      loose = [];
    }
    this.settle(loose);
    if (this.parts.length === 0) this.open();
  }

  /** Visits the owned values and inputs that `values` are made of. `claim` may take what has no owner. */
  private trace(values: Op[], visit: (root: Op) => void, claim?: (op: Op) => void): void {
    const seen = new Set(values);
    for (const op of seen) {
      if (op.opcode === 'constant' || op.opcode === 'undefined') continue;
      const owner = this.owners.get(op.opcode === 'result' ? op.source : op);
      if (owner) this.owners.set(op, owner);
      if (owner || isRegionInput(op) || op.opcode === 'phi') visit(op);
      else {
        claim?.(op);
        for (const input of inputsOf(op)) seen.add(input);
      }
    }
  }

  /** The place of the last part that any of the values waits for; -1 if there is none. */
  private latest(values: Op[]): number {
    let place = -1;
    this.trace(values, (root) => {
      const owner = this.owners.get(root);
      if (owner) place = Math.max(place, this.parts.indexOf(owner));
    });
    return place;
  }

  private lastOf(values: Op[]): Part {
    return this.parts.at(this.latest(values)) ?? this.open();
  }

  /**
   * The part that computes an output. One that reads a FIFO takes nothing from another for it: it could wait
   * for that value first, while the other waits for room in the FIFO.
   */
  senderOf(values: Op[]): Part {
    const last = this.lastOf(values);
    let isMixed = false;
    this.trace(values, (root) => (isMixed ||= (this.owners.get(root) ?? last) !== last));
    const drains = last.effects.some((op) => [...this.use.of(op).drains].some((fifo) => !isPort(fifo)));
    return isMixed && drains ? (this.closing ??= this.open()) : last;
  }

  private operandsOf(part: Part): Op[] {
    return [...this.owners].flatMap(([op, owner]) =>
      owner !== part || op.opcode === 'result' ? [] : op.opcode === 'phi' ? [op.next] : inputsOf(op),
    );
  }

  /** A static lives in the first part that uses it, which must also be able to compute its next value. */
  placeStatics(): void {
    const { statics } = this.region;
    for (const part of statics.length > 0 ? this.parts : []) {
      this.trace(this.operandsOf(part), (root) => {
        if (root.opcode === 'phi' && !this.owners.has(root)) this.owners.set(root, part);
      });
    }
    for (const phi of statics) if (!this.owners.has(phi)) this.owners.set(phi, this.lastOf([phi.next]));
    const placeOf = (phi: Phi): number => this.latest([phi]);
    for (let phi; (phi = statics.find((each) => this.latest([each.next]) > placeOf(each)));) {
      const [first, last] = [placeOf(phi), this.latest([phi.next])];
      const [merged, gone] = [this.parts[first], this.parts.splice(first + 1, last - first)];
      merged.origin = undefined;
      merged.effects.push(...gone.flatMap(({ effects }) => effects));
      for (const [op, owner] of this.owners) if (gone.includes(owner)) this.owners.set(op, merged);
      this.feedback.push(phi);
    }
    for (const phi of statics) this.owners.get(phi)?.statics.push(phi);
  }

  /** Frees the logic whose results cannot be sent on, so that it is copied where it is used. */
  releaseLogic(): void {
    for (const part of this.parts) {
      const isSendable = sendableBy(part, this.parts, this.region, this.use);
      for (const [op, owner] of this.owners)
        if (owner === part && !isAction(op) && op.opcode !== 'phi' && !isSendable(op)) this.owners.delete(op);
    }
  }

  placeOutputs(): void {
    for (const op of this.region.scope.body.filter(isOutput)) this.give(this.senderOf(inputsOf(op)), op);
  }

  findImports(deliverers: Part[]): void {
    for (const part of this.parts) {
      const delivered = this.region.results.filter((_, at) => deliverers[at] === part);
      const claimed: Op[] = [];
      this.trace(
        [...this.operandsOf(part), ...delivered],
        (root) => this.owners.get(root) !== part && part.imports.add(root),
        (op) => isCostly(op) && claimed.push(op),
      );
      const isSendable = sendableBy(part, this.parts, this.region, this.use);
      for (const op of claimed.filter(isSendable)) this.owners.set(op, part);
    }
  }
}

export function partition(region: Func, origins: Map<Op, Func>, use: MemoryUse): Partition {
  const partitioner = new Partitioner(region, origins, use);
  partitioner.group();
  partitioner.placeStatics();
  partitioner.releaseLogic();
  partitioner.placeOutputs();
  const deliverers = region.results.map((result) => partitioner.senderOf([result]));
  partitioner.findImports(deliverers);
  const { parts, owners, feedback } = partitioner;
  return { parts, owners, deliverers, feedback };
}
