// Synthesis from sources to files on disk, as plain data that can cross to another thread.

import type { SynthesisRequest } from '../src/design/design.js';
import type { ReportStyle, SolutionPlace } from '../src/design/steps.js';
import { findDevice } from '../src/device/parts.js';
import type { Reporter } from '../src/messages/message.js';
import { inStage } from '../src/messages/stage.js';
import { writeSynthesis } from '../src/report/write-synthesis.js';
import { synthesize } from '../src/synthesize.js';
import { type Progress, StageClock } from './stage-clock.js';

export interface SynthesisJob {
  solution: SolutionPlace;
  part: string;
  style: ReportStyle;
  request: Omit<SynthesisRequest, 'device' | 'signal' | 'onStage'>;
}

export async function runSynthesisJob(
  job: SynthesisJob,
  report: Reporter,
  signal?: AbortSignal,
  progress?: Progress,
): Promise<void> {
  const device = findDevice(job.part, report);
  const stages = new StageClock(progress);
  try {
    const design = await synthesize({ ...job.request, device, signal, onStage: stages.enter }, report);
    stages.enter('writing the RTL and reports', 0.9);
    inStage('output', () =>
      writeSynthesis({
        solution: job.solution,
        style: job.style,
        design,
        device,
        clock: job.request.clock,
        report,
        directory: job.request.directory,
        onStage: stages.enter,
      }),
    );
  } finally {
    stages.stop();
  }
}
