// The entry point of the thread in which the prompt synthesizes.

import { parentPort, workerData } from 'node:worker_threads';
import { activity } from '../src/host/programs.js';
import { HlsError, type Message } from '../src/messages/message.js';
import { runSynthesisJob, type SynthesisJob } from './synthesis-job.js';

export type ThreadEvent =
  | { kind: 'message' | 'failed'; message: Message }
  | { kind: 'programs'; ids: number[] }
  | { kind: 'progress'; text: string; fraction: number | undefined }
  | { kind: 'finished' };

const post = (event: ThreadEvent): void => parentPort?.postMessage(event);

activity.on('change', (ids) => post({ kind: 'programs', ids }));

runSynthesisJob(
  workerData as SynthesisJob,
  (message) => post({ kind: 'message', message }),
  undefined,
  (text, fraction) => post({ kind: 'progress', text, fraction }),
).then(
  () => post({ kind: 'finished' }),
  (error: unknown) => {
    if (!(error instanceof HlsError)) throw error;
    post({ kind: 'failed', message: error.detail });
  },
);
