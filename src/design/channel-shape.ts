import type { Channel } from './top-interface.js';

export function wordCount(channel: Channel): number {
  return channel.dimensions.reduce((words, { length }) => words * length, 1);
}

export function wordWidth(channel: Channel): number {
  return channel.fields.reduce((bits, { width }) => bits + width, 0);
}

/** Buses and block RAMs give a word a power of two of bytes. */
export function bytesOfWord(width: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(width / 8)));
}
