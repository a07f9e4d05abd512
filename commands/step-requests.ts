// Turns the open project and solution into what each step takes, and says what is still missing.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type {
  BenchOptions,
  BenchRequest,
  ProjectFile,
  SolutionPlace,
  StepContext,
} from '../src/design/steps.js';
import type { BlackBox } from '../src/design/black-box.js';
import { readBlackBox } from '../src/project/black-box-file.js';
import type { Clock } from '../src/device/device.js';
import { languageOf } from '../src/host/compiler-flags.js';
import { projectMessages } from '../src/messages/catalogue/project.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { defaultClock, resolveClock } from '../src/project/clock.js';
import { isWithin } from '../src/project/disk.js';
import { rebaseWords, splitWords } from '../src/project/flags.js';
import type { FileEntry } from '../src/project/project-file.js';
import type { Project } from '../src/project/project.js';
import type { Solution } from '../src/project/solution.js';
import { textOption, type Call } from './command.js';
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
    if (isSource(file)) throw new HlsError(shellMessages.missingSource({ command: call.name, path }));
    session.report(shellMessages.missingFile({ role: "the project's", path, suggestion: 'It is left out.' }));
    return false;
  });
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
  return [...own, ...models.filter((model) => all.find((file) => isSame(file, model)) === model)];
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
  const benchFiles = presentFiles(scope, 'bench');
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
  if (call.options.compiler === 'gcc') {
    session.report(
      shellMessages.noEffect({
        command: call.name,
        option: '-compiler gcc',
        reason: 'clang builds the test bench',
      }),
    );
  }
  return {
    argv: words('argv'),
    linkerFlags: rebaseWords(words('ldflags'), session.directory, project.directory),
    optimize: call.options.O === true,
    setupOnly: call.options.setup === true,
  };
}

function chooseClock({ session, solution }: StepScope): Clock {
  const { clocks } = solution.constraints;
  const clock = clocks.at(-1) ?? defaultClock;
  if (clocks.length === 0) session.report(shellMessages.defaultClock({ period: clock.period }));
  if (clocks.length > 1)
    session.report(shellMessages.severalClocks({ count: clocks.length, name: clock.name }));
  return resolveClock(clock, session.dialect.clockUncertainty);
}

/** The settings that export reads. All others are the compiler's. */
const exportSettings = ['config_export', 'config_sdx'];

export function synthesisJob(scope: StepScope): SynthesisJob {
  const { project, solution } = scope;
  const sources = designFiles(scope).filter(isSource);
  if (sources.length === 0) throw outOfOrder(scope, 'a design file in C or C++', 'add_files');
  const top = requireTop(scope);
  const { part } = solution.constraints;
  if (part === undefined) throw outOfOrder(scope, 'a part', 'set_part');
  const settings = Object.entries(solution.settings).filter(([command]) => !exportSettings.includes(command));
  return {
    solution: solutionPlace(scope),
    part,
    request: {
      top,
      blackBoxes: blackBoxesOf(project),
      directory: project.directory,
      sources: sources.map(({ path, flags }) => ({ path, flags })),
      directives: solution.directives,
      settings: Object.fromEntries(settings),
      clock: chooseClock(scope),
    },
  };
}
