// What synthesis knew as it built the hardware, and the netlist no longer says.

import type { RegionPlan } from '../../analysis/channels.js';
import type { MemoryUse } from '../../analysis/memory-use.js';
import type { Binding } from '../../bind/bind.js';
import type { FunctionPerformance } from '../../design/design.js';
import type { Directive } from '../../directives/directive.js';
import type { Func } from '../../ir/ir.js';
import type { Memory } from '../../ir/storage.js';
import type { Module } from '../../rtl/netlist.js';
import type { Schedule } from '../../schedule/schedule.js';

/** A dataflow region has a plan and no schedule, and a black box has neither. */
export interface FunctionWorkings {
  func: Func;
  performance: FunctionPerformance;
  schedule?: Schedule;
  binding?: Binding;
  plan?: RegionPlan;
}

export interface Workings {
  /** Those with a report. The top is last. */
  functions: FunctionWorkings[];
  use: MemoryUse;
  holders: Map<Memory, Module[]>;
  waivers: Set<Directive>;
}
