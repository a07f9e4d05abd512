// Every design test: one C or C++ file in a topic's folder, with its header and its own bench.

import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Header, readHeader } from './header.js';

export interface DesignFile {
  /** As `topic/file.c`. */
  name: string;
  path: string;
  readHeader(): Header;
}

export const designsFolder = fileURLToPath(new URL('.', import.meta.url));

export const designFiles: DesignFile[] = readdirSync(designsFolder, { recursive: true, encoding: 'utf8' })
  .filter((name) => /\.(c|cpp)$/.test(name))
  .sort()
  .map((name) => {
    const path = join(designsFolder, name);
    return { name, path, readHeader: () => readHeader(basename(name), readFileSync(path, 'utf8')) };
  });
