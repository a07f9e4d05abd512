// A lock is a file that names its holder. One whose holder has died is taken over at once; locks
// that go stale by age would expire during a long synthesis.

import { statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { projectMessages } from '../messages/catalogue/project.js';
import { HlsError } from '../messages/message.js';
import { errorCode, readIfPresent, removeFile } from './disk.js';

export type Release = () => void;

const held = new Set<string>();
const retryMilliseconds = 20;
/** A holder that was killed between making the file and signing it leaves it empty. */
const signingMilliseconds = 2000;

function isAbandoned(path: string, holder: string): boolean {
  const [, pid, host] = /^(\d+) on (.*)$/.exec(holder) ?? [];
  if (pid === undefined) {
    const made = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    return made !== undefined && Date.now() - made > signingMilliseconds;
  }
  if (host !== hostname()) return false;
  if (Number(pid) === process.pid) return !held.has(path);
  try {
    process.kill(Number(pid), 0);
    // A killed process keeps its number until its parent collects it.
    return /\) Z /.test(readIfPresent(`/proc/${pid}/stat`) ?? '');
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

/** Waits up to `patience` milliseconds for another holder. `what` names the locked thing in the error. */
export function acquireLock(path: string, what: string, patience = 0): Release {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      writeFileSync(path, `${process.pid} on ${hostname()}`, { flag: 'wx' });
      held.add(path);
      return () => {
        if (held.delete(path)) removeFile(path);
      };
    } catch (error) {
      // On a full disk the file is made, but cannot be signed.
      if ((error as NodeJS.ErrnoException).syscall === 'write') removeFile(path);
      if (errorCode(error) !== 'EEXIST') throw Object.assign(error as Error, { path });
    }
    const holder = readIfPresent(path);
    if (holder === undefined) continue;
    if (isAbandoned(path, holder)) {
      // Another process may have taken it over while we looked.
      if (readIfPresent(path) === holder) removeFile(path);
    } else if (holder !== '' && Date.now() >= deadline) {
      throw new HlsError(projectMessages.locked({ what, holder, path }));
    } else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, retryMilliseconds);
  }
}

export function withLock<Result>(path: string, what: string, patience: number, action: () => Result): Result {
  const release = acquireLock(path, what, patience);
  try {
    return action();
  } finally {
    release();
  }
}
