// Builds one of the blocks in designs/ with the real launcher, for a test that then meets it from outside.

import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { Workspace } from '../shell/workspace.js';

export const SOLUTION = 'project/solution';

export class Block extends Workspace {
  constructor(
    private readonly file: string,
    private readonly top: string,
    ...steps: string[]
  ) {
    super();
    cpSync(fileURLToPath(new URL('designs', import.meta.url)), this.folder, { recursive: true });
    const { status, stdout } = this.run(...this.opening, 'csynth_design', ...steps);
    expect(status, stdout).toBe(0);
  }

  get opening(): string[] {
    return [
      'open_project project',
      `set_top ${this.top}`,
      `add_files ${this.file}`,
      `add_files -tb ${this.file}`,
      'open_solution solution',
      'set_part xc7z020clg400-1',
      'create_clock -period 10',
    ];
  }

  namesIn(folder: string): string[] {
    return readdirSync(this.path(folder));
  }

  /** The paths of the files in a folder of the solution. */
  filesIn(folder: string): string[] {
    return this.namesIn(`${SOLUTION}/${folder}`).map((name) => `${SOLUTION}/${folder}/${name}`);
  }

  tryProgram(program: string, ...words: string[]): { status: number | null; output: string } {
    const { status, stdout, stderr, error } = spawnSync(program, words, {
      cwd: this.folder,
      encoding: 'utf8',
    });
    return { status, output: error?.message ?? stdout + stderr };
  }

  /** Gives its output. */
  runProgram(program: string, ...words: string[]): string {
    const { status, output } = this.tryProgram(program, ...words);
    expect(status, output).toBe(0);
    return output;
  }
}
