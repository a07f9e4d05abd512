// The compiler can compute for a long time without yielding, and so without seeing a signal. At the
// prompt it therefore runs in a thread that can be ended. A batch run saves the thread's start-up
// time, and lets a signal end the process instead.

import { join } from 'node:path';
import { installationRoot } from '../src/host/installation.js';
import { endingSignals, killTree } from '../src/host/kill-tree.js';
import { activity } from '../src/host/programs.js';
import { HlsError, type Reporter } from '../src/messages/message.js';
import type { Session } from './session.js';
import type { SynthesisJob } from './synthesis-job.js';
import type { ThreadEvent } from './synthesis-thread.js';

async function inThread(job: SynthesisJob, { signal, terminal }: Session, report: Reporter): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(join(installationRoot, 'dist', 'synthesis-thread.cjs'), { workerData: job });
  let programs: number[] = [];
  try {
    await new Promise<void>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason as Error));
      worker.on('error', reject);
      worker.on('message', (event: ThreadEvent) => {
        if (event.kind === 'message') report(event.message);
        else if (event.kind === 'progress') terminal.progress(event.text, event.fraction);
        else if (event.kind === 'programs') programs = event.ids;
        else if (event.kind === 'failed') reject(new HlsError(event.message));
        else resolve();
      });
    });
  } finally {
    await worker.terminate();
    // The programs that a thread has started outlive it.
    for (const id of programs) killTree(id);
  }
}

async function inThisThread(job: SynthesisJob, session: Session, tell: Reporter): Promise<void> {
  const report: Reporter = (message) => {
    session.hasPassedOverError ||= message.severity === 'error';
    tell(message);
  };
  const { runSynthesisJob } = await import('./synthesis-job.js');
  const handlers = endingSignals.map((name) => ({
    name,
    listeners: process.listeners(name),
  }));
  const release = (): void => handlers.forEach(({ name }) => process.removeAllListeners(name));
  const restore = (): void => {
    for (const { name, listeners } of handlers)
      if (process.listenerCount(name) === 0) listeners.forEach((listener) => process.on(name, listener));
  };
  // While clang runs there is time to see a signal, and clang must be stopped.
  const follow = (ids: number[]): void => (ids.length > 0 ? restore() : release());
  activity.on('change', follow);
  // With every source in the cache, no program is ever started.
  release();
  try {
    await runSynthesisJob(job, report, session.signal, session.terminal.progress);
  } finally {
    activity.off('change', follow);
    restore();
  }
}

export async function synthesizeInterruptibly(
  job: SynthesisJob,
  session: Session,
  report: Reporter = session.report,
): Promise<void> {
  if (session.interactive) return inThread(job, session, report);
  await inThisThread(job, session, report);
  session.hasSynthesized = true;
}
