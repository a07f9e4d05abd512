import { readFileSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';

/** Reads the entries that a zip's central directory lists. */
export function unzip(path: string): Map<string, string> {
  const zip = readFileSync(path);
  const entries = new Map<string, string>();
  for (
    let at = zip.readUInt32LE(zip.length - 6);
    at < zip.length - 22;
    at += 46 + zip.readUInt16LE(at + 28)
  ) {
    const header = zip.readUInt32LE(at + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const name = zip.toString('utf8', at + 46, at + 46 + zip.readUInt16LE(at + 28));
    entries.set(name, inflateRawSync(zip.subarray(start, start + zip.readUInt32LE(at + 20))).toString());
  }
  return entries;
}
