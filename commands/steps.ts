// The four steps. Each loads its part of the engine only when it runs, so that the shell starts quickly.

import { formatDirective } from '../src/directives/format.js';
import { checkLimits } from '../src/directives/limits.js';
import { choice, flag, formatValue, text, type OptionTable } from '../src/directives/option.js';
import { exportOptions } from '../src/directives/settings-table.js';
import { cosimOptions, csimOptions } from '../src/directives/simulation-options.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { failIn } from '../src/messages/stage.js';
import { clearResults, type ResultFolder } from '../src/project/layout.js';
import type { Step } from '../src/project/replay.js';
import type { Call, Command } from './command.js';
import { synthesizeInterruptibly } from './interruptible-synthesis.js';
import {
  benchOptions,
  benchRequest,
  checkInputsAreSafe,
  cosimRequest,
  settingsOf,
  solutionPlace,
  stepContext,
  synthesisJob,
  type StepScope,
} from './step-requests.js';

/** The call's options as words that give the same call again. */
function optionWords(table: OptionTable, options: Call['options']): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (table[name].type === 'flag') return value ? [`-${name}`] : [];
    return [`-${name}`, formatValue(table[name], value)];
  });
}

interface StepDeclaration extends Omit<Command, 'group' | 'run'> {
  name: Step;
  options: OptionTable;
  /** The command that sets the options that a call leaves out. */
  defaults?: string;
  /** Checks the project, and returns the work itself. */
  prepare(scope: StepScope): Promise<() => Promise<unknown>>;
  /** What would look current, and be stale, if the step failed before its own work began. */
  results: ResultFolder[];
}

function declareStep(step: StepDeclaration): Command {
  return {
    ...step,
    group: 'Steps',
    async run(call, session) {
      const start = performance.now();
      const solution = session.requireSolution(call.name);
      const options = { ...(step.defaults && solution.settings[step.defaults]), ...call.options };
      checkLimits(call.name, step.options, options, () => undefined);
      const scope = {
        call: { ...call, options },
        session,
        solution,
        project: session.requireProject(call.name),
      };
      checkInputsAreSafe(scope);
      const work = await step.prepare(scope).catch((error: unknown) => {
        clearResults(solution.layout, step.results, scope.project.inputs);
        throw error;
      });
      await work().catch((error: unknown) => failIn(step.name.replace('_design', ''), error));
      solution.recordStep(step.name, optionWords(step.options, call.options));
      const seconds = ((performance.now() - start) / 1000).toFixed(2);
      session.report(shellMessages.finishedStep({ command: call.name, seconds }));
    },
  };
}

const csim: StepDeclaration = {
  name: 'csim_design',
  help: 'Builds the test bench and runs it on the C design, in csim/build. It fails unless main returns 0.',
  example: '-argv "input.dat 100"',
  options: csimOptions,
  defaults: 'config_csim',
  results: ['csim'],
  async prepare(scope) {
    const options = { ...benchOptions(scope), clean: scope.call.options.clean === true };
    const request = { ...benchRequest(scope), options };
    const { runCsim } = await import('../src/sim/csim.js');
    return () => runCsim(request);
  },
};

const csynth: StepDeclaration = {
  name: 'csynth_design',
  help: 'Synthesizes the top function to Verilog in syn/verilog, with reports in syn/report.',
  options: {
    dump_cfg: flag('Writes out the control-flow graph.', {
      noEffect: "it is a switch for debugging the vendor's compiler",
    }),
  },
  results: ['syn', 'sim', 'impl'],
  async prepare(scope) {
    const { project, solution, session } = scope;
    solution.settle();
    const job = synthesisJob(scope);
    solution.warnOfUnreadEdits();
    const kept = solution.inheritedDirectives.map(formatDirective);
    if (kept.length > 0)
      session.report(shellMessages.keptDirectives({ count: kept.length, directives: kept.join('\n') }));

    const { discardSynthesis } = await import('../src/report/synthesis-record.js');
    const discard = (): void => {
      discardSynthesis(job.solution);
      clearResults(solution.layout, csynth.results, project.inputs);
    };
    return async () => {
      discard();
      await synthesizeInterruptibly(job, session).catch((error: unknown) => {
        discard();
        throw error;
      });
    };
  },
};

const cosim: StepDeclaration = {
  name: 'cosim_design',
  help: 'Runs the test bench on the Verilog in a simulator, and measures latency and interval.',
  example: '-exact -trace_level port',
  options: cosimOptions,
  defaults: 'config_cosim',
  results: ['sim'],
  async prepare(scope) {
    const { name: command, options: given } = scope.call;
    const { readSynthesisRecord } = await import('../src/report/synthesis-record.js');
    readSynthesisRecord(solutionPlace(scope), command);
    const resumeWords = [
      ...optionWords(cosim.options, { ...given, setup: false }),
      ...(scope.solution.settings.config_cosim?.setup ? ['-setup=0'] : []),
    ];
    const request = { ...cosimRequest(scope), resumeWords };
    const { runCosim } = await import('../src/sim/cosim.js');
    return () => runCosim(request);
  },
};

const exportStep: StepDeclaration = {
  name: 'export_design',
  help: 'Packages the RTL as IP in impl/ip, with a zip of it.',
  example: '-format ip_catalog -version 1.2',
  options: {
    ...exportOptions,
    evaluate: choice(['verilog', 'vhdl'], 'The older form of -flow impl.'),
    xo: text('path', 'Where a Vitis kernel goes.'),
  },
  results: [],
  async prepare(scope) {
    const { call, session } = scope;
    const { exportDesign } = await import('../src/export/export.js');
    const request = {
      solution: solutionPlace(scope),
      directory: session.directory,
      style: session.dialect.reports,
      settings: settingsOf(scope),
    };
    return () => exportDesign({ ...stepContext(scope), ...request, options: call.options });
  },
};

export const stepCommands: Command[] = [csim, csynth, cosim, exportStep].map(declareStep);
