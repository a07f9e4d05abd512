// Runs each batch as a Slurm job array. The nodes must see the project, hlsh and Node.js under the paths that
// they have here. Results come back as files, and the queue is asked only to learn that a task has died.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { installationRoot } from '../host/installation.js';
import { findCommand, run } from '../host/programs.js';
import { exploreMessages } from '../messages/catalogue/explore.js';
import { HlsError, type Reporter } from '../messages/message.js';
import { readIfPresent } from '../project/disk.js';
import type { Launch } from './local-launcher.js';
import type { Launcher, Outcome, Plan } from './point.js';
import { type ArrayOrder, ORDER_FILE, outcomeFile } from './slurm-order.js';

const LOOK_MILLISECONDS = 100;
/** The controller serves the whole cluster, so the wait between questions to it grows from the first to the second. */
const ASK_MILLISECONDS = [1000, 15_000];
/** A task counts as dead when it is missing from the queue this often, which gives its last files time to show. */
const ABSENCES = 2;
const MOST_UNANSWERED = 5;
/** A point is given up when this many tasks have died on it. */
const MOST_DEATHS = 2;
/** The search is, when this many arrays in a row have finished no point. */
const MOST_BARREN_ARRAYS = 3;

type Share = ArrayOrder['shares'][0];
type OnOutcome = (index: number, outcome: Outcome) => void;

function requireCommand(name: string): string {
  const path = findCommand([name]);
  if (path === undefined) throw new HlsError(exploreMessages.noSlurm({ name }));
  return path;
}

/** Slurm expands `%` anywhere in a log's path, and nothing in one with a backslash, whose tasks so have no log. */
function logPattern(folder: string): string {
  return folder.includes('\\') ? '/dev/null' : join(folder.replaceAll('%', '%%'), '%a.log');
}

const lastLine = (text = ''): string => text.trim().split('\n').at(-1) ?? '';

export class SlurmLauncher implements Launcher {
  private readonly commands = {
    sbatch: requireCommand('sbatch'),
    squeue: requireCommand('squeue'),
    scancel: requireCommand('scancel'),
  };
  /** The array that may still be running. */
  private job?: string;
  private barrenArrays = 0;

  /** `folder` gets a folder for each array, which stays only if a task has died. */
  constructor(
    private readonly launch: Launch,
    private readonly folder: string,
    private readonly report: Reporter,
  ) {}

  async run(plans: Plan[], onOutcome: OnOutcome): Promise<void> {
    const deaths = plans.map(() => 0);
    let waiting: Share = plans.map((plan, index) => ({ index, plan }));
    while (waiting.length > 0) {
      const count = Math.min(this.launch.jobs, waiting.length);
      const shares = Array.from({ length: count }, (_, task) =>
        waiting.filter((_, at) => at % count === task),
      );
      const left = await this.runArray(shares, onOutcome);
      this.barrenArrays = left.flat().length < waiting.length ? 0 : this.barrenArrays + 1;
      if (this.barrenArrays === MOST_BARREN_ARRAYS)
        throw new HlsError(exploreMessages.slurmGivenUp({ count: MOST_BARREN_ARRAYS, folder: this.folder }));
      // While nothing at all finishes, it is the cluster that is at fault and not a point.
      for (const [first] of this.barrenArrays > 0 ? [] : left) if (first) deaths[first.index]++;
      waiting = left.flat().filter(({ index }) => {
        if (deaths[index] < MOST_DEATHS) return true;
        onOutcome(index, { failure: `${MOST_DEATHS} Slurm jobs died on it.`, isPassing: true });
        return false;
      });
    }
  }

  async close(): Promise<void> {
    if (this.job !== undefined) await run(this.commands.scancel, [this.job]);
    this.job = undefined;
  }

