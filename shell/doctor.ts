// `hlsh doctor`: which outside programs are there, and how to get the rest.

import { findProgram, misfitOf, programs, type Program } from '../src/host/programs.js';

async function examineOne(program: Program): Promise<{ line: string; wanted?: string }> {
  const { names, purpose, debianPackage } = programs[program];
  const path = findProgram(program);
  const misfit = path && (await misfitOf(path, programs[program]));
  const state = !path ? 'MISSING' : misfit ? 'WRONG  ' : 'found  ';
  const place = path ? ` (${path}${misfit ? ` ${misfit}` : ''})` : '';
  return {
    line: `${state}  ${names[0].padEnd(12)}${purpose}${place}`,
    wanted: !path || misfit ? debianPackage : undefined,
  };
}

export async function examine(): Promise<{ text: string; isHealthy: boolean }> {
  const rows = await Promise.all((Object.keys(programs) as Program[]).map(examineOne));
  const packages = [...new Set(rows.flatMap((row) => row.wanted ?? []))];
  const verdict =
    packages.length > 0 ? `On Debian 12: sudo apt-get install ${packages.join(' ')}` : 'Nothing is missing.';
  const lines = rows.map((row) => row.line);
  return { text: `${lines.join('\n')}\n\n${verdict}\n`, isHealthy: packages.length === 0 };
}
