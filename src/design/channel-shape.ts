import type { Channel } from './top-interface.js';

export function wordCount(channel: Channel): number {
  return channel.dimensions.reduce((words, { length }) => words * length, 1);
}

export function wordWidth(channel: Channel): number {
  return channel.fields.reduce((bits, { width }) => bits + width, 0);
}
