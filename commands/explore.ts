// `explore_design`, as the shell sees it. The search is loaded only when it runs.

import { choice, flag, integer, text } from '../src/directives/option.js';
import { cosimOptions } from '../src/directives/simulation-options.js';
import { objectives } from '../src/explore/goal.js';
import { portPolicies } from '../src/explore/port-policy.js';
import { failIn } from '../src/messages/stage.js';
import type { Command } from './command.js';

export const exploreDefaults = { maxRuns: 100, seed: 1, timeLimit: 120 };

export const exploreCommand: Command = {
  name: 'explore_design',
  group: 'Steps',
  help: 'Searches for pipeline, unroll, partition and inline directives, in the folder explore. It returns the best point as a dict.',
  example: '-max_runs 200 -budget {dsp 20 lut 5000}',
  options: {
    max_runs: integer(1, 'The most points to synthesize.', { default: String(exploreDefaults.maxRuns) }),
    objective: choice(objectives, 'What to make least.', { default: 'latency' }),
    budget: text('limits', 'Limits on lut, ff, dsp, bram, uram, latency, interval and clock_ns.', {
      default: "the part's resources and the clock",
    }),
    ports: choice(
      portPolicies,
      'Whether an array argument keeps its ports, may use both of its RAM, or may be split.',
      {
        default: 'keep',
      },
    ),
    seed: integer(0, 'Chooses among points that promise alike.', { default: String(exploreDefaults.seed) }),
    jobs: integer(1, 'The points to run at once.', { default: 'the cores, or on Slurm a whole batch' }),
    launcher: choice(['local', 'slurm'], 'Runs points on worker processes, or as job arrays.', {
      default: 'local',
    }),
    time_limit: integer(1, 'The seconds after which a point is given up.', {
      default: String(exploreDefaults.timeLimit),
    }),
    no_cosim: flag('Does not co-simulate the best point.'),
    argv: cosimOptions.argv,
    ldflags: cosimOptions.ldflags,
  },
  async run(call, session) {
    const [solution, project] = [session.requireSolution(call.name), session.requireProject(call.name)];
    const { runExploration } = await import('./exploration.js');
    return runExploration({ call, session, solution, project }).catch((error: unknown) =>
      failIn('explore', error),
    );
  },
};
