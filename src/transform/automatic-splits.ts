// The arrays that are partitioned with no directive, as config_array_partition says: small ones, those
// with only constant indices, and those whose ports would hold up a pipeline.

import { combine, constantForm, type Linear, LinearAnalysis } from '../analysis/linear.js';
import { exactTarget } from '../analysis/pointers.js';
import { modulo } from '../ir/bits.js';
import type { Func, LoopInfo } from '../ir/ir.js';
import { type Leaf, wordCount } from '../ir/layout.js';
import type { DataObject } from '../ir/storage.js';
import { forEachOpOfProgram } from '../ir/walk.js';
import { memoryMessages } from '../messages/catalogue/memories.js';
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
type Traffic = Map<Func | LoopInfo, Map<string, Linear>>;

function signature({ terms }: Linear): string {
  return [...terms]
    .map(([term, scale]) => `${term.id}*${scale}`)
    .sort()
    .join();
}

function pipelinedTraffic({ program }: PassContext): Map<DataObject, Traffic> {
  const linear = new LinearAnalysis();
  const found = new Map<DataObject, Traffic>();
  forEachOpOfProgram(program, (op, func) => {
    if (op.opcode !== 'load' && op.opcode !== 'store') return;
    const [target, pipeline] = [exactTarget(op.args[0]), enclosingPipeline(func, op.scope)];
    if (!target || !pipeline) return;
    const offset = target.terms.reduce(
      (sum, { index, scale }) => combine(sum, linear.formOf(index), scale),
      constantForm(target.constant),
    );
    const traffic = found.get(target.object) ?? new Map<Func | LoopInfo, Map<string, Linear>>();
    const offsets = traffic.get(pipeline) ?? new Map<string, Linear>();
    offsets.set(`${op.opcode} ${signature(offset)} ${offset.constant}`, offset);
    found.set(target.object, traffic.set(pipeline, offsets));
  });
  return found;
}

/** The index in each dimension, if the offset looks like that of an element of the leaf. */
function indicesIn({ dimensions, offset: start }: Leaf, offset: Linear): Linear[] | undefined {
  const terms = new Map(offset.terms);
  let rest = Number(offset.constant) - start;
  const indices = dimensions.map(({ stride }): Linear => {
    const own = [...terms].filter(([, scale]) => scale % BigInt(stride) === 0n);
    for (const [term] of own) terms.delete(term);
    // `[i][j - 1]` is nearer the truth than `[i - 1][j + n - 1]`.
    const constant = terms.size > 0 ? Math.round(rest / stride) : Math.floor(rest / stride);
    rest -= constant * stride;
    return { constant: BigInt(constant), terms: new Map(own.map(([term, scale]) => [term, scale / BigInt(stride)])) };
  });
  const isInside = indices.every(({ constant }, at) => Math.abs(Number(constant)) < dimensions[at].length);
  return rest === 0 && terms.size === 0 && isInside ? indices : undefined;
}

/** The most accesses that can fall on one bank. Those whose banks move together are counted apart. */
function busiestBank(accesses: Linear[][], factors: number[]): number {
  const groups = new Map<string, Map<string, number>>();
  for (const indices of accesses) {
    const moving = indices.map(({ constant, terms }, at) =>
      signature({ constant, terms: new Map([...terms].filter(([, scale]) => scale % BigInt(factors[at]) !== 0n)) }),
    );
    const bank = indices.map(({ constant }, at) => modulo(constant, BigInt(factors[at]))).join();
    const counts = groups.get(moving.join(';')) ?? new Map<string, number>();
    groups.set(moving.join(';'), counts.set(bank, (counts.get(bank) ?? 0) + 1));
  }
  return [...groups.values()].reduce((sum, counts) => sum + Math.max(...counts.values()), 0);
}

function product(factors: number[]): number {
  return factors.reduce((banks, factor) => banks * factor, 1);
}

/** The fewest banks with which every pipeline has the ports that it needs. */
function factorsForThroughput(leaf: Leaf, traffic: Traffic, mostBanks: number): number[] | undefined {
  let choices: number[][] = [[]];
  for (const { length } of leaf.dimensions) {
    const powers = Array.from({ length: Math.ceil(Math.log2(length)) }, (_, power) => 2 ** power);
    choices = choices
      .flatMap((factors) => [...powers, length].map((factor) => [...factors, factor]))
      .filter((factors) => product(factors) <= mostBanks);
  }
  const demands = [...traffic].map(([pipeline, offsets]) => ({
    room: PORTS * (targetInterval(pipeline) ?? 1),
    accesses: [...offsets.values()].map((offset) => indicesIn(leaf, offset)).filter((each) => each !== undefined),
  }));
  return choices
    .sort((a, b) => product(a) - product(b))
    .find(
      (factors) =>
        product(factors) === wordCount(leaf.dimensions) ||
        demands.every(({ room, accesses }) => busiestBank(accesses, factors) <= room),
    );
}

export function automaticSplits(context: PassContext, survey: Survey): (object: DataObject) => AutomaticSplits {
  const { settings, program, report } = context;
  const isSet = (name: string): boolean => Object.hasOwn(settings, COMMAND) && settings[COMMAND][name] === true;
  const maximum = numberSetting(settings, COMMAND, 'maximum_size') || undefined;
  const small = numberSetting(settings, COMMAND, 'auto_partition_threshold') ?? 4;
  const promoted = numberSetting(settings, COMMAND, 'auto_promotion_threshold') ?? 64;
  const traffic = isSet('throughput_driven') ? pipelinedTraffic(context) : undefined;
  const isIncluded = ({ name, port }: DataObject): boolean =>
    !port ||
    (isSet(port.passing.kind === 'global' ? 'include_extern_globals' : 'include_ports') &&
      !program.top.directives.some(({ kind, subject }) => kind === 'interface' && subject === name));

  return (object) => {
    const mostBanks = maximum ?? MOST_BANKS;
    const used = traffic?.get(object);
    const factorsOf = (leaf: Leaf, packed: boolean): number[] | undefined => {
      if (!isIncluded(object)) return undefined;
      const words = wordCount(leaf.dimensions);
      const isSmall = words < small || (words <= promoted && !survey.indexed.has(object));
      if ((isSmall || isSet('scalarize_all')) && words <= mostBanks) return [];
      const factors = used && !packed ? factorsForThroughput(leaf, used, maximum ?? MOST_BANKS_UNASKED) : undefined;
      if (!factors || product(factors) === 1) return undefined;
      const [name, how] = [[object.name, ...leaf.path].join('.'), `cyclically into ${factors.join(' x ')} banks, for throughput`];
      report(memoryMessages.split({ verb: 'Partitioning', name, position: object.position, how }));
      return factors;
    };
    return { factorsOf, keepsDimensions: isIncluded(object) && (used !== undefined || object.port !== undefined), mostBanks };
  };
}
