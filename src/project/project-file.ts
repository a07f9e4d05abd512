// The project's `.app` file. In it, design files are relative to the project's parent folder and
// test-bench files to a solution's folder. In memory, all are relative to the parent.

import { basename, dirname, isAbsolute, join, normalize, relative, resolve } from 'node:path';
import { rebaseFlags } from './flags.js';
import { element, select, setSection, type XmlElement } from './xml.js';

export interface FileEntry {
  path: string;
  role: 'design' | 'bench' | 'blackbox';
  cflags: string;
  csimflags: string;
}

export interface ProjectContents {
  top?: string;
  files: FileEntry[];
}

export interface SolutionList {
  names: string[];
  active?: string;
}

export function emptyProjectFile(folder: string): XmlElement {
  const attributes = { 'xmlns:AutoPilot': 'com.autoesl.autopilot.project', projectType: 'C/C++' };
  return element('AutoPilot:project', { ...attributes, name: basename(folder) }, [
    element('files'),
    element('solutions'),
  ]);
}

function rebaseEntry(entry: FileEntry, from: string, to: string): FileEntry {
  return {
    ...entry,
    path: isAbsolute(entry.path) ? entry.path : relative(to, resolve(from, entry.path)) || '.',
    cflags: rebaseFlags(entry.cflags, from, to),
    csimflags: rebaseFlags(entry.csimflags, from, to),
  };
}

/** Stands for any solution's folder. No real file is inside it, so paths from it hold for them all. */
const anySolution = (folder: string): string => join(folder, '\0');

export function readContents(root: XmlElement, folder: string): ProjectContents {
  const files = select(root, 'files', 'file').map(({ attributes }) => {
    const isBench = ['1', 'true'].includes(attributes.tb);
    const entry: FileEntry = {
      path: normalize(attributes.name ?? ''),
      role: isBench ? 'bench' : attributes.blackbox === 'true' ? 'blackbox' : 'design',
      cflags: attributes.cflags?.trim() ?? '',
      csimflags: attributes.csimflags?.trim() ?? '',
    };
    if (!isBench) return entry;
    // A path that does not climb out of the solution was not rebased by whoever wrote it.
    const rebased = rebaseEntry(entry, anySolution(folder), dirname(folder));
    const choose = (field: 'path' | 'cflags' | 'csimflags'): string =>
      (rebased[field].includes('\0') ? entry : rebased)[field];
    return { ...entry, path: choose('path'), cflags: choose('cflags'), csimflags: choose('csimflags') };
  });
  return { top: root.attributes.top || undefined, files };
}

export function writeContents(root: XmlElement, folder: string, contents: ProjectContents): void {
  if (contents.top === undefined) delete root.attributes.top;
  else root.attributes.top = contents.top;
  const files = contents.files.map((entry) => {
    const isBench = entry.role === 'bench';
    const { path, cflags, csimflags } = isBench
      ? rebaseEntry(entry, dirname(folder), anySolution(folder))
      : entry;
    const blackbox = String(entry.role === 'blackbox');
    return element('file', { name: path, sc: '0', tb: isBench ? '1' : 'false', cflags, csimflags, blackbox });
  });
  setSection(root, 'files', files);
}

export function readSolutions(root: XmlElement): SolutionList {
  const entries = select(root, 'solutions', 'solution').map((each) => each.attributes);
  return {
    names: [...new Set(entries.map((each) => each.name).filter(Boolean))],
    active: entries.findLast((each) => each.status === 'active')?.name,
  };
}

export function writeSolutions(root: XmlElement, { names, active }: SolutionList): void {
  const entries = names.map((name) =>
    element('solution', { name, status: name === active ? 'active' : 'inactive' }),
  );
  setSection(root, 'solutions', entries);
}
