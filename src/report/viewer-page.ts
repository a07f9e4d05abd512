// The viewer as a file: the page that `viewer/` is built into, and its data as JSON in script elements, which
// a browser does not parse until they are asked for.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Slots } from '../design/analysis.js';
import { installationRoot } from '../host/installation.js';
import { writeWhole } from '../project/disk.js';

const END = '</script>';

const opening = (slot: string): string => `<script type="application/json" id="${slot}">`;

/** With no `<`, nothing in the data can end its element. */
const encode = (data: unknown): string => JSON.stringify(data).replaceAll('<', '\\u003c');

export function viewerPath(solutionFolder: string): string {
  return join(solutionFolder, 'syn', 'report', 'index.html');
}

export function writePage(path: string, slots: Partial<Slots>): void {
  const page = readFileSync(join(installationRoot, 'dist', 'viewer.html'));
  const at = page.indexOf('<!-- data -->');
  const data = Object.entries(slots).map(([slot, value]) =>
    Buffer.from(`${opening(slot)}${encode(value)}${END}\n`),
  );
  writeWhole(path, Buffer.concat([page.subarray(0, at), ...data, page.subarray(at)]));
}

/** A solution with no viewer is left alone. */
export function updateViewer<Slot extends 'simulation' | 'exploration'>(
  solutionFolder: string,
  slot: Slot,
  data: Slots[Slot],
): void {
  const path = viewerPath(solutionFolder);
  const page = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  const at = page.indexOf(opening(slot));
  if (at < 0) return;
  const replaced = Buffer.from(opening(slot) + encode(data));
  writeWhole(path, Buffer.concat([page.subarray(0, at), replaced, page.subarray(page.indexOf(END, at))]));
}
