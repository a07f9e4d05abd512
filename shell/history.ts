// The prompt's history, kept between runs. Lines are appended, so that several shells can share it.

import { appendFileSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { readIfPresent, replaceFile } from '../src/project/disk.js';

export const historySize = 1000;

function historyPath(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'hlsh', 'history');
}

/** Newest first. The prompt works without a history, so a home folder that cannot hold one is no error. */
export function loadHistory(): string[] {
  try {
    const lines = readIfPresent(historyPath())?.split('\n').filter(Boolean) ?? [];
    const kept = lines.slice(-historySize);
    if (lines.length > 2 * historySize) replaceFile(historyPath(), `${kept.join('\n')}\n`);
    return kept.reverse();
  } catch {
    return [];
  }
}

export function addToHistory(line: string): void {
  try {
    mkdirSync(dirname(historyPath()), { recursive: true });
    appendFileSync(historyPath(), `${line}\n`, { mode: 0o600 });
  } catch {
    // As for loading.
  }
}
