// Runs a range of seeds on several workers. Each verdict is a line of `results.jsonl`, from which a run resumes.

import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../test/random.js';
import type { Case } from './case.js';
import { Checker } from './checker.js';
import { csmithCase } from './csmith.js';
import { ownCase } from './own/program.js';
import { isFault, signatureOf, type Verdict } from './verdict.js';
import { shrink } from './shrink.js';

export const generators = ['own', 'csmith'] as const;

export interface Origin {
  generator: (typeof generators)[number];
  seed: number;
}

export type Result = Origin & Verdict & { seconds: number };

export interface Campaign {
  origins: Origin[];
  jobs: number;
  /** Where the results and the failing cases go. */
  folder: string;
  /** The most candidates to try on one failure. */
  shrinkAttempts: number;
}

export const nameOf = ({ generator, seed }: Origin): string => `${generator}-${seed}`;

/** Makes what is rare common, so that rare things meet. */
class EagerRandom extends Random {
  override chance(inverse: number): boolean {
    return super.chance(Math.min(inverse, 3));
  }
}

/** Csmith leaves a file in `directory`. */
export async function generate({ generator, seed }: Origin, directory: string): Promise<Case> {
  const state = Math.imul(seed, 0x9e3779b1) >>> 0;
  if (generator === 'csmith') return csmithCase(new Random(state), directory);
  return ownCase(seed % 4 === 0 ? new EagerRandom(state) : new Random(state));
}

/** With one of Csmith's seeds for every two of our own, where both are wanted. */
export function originsOf(first: number, count: number, only?: Origin['generator']): Origin[] {
  return Array.from({ length: count }, (_, at) => ({
    generator: only ?? ((first + at) % 3 === 0 ? 'csmith' : 'own'),
    seed: first + at,
  }));
}

/** A line that a kill cut short is left out, so its seed runs again. */
function readResults(path: string): Result[] {
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
  return lines.flatMap((line) => {
    try {
      return JSON.parse(line) as Result;
    } catch {
      return [];
    }
  });
}

/** Only the first failure of each kind is shrunk, since that costs as much as a hundred cases. */
export async function runCampaign(campaign: Campaign, say: (line: string) => void): Promise<Result[]> {
  const { origins, jobs, folder, shrinkAttempts } = campaign;
  mkdirSync(folder, { recursive: true });
  const log = join(folder, 'results.jsonl');
  const results = new Map(readResults(log).map((result) => [nameOf(result), result]));
  const waiting = origins.filter((origin) => !results.has(nameOf(origin))).reverse();
  const work = async (checker: Checker): Promise<void> => {
    for (let origin = waiting.pop(); origin; origin = waiting.pop()) {
      const subject = await generate(origin, checker.directory);
      const start = performance.now();
      const verdict = await checker.check(subject);
      const seconds = Math.round((performance.now() - start) / 100) / 10;
      const isNew = ![...results.values()].some((other) => signatureOf(other) === signatureOf(verdict));
      results.set(nameOf(origin), { ...origin, seconds, ...verdict });
      const path = join(folder, nameOf(origin));
      if (verdict.outcome !== 'passed' && verdict.kind !== 'runs too long') {
        writeFileSync(path + subject.extension, subject.text);
        say(`${path}${subject.extension}: ${signatureOf(verdict)}: ${verdict.detail.split('\n')[0]}`);
      }
      appendFileSync(log, `\n${JSON.stringify(results.get(nameOf(origin)))}`);
      if (isFault(verdict) && verdict.outcome !== 'hung' && isNew && shrinkAttempts > 0)
        writeFileSync(
          `${path}-shrunk${subject.extension}`,
          (await shrink(subject, verdict, checker, shrinkAttempts)).text,
        );
    }
  };
  const workers = Array.from({ length: Math.min(jobs, waiting.length) }, async () => {
    const checker = await Checker.start();
    await work(checker).finally(() => checker.dispose());
  });
  await Promise.all(workers);
  return origins.map((origin) => results.get(nameOf(origin))!);
}

export function summarize(results: Result[]): string[] {
  const counts = new Map<string, number>();
  for (const result of results) {
    const key = `${result.generator}: ${signatureOf(result)}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts].sort().map(([key, count]) => `${String(count).padStart(6)}  ${key}`);
}
