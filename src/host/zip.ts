import { buffer } from 'node:stream/consumers';

/** Contents by path. */
export type Entries = Map<string, string | Buffer>;

/** Every entry has this date, the earliest that a zip can hold, so that the same files are the same bytes. */
const entryDate = new Date(Date.UTC(1980, 0, 1));

export async function zip(entries: Entries): Promise<Buffer> {
  const { ZipArchive } = await import('archiver');
  const archive = new ZipArchive();
  for (const [name, content] of entries) archive.append(content, { name, date: entryDate, mode: 0o644 });
  const [bytes] = await Promise.all([buffer(archive), archive.finalize()]);
  return bytes;
}
