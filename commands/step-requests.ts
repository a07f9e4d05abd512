// Turns the open project and solution into what each step takes, and says what is still missing.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type {
  BenchOptions,
  BenchRequest,
  CosimOptions,
  CosimRequest,
  Language,
  ProjectFile,
  SolutionPlace,
  StepContext,
} from '../src/design/steps.js';
import type { BlackBox } from '../src/design/black-box.js';
import { readBlackBox } from '../src/project/black-box-file.js';
import type { Clock } from '../src/device/device.js';
import { checkDirectiveLimits } from '../src/directives/check.js';
import type { Settings } from '../src/directives/directive.js';
import { checkLimits } from '../src/directives/limits.js';
import { lowerDirective, lowerSettings } from '../src/directives/lower.js';
import { settingsTable } from '../src/directives/settings-table.js';
import { languageOf } from '../src/host/compiler-flags.js';
import { explainWindowsPath } from '../src/host/missing-files.js';
import { projectMessages } from '../src/messages/catalogue/project.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { defaultClock, resolveClock } from '../src/project/clock.js';
import { isWithin } from '../src/project/disk.js';
import { rebaseWords, splitWords } from '../src/project/flags.js';
import type { FileEntry } from '../src/project/project-file.js';
import type { Project } from '../src/project/project.js';
import type { FlowTarget } from '../src/project/solution-file.js';
import type { Solution } from '../src/project/solution.js';
import { textOption, type Call } from './command.js';
import type { Dialect } from './dialect.js';
import type { Session } from './session.js';
import type { SynthesisJob } from './synthesis-job.js';

export interface StepScope {
  call: Call;
  session: Session;
  project: Project;
  solution: Solution;
}

function outOfOrder({ call }: StepScope, need: string, missing: string): HlsError {
  return new HlsError(shellMessages.outOfOrder({ command: call.name, need, missing }));
}

export function projectFiles(project: Project, role: FileEntry['role']): ProjectFile[] {
  return project.contents.files
    .filter((file) => file.role === role)
    .map(({ path, cflags, csimflags }) => ({
      path,
      flags: splitWords('-cflags', cflags),
      simulationFlags: splitWords('-csimflags', csimflags),
    }));
}

export const isSource = (file: { path: string }): boolean => languageOf(file.path) !== undefined;

/** A missing header or data file may never be opened, but a missing source is needed. */
function presentFiles({ call, project, session }: StepScope, role: FileEntry['role']): ProjectFile[] {
  return projectFiles(project, role).filter((file) => {
    const path = resolve(project.directory, file.path);
    if (existsSync(path)) return true;
    const cause = explainWindowsPath([project.directory], file.path);
    const remedy = cause ?? "Restore it, or use 'open_project -reset' and add the files that exist.";
    if (isSource(file)) throw new HlsError(shellMessages.missingSource({ command: call.name, path, remedy }));
    session.report(
      shellMessages.missingFile({
        role: "the project's",
        path,
        suggestion: `It is left out. ${cause ?? ''}`.trim(),
      }),
    );
    return false;
  });
}

function withMacros(files: ProjectFile[], { macros }: Dialect): ProjectFile[] {
  return files.map((file) => ({ ...file, flags: [...macros.map((name) => `-D${name}`), ...file.flags] }));
}

function blackBoxesOf(project: Project): BlackBox[] {
  return projectFiles(project, 'blackbox').map(({ path }) => readBlackBox(path, project.directory));
}

/** With the C models of the black boxes, each file once. */
function designFiles(scope: StepScope): ProjectFile[] {
  const { project } = scope;
  const models = blackBoxesOf(project)
    .flatMap(({ sources }) => sources)
    .map(({ path, flags }) => ({ path, flags: splitWords('cflag', flags), simulationFlags: [] }));
  const own = presentFiles(scope, 'design');
  const all = [...own, ...models];
  const isSame = (a: ProjectFile, b: ProjectFile): boolean =>
    resolve(project.directory, a.path) === resolve(project.directory, b.path);
  const once = models.filter((model) => all.find((file) => isSame(file, model)) === model);
  return withMacros([...own, ...once], scope.session.dialect);
}

/** The steps empty their folders, which must not cost the user a source. */
export function checkInputsAreSafe({ project, solution }: StepScope): void {
  for (const file of project.contents.files) {
    const folder = solution.layout.results.find((each) =>
      isWithin(each, resolve(project.directory, file.path)),
    );
    if (folder) throw new HlsError(projectMessages.inputAmongResults({ path: file.path, folder }));
  }
}

export function solutionPlace({ project, solution }: StepScope): SolutionPlace {
  return { projectName: project.name, name: solution.name, folder: solution.layout.folder };
}

export function stepContext({ session: { terminal, signal } }: StepScope): StepContext {
  return { report: terminal.report, output: terminal.output, progress: terminal.progress, signal };
}

