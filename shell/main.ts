// From a command line to an exit status.

import type { ChildProcess } from 'node:child_process';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { constants, machine, type } from 'node:os';
import { dirname, resolve } from 'node:path';
import { dialectOfLauncher, productOf, type Dialect } from '../commands/dialect.js';
import { Session } from '../commands/session.js';
import manifest from '../package.json' with { type: 'json' };
import { quoteWord } from '../src/directives/tcl-words.js';
import { installationRoot } from '../src/host/installation.js';
import { endingSignals } from '../src/host/kill-tree.js';
import { explainMissingFile, explainWindowsPath } from '../src/host/missing-files.js';
import { programs } from '../src/host/programs.js';
import { hostMessages } from '../src/messages/catalogue/host.js';
import { projectMessages } from '../src/messages/catalogue/project.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { findProjectFile } from '../src/project/project.js';
import { Console } from './console.js';
import { examine } from './doctor.js';
import { describeException } from './failures.js';
import { launcherHelp, parseLauncherOptions, type LauncherOptions, type Query } from './launcher-options.js';
import { Shell } from './shell.js';
import { Exit } from './tcl/interpreter.js';

const isOfComponents = (launcher: string): boolean => launcher === 'v++' || launcher === 'vitis-run';

async function componentHelp(launcher: string): Promise<string> {
  const { componentOptionRows } = await import('./component-launchers.js');
  const rows = componentOptionRows(launcher).map(([syntax, help]) => `  ${syntax.padEnd(26)}${help}\n`);
  return `Usage: ${launcher} --mode hls [options] [<files>]\n\n${rows.join('')}`;
}

async function answerQuery(
  query: Query,
  launcher: string,
  dialect: Dialect,
  console: Console,
): Promise<number> {
  if (query === 'doctor') {
    const { text, isHealthy } = await examine();
    console.output(text);
    return isHealthy ? 0 : 1;
  }
  const answers = {
    help: isOfComponents(launcher) ? await componentHelp(launcher) : launcherHelp(launcher),
    machine: `${machine()}\n`,
    version: `hlsh ${manifest.version}, standing in for ${productOf(dialect)}\n`,
    root: `${installationRoot}\n`,
    system: `${type()}\n`,
  };
  console.output(answers[query]);
  return 0;
}

function checkPaths({ script, log }: LauncherOptions): void {
  if (script === undefined) return;
  if (!existsSync(script) || statSync(script).isDirectory()) {
    const suggestion = existsSync(script)
      ? 'That is a folder; -p opens a project.'
      : explainMissingFile('.', script);
    throw new HlsError(shellMessages.missingScript({ path: script, suggestion }));
  }
  if (log !== undefined && resolve(log) === resolve(script))
    throw new HlsError(shellMessages.logIsScript({ path: log }));
}

/** `path` is the project's folder or its file. */
async function openProject(shell: Shell, path: string): Promise<boolean> {
  const folder = resolve(
    path.endsWith('.app') && existsSync(path) && statSync(path).isFile() ? dirname(path) : path,
  );
  if (!findProjectFile(folder)) {
    const remedy = explainWindowsPath(['.'], path) ?? 'Check the name.';
    throw new HlsError(
      projectMessages.notAProject({ folder, file: shell.session.dialect.projectFile, remedy }),
    );
  }
  if ((await shell.evaluate(`open_project ${quoteWord(folder)}`)).kind !== 'ok') return false;
  const solutions = shell.session.project?.solutions;
  const name = solutions?.active ?? solutions?.names.at(-1);
  return name === undefined || (await shell.evaluate(`open_solution ${quoteWord(name)}`)).kind === 'ok';
}

function makeLogFolder(log: string): void {
  try {
    mkdirSync(dirname(log), { recursive: true });
  } catch {
    // The console says that it cannot write the log.
  }
}

function watchSignals(shell: Shell): void {
  for (const name of endingSignals) {
    process.on(name, () => {
      if (name === 'SIGINT' && shell.session.interactive && (shell.interrupt() || process.stdin.isTTY))
        return;
      shell.console.report(shellMessages.interrupted());
      shell.stop(new Exit(128 + constants.signals[name]));
    });
  }
  process.on('uncaughtException', (error) => shell.stop(error));
}

async function runShell(
  shell: Shell,
  { project, script, invocations, interactive }: LauncherOptions,
): Promise<void> {
  let passed = project === undefined || (await openProject(shell, project));
  if (passed && project !== undefined)
    (await import('./project-page.js')).showProject(shell.session, script === undefined);
  if (passed && script !== undefined)
    // To Tcl, a leading tilde names a user's home.
    passed = (await shell.evaluate(`source ${quoteWord(script.replace(/^~/, './~'))}`)).kind === 'ok';
  if (invocations)
    passed =
      (await shell.evaluate(invocations.map((words) => words.map(quoteWord).join(' ')).join('\n'))).kind ===
      'ok';
  if (interactive) {
    const { runPrompt } = await import('./prompt.js');
    passed = await runPrompt(shell);
  }
  await shell.tcl.exit(passed ? undefined : 1);
}

export interface Ending {
  status: number;
  /** Whether the compiler has run in this thread. */
  synthesized: boolean;
}

/** `launcher` is the name of the command in bin/. */
export async function main(launcher: string, words: string[], tclProcess?: ChildProcess): Promise<Ending> {
  const dialect = dialectOfLauncher[launcher];
  const console = new Console();
  let status = 0;
  let shell: Shell | undefined;
  const fail = async (error: unknown): Promise<void> => {
    if (!(error instanceof Exit)) console.report(await describeException(error, launcher, shell?.session));
    status = error instanceof Exit ? (error.status ?? Number(shell?.session.hasPassedOverError ?? false)) : 1;
  };
  try {
    const options = isOfComponents(launcher)
      ? (await import('./component-launchers.js')).parseComponentOptions(launcher, words)
      : parseLauncherOptions(launcher, words);
    if (options.query)
      return { status: await answerQuery(options.query, launcher, dialect, console), synthesized: false };
    checkPaths(options);
    if (!tclProcess) {
      const { names, purpose, debianPackage } = programs.tclsh;
      throw new HlsError(hostMessages.missingProgram({ name: names[0], purpose, debianPackage }));
    }
    const session = new Session(dialect, console);
    session.interactive = options.interactive;
    shell = new Shell(tclProcess, session, console, options, launcher);
    watchSignals(shell);
    if (options.log && isOfComponents(launcher)) makeLogFolder(options.log);
    console.startLog(options.log ?? `${dialect.launcher}.log`);
    const product = productOf(dialect);
    if (options.splash)
      console.report(shellMessages.banner({ version: manifest.version, product, directory: process.cwd() }));
    await runShell(shell, options);
  } catch (error) {
    await fail(error);
    shell?.stop(new Exit(status));
  }
  await shell?.close().catch(fail);
  return { status, synthesized: shell?.session.hasSynthesized ?? false };
}
