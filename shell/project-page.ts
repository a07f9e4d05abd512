// What -p does in place of the vendor's window: it writes a page that compares the solutions, and shows it.

import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Session } from '../commands/session.js';
import type { ComparedSolution } from '../src/design/analysis.js';
import { findCommand } from '../src/host/programs.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { errorCode } from '../src/project/disk.js';
import { comparisonPath, isOwnPage } from '../src/project/layout.js';
import { existingSolutions } from '../src/project/other-solutions.js';
import { readSolutionFigures } from '../src/report/figures.js';
import { writePage } from '../src/report/viewer-page.js';

function findBrowser(): string | undefined {
  const { BROWSER: chosen, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (chosen) return isAbsolute(chosen) ? chosen : findCommand(chosen.split(':'));
  if (process.platform === 'darwin') return findCommand(['open']);
  return DISPLAY || WAYLAND_DISPLAY
    ? findCommand(['xdg-open', 'sensible-browser', 'firefox', 'chromium'])
    : undefined;
}

function openInBrowser(path: string): void {
  const browser = findBrowser();
  if (browser === undefined) return;
  const child = spawn(browser, [pathToFileURL(path).href], { detached: true, stdio: 'ignore' });
  // The path has been printed, which is all that a user with no working browser needs.
  child.on('error', () => undefined).unref();
}

export function showProject({ project, report }: Session, opensBrowser: boolean): void {
  if (!project) return;
  const path = comparisonPath(project.folder);
  if (existsSync(path) && !isOwnPage(path))
    return report(shellMessages.notCompared({ path, reason: 'a file of yours has that name' }));
  const solutions = existingSolutions(project).map((name): ComparedSolution => {
    try {
      return readSolutionFigures(project.folder, name, project.contents.top);
    } catch (error) {
      if (!(error instanceof HlsError)) throw error;
      report({ ...error.detail, severity: 'warning' });
      return { name };
    }
  });
  try {
    writePage(path, { comparison: { project: project.name, solutions } });
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return report(
      shellMessages.notCompared({ path, reason: `the folder cannot be written (${errorCode(error)})` }),
    );
  }
  report(shellMessages.compared({ path }));
  if (opensBrowser) openInBrowser(path);
}
