// The configuration file of `v++` and `vitis-run`. It looks like INI, but a key may repeat, and an error must
// name its line; the INI libraries keep neither.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { decodeText } from '../host/encodings.js';
import { explainMissingFile } from '../host/missing-files.js';
import { dialectMessages } from '../messages/catalogue/dialects.js';
import { HlsError, type SourcePosition } from '../messages/message.js';

export interface ConfigEntry {
  /** With its section, as in `hls.syn.top`. */
  key: string;
  value: string;
  position: SourcePosition;
}

export function readConfigFile(file: string): ConfigEntry[] {
  if (!existsSync(file) || statSync(file).isDirectory())
    throw new HlsError(dialectMessages.missingConfig({ file, suggestion: explainMissingFile('.', file) }));
  let section = '';
  return decodeText(readFileSync(file))
    .split(/\r\n?|\n/)
    .flatMap((raw, at) => {
      const [text, position] = [raw.replace(/(^\s*[;#]|\s#).*/, '').trim(), { file, line: at + 1 }];
      const heading = /^\[\s*([\w.]+)\s*\]$/.exec(text)?.[1];
      if (heading) section = `${heading.toLowerCase()}.`;
      if (heading || text === '') return [];
      const [, key, value] = /^([\w.]+)\s*=\s*(.*)$/.exec(text) ?? [];
      if (key !== undefined) return [{ key: section + key, value, position }];
      const remedy = 'Write KEY=VALUE, or [SECTION].';
      throw new HlsError(dialectMessages.badConfig({ position, fault: `Cannot read '${text}'.`, remedy }));
    });
}
