// From the stand-ins of black boxes to their modules. Their figures are those that the user has stated.

import { basename } from 'node:path';
import { readText } from './host/encodings.js';
import type { BlackBoxRole } from './design/black-box.js';
import type { FunctionPerformance } from './design/design.js';
import type { Func } from './ir/ir.js';
import { blackBoxMessages } from './messages/catalogue/black-box.js';
import { HlsError } from './messages/message.js';
import { buildBlackBox } from './rtl/black-box.js';
import type { BuiltFunction } from './rtl/datapath.js';
import type { ModuleContext } from './rtl/function-module.js';
import type { ModuleBuilder } from './rtl/module-builder.js';
import type { HdlFile } from './rtl/module-scope.js';
import type { Module } from './rtl/netlist.js';
import type { PerformanceModel } from './schedule/performance.js';
import type { Schedule } from './schedule/schedule.js';

export function generateBlackBox(
  builder: ModuleBuilder,
  func: Func,
  role: BlackBoxRole,
  model: PerformanceModel,
  modules: ModuleContext,
  schedules: Map<Func, Schedule>,
): { built: BuiltFunction; performance: FunctionPerformance } {
  const length = role.box.latency + 1;
  schedules.set(func, { func, body: { phis: [], steps: [{ kind: 'block', tasks: [], length }] } });
  const cycles = { min: length, max: length };
  const performance = model.record(func, builder.module.name, { cycles, interval: cycles });
  return {
    built: buildBlackBox(builder, func, role, modules),
    performance: { ...performance, pipeline: 'none' },
  };
}

function instancesOf(name: string, modules: Module[]): number {
  const counts = new Map<string, number>();
  for (const module of modules) {
    const inside = module.instances.reduce((sum, instance) => sum + (counts.get(instance.module) ?? 0), 0);
    counts.set(module.name, module.name === name ? 1 : inside);
  }
  return counts.get(modules[modules.length - 1].name) ?? 0;
}

/** The users' files that the finished netlist needs. */
export function blackBoxFiles(functions: Func[], modules: Module[]): HdlFile[] {
  const roles = functions.flatMap(({ blackBox }) => blackBox ?? []);
  for (const role of roles) {
    if (role.kind !== 'wrapper' || !role.keepsState || instancesOf(role.box.module, modules) === 1) continue;
    const why = 'it keeps state from call to call, and would be built more than once';
    const remedy = 'Call it from one function, with the same arrays and streams each time.';
    throw new HlsError(blackBoxMessages.cannotConnect({ name: role.box.function, why, remedy }));
  }
  const names = new Set(modules.flatMap(({ name, external }) => (external ? [] : `${name}.v`)));
  return [...new Set(roles.flatMap(({ box }) => box.rtlFiles))].map((path) => {
    // Simulators expand `$` and stumble on quotes, a zip takes `\` for a folder, and a leading dot hides a file.
    const name = basename(path).replace(/^\.|[$"`\\\p{Cc}]/gu, '_');
    if (names.has(name)) throw new HlsError(blackBoxMessages.fileClash({ name }));
    names.add(name);
    return { name, text: readText(path) };
  });
}
