// Timing of whole processes, and the benchmark's tables.

import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installationRoot } from '../../src/host/installation.js';

export const launcher: string = join(installationRoot, 'bin', 'vivado_hls');

export interface Command {
  words: string[];
  environment?: Record<string, string>;
  /** Runs before each timing. */
  prepare?: () => void;
}

export function execute({ words: [program, ...words], environment }: Command, directory: string): string {
  const env = { ...process.env, ...environment };
  const { status, stdout, stderr } = spawnSync(program, words, {
    cwd: directory,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${program} failed in ${directory}:\n${stdout}${stderr}`);
  return stdout;
}

function milliseconds(command: Command, directory: string): number {
  command.prepare?.();
  const start = performance.now();
  execute(command, directory);
  return performance.now() - start;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The commands take turns, so that other load falls on all alike. */
export function medians(commands: Command[], directory: string, runs: number): number[] {
  const rounds = Array.from({ length: runs }, () => commands.map((each) => milliseconds(each, directory)));
  return commands.map((_, index) => median(rounds.map((round) => round[index])));
}

export function printRow(name: string, cells: string[]): void {
  console.log(name.padEnd(22) + cells.map((cell) => cell.padStart(10)).join(''));
}

/** Makes a folder with one of the benchmark's sources. */
export function placeDesign(directory: string, ...files: string[]): void {
  mkdirSync(directory, { recursive: true });
  for (const file of files) copyFileSync(join(import.meta.dirname, 'designs', file), join(directory, file));
}

export function writeScript(path: string, file: string, part: string, steps: string[]): void {
  const setUp = ['open_project project', 'set_top top', `add_files ${file}`, `add_files -tb ${file}`];
  const solution = ['open_solution solution', `set_part ${part}`, 'create_clock -period 10'];
  writeFileSync(path, [...setUp, ...solution, ...steps, ''].join('\n'));
}
