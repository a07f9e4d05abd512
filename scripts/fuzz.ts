// The differential fuzzer's command line. docs/fuzzing.md is its manual.

import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, parse, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import {
  type Campaign,
  generate,
  generators,
  nameOf,
  originsOf,
  runCampaign,
  summarize,
} from './fuzz/campaign.js';
import { readCase } from './fuzz/case.js';
import { Checker } from './fuzz/checker.js';
import { plantedFaults } from './fuzz/planted-faults.js';
import { shrink } from './fuzz/shrink.js';
import { isFault, signatureOf } from './fuzz/verdict.js';

const usage = `Usage: npm run fuzz -- [run] [--seed N] [--count N] [--generator own|csmith] [--jobs N] [--shrink N] [--out FOLDER]
       npm run fuzz -- check|shrink FILE... [--shrink N] [--out FOLDER]
       npm run fuzz -- plant [FAULT...] [--seed N] [--count N]`;

const text = (initial: string | number): { type: 'string'; default: string } => ({
  type: 'string',
  default: String(initial),
});

function readOptions(): { action: string; operands: string[]; campaign: Campaign } {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seed: text(1),
      count: text(300),
      generator: { type: 'string' },
      jobs: text(availableParallelism()),
      shrink: text(400),
      out: text('fuzz-results'),
    },
  });
  const number = (name: 'seed' | 'count' | 'jobs' | 'shrink', least: number): number => {
    if (!/^\d{1,9}$/.test(values[name]) || Number(values[name]) < least)
      throw new Error(`--${name} takes an integer of at least ${least}, not '${values[name]}'.`);
    return Number(values[name]);
  };
  const only = generators.find((name) => name === values.generator);
  if (values.generator !== undefined && !only)
    throw new Error(`--generator takes ${generators.join(' or ')}.`);
  const origins = originsOf(number('seed', 0), number('count', 1), only);
  const campaign = {
    origins,
    jobs: number('jobs', 1),
    folder: values.out,
    shrinkAttempts: number('shrink', 0),
  };
  return { action: positionals.at(0) ?? 'run', operands: positionals.slice(1), campaign };
}

async function checkFiles(paths: string[], folder: string, attempts: number): Promise<boolean> {
  const subjects = paths.map(readCase);
  const checker = await Checker.start(undefined, resolve(folder, 'last'));
  let isClean = true;
  for (const [at, subject] of subjects.entries()) {
    const verdict = await checker.check(subject);
    console.log(`${paths[at]}: ${signatureOf(verdict)}\n${verdict.detail}`.trimEnd());
    isClean &&= !isFault(verdict);
    if (attempts === 0 || verdict.outcome === 'passed' || verdict.outcome === 'invalid') continue;
    const { dir, name } = parse(paths[at]);
    const shrunk = join(dir, `${name}-shrunk${subject.extension}`);
    writeFileSync(shrunk, (await shrink(subject, verdict, checker, attempts)).text);
    console.log(`Wrote ${shrunk}`);
  }
  checker.stop();
  return isClean;
}

/** A fault counts as caught by the first case that fails with it and passes without it. */
async function plant(names: string[], { origins }: Campaign): Promise<boolean> {
  const unknown = names.find((name) => !plantedFaults.some((fault) => fault.name === name));
  if (unknown)
    throw new Error(
      `No fault is named '${unknown}'. There are: ${plantedFaults.map(({ name }) => name).join(', ')}.`,
    );
  const sound = await Checker.start();
  let missed = 0;
  for (const fault of plantedFaults.filter(({ name }) => names.length === 0 || names.includes(name))) {
    const faulty = await Checker.start(fault);
    let caught: string | undefined;
    for (const [at, origin] of origins.entries()) {
      const subject = await generate(origin, faulty.directory);
      const verdict = await faulty.check(subject);
      if (!isFault(verdict) || (await sound.check(subject)).outcome !== 'passed') continue;
      caught = `caught by case ${at + 1} (${nameOf(origin)}): ${signatureOf(verdict)}`;
      break;
    }
    faulty.dispose();
    if (!caught) missed++;
    console.log(`${fault.name}: ${caught ?? `missed in ${origins.length} cases`}`);
  }
  sound.dispose();
  return missed === 0;
}

async function main(): Promise<boolean> {
  const { action, operands, campaign } = readOptions();
  if (action === 'plant') return plant(operands, campaign);
  if ((action === 'check' || action === 'shrink') && operands.length > 0)
    return checkFiles(operands, campaign.folder, action === 'shrink' ? campaign.shrinkAttempts : 0);
  if (action !== 'run' || operands.length > 0) throw new Error(usage);
  const results = await runCampaign(campaign, console.log);
  console.log(summarize(results).join('\n'));
  return !results.some((result) => isFault(result) || result.kind === 'does not compile');
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  console.error((error as Error).message);
  // Workers end when their channel to this process closes.
  process.exit(2);
}
