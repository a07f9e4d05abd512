// An open solution, locked against other processes. Every change goes to the vendor's XML files at
// once. The two Tcl files follow too, except that:
//
// - one that Tcl is running is not rewritten, because it is the source of the changes;
// - an edited one waits for `settle`, because the script under way may yet `source` it.

import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Directive, Settings } from '../directives/directive.js';
import { formatDirective } from '../directives/format.js';
import { directiveIdentity } from '../directives/identity.js';
import { formatWord } from '../directives/tcl-words.js';
import { projectMessages } from '../messages/catalogue/project.js';
import { HlsError, type Reporter } from '../messages/message.js';
import type { ClockEntry } from './clock.js';
import { directiveFile } from './directive-file.js';
import { removeUnfinished, replaceFile } from './disk.js';
import { holdsCommands, isEdited, writeScript } from './generated-script.js';
import { clearSolution, findClash, isSolutionFolder, solutionLayout, type SolutionLayout } from './layout.js';
import { acquireLock, type Release } from './lock.js';
import type { Project } from './project.js';
import type { Step } from './replay.js';
import { writeConstraints, type Constraints, type FlowTarget, type Setting } from './solution-file.js';
import { readSolution, scriptCommands, type SolutionState } from './solution-state.js';
import { printXml } from './xml.js';

export interface SolutionContext {
  report: Reporter;
  /** The real paths of the Tcl files that are being run, outermost first. */
  runningScripts: () => string[];
}

export class Solution {
  /** Directives found on opening and not given again since. */
  private inherited: Set<Directive>;
  /** Directives given by commands that `directives.tcl` does not hold yet. */
  private unwritten = new Set<Directive>();
  private directivesScript: 'unread' | 'read' | 'behind' = 'unread';
  private scriptIsBehind = false;
  /** While `directives.tcl` is being read: the directives from before, which are still those on disk. */
  private beforeReading?: Directive[];
  /** Whether it was opened by its own `script.tcl`. */
  private readonly wasReplayed: boolean;

  private constructor(
    private readonly project: Project,
    readonly name: string,
    readonly layout: SolutionLayout,
    private readonly state: SolutionState,
    private readonly context: SolutionContext,
    private readonly release: Release,
  ) {
    this.inherited = new Set(state.directives);
    this.wasReplayed = this.isRunning(layout.script);
  }

  static open(project: Project, name: string, reset: boolean, context: SolutionContext): Solution {
    const layout = solutionLayout(project.folder, name);
    const existed = isSolutionFolder(layout);
    const clash = existed ? undefined : findClash(layout);
    if (clash)
      throw new HlsError(
        projectMessages.notASolution({ folder: layout.folder, entry: relative(layout.folder, clash) }),
      );

    mkdirSync(layout.folder, { recursive: true });
    const release = project.whileLocked(() => acquireLock(layout.lock, `Solution '${name}'`));
    try {
      removeUnfinished(layout.folder);
      if (reset && existed) clearSolution(layout, project.inputs);
      const state = readSolution(project, name, layout, context.report);
      const solution = new Solution(project, name, layout, state, context, release);
      mkdirSync(join(layout.database, 'db'), { recursive: true });
      if (!existsSync(layout.constraints)) solution.setConstraints({});
      if (!existsSync(layout.directives)) solution.saveDirectives(state.directives);
      if (!existsSync(layout.directivesScript)) solution.writeDirectivesScript();
      if (!isEdited(layout.script)) solution.noteChange();
      project.activateSolution(name);
      return solution;
    } catch (error) {
      release();
      throw error;
    }
  }

  get constraints(): Constraints {
    return this.state.constraints;
  }

  get directives(): Directive[] {
    return this.state.directives;
  }

  get inheritedDirectives(): Directive[] {
    return this.directives.filter((directive) => this.inherited.has(directive));
  }

  /** A setting for one core or module is keyed as `config_core DSP48`. */
  get settings(): Settings {
    const key = ({ command, operand }: Setting): string =>
      operand === undefined ? command : `${command} ${operand}`;
    return Object.fromEntries(this.constraints.settings.map((setting) => [key(setting), setting.options]));
  }

  setFlowTarget(flowTarget: FlowTarget): void {
    this.setConstraints({ flowTarget });
  }

  setPart(part: string): void {
    this.setConstraints({ part });
  }

  setClocks(clocks: ClockEntry[]): void {
    this.setConstraints({ clocks });
  }

  /** Options add to those of earlier uses of the command. */
  configure(setting: Setting): void {
    const settings = [...this.constraints.settings];
    const index = settings.findIndex(
      (each) => each.command === setting.command && each.operand === setting.operand,
    );
    if (index < 0) settings.push(setting);
    else settings[index] = { ...setting, options: { ...settings[index].options, ...setting.options } };
    this.setConstraints({ settings });
  }

  setDirective(directive: Directive): void {
    this.undoInterruptedReading();
    const index = this.indexOf(directive);
    this.changeDirectives(
      index < 0 ? [...this.directives, directive] : this.directives.with(index, directive),
      directive,
    );
  }

