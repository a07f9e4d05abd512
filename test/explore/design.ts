// A small design with something for each kind of move, and ways to read what a search of it leaves.

import { readFileSync } from 'node:fs';
import type { ExploredPoint } from '../../src/design/analysis.js';
import type { Workspace } from '../shell/workspace.js';

export const filter = {
  'size.h': '#define TAPS 8\n',
  'filter.c': `#include "size.h"
static int dot(const short window[TAPS], int row) {
  int sum = 0;
  for (int k = 0; k < TAPS; k++) sum += window[k] * window[(k + row) % TAPS];
  return sum;
}
void filter(const short in[TAPS], int out[16]) {
  short window[TAPS];
load:
  for (int i = 0; i < TAPS; i++) window[i] = in[i];
rows:
  for (int row = 0; row < 16; row++) out[row] = dot(window, row);
}
`,
  // It finds its data as the vendor's users do, by climbing out of the solution.
  'filter_test.c': `#include <stdio.h>
void filter(const short in[8], int out[16]);
int main(void) {
  short in[8];
  int out[16];
  FILE *file = fopen("../../../../in.txt", "r");
  for (int i = 0; i < 8; i++) if (!file || fscanf(file, "%hd", &in[i]) != 1) return 2;
  filter(in, out);
  return out[0] != 204;
}
`,
  'in.txt': '1 2 3 4 5 6 7 8\n',
};

export const setUp = (top: string, project = 'p'): string[] => [
  `open_project -reset {${project}}`,
  `set_top ${top}`,
  `add_files ${top}.c`,
  'open_solution -reset s',
  'set_part xc7z020clg400-1',
  'create_clock -period 10',
];

export function pointsOf(workspace: Workspace, project = 'p'): ExploredPoint[] {
  return JSON.parse(workspace.read(`${project}/s/explore/points.json`)) as ExploredPoint[];
}

export function bestOf(workspace: Workspace): Required<ExploredPoint> {
  const best = pointsOf(workspace).filter(({ isBest }) => isBest);
  if (best.length !== 1) throw new Error(`${best.length} points are marked as the best`);
  return best[0] as Required<ExploredPoint>;
}

/** The points that have finished so far. */
export function journalled(workspace: Workspace): number {
  const path = 'p/s/explore/journal.txt';
  return workspace.has(path) ? workspace.read(path).split('\n').length - 2 : 0;
}

/** The worker processes of one shell. */
export function workersOf(shell: number): number[] {
  const children = readFileSync(`/proc/${shell}/task/${shell}/children`, 'utf8').match(/\d+/g) ?? [];
  return children
    .filter((id) => readFileSync(`/proc/${id}/cmdline`, 'utf8').includes('explore-worker'))
    .map(Number);
}
