// What HLSFactory calls and reads. It exports in a later process, and its scripts do not end in `exit`.

import { readdirSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import { expect, it } from 'vitest';
import { adder, pathWithoutVivado, Workspace } from '../shell/workspace.js';

it('HLSFactory finds its figures in csynth.xml and the report of co-simulation, and can export later', () => {
  const workspace = new Workspace({
    ...adder,
    'add.h': '',
    'synthesize.tcl': `open_project p
add_files add.c
add_files add.h
add_files -tb add_test.c
set_top add
open_solution s
set_part xczu9eg-ffvb1156-2-i
create_clock -period 10
set_directive_resource -core RAM_1P add a
set_directive_array_partition -factor 2 -type cyclic -dim 1 add a
set_directive_unroll -factor 2 add/terms
set_directive_pipeline add/terms
csynth_design
cosim_design
close_project
`,
    'export.tcl': `open_project p
open_solution s
config_export -vivado_impl_strategy default -vivado_synth_strategy default
export_design -flow impl -format ip_catalog -rtl verilog
`,
  });
  workspace.environment.PATH = pathWithoutVivado();
  for (const script of ['synthesize.tcl', 'export.tcl']) {
    const { status, stdout } = workspace.execute('vitis_hls', script);
    expect(status, stdout).toBe(0);
  }

  const { profile } = new XMLParser().parse(workspace.read('p/s/syn/report/csynth.xml'));
  const latency = profile.PerformanceEstimates.SummaryOfOverallLatency['Worst-caseLatency'];
  const whole = expect.toSatisfy(Number.isInteger);
  expect(profile).toMatchObject({
    ReportVersion: { Version: 2024.2 },
    UserAssignments: { Part: 'xczu9eg-ffvb1156-2-i', TargetClockPeriod: 10 },
    RTLDesignHierarchy: { TopModule: { ModuleName: 'add' } },
    PerformanceEstimates: {
      SummaryOfTimingAnalysis: { unit: 'ns', EstimatedClockPeriod: expect.any(Number) },
      SummaryOfOverallLatency: { 'Best-caseLatency': whole, 'Average-caseLatency': whole },
    },
    AreaEstimates: { Resources: { BRAM_18K: 0, DSP: 0, FF: whole, LUT: whole, URAM: 0 } },
  });
  expect(workspace.read('p/s/syn/report/csynth.rpt')).toMatch(
    new RegExp(`\\|\\+ add +\\| +-\\| +[\\d.]+\\| +${latency}\\|`),
  );

  const report = workspace.read('p/s/sim/report/add_cosim.rpt');
  expect(report).toMatch(/Latency\(Clock Cycles\).*Interval\(Clock Cycles\)/);
  const cells = /^\| +Verilog.*/m
    .exec(report)![0]
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim());
  expect(cells).toEqual(
    ['Verilog', 'Pass', latency, latency, latency, 'NA', 'NA', 'NA', latency].map(String),
  );

  expect(workspace.read('p/s/s.aps')).toContain(
    '<AutoPilot:solution xmlns:AutoPilot="com.autoesl.autopilot.solution"',
  );
  expect(workspace.has('p/s/.autopilot/db') && workspace.has('p/s/syn/verilog/add.v')).toBe(true);
  expect(readdirSync(workspace.path('p/s/impl/ip')).filter((name) => name.endsWith('.zip'))).toHaveLength(1);
});
