// Joins Tcl, the commands and the console.

import type { ChildProcess } from 'node:child_process';
import { commandsOf, explainUnknownCommand, runCommand } from '../commands/index.js';
import type { Session } from '../commands/session.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import type { Message } from '../src/messages/message.js';
import type { Console } from './console.js';
import { describeException, describeStop, describeTclError } from './failures.js';
import type { LauncherOptions } from './launcher-options.js';
import {
  Interpreter,
  type Answer,
  type InterpreterHost,
  type Outcome,
  type Question,
} from './tcl/interpreter.js';
import { howToRead } from './tcl/script-encoding.js';

export class Shell implements InterpreterHost {
  readonly tcl: Interpreter;
  private readonly startDirectory = process.cwd();
  private interruption?: AbortController;
  /** Settles when no command is under way. */
  private command: Promise<unknown> = Promise.resolve();
  /** Printed only if it goes uncaught, because scripts probe for commands with `catch`. */
  private lastUnknown?: Message;

  constructor(
    tclProcess: ChildProcess,
    readonly session: Session,
    readonly console: Console,
    { interactive, argv, script }: LauncherOptions,
    launcher: string,
  ) {
    const names = commandsOf(session.dialect).map((command) => command.name);
    this.tcl = new Interpreter(tclProcess, this, {
      interactive,
      commands: names,
      argv0: script ?? launcher,
      argv,
    });
  }

  output(chunk: Buffer, stream: 'stdout' | 'stderr'): void {
    this.console.output(chunk, stream);
  }

  setContext(directory: string, runningScripts: string[]): void {
    this.session.directory = directory || this.session.directory;
    this.session.runningScripts = runningScripts;
  }

  /** A script's `set env(NAME)` must reach the compilers and test benches that we start. */
  setEnvironment(variables: Map<string, string>): void {
    for (const name of Object.keys(process.env)) {
      if (!variables.has(name)) delete process.env[name];
    }
    for (const [name, value] of variables) if (process.env[name] !== value) process.env[name] = value;
  }

  async answer(question: Question, [name, ...words]: string[]): Promise<Answer> {
    try {
      if (question === 'unknown') {
        this.lastUnknown = explainUnknownCommand(name, this.session.dialect, words);
        return ['error', this.lastUnknown.text];
      }
      if (question === 'encoding') return ['ok', ...howToRead(name)];
      if (question !== 'call') {
        this.session.solution?.[question === 'sourcing' ? 'beforeSourcing' : 'afterSourcing'](name);
        return ['ok', ''];
      }
      const result = runCommand(name, words, this.session);
      this.command = result.catch(() => undefined);
      return ['ok', await result];
    } catch (error) {
      const message = await (question === 'call'
        ? describeException(error, name, this.session, words)
        : describeException(error, 'source', this.session));
      if (!this.session.signal.aborted) this.console.report(message);
      return ['error', message.text];
    }
  }

  /** Runs Tcl code, and tells the user if it fails. */
  async evaluate(script: string): Promise<Outcome> {
    this.interruption = new AbortController();
    this.session.signal = this.interruption.signal;
    const finished = await this.tcl.evaluate(script);
    // Ctrl-C also ends a program under `exec`, whose error may get here before the cancellation does.
    if (finished.kind === 'error' && this.session.interactive)
      await new Promise((turn) => setTimeout(turn, 5));
    const outcome: Outcome = this.session.signal.aborted ? { kind: 'cancelled' } : finished;
    this.interruption = undefined;
    if (outcome.kind === 'cancelled') this.console.report(shellMessages.interrupted());
    if (outcome.kind === 'error') {
      if (outcome.origin === 'UNKNOWN' && this.lastUnknown) this.console.report(this.lastUnknown);
      else if (outcome.origin !== 'REPORTED')
        this.console.report(describeTclError(outcome.text, this.session.directory));
      const stop = describeStop(outcome, this.startDirectory);
      if (stop) this.console.report(stop);
    }
    return outcome;
  }

  /** Stops the code under way, and leaves the project open. False when there is none. */
  interrupt(): boolean {
    if (!this.interruption) return false;
    // The terminal has echoed ^C.
    if (this.console.isTerminal) this.console.output('\n');
    this.tcl.cancel();
    this.interruption.abort();
    return true;
  }

  /** Stops the code under way, and Tcl with it. Whatever waits on Tcl gets `reason`. */
  stop(reason: Error): void {
    this.interruption?.abort();
    this.tcl.kill(reason);
  }

  async close(): Promise<void> {
    await this.command;
    this.session.runningScripts = [];
    this.session.closeProject();
  }
}
