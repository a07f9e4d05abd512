// `hlsh doctor`: which outside programs are there, and how to get the rest.

import { findProgram, programs, type Program } from '../src/host/programs.js';

export function examine(): { text: string; isHealthy: boolean } {
  const rows = (Object.keys(programs) as Program[]).map((program) => ({
    ...programs[program],
    path: findProgram(program),
  }));
  const lines = rows.map(
    ({ names, purpose, path }) =>
      `${path ? 'found  ' : 'MISSING'}  ${names[0].padEnd(12)}${purpose}${path ? ` (${path})` : ''}`,
  );
  const packages = [...new Set(rows.filter((row) => !row.path).map((row) => row.debianPackage))];
  const verdict =
    packages.length > 0 ? `On Debian 12: sudo apt-get install ${packages.join(' ')}` : 'Nothing is missing.';
  return { text: `${lines.join('\n')}\n\n${verdict}\n`, isHealthy: packages.length === 0 };
}
