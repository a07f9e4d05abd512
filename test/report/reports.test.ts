import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import type { Design, FunctionPerformance, LoopPerformance } from '../../src/design/design.js';
import { discardSynthesis, readSynthesisRecord } from '../../src/report/synthesis-record.js';
import { estimateTiming } from '../../src/report/timing.js';
import { writeSynthesis } from '../../src/report/write-synthesis.js';
import { clocked, combinational, high, input, multiply, net, output, register } from '../rtl/hand-built.js';
import { interfaceOf, newSolution, type TestSolution } from '../sim/solutions.js';
import { zynq } from './zynq.js';

const parent = mkdtempSync(join(tmpdir(), 'hlsh-report-'));
afterAll(() => rmSync(parent, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

const exactly = (cycles: number): { min: number; max: number } => ({ min: cycles, max: cycles });

const taps: LoopPerformance = {
  name: 'Loop 1.1',
  latency: { min: 3, max: 66 },
  iterationLatency: exactly(3),
  tripCount: { min: 1, max: 64 },
  pipeline: { initiationInterval: 2, target: 1 },
  loops: [],
};

function designWith(latency: FunctionPerformance['latency']): Design {
  const x = net('x', 32);
  const square = combinational('square', {
    ports: [input('x', 32), output('ap_return', 32)],
    wires: [{ name: 'ap_return', value: multiply(32, x, x), position: { file: 'square.c', line: 4 } }],
  });
  const scale = clocked('scale', {
    ports: [input('x', 32), output('y', 32)],
    registers: [register('y', 32, [high, net('squared', 32)])],
    instances: [
      { name: 'grp_square', module: 'square', inputs: { x }, outputs: { ap_return: net('squared', 32) } },
    ],
  });
  const rows = {
    name: 'rows',
    latency,
    iterationLatency: taps.latency,
    tripCount: { min: 0 },
    loops: [taps],
  };
  const interval = { min: latency.min + 1, max: latency.max && latency.max + 1 };
  return {
    netlist: { modules: [square, scale] },
    timing: estimateTiming({ modules: [square, scale] }, zynq, interfaceOf('scale')),
    interface: interfaceOf('scale'),
    functions: [
      {
        function: 'square',
        module: 'square',
        latency: exactly(0),
        interval: exactly(1),
        pipeline: 'none',
        loops: [],
      },
      { function: 'scale', module: 'scale', latency, interval, pipeline: 'none', loops: [rows] },
    ],
  };
}

function written(latency: FunctionPerformance['latency'], period = 10): TestSolution {
  const solution = newSolution(parent, 'scale');
  writeSynthesis({
    ...solution,
    design: designWith(latency),
    device: zynq,
    clock: { period, uncertainty: period / 8 },
  });
  return solution;
}

const cells = (line: string): string[] =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim());

test('each function gets its Verilog and both reports, with the figures where other programs look', () => {
  vi.stubEnv('SOURCE_DATE_EPOCH', '86400');
  const solution = written({ min: 9, max: 1723 });
  expect(readdirSync(join(solution.solution.folder, 'syn/verilog'))).toEqual(['scale.v', 'square.v']);
  const text = solution.read('syn/report/scale_csynth.rpt');
  expect(text).toContain('* Date:           Fri Jan  2 00:00:00 1970\n');
  expect(cells(text.split('\n')[31])).toEqual(['9', '1723', '90.000 ns', '17.230 us', '10', '1724', 'none']);
  const row = (start: string): string[] =>
    cells(text.split('\n').find((line) => line.includes(`|${start}`))!);
  expect(row(' + Loop 1.1')).toEqual(['+ Loop 1.1', '3', '66', '3', '2', '1', '1 ~ 64', 'yes']);
  expect(row('Total').slice(0, 4)).toEqual(['Total', '0', '3', '32']);
  expect(solution.read('syn/report/square_csynth.rpt')).toMatch(/\|ap_return +\| +\* +\| +3\|/);

  expect(solution.read('syn/report/csynth.xml')).toBe(solution.read('syn/report/scale_csynth.xml'));
  expect(new XMLParser().parse(solution.read('syn/report/csynth.xml'))).toMatchObject({
    profile: {
      UserAssignments: { Part: zynq.part, TargetClockPeriod: 10 },
      PerformanceEstimates: {
        SummaryOfTimingAnalysis: { EstimatedClockPeriod: 8.51 },
        SummaryOfOverallLatency: { 'Best-caseLatency': 9, 'Worst-caseLatency': 1723, 'Interval-max': 1724 },
        SummaryOfLoopLatency: {
          rows: { 'Loop1.1': { TripCount: { range: { min: 1, max: 64 } }, PipelineII: 2 } },
        },
      },
      AreaEstimates: { Resources: { DSP48E: 3, FF: 32 }, AvailableResources: { LUT: 53200 } },
    },
  });
  expect(solution.messages.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test('a latency with no bound is shown as unknown', () => {
  const solution = written({ min: 9 });
  expect(cells(solution.read('syn/report/scale_csynth.rpt').split('\n')[31]).join('')).toBe('??????none');
  expect(solution.read('syn/report/csynth.xml')).toContain('<Worst-caseLatency>undef<');
});

test('a missed clock is a warning that gives the path', () => {
  const warning = written(exactly(1), 9).messages.find(({ severity }) => severity === 'warning');
  expect(warning?.text).toMatch(
    /8\.510 ns, exceeds the target of 9\.00 ns[^]*multiply 'ap_return' in square \(square\.c:4\)/,
  );
});

test('the record serves a later step, until it is discarded with the reports', () => {
  const { solution } = written(exactly(1));
  expect(readSynthesisRecord(solution, 'cosim_design').interface).toEqual(interfaceOf('scale'));
  discardSynthesis(solution);
  expect(existsSync(join(solution.folder, 'syn/report'))).toBe(false);
  expect(() => readSynthesisRecord(solution, 'cosim_design')).toThrow('no synthesis results');
});
