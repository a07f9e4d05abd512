// Co-simulation, in three runs. The test bench runs with the C function, and its calls are recorded.
// The RTL on disk is given those calls, through its ports alone. The test bench runs again with the
// RTL's outputs in place of the function, and its exit status is the verdict.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CosimRequest, CosimResult, Simulator, Spread } from '../design/steps.js';
import { quoteWord } from '../directives/tcl-words.js';
import { run, type RunResult } from '../host/programs.js';
import { dataflowMessages } from '../messages/catalogue/dataflow.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import { HlsError, type Message } from '../messages/message.js';
import {
  readSynthesisRecord,
  rtlFiles,
  rtlFolder,
  type SynthesisRecord,
} from '../report/synthesis-record.js';
import { updateViewer } from '../report/viewer-page.js';
import { describeEnding, placeBenchData } from './bench-run.js';
import { discardChannelProfile, printFifoScopes, writeChannelProfile } from './channel-profile.js';
import { describeDeadlock, observeChannels, printChannels, reportDepths } from './channels.js';
import { type Measurements, spreadOf, writeCosimReports } from './cosim-report.js';
import { checkDrivable, needsLearning } from './driving.js';
import { describeDifference, describeFailure, readFinding } from './findings.js';
import { buildGhdl } from './ghdl.js';
import { buildIcarus } from './icarus.js';
import { printPlan } from './plan.js';
import { fillTemplate } from './runtime-cache.js';
import {
  chooseSimulator,
  expectedCycles,
  type Simulation,
  type SimulationSetup,
  simulatorNames,
} from './simulator.js';
import { withLog } from './step-log.js';
import { buildVerilator } from './verilator.js';
import { buildWrappedBench } from './wrapped-bench.js';

const builders: Record<Simulator, (setup: SimulationSetup) => Promise<Simulation>> = {
  ghdl: buildGhdl,
  icarus: buildIcarus,
  verilator: buildVerilator,
};

const progressMilliseconds = 3000;

function readCounts(path: string): number[] {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  return Array.from({ length: bytes.length >> 3 }, (_, at) => Number(bytes.readBigUInt64LE(8 * at)));
}

function describeSpread(spread: Spread | undefined): string {
  if (!spread) return 'not measured, as that takes two calls';
  return spread.min === spread.max ? String(spread.min) : `${spread.min} to ${spread.max}`;
}

export class Cosimulation {
  /** Filled in as the runs go by. */
  readonly result: CosimResult = { calls: 0 };
  private readonly vectors: string;
  private readonly rtlFolder: string;
  private readonly executable: string;

  constructor(
    private readonly request: CosimRequest,
    private readonly record: SynthesisRecord,
  ) {
    this.vectors = this.folder('tv');
    this.rtlFolder = this.folder(request.options.language);
    this.executable = join(this.folder('wrapc'), 'cosim.exe');
  }

  async prepare(): Promise<void> {
    const { request, record } = this;
    for (const name of ['tv', 'wrapc', 'wrapc_pc', request.options.language]) {
      // The folders themselves stay, since the script that asked for this may be standing in one.
      const folder = this.folder(name);
      mkdirSync(folder, { recursive: true });
      for (const entry of readdirSync(folder)) {
        const isSetupScript = name === request.options.language && entry.endsWith('.tcl');
        if (!isSetupScript) rmSync(join(folder, entry), { recursive: true, force: true });
      }
    }
    discardChannelProfile(request.solution);
    checkDrivable(record);
    request.report(cosimMessages.instrumenting());
    placeBenchData(request, this.folder('wrapc'));
    const copiedParameters = await this.showing(
      () => ['Compiling the test bench'],
      buildWrappedBench(request, record.interface, this.executable),
    );
    writeFileSync(join(this.vectors, 'channels.txt'), printChannels(record.channels));
    writeFileSync(
      join(this.vectors, 'plan.txt'),
      printPlan(record, copiedParameters, request.options.stallSeed ?? 0, request.options.idleCycles),
    );
  }

  writeScripts(): void {
    const { channels, interface: top, clock } = this.record;
    const script = `${top.module}.tcl`;
    const words = (this.request.resumeWords ?? []).map(quoteWord).join(' ');
    const path = join(this.rtlFolder, 'run_sim.tcl');
    writeFileSync(join(this.rtlFolder, script), fillTemplate('simulator.tcl', {}));
    writeFileSync(
      path,
      fillTemplate('run_sim.tcl', {
        SCRIPT: quoteWord(script),
        WORDS: words,
        FIFOS: printFifoScopes(channels, top.module),
        PERIOD: String(Math.round(1000 * clock.period)),
      }),
    );
    this.request.report(cosimMessages.preparedOnly({ path }));
  }

