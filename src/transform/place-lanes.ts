// Lays lanes out in the memories that they make together.

import { wordCount } from '../ir/layout.js';
import { type DataObject, isPort, type Memory, paddedFields, type Row } from '../ir/storage.js';

export interface Placement {
  whole: Memory;
  /** Where the lane's lowest bit and first word are. */
  bit: number;
  firstWord: number;
  /** The lanes that share its words, least significant first. */
  row: Memory[];
}

function byRank({ lane: a }: Memory, { lane: b }: Memory): number {
  const differences = a?.rank.map((each, at) => each - (b?.rank.at(at) ?? 0));
  return differences?.find((difference) => difference !== 0) ?? 0;
}

function grouped<Key, Item>(items: Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

/** A memory that holds the data of several functions, or any that outlives a call, exists once for good. */
function objectOf(name: string, lanes: Memory[]): DataObject {
  const [{ object }] = lanes;
  if (lanes.every((lane) => lane.object === object)) return object;
  const isLocal = lanes.every(
    ({ object: { lifetime, owner } }) => lifetime === 'local' && owner === object.owner,
  );
  return { ...object, name, constant: false, ...(isLocal ? {} : { lifetime: 'static', owner: undefined }) };
}

/** Padding matters only where the word is seen from outside. */
function fieldsOf(row: Memory[]): Memory['fields'] {
  const [first] = row;
  const fields = row.map(({ name, offset, width, fields: [field] }) => ({
    ...field,
    name,
    width,
    offset: offset - first.offset,
    lengths: field.lengths?.slice(0, first.dimensions.length),
  }));
  return isPort(first) ? paddedFields(fields, first.lane?.row.padding) : fields;
}

function placeRows(rows: Memory[][], placements: Map<Memory, Placement>): void {
  const [lanes, [[first]]] = [rows.flat(), rows];
  const rowOf = ([{ lane, name }]: Memory[]): Row => lane?.row ?? { name };
  const { name } = rowOf(rows[0]).stack ?? rowOf(rows[0]);
  const whole: Memory = {
    ...first,
    name,
    object: objectOf(name, lanes),
    width: 0,
    words: 0,
    initial: [],
    directives: [...new Set(lanes.flatMap(({ directives }) => directives))],
    lane: undefined,
    packed: true,
  };
  for (const row of rows) {
    const [fields, firstWord] = [fieldsOf(row), rowOf(row).stack?.firstWord ?? 0];
    let [bit, next] = [0, 0];
    for (const { size, width } of fields) {
      const lane = size > 0 ? row[next++] : undefined;
      if (lane) placements.set(lane, { whole, bit, firstWord, row });
      lane?.initial.slice(0, wordCount(lane.dimensions)).forEach((word, at) => {
        while (whole.initial.length <= firstWord + at) whole.initial.push(0n);
        whole.initial[firstWord + at] |= word << BigInt(bit);
      });
      bit += width;
    }
    if (bit > whole.width) Object.assign(whole, { width: bit, fields });
    whole.words = Math.max(whole.words, firstWord + row[0].words);
  }
}

export function placeLanes(lanes: Memory[]): Map<Memory, Placement> {
  const placements = new Map<Memory, Placement>();
  const rows = grouped(lanes, ({ lane }) => lane?.row).map((row) => row.sort(byRank));
  for (const stack of grouped(rows, ([{ lane }]) => lane?.row.stack?.name ?? lane?.row))
    placeRows(stack, placements);
  return placements;
}
