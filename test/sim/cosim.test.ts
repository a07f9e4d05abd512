import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import type { CosimOptions, CosimResult } from '../../src/design/steps.js';
import { runCosim } from '../../src/sim/cosim.js';
import { type DesignName, newSolution, synthesizedSolution, type TestSolution } from './solutions.js';

const parent = mkdtempSync(join(tmpdir(), 'hlsh-cosim-'));
afterAll(() => rmSync(parent, { recursive: true }));

function cosim(
  solution: TestSolution,
  options: Partial<CosimOptions> = {},
  resumeWords?: string[],
): Promise<CosimResult> {
  const bench = { argv: [], linkerFlags: [], optimize: false, setupOnly: false };
  return runCosim({
    ...solution,
    resumeWords,
    options: { ...bench, tool: 'auto', language: 'verilog', traceLevel: 'none', exact: true, ...options },
  });
}

const steady = (cycles: number): object => ({ min: cycles, average: cycles, max: cycles });

describe('right hardware passes', () => {
  test('with memories, wires, undersized arrays and waveforms, and the reports give what was measured', async () => {
    const solution = synthesizedSolution(parent, 'scale');
    expect(await cosim(solution, { traceLevel: 'port' })).toEqual({
      simulator: 'icarus',
      calls: 3,
      latency: { min: 5, average: 7, max: 9 },
      interval: { min: 6, average: 7, max: 8 },
    });
    expect(solution.printed()).toMatch(/errors: 0[^]*errors: 0/);
    expect(solution.read('sim/report/scale_cosim.rpt')).toMatch(
      /Verilog\| +Pass\| +5\| +7\| +9\| +6\| +7\| +8\|/,
    );
    expect(solution.read('sim/report/verilog/lat.rpt')).toContain('$MAX_LATENCY = "9"');
    expect(solution.read('sim/report/verilog/result.transaction.rpt')).toMatch(/transaction +1: +7 +8\n/);
    expect(solution.read('sim/verilog/scale.vcd')).toContain('out_d0');
    expect(solution.read('sim/verilog/scale.vcd')).not.toContain('state');
  });

  test.each(['icarus', 'verilator'] as const)(
    'when calls overlap, each with its own memory, on %s',
    async (tool) => {
      const solution = synthesizedSolution(parent, 'pick');
      const result = await cosim(solution, { tool, optimize: true, traceLevel: 'all' });
      expect(result).toEqual({ simulator: tool, calls: 9, latency: steady(6), interval: steady(2) });
      expect(solution.read('sim/verilog/pick.vcd')).toContain('first6');
    },
  );

  test.each(['icarus', 'verilator'] as const)(
    'with no clock, split structs, a global and a NaN, on %s',
    async (tool) => {
      const result = await cosim(synthesizedSolution(parent, 'swap'), { tool });
      expect(result).toMatchObject({ calls: 2, latency: steady(0), interval: steady(1) });
    },
  );

  test('with streams, whose unread words stay for the next call', async () => {
    expect(await cosim(synthesizedSolution(parent, 'relay'))).toMatchObject({
      calls: 300,
      latency: steady(1),
    });
  });
});

