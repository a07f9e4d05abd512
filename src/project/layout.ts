// Where a solution keeps each thing, and which of them are the tool's own to remove.

import { existsSync, lstatSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { projectMessages } from '../messages/catalogue/project.js';
import { HlsError } from '../messages/message.js';
import { isWithin, readIfPresent } from './disk.js';

/** What `explore_design` writes. It outlasts a reset, so that a script that is run again resumes its search. */
export interface ExplorationLayout {
  folder: string;
  results: string;
  points: string;
  bestDirectives: string;
  journal: string;
  /** The best point, synthesized and co-simulated. */
  best: string;
  /** Where that is made: beside the solution, since test benches find their data by paths that climb out of it. */
  scratch: string;
  /** The files of Slurm's job arrays. */
  jobs: string;
}

export interface SolutionLayout {
  folder: string;
  constraints: string;
  directives: string;
  directivesScript: string;
  script: string;
  log: string;
  lock: string;
  database: string;
  steps: string;
  /** What the four steps write. */
  results: string[];
  /** What only the vendor's tool writes. */
  vendorExtras: string[];
  exploration: ExplorationLayout;
}

/** Anything else in these four folders is the user's. */
const resultEntries = {
  csim: ['build', 'report', '.lst_opt.tcl'],
  syn: ['report', 'verilog', 'vhdl', 'systemc'],
  sim: ['report', 'verilog', 'vhdl', 'systemc', 'autowrap', 'wrapc', 'wrapc_pc', 'tv'],
  impl: ['report', 'verilog', 'vhdl', 'ip', 'misc', 'sysgen', 'export.zip', 'export.xo'],
};

export type ResultFolder = keyof typeof resultEntries;

const resultFolders = Object.keys(resultEntries) as ResultFolder[];

export function comparisonPath(projectFolder: string): string {
  return join(projectFolder, 'index.html');
}

/** The user may have a page of that name too. */
export function isOwnPage(path: string): boolean {
  const isFile = lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  return isFile && readFileSync(path).subarray(0, 256).includes('<meta name="generator" content="hlsh"');
}

/** What the tool itself keeps in a project's folder, and may remove from there. */
const projectEntry = /^(\.\.?|(vivado_)?hls\.app(\.lock)?|\.apc|\.hlsh-unfinished.*|\..+\.explore)$/;

export function isSolutionName(name: string): boolean {
  return /^[^/\\\p{Cc}-][^/\\\p{Cc}]*$/u.test(name) && !projectEntry.test(name);
}

export function solutionLayout(projectFolder: string, name: string): SolutionLayout {
  if (!isSolutionName(name)) throw new HlsError(projectMessages.badSolutionName({ name }));
  const folder = join(projectFolder, name);
  const inside = (entry: string): string => join(folder, entry);
  return {
    folder,
    constraints: inside(`${name}.aps`),
    directives: inside(`${name}.directive`),
    directivesScript: inside('directives.tcl'),
    script: inside('script.tcl'),
    log: inside(`${name}.log`),
    lock: inside('.hlsh.lock'),
    database: inside('.autopilot'),
    steps: inside('.autopilot/steps.json'),
    results: resultFolders.flatMap((each) => resultEntries[each].map((entry) => join(folder, each, entry))),
    vendorExtras: ['.debug', '.tcls', `${name}_data.json`, `${name}.funcunit`].map(inside),
    exploration: {
      folder: inside('explore'),
      results: inside('explore/results.csv'),
      points: inside('explore/points.json'),
      bestDirectives: inside('explore/best_directives.tcl'),
      journal: inside('explore/journal.txt'),
      best: inside('explore/best'),
      scratch: join(projectFolder, `.${name}.explore`),
      jobs: inside('explore/slurm'),
    },
  };
}

/** Whether this tool or the vendor's has kept a solution in the folder. */
export function isSolutionFolder(layout: SolutionLayout): boolean {
  const hasResults = existsSync(join(layout.folder, 'syn/report/csynth.xml'));
  return hasResults || [layout.constraints, layout.directives, layout.database].some(existsSync);
}

/** In a folder that is no solution yet: something of the user's that a solution there would remove. */
export function findClash({ results, vendorExtras, log, exploration }: SolutionLayout): string | undefined {
  const { journal, results: table, points, best, jobs } = exploration;
  // A search outlasts a reset, so a reset that was cut short leaves one. Its journal starts with a digest.
  const isOwnSearch = existsSync(journal) && /^[\da-f]{32}\n/.test(readIfPresent(journal) ?? '');
  const searched = isOwnSearch ? [] : [journal, table, points, best, jobs];
  return [...results, ...vendorExtras, log, ...searched].find(existsSync);
}

/** Removes `path` and all below it, but for the project's own `inputs`. A link is never followed. */
export function removeGenerated(path: string, inputs: string[]): void {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (!found || inputs.includes(path)) return;
  if (found.isDirectory() && inputs.some((input) => isWithin(path, input))) {
    for (const entry of readdirSync(path)) removeGenerated(join(path, entry), inputs);
  } else rmSync(path, { recursive: true, force: true });
}

export function clearResults(layout: SolutionLayout, folders: ResultFolder[], inputs: string[]): void {
  for (const name of folders) {
    const folder = join(layout.folder, name);
    const found = lstatSync(folder, { throwIfNoEntry: false });
    if (!found || found.isFile()) continue;
    for (const entry of resultEntries[name]) removeGenerated(join(folder, entry), inputs);
    if (found.isDirectory() && readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

/** Leaves the two Tcl files, which a script may be about to read, and whatever is the user's. */
export function clearSolution(layout: SolutionLayout, inputs: string[]): void {
  const { database, vendorExtras, log, directives, constraints } = layout;
  clearResults(layout, resultFolders, inputs);
  for (const path of [database, ...vendorExtras, log, directives, constraints]) {
    removeGenerated(path, inputs);
  }
}
