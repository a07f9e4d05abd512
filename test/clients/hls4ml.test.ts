// What hls4ml calls, and what it then reads, line by line and cell by cell as its readers do.

import { readFileSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import { expect, it } from 'vitest';
import { unzip } from '../export/unzip.js';
import { Workspace } from '../shell/workspace.js';
import { network } from './network.js';

const solution = 'net_prj/solution1';
const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', removeNSPrefix: true });
const script = readFileSync(new URL('build.tcl', import.meta.url), 'utf8');

function checkReports(workspace: Workspace, projectFile: string, dsp: string): void {
  expect(parser.parse(workspace.read(`net_prj/${projectFile}`)).project.solutions.solution.name).toBe(
    'solution1',
  );
  expect(workspace.has(`${solution}/csim/report/net_csim.log`)).toBe(true);
  expect(workspace.read('tb_data/csim_results.log')).toMatch(/^0 0.5 1 .* 7.5 $/);
  expect(workspace.read('tb_data/rtl_cosim_results.log')).toBe(workspace.read('tb_data/csim_results.log'));

  const { profile } = parser.parse(workspace.read(`${solution}/syn/report/net_csynth.xml`));
  const overall = profile.PerformanceEstimates.SummaryOfOverallLatency;
  const latency = overall['Worst-caseLatency'];
  expect(profile.UserAssignments.TargetClockPeriod).toBe(5);
  expect(profile.PerformanceEstimates.SummaryOfTimingAnalysis.EstimatedClockPeriod).toBeGreaterThan(0);
  expect(latency).toBeGreaterThan(44);
  expect(overall).toMatchObject({ 'Best-caseLatency': latency, 'Interval-max': expect.any(Number) });
  for (const name of ['BRAM_18K', dsp, 'FF', 'LUT']) {
    expect(Number.isInteger(profile.AreaEstimates.Resources[name])).toBe(true);
    expect(profile.AreaEstimates.AvailableResources[name]).toBeGreaterThan(0);
  }
  const lines = workspace.read(`${solution}/syn/report/net_csynth.rpt`).split('\n');
  expect(Number(lines[31].split('|')[1])).toBe(latency);
  expect(lines[lines.findIndex((line) => line.includes('Latency (cycles)')) + 3]).toBe(lines[31]);

  const rows = workspace
    .read(`${solution}/sim/report/net_cosim.rpt`)
    .split('\n')
    .filter((line) => /VHDL|Verilog/.test(line))
    .map((line) =>
      line
        .slice(1)
        .trim()
        .split(/\s+/)
        .map((cell) => cell.slice(0, -1)),
    );
  expect(rows.map((row) => row.slice(0, 2))).toEqual([
    ['VHDL', 'NA'],
    ['Verilog', 'Pass'],
  ]);
  const calls = workspace
    .read(`${solution}/sim/verilog/net.performance.result.transaction.xml`)
    .split('\n')
    .filter((line) => line.includes('transaction'))
    .map((line) => line.split(/\s+/).slice(2));
  expect(calls).toEqual([
    [rows[1][2], rows[1][5]],
    [rows[1][4], 'x'],
  ]);
  expect(workspace.has(`${solution}/sim/verilog/net.vcd`)).toBe(false);
}

it('its Vivado back end gets its reports, its IP, and the fill of each FIFO as a waveform', () => {
  const workspace = new Workspace({ ...network, 'build.tcl': script });
  const { status, stdout } = workspace.execute(
    'vivado_hls',
    '-f',
    'build.tcl',
    'reset=False cosim=True export=True waves=True',
  );
  expect(status, stdout).toBe(0);
  checkReports(workspace, 'vivado_hls.app', 'DSP48E');
  const { ports } = parser.parse(workspace.read(`${solution}/impl/ip/component.xml`)).component.model;
  const data = ports.port.find(({ name }: { name: string }) => /^output.*_TDATA$/.test(name));
  expect(data.wire).toMatchObject({ direction: 'out', vector: { left: { '#text': 23 } } });

  const vcd = workspace.read(`${solution}/sim/verilog/fifo_opt.vcd`);
  expect(vcd.match(/(?<=\$scope module )\w+/g)).toEqual([
    'apatb_net_top',
    'AESL_inst_net',
    'layer2_out_V_data_0_V_U',
  ]);
  const [used, depth] = [...vcd.matchAll(/^\$var wire \d+ (\S+) (\w+)/gm)].map(([, code, name]) => ({
    name,
    values: [...vcd.matchAll(new RegExp(`^b([01]+) ${code}$`, 'gm'))].map(([, bits]) => parseInt(bits, 2)),
  }));
  expect(depth).toEqual({ name: 'DEPTH', values: [100000] });
  expect(used.name).toBe('usedw');
  expect(used.values.slice(1).every((count, at) => Math.abs(count - used.values[at]) === 1)).toBe(true);
  expect(stdout).toContain(`layer2_out: ${Math.max(...used.values)} of 100000`);
});

it('its Vitis back end gets its reports, and the depth that each FIFO needs', () => {
  const workspace = new Workspace({
    ...network,
    'build.tcl': script,
    'options.tcl': 'array set opt {cosim 1}\n',
  });
  const { status, stdout } = workspace.execute('vitis-run', '--tcl', 'build.tcl', '--mode', 'hls');
  expect(status, stdout).toBe(0);
  checkReports(workspace, 'hls.app', 'DSP');
  const [, name, , file] = workspace.read(`${solution}/.autopilot/db/channel_info.csv`).split(',');
  expect(name).toBe('layer2_out_U');
  const entries = unzip(workspace.path(`${solution}/.autopilot/db/channel_depth_info/channel.zip`));
  const needed = Number(entries.get(file.slice(0, -1))!.trimEnd().split('\n').at(-1));
  expect(needed).toBeGreaterThan(8);
  expect(stdout).toContain(`layer2_out: ${needed - 1} of 100000`);
});
