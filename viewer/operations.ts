// A chart's rows as operations, in the order in which they run.

import type { OperationRow } from '../src/design/analysis.js';
import type { SourcePosition } from '../src/messages/message.js';
import { slot } from './data.js';

export interface Operation {
  /** Its place in the chart's data, and on the screen. */
  row: number;
  rank: number;
  kind: string;
  name: string;
  width: number;
  position?: SourcePosition;
  cycle: number;
  latency: number;
  /** Nanoseconds into its first and its last cycle. */
  start: number;
  end: number;
  unit: string;
  isShared: boolean;
  inputs: Dependence[];
  users: Dependence[];
}

export interface Dependence {
  other: Operation;
  /** Otherwise the two must only keep their order. */
  isValue: boolean;
}

export interface Operations {
  byRow: Operation[];
  byRank: Operation[];
  /** The chain that takes the most of any cycle, from its start. */
  critical: Operation[];
}

export const titleOf = ({ kind, name }: Operation): string => `${kind} ${name}`.trim();

function criticalChain(all: Operation[]): Operation[] {
  const latest = (some: Operation[]): Operation | undefined =>
    some.reduce<Operation | undefined>(
      (best, each) => (best && best.end >= each.end ? best : each),
      undefined,
    );
  const chain: Operation[] = [];
  for (let at = latest(all); at && at.end > 0;) {
    chain.push(at);
    const { cycle, latency, inputs } = at;
    const chained = inputs.filter(({ other, isValue }) => isValue && other.cycle + other.latency === cycle);
    at = latency > 0 ? undefined : latest(chained.map(({ other }) => other));
  }
  return chain.reverse();
}

const known = new Map<number, Operations>();

export function operationsOf(chart: number): Operations {
  const found = known.get(chart);
  if (found) return found;
  const { words, rows, shared } = slot(`chart-${chart}`);
  const sharedUnits = new Set(shared);
  const byRow: Operation[] = [];
  const read = ([
    kind,
    name,
    width,
    file,
    line,
    cycle,
    latency,
    start,
    end,
    unit,
    ...inputs
  ]: OperationRow): Operation => ({
    row: byRow.length,
    rank: 0,
    kind: words[kind],
    name: words[name],
    width,
    position: file > 0 ? { file: words[file], line } : undefined,
    cycle,
    latency,
    start: start / 100,
    end: end / 100,
    unit: words[unit],
    isShared: sharedUnits.has(unit),
    inputs: [...new Set(inputs)].map((input) => ({
      other: byRow[input < 0 ? ~input : input],
      isValue: input >= 0,
    })),
    users: [],
  });
  for (const row of rows) {
    const operation = read(row);
    for (const { other, isValue } of operation.inputs) other.users.push({ other: operation, isValue });
    byRow.push(operation);
  }
  const byRank = byRow.toSorted((a, b) => a.cycle - b.cycle || a.start - b.start);
  byRank.forEach((operation, rank) => (operation.rank = rank));
  const operations = { byRow, byRank, critical: criticalChain(byRow) };
  known.set(chart, operations);
  return operations;
}
