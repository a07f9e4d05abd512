// Carries out `explore_design`: sets the search up from the open solution, and tells of its best point.

import { existsSync, mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, relative } from 'node:path';
import { formatDirective } from '../src/directives/format.js';
import { formatDictionary, formatWord } from '../src/directives/tcl-words.js';
import { describePoint, type Exploration, explore, ranking } from '../src/explore/explore.js';
import { type Objective, parseBudget } from '../src/explore/goal.js';
import { Journal } from '../src/explore/journal.js';
import { type Launch, LocalLauncher } from '../src/explore/local-launcher.js';
import type { Launcher, MeasuredPoint } from '../src/explore/point.js';
import { type PortPolicy, portsBeyond } from '../src/explore/port-policy.js';
import { BATCH } from '../src/explore/search.js';
import { SlurmLauncher } from '../src/explore/slurm-launcher.js';
import { exploredPoints, writeBestDirectives, writeResults } from '../src/explore/write-results.js';
import { exploreMessages } from '../src/messages/catalogue/explore.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError, type Reporter } from '../src/messages/message.js';
import { isWithin, removeUnfinished } from '../src/project/disk.js';
import { retireScript } from '../src/project/generated-script.js';
import { removeGenerated } from '../src/project/layout.js';
import { updateViewer, viewerPath } from '../src/report/viewer-page.js';
import { describeBundle } from './bug-bundle.js';
import { PointBuilder, synthesizeQuietly } from './chosen-point.js';
import { textOption } from './command.js';
import { exploreDefaults } from './explore.js';
import { figureDictionary } from './results.js';
import { checkInputsAreSafe, stepContext, synthesisJob, type StepScope } from './step-requests.js';

const MOST_PORTS_LISTED = 12;

function launcherFor({ call, session, solution }: StepScope, launch: Omit<Launch, 'jobs'>): Launcher {
  const isSlurm = call.options.launcher === 'slurm';
  const jobs = Number(call.options.jobs ?? (isSlurm ? Infinity : availableParallelism()));
  if (call.options.jobs && jobs > BATCH) session.report(exploreMessages.idleJobs({ size: BATCH, jobs }));
  if (!isSlurm) return new LocalLauncher({ ...launch, jobs });
  return new SlurmLauncher({ ...launch, jobs }, solution.layout.exploration.jobs, session.report);
}

function requireBest(exploration: Exploration, results: string): MeasuredPoint {
  const [best] = ranking(exploration);
  const overruns = exploration.goal.overruns(best).join(', ');
  if (overruns === '') return best;
  const directives = best.plan.map((each) => `\n${formatDirective(each)}`).join('') || 'no directive.';
  const { number } = best;
  throw new HlsError(
    exploreMessages.overBudget({ number, overruns, figures: describePoint(best), directives, results }),
  );
}

function tellOfPorts(
  { measurement: best }: MeasuredPoint,
  own: MeasuredPoint,
  policy: PortPolicy,
  report: Reporter,
): void {
  const changes = {
    adds: portsBeyond(best, own.measurement),
    'no longer has': portsBeyond(own.measurement, best),
  };
  for (const [change, ports] of Object.entries(changes)) {
    const names = ports.slice(0, MOST_PORTS_LISTED).map(({ name }) => name);
    if (ports.length > names.length) names.push(`and ${ports.length - names.length} more`);
    if (ports.length > 0) report(exploreMessages.portsChanged({ change, names: names.join(', ') }));
  }
  const busy = best.parts.at(-1)?.traffic ?? {};
  const limiting = best.arrays.filter(({ isPort, variable }) => isPort && busy[variable] > best.latency / 2);
  const names = limiting.map(({ subject }) => `'${subject}'`).join(', ');
  const options = policy === 'keep' ? '-ports dual or -ports partition' : '-ports partition';
  if (names && policy !== 'partition') report(exploreMessages.portsLimit({ names, options }));
}

export async function runExploration(scope: StepScope): Promise<string> {
  const start = performance.now();
  const { call, session, solution, project } = scope;
  const [{ options }, { report, signal }, layout] = [call, session, solution.layout.exploration];
  const shown = (path: string): string =>
    isWithin(session.directory, path) ? relative(session.directory, path) : path;
  const budget = parseBudget(textOption(call, 'budget') ?? '');
  const ports = (options.ports ?? 'keep') as PortPolicy;
  const timeLimit = Number(options.time_limit ?? exploreDefaults.timeLimit);
  checkInputsAreSafe(scope);
  solution.settle();
  const job = synthesisJob(scope);
  solution.warnOfUnreadEdits();
  const builder = new PointBuilder(scope, job);
  const { whyNoCosim } = builder;
  const subject = { part: job.part, request: job.request };
  const launcher = launcherFor(scope, { subject, timeLimit, signal });

  mkdirSync(layout.folder, { recursive: true });
  removeUnfinished(layout.folder);
  const journal = await Journal.open(layout.journal, subject, report, signal);
  if (journal.size > 0) report(exploreMessages.resuming({ count: journal.size }));
  retireScript(layout.bestDirectives, report);
  for (const path of [layout.results, layout.points, layout.best, layout.jobs])
    removeGenerated(path, project.inputs);

  const publish = (found: Exploration, best?: MeasuredPoint): void => {
    const points = exploredPoints(found, best);
    writeResults(layout, points);
    for (const folder of [solution.layout.folder, layout.best]) updateViewer(folder, 'exploration', points);
  };
  const exploration = await explore({
    ...stepContext(scope),
    ...{ subject, budget, ports, timeLimit, launcher, journal },
    maxRuns: Number(options.max_runs ?? exploreDefaults.maxRuns),
    objective: (options.objective ?? 'latency') as Objective,
    seed: Number(options.seed ?? exploreDefaults.seed),
    onBatch: publish,
    describeBundle: (error) =>
      describeBundle(
        session,
        [call.name, ...Object.entries(options).map(([name, value]) => `-${name}=${value}`)],
        error,
      ),
  }).finally(() => launcher.close());

  // The plot needs a page, but results that are there, such as the vendor's, are left alone.
  if (!existsSync(dirname(viewerPath(solution.layout.folder)))) await synthesizeQuietly(job, session);
  const own = exploration.points[0] as MeasuredPoint;
  let best: MeasuredPoint | undefined;
  try {
    const choose = (): MeasuredPoint => requireBest(exploration, shown(layout.results));
    const chosen = await builder.firstThatPasses(choose, own, shown(layout.results));
    journal.checkSources();
    best = chosen;
  } finally {
    publish(exploration, best);
  }
  const viewer = [solution.layout.folder, layout.best].map(viewerPath).find(existsSync) ?? '';
  report(exploreMessages.written({ results: shown(layout.results), viewer: shown(viewer) }));
  if (whyNoCosim !== undefined) report(exploreMessages.notCosimulated({ why: whyNoCosim }));
  const [{ number, plan, measurement }, figures] = [best, describePoint(best)];
  const verdict = whyNoCosim ? 'It has not been co-simulated.' : 'It passed cosim_design -exact.';
  writeBestDirectives(
    layout.bestDirectives,
    solution.directives,
    best,
    [`Point ${number}: ${figures}.`, verdict],
    report,
  );
  tellOfPorts(best, own, ports, report);
  report(exploreMessages.bestPoint({ number, figures, path: formatWord(shown(layout.bestDirectives)) }));
  report(
    shellMessages.finishedStep({
      command: call.name,
      seconds: ((performance.now() - start) / 1000).toFixed(2),
    }),
  );
  return formatDictionary({
    point: number,
    ...figureDictionary(measurement.figures),
    directives: plan.map(formatDirective),
  });
}
