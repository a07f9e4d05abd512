// A whole search: the user's own design first, then batch after batch until the runs or the ideas are used up.

import { findDevice } from '../device/parts.js';
import type { StepContext } from '../design/steps.js';
import { exploreMessages } from '../messages/catalogue/explore.js';
import { HlsError } from '../messages/message.js';
import { type Budget, Goal, type Objective } from './goal.js';
import type { Journal } from './journal.js';
import {
  type Bug,
  isMeasured,
  type Launcher,
  type MeasuredPoint,
  type Outcome,
  type Plan,
  type Point,
} from './point.js';
import type { Subject } from './point.js';
import type { PortPolicy } from './port-policy.js';
import { ASSUMED_TRIPS } from './profile.js';
import { Search } from './search.js';

export interface ExploreRequest extends Omit<StepContext, 'output'> {
  subject: Subject;
  maxRuns: number;
  objective: Objective;
  budget: Budget;
  ports: PortPolicy;
  seed: number;
  timeLimit: number;
  launcher: Launcher;
  journal: Journal;
  /** Called after each batch, so that an interrupted search leaves what it has found. */
  onBatch(exploration: Exploration): void;
  /** Gives a sentence on where an internal error of a point can be reproduced. */
  describeBundle(error: Error): Promise<string>;
}

export interface Exploration {
  /** The first is the user's own design. */
  points: Point[];
  goal: Goal;
}

/** The best first. */
export function ranking({ points, goal }: Exploration): MeasuredPoint[] {
  return points
    .filter(isMeasured)
    .filter(({ failure }) => failure === undefined)
    .sort(goal.compare);
}

export function describePoint({ measurement: { figures, latency, interval } }: MeasuredPoint): string {
  const assumed = figures.latency_max === undefined ? ' (assumed)' : '';
  const area = `${figures.lut} LUT, ${figures.ff} FF, ${figures.dsp} DSP, ${figures.bram} BRAM_18K`;
  return `latency ${latency}${assumed}, interval ${interval}${assumed}, ${figures.clock_ns} ns, ${area}`;
}

const errorOf = (bug: Bug): Error => Object.assign(new Error(), bug);

class Runner {
  finished = 0;
  recalled = 0;
  note = '';

  constructor(private readonly request: ExploreRequest) {}

  readonly show = (): void => {
    const { maxRuns, progress } = this.request;
    progress?.(`Exploring: ${this.finished} of ${maxRuns} points${this.note}`, this.finished / maxRuns);
  };

  async run(plans: Plan[]): Promise<Outcome[]> {
    const { journal, launcher, timeLimit, signal } = this.request;
    signal?.throwIfAborted();
    const outcomes = plans.map((plan) => journal.recall(plan, timeLimit));
    const missing = [...plans.keys()].filter((at) => !outcomes[at]);
    this.recalled += plans.length - missing.length;
    this.finished += plans.length - missing.length;
    await launcher.run(
      missing.map((at) => plans[at]),
      (index, outcome) => {
        journal.keep(plans[missing[index]], outcome);
        outcomes[missing[index]] = outcome;
        this.finished++;
        this.show();
      },
    );
    return outcomes as Outcome[];
  }
}

async function begin(request: ExploreRequest, runner: Runner): Promise<{ own: MeasuredPoint; goal: Goal }> {
  const { subject, objective, budget, report } = request;
  const [outcome] = await runner.run([[]]);
  if ('failure' in outcome && outcome.bug) throw errorOf(outcome.bug);
  if ('failure' in outcome) throw new HlsError(exploreMessages.ownDesignFails({ reason: outcome.failure }));
  const { measurement } = outcome;
  const own = { number: 0, plan: [], measurement };
  report(exploreMessages.ownDesign({ figures: describePoint(own) }));
  for (const complaint of measurement.complaints) report(exploreMessages.ownComplaint({ complaint }));
  if (measurement.unbounded.length > 0)
    report(exploreMessages.assumedTrips({ loops: measurement.unbounded.join(', '), trips: ASSUMED_TRIPS }));
  const { period, uncertainty } = subject.request.clock;
  const [wanted, reached] = [Number((period - uncertainty).toFixed(3)), measurement.figures.clock_ns];
  if (reached > wanted && budget.clock_ns === undefined)
    report(exploreMessages.ownClock({ reached, wanted }));
  const { available } = findDevice(subject.part, report);
  return { own, goal: new Goal(objective, budget, available, Math.max(wanted, reached)) };
}

export async function explore(request: ExploreRequest): Promise<Exploration> {
  const { maxRuns, report } = request;
  const runner = new Runner(request);
  const timer = setInterval(runner.show, 2000);
  try {
    const { own, goal } = await begin(request, runner);
    const search = new Search(own, goal, request.ports, request.seed);
    const exploration = { points: search.points, goal };
    let best = own;
    let bundle: string | undefined;
    request.onBatch(exploration);
    while (search.points.length < maxRuns) {
      const batch = search.nextBatch(maxRuns - search.points.length);
      if (batch.length === 0) break;
      const outcomes = await runner.run(batch.map(({ plan }) => plan));
      search.record(batch, outcomes);
      for (const [at, { number, failure }] of search.points.slice(-batch.length).entries()) {
        const outcome = outcomes[at];
        if (!('failure' in outcome)) continue;
        // The bundle repeats the whole search, so one serves every point.
        const note = outcome.bug ? (bundle ??= await request.describeBundle(errorOf(outcome.bug))) : '';
        report(exploreMessages.pointFailed({ number, reason: `${failure} ${note}`.trim() }));
      }
      const [first] = ranking(exploration);
      if (first !== best && goal.overruns(first).length === 0) {
        report(exploreMessages.betterPoint({ number: first.number, figures: describePoint(first) }));
        runner.note = `, best ${describePoint(first)}`;
      }
      best = first;
      request.onBatch(exploration);
    }
    const { length: count } = search.points;
    const ending = count < maxRuns ? ' Nothing else was worth a try.' : '';
    report(exploreMessages.searched({ count, recalled: runner.recalled, ending }));
    return exploration;
  } finally {
    clearInterval(timer);
  }
}
