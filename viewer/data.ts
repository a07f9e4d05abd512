// The page's data. Each slot is parsed when it is first needed, so a large design opens as soon as a small one.

import type { Analysis, ModuleAnalysis, Slots } from '../src/design/analysis.js';

const parsed = new Map<string, unknown>();

export function hasSlot(name: keyof Slots): boolean {
  return document.getElementById(name) !== null;
}

export function slot<Name extends keyof Slots>(name: Name): Slots[Name] {
  if (!parsed.has(name)) parsed.set(name, JSON.parse(document.getElementById(name)?.textContent ?? 'null'));
  return parsed.get(name) as Slots[Name];
}

export const analysis = (): Analysis => slot('analysis');

export const topModule = (): ModuleAnalysis => analysis().modules.at(-1)!;

export function moduleNamed(name: string): ModuleAnalysis | undefined {
  return analysis().modules.find(({ module }) => module === name);
}

export function missesClock(): boolean {
  const { period, clock } = analysis();
  return period > clock.period - clock.uncertainty + 5e-4;
}
