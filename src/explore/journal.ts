// The points that have been synthesized, kept a line each as they finish. A search is resumed by running it again
// from the start, with the journal answering for those points.

import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesRead } from '../frontend/compile.js';
import { digest, fileStamp } from '../host/cache.js';
import { installationRoot } from '../host/installation.js';
import { exploreMessages } from '../messages/catalogue/explore.js';
import { HlsError, type Reporter } from '../messages/message.js';
import { readIfPresent, writeWhole } from '../project/disk.js';
import { keyOf } from './plan.js';
import type { Outcome, Plan, Subject } from './point.js';

interface Entry {
  key: string;
  outcome: Outcome;
}

/** Undefined for a line that a kill has cut short, or that is damaged. */
function parseEntry(line: string): Entry | undefined {
  const [, checksum, text] = /^(\w+) (.*)$/s.exec(line) ?? [];
  return text !== undefined && digest([text]) === checksum ? (JSON.parse(text) as Entry) : undefined;
}

function formatEntry(entry: Entry): string {
  const text = JSON.stringify(entry);
  return `${digest([text])} ${text}\n`;
}

export class Journal {
  private constructor(
    private readonly path: string,
    private readonly outcomes: Map<string, Outcome>,
    private readonly stamps: Map<string, string>,
  ) {}

  /** A journal holds only for the sources, directives, settings and compiler that made it. */
  static async open(
    path: string,
    subject: Subject,
    report: Reporter,
    signal?: AbortSignal,
  ): Promise<Journal> {
    const { sources, directory } = subject.request;
    const files = (await Promise.all(sources.map((file) => filesRead(file, { directory, signal })))).flat();
    const stamps = new Map(files.map((file) => [file, fileStamp(file)]));
    const contents = [join(installationRoot, 'dist', 'explore-worker.cjs'), ...files].map((file) =>
      readFileSync(file),
    );
    const heading = digest([JSON.stringify(subject), ...contents]);
    const [found, ...lines] = readIfPresent(path)?.split('\n') ?? [heading];
    if (found !== heading) report(exploreMessages.startingAnew());
    const entries = found === heading ? lines.flatMap((line) => parseEntry(line) ?? []) : [];
    writeWhole(path, [`${heading}\n`, ...entries.map(formatEntry)].join(''));
    return new Journal(path, new Map(entries.map(({ key, outcome }) => [key, outcome])), stamps);
  }

  get size(): number {
    return this.outcomes.size;
  }

  /** A point that ran out of time is tried again once it has more. */
  recall(plan: Plan, timeLimit: number): Outcome | undefined {
    const outcome = this.outcomes.get(keyOf(plan));
    return outcome && 'failure' in outcome && (outcome.timeLimit ?? Infinity) < timeLimit
      ? undefined
      : outcome;
  }

  /** Throws if a source has been written since the journal was opened. */
  checkSources(): void {
    for (const [file, stamp] of this.stamps)
      if (fileStamp(file) !== stamp) throw new HlsError(exploreMessages.sourceChanged({ file }));
  }

  keep(plan: Plan, outcome: Outcome): void {
    this.checkSources();
    // What stops the user's own design, such as a missing program, may be mended with no change to the design.
    if ('failure' in outcome && (outcome.isPassing || plan.length === 0)) return;
    appendFileSync(this.path, formatEntry({ key: keyOf(plan), outcome }));
  }
}
