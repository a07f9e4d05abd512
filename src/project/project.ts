// An open project. Every change goes to disk at once. Several processes may work on different
// solutions, so each keeps its own files and top, and merges its list of solutions with the file's.

import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { isWithin, readIfPresent, removeUnfinished, replaceFile } from './disk.js';
import { rebaseFlags } from './flags.js';
import { withLock } from './lock.js';
import {
  emptyProjectFile,
  readContents,
  readSolutions,
  writeContents,
  writeSolutions,
  type FileEntry,
  type ProjectContents,
  type SolutionList,
} from './project-file.js';
import { parseXml, printXml, type XmlElement } from './xml.js';

const projectFileNames = ['vivado_hls.app', 'hls.app'];
const lockPatience = 10_000;

export function findProjectFile(folder: string): string | undefined {
  return projectFileNames.map((name) => join(folder, name)).find(existsSync);
}

export class Project {
  readonly name: string;
  /** The parent folder, from which the files' paths and flags start. */
  readonly directory: string;
  /** The contents as they were found on opening. */
  readonly original: ProjectContents;
  private current: ProjectContents;
  /** The file as last read or written. */
  private saved: { text?: string; root: XmlElement };

  private constructor(
    readonly folder: string,
    readonly file: string,
  ) {
    this.name = basename(folder);
    this.directory = dirname(folder);
    this.saved = { root: emptyProjectFile(folder) };
    this.original = this.current = readContents(this.reload(), folder);
  }

  /** Creates the project if there is none, with a file called `fileName`. */
  static open(path: string, fileName: string): Project {
    mkdirSync(path, { recursive: true });
    // Relative paths that climb out of the parent must mean the same to us as to a compiler run there.
    const folder = join(realpathSync(dirname(path)), basename(path));
    const project = new Project(folder, findProjectFile(folder) ?? join(folder, fileName));
    if (project.saved.text === undefined) project.edit(() => undefined);
    return project;
  }

  get contents(): ProjectContents {
    return this.current;
  }

  get solutions(): SolutionList {
    return readSolutions(this.reload());
  }

  /** The absolute path of every file that the project has named since it was opened. */
  get inputs(): string[] {
    return [...this.original.files, ...this.current.files].map((file) => resolve(this.directory, file.path));
  }

  reset(): void {
    this.setContents({ files: [] });
  }

  setTop(top: string): void {
    this.setContents({ ...this.current, top });
  }

  /** The entries' paths and flags start from the folder `from`. A file added again takes its new flags. */
  addFiles(entries: FileEntry[], from: string): void {
    const files = [...this.current.files];
    for (const entry of entries) {
      const absolute = resolve(from, entry.path);
      const staysAbsolute = isAbsolute(entry.path) && !isWithin(this.directory, absolute);
      const index = files.findIndex(
        (file) => file.role === entry.role && resolve(this.directory, file.path) === absolute,
      );
      files[index < 0 ? files.length : index] = {
        role: entry.role,
        path: staysAbsolute ? absolute : relative(this.directory, absolute) || '.',
        cflags: rebaseFlags(entry.cflags, from, this.directory),
        csimflags: rebaseFlags(entry.csimflags, from, this.directory),
      };
    }
    this.setContents({ ...this.current, files });
  }

  activateSolution(name: string): void {
    this.edit((root) =>
      writeSolutions(root, { names: [...new Set([...readSolutions(root).names, name])], active: name }),
    );
  }

  forgetSolution(name: string): void {
    this.edit((root) => {
      const { names, active } = readSolutions(root);
      writeSolutions(root, { names: names.filter((each) => each !== name), active });
    });
  }

  /** Only for brief work, since other processes wait for it. */
  whileLocked<Result>(action: () => Result): Result {
    return withLock(`${this.file}.lock`, `Project '${this.name}'`, lockPatience, action);
  }

  private setContents(contents: ProjectContents): void {
    if (JSON.stringify(contents) === JSON.stringify(this.current)) return;
    this.edit((root) => writeContents(root, this.folder, contents));
    this.current = contents;
  }

  private reload(): XmlElement {
    const text = readIfPresent(this.file);
    if (text !== undefined && text !== this.saved.text) {
      this.saved = { text, root: parseXml(text, this.file, 'project') };
    }
    return this.saved.root;
  }

  private edit(change: (root: XmlElement) => void): void {
    this.whileLocked(() => {
      removeUnfinished(this.folder);
      const root = structuredClone(this.reload());
      change(root);
      const text = printXml(root);
      replaceFile(this.file, text);
      this.saved = { text, root };
    });
  }
}
