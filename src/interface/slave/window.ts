// An array in an AXI4-Lite bundle: a RAM with one port for the design and one for the bus. Narrow
// elements share a 32-bit word, and wide ones take several.

import { bytesOfWord } from '../../design/channel-shape.js';
import type { SlaveEntry } from '../../design/top-interface.js';
import { indexWidth } from '../../ir/bits.js';
import { all, any, concat, constant, equals, HIGH, resize, select, slice } from '../../rtl/expression.js';
import type { Choice, Expression, StoragePort } from '../../rtl/netlist.js';
import type { BusAccess, RegisterFile } from './register-file.js';

type Window = Extract<SlaveEntry, { kind: 'array' }>;

export function windowEntry(name: string, width: number, depth: number): Window {
  const slot = 8 * bytesOfWord(width);
  return {
    kind: 'array',
    name,
    address: 0,
    width,
    depth,
    slot,
    bytes: Math.max(4, 2 ** indexWidth((depth * slot) / 8)),
  };
}

function bitsOf(value: Expression, low: number, width: number): Expression {
  return width > 0 && low < value.width
    ? resize(slice(value, low, Math.min(width, value.width - low)), width)
    : constant(1, 0n);
}

/** The part of `whole` that `index` counts to. */
function partOf(whole: Expression, index: Expression, width: number): Expression {
  const cases = Array.from({ length: whole.width / width }, (_, at) => slice(whole, at * width, width));
  return cases.length === 1 ? whole : { kind: 'mux', width, index, cases };
}

/** Writes `data` to the part of a row that `index` counts to, in the bytes that `strobes` enables. */
function writing(
  rowWidth: number,
  index: Expression,
  data: Expression,
  strobes: Expression[],
): StoragePort['write'] {
  const parts = Array.from({ length: rowWidth / data.width }, (_, at) => at);
  const enables = parts.flatMap((at) =>
    strobes.map((strobe) => all(strobe, parts.length > 1 ? equals(index, BigInt(at)) : HIGH)),
  );
  return { enable: concat(enables.reverse()), data: concat(parts.map(() => data)) };
}

/** Gives the word that a read of the bus finds there. */
export function addWindow(file: RegisterFile, entry: Window, port: string, isWritten: boolean): Choice {
  const { builder, write, read } = file;
  const { name, address, width, depth, slot, bytes } = entry;
  const rowWidth = Math.max(32, slot);
  const rows = Math.max(2, (8 * bytes) / rowWidth);
  const [slotBits, wordBits, sizeBits] = [rowWidth / slot, rowWidth / 32, bytes].map(Math.log2);
  const [busRow, ownRow] = [
    builder.fresh(`${name}_bus_row`, rowWidth),
    builder.fresh(`${name}_row`, rowWidth),
  ];

  const reaches = (way: string, { address: place, happens }: BusAccess): Expression => {
    const above =
      place.width > sizeBits
        ? equals(slice(place, sizeBits, place.width - sizeBits), BigInt(address / bytes))
        : HIGH;
    return builder.wire(`${name}_bus_${way}`, all(happens, above));
  };
  const [writes, reads] = [reaches('writes', write), reaches('reads', read)];
  const place = builder.wire(
    `${name}_bus_place`,
    select(writes, slice(write.address, 0, sizeBits), slice(read.address, 0, sizeBits)),
  );
  const strobes = [0, 1, 2, 3].map((byte) => all(writes, slice(write.strobes, byte, 1)));
  const busPort: StoragePort = {
    address: bitsOf(place, 2 + wordBits, indexWidth(rows)),
    enable: any([writes, reads]),
    write: writing(rowWidth, bitsOf(write.address, 2, wordBits), write.data, strobes),
    output: busRow.name,
  };

  const [index, enable] = [
    builder.input(`${port}_address`, indexWidth(depth), name),
    builder.input(`${port}_ce`, 1, name),
  ];
  const ownPort: StoragePort = {
    address: bitsOf(index, slotBits, indexWidth(rows)),
    enable,
    output: ownRow.name,
  };
  if (isWritten) {
    const [stores, data] = [builder.input(`${port}_we`, 1, name), builder.input(`${port}_d`, slot, name)];
    ownPort.write = writing(
      rowWidth,
      bitsOf(index, 0, slotBits),
      data,
      Array<Expression>(slot / 8).fill(stores),
    );
  }
  const lane = slotBits > 0 ? builder.register(`${name}_lane`, slotBits) : undefined;
  lane?.write(enable, bitsOf(index, 0, slotBits));
  builder.output(
    `${port}_q`,
    slice(builder.wire(`${name}_slot`, partOf(ownRow, lane?.value ?? HIGH, slot)), 0, width),
    name,
  );
  const storage = { name: builder.namer.unique(`${name}_words`), width: rowWidth, words: rows, initial: [] };
  builder.module.storages.push({ ...storage, style: 'block', ports: [ownPort, busPort] });

  const wasRead = builder.register(`${name}_was_read`, 1, { reset: true });
  wasRead.write(HIGH, reads);
  return { when: wasRead.value, value: partOf(busRow, bitsOf(read.address, 2, wordBits), 32) };
}
