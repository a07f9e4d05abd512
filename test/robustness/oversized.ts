// A design past each limit, and what its refusal must name.

export interface Oversized {
  name: string;
  source: string;
  /** Follow the set-up, in place of `csynth_design`. */
  commands?: string[];
  /** The loop, array or function, and then the setting. */
  named: [string, string];
  /** It takes seconds to reach the default, so the tests lower the limit with this. */
  lowered?: string;
}

const operations = 'config_limits -operations';
const bytes = 'config_limits -memory_bytes';
const steps = 'config_limits -evaluation_steps';
const pieces = 'config_array_partition -maximum_size';

function calls(count: number, body: (callee: string) => string): string {
  const functions = Array.from(
    { length: count },
    (_, at) => `int f${at + 1}(int x) { return ${body(`f${at}`)}; }`,
  );
  return [
    'int f0(int x) { return x * x + 1; }',
    ...functions,
    `int top(int x) { return f${count}(x); }`,
  ].join('\n');
}

const pragma = (text: string): string => `_Pragma("HLS ${text}")`;
const loop = (name: string, trips: number): string => `for (int ${name} = 0; ${name} < ${trips}; ${name}++)`;

export const oversized: Oversized[] = [
  {
    name: 'a nest under a pipeline',
    source: `int top(int x) { ${pragma('pipeline')} rows: ${loop('i', 1000)} ${loop('j', 1000)} ${loop('k', 1000)} x = x * 3 + i + j + k; return x; }`,
    named: ["loop 'rows'", operations],
  },
  {
    name: 'several loops that are each within the limit',
    source: `int top(int x) { ${[2e6, 3e6, 2e6].map((trips, at) => `part${at}: ${loop('i', trips)} { ${pragma('unroll')} x = x * x + i; }`).join(' ')} return x; }`,
    named: ["loop 'part1'", operations],
  },
  {
    name: 'calls that double forty times',
    source: calls(40, (callee) => `${callee}(${callee}(x))`),
    named: ["function 'top'", operations],
  },
  {
    name: 'many variable indices into many registers',
    source: `int top(int x[200]) { static int bins[100000]; ${pragma('array_partition variable=bins')} ${loop('i', 200)} { ${pragma('unroll')} bins[x[i]] += i; } return bins[x[0]]; }`,
    named: ["'bins'", operations],
  },
  {
    name: 'a partition',
    source: `int top(int image[4000][4000], int x) { ${pragma('array_partition variable=image dim=0')} return image[x][x]; }`,
    named: ["'image'", pieces],
  },
  {
    name: 'a packed word',
    source: `struct S { int a[40000000]; }; int top(S *whole, int x) { ${pragma('data_pack variable=whole')} return whole->a[x]; }`,
    named: ["'whole'", pieces],
  },
  {
    name: 'a local array',
    source: 'int top(int x) { int frame[1000000000] = {0}; frame[x] = x; return frame[x + 1]; }',
    named: ["'frame'", bytes],
  },
  {
    name: 'an array with first values',
    source: 'int table[2000000000] = {1, 2}; int top(int x) { return table[x]; }',
    named: ["'table'", bytes],
  },
  {
    name: 'a FIFO',
    source: `int top(int x) { int queue[4]; ${pragma('stream variable=queue depth=2000000000')} ${loop('i', 4)} queue[i] = x + i; ${loop('i', 4)} x *= queue[i]; return x; }`,
    named: ["'queue'", bytes],
  },
  {
    name: 'a ping-pong buffer',
    source: `void fill(int *a, int x) { ${loop('i', 1000)} a[i] = x + i; } void pick(int *a, int *y) { ${loop('i', 1000)} *y = a[i]; } void top(int x, int *y) { ${pragma('dataflow')} int rows[1000]; ${pragma('stream variable=rows off depth=1000000000')} fill(rows, x); pick(rows, y); }`,
    named: ["'rows'", bytes],
  },
  {
    name: 'a chain of calls',
    source: calls(600, (callee) => `${callee}(x) ^ 5`),
    named: ["function 'f100'", 'config_limits -nesting'],
  },
  {
    name: 'an interval',
    source: `void top(int a[9]) { ${loop('i', 9)} { ${pragma('pipeline II=1000000000')} a[i]++; } }`,
    named: ['#pragma HLS pipeline at top.cpp:1', 'config_limits -cycles'],
  },
  {
    name: 'an initial value',
    source:
      'int t[64]; int mix() { unsigned s = 1; while (s) { s = (s * t[s & 63] + 3) | 1; t[s >> 26] = s; } return s; } int seed = mix(); int top(int x) { return x + seed; }',
    named: ["'seed'", steps],
    lowered: `${steps} 10000`,
  },
  {
    name: 'a recursion of constants',
    source:
      'int rabbits(int n) { return n < 2 ? n : rabbits(n - 1) + rabbits(n - 2); } int top(int x) { return x + rabbits(60); }',
    named: ["'rabbits'", steps],
    lowered: `${steps} 10000`,
  },
  {
    name: 'a simulation that never ends',
    source: `int top(int x) {
#ifdef __SYNTHESIS__
  while (x != 5) x += 2;
#endif
  return x;
}
int main() { return top(0); }`,
    commands: ['add_files -tb top.cpp', 'csynth_design', 'cosim_design'],
    named: ["call 0 has not raised 'ap_", 'config_limits -idle_cycles'],
  },
];

/** The design is in top.cpp. */
export function scriptOf(
  { commands = ['csynth_design'] }: Pick<Oversized, 'commands'>,
  ...settings: string[]
): string[] {
  const setUp = ['open_project -reset p', 'set_top top', 'add_files top.cpp', 'open_solution -reset s'];
  return [...setUp, 'set_part zynq', 'create_clock', ...settings, ...commands];
}

/** Caps the memory of each process at 2 GB. */
export const memoryCap = ['prlimit', `--data=${2 ** 31}`];
