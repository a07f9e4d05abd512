// Records, for co-simulation, the nets that tell who waits for whom and how full each FIFO is.

import type { InnerChannels, NetPath } from '../design/design.js';
import type { Func } from '../ir/ir.js';
import { isPort, type Memory } from '../ir/storage.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression } from './netlist.js';

export interface Wait {
  memory: Memory;
  on: 'empty' | 'full';
  net: NetPath;
}

export interface WatchedProcess {
  func: Func;
  /** Low while another process has the memory. */
  turns: { memory: Memory; from: Func; net: NetPath }[];
  waits: Wait[];
}

export interface Watched {
  /** Those of the module's own state machine and of its callees. */
  waits: Wait[];
  processes: WatchedProcess[];
  fifos: { memory: Memory; last: NetPath }[];
}

function within(instance: string, { waits, processes, fifos }: Watched): Watched {
  const moved = <T extends { net: NetPath }>(items: T[]): T[] =>
    items.map((item) => ({ ...item, net: [instance, ...item.net] }));
  return {
    waits: moved(waits),
    processes: processes.map(({ func, turns, waits: own }) => ({
      func,
      turns: moved(turns),
      waits: moved(own),
    })),
    fifos: fifos.map(({ memory, last }) => ({ memory, last: [instance, ...last] })),
  };
}

export class Watch {
  readonly watched: Watched = { waits: [], processes: [], fifos: [] };

  constructor(private readonly builder: ModuleBuilder) {}

  /** Gives `condition` as a net that can be looked at. */
  addWait(memory: Memory, on: Wait['on'], condition: Expression): Expression {
    if (memory.pause) return condition;
    const net = this.builder.fresh(`${memory.name}_${on === 'empty' ? 'awaited' : 'jammed'}`, 1);
    this.builder.drive(net, condition);
    this.watched.waits.push({ memory, on, net: [net.name] });
    return net;
  }

  addFifo(memory: Memory, instance: string): void {
    this.watched.fifos.push({ memory, last: [instance, 'last'] });
  }

  private adopt(instance: string, inner: Watched): Wait[] {
    const { waits, processes, fifos } = within(instance, inner);
    this.watched.processes.push(...processes);
    this.watched.fifos.push(...fifos);
    return waits;
  }

  addCallee(instance: string, { watched }: { watched: Watched }): void {
    this.watched.waits.push(...this.adopt(instance, watched));
  }

  addProcess(
    func: Func,
    instance: string,
    { watched }: { watched: Watched },
    needs: { signal: Expression; memory?: Memory; from?: Func }[],
  ): void {
    const turns = needs.flatMap(({ signal, memory, from }) =>
      memory && from && signal.kind === 'net' ? [{ memory, from, net: [signal.name] }] : [],
    );
    const waits = this.adopt(instance, watched);
    this.watched.processes.push({ func, turns, waits });
  }
}

export function describeChannels({ waits, processes, fifos }: Watched, top: Func): InnerChannels | undefined {
  if (fifos.length === 0 && processes.length === 0) return undefined;
  const all = [...(top.region ? [] : [{ func: top, turns: [], waits }]), ...processes];
  const found = (at: number): number | undefined => (at < 0 ? undefined : at);
  const partnerOf = ({ memory, on }: Wait): number | undefined =>
    isPort(memory)
      ? undefined
      : found(all.findIndex((other) => other.waits.some((wait) => wait.memory === memory && wait.on !== on)));
  return {
    fifos: fifos.map(({ memory: { name, words, object, fields, elementSize }, last }) => ({
      name,
      member: elementSize === undefined ? undefined : fields[0].name.replace(/_V(_\d+)$/, '$1_V'),
      depth: words,
      last,
      location: object.declaredIn === undefined ? undefined : [object.declaredIn, object.name],
    })),
    processes: all.map(({ func, turns, waits: own }) => ({
      name: func.name,
      waits: [
        ...own.map((wait) => ({
          channel: wait.memory.name,
          on: wait.on,
          net: wait.net,
          partner: partnerOf(wait),
        })),
        ...turns.map(({ memory, from, net }) => ({
          channel: memory.name,
          on: 'turn' as const,
          net,
          partner: found(all.findIndex((other) => other.func === from)),
        })),
      ],
    })),
  };
}
