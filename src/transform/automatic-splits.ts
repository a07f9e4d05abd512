// The arrays that are partitioned with no directive, as config_array_partition says: small ones, those
// with only constant indices, and those whose ports would hold up a pipeline.

import { type Linear, LinearAnalysis } from '../analysis/linear.js';
import { least, modulo } from '../ir/bits.js';
import type { Func, LoopInfo } from '../ir/ir.js';
import { type Leaf, wordCount } from '../ir/layout.js';
import type { DataObject } from '../ir/storage.js';
import { forEachOpOfProgram } from '../ir/walk.js';
import { memoryMessages } from '../messages/catalogue/memories.js';
import { indicesIn, placeOf, signature } from './access-windows.js';
import { enclosingPipeline, numberSetting, type PassContext, targetInterval } from './context.js';
import type { Survey } from './object-survey.js';

export interface AutomaticSplits {
  /** The cyclic factor of each dimension, or none for registers. A `packed` leaf is judged by size alone. */
  factorsOf(leaf: Leaf, packed: boolean): number[] | undefined;
  /** Whether `factorsOf` must see the dimensions as they were declared. */
  keepsDimensions: boolean;
  mostBanks: number;
}

const COMMAND = 'config_array_partition';
const MOST_BANKS = 1 << 20;
/** The most banks that are made for the sake of throughput, unless the user gives a limit. */
const MOST_BANKS_UNASKED = 1024;
const PORTS = 2;

/** The byte offsets that each pipeline accesses in an iteration. */
type Traffic = Map<Func | LoopInfo, Record<'loads' | 'stores', Linear[]>>;

export function pipelinedTraffic({ program }: Pick<PassContext, 'program'>): Map<DataObject, Traffic> {
  const linear = new LinearAnalysis();
  const found = new Map<DataObject, Traffic>();
  forEachOpOfProgram(program, (op, func) => {
    const [target, pipeline] = [placeOf(op, linear), enclosingPipeline(func, op.scope)];
    if (!target || !pipeline) return;
    const traffic: Traffic = found.get(target.object) ?? new Map();
    const offsets = traffic.get(pipeline) ?? { loads: [], stores: [] };
    offsets[op.opcode === 'load' ? 'loads' : 'stores'].push(target.offset);
    found.set(target.object, traffic.set(pipeline, offsets));
  });
  return found;
}

/** The most words that one bank is asked for. Indices whose bank varies share a word with their neighbours. */
function busiestBank(accesses: Linear[][], factors: number[]): number {
  const lowest = new Map<string, bigint>();
  const keyOf = (index: Linear, at: number): string => `${at} ${signature(index)}`;
  for (const indices of accesses) {
    indices.forEach((index, at) =>
      lowest.set(keyOf(index, at), least(lowest.get(keyOf(index, at)) ?? index.constant, index.constant)),
    );
  }
  const banks = new Map<string, Set<string>>();
  for (const indices of accesses) {
    const places = indices.map((index, at) => {
      const factor = BigInt(factors[at]);
      const varies = [...index.terms.values()].some((scale) => scale % factor !== 0n);
      const row = varies ? (index.constant - lowest.get(keyOf(index, at))!) / factor : index.constant;
      return { bank: varies ? '' : modulo(index.constant, factor), word: `${signature(index)}+${row}` };
    });
    const [bank, word] = [places.map((place) => place.bank).join(), places.map((place) => place.word).join()];
    banks.set(bank, (banks.get(bank) ?? new Set<string>()).add(word));
  }
  // Accesses whose banks vary in different dimensions may all meet in one.
  const busiest = new Map<string, number>();
  for (const [bank, words] of banks) {
    const kind = bank.replace(/\d+/g, '#');
    busiest.set(kind, Math.max(busiest.get(kind) ?? 0, words.size));
  }
  return [...busiest.values()].reduce((sum, count) => sum + count, 0);
}

function product(factors: number[]): number {
  return factors.reduce((banks, factor) => banks * factor, 1);
}

/** The fewest banks with which every pipeline has the ports that it needs, at `slack` times its interval. */
export function factorsForThroughput(
  leaf: Leaf,
  traffic: Traffic,
  mostBanks: number,
  slack = 1,
): number[] | undefined {
  let choices: number[][] = [[]];
  for (const { length } of leaf.dimensions) {
    const powers = Array.from({ length: Math.ceil(Math.log2(length)) }, (_, power) => 2 ** power);
    choices = choices
      .flatMap((factors) => [...powers, length].map((factor) => [...factors, factor]))
      .filter((factors) => product(factors) <= mostBanks);
  }
  const inLeaf = (offsets: Linear[]): Linear[][] =>
    offsets.map((offset) => indicesIn(leaf, offset)).filter((each) => each !== undefined);
  const demands = [...traffic].map(([pipeline, { loads, stores }]) => ({
    room: PORTS * slack * (targetInterval(pipeline) ?? 1),
    loads: inLeaf(loads),
    stores: inLeaf(stores),
  }));
  return choices
    .sort((a, b) => product(a) - product(b))
    .find(
      (factors) =>
        product(factors) === wordCount(leaf.dimensions) ||
        demands.every(
          ({ room, loads, stores }) => busiestBank(loads, factors) + busiestBank(stores, factors) <= room,
        ),
    );
}

export function automaticSplits(
  context: PassContext,
  survey: Survey,
): (object: DataObject) => AutomaticSplits {
  const { settings, report } = context;
  const isSet = (name: string): boolean =>
    Object.hasOwn(settings, COMMAND) && settings[COMMAND][name] === true;
  const maximum = numberSetting(settings, COMMAND, 'maximum_size') || undefined;
  const small = numberSetting(settings, COMMAND, 'auto_partition_threshold') ?? 4;
  const promoted = numberSetting(settings, COMMAND, 'auto_promotion_threshold') ?? 64;
  const traffic = isSet('throughput_driven') ? pipelinedTraffic(context) : undefined;
  const isIncluded = ({ port }: DataObject): boolean =>
    !port || isSet(port.passing.kind === 'global' ? 'include_extern_globals' : 'include_ports');

  return (object) => {
    const mostBanks = maximum ?? MOST_BANKS;
    const used = traffic?.get(object);
    const factorsOf = (leaf: Leaf, packed: boolean): number[] | undefined => {
      if (!isIncluded(object)) return undefined;
      const words = wordCount(leaf.dimensions);
      const isSmall = words < small || (words <= promoted && !survey.indexed.has(object));
      if ((isSmall || isSet('scalarize_all')) && words <= mostBanks) return [];
      const factors =
        used && !packed ? factorsForThroughput(leaf, used, maximum ?? MOST_BANKS_UNASKED) : undefined;
      if (!factors || product(factors) === 1) return undefined;
      const [name, how] = [
        [object.name, ...leaf.path].join('.'),
        `cyclically into ${factors.join(' x ')} banks, for throughput`,
      ];
      report(memoryMessages.split({ verb: 'Partitioning', name, position: object.position, how }));
      return factors;
    };
    return {
      factorsOf,
      keepsDimensions: isIncluded(object) && (used !== undefined || object.port !== undefined),
      mostBanks,
    };
  };
}
