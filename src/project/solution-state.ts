// All that a solution's files say, read in one go.

import { projectMessages } from '../messages/catalogue/project.js';
import type { Reporter } from '../messages/message.js';
import { readDirectives, type StoredDirectives } from './directive-file.js';
import { readIfPresent } from './disk.js';
import type { SolutionLayout } from './layout.js';
import type { Project } from './project.js';
import { replayCommands, stepCommands, type StepHistory } from './replay.js';
import { emptySolutionFile, readConstraints, type Constraints } from './solution-file.js';
import { readXml, type XmlElement } from './xml.js';

export interface SolutionState extends StoredDirectives {
  /** The `.aps` file, with whatever else the vendor's tool keeps there. */
  root: XmlElement;
  constraints: Constraints;
  steps: StepHistory;
}

function readSteps(path: string): StepHistory {
  try {
    const stored = JSON.parse(readIfPresent(path) ?? '{}') as StepHistory;
    return Object.fromEntries(stepCommands.map((step) => [step, stored[step]?.map(String)]));
  } catch {
    // It only decides the last lines of script.tcl, and the next step writes it anew.
    return {};
  }
}

export function readSolution(
  project: Project,
  name: string,
  layout: SolutionLayout,
  report: Reporter,
): SolutionState {
  const skipIn = (path: string) => (reason: string) => report(projectMessages.unreadEntry({ path, reason }));
  const root = readXml(layout.constraints, 'solution') ?? emptySolutionFile(project.name, name);
  return {
    root,
    constraints: readConstraints(root, skipIn(layout.constraints)),
    ...readDirectives(readXml(layout.directives, 'ProjectResources'), skipIn(layout.directives)),
    steps: readSteps(layout.steps),
  };
}

export function scriptCommands(project: Project, name: string, state: SolutionState): string[] {
  return replayCommands({
    project: project.name,
    solution: name,
    contents: project.contents,
    constraints: state.constraints,
    hasDirectives: state.directives.length > 0,
    steps: state.steps,
  });
}
