import { describe, expect, it } from 'vitest';
import type { Figures } from '../../src/design/analysis.js';
import { Workspace } from '../shell/workspace.js';
import { bestOf, filter, pointsOf, setUp } from './design.js';

const portsIn = (verilog: string): string[] =>
  verilog.slice(0, verilog.indexOf(');')).match(/(in|out)put .*\w/g) ?? [];

describe('explore_design', () => {
  it('finds a faster design with the same ports, checks it, and writes directives that give it again', () => {
    const workspace = new Workspace(filter);
    const { status, stdout } = workspace.run(
      ...setUp('filter'),
      'add_files -tb filter_test.c',
      'set_directive_pipeline -II 2 filter/load',
      'csynth_design',
      'set before [get_results]',
      'set best [explore_design -max_runs 33 -jobs 2 -budget {dsp 4}]',
      'puts "untouched [expr {$before eq [get_results]}]"',
      'open_solution -reset again; set_part xc7z020clg400-1; create_clock -period 10',
      'source p/s/explore/best_directives.tcl',
      'csynth_design',
      'puts "same [expr {[dict remove [get_results] loops] eq [dict remove $best point directives]}]"',
    );
    expect(stdout).toMatch(/untouched 1[^]*same 1/);
    expect(stdout).toMatch(/Co-simulating point \d+ with -exact[^]*finished: PASS/);
    expect(status).toBe(0);

    const [points, best] = [pointsOf(workspace), bestOf(workspace)];
    expect(points).toHaveLength(33);
    // Loading takes 16 cycles. The 16 rows take 4 each while their 8 words come through two ports.
    expect(points[0].figures?.latency_max).toBeGreaterThan(250);
    expect(best.figures.latency_max).toBeLessThan(80);
    expect(best.figures.dsp).toBeLessThanOrEqual(4);
    expect(best.directives.join()).toMatch(/array_partition .* window/);
    const tried = points.flatMap(({ directives }) => directives).join('\n');
    expect(tried).toContain('set_directive_pipeline "dot/@4"');
    expect(tried).not.toMatch(/dependence|pipeline.*filter\/load|pipeline.* "filter"|partition.* (in|out)$/m);
    expect(workspace.commandsIn('p/s/explore/best_directives.tcl')[0]).toBe(
      'set_directive_pipeline -II 2 "filter/load"',
    );
    const ports = portsIn(workspace.read('p/s/syn/verilog/filter.v'));
    expect(ports.length).toBeGreaterThan(10);
    expect(portsIn(workspace.read('p/again/syn/verilog/filter.v'))).toEqual(ports);
    expect(workspace.has('p/s/sim')).toBe(false);
    expect(workspace.read('p/s/syn/report/index.html')).toContain(JSON.stringify(points));

    const [heading, ...rows] = workspace.read('p/s/explore/results.csv').trim().split('\n');
    expect(heading).toMatch(
      /^point,latency_min,latency_max,interval_min,interval_max,clock_ns,lut,ff,dsp,bram,.*pareto/,
    );
    const column = heading.split(',').indexOf('pareto');
    expect(rows.map((row) => row.split(',')[column] === '1')).toEqual(points.map(({ isPareto }) => isPareto));
    const costs = ({ latency_max: latency = 0, lut, ff, dsp, bram }: Figures): number[] => [
      latency,
      lut,
      ff,
      dsp,
      bram,
    ];
    const usable = points.filter(({ failure, figures }) => !failure && figures && figures.clock_ns <= 8.75);
    for (const { figures, isPareto } of usable) {
      const differences = usable.map((other) =>
        costs(other.figures!).map((cost, at) => cost - costs(figures!)[at]),
      );
      expect(isPareto).toBe(!differences.some((each) => Math.max(...each) <= 0 && Math.min(...each) < 0));
    }
  });

  it('changes ports only as far as -ports allows, and says so', () => {
    const workspace = new Workspace({
      'total.c':
        'int total(int a[16]) {\n  int sum = 0;\n  for (int i = 0; i < 16; i++) sum += a[i];\n  return sum;\n}\n',
    });
    const search = (ports: string): [string, number | undefined] => {
      const { stdout } = workspace.run(
        ...setUp('total'),
        `explore_design -max_runs 20 -jobs 1 -ports ${ports}`,
      );
      return [stdout, bestOf(workspace).figures.latency_max];
    };
    const [keep, dual, partition] = ['keep', 'dual', 'partition'].map(search);
    expect(keep[0]).toContain("waits for the ports of 'a'");
    expect(keep[1]).toBeGreaterThanOrEqual(16);
    expect(dual[0]).toContain('adds these ports: a_address1, a_ce1, a_q1.');
    expect(dual[1]).toBeLessThan(12);
    expect(partition[0]).toContain('no longer has these ports:');
    expect(partition[1]).toBeLessThan(6);
    // There was no csynth_design, and the plot still has a page.
    expect(workspace.read('p/s/syn/report/index.html')).toContain('"isBest":true');
  });

  it('pursues each objective, and names the nearest point to a budget that nothing meets', () => {
    const workspace = new Workspace(filter);
    const explore = (options: string): string => `explore_design -max_runs 17 -jobs 1 ${options}`;
    workspace.run(...setUp('filter'), explore('-objective area -budget {latency 200}'));
    const [small, all] = [bestOf(workspace), pointsOf(workspace)];
    expect(small.figures.latency_max).toBeLessThanOrEqual(200);
    const quickEnough = all.flatMap(({ figures, isWithinBudget }) => (isWithinBudget ? figures!.dsp : []));
    expect(small.figures.dsp).toBe(Math.min(...quickEnough));
    expect(all.some(({ figures }) => figures && figures.latency_max! < small.figures.latency_max!)).toBe(
      true,
    );

    workspace.run(...setUp('filter'), explore('-objective interval'));
    const within = pointsOf(workspace).filter(({ isWithinBudget }) => isWithinBudget);
    expect(bestOf(workspace).figures.interval_max).toBe(
      Math.min(...within.map(({ figures }) => figures!.interval_max!)),
    );

    const { status, stdout } = workspace.run(
      ...setUp('filter'),
      'explore_design -max_runs 3 -jobs 1 -budget {dsp 0}',
    );
    expect(stdout).toMatch(
      /No point is within the budget. The nearest is point \d+, with dsp 1 \(budget 0\)/,
    );
    expect(status).toBe(1);
    expect(pointsOf(workspace).map(({ isBest }) => isBest)).toEqual([false, false, false]);
    expect(workspace.has('p/s/explore/best_directives.tcl')).toBe(false);
  });

  it('ranks a design whose latency depends on the data, and reports no figure for it', () => {
    const workspace = new Workspace({
      'scale.c':
        'void scale(int a[64], int b[64], int n) {\n  for (int i = 0; i < n; i++) b[i] = a[i] * a[i];\n}\n',
    });
    const { stdout } = workspace.run(...setUp('scale'), 'puts [explore_design -max_runs 5 -jobs 1]');
    expect(stdout).toContain('No bound is known for the loop (scale.c:2)');
    expect(stdout).toContain('latency_max "?"');
    expect(bestOf(workspace).directives).toContain('set_directive_pipeline "scale/@2"');
  });

  it('sets aside a point that fails co-simulation', () => {
    const workspace = new Workspace({
      'chain.c': `void chain(int a[16], int from[16]) {
links:
  for (int i = 1; i < 16; i++) {
#pragma HLS dependence variable=a inter false
    a[i] = a[from[i]] * a[from[i]] + 1;
  }
}
`,
      'chain_test.c': `void chain(int a[16], int from[16]);
int main(void) {
  int a[16] = {1}, from[16] = {0};
  for (int i = 1; i < 16; i++) from[i] = i - 1;
  chain(a, from);
  return 0;
}
`,
    });
    const explore = 'explore_design -max_runs 2 -jobs 1 -ports dual';
    const { status, stdout } = workspace.run(...setUp('chain'), 'add_files -tb chain_test.c', explore);
    expect(stdout).toContain('Point 1 fails co-simulation, which the solution as it is passes');
    expect(status).toBe(0);
    expect(bestOf(workspace).point).toBe(0);
    expect(pointsOf(workspace)[1]).toMatchObject({ isPareto: false, isWithinBudget: false });
  });
});
