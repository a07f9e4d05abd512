// The four steps. Each loads its part of the engine only when it runs, so that the shell starts quickly.

import type { CosimOptions, Language } from '../src/design/steps.js';
import { formatDirective } from '../src/directives/format.js';
import { choice, flag, formatValue, integer, text, type OptionTable } from '../src/directives/option.js';
import { exportOptions } from '../src/directives/settings-table.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { clearResults, type ResultFolder } from '../src/project/layout.js';
import type { Step } from '../src/project/replay.js';
import type { Call, Command } from './command.js';
import { synthesizeInterruptibly } from './interruptible-synthesis.js';
import {
  benchOptions,
  benchRequest,
  checkInputsAreSafe,
  solutionPlace,
  stepContext,
  synthesisJob,
  type StepScope,
} from './step-requests.js';

const benchOptionTable: OptionTable = {
  argv: text('arguments', "The arguments of the test bench's main."),
  ldflags: text('flags', 'Flags for linking the test bench.'),
  O: flag('Compiles the test bench with optimization.'),
  compiler: choice(['gcc', 'clang'], 'The compiler. Either choice gets clang.'),
  mflags: text('flags', 'Flags for make.'),
};
const noMake = 'the test bench is built without make';
const vendorSimulators = ['xsim', 'isim', 'vcs', 'modelsim', 'questa', 'riviera', 'ncsim', 'xcelium'];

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
      const scope = { call, session, solution, project: session.requireProject(call.name) };
      checkInputsAreSafe(scope);
      const work = await step.prepare(scope).catch((error: unknown) => {
        clearResults(solution.layout, step.results, scope.project.inputs);
        throw error;
      });
      await work();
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
  options: {
    ...benchOptionTable,
    clean: flag('Builds everything anew.'),
    setup: flag('Builds the test bench, but does not run it.'),
  },
  withoutEffect: { mflags: noMake },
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
  options: { dump_cfg: flag('Writes out the control-flow graph.') },
  withoutEffect: { dump_cfg: "it is a switch for debugging the vendor's compiler" },
  results: ['syn', 'sim', 'impl'],
  async prepare(scope) {
    const { project, solution, session } = scope;
    const job = synthesisJob(scope);
    solution.settle();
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
  options: {
    ...benchOptionTable,
    tool: choice(
      ['auto', 'icarus', 'verilator', 'ghdl', ...vendorSimulators],
      "The simulator. A vendor's name means auto.",
      {
        default: 'auto',
      },
    ),
    rtl: choice(['verilog', 'vhdl', 'systemc'], 'The language to simulate: verilog, or vhdl in GHDL.', {
      default: 'verilog',
    }),
    trace_level: choice(['none', 'port', 'all'], 'Which signals go to a VCD file.', { default: 'none' }),
    exact: flag("Fails on any difference between the RTL's outputs and C's, whatever the bench says."),
    random_stall: flag('Delays every handshake at random.'),
    seed: integer(1, 'Chooses the delays of -random_stall, and implies it.', { default: '1' }),
    setup: flag('Prepares run_sim.tcl in sim/verilog or sim/vhdl, but does not simulate.'),
    compiled_library_dir: text('path', "The vendor's compiled simulation libraries."),
    coverage: flag('Collects coverage.'),
    disable_deadlock_detection: flag('Lets a stuck simulation run on.'),
    ignore_init: integer(0, 'Cycles at the start in which outputs are not compared.'),
    reduce_diskspace: flag('Keeps fewer files.'),
    wave_debug: flag("Opens the vendor's waveform viewer."),
  },
  withoutEffect: {
    mflags: noMake,
    compiled_library_dir: 'the RTL needs no library',
    coverage: 'it is a feature of VCS',
    disable_deadlock_detection: 'a hang always ends the simulation',
    ignore_init: 'outputs are compared only where they are valid',
    reduce_diskspace: 'the same files are written either way',
    wave_debug: 'there is no viewer, but -trace_level writes a VCD file',
  },
  results: ['sim'],
  async prepare(scope) {
    const { name: command, options: given } = scope.call;
    const { readSynthesisRecord } = await import('../src/report/synthesis-record.js');
    readSynthesisRecord(solutionPlace(scope), command);
    const tool = (['icarus', 'verilator', 'ghdl'] as const).find((name) => name === given.tool) ?? 'auto';
    const language = (given.rtl ?? (tool === 'ghdl' ? 'vhdl' : 'verilog')) as Language | 'systemc';
    const refused = (option: string, remedy: string): HlsError =>
      new HlsError(shellMessages.refusedOption({ command, option, remedy }));
    if (language === 'systemc')
      throw refused('-rtl systemc', 'hlsh writes Verilog and VHDL. Use one of those.');
    if (tool !== 'auto' && (tool === 'ghdl') !== (language === 'vhdl'))
      throw refused(`-tool ${tool}`, `It does not simulate ${language}. Leave -tool out.`);
    const options: CosimOptions = {
      ...benchOptions(scope),
      tool,
      language,
      traceLevel: (given.trace_level ?? 'none') as CosimOptions['traceLevel'],
      exact: given.exact === true,
      stallSeed: given.random_stall || given.seed ? Number(given.seed ?? 1) : undefined,
    };
    const resumeWords = optionWords(cosim.options, { ...given, setup: false });
    const request = { ...benchRequest(scope), options, resumeWords };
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
    const { call, session, solution } = scope;
    const { exportDesign } = await import('../src/export/export.js');
    const request = {
      solution: solutionPlace(scope),
      directory: session.directory,
      settings: solution.settings,
    };
    return () => exportDesign({ ...stepContext(scope), ...request, options: call.options });
  },
};

export const stepCommands: Command[] = [csim, csynth, cosim, exportStep].map(declareStep);
