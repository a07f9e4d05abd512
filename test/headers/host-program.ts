// Builds and runs small C++ programs against include/, with clang as simulation does or with a user's own g++.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';
import { installationRoot } from '../../src/host/installation.js';
import { requireProgram, run } from '../../src/host/programs.js';

export const compilers = ['clang', 'g++'] as const;
export type Compiler = (typeof compilers)[number];

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

const folder = mkdtempSync(join(tmpdir(), 'hlsh-headers-'));
let fileCount = 0;
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
export const scratchPath = (extension = ''): string => join(folder, `file${fileCount++}${extension}`);

export function written(text: string, extension = '.cpp'): string {
  const path = scratchPath(extension);
  writeFileSync(path, text);
  return path;
}

export async function execute(path: string, args: string[] = []): Promise<Outcome> {
  const { status, stdout, stderr } = await run(path, args, { directory: folder });
  return { status, stdout: stdout.toString(), stderr };
}

/** The headers come in by `-I`, so that none of their warnings is hidden. */
export function compile(compiler: Compiler, args: string[]): Promise<Outcome> {
  const path = compiler === 'clang' ? requireProgram('clangxx') : 'g++';
  return execute(path, [
    '-std=c++11',
    '-Wall',
    '-Wno-unknown-pragmas',
    `-I${join(installationRoot, 'include')}`,
    ...args,
  ]);
}

/** Fails the test on any warning or error of the compiler. */
export async function buildAndRun(
  compiler: Compiler,
  args: string[],
  programArgs: string[] = [],
): Promise<Outcome> {
  const program = scratchPath();
  expect(await compile(compiler, [...args, '-o', program])).toEqual({ status: 0, stdout: '', stderr: '' });
  return execute(program, programArgs);
}
