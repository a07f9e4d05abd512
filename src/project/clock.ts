// Clock periods and margins, which are stored as the user wrote them.

import type { Clock } from '../device/device.js';
import { projectMessages } from '../messages/catalogue/project.js';
import { HlsError } from '../messages/message.js';

export interface ClockEntry {
  name: string;
  period: string;
  uncertainty?: string;
}

export const defaultClock: ClockEntry = { name: 'default', period: '10' };

const toNanoseconds: Record<string, (amount: number) => number> = {
  '': (amount) => amount,
  ps: (amount) => amount / 1000,
  ns: (amount) => amount,
  us: (amount) => amount * 1000,
  khz: (amount) => 1e6 / amount,
  mhz: (amount) => 1000 / amount,
  ghz: (amount) => 1 / amount,
};

function readQuantity(text: string): { amount: number; unit: string } {
  const [, amount, unit = ''] =
    /^\s*((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([pnu]s|[kmg]hz|%)?\s*$/i.exec(text) ?? [];
  return { amount: Number(amount), unit: unit.toLowerCase() };
}

const toPicosecond = (nanoseconds: number): number => Math.round(nanoseconds * 1000) / 1000;

export function parsePeriod(period: string): number {
  const { amount, unit } = readQuantity(period);
  const value = unit === '%' ? NaN : toPicosecond(toNanoseconds[unit](amount));
  if (!(value > 0 && Number.isFinite(value))) throw new HlsError(projectMessages.badPeriod({ period }));
  return value;
}

export function resolveClock(entry: ClockEntry, defaultUncertainty: string): Clock {
  const period = parsePeriod(entry.period);
  const text = entry.uncertainty ?? defaultUncertainty;
  const { amount, unit } = readQuantity(text);
  if (Number.isNaN(amount) || unit.endsWith('hz')) {
    throw new HlsError(projectMessages.badUncertainty({ uncertainty: text }));
  }
  const uncertainty = toPicosecond(unit === '%' ? (period * amount) / 100 : toNanoseconds[unit](amount));
  if (uncertainty >= period) throw new HlsError(projectMessages.uncertaintyTooLarge({ uncertainty, period }));
  return { period, uncertainty };
}
