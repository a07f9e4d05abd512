// Writes a solution's viewer: what synthesis saw, with the areas, the sources and the last search.

import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type {
  Analysis,
  Chart,
  ExploredPoint,
  ModuleAnalysis,
  Slots,
  StorageAnalysis,
} from '../design/analysis.js';
import type { FunctionPerformance } from '../design/design.js';
import type { WriteSynthesisRequest } from '../design/steps.js';
import type { Resources } from '../device/device.js';
import { readText } from '../host/encodings.js';
import type { Module } from '../rtl/netlist.js';
import { totalArea } from './area.js';
import type { DesignFigures } from './function-report.js';
import { viewerPath, writePage } from './viewer-page.js';

const MOST_SOURCE_BYTES = 2 ** 21;

const partsOfRoles = { operator: 'operators', memory: 'memories', fifo: 'FIFOs', adapter: 'bus adapters' };

function moduleOf(performance: FunctionPerformance, { areas, modules }: DesignFigures): ModuleAnalysis {
  const { total, operators, multiplexers, registers, storages, instances } = areas.get(performance.module)!;
  const parts = new Map<string, { area: Resources }[]>(
    Object.entries({ logic: operators, multiplexers, registers, memories: [...storages] }),
  );
  const children = new Map<string, number>();
  for (const each of instances) {
    const { module } = each.instance;
    const role = modules.get(module)?.role ?? 'operator';
    if (role === 'function') children.set(module, (children.get(module) ?? 0) + 1);
    else if (!parts.get(partsOfRoles[role])?.push(each)) parts.set(partsOfRoles[role], [each]);
  }
  return {
    ...performance,
    area: total,
    parts: [...parts].flatMap(([name, items]) => (items.length > 0 ? { name, area: totalArea(items) } : [])),
    children: [...children].map(([module, count]) => ({ module, count })),
  };
}

function storageOf({ name, role, storages }: Module, { areas }: DesignFigures): StorageAnalysis[] {
  const area = areas.get(name)?.total;
  if (!area || (role !== 'memory' && role !== 'fifo')) return [];
  return [
    {
      module: name,
      style: storages.at(0)?.style ?? 'registers',
      ports: storages.at(0)?.ports.length ?? 0,
      area,
    },
  ];
}

function sourcesOf(charts: Chart[], others: (string | undefined)[]): Analysis['sources'] {
  const sources = new Map<string, number[]>(others.flatMap((name) => (name ? [[name, []]] : [])));
  charts.forEach(({ rows, words }, chart) => {
    const files = new Set<number>();
    for (const row of rows) files.add(row[3]);
    files.delete(0);
    for (const file of files) if (!sources.get(words[file])?.push(chart)) sources.set(words[file], [chart]);
  });
  return [...sources].map(([name, own]) => ({ name, charts: own }));
}

/** The page is only a view, so what it cannot show is no reason to fail. */
function optional<Value>(read: () => Value | null): Value | null {
  try {
    return read();
  } catch {
    return null;
  }
}

export function writeViewer(
  { design, directory = '.' }: WriteSynthesisRequest,
  figures: DesignFigures,
): void {
  if (!design.insight) return;
  const { solution, device, clock } = figures;
  const { charts, ...insight } = design.insight;
  const { period, criticalPath } = design.timing;
  const placed = [...insight.directives, ...insight.variables, ...criticalPath];
  const sources = sourcesOf(
    charts,
    placed.map(({ position }) => position?.file),
  );
  const points = optional(
    () => JSON.parse(readText(join(solution.folder, 'explore', 'points.json'))) as unknown,
  );
  const slots: Partial<Slots> = {
    simulation: null,
    exploration: Array.isArray(points) ? (points as ExploredPoint[]) : null,
    analysis: {
      ...insight,
      project: solution.projectName,
      solution: solution.name,
      part: device.part,
      available: device.available,
      clock,
      period,
      criticalPath,
      modules: design.functions.map((performance) => moduleOf(performance, figures)),
      storages: design.netlist.modules.flatMap((module) => storageOf(module, figures)),
      control: design.interface.control,
      ports: design.interface.ports,
      slaves: design.interface.slaves,
      sources,
    },
  };
  charts.forEach((chart, at) => (slots[`chart-${at}`] = chart));
  sources.forEach(({ name }, at) => {
    const path = resolve(directory, name);
    slots[`source-${at}`] = optional(() => (statSync(path).size > MOST_SOURCE_BYTES ? null : readText(path)));
  });
  writePage(viewerPath(solution.folder), slots);
}