  /** False when there is no such directive. */
  removeDirective(directive: Directive): boolean {
    this.undoInterruptedReading();
    const index = this.indexOf(directive);
    if (index >= 0) this.changeDirectives(this.directives.toSpliced(index, 1));
    return index >= 0;
  }

  /** Tcl is about to run the file. Our own `directives.tcl` stands for the list, so a deleted line counts. */
  beforeSourcing(realPath: string): void {
    if (realPath !== this.realPath(this.layout.directivesScript)) return;
    this.beforeReading ??= this.directives;
    this.saveDirectives(this.directives.filter((directive) => this.unwritten.has(directive)));
    this.directivesScript = this.directives.length > 0 ? 'behind' : 'read';
  }

  /** The directives are saved only now, so that a run which is cut short never leaves half of them. */
  afterSourcing(realPath: string): void {
    if (!this.beforeReading || realPath !== this.realPath(this.layout.directivesScript)) return;
    this.beforeReading = undefined;
    this.saveDirectives(this.directives);
    if (!isEdited(this.layout.script)) this.noteChange();
  }

  recordStep(step: Step, words: string[]): void {
    this.state.steps[step] = words;
    mkdirSync(this.layout.database, { recursive: true });
    replaceFile(this.layout.steps, JSON.stringify(this.state.steps));
    // Running a step is no reason to replace a script that someone else wrote.
    if (!isEdited(this.layout.script)) this.noteChange();
  }

  /** Something that `script.tcl` records has changed. */
  noteChange(): void {
    if (this.isRunning(this.layout.script)) return;
    this.scriptIsBehind = true;
    if (!isEdited(this.layout.script)) this.writeReplayScript();
  }

  /** Brings both Tcl files up to date, with a copy of any that was edited. */
  settle(): void {
    const { directivesScript, script } = this.layout;
    // A script may have removed the folder.
    if (!existsSync(this.layout.folder)) return;
    this.undoInterruptedReading();
    if (this.directivesScript === 'behind' || !isEdited(directivesScript)) this.writeDirectivesScript();
    if (this.scriptIsBehind || !isEdited(script)) this.writeReplayScript();
  }

  warnOfUnreadEdits(): void {
    const path = this.layout.directivesScript;
    if (this.directivesScript === 'read' || !isEdited(path)) return;
    if (holdsCommands(path, this.directives.map(formatDirective))) return;
    this.context.report(projectMessages.editsNotApplied({ path, word: formatWord(path) }));
  }

  close(): void {
    try {
      this.settle();
    } finally {
      this.release();
    }
  }

  private undoInterruptedReading(): void {
    if (!this.beforeReading || this.isRunning(this.layout.directivesScript)) return;
    this.state.directives = this.beforeReading;
    this.beforeReading = undefined;
  }

  private indexOf(directive: Directive): number {
    const identity = directiveIdentity(directive);
    return this.directives.findIndex(
      (each) => each.kind === directive.kind && directiveIdentity(each) === identity,
    );
  }

  private realPath(path: string): string {
    return existsSync(path) ? realpathSync.native(path) : path;
  }

  private isRunning(path: string): boolean {
    return this.context.runningScripts().includes(this.realPath(path));
  }

  private setConstraints(change: Partial<Constraints>): void {
    const constraints = { ...this.constraints, ...change };
    const root = structuredClone(this.state.root);
    writeConstraints(root, constraints);
    replaceFile(this.layout.constraints, printXml(root));
    const differs = JSON.stringify(constraints) !== JSON.stringify(this.constraints);
    Object.assign(this.state, { root, constraints });
    if (differs) this.noteChange();
  }

  private saveDirectives(directives: Directive[]): void {
    if (!this.beforeReading)
      replaceFile(this.layout.directives, printXml(directiveFile({ directives, unread: this.state.unread })));
    this.state.directives = directives;
  }

  private changeDirectives(directives: Directive[], added?: Directive): void {
    const changesScript = directives.length === 0 || this.directives.length === 0;
    this.saveDirectives(directives);
    if (this.isRunning(this.layout.directivesScript)) return;
    if (added) this.unwritten.add(added);
    this.directivesScript = 'behind';
    if (!isEdited(this.layout.directivesScript)) this.writeDirectivesScript();
    if (changesScript) this.noteChange();
  }

  private writeDirectivesScript(): void {
    const path = this.layout.directivesScript;
    // A replay that has stopped early, or not yet read the file, must not empty it.
    const awaitsReplay = this.directivesScript !== 'behind' && existsSync(path) && this.wasReplayed;
    if (awaitsReplay || this.isRunning(path)) return;
    writeScript(path, this.directives.map(formatDirective), this.context.report);
    this.unwritten.clear();
    this.directivesScript = 'unread';
  }

  private writeReplayScript(): void {
    if (this.wasReplayed && !this.scriptIsBehind) return;
    writeScript(this.layout.script, scriptCommands(this.project, this.name, this.state), this.context.report);
    this.scriptIsBehind = false;
  }
}
