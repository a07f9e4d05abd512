// How full the FIFOs got, in the forms that other programs read in order to size them.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { InnerChannels } from '../design/design.js';
import type { SolutionPlace } from '../design/steps.js';
import { quoteWord } from '../directives/tcl-words.js';
import { zip } from '../host/zip.js';
import { neededDepth, peaksIn } from './channels.js';

function pathsOf({ folder }: SolutionPlace): { list: string; details: string } {
  const database = join(folder, '.autopilot', 'db');
  return { list: join(database, 'channel_info.csv'), details: join(database, 'channel_depth_info') };
}

export function discardChannelProfile(solution: SolutionPlace): void {
  for (const path of Object.values(pathsOf(solution))) rmSync(path, { recursive: true, force: true });
}

/** Each FIFO's file gives its name, its depth, its peak, and last the depth that it needs. */
export async function writeChannelProfile(
  { fifos }: InnerChannels,
  vectors: string,
  solution: SolutionPlace,
  top: string,
): Promise<void> {
  const rows = peaksIn(vectors).map((peak, at) => ({ ...fifos[at], peak, file: `chan_status${at + 1}.csv` }));
  if (rows.length === 0) return;
  const { list, details } = pathsOf(solution);
  const entries = rows.map(({ name, depth, peak, file }): [string, string] => [
    file,
    `${[name, depth, peak, neededDepth(peak, depth)].join('\n')}\n`,
  ]);
  mkdirSync(details, { recursive: true });
  writeFileSync(join(details, 'channel.zip'), await zip(new Map(entries)));
  const lines = rows.map(
    ({ name, last, file }) => `${top},${name}_U,${last.slice(0, -1).join('.')},${file}\n`,
  );
  writeFileSync(list, lines.join(''));
}

/**
 * A Tcl list with the scope and depth of each FIFO, for simulator scripts. Those know a stream of structs
 * as a FIFO for each member, so ours goes by the name of the first.
 */
export function printFifoScopes(channels: InnerChannels | undefined, top: string): string {
  const words = (channels?.fifos ?? []).flatMap(({ name, member, last, depth }) => {
    const own = member === undefined ? name : [name, 'V', member].filter(Boolean).join('_');
    const path = [`/apatb_${top}_top`, `AESL_inst_${top}`, ...last.slice(0, -2), `${own}_U`];
    return [quoteWord(path.join('/')), depth];
  });
  return words.join(' ');
}
