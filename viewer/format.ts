// Figures and places as text.

import type { Bounds } from '../src/design/design.js';
import type { SourcePosition } from '../src/messages/message.js';

const numbers = new Intl.NumberFormat('en-US');

export const count = (value: number | undefined): string =>
  value === undefined ? '?' : numbers.format(value);

export const counted = (value: number, noun: string): string =>
  `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

export function range({ min, max }: Partial<Bounds>): string {
  return min === max ? count(min) : `${count(min)} – ${count(max)}`;
}

export const nanoseconds = (value: number): string => `${value.toFixed(2)} ns`;

export function percent(part: number, whole: number): string {
  const share = whole > 0 ? (100 * part) / whole : 0;
  return share > 0 && share < 1 ? '<1%' : `${Math.round(share)}%`;
}

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const place = ({ file, line }: SourcePosition): string => `${baseName(file)}:${line}`;

export function clip(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}
