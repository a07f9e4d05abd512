import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder
    ? folder
    : findRoot(dirname(folder));
}

/** The folder that holds `include/` and `runtime/`, whether the code runs from source or bundled. */
export const installationRoot: string = findRoot(dirname(fileURLToPath(import.meta.url)));
