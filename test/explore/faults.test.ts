import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { LocalLauncher } from '../../src/explore/local-launcher.js';
import type { Outcome } from '../../src/explore/point.js';
import { csvCell } from '../../src/explore/write-results.js';
import { findCommand } from '../../src/host/programs.js';
import { Workspace } from '../shell/workspace.js';
import { bestOf, filter, journalled, pointsOf, setUp, workersOf } from './design.js';

const patiently = { timeout: 200_000, interval: 5 };

describe('a search', () => {
  it('gives the same points after a kill and on any number of workers, but keeps none once the design changes', async () => {
    const search = [...setUp('filter'), 'explore_design -max_runs 20 -seed 5 -jobs 1'];
    const [whole, killed] = [new Workspace(filter), new Workspace(filter)];
    whole.run(...setUp('filter'), 'explore_design -max_runs 20 -seed 5 -jobs 2');

    killed.write('run.tcl', search.join('\n'));
    const { child, ended } = killed.start(['-f', 'run.tcl']);
    await vi.waitUntil(() => journalled(killed) >= 3, patiently);
    child.kill('SIGKILL');
    await ended;
    const kept = journalled(killed);
    killed.write('p/s/explore/journal.txt', `${killed.read('p/s/explore/journal.txt')}0123 {"key":"cut sh`);
    expect(killed.run(...search).stdout).toContain(`Explored 20 points, of which ${kept} were kept`);
    expect(killed.read('p/s/explore/results.csv')).toBe(whole.read('p/s/explore/results.csv'));

    const ownLatency = (...lines: string[]): number | undefined => {
      const { stdout } = killed.run(...setUp('filter'), ...lines, 'explore_design -max_runs 1');
      expect(stdout).toMatch(/have changed since the last search[^]*of which 0 were kept/);
      return bestOf(killed).figures.latency_max;
    };
    killed.write('size.h', '#define TAPS 4\n');
    const shorter = ownLatency() ?? NaN;
    expect(shorter).toBeLessThan(pointsOf(whole)[0].figures?.latency_max ?? NaN);
    expect(ownLatency('set_directive_pipeline filter/load')).toBeLessThan(shorter);
  });

  it('goes on past points that are refused and a worker that dies', async () => {
    const workspace = new Workspace(filter);
    const lines = [
      ...setUp('filter'),
      'config_limits -operations 400',
      'explore_design -max_runs 17 -jobs 1',
    ];
    workspace.write('run.tcl', lines.join('\n'));
    const shell = workspace.start(['-f', 'run.tcl']);
    await vi.waitUntil(() => journalled(workspace) >= 2, patiently);
    for (const id of workersOf(shell.child.pid!)) process.kill(id, 'SIGKILL');
    expect(await shell.ended).toBe(0);
    expect(shell.transcript).toMatch(
      /Point \d+ failed, and the search goes on. Its worker ended with SIGKILL/,
    );
    expect(shell.transcript).toMatch(/Point \d+ failed, and the search goes on. Unrolling/);
    expect(pointsOf(workspace)).toHaveLength(17);
    expect(bestOf(workspace).point).toBeGreaterThan(0);
    // The point whose worker died is not held against the next search.
    expect(journalled(workspace)).toBe(16);
  });

  it('gives up each point that outlasts its time', async () => {
    const { folder: directory } = new Workspace(filter);
    const clock = { period: 10, uncertainty: 1 };
    const request = {
      top: 'filter',
      directory,
      sources: [{ path: 'filter.c', flags: [] }],
      directives: [],
      settings: {},
      clock,
    };
    const launcher = new LocalLauncher({
      subject: { part: 'xc7z020clg400-1', request },
      jobs: 1,
      timeLimit: 0,
    });
    const outcomes: Outcome[] = [];
    await launcher.run([[], []], (_, outcome) => outcomes.push(outcome)).finally(() => launcher.close());
    expect(outcomes).toEqual(
      Array(2).fill({ failure: 'It took more than the 0 s of -time_limit.', timeLimit: 0 }),
    );
  });

  it('is refused, with its cause, before it costs an earlier one its results', () => {
    const workspace = new Workspace(filter);
    mkdirSync(workspace.path('bin'));
    for (const name of ['node', 'sh', 'tclsh8.6', 'clang-19', 'opt-19'])
      symlinkSync(findCommand([name])!, workspace.path(`bin/${name}`));
    workspace.environment.PATH = workspace.path('bin');
    const said = workspace.enter(
      ...setUp('filter'),
      'explore_design -max_runs 1',
      'explore_design -budget {dps 3}',
      'explore_design -budget {dsp 3 lut}',
      'explore_design -budget {dsp -1}',
      'explore_design -budget {dsp 1 dsp 2}',
      'explore_design -argv in.txt',
      'explore_design -launcher slurm',
    );
    expect(said).toContain("'dps' cannot be limited.");
    expect(said).toMatch(
      /'lut' must be followed by a whole number[^]*'dsp' must be followed by a whole number/,
    );
    expect(said).toContain("'dsp' comes twice.");
    expect(said).toContain(
      '-argv is for co-simulation, and there will be none, since the project has no test bench',
    );
    expect(said).toContain("-launcher slurm needs 'sbatch', which is not on PATH.");
    expect(bestOf(workspace).point).toBe(0);

    workspace.write('p/s/explore/best_directives.tcl', 'set_directive_inline dot\n');
    workspace.write('filter.c', 'int filter(int n) { return n < 2 ? 1 : filter(n - 1) + filter(n - 2); }\n');
    expect(
      workspace.enter(...setUp('filter'), 'explore_design', 'close_solution', 'delete_solution s'),
    ).toMatch(/does not synthesize as it is. 'filter' calls itself/);
    expect(workspace.read('p/s/explore/best_directives.tcl.bak')).toBe('set_directive_inline dot\n');
    expect(workspace.has('p/s/explore/journal.txt')).toBe(false);
  });
});

it('writes text into CSV as text', () => {
  expect(['=1+1', 'a,"b"\nc', 'plain', 2.5, true, undefined].map(csvCell)).toEqual([
    "'=1+1",
    '"a,""b"" c"',
    'plain',
    '2.5',
    '1',
    '',
  ]);
});
