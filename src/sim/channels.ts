// What co-simulation sees of the channels inside a design: each FIFO's peak depth, and who waits for whom
// when the design stops. runtime/cosim/channel_watcher.h does the looking.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SimulationAnalysis } from '../design/analysis.js';
import type { InnerChannels } from '../design/design.js';
import { quoteWord } from '../directives/tcl-words.js';
import { indexWidth } from '../ir/bits.js';
import { dataflowMessages } from '../messages/catalogue/dataflow.js';
import type { Message, Reporter } from '../messages/message.js';
import { readFinding } from './findings.js';

type Fifo = InnerChannels['fifos'][number];
type Wait = InnerChannels['processes'][number]['waits'][number] & { process: number };

function waitsOf({ processes }: InnerChannels): Wait[] {
  return processes.flatMap(({ waits }, process) => waits.map((wait) => ({ ...wait, process })));
}

function numbersIn(text = ''): number[] {
  return text.split(' ').filter(Boolean).map(Number);
}

export function printChannels(channels: InnerChannels | undefined): string {
  if (!channels) return '';
  return [
    ...channels.fifos.map(({ last, depth }) => `fifo ${last.join('.')} ${indexWidth(depth + 1)}\n`),
    ...waitsOf(channels).map(
      ({ on, net, process, partner = -1 }) =>
        `${on === 'turn' ? 'low' : 'high'} ${net.join('.')} 1 ${process} ${partner}\n`,
    ),
  ].join('');
}

/** The names of the nets that a simulator must keep in sight. */
export function watchedNames(channels: InnerChannels | undefined): string[] {
  const paths = channels
    ? [...channels.fifos.map(({ last }) => last), ...waitsOf(channels).map(({ net }) => net)]
    : [];
  return [...new Set(paths.map((path) => path[path.length - 1]))];
}

function streamDirective(location: string[], depth: number): string {
  return `set_directive_stream -depth ${depth} ${location.map(quoteWord).join(' ')}`;
}

/** The waits that keep a stuck design so. */
function lastWaits(all: Wait[], folder: string): Wait[] {
  const found = readFinding(folder, 'channels');
  const ring = numbersIn(found?.ring);
  return (ring.length > 0 ? ring : numbersIn(found?.waiting))
    .map((at) => all[at])
    .filter(({ on }) => ring.length > 0 || on !== 'turn');
}

/** Gives nothing where no process was seen to wait. */
export function describeDeadlock(channels: InnerChannels, folder: string, call: number): Message | undefined {
  const waits = lastWaits(waitsOf(channels), folder);
  if (!waits.some(({ partner }) => partner !== undefined)) return undefined;
  const fifoOf = ({ channel }: Wait): Fifo | undefined => channels.fifos.find(({ name }) => name === channel);
  const lines = waits.map((wait) => {
    const { process, partner, channel, on } = wait;
    const [name, other] = [process, partner].map((at) =>
      at === undefined ? 'the test bench' : `'${channels.processes[at].name}'`,
    );
    const state = {
      full: `full (depth ${fifoOf(wait)?.depth ?? 'unknown'}), to be read`,
      empty: 'empty, to be written',
      turn: 'in use, to be released',
    }[on];
    return `    ${name} waits for '${channel}', which is ${state} by ${other}`;
  });
  const full = waits
    .flatMap((wait) => (wait.on === 'full' ? (fifoOf(wait) ?? []) : []))
    .find(({ location }) => location);
  const remedy = full?.location
    ? `Try a deeper FIFO, as with: ${streamDirective(full.location, Math.max(16, 4 * full.depth))}`
    : 'Make each reader take as many words as its writer gives, and in an order that the writer can supply.';
  return dataflowMessages.deadlock({ call, waits: lines.join('\n'), remedy });
}

/** The most words that each FIFO held. None where the FIFOs could not be watched. */
export function peaksIn(folder: string): number[] {
  return numbersIn(readFinding(folder, 'channels')?.peaks);
}

export function observeChannels(
  channels: InnerChannels | undefined,
  folder: string,
): Pick<SimulationAnalysis, 'cycles' | 'peaks' | 'stalls'> {
  const found = readFinding(folder, 'channels');
  if (!channels || !found) return { cycles: 0, peaks: [], stalls: [] };
  const waits = waitsOf(channels);
  const kind = readFinding(folder, 'outcome')?.kind;
  const stuck = kind === 'deadlock' || kind === 'hang' ? lastWaits(waits, folder) : [];
  // A process may use a channel in several places, but waits in one at a time.
  const stalls = new Map<string, SimulationAnalysis['stalls'][number]>();
  numbersIn(found.stalls).forEach((cycles, at) => {
    const { process, channel, on } = waits[at];
    const key = [process, channel, on].join();
    const before = stalls.get(key);
    stalls.set(key, {
      process: channels.processes[process].name,
      channel,
      on,
      cycles: cycles + (before?.cycles ?? 0),
      isDeadlocked: stuck.includes(waits[at]) || (before?.isDeadlocked ?? false),
    });
  });
  return {
    cycles: Number(found.cycles),
    peaks: numbersIn(found.peaks).map((peak, at) => {
      const { name: channel, depth } = channels.fifos[at];
      return { channel, peak, depth };
    }),
    stalls: [...stalls.values()].filter(({ cycles }) => cycles > 0),
  };
}

/** A FIFO shows room a cycle late, so it needs a word more than its peak to run as it did. */
export function neededDepth(peak: number, depth: number): number {
  return Math.min(depth, Math.max(2, peak + 1));
}

export function reportDepths(
  { fifos }: InnerChannels,
  folder: string,
  reports: string,
  top: string,
  report: Reporter,
): void {
  const own = peaksIn(folder).flatMap((peak, at) => (fifos[at].location ? { ...fifos[at], peak } : []));
  if (own.length === 0) return;
  const needed = new Map<string, [string[], number]>();
  for (const { location = [], peak, depth } of own) {
    const most = Math.max(neededDepth(peak, depth), needed.get(location.join())?.[1] ?? 0);
    needed.set(location.join(), [location, most]);
  }
  const path = join(reports, `${top}_fifo_depths.tcl`);
  const directives = [...needed.values()].map(([location, depth]) => `${streamDirective(location, depth)}\n`);
  mkdirSync(reports, { recursive: true });
  writeFileSync(
    path,
    `# The FIFO depths with which this test bench runs as fast as it did.\n${directives.join('')}`,
  );
  const table = own.map(({ name, peak, depth }) => `    ${name}: ${peak} of ${depth}`).join('\n');
  report(dataflowMessages.peakDepths({ path, table }));
}
