// Records, for co-simulation, the nets that tell who waits for whom and how full each FIFO is.

import type { Func } from '../ir/ir.js';
import type { Memory } from '../ir/storage.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression, Net } from './netlist.js';

/** A net, by the instances that lead to it and then its name. */
export type NetPath = string[];

export interface Wait {
  memory: Memory;
  on: 'empty' | 'full';
  net: NetPath;
}

export interface WatchedProcess {
  func: Func;
  /** Low while the process is not allowed to start. */
  start: NetPath;
  /** Low while another process has the memory. */
  turns: { memory: Memory; from: Func; net: NetPath }[];
  waits: Wait[];
}

export interface Watched {
  /** Those of the module's own state machine and of its callees. */
  waits: Wait[];
  processes: WatchedProcess[];
  fifos: { memory: Memory; count: NetPath }[];
}

function within(instance: string, { waits, processes, fifos }: Watched): Watched {
  const moved = <T extends { net: NetPath }>(items: T[]): T[] =>
    items.map((item) => ({ ...item, net: [instance, ...item.net] }));
  return {
    waits: moved(waits),
    processes: processes.map(({ func, start, turns, waits: own }) => ({
      func,
      start: [instance, ...start],
      turns: moved(turns),
      waits: moved(own),
    })),
    fifos: fifos.map(({ memory, count }) => ({ memory, count: [instance, ...count] })),
  };
}

export class Watch {
  readonly watched: Watched = { waits: [], processes: [], fifos: [] };

  constructor(private readonly builder: ModuleBuilder) {}

  /** Gives `condition` as a net that can be looked at. */
  addWait(memory: Memory, on: Wait['on'], condition: Expression): Expression {
    const net = this.builder.fresh(`${memory.name}_${on === 'empty' ? 'awaited' : 'jammed'}`, 1);
    this.builder.drive(net, condition);
    this.watched.waits.push({ memory, on, net: [net.name] });
    return net;
  }

  addFifo(memory: Memory, instance: string): void {
    this.watched.fifos.push({ memory, count: [instance, 'count'] });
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
    start: Net,
    needs: { signal: Expression; memory?: Memory; from?: Func }[],
  ): void {
    const turns = needs.flatMap(({ signal, memory, from }) =>
      memory && from && signal.kind === 'net' ? [{ memory, from, net: [signal.name] }] : [],
    );
    const waits = this.adopt(instance, watched);
    this.watched.processes.push({ func, start: [start.name], turns, waits });
  }
}