function requireTop(scope: StepScope): string {
  const { top } = scope.project.contents;
  if (top === undefined) throw outOfOrder(scope, 'a top function', 'set_top');
  return top;
}

export function benchRequest(scope: StepScope): BenchRequest {
  const benchFiles = withMacros(presentFiles(scope, 'bench'), scope.session.dialect);
  if (!benchFiles.some(isSource)) throw outOfOrder(scope, 'a test bench in C or C++', 'add_files -tb');
  return {
    ...stepContext(scope),
    solution: solutionPlace(scope),
    top: requireTop(scope),
    directory: scope.project.directory,
    designFiles: designFiles(scope),
    benchFiles,
  };
}

export function benchOptions({ call, session, project }: StepScope): BenchOptions {
  const words = (option: string): string[] => splitWords(`-${option}`, textOption(call, option) ?? '');
  return {
    argv: words('argv'),
    linkerFlags: rebaseWords(words('ldflags'), session.directory, project.directory),
    optimize: call.options.O === true,
    setupOnly: call.options.setup === true,
  };
}

export function cosimRequest(scope: StepScope): CosimRequest {
  const { name: command, options: given } = scope.call;
  const tool = (['icarus', 'verilator', 'ghdl'] as const).find((name) => name === given.tool) ?? 'auto';
  const language = (given.rtl ?? (tool === 'ghdl' ? 'vhdl' : 'verilog')) as Language;
  const refused = (option: string, remedy: string): HlsError =>
    new HlsError(shellMessages.refusedOption({ command, option, remedy }));
  if (tool !== 'auto' && (tool === 'ghdl') !== (language === 'vhdl'))
    throw refused(`-tool ${tool}`, `It does not simulate ${language}. Leave -tool out.`);
  const options: CosimOptions = {
    ...benchOptions(scope),
    tool,
    language,
    traceLevel: String(given.trace_level ?? 'none').replace('port_hier', 'all') as CosimOptions['traceLevel'],
    logsFifos: given.fifo_levels === true,
    exact: given.exact === true,
    idleCycles: Number(scope.solution.settings.config_limits?.idle_cycles) || undefined,
    stallSeed: given.random_stall || given.seed ? Number(given.seed ?? 1) : undefined,
  };
  return { ...benchRequest(scope), options, style: scope.session.dialect.reports };
}

function chooseClock({ session, solution }: StepScope): Clock {
  const { clocks } = solution.constraints;
  const clock = clocks.at(-1) ?? defaultClock;
  if (clocks.length === 0) session.report(shellMessages.defaultClock({ period: clock.period }));
  if (clocks.length > 1)
    session.report(shellMessages.severalClocks({ count: clocks.length, name: clock.name }));
  return resolveClock(clock, session.dialect.clockUncertainty);
}

export function flowDefaults(command: string, { defaults }: Dialect, flowTarget: FlowTarget): Settings {
  const found = defaults[flowTarget];
  if (found) return found;
  const remedy = 'Run the script with vitis_hls.';
  throw new HlsError(shellMessages.refusedOption({ command, option: `-flow_target ${flowTarget}`, remedy }));
}

/** The settings that other steps read. The rest are the compiler's. */
const otherSteps = ['config_export', 'config_sdx', 'config_csim', 'config_cosim'];

/** The solution's settings over the dialect's, in the names that the engine reads. */
export function settingsOf({ call, session, solution }: StepScope): Settings {
  const { flowTarget = 'vivado', settings } = solution.constraints;
  for (const { command, options } of settings)
    checkLimits(command, settingsTable[command].options, options, session.reportOnce);
  return lowerSettings(solution.settings, flowDefaults(call.name, session.dialect, flowTarget));
}

export function synthesisJob(scope: StepScope): SynthesisJob {
  const { project, solution, session } = scope;
  const sources = designFiles(scope).filter(isSource);
  if (sources.length === 0) throw outOfOrder(scope, 'a design file in C or C++', 'add_files');
  const top = requireTop(scope);
  const { part } = solution.constraints;
  if (part === undefined) throw outOfOrder(scope, 'a part', 'set_part');
  const settings = Object.entries(settingsOf(scope)).filter(([command]) => !otherSteps.includes(command));
  return {
    solution: solutionPlace(scope),
    part,
    style: { ...session.dialect.reports, flowTarget: solution.constraints.flowTarget ?? 'vivado' },
    request: {
      top,
      blackBoxes: blackBoxesOf(project),
      directory: project.directory,
      sources: sources.map(({ path, flags }) => ({ path, flags })),
      directives: solution.directives
        .filter((each) => checkDirectiveLimits(each, undefined, session.reportOnce))
        .map(lowerDirective),
      renamedPragmas: session.dialect.renamedPragmas,
      settings: Object.fromEntries(settings),
      clock: chooseClock(scope),
    },
  };
}