  /** Gives what each task has left undone. */
  private async runArray(shares: Share[], onOutcome: OnOutcome): Promise<Share[]> {
    const { subject, timeLimit, signal } = this.launch;
    mkdirSync(this.folder, { recursive: true });
    const folder = mkdtempSync(join(this.folder, 'array-'));
    shares.forEach((_, task) => mkdirSync(join(folder, String(task))));
    writeFileSync(
      join(folder, ORDER_FILE),
      JSON.stringify({ subject, timeLimit, shares } satisfies ArrayOrder),
    );
    const job = await this.submit(folder, shares.length);

    const left = [...shares];
    const absences = shares.map(() => 0);
    const isAwaited = (share: Share, task: number): boolean => share.length > 0 && absences[task] < ABSENCES;
    let [[wait], asked, unanswered] = [ASK_MILLISECONDS, Date.now(), 0];
    while (left.some(isAwaited)) {
      await setTimeout(LOOK_MILLISECONDS, undefined, { signal });
      if (Date.now() - asked >= wait) {
        const queued = await this.queuedTasks(job, unanswered === MOST_UNANSWERED);
        for (const task of queued ? shares.keys() : [])
          absences[task] = queued?.has(task) ? 0 : absences[task] + 1;
        unanswered = queued ? 0 : unanswered + 1;
        [wait, asked] = [Math.min(1.2 * wait, ASK_MILLISECONDS[1]), Date.now()];
      }
      for (const task of left.keys()) left[task] = this.collect(folder, task, left[task], onOutcome);
    }
    this.job = undefined;
    for (const [task, { length: count }] of left.entries()) {
      const log = join(folder, `${task}.log`);
      const last = lastLine(readIfPresent(log)) || 'nothing';
      if (count > 0) this.report(exploreMessages.jobDied({ job: `${job}_${task}`, count, log, last }));
    }
    if (left.flat().length === 0) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    return left;
  }

  /** Gives what is still missing. The folder is listed, since a network file system remembers a failed look-up. */
  private collect(folder: string, task: number, share: Share, onOutcome: OnOutcome): Share {
    const present = share.length > 0 ? readdirSync(join(folder, String(task))) : [];
    return share.filter(({ index }) => {
      const file = outcomeFile(task, index);
      if (!present.some((name) => join(String(task), name) === file)) return true;
      onOutcome(index, JSON.parse(readFileSync(join(folder, file), 'utf8')) as Outcome);
      return false;
    });
  }

  /** It is not interrupted, since a job whose number is unknown cannot be cancelled. */
  private async submit(folder: string, tasks: number): Promise<string> {
    const options = [
      '--parsable',
      '--job-name=hlsh-explore',
      `--array=0-${tasks - 1}`,
      `--output=${logPattern(folder)}`,
      '--no-requeue',
    ];
    const script = join(installationRoot, 'runtime', 'explore', 'task.sh');
    const command = [process.execPath, join(installationRoot, 'dist', 'explore-task.cjs')];
    const { status, stdout, stderr } = await run(this.commands.sbatch, [...options, script, ...command], {
      directory: folder,
    });
    this.job = status === 0 ? /^\d+/m.exec(stdout.toString())?.[0] : undefined;
    if (this.job !== undefined) return this.job;
    throw new HlsError(
      exploreMessages.slurmRefused({ name: 'sbatch', reason: stderr.trim() || 'It gave no reason.' }),
    );
  }

  /** The tasks that are waiting or running. Undefined if the controller does not answer. */
  private async queuedTasks(job: string, mustAnswer: boolean): Promise<Set<number> | undefined> {
    const words = ['--noheader', '--array', `--jobs=${job}`, '--format=%K'];
    const { status, stdout, stderr } = await run(this.commands.squeue, words, { signal: this.launch.signal });
    if (status === 0 || stderr.includes('Invalid job id'))
      return new Set(stdout.toString().match(/\d+/g)?.map(Number));
    if (!mustAnswer) return undefined;
    throw new HlsError(exploreMessages.slurmRefused({ name: 'squeue', reason: stderr.trim() }));
  }
}
