// What the commands share: the open project and solution, and the way to the user.

import type { StepContext } from '../src/design/steps.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError, type Reporter } from '../src/messages/message.js';
import { refreshScripts } from '../src/project/other-solutions.js';
import { Project } from '../src/project/project.js';
import { Solution } from '../src/project/solution.js';
import type { Dialect } from './dialect.js';

/** What the shell around the commands provides. */
export interface Terminal extends Required<Omit<StepContext, 'signal'>> {
  /** Adds a second log, or with no path takes it away. */
  logAlsoTo(path?: string): void;
}

export class Session {
  /** Tcl's working directory. */
  directory = process.cwd();
  /** The real paths of the Tcl files that are being run, outermost first. */
  runningScripts: string[] = [];
  /** Aborted when the user interrupts the command under way. */
  signal = new AbortController().signal;
  /** Whether an interrupt has a prompt to return to. */
  interactive = false;
  hasSynthesized = false;
  /** A step of a batch run reported an error and went on, so the run must not look clean. */
  hasPassedOverError = false;
  project?: Project;
  solution?: Solution;
  readonly report: Reporter;
  private readonly said = new Set<string>();

  constructor(
    readonly dialect: Dialect,
    readonly terminal: Terminal,
  ) {
    this.report = terminal.report;
  }

  /** For what is noticed both when a command is given and when a step reads what it stored. */
  readonly reportOnce: Reporter = (message) => {
    if (!this.said.has(message.text)) this.report(message);
    this.said.add(message.text);
  };

  requireProject(command: string): Project {
    if (this.project) return this.project;
    throw new HlsError(
      shellMessages.outOfOrder({ command, need: 'an open project', missing: 'open_project' }),
    );
  }

  requireSolution(command: string): Solution {
    this.requireProject(command);
    if (this.solution) return this.solution;
    throw new HlsError(
      shellMessages.outOfOrder({ command, need: 'an open solution', missing: 'open_solution' }),
    );
  }

  /** The project before it stays open if this one cannot be opened. */
  openProject(path: string): Project {
    const project = Project.open(path, this.dialect.projectFile);
    this.closeProject();
    return (this.project = project);
  }

  openSolution(project: Project, name: string, reset: boolean): Solution {
    if (this.solution?.name === name) this.closeSolution();
    const context = { report: this.report, runningScripts: () => this.runningScripts };
    const solution = Solution.open(project, name, reset, context);
    this.closeSolution();
    this.terminal.logAlsoTo(solution.layout.log);
    return (this.solution = solution);
  }

  closeSolution(): void {
    const { solution } = this;
    this.solution = undefined;
    try {
      solution?.close();
    } finally {
      this.terminal.logAlsoTo();
    }
  }

  closeProject(): void {
    const { project, solution } = this;
    this.project = undefined;
    this.closeSolution();
    if (project) refreshScripts(project, solution?.name);
  }
}
