import { expect, it } from 'vitest';
import { Workspace } from '../shell/workspace.js';
import { setUp } from './design.js';

const grid = {
  'grid.c': `void grid(int a[4][6], int n) {
  for (int i = 0; i < 4; i++) for (int j = 0; j < 6; j++) a[i][j] = i;
rest:
  for (int i = 0; i < n; i++) a[0][i] = 0;
}
`,
};

/** In the form of the vendor's releases that write no csynth.xml. */
const olderReport = `<profile><ReportVersion><Version>2016.1</Version></ReportVersion>
<UserAssignments><Part>xc7k70tfbg484-2</Part><TopModelName>grid</TopModelName><TargetClockPeriod>8.00</TargetClockPeriod></UserAssignments>
<PerformanceEstimates><SummaryOfTimingAnalysis><EstimatedClockPeriod>6.38</EstimatedClockPeriod></SummaryOfTimingAnalysis>
<SummaryOfOverallLatency><Best-caseLatency>31</Best-caseLatency><Worst-caseLatency>47</Worst-caseLatency>
<Interval-min>32</Interval-min><Interval-max>48</Interval-max></SummaryOfOverallLatency>
<SummaryOfLoopLatency><rest><TripCount>3 ~ 9</TripCount><Latency><range><min>6</min><max>18</max></range></Latency>
<IterationLatency>2</IterationLatency></rest></SummaryOfLoopLatency></PerformanceEstimates>
<AreaEstimates><Resources><BRAM_18K>1</BRAM_18K><DSP48E>2</DSP48E><FF>33</FF><LUT>44</LUT></Resources></AreaEstimates></profile>`;

it("gives a solution's figures as a dict, and compares solutions whoever synthesized them", () => {
  const workspace = new Workspace({ ...grid, 'old.xml': olderReport });
  const said = workspace.enter(
    ...setUp('grid'),
    'get_results',
    'set_directive_pipeline -II 2 grid/@2.2',
    'set_directive_unroll grid/@9',
    'csynth_design',
    'open_solution {old [one]}',
    'file mkdir {p/old [one]/syn/report}',
    'file copy old.xml {p/old [one]/syn/report/grid_csynth.xml}',
    'open_solution empty',
    'dict for {name loop} [dict get [get_results s] loops] { puts "$name: $loop" }',
    'puts "max [dict get [get_results s] latency_max]"',
    'puts [get_results {old [one]}]',
    'compare_solutions',
    'compare_solutions s emtpy',
  );
  expect(said).toContain("Solution 's' has no synthesis report for get_results to read.");
  expect(said).toMatch(/its label marks no loop.*@9/);
  expect(said).toMatch(/grid\/Loop1: trip_count_min 24 trip_count_max 24 .* pipelined 1 ii 2\n/);
  expect(said).toMatch(/grid\/rest: trip_count_min "\?" .* pipelined 0\n[^]*^max \?$/m);
  expect(said).toContain(
    'latency_min 31 latency_max 47 interval_min 32 interval_max 48 clock_ns 6.38 lut 44 ff 33 dsp 2 bram 1 loops ' +
      '{grid/rest {trip_count_min 3 trip_count_max 9 latency_min 6 latency_max 18 iteration_latency 2 pipelined 0}}',
  );
  const rows = said.split('\n').map((line) =>
    line
      .split('|')
      .map((cell) => cell.trim())
      .slice(1, -1),
  );
  expect(rows).toContainEqual(['', 's', 'old [one]', 'empty']);
  expect(rows).toContainEqual(['tool', 'hlsh', 'vendor 2016.1', '-']);
  expect(rows).toContainEqual(['latency_max', '?', '47', '-']);
  expect(said).toContain("Did you mean 'empty'?");
});
