// A case is one C or C++ file: the design `top`, its bench, and at its head the conditions to build it under.
//
//   // tcl: set_part PART                 xc7z020clg400-1 by default
//   // tcl: create_clock -period NS       10 by default
//   // tcl: config_NAME -OPTION [VALUE]
//   // stalls: SEED                       co-simulate with -random_stall -seed SEED

import { readFileSync } from 'node:fs';
import type { Settings } from '../../src/directives/directive.js';
import { parseValue } from '../../src/directives/option.js';
import { settingsTable } from '../../src/directives/settings-table.js';
import type { Random } from '../../test/random.js';

export interface Case {
  extension: '.c' | '.cpp';
  text: string;
}

export interface Conditions {
  part: string;
  period: number;
  settings: Settings;
  stallSeed?: number;
}

export function readCase(path: string): Case {
  return { extension: path.endsWith('.c') ? '.c' : '.cpp', text: readFileSync(path, 'utf8') };
}

export function conditionsOf({ text }: Case): Conditions {
  const settings: Settings = {};
  for (const [, command, name, word] of text.matchAll(/^\/\/ tcl: (config_\w+) -(\w+)(?: (\S+))?$/gm)) {
    const option = settingsTable[command].options[name];
    (settings[command] ??= {})[name] = word === undefined || parseValue(command, name, option, word);
  }
  const stalls = /^\/\/ stalls: (\d+)$/m.exec(text);
  return {
    part: /^\/\/ tcl: set_part (\S+)$/m.exec(text)?.[1] ?? 'xc7z020clg400-1',
    period: Number(/^\/\/ tcl: create_clock -period (\S+)$/m.exec(text)?.[1] ?? 10),
    settings,
    stallSeed: stalls ? Number(stalls[1]) : undefined,
  };
}

/** Each of these must leave every result as it is. */
const neutralSettings = [
  ['config_rtl -reset state', 'config_rtl -reset all'],
  ['config_rtl -reset_async'],
  ['config_rtl -reset_level low'],
  ['config_rtl -encoding binary', 'config_rtl -encoding gray'],
  ['config_compile -pipeline_loops 2', 'config_compile -pipeline_loops 6'],
  ['config_unroll -tripcount_threshold 4'],
  ['config_bind -min_op mul', 'config_bind -min_op add'],
  ['config_schedule -relax_ii_for_timing'],
  ['config_schedule -enable_dsp_full_reg'],
  ['config_array_partition -throughput_driven', 'config_array_partition -auto_partition_threshold 9'],
  ['config_array_partition -auto_promotion_threshold 0'],
  ['config_interface -clock_enable'],
  ['config_interface -register_io scalar_all', 'config_interface -register_io scalar_in'],
  ['config_interface -m_axi_addr64'],
];

export function randomConditions(random: Random): string[] {
  const commands = [
    ...(random.chance(3) ? [`set_part ${random.pick(['xczu3eg-sbva484-1-i', 'xc7vx485t-ffg1761-2'])}`] : []),
    `create_clock -period ${random.pick([2.5, 3.3, 4, 5, 6.5, 10, 10, 10, 20, 50])}`,
    ...neutralSettings.filter(() => random.chance(14)).map((choices) => random.pick(choices)),
  ];
  const stalls = random.chance(2) ? [`// stalls: ${random.between(1, 999)}`] : [];
  return [...commands.map((command) => `// tcl: ${command}`), ...stalls];
}
