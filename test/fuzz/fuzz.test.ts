// A short slice of the fuzzer, the cases that it has found, and proof that it can find one.

import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { originsOf, runCampaign } from '../../scripts/fuzz/campaign.js';
import { readCase } from '../../scripts/fuzz/case.js';
import { Checker } from '../../scripts/fuzz/checker.js';
import { shrink } from '../../scripts/fuzz/shrink.js';
import { passed } from '../../scripts/fuzz/verdict.js';

const checker = await Checker.start();
const folder = mkdtempSync(join(tmpdir(), 'hlsh-fuzz-test-'));
afterAll(() => {
  checker.dispose();
  rmSync(folder, { recursive: true });
});

test('random programs pass, and a run resumes where it stopped', async () => {
  const run = (count: number) =>
    runCampaign({ origins: originsOf(1, count), jobs: 1, folder, shrinkAttempts: 0 }, () => undefined);
  await run(2);
  const results = await run(9);
  expect(results.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
  expect(readFileSync(join(folder, 'results.jsonl'), 'utf8').trim().split('\n')).toHaveLength(9);
});

const cases = join(import.meta.dirname, 'cases');

test.each(readdirSync(cases))('the shrunk case %s passes', async (name) => {
  expect(await checker.check(readCase(join(cases, name)))).toEqual(passed);
});

test('a planted fault is traced to its pass, and the case is shrunk', async () => {
  const faulty = await Checker.start({
    name: 'test',
    file: 'src/transform/lower-division.ts',
    right: "'xor'",
    wrong: "'or'",
  });
  const subject = readCase(join(import.meta.dirname, 'quotient.c'));
  const verdict = await faulty.check(subject);
  const { text } = await shrink(subject, verdict, faulty, 6).finally(() => faulty.dispose());
  expect(verdict).toMatchObject({ outcome: 'wrong', stage: 'lowerDivision' });
  expect(text).toContain('x / y');
  expect(text).not.toMatch(/pragma|for \(/);
});
