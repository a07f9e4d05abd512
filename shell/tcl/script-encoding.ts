// How Tcl is to read a script, which it would otherwise take for UTF-8.

import { readFileSync, statSync } from 'node:fs';
import { decodeText, type Encoding, encodingOf } from '../../src/host/encodings.js';

/** Tcl takes a byte that is not UTF-8 for Latin-1 by itself. It has no big-endian UTF-16. */
const tclNames: Record<Encoding, string | undefined> = {
  'utf-8': 'utf-8',
  western: 'utf-8',
  'utf-16le': 'unicode',
  'utf-16be': undefined,
  shift_jis: 'cp932',
  gbk: 'cp936',
};

/** `encoding NAME`, or `text SCRIPT` where Tcl cannot decode the file. `source` reports one that cannot be read. */
export function howToRead(path: string): ['encoding' | 'text', string] {
  try {
    // A pipe can be read only once.
    const bytes = statSync(path).isFile() ? readFileSync(path) : Buffer.alloc(0);
    const name = tclNames[encodingOf(bytes)];
    return name ? ['encoding', name] : ['text', decodeText(bytes).replace(/\r\n?/g, '\n')];
  } catch {
    return ['encoding', 'utf-8'];
  }
}
