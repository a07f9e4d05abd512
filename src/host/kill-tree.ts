// Ends a program with all that it has started. Process groups would do that too, but a program in a group
// of its own no longer hears the terminal's Ctrl-C, nor a job runner's kill.

import { readdirSync, readFileSync } from 'node:fs';

function send(id: number, signal: NodeJS.Signals): void {
  try {
    process.kill(id, signal);
  } catch {
    // It has ended by itself.
  }
}

/** Empty for a process that has gone. */
function statusOf(id: string): string {
  try {
    return readFileSync(`/proc/${id}/stat`, 'latin1');
  } catch {
    return '';
  }
}

/** None on a system without /proc. */
function childrenOf(parents: number[]): number[] {
  const parentOf = (id: string): number => Number(/^.*\) . (\d+) /s.exec(statusOf(id))?.[1]);
  const ids = statusOf('self') === '' ? [] : readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  return ids.filter((id) => parents.includes(parentOf(id))).map(Number);
}

/** Each process is halted before its children are listed, so that it starts no more. */
export function killTree(root: number): void {
  const found: number[] = [];
  for (let generation = [root]; generation.length > 0; generation = childrenOf(generation)) {
    for (const id of generation) send(id, 'SIGSTOP');
    found.push(...generation);
  }
  for (const id of found) send(id, 'SIGKILL');
}

/** The signals on which a run ends its programs, and then itself. */
export const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
