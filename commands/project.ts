// The commands that act on a project as a whole.

import { existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { flag, ofDialect, text } from '../src/directives/option.js';
import { explainMissingFile, explainWindowsPath, isDrivePath } from '../src/host/missing-files.js';
import { directiveMessages } from '../src/messages/catalogue/directives.js';
import { projectMessages } from '../src/messages/catalogue/project.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { isWithin } from '../src/project/disk.js';
import { splitWords } from '../src/project/flags.js';
import { deleteProject } from '../src/project/other-solutions.js';
import type { FileEntry } from '../src/project/project-file.js';
import { findProjectFile, Project } from '../src/project/project.js';
import { textOption, type Call, type Command, type Operand } from './command.js';
import type { Session } from './session.js';

const projectOperand: Operand = { name: 'project', help: "The project's folder.", completion: 'file' };
const roleNames = { design: 'design', bench: 'test bench', blackbox: 'black box' };

/** Whether the whole names a file, or would on Windows, or lies in a folder that has blanks in its path. */
function isOnePath(operand: string, directory: string): boolean {
  const exists = (path: string): boolean => existsSync(resolve(directory, path));
  if (exists(operand) || (/\s/.test(dirname(operand)) && exists(dirname(operand)))) return true;
  // In a list of drive paths, the first word has an extension.
  if (isDrivePath(operand)) return /^[^\s{"]*[\\/][^\s.\\/]+\s/.test(operand);
  return explainWindowsPath([directory], operand) !== undefined;
}

/** An operand is a Tcl list of paths, unless it is one path. */
function pathsIn(operand: string, directory: string): string[] {
  if (isOnePath(operand, directory)) return [operand];
  return [...operand.matchAll(/\{([^{}]*)\}(?!\S)|"([^"]*)"(?!\S)|(?:\\.|\S)+/g)].map(
    ([bare, braced, quoted]) => braced ?? quoted ?? bare.replace(/\\([\s"{}[\]$])/g, '$1'),
  );
}

function addFiles(call: Call, session: Session): void {
  const project = session.requireProject(call.name);
  const { tb, blackbox } = call.options;
  if (tb && blackbox) {
    throw new HlsError(
      directiveMessages.conflictingOptions({ owner: call.name, first: '-tb', second: '-blackbox' }),
    );
  }
  const role = tb ? 'bench' : blackbox ? 'blackbox' : 'design';
  const [cflags, csimflags] = ['cflags', 'csimflags'].map((name) => textOption(call, name) ?? '');
  splitWords('-cflags', cflags);
  splitWords('-csimflags', csimflags);

  const paths = call.operands.flatMap((operand) => pathsIn(operand, session.directory)).filter(Boolean);
  const entries = paths.map((path): FileEntry => ({ path, role, cflags, csimflags }));
  project.addFiles(entries, session.directory);
  session.solution?.noteChange();
  for (const path of paths) {
    const values = { role: roleNames[role], path };
    // A script may make the file later, so only the step that needs it can refuse.
    session.report(
      existsSync(resolve(session.directory, path))
        ? shellMessages.addingFile(values)
        : shellMessages.missingFile({ ...values, suggestion: explainMissingFile(session.directory, path) }),
    );
  }
}

/** Tcl reads a name that is not UTF-8 as Latin-1, and a project would be made in a new folder of that spelling. */
function checkWorkingFolder({ directory }: Session, folder: string): void {
  if (/\P{ASCII}/u.test(directory) && !existsSync(directory) && isWithin(directory, folder))
    throw new HlsError(projectMessages.unreadableFolderName({ directory }));
}

export const projectCommands: Command[] = [
  {
    name: 'open_project',
    group: 'Project',
    help: 'Opens a project, and creates it if there is none.',
    example: '-reset filter_project',
    operands: [projectOperand],
    options: {
      reset: flag('Forgets the files and the top function. Solutions stay.'),
      ...ofDialect('vitis', { upgrade: flag('Takes a project of Vivado HLS, as every open_project does.') }),
    },
    run({ name: command, operands: [name], options }, session) {
      const folder = resolve(session.directory, name);
      checkWorkingFolder(session, folder);
      const existed = findProjectFile(folder) !== undefined;
      const cause = existed || isDrivePath(name) ? undefined : explainWindowsPath([session.directory], name);
      if (cause) session.report(shellMessages.windowsPath({ command, path: name, cause }));
      const project = session.openProject(folder);
      if (options.reset) project.reset();
      const action = !existed ? 'Creating and opening' : options.reset ? 'Opening and resetting' : 'Opening';
      session.report(shellMessages.openingProject({ action, folder }));
    },
  },
  {
    name: 'close_project',
    group: 'Project',
    help: 'Closes the project and its solution. Everything is already saved.',
    run: (_, session) => session.closeProject(),
  },
  {
    name: 'delete_project',
    group: 'Project',
    help: 'Deletes a project and its solutions. Files that the tool did not write stay.',
    example: 'filter_project',
    operands: [projectOperand],
    run({ operands: [name] }, session) {
      const folder = resolve(session.directory, name);
      const file = session.dialect.projectFile;
      if (!existsSync(folder))
        return session.report(shellMessages.nothingToDelete({ what: 'project', name }));
      if (!findProjectFile(folder))
        throw new HlsError(projectMessages.notAProject({ folder, file, remedy: 'Check the name.' }));
      const open = session.project?.folder;
      if (open && existsSync(open) && realpathSync(open) === realpathSync(folder)) session.closeProject();
      deleteProject(Project.open(folder, file), session.report);
    },
  },
  {
    name: 'add_files',
    group: 'Project',
    help: 'Adds sources, headers, data files or folders. A file added again takes its new flags.',
    example: '-tb filter_test.c -cflags "-DSAMPLES=100"',
    operands: [{ name: 'files', help: 'Paths, or lists of paths.', repeated: true, completion: 'file' }],
    options: {
      tb: flag('The files belong to the test bench, and are not synthesized.'),
      cflags: text('flags', 'Compiler flags for simulation and synthesis.'),
      csimflags: text('flags', 'More flags, for simulation alone.'),
      blackbox: flag('The file describes, in JSON, a Verilog module that takes the place of a C function.'),
    },
    run: addFiles,
  },
  {
    name: 'set_top',
    group: 'Project',
    help: 'Names the function to synthesize.',
    example: 'filter',
    operands: [{ name: 'function', help: 'A function of the design files.', completion: 'function' }],
    run({ name, operands: [top] }, session) {
      session.requireProject(name).setTop(top.trim());
      session.solution?.noteChange();
    },
  },
];
