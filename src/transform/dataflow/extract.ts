// Makes a function of one part of a region. A scalar for another process is sent as soon as it is known,
// and one that comes late is awaited only where it is needed, so that neither holds up a stream.

import type { Func, Op, Program } from '../../ir/ir.js';
import { tighten } from '../../ir/range.js';
import { Rewriter } from '../../ir/rewriter.js';
import { inputsOf, removeDeadCode } from '../../ir/walk.js';
import { mayWait, type Part } from './part.js';
import { receive, type ScalarChannel, send } from './scalar-channels.js';

export interface Wiring {
  /** The region's inputs that the process sees for itself. */
  direct: Op[];
  incoming: ScalarChannel[];
  outgoing: ScalarChannel[];
}

class Extractor extends Rewriter {
  private readonly made = new Set<Op>();
  private readonly awaited = new Map<Op, ScalarChannel>();

  private take(channel: ScalarChannel): void {
    receive(this.build, channel).forEach((image, at) => this.adopt(channel.values[at], image));
  }

  private adopt(old: Op, image: Op): Op {
    this.made.add(old);
    return (old.image = image);
  }

  /** Copies the values, and whatever they are made of that the process does not have yet. */
  private make(values: Op[]): Op[] {
    const lacks = (op: Op): boolean =>
      !this.made.has(op) && op.opcode !== 'constant' && op.opcode !== 'undefined';
    const pending = values.filter(lacks).reverse();
    for (let op; (op = pending.at(-1));) {
      const channel = this.awaited.get(op);
      const missing = channel || !lacks(op) ? [] : inputsOf(op).filter(lacks);
      for (const input of missing) pending.push(input);
      if (missing.length > 0) continue;
      pending.pop();
      if (!lacks(op)) continue;
      if (channel) this.take(channel);
      else this.copyBody([op]);
      this.made.add(op);
    }
    return values.map((value) => this.value(value));
  }

  extract({ effects, statics }: Part, { direct, incoming, outgoing }: Wiring, target: Func): void {
    const { build } = this;
    build.position = target.position;
    const parameters = direct
      .filter(({ opcode }) => opcode === 'parameter')
      .map((old) => {
        const parameter = this.adopt(old, build.parameter(old.width, old.name));
        tighten(parameter, old);
        return parameter;
      });
    const phis = statics.map((phi) => this.copyPhi(undefined, phi));
    for (const phi of statics) this.made.add(phi);
    for (const channel of incoming) {
      if (channel.phase === 0 && !channel.mayLag) this.take(channel);
      else for (const value of channel.values) this.awaited.set(value, channel);
    }
    let phase = 0;
    const unsent = new Set(outgoing);
    const flush = (last: number): void => {
      for (const channel of unsent)
        if (channel.phase <= last && unsent.delete(channel)) send(build, channel, this.make(channel.values));
    };
    for (const op of effects) {
      if (mayWait(op)) flush(phase++);
      this.make([op]);
    }
    flush(Infinity);
    this.make(statics.map(({ next }) => next)).forEach((next, at) => (phis[at].next = next));
    this.make([...this.awaited.keys()]);
    Object.assign(target, { parameters, statics: phis, results: [], scope: build.root });
    removeDeadCode(target, this.program.counter);
  }
}

export function extractProcess(program: Program, part: Part, wiring: Wiring, target: Func): void {
  new Extractor(program).extract(part, wiring, target);
}
