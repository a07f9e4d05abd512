// What is done to solutions that are not open: refreshing their scripts, and deleting them.

import { existsSync, lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { projectMessages } from '../messages/catalogue/project.js';
import { HlsError, type Reporter } from '../messages/message.js';
import { removeUnfinished } from './disk.js';
import { isEdited, writeScript } from './generated-script.js';
import {
  comparisonPath,
  isOwnPage,
  clearSolution,
  isSolutionFolder,
  isSolutionName,
  removeGenerated,
  solutionLayout,
} from './layout.js';
import { withLock } from './lock.js';
import type { Project } from './project.js';
import { readSolution, scriptCommands } from './solution-state.js';

const mostNamesListed = 6;

export function existingSolutions(project: Project): string[] {
  return project.solutions.names.filter(
    (name) => isSolutionName(name) && isSolutionFolder(solutionLayout(project.folder, name)),
  );
}

/** After the project's files or top have changed, each closed solution's `script.tcl` follows. */
export function refreshScripts(project: Project, openName?: string): void {
  if (isDeepStrictEqual(project.contents, project.original)) return;
  for (const name of existingSolutions(project)) {
    const layout = solutionLayout(project.folder, name);
    if (name === openName || !existsSync(layout.script) || isEdited(layout.script)) continue;
    const silent: Reporter = () => undefined;
    const refresh = (): void =>
      writeScript(
        layout.script,
        scriptCommands(project, name, readSolution(project, name, layout, silent)),
        silent,
      );
    try {
      // A process that comes to open the solution waits for the project's lock, and so never meets this one.
      project.whileLocked(() => withLock(layout.lock, `Solution '${name}'`, 0, refresh));
    } catch (error) {
      // A solution that is in use, or damaged, gets its script when it is next opened.
      if (!(error instanceof HlsError)) throw error;
    }
  }
}

function removeIfEmpty(folder: string, report: Reporter): void {
  const entries = readdirSync(folder).sort();
  const names =
    entries.slice(0, mostNamesListed).join(', ') + (entries.length > mostNamesListed ? ', ...' : '');
  if (entries.length > 0) report(projectMessages.keptUserFiles({ folder, names }));
  // A link is the user's, and would dangle without its folder.
  else if (!lstatSync(folder).isSymbolicLink()) rmdirSync(folder);
}

/** False when there is no such solution. */
export function deleteSolution(project: Project, name: string, report: Reporter): boolean {
  const layout = solutionLayout(project.folder, name);
  const exists = isSolutionFolder(layout);
  if (exists) {
    withLock(layout.lock, `Solution '${name}'`, 0, () => {
      removeUnfinished(layout.folder);
      clearSolution(layout, project.inputs);
      const { folder, bestDirectives, ...explored } = layout.exploration;
      for (const path of Object.values(explored)) removeGenerated(path, project.inputs);
      for (const path of [layout.script, layout.directivesScript, bestDirectives]) {
        if (!isEdited(path)) rmSync(path, { force: true });
      }
      if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
    });
    removeIfEmpty(layout.folder, report);
  }
  if (project.solutions.names.includes(name)) project.forgetSolution(name);
  return exists;
}

export function deleteProject(project: Project, report: Reporter): void {
  const names = existingSolutions(project);
  // Nothing goes unless all can go.
  for (const name of names)
    withLock(solutionLayout(project.folder, name).lock, `Solution '${name}'`, 0, () => undefined);
  for (const name of names) deleteSolution(project, name, report);
  for (const entry of ['.apc', '.vivado_hls_log_all.xml', '.vitis_hls_log_all.xml']) {
    removeGenerated(join(project.folder, entry), project.inputs);
  }
  if (isOwnPage(comparisonPath(project.folder))) rmSync(comparisonPath(project.folder));
  rmSync(project.file);
  removeIfEmpty(project.folder, report);
}
