// A RAM outside the design. ap_memory has the design's own link to it. bram has the pins of a block RAM
// in a block design, whose addresses count bytes and whose words are a power of two of them.

import { bytesOfWord } from '../design/channel-shape.js';
import type { MemorySignals } from '../design/top-interface.js';
import { isMemoryAccess } from '../ir/ir.js';
import { coreOf, type Memory } from '../ir/storage.js';
import { concat, constant, net, not, resize, slice } from '../rtl/expression.js';
import { CLOCK } from '../rtl/module-builder.js';
import type { Expression } from '../rtl/netlist.js';
import type { Block } from '../schedule/schedule.js';
import type { PortProtocol } from './port.js';
import type { Shell } from './shell.js';

/**
 * An array that is never used still has the ports of one that is read. The vendor gives the arrays of a
 * dataflow top every pin of both ports, used or not, and wrappers connect them.
 */
function portsOf(memory: Memory, shell: Shell): number[] {
  const link = shell.linkOf(memory);
  if (link.ports.length === 0) link.receive('q0');
  if (shell.facts.isDataflow && coreOf(memory).ports !== 'single') return [0, 1];
  return link.ports.length === 0 ? [0] : link.ports;
}

function timingOf(
  memory: Memory,
  { facts }: Shell,
): { latency?: number; interleaved?: boolean; mixed?: boolean } {
  const latency = memory.core?.latency;
  const outlastsInterval = ({ tasks, pipeline }: Block): boolean => {
    const cycles = tasks.flatMap(({ op, role, cycle }) =>
      role === 'operation' && isMemoryAccess(op) && op.memory === memory ? cycle : [],
    );
    return Math.max(...cycles) - Math.min(...cycles) > (pipeline?.initiationInterval ?? Infinity);
  };
  const outlasting = facts.overlapsCalls ? facts.pipelines.filter(outlastsInterval) : [];
  if ((latency ?? 1) > 1 && outlasting.length > 0) return { latency, interleaved: true };
  return outlasting.some((block) => facts.callPipelines.includes(block))
    ? { latency, mixed: true }
    : { latency };
}

export const memoryProtocol: PortProtocol = {
  suffixes: ['address', 'ce', 'we', 'd', 'q'].flatMap((stem) => [`_${stem}0`, `_${stem}1`]),
  pinOf: ({ members }, role) => `${members[0].stem}_${role}`,
  build(port, shell) {
    const { memory } = port;
    const [{ stem }] = port.members;
    const [link, pins] = [shell.linkOf(memory), shell.pinsOf(port)];
    const ports = portsOf(memory, shell).map((at): MemorySignals => {
      const output = (
        role: 'address' | 'ce' | 'we' | 'd',
        attribute: 'address' | 'control' | 'data',
      ): string => pins.output(`${stem}_${role}${at}`, shell.outgoing(memory, `${role}${at}`), attribute);
      const signals = { address: output('address', 'address'), ce: output('ce', 'control') };
      const has = (role: 'we' | 'q'): boolean => shell.facts.isDataflow || link.has(`${role}${at}`);
      const writing = has('we') && { we: output('we', 'control'), d: output('d', 'data') };
      const reading = has('q') && { q: pins.input(`${stem}_q${at}`, memory.width, 'data').name };
      return { ...signals, ...writing, ...reading };
    });
    shell.addChannel(memory, stem, { kind: 'memory', ports, ...timingOf(memory, shell) });
  },
};

export const bramProtocol: PortProtocol = {
  suffixes: ['Addr', 'EN', 'WEN', 'Din', 'Dout', 'Clk', 'Rst'].flatMap((pin) => [`_${pin}_A`, `_${pin}_B`]),
  build(port, shell) {
    const { memory } = port;
    const [{ stem }] = port.members;
    const { reset } = shell.builder;
    const [bytes, pins] = [bytesOfWord(memory.width), shell.pinsOf(port)];
    const ports = portsOf(memory, shell).map((at): MemorySignals => {
      const name = (pin: string): string => `${stem}_${pin}_${'AB'[at]}`;
      const below = bytes > 1 ? [constant(Math.log2(bytes), 0n)] : [];
      const place = concat([shell.outgoing(memory, `address${at}`), ...below]);
      const address = pins.output(name('Addr'), resize(place, 32), 'address');
      const ce = pins.output(name('EN'), shell.outgoing(memory, `ce${at}`));
      const we = pins.output(
        name('WEN'),
        concat(Array<Expression>(bytes).fill(shell.named(memory, `we${at}`))),
      );
      const word = resize(shell.named(memory, `d${at}`), 8 * bytes, memory.fields.at(-1)?.signed);
      const d = pins.output(name('Din'), word, 'data');
      const q = pins.input(name('Dout'), 8 * bytes, 'data');
      shell.supply(memory, `q${at}`, slice(q, 0, memory.width));
      pins.output(name('Clk'), net(CLOCK, 1));
      pins.output(name('Rst'), reset.activeLow ? not(net(reset.name, 1)) : net(reset.name, 1));
      return { address, ce, we, d, q: q.name };
    });
    shell.addChannel(memory, stem, { kind: 'memory', ports, ...timingOf(memory, shell), bytes });
  },
};
