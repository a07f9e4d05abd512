// Synthesizes one point, as far as its figures. Nothing is written.

import type { Bounds } from '../design/design.js';
import { findDevice } from '../device/parts.js';
import { isProgramFault } from '../host/programs.js';
import type { LoopInfo, Program } from '../ir/ir.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import { memoryMessages } from '../messages/catalogue/memories.js';
import { HlsError, type Message } from '../messages/message.js';
import { stageOf } from '../messages/stage.js';
import { estimateArea } from '../report/area.js';
import { synthesize } from '../synthesize.js';
import { describe } from '../transform/context.js';
import { ArraySurvey } from './open-arrays.js';
import type { Measurement, Outcome, Plan, Subject } from './point.js';
import { assumeTripCounts, profileOf } from './profile.js';
import { Survey } from './survey.js';

const complaintIds = [
  engineMessages.noEffect,
  engineMessages.conflict,
  engineMessages.inlinedDespiteDirective,
  engineMessages.pipelineLostByInlining,
  engineMessages.cannotPipeline,
  engineMessages.cannotUnroll,
  engineMessages.notMerged,
  frontendMessages.unusedLocation,
  memoryMessages.overridden,
].map(({ id }) => id);

async function measure({ part, request }: Subject, plan: Plan): Promise<Measurement> {
  const messages: Message[] = [];
  const report = (message: Message): void => void messages.push(message);
  const device = findDevice(part, report);
  const seen: { program?: Program; survey?: Survey; arrays?: ArraySurvey; unbounded?: LoopInfo[] } = {};
  const onStage = (name: string): void => {
    if (seen.program && name === 'pass lowerObjects') seen.arrays ??= new ArraySurvey(seen.program, plan);
    if (seen.program && name === 'scheduling') seen.unbounded ??= assumeTripCounts(seen.program);
  };
  const design = await synthesize(
    { ...request, directives: [...request.directives, ...plan], device, onStage },
    report,
    (_, program) => void (seen.survey ??= new Survey((seen.program = program), plan)),
  );
  const { program, survey, arrays, unbounded = [] } = seen;
  if (!program || !survey || !arrays) throw new Error('a stage of synthesis was not announced');

  const { latency, interval } = design.functions[design.functions.length - 1];
  const { lut, ff, dsp, bram18k, uram } = estimateArea(design.netlist, device).get(
    design.interface.module,
  )!.total;
  const known = (bounds: Bounds): Partial<Bounds> =>
    unbounded.length > 0 || bounds.max === undefined ? {} : bounds;
  for (const loop of unbounded) survey.keepRolled(loop);
  const parts = profileOf(program, design, survey, messages);
  return {
    figures: {
      latency_min: known(latency).min,
      latency_max: known(latency).max,
      interval_min: known(interval).min,
      interval_max: known(interval).max,
      clock_ns: Number(design.timing.period.toFixed(3)),
      ...{ lut, ff, dsp, bram: bram18k },
    },
    uram,
    latency: latency.max ?? Number.MAX_SAFE_INTEGER,
    interval: interval.max ?? Number.MAX_SAFE_INTEGER,
    unbounded: [...new Set(unbounded.map(describe))],
    parts,
    arrays: arrays.openArrays(design, parts),
    ports: design.interface.ports,
    singlePorts: arrays.singlePorts(design),
    complaints: messages
      .filter(({ id, severity }) => severity === 'error' || complaintIds.includes(id))
      .map(({ text }) => text),
  };
}

export async function outcomeOf(subject: Subject, plan: Plan): Promise<Outcome> {
  try {
    return { measurement: await measure(subject, plan) };
  } catch (error) {
    if (error instanceof HlsError && isProgramFault(error))
      return { failure: `${error.message} ${error.detail.remedy}`, isPassing: true };
    if (error instanceof HlsError) return { failure: error.message };
    const { message, stack, syscall } = error as NodeJS.ErrnoException;
    if (syscall) return { failure: message, isPassing: true };
    const stage = stageOf(error) ?? 'explore';
    const failure = `Internal error at the stage '${stage}': ${message.split('\n')[0].replace(/\.$/, '')}.`;
    return { failure, bug: { message, stack, stage } };
  }
}
