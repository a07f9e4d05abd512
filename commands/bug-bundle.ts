// A folder that reproduces an internal error on another machine: the project's files and the headers that
// they include, at their full paths below `files/`, with a script that repeats the command.

import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { release, tmpdir, type } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { formatWord } from '../src/directives/tcl-words.js';
import { compilerFlags, languageOf } from '../src/host/compiler-flags.js';
import { runOnSource } from '../src/host/user-sources.js';
import { stageOf } from '../src/messages/stage.js';
import { readBlackBox } from '../src/project/black-box-file.js';
import { isWithin } from '../src/project/disk.js';
import { relativeFlags, splitWords } from '../src/project/flags.js';
import { isSolutionName } from '../src/project/layout.js';
import type { FileEntry } from '../src/project/project-file.js';
import { findProjectFile, Project } from '../src/project/project.js';
import type { Session } from './session.js';

const afterSynthesis = ['cosim_design', 'export_design'];

/** The XML files of a project and of its solutions. */
function stateFiles(folder: string): string[] {
  const file = findProjectFile(folder);
  if (!file) return [];
  const solutions = readdirSync(folder).filter(isSolutionName);
  return [
    file,
    ...solutions.flatMap((name) => ['aps', 'directive'].map((kind) => join(folder, name, `${name}.${kind}`))),
  ];
}

/** With every header that it includes, in synthesis or in simulation. */
async function filesBehind(
  { path, cflags, csimflags, role }: FileEntry,
  session: Session,
  directory: string,
): Promise<string[]> {
  const own = resolve(directory, path);
  if (role === 'blackbox') {
    const { rtlFiles, sources } = readBlackBox(path, directory);
    const models = sources.map((source) =>
      filesBehind(
        { path: source.path, role: 'design', cflags: source.flags, csimflags: '' },
        session,
        directory,
      ),
    );
    return [own, ...rtlFiles, ...(await Promise.all(models)).flat()];
  }
  const language = languageOf(path);
  if (!language) return [own];
  const macros = session.dialect.macros.map((name) => `-D${name}`);
  const flags = compilerFlags(language, [...macros, ...splitWords('the flags', cflags)]);
  const lists = [['-D__SYNTHESIS__'], splitWords('the flags', csimflags)].map(async (more) => {
    const args = [...flags, ...more, '-w', '-M', '-MG', '-x', language];
    return (await runOnSource(path, args, { directory })).files;
  });
  return (await Promise.all(lists)).flat();
}

async function inputsOf(session: Session, words: string[]): Promise<string[]> {
  const { project, solution, directory } = session;
  const named = words.flatMap((word) => stateFiles(resolve(directory, word)));
  if (!project) return named;
  const found = project.contents.files.map((entry) =>
    // The bug may be in reading this very file.
    filesBehind(entry, session, project.directory).catch(() => [resolve(project.directory, entry.path)]),
  );
  const headers = (solution?.constraints.settings ?? []).flatMap(({ options: { header } }) =>
    header ? [resolve(project.directory, String(header))] : [],
  );
  return [...named, ...stateFiles(project.folder), ...headers, ...(await Promise.all(found)).flat()];
}

/** Makes the copy's paths relative, so that they lead to the other copies. */
function detach(
  { folder, directory, contents }: Project,
  copyOf: (path: string) => string,
  session: Session,
): void {
  const copy = Project.open(copyOf(folder), session.dialect.projectFile);
  const files = contents.files.map((entry) => ({
    ...entry,
    path: relative(directory, resolve(directory, entry.path)) || '.',
    cflags: relativeFlags(entry.cflags, directory),
    csimflags: relativeFlags(entry.csimflags, directory),
  }));
  copy.reset();
  if (contents.top !== undefined) copy.setTop(contents.top);
  copy.addFiles(files, copy.directory);
}

function printScript({ project, solution, directory, dialect }: Session, words: string[]): string {
  const commands = [
    ...(project ? [['open_project', `./${relative(directory, project.folder)}`]] : []),
    ...(solution ? [['open_solution', solution.name]] : []),
    ...(afterSynthesis.includes(words[0]) ? [['csynth_design']] : []),
    ...(words.length > 0 ? [words] : []),
  ];
  return [
    `# Repeats the command that failed: ${dialect.launcher} -f run.tcl`,
    `cd [file join [file dirname [info script]] ${formatWord(join('files', directory))}]`,
    ...commands.map((command) => command.map(formatWord).join(' ')),
    '',
  ].join('\n');
}

function printError(error: unknown, words: string[]): string {
  return [
    `hlsh ${manifest.version}, Node.js ${process.version}, ${type()} ${release()} ${process.arch}`,
    `Command: ${words.map(formatWord).join(' ')}`,
    `Stage: ${stageOf(error) ?? 'shell'}`,
    '',
    (error instanceof Error && error.stack) || String(error),
    '',
  ].join('\n');
}

function emptyFolder({ solution }: Session): string {
  if (!solution) return mkdtempSync(join(tmpdir(), 'hlsh-bug-'));
  const folder = join(solution.layout.database, 'bug');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

async function writeBugBundle(session: Session, words: string[], error: unknown): Promise<string> {
  const folder = emptyFolder(session);
  const copyOf = (path: string): string => join(folder, 'files', path);
  writeFileSync(join(folder, 'error.txt'), printError(error, words));
  writeFileSync(join(folder, 'run.tcl'), printScript(session, words));
  mkdirSync(copyOf(session.directory), { recursive: true });
  for (const path of new Set(await inputsOf(session, words.slice(1)))) {
    if (!existsSync(path) || (statSync(path).isDirectory() && isWithin(path, folder))) continue;
    mkdirSync(dirname(copyOf(path)), { recursive: true });
    cpSync(path, copyOf(path), { recursive: true, dereference: true });
  }
  if (session.project) detach(session.project, copyOf, session);
  return folder;
}

/** Writes the bundle, and says where. `words` are the command and its arguments, or none where it is not known. */
export function describeBundle(session: Session, words: string[], error: unknown): Promise<string> {
  return writeBugBundle(session, words, error).then(
    (folder) => `The folder '${folder}' reproduces it, and holds your sources.`,
    (failure: Error) => `The files that reproduce it could not be gathered: ${failure.message}`,
  );
}
