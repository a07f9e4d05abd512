// RAMs and ROMs, as modules that logic synthesis recognises.

import { addressWidth, type Memory } from '../ir/storage.js';
import { directiveOf } from '../transform/context.js';
import { net } from './expression.js';
import type { Library } from './library.js';
import type { Link, Role } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression, Module, Net, Storage, StoragePort } from './netlist.js';

/** Smaller memories fit better in LUTs than in a block RAM. */
const BLOCK_RAM_BITS = 1024;

export interface RamPort {
  reads: boolean;
  writes: boolean;
}

function styleOf(memory: Memory, ports: RamPort[]): Storage['style'] {
  const core = String(directiveOf(memory, 'resource')?.options.core ?? '').toUpperCase();
  if (core.includes('URAM')) return 'ultra';
  // LUT RAM has a single write port.
  if (core.includes('BRAM') || ports.filter(({ writes }) => writes).length > 1) return 'block';
  return core.includes('LUTRAM') || memory.words * memory.width < BLOCK_RAM_BITS ? 'distributed' : 'block';
}

function ramModule(library: Library, memory: Memory, ports: RamPort[]): Module {
  const { width, words, initial } = memory;
  const style = styleOf(memory, ports);
  const kind = ports.some(({ writes }) => writes) ? 'ram' : 'rom';
  const key = `${width}x${words} ${style} ${JSON.stringify(ports)} ${initial.join()}`;
  return library.shared(key, `${memory.name}_${kind}`, 'memory', (builder) => {
    const connected = ports.map(({ reads, writes }, at): StoragePort => {
      const input = (stem: string, size: number): Expression =>
        builder.input(`${stem}${at}`, size, `port ${at}`);
      const port: StoragePort = { address: input('address', addressWidth(memory)), enable: input('ce', 1) };
      if (writes) port.write = { enable: input('we', 1), data: input('d', width) };
      if (reads) {
        port.output = builder.namer.unique(`word${at}`);
        builder.output(`q${at}`, net(port.output, width), `port ${at}`);
      }
      return port;
    });
    builder.module.storages.push({
      name: builder.namer.unique(kind),
      width,
      words,
      initial,
      style,
      ports: connected,
    });
  });
}

function instantiateCopy(builder: ModuleBuilder, library: Library, link: Link, ports: number[]): void {
  const { memory } = link;
  const module = ramModule(
    library,
    memory,
    ports.map((port) => ({ reads: link.has(`q${port}`), writes: link.has(`we${port}`) })),
  );
  const [inputs, outputs]: [Record<string, Expression>, Record<string, Net>] = [{}, {}];
  ports.forEach((port, at) => {
    for (const stem of ['address', 'ce', 'we', 'd', 'q'] as const) {
      const role: Role = `${stem}${port}`;
      if (!link.has(role)) continue;
      if (stem === 'q') outputs[`${stem}${at}`] = link.receive(role);
      else inputs[`${stem}${at}`] = builder.wire(`${memory.name}_${role}`, link.outgoing(role));
    }
  });
  builder.instantiate(module, { name: builder.namer.unique(`${memory.name}_U`), inputs, outputs });
}

export function instantiateRam(builder: ModuleBuilder, library: Library, link: Link): void {
  const { ports } = link;
  // Only a ROM has more than two ports, and each pair is a copy of it.
  for (let at = 0; at < ports.length; at += 2)
    instantiateCopy(builder, library, link, ports.slice(at, at + 2));
}
