// Builds the best point of a search in `explore/best` and co-simulates it, apart from the solution's own results.

import { existsSync, renameSync } from 'node:fs';
import type { CosimRequest } from '../src/design/steps.js';
import type { MeasuredPoint } from '../src/explore/point.js';
import { isProgramFault } from '../src/host/programs.js';
import { exploreMessages } from '../src/messages/catalogue/explore.js';
import { HlsError } from '../src/messages/message.js';
import { removeGenerated } from '../src/project/layout.js';
import { runCosim } from '../src/sim/cosim.js';
import { synthesizeInterruptibly } from './interruptible-synthesis.js';
import type { Session } from './session.js';
import { cosimRequest, isSource, projectFiles, type StepScope } from './step-requests.js';
import type { SynthesisJob } from './synthesis-job.js';

/** The points that may fail before no more are tried. */
const MOST_REJECTED = 3;

/** Only errors are told. */
export function synthesizeQuietly(job: SynthesisJob, session: Session): Promise<void> {
  return synthesizeInterruptibly(job, session, (message) => {
    if (message.severity === 'error') session.reportOnce(message);
  });
}

export class PointBuilder {
  /** Undefined if there is to be one. */
  readonly whyNoCosim: string | undefined;
  private readonly cosim: CosimRequest | undefined;

  /** What is wrong with the bench's files or options shows here, before any search. */
  constructor(
    private readonly scope: StepScope,
    private readonly job: SynthesisJob,
  ) {
    const { call, solution, project } = scope;
    const given = Object.entries(call.options).filter(([name]) => name === 'argv' || name === 'ldflags');
    const hasBench = projectFiles(project, 'bench').some(isSource);
    const why = call.options.no_cosim
      ? '-no_cosim was given'
      : hasBench
        ? undefined
        : 'the project has no test bench';
    if (why && given.length > 0) throw new HlsError(exploreMessages.needsCosim({ option: given[0][0], why }));
    const options = {
      ...solution.settings.config_cosim,
      ...Object.fromEntries(given),
      exact: true,
      setup: false,
    };
    this.whyNoCosim = why;
    this.cosim = why ? undefined : cosimRequest({ ...scope, call: { ...call, options } });
  }

  /** A point that fails where `own` passes is marked as failed, and `choose` is asked again. */
  async firstThatPasses(
    choose: () => MeasuredPoint,
    own: MeasuredPoint,
    results: string,
  ): Promise<MeasuredPoint> {
    for (let rejected = 0; rejected < MOST_REJECTED; rejected++) {
      const point = choose();
      const [{ number }, reason] = [point, await this.build(point)];
      if (reason === undefined) return point;
      if (point === own || (rejected === 0 && (await this.build(own)) !== undefined))
        throw new HlsError(exploreMessages.cosimUseless({ number, reason, results }));
      point.failure = reason;
      this.scope.session.report(exploreMessages.cosimRejects({ number, reason }));
    }
    throw new HlsError(exploreMessages.cosimGivenUp({ count: MOST_REJECTED, results }));
  }

  /** Gives why co-simulation fails, if it does. */
  private async build({ number, plan }: MeasuredPoint): Promise<string | undefined> {
    const { scope, job, cosim } = this;
    const { session, project } = scope;
    const { scratch, best } = scope.solution.layout.exploration;
    for (const folder of [scratch, best]) removeGenerated(folder, project.inputs);
    const solution = { ...job.solution, folder: scratch };
    const request = { ...job.request, directives: [...job.request.directives, ...plan] };
    try {
      await synthesizeQuietly({ ...job, solution, request }, session);
      if (!cosim) return undefined;
      session.report(exploreMessages.cosimulating({ number }));
      return await runCosim({ ...cosim, solution }).then(
        () => undefined,
        (error: unknown) =>
          error instanceof HlsError && !isProgramFault(error)
            ? error.message
            : Promise.reject(error as Error),
      );
    } finally {
      if (existsSync(scratch)) renameSync(scratch, best);
    }
  }
}