  /** Gives the number of cycles to expect. */
  async recordCalls(): Promise<number> {
    this.request.report(cosimMessages.recording());
    const ended = await this.runBench('record', 'wrapc');
    if (ended.status !== 0) throw new HlsError(cosimMessages.recordFailed({ ending: describeEnding(ended) }));
    const work = readCounts(join(this.vectors, 'work.dat'));
    if (work.length === 0) throw new HlsError(cosimMessages.neverCalled({ top: this.request.top }));
    this.result.calls = work.length;
    const blocks = work.reduce((sum, count) => sum + count);
    return expectedCycles(this.record, work.length, blocks);
  }

  async simulate(cycles: number): Promise<Measurements> {
    const { request, record } = this;
    const { solution, options } = request;
    const files = rtlFiles(solution, options.language).map((name) =>
      join(rtlFolder(solution, options.language), name),
    );
    const setup = { request, record, files, folder: this.rtlFolder };
    const simulator = (this.result.simulator = chooseSimulator(setup, cycles));
    const name = simulatorNames[simulator];
    request.report(cosimMessages.simulator({ simulator: name }));
    const simulation = await this.showing(
      () => [`Compiling the RTL with ${name}`],
      builders[simulator](setup),
    );
    const overlaps = needsLearning(record.interface) && this.result.calls > 1;
    for (const phase of overlaps ? ['learn', 'overlap'] : ['simulate']) await this.runRtl(simulation, phase);

    if (record.channels)
      reportDepths(
        record.channels,
        this.vectors,
        this.folder('report'),
        record.interface.module,
        request.report,
      );
    if (record.channels && request.style?.isExtended)
      await writeChannelProfile(record.channels, this.vectors, solution, record.interface.module);
    const times = readCounts(join(this.vectors, 'transactions.dat'));
    const starts = times.filter((_, at) => at % 2 === 0);
    return {
      latencies: starts.map((start, call) => times[2 * call + 1] - start),
      intervals: starts.slice(1).map((start, call) => start - starts[call]),
    };
  }

  async replay(): Promise<void> {
    const { request, record, result } = this;
    request.report(cosimMessages.replaying());
    placeBenchData(request, this.folder('wrapc_pc'));
    const ended = await this.runBench('replay', 'wrapc_pc');
    const found = readFinding(this.vectors, 'difference');
    const difference = found && describeDifference(found, record.interface);
    if (difference && record.approximated?.length)
      request.report(frontendMessages.hostMaths({ names: record.approximated.join(', ') }));
    if (difference && record.relaxedBy)
      request.report(frontendMessages.reorderedFloats({ option: record.relaxedBy }));
    if (difference && record.waivers?.length)
      request.report(dataflowMessages.waiversInDoubt({ directives: record.waivers.join('; ') }));
    if (difference && request.options.exact) throw new HlsError(cosimMessages.inexact({ difference }));
    if (difference) request.report(cosimMessages.differs({ difference }));

    const replayed = readFinding(this.vectors, 'replay');
    const calls = replayed?.call ?? 0;
    let ending: string | undefined;
    if (replayed?.kind === 'extraCall')
      ending = `makes more than the ${result.calls} calls that it made before`;
    else if (ended.status !== 0) ending = describeEnding(ended);
    else if (calls < result.calls)
      ending = `makes only ${calls} of the ${result.calls} calls that it made before`;
    if (ending === undefined) return;
    const advice = difference
      ? 'Start from the first difference, above.'
      : 'The outputs so far equal those of C. The bench must do the same on every run, and can see only the ports of the top function.';
    throw new HlsError(cosimMessages.replayFailed({ ending, advice }));
  }

  showInViewer({ calls, latency, interval }: CosimResult, failure?: Message): void {
    const { solution, options } = this.request;
    const seen = observeChannels(this.record.channels, this.vectors);
    const { language } = options;
    updateViewer(solution.folder, 'simulation', { language, calls, latency, interval, failure, ...seen });
  }

  private folder(name: string): string {
    return join(this.request.solution.folder, 'sim', name);
  }

  private async showing<Result>(state: () => [string, number?], work: Promise<Result>): Promise<Result> {
    const timer = setInterval(() => this.request.progress?.(...state()), progressMilliseconds);
    try {
      return await work;
    } finally {
      clearInterval(timer);
    }
  }

