// Starts the Tcl process. It needs nothing of the command line, so it gets ready while the rest loads.

import { spawn, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { installationRoot } from '../../src/host/installation.js';
import { findProgram } from '../../src/host/programs.js';

/** Undefined when Tcl is not installed. */
export function startTcl(): ChildProcess | undefined {
  const tclsh = findProgram('tclsh');
  if (tclsh === undefined) return undefined;
  const folder = join(installationRoot, 'shell', 'tcl');
  return spawn('/bin/sh', [join(folder, 'start.sh'), tclsh, join(folder, 'bridge.tcl')], {
    stdio: ['inherit', 'pipe', 'ignore', 'pipe'],
  });
}
