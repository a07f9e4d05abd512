// Takes one case through every stage in turn, so that the first to go wrong is the one that is named: the
// native run, the IR after each pass, the Verilog, the VHDL, and the cycles that the report promises.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Design, LoopPerformance } from '../../src/design/design.js';
import type { CosimRequest, Language } from '../../src/design/steps.js';
import { findDevice } from '../../src/device/parts.js';
import type { Program } from '../../src/ir/ir.js';
import { verifyProgram } from '../../src/ir/verify.js';
import { HlsError, type Message } from '../../src/messages/message.js';
import { readSynthesisRecord } from '../../src/report/synthesis-record.js';
import { writeSynthesis } from '../../src/report/write-synthesis.js';
import type { Measurements } from '../../src/sim/cosim-report.js';
import { Cosimulation } from '../../src/sim/cosim.js';
import { synthesize } from '../../src/synthesize.js';
import { type Case, type Conditions, conditionsOf } from './case.js';
import { differenceOf, isInterpretable } from './interpret.js';
import { designFlags, hostFlags, linkerFlags, runNatively, type TraceEvent } from './native.js';
import { Ended, passed, type Verdict } from './verdict.js';

function hasBeat({ pipeline, loops }: LoopPerformance): boolean {
  return (pipeline?.initiationInterval ?? 1) > 1 || loops.some(hasBeat);
}

/** A process that starts iterations only on a beat can miss it in the measured run, and meet it in a delayed one. */
function mayGainByDelay(functions: Design['functions']): boolean {
  return (
    functions.some(({ pipeline }) => pipeline === 'dataflow') &&
    functions.some(
      ({ pipeline, interval, loops }) => (pipeline === 'function' && interval.min > 1) || loops.some(hasBeat),
    )
  );
}

export interface Job {
  subject: Case;
  /** Where the case, its solution and its log are left. */
  directory: string;
  /** Stages after this one may be left out. */
  lastStage?: string;
  seconds: number;
}

function wrong(stage: string, kind: string, detail: string): Ended {
  return new Ended({ outcome: 'wrong', stage, kind, detail });
}

class Check {
  private readonly file: string;
  private readonly conditions: Conditions;
  private readonly solution: CosimRequest['solution'];
  private readonly log: string[] = [];
  private readonly signal: AbortSignal;
  private stage = 'native';

  constructor(private readonly job: Job) {
    const { subject, directory, seconds } = job;
    this.signal = AbortSignal.timeout(1000 * seconds);
    this.file = `case${subject.extension}`;
    this.conditions = conditionsOf(subject);
    this.solution = { projectName: 'fuzz', name: 'solution', folder: join(directory, 'solution') };
  }

  private readonly report = ({ id, text }: Message): void => void this.log.push(`[${id}] ${text}\n`);

  private checkPass(pass: string, program: Program, events: TraceEvent[]): void {
    this.stage = pass;
    verifyProgram(program);
    const difference = isInterpretable(program) && differenceOf(program, events);
    if (difference) throw wrong(pass, 'differs', difference);
    this.stage = 'synthesis';
  }

  private async synthesize(events: TraceEvent[]): Promise<Design> {
    const { conditions, report, solution, signal } = this;
    const { directory } = this.job;
    this.stage = 'synthesis';
    const device = findDevice(conditions.part, report);
    const clock = { name: 'default', period: conditions.period, uncertainty: conditions.period / 8 };
    const sources = [{ path: this.file, flags: designFlags }];
    const design = await synthesize(
      {
        top: 'top',
        directory,
        sources,
        directives: [],
        settings: conditions.settings,
        device,
        clock,
        signal,
      },
      report,
      (pass, program) => this.checkPass(pass, program, events),
    );
    writeSynthesis({ solution, design, device, clock, report });
    return design;
  }