describe('altered Verilog fails', () => {
  const wrongProduct: [string, string] = ['$signed(gain);', "$signed(gain) + (i == 3 ? 32'sd1 : 32'sd0);"];
  const difference = "call 2, port 'out', index [3]: C gives 12000 (0x00002ee0) and the RTL gives 12001";

  test('by the verdict of the bench, and no passing report is left', async () => {
    const solution = synthesizedSolution(parent, 'scale');
    await cosim(solution);
    const altered = solution.read('syn/verilog/scale.v').replace(wrongProduct[0], () => wrongProduct[1]);
    writeFileSync(join(solution.solution.folder, 'syn/verilog/scale.v'), altered);
    await expect(cosim(solution, { exact: false })).rejects.toThrow('the test bench returned 3');
    expect(solution.messages.at(-1)).toMatchObject({
      severity: 'warning',
      text: expect.stringContaining(difference) as string,
    });
    expect(solution.read('sim/report/scale_cosim.rpt')).toMatch(/Verilog\| +Fail\|/);
    expect(existsSync(join(solution.solution.folder, 'sim/report/verilog/lat.rpt'))).toBe(false);
  });

  test('under -exact alone, when the bench checks nothing', async () => {
    const solution = synthesizedSolution(parent, 'scale', wrongProduct);
    expect(await cosim(solution, { exact: false, argv: ['blind'] })).toMatchObject({ calls: 3 });
    await expect(cosim(solution, { argv: ['blind'] })).rejects.toThrow(difference);
  });

  const faults: [string, DesignName, string, string, RegExp][] = [
    [
      'a missing write',
      'scale',
      'count > 2',
      'count > 3',
      /call 1, port 'total': C gives -893 .* writes nothing/,
    ],
    ['an unknown bit', 'scale', '= -last', "= last ^ 32'bx0", /'ap_return' has unknown/],
    ['a hang', 'scale', "i + 32'd1", "i | 32'd1", /hangs: call 0 has not raised 'ap_done'/],
    [
      'a write past the end',
      'scale',
      'out_address0 = i[11:0]',
      'out_address0 = 4000',
      /'out_address0' writes past/,
    ],
    ['an early ap_ready', 'scale', 'ap_ready = ap_done', 'ap_ready = ap_start', /'ap_ready' comes before/],
    ['a false ap_idle', 'scale', 'state == IDLE && !ap_start', '1', /'ap_idle' is high while a call/],
    ['a narrowed port', 'scale', '[31:0] count', '[3:0] count', /no port 'count'/],
    ['a syntax error', 'scale', 'endmodule', '', /cannot compile the RTL/],
    ['an early finish', 'scale', 'endmodule', 'initial #90 $finish; endmodule', /stopped by the RTL/],
    ['an input read late', 'pick', "2'd3 :", "(first5[31] || index == 0 ? 2'd3 : 2'd2) :", /first differs/],
    ['a stream read dry', 'relay', 'tag == 1', 'tag == 99', /hangs.*in_empty_n/],
  ];
  test.each(faults)('on %s', async (_, design, from, to, message) => {
    await expect(cosim(synthesizedSolution(parent, design, [from, to]))).rejects.toThrow(message);
  });
});

describe('steps out of order', () => {
  test('a solution that is not synthesized says so', async () => {
    await expect(cosim(newSolution(parent, 'scale'))).rejects.toThrow('no synthesis results');
  });

  test('a top that has changed since synthesis says so', async () => {
    const solution = synthesizedSolution(parent, 'swap');
    await expect(cosim({ ...solution, top: 'other' })).rejects.toThrow("synthesized for 'swap'");
    solution.designFiles[0].flags.push('-DPair=Couple');
    await expect(cosim(solution)).rejects.toThrow("No source file defines 'swap'");
  });
});

test('-setup runs nothing, and leaves a script that resumes with the same words', async () => {
  const solution = synthesizedSolution(parent, 'scale');
  expect(await cosim(solution, { setupOnly: true }, ['-argv', 'a {$b [c]', '-trace_level', 'all'])).toEqual({
    calls: 0,
  });
  expect(solution.printed()).not.toContain('errors');
  const cwd = join(solution.solution.folder, 'sim/verilog');
  const input = 'proc cosim_design args {puts [join $args |]}\nsource run_sim.tcl\n';
  const resume = (): string => spawnSync('tclsh8.6', { cwd, input, encoding: 'utf8' }).stdout;
  expect(resume()).toBe('-argv|a {$b [c]|-trace_level|all\n');
  writeFileSync(join(cwd, 'scale.tcl'), solution.read('sim/verilog/scale.tcl').replace('log_wave -r /', ''));
  expect(resume()).toBe('-argv|a {$b [c]|-trace_level|all|-trace_level|none\n');
  await cosim(solution);
  expect(resume()).toContain('-argv');
});
