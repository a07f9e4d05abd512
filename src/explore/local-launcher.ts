// Runs points on worker processes of this machine. A worker that dies or takes too long costs only its point.

import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { installationRoot } from '../host/installation.js';
import { killTree } from '../host/kill-tree.js';
import type { Launcher, Outcome, Plan, Subject } from './point.js';
import type { Order } from './worker.js';

/** What both launchers take. */
export interface Launch {
  subject: Subject;
  jobs: number;
  /** Seconds for each point. */
  timeLimit: number;
  signal?: AbortSignal;
}

/** The longest wait that a timer can hold. */
const MOST_MILLISECONDS = 2 ** 31 - 1;

class Worker {
  private child?: ChildProcess;

  constructor(private readonly launch: Launch) {}

  start(): ChildProcess {
    // The flag is that of the shell's own launcher, which gives the reason.
    const words = ['--interrupt-budget=3000000', join(installationRoot, 'dist', 'explore-worker.cjs')];
    return (this.child ??= spawn(process.execPath, words, { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] }));
  }

  stop(): void {
    const { child } = this;
    this.child = undefined;
    if (child?.pid !== undefined && child.exitCode === null && child.signalCode === null) killTree(child.pid);
  }

  async run(plan: Plan): Promise<Outcome> {
    const { subject, timeLimit, signal } = this.launch;
    signal?.throwIfAborted();
    if (this.child && !this.child.connected) this.stop();
    const child = this.start();
    let timer: NodeJS.Timeout | undefined;
    let onAbort = (): void => undefined;
    try {
      return await new Promise<Outcome>((resolve, reject) => {
        const fail = (outcome: Outcome): void => {
          this.stop();
          resolve(outcome);
        };
        const overdue = { failure: `It took more than the ${timeLimit} s of -time_limit.`, timeLimit };
        timer = setTimeout(() => fail(overdue), Math.min(1000 * timeLimit, MOST_MILLISECONDS));
        onAbort = (): void => reject(signal?.reason as Error);
        signal?.addEventListener('abort', onAbort);
        child.on('message', resolve).on('error', reject);
        child.on('exit', (status, ending) =>
          fail({ failure: `Its worker ended with ${ending ?? `status ${status}`}.`, isPassing: true }),
        );
        // If the order cannot be sent, the worker's exit tells why.
        child.send({ subject, plan } satisfies Order, () => undefined);
      });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      for (const event of ['message', 'error', 'exit']) child.removeAllListeners(event);
    }
  }
}

export class LocalLauncher implements Launcher {
  private readonly workers: Worker[] = [];

  constructor(private readonly launch: Launch) {}

  async run(plans: Plan[], onOutcome: (index: number, outcome: Outcome) => void): Promise<void> {
    while (this.workers.length < Math.min(this.launch.jobs, plans.length))
      this.workers.push(new Worker(this.launch));
    let next = 0;
    const drain = async (worker: Worker): Promise<void> => {
      try {
        for (let index = next++; index < plans.length; index = next++)
          onOutcome(index, await worker.run(plans[index]));
      } finally {
        next = plans.length;
      }
    };
    await Promise.all(this.workers.map(drain));
  }

  close(): Promise<void> {
    for (const worker of this.workers.splice(0)) worker.stop();
    return Promise.resolve();
  }
}