  private runPhase(program: string, args: string[], phase: string, directory: string): Promise<RunResult> {
    const environment = {
      HLSH_COSIM_PHASE: phase,
      HLSH_COSIM_FOLDER: this.vectors,
      HLSH_COSIM_LEVELS: this.request.options.logsFifos ? '1' : '',
    };
    const { signal, output: onOutput } = this.request;
    return run(program, args, { directory, environment, signal, onOutput });
  }

  private runBench(phase: string, folder: string): Promise<RunResult> {
    return this.runPhase(this.executable, this.request.options.argv, phase, this.folder(folder));
  }

  private async runRtl({ program, args, traceArgs }: Simulation, phase: string): Promise<void> {
    const { request, result, vectors } = this;
    for (const name of ['outcome.json', 'progress.json', 'channels.json'])
      rmSync(join(vectors, name), { force: true });
    const state = (): [string, number?] => {
      const { call = 0, cycle = 0 } = readFinding(vectors, 'progress') ?? {};
      const { min, max } = this.record.functions[this.record.functions.length - 1].latency;
      const isSteady = min === max && !this.record.interface.overlapsCalls;
      const text = `${phase === 'learn' ? 'Simulating each call alone' : 'Simulating the RTL'}: ${call} of ${result.calls} calls done, cycle ${cycle}`;
      return [text, Math.min(1, (isSteady ? cycle / (min + 1) : call) / result.calls)];
    };
    const isTraced = request.options.traceLevel !== 'none';
    const all = [...args, ...(isTraced ? traceArgs : [])];
    const ended = await this.showing(state, this.runPhase(program, all, phase, this.rtlFolder));
    const outcome = readFinding(vectors, 'outcome');
    if (isTraced && (phase !== 'learn' || outcome?.kind !== 'finished')) {
      request.report(
        cosimMessages.traced({ path: join(this.rtlFolder, `${this.record.interface.module}.vcd`) }),
      );
    }
    if (!outcome) {
      const ending = ended.status === 0 ? 'was stopped by the RTL' : describeEnding(ended);
      throw new HlsError(cosimMessages.simulatorStopped({ ending }));
    }
    if (outcome.kind === 'finished') return;
    const { channels, interface: top } = this.record;
    const isStuck = channels && (outcome.kind === 'deadlock' || outcome.kind === 'hang');
    throw new HlsError(
      (isStuck && describeDeadlock(channels, vectors, outcome.call)) || describeFailure(outcome, top),
    );
  }
}

async function cosimulate(request: CosimRequest, record: SynthesisRecord): Promise<CosimResult> {
  const cosimulation = new Cosimulation(request, record);
  const { result } = cosimulation;
  let measurements: Measurements;
  try {
    await cosimulation.prepare();
    if (request.options.setupOnly) {
      cosimulation.writeScripts();
      return result;
    }
    measurements = await cosimulation.simulate(await cosimulation.recordCalls());
    await cosimulation.replay();
  } catch (error) {
    if (!(error instanceof HlsError)) throw error;
    writeCosimReports(request, record.interface.module, result);
    cosimulation.showInViewer(result, error.detail);
    throw error;
  }
  const [latency, interval] = [spreadOf(measurements.latencies), spreadOf(measurements.intervals)];
  const measured = { ...result, latency, interval };
  writeCosimReports(request, record.interface.module, measured, measurements);
  cosimulation.showInViewer(measured);
  const { calls } = result;
  request.report(
    cosimMessages.measured({ calls, latency: describeSpread(latency), interval: describeSpread(interval) }),
  );
  request.report(cosimMessages.passed());
  return measured;
}

export async function runCosim(request: CosimRequest): Promise<CosimResult> {
  const reports = join(request.solution.folder, 'sim', 'report');
  const { language } = request.options;
  for (const entry of existsSync(reports) ? readdirSync(reports) : [])
    if (entry !== (language === 'vhdl' ? 'verilog' : 'vhdl'))
      rmSync(join(reports, entry), { recursive: true, force: true });
  const record = readSynthesisRecord(request.solution, 'cosim_design');
  const { function: synthesized, module } = record.interface;
  if (synthesized !== request.top && synthesized !== request.top.split('::').at(-1)) {
    throw new HlsError(cosimMessages.otherTop({ synthesized, top: request.top }));
  }
  return withLog(join(reports, language, `${module}.log`), request, (logged) => cosimulate(logged, record));
}
