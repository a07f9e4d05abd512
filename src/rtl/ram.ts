// RAMs and ROMs, as modules that logic synthesis recognises.

import { guardHeap, reserveHeap } from '../ir/heap-guard.js';
import { addressWidth, coreOf, type Memory, writeWidth } from '../ir/storage.js';
import { all, concat, constant, net, resize, slice } from './expression.js';
import type { Library } from './library.js';
import type { Link, Role } from './links.js';
import type { ModuleBuilder } from './module-builder.js';
import type { Expression, Module, Net, Storage, StoragePort } from './netlist.js';
import { restoreOnReset } from './ram-reset.js';

/** Smaller memories fit better in LUTs than in a block RAM. */
const BLOCK_RAM_BITS = 1024;

/** What the heap needs to put a word into text, beside a byte for each bit. */
const LISTED_WORD_BYTES = 32;
/** The bits that one write enable of a block RAM can cover. */
const BYTE_WIDTHS = [8, 9];

export interface RamPort {
  reads: boolean;
  writes: boolean;
}

/** The bits of a word from `low` on, which take `stored` bits of an array. */
interface Column {
  low: number;
  width: number;
  stored: number;
  /** Which write enable covers them, where there are several. */
  lane?: number;
}

/** One array in the HDL, with a write enable for every `byte` bits. */
interface Bank {
  columns: Column[];
  byte: number;
}

export function styleOf(memory: Memory, ports: RamPort[]): Storage['style'] {
  // LUT RAM has a single write port.
  const isSmall = memory.words * memory.width < BLOCK_RAM_BITS;
  const fitsLuts = isSmall && ports.filter(({ writes }) => writes).length <= 1;
  return coreOf(memory).style ?? (fitsLuts ? 'distributed' : 'block');
}

function storedWidth({ columns }: Bank): number {
  return columns.reduce((sum, { stored }) => sum + stored, 0);
}

/** Lanes that are written apart are arrays of their own in LUTs, and whole bytes of a block RAM. */
function banksOf({ width, laneWidths }: Memory, style: Storage['style']): Bank[] {
  if (!laneWidths) return [{ columns: [{ low: 0, width, stored: width }], byte: width }];
  const padded = (byte: number): Bank => {
    let end = 0;
    const columns = laneWidths.map((bits, lane) => {
      end += bits;
      return { low: end - bits, width: bits, stored: Math.ceil(bits / byte) * byte, lane };
    });
    return { columns, byte };
  };
  if (style === 'distributed')
    return padded(1).columns.map((column) => ({ columns: [column], byte: column.width }));
  return [BYTE_WIDTHS.map(padded).reduce((a, b) => (storedWidth(b) < storedWidth(a) ? b : a))];
}

function storedWord({ columns }: Bank, word: Expression): Expression {
  return concat(columns.map(({ low, width, stored }) => resize(slice(word, low, width), stored)).reverse());
}

function storedValue({ columns }: Bank, word: bigint): bigint {
  return columns.reduceRight(
    (value, { low, width, stored }) => (value << BigInt(stored)) | BigInt.asUintN(width, word >> BigInt(low)),
    0n,
  );
}

/** The parts of the word that a bank holds, least significant first. */
function loadedParts({ columns }: Bank, output: Expression): Expression[] {
  let end = 0;
  return columns.map(({ width, stored }) => slice(output, (end += stored) - stored, width));
}

function byteEnables({ columns, byte }: Bank, write: Expression, lanes: Expression): Expression {
  const enables = columns.flatMap(({ stored, lane }) =>
    Array<Expression>(stored / byte).fill(lane === undefined ? write : all(write, slice(lanes, lane, 1))),
  );
  return concat(enables.reverse());
}

function buildRam(builder: ModuleBuilder, memory: Memory, ports: RamPort[], kind: string): void {
  const { width, words, laneWidths } = memory;
  const style = styleOf(memory, ports);
  const banks = banksOf(memory, style);
  const storages = banks.map((bank): Storage => {
    const initial = memory.initial.map((word) => {
      guardHeap('building the netlist');
      return storedValue(bank, word);
    });
    return { name: builder.namer.unique(kind), width: storedWidth(bank), words, initial, style, ports: [] };
  });
  builder.module.storages.push(...storages);
  if (laneWidths) builder.module.comment = `The bits of d above the low ${width} say which lanes to write.`;
  ports.forEach(({ reads, writes }, at) => {
    const input = (stem: string, size: number): Net => builder.input(`${stem}${at}`, size, `port ${at}`);
    const [address, enable] = [input('address', addressWidth(memory)), input('ce', 1)];
    const [write, data] = writes ? [input('we', 1), input('d', writeWidth(memory))] : [];
    const parts = banks.flatMap((bank, number) => {
      const port: StoragePort = { address, enable };
      storages[number].ports.push(port);
      if (write && data) {
        const lanes = laneWidths ? slice(data, width, laneWidths.length) : constant(1, 1n);
        port.write = { enable: byteEnables(bank, write, lanes), data: storedWord(bank, data) };
      }
      if (!reads) return [];
      port.output = builder.namer.unique(`word${at}`);
      return loadedParts(bank, net(port.output, storedWidth(bank)));
    });
    if (!reads) return;
    let word = concat(parts.reverse());
    for (let cycle = 2; cycle <= coreOf(memory).latency; cycle++) {
      const stage = builder.register(`word${at}_cycle${cycle}`, width);
      stage.write(enable, word);
      word = stage.value;
    }
    builder.output(`q${at}`, word, `port ${at}`);
  });
}

export function ramModule(library: Library, memory: Memory, ports: RamPort[]): Module {
  const { width, words, initial, laneWidths } = memory;
  const kind = ports.some(({ writes }) => writes) ? 'ram' : 'rom';
  const shape = JSON.stringify([width, words, coreOf(memory), laneWidths, ports]);
  reserveHeap('building the netlist', initial.length * (LISTED_WORD_BYTES + width));
  return library.shared(`${shape} ${initial.join()}`, `${memory.name}_${kind}`, 'memory', (builder) =>
    buildRam(builder, memory, ports, kind),
  );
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
  builder.instantiate(library.holding(memory, module), {
    name: builder.namer.unique(`${memory.name}_U`),
    inputs,
    outputs,
  });
}

export function instantiateRam(builder: ModuleBuilder, library: Library, link: Link): void {
  const { ports, memory } = link;
  if (memory.reset && ports.some((port) => link.has(`we${port}`)))
    return restoreOnReset(builder, link).forEach((part) => instantiateRam(builder, library, part));
  // Only a ROM has more than two ports, and each pair is a copy of it.
  for (let at = 0; at < ports.length; at += 2)
    instantiateCopy(builder, library, link, ports.slice(at, at + 2));
}