  private async cosimulation(language: Language): Promise<Cosimulation> {
    const { file, solution, report, signal } = this;
    const { directory } = this.job;
    this.stage = language;
    mkdirSync(join(solution.folder, 'sim', language), { recursive: true });
    const fixed = { optimize: false, setupOnly: false, traceLevel: 'none', tool: 'icarus' } as const;
    const request: CosimRequest = {
      top: 'top',
      solution,
      directory,
      designFiles: [
        { path: file, flags: [...designFlags, '-w'], simulationFlags: await hostFlags(file, directory) },
      ],
      benchFiles: [],
      options: {
        ...fixed,
        argv: [],
        linkerFlags,
        language,
        exact: true,
        stallSeed: this.conditions.stallSeed,
      },
      report,
      signal,
      output: (chunk) => this.log.push(chunk.toString().replace(/^trace .*\n/gm, '')),
    };
    return new Cosimulation(request, readSynthesisRecord(solution, 'cosim_design'));
  }

  /** The bench is built and recorded once, for both languages. */
  private async simulate(): Promise<Measurements> {
    const verilog = await this.cosimulation('verilog');
    await verilog.prepare();
    const cycles = await verilog.recordCalls();
    const measured = await verilog.simulate(cycles);
    await verilog.replay();
    if (this.job.lastStage === 'verilog') throw new Ended(passed);

    const vhdl = await this.cosimulation('vhdl');
    vhdl.result.calls = verilog.result.calls;
    const [first, second] = [measured, await vhdl.simulate(cycles)].map((each) => JSON.stringify(each));
    await vhdl.replay();
    if (first !== second) throw wrong('vhdl', 'cycles', `The Verilog takes ${first} and the VHDL ${second}.`);
    return measured;
  }

  /** A design may take longer than its report only while it waits for the outside. */
  private checkReport({ functions, interface: top }: Design, { latencies }: Measurements): void {
    const { min, max = Infinity } = functions[functions.length - 1].latency;
    const mayWait =
      this.conditions.stallSeed !== undefined ||
      top.slaves.length > 0 ||
      top.channels.some(({ protocol }) => protocol.kind === 'master' || protocol.kind === 'bus');
    const isEstimate = functions.some((each) => each.isEstimate === true);
    const least = this.conditions.stallSeed !== undefined && mayGainByDelay(functions) ? 0 : min;
    if (!isEstimate && latencies.some((latency) => latency < least || (latency > max && !mayWait)))
      throw wrong(
        'report',
        'latency',
        `The report gives ${min} to ${max} cycles; calls take ${latencies.join(', ')}.`,
      );
  }

  private verdictOf(error: unknown): Verdict {
    const { stage } = this;
    if (error instanceof Ended) return error.verdict;
    if (this.signal.aborted)
      return { outcome: 'hung', stage, kind: 'time', detail: `No end in ${this.job.seconds} s.` };
    if (error instanceof HlsError) {
      const { id, text } = error.detail;
      return { outcome: stage === 'synthesis' ? 'refused' : 'wrong', stage, kind: id, detail: text };
    }
    const detail = (error as Error).stack ?? String(error);
    return {
      outcome: 'crashed',
      stage,
      kind: /^ +at (?:async |new )?([\w.]+)/m.exec(detail)?.[1] ?? '',
      detail,
    };
  }

  async run(): Promise<Verdict> {
    const { file } = this;
    const { subject, directory, lastStage } = this.job;
    rmSync(this.solution.folder, { recursive: true, force: true });
    writeFileSync(join(directory, file), subject.text);
    try {
      const design = await this.synthesize(await runNatively(file, directory));
      if (lastStage && !['verilog', 'vhdl', 'report'].includes(lastStage)) return passed;
      this.checkReport(design, await this.simulate());
      return passed;
    } catch (error) {
      return this.verdictOf(error);
    } finally {
      writeFileSync(join(directory, 'log'), this.log.join(''));
    }
  }
}

export function checkCase(job: Job): Promise<Verdict> {
  return new Check(job).run();
}
