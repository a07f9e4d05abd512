// A memory that the processes of a region take turns on. A token stands for each copy of it, and passes
// from one process to the next as each finishes.

import type { Handover } from '../analysis/channels.js';
import type { Func } from '../ir/ir.js';
import { indexWidth } from '../ir/bits.js';
import { coreOf } from '../ir/storage.js';
import { all, concat, equals, HIGH, slice } from './expression.js';
import type { Library } from './library.js';
import { isIncoming, isStrobe, type Link, linkToPart, type Role, widthOfRole } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression } from './netlist.js';
import { instantiateRam, styleOf } from './ram.js';
import { cyclicCounter, tokenCounter } from './token-counter.js';

/** A process's signals for one memory. */
export interface Tap {
  roles: Role[];
  outgoing(role: Role): Expression;
  supply(role: Role, value: Expression): void;
}

export function onPort(role: Role, port: number): Role {
  return role.replace(/\d+$/, String(port)) as Role;
}

/** Joins a tap to a link, which it has to itself while `when` holds. */
export function attach(tap: Tap, link: Link, when: Expression, rename = (role: Role): Role => role): void {
  for (const role of tap.roles) {
    if (isIncoming(role)) tap.supply(role, link.receive(rename(role)));
    else link.drive(rename(role), when, tap.outgoing(role));
  }
}

/** For each stage, that its turn has come. */
export function passTokens(
  builder: ModuleBuilder,
  { memory, stages, copies }: Handover,
  doneOf: (process: Func) => Expression,
): Expression[] {
  return stages.map((stage, at) => {
    const turn = tokenCounter(builder, `${memory.name}_for_${stage.name}`, copies, at === 0 ? copies : 0);
    turn.connect(doneOf(stages[(at || stages.length) - 1]), doneOf(stage));
    return turn.any;
  });
}

export function buildCopies(
  builder: ModuleBuilder,
  library: Library,
  { memory, stages, copies }: Handover,
  turns: Expression[],
  taps: Tap[],
  doneOf: (process: Func) => Expression,
): void {
  const places = stages.map((stage) =>
    cyclicCounter(builder, `${memory.name}_of_${stage.name}`, copies, doneOf(stage)),
  );
  const writers = taps.filter(({ roles }) => roles.some((role) => role.startsWith('we')));
  const fitsOneRam =
    taps.length === 2 &&
    writers.length === 1 &&
    copies === 2 ** indexWidth(copies) &&
    taps.every(({ roles }) => roles.every((role) => role.endsWith('0')));
  if (fitsOneRam) {
    // The copies are interleaved, and each process has a port. The RAM is of the kind that was scheduled for.
    const link = linkToPart(builder, memory, {
      words: memory.words * copies,
      core: { ...coreOf(memory), style: styleOf(memory, []) },
    });
    taps.forEach((tap, port) => {
      const outgoing = (role: Role): Expression =>
        role === 'address0'
          ? slice(concat([tap.outgoing(role), places[port]]), 0, widthOfRole(link.memory, role))
          : tap.outgoing(role);
      attach({ ...tap, outgoing }, link, HIGH, (role) => onPort(role, port));
    });
    return instantiateRam(builder, library, link);
  }
  const links = Array.from({ length: copies }, (_, copy) =>
    linkToPart(builder, memory, { name: `${memory.name}_copy${copy}` }),
  );
  taps.forEach((tap, at) => {
    const has = links.map((_, copy) =>
      builder.wire(
        `${stages[at].name}_has_${memory.name}${copy}`,
        all(turns[at], equals(places[at], BigInt(copy))),
      ),
    );
    for (const role of tap.roles) {
      if (isIncoming(role)) {
        const cases = links.map((link) => link.receive(role));
        tap.supply(role, { kind: 'mux', width: cases[0].width, index: places[at], cases });
        continue;
      }
      const value = tap.outgoing(role);
      const isEnable = isStrobe(role) && value.width === 1;
      links.forEach((link, copy) => link.drive(role, has[copy], isEnable ? all(has[copy], value) : value));
    }
  });
  for (const link of links) instantiateRam(builder, library, link);
}
