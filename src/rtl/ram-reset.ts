// A RAM cannot be cleared in a cycle. One that reset must restore keeps a bit for each word, or each lane
// of a word, that says whether it has been written since; the others are read from a ROM of the first contents.

import { coreOf } from '../ir/storage.js';
import { all, any, concat, constant, HIGH, resize, select, slice } from './expression.js';
import { isIncoming, type Link, linkToPart } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression } from './netlist.js';

/** Gives the links to which the RAM, and the ROM if one is needed, are then joined. */
export function restoreOnReset(builder: ModuleBuilder, link: Link): Link[] {
  const { memory, ports } = link;
  const ram = linkToPart(builder, memory, { name: `${memory.name}_written`, initial: [], reset: false });
  const rom = memory.initial.some((word) => word !== 0n)
    ? linkToPart(builder, memory, { name: `${memory.name}_first`, reset: false })
    : undefined;
  const signals = new Map(
    link.roles
      .filter((role) => !isIncoming(role))
      .map((role) => [role, builder.wire(`${memory.name}_${role}`, link.outgoing(role))]),
  );
  for (const [role, value] of signals) ram.drive(role, HIGH, value);
  const signal = (stem: 'address' | 'ce' | 'we' | 'd', port: number): Expression =>
    signals.get(`${stem}${port}`) ?? constant(1, 0n);

  const lanes = (memory.laneWidths ?? [memory.width]).map((width, lane) => {
    const marks = builder.register(`${memory.name}_changed`, memory.words, { reset: true });
    const marked = ports
      .filter((port) => link.has(`we${port}`))
      .reduce<Expression>((left, port) => {
        const writes = all(
          signal('we', port),
          memory.laneWidths ? slice(signal('d', port), memory.width + lane, 1) : HIGH,
        );
        const right: Expression = {
          kind: 'shl',
          width: memory.words,
          left: resize(writes, memory.words),
          right: signal('address', port),
        };
        return { kind: 'or', width: memory.words, left, right };
      }, marks.value);
    marks.write(any(ports.map((port) => signal('we', port))), marked);
    return { width, marks: marks.value };
  });
  for (const port of ports.filter((each) => link.has(`q${each}`))) {
    for (const stem of ['address', 'ce'] as const) rom?.drive(`${stem}${port}`, HIGH, signal(stem, port));
    const [written, first] = [
      ram.receive(`q${port}`),
      rom?.receive(`q${port}`) ?? constant(memory.width, 0n),
    ];
    let low = 0;
    const parts = lanes.map(({ width, marks }) => {
      let isChanged = slice(
        { kind: 'lshr', width: memory.words, left: marks, right: signal('address', port) },
        0,
        1,
      );
      for (let cycle = 0; cycle < coreOf(memory).latency; cycle++) {
        const stage = builder.register(`${memory.name}_was_changed`, 1);
        stage.write(signal('ce', port), isChanged);
        isChanged = stage.value;
      }
      low += width;
      return select(isChanged, slice(written, low - width, width), slice(first, low - width, width));
    });
    builder.drive(link.receive(`q${port}`), concat(parts.reverse()));
  }
  return rom ? [ram, rom] : [ram];
}
