// Faults to plant one at a time, to show that the fuzzer finds what it is for. The sources are left alone:
// each is put into the worker's bundle.

export interface PlantedFault {
  name: string;
  file: string;
  /** Text of the file, and what takes its place. */
  right: string;
  wrong: string;
}

export const plantedFaults: PlantedFault[] = [
  {
    name: 'folded-sum',
    file: 'src/ir/fold-arithmetic.ts',
    right: 'a.args[1].value + b.value',
    wrong: 'a.args[1].value | b.value',
  },
  {
    name: 'difference-range',
    file: 'src/ir/range.ts',
    right: '{ low: a.low - b.high, high: a.high - b.low }',
    wrong: '{ low: a.low - b.low, high: a.high - b.low }',
  },
  {
    name: 'stale-word',
    file: 'src/transform/forward-memory.ts',
    right: 'if (others !== words) contents.delete(signature);',
    wrong: 'if (others !== words) void signature;',
  },
  {
    name: 'uneven-unroll',
    file: 'src/transform/unroll.ts',
    right: '(min === max && min % factor === 0)',
    wrong: '(min === max)',
  },
  {
    name: 'lost-sign',
    file: 'src/transform/narrow.ts',
    right: '(bits > allOnes(a.width) ? 1n << BigInt(a.width - 1) : 0n)',
    wrong: '0n',
  },
  {
    name: 'remainder-sign',
    file: 'src/transform/lower-division.ts',
    right: "build.plain('xor', signs) : signs[0]",
    wrong: "build.plain('xor', signs) : signs[1]",
  },
  {
    name: 'early-read',
    file: 'src/schedule/task-graph.ts',
    right: 'later.inputs.push({ from: earlier, latency: 1 })',
    wrong: 'later.inputs.push({ from: earlier, latency: 0 })',
  },
  {
    name: 'carried-distance',
    file: 'src/schedule/task-graph.ts',
    right: 'Math.max(found, ...claims)',
    wrong: 'Math.max(found, ...claims) + 1',
  },
  {
    name: 'verilog-compare',
    file: 'src/rtl/verilog-expression.ts',
    right: '< $signed(${this.term(right, depth + 1)})',
    wrong: '< (${this.term(right, depth + 1)})',
  },
  {
    name: 'vhdl-compare',
    file: 'src/rtl/vhdl-expression.ts',
    right: "kind === 'slt' ? 'signed' : 'unsigned'",
    wrong: "'unsigned'",
  },
];
