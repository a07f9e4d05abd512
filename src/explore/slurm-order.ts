// The files through which the shell and the tasks of a job array speak.

import { join } from 'node:path';
import type { Plan, Subject } from './point.js';

export interface ArrayOrder {
  subject: Subject;
  timeLimit: number;
  /** For each task, its points in order, each with its place in the batch. */
  shares: { index: number; plan: Plan }[][];
}

export const ORDER_FILE = 'order.json';

/** Each task has a folder of its own, since process numbers, which name unfinished files, repeat between nodes. */
export function outcomeFile(task: number, index: number): string {
  return join(String(task), `${index}.json`);
}
