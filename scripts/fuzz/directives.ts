// Random pragmas. None states anything about the program, so any mixture must leave its results alone.

import type { Random } from '../../test/random.js';

export const pragma = (text: string): string => `#pragma HLS ${text}`;

/** `mayExpand` is false where copies of the body, or of the loops in it, would make the case slow. */
export function loopPragmas(random: Random, mayExpand: boolean, isBounded: boolean): string[] {
  const pipeline = (): string =>
    `pipeline${random.pick(['', '', '', ' II=2', ' II=3', ' enable_flush', ' rewind'])}`;
  const partly = (): string => `unroll factor=${random.between(2, 4)}`;
  const main = random.weighted<string[]>([
    [5, () => []],
    [mayExpand && 6, () => [pipeline()]],
    [mayExpand && isBounded && 2, () => ['unroll']],
    [mayExpand && 2, () => [partly()]],
    [mayExpand && 1, () => [partly(), pipeline()]],
  ]);
  const others = ['loop_flatten', 'loop_flatten off', 'loop_merge', latency(random)];
  return [...main, ...others.filter(() => random.chance(14))].map(pragma);
}

function latency(random: Random): string {
  return `latency ${random.pick(['min', 'max'])}=${random.between(1, 6)}`;
}

const limited = {
  operation: 'mul mul add sub udiv sdiv urem srem icmp shl lshr ashr mux fadd fmul'.split(' '),
  core: 'Mul Mul_LUT DSP48 AddSub Div Cmp Shift Mux FAddSub FMul'.split(' '),
};

export function functionPragmas(random: Random, isTop: boolean, mayExpand: boolean): string[] {
  const others = [
    'loop_merge',
    'expression_balance off',
    'inline region',
    latency(random),
    ...Object.entries(limited).map(
      ([type, names]) => `allocation instances=${random.pick(names)} limit=${random.between(1, 2)} ${type}`,
    ),
  ];
  return [
    ...(isTop ? [] : random.pick([[], ['inline'], ['inline off'], ['inline off']])),
    ...(mayExpand && random.chance(5) ? [`pipeline II=${random.pick([1, 1, 2, 5])}`] : []),
    ...others.filter(() => random.chance(9)),
  ].map(pragma);
}

const cores = ['RAM_1P', 'RAM_2P', 'RAM_S2P_BRAM', 'RAM_T2P_BRAM', 'RAM_2P_LUTRAM', 'RAM_1P_BRAM'];

export function arrayPragmas(random: Random, name: string, dimensions: number): string[] {
  const found: string[] = [];
  for (let dimension = 1; dimension <= dimensions; dimension++) {
    const how = random.pick(['cyclic', 'cyclic', 'block', 'complete']);
    const factor = how === 'complete' ? '' : ` factor=${random.between(2, 4)}`;
    const kind = random.pick(['partition', 'partition', 'reshape']);
    if (random.chance(3)) found.push(`array_${kind} ${how}${factor} dim=${dimension}`);
  }
  if (random.chance(5))
    found.push(`resource core=${random.pick(cores)} latency=${random.pick([1, 1, 2, 3])}`);
  return found.map((text) => pragma(`${text} variable=${name}`));
}

/** What may be said of the top function's own handshake. */
export function blockPragmas(random: Random): string[] {
  const mode = random.pick(['ap_ctrl_chain', 's_axilite', 'ap_ctrl_hs register']);
  return random.chance(5) ? [pragma(`interface ${mode} port=return`)] : [];
}
