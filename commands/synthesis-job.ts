// Synthesis from sources to files on disk, as plain data that can cross to another thread.

import type { SynthesisRequest } from '../src/design/design.js';
import type { ReportStyle, SolutionPlace } from '../src/design/steps.js';
import { findDevice } from '../src/device/parts.js';
import type { Reporter } from '../src/messages/message.js';
import { inStage } from '../src/messages/stage.js';
import { writeSynthesis } from '../src/report/write-synthesis.js';
import { synthesize } from '../src/synthesize.js';

export interface SynthesisJob {
  solution: SolutionPlace;
  part: string;
  style: ReportStyle;
  request: Omit<SynthesisRequest, 'device' | 'signal'>;
}

export async function runSynthesisJob(
  job: SynthesisJob,
  report: Reporter,
  signal?: AbortSignal,
): Promise<void> {
  const device = findDevice(job.part, report);
  const design = await synthesize({ ...job.request, device, signal }, report);
  inStage('output', () =>
    writeSynthesis({
      solution: job.solution,
      style: job.style,
      design,
      device,
      clock: job.request.clock,
      report,
    }),
  );
}
