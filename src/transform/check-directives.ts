// Says which directives and settings the engine does not act on, so that none is ignored in silence.

import type { Directive, DirectiveKind, Settings } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import { calleesFirst, forEachOp } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import type { Reporter } from '../messages/message.js';
import { isStorageSetting, namesStorage } from './choose-storage.js';
import type { PassContext } from './context.js';

/** The options that are acted on, for each directive that is. */
const honoured: Partial<Record<DirectiveKind, string[]>> = {
  array_map: ['instance', 'mode', 'offset'],
  array_partition: ['type', 'factor', 'dim'],
  array_reshape: ['type', 'factor', 'dim', 'object'],
  data_pack: ['instance', 'byte_pad'],
  dataflow: ['disable_start_propagation', 'interval'],
  stable: [],
  dependence: ['class', 'type', 'direction', 'distance', 'dependent'],
  expression_balance: ['off'],
  inline: ['off', 'region', 'recursive'],
  interface: ['mode', 'depth'],
  loop_flatten: ['off'],
  loop_tripcount: ['min', 'max', 'avg'],
  pipeline: ['II', 'off'],
  stream: ['depth', 'dim', 'off'],
  unroll: ['factor', 'region', 'skip_exit_check'],
};

/** Those of export are for that step to judge. */
const honouredSettings: Record<string, string[] | undefined> = {
  config_array_partition: [
    'auto_partition_threshold',
    'auto_promotion_threshold',
    'include_extern_globals',
    'include_ports',
    'maximum_size',
    'scalarize_all',
    'throughput_driven',
  ],
  config_dataflow: ['default_channel', 'fifo_depth', 'scalar_fifo_depth', 'start_fifo_depth', 'strict_mode'],
  config_unroll: ['tripcount_threshold'],
};

function check(directive: Directive, report: Reporter): void {
  const { kind, options } = directive;
  const where = describeDirective(directive);
  const known =
    namesStorage(directive) || (kind === 'resource' && Object.keys(options).length === 0)
      ? ['core', 'latency', 'memory_style']
      : honoured[kind];
  if (!known) return report(engineMessages.notHonoured({ what: `The ${kind} directive`, where }));
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name) && value !== false)
      report(engineMessages.notHonoured({ what: `The option '${name}'`, where }));
  }
}

function checkSettings(settings: Settings, report: Reporter): void {
  for (const [command, options] of Object.entries(settings)) {
    if (command === 'config_export' || command === 'config_sdx' || isStorageSetting(command)) continue;
    for (const name of Object.keys(options)) {
      if (!honouredSettings[command]?.includes(name))
        report(engineMessages.notHonoured({ what: `The option '-${name}'`, where: command }));
    }
  }
}

export function checkDirectives({ program, settings, report }: PassContext): boolean {
  checkSettings(settings, report);
  for (const func of calleesFirst(program.top)) {
    for (const directive of func.directives) {
      const { kind, options } = directive;
      const needsLoop =
        (kind === 'unroll' && !options.region) || kind === 'loop_tripcount' || kind === 'loop_flatten';
      if (needsLoop)
        report(
          engineMessages.noEffect({ reason: 'it is not on a loop', where: describeDirective(directive) }),
        );
      else check(directive, report);
    }
    forEachOp(func.scope, (op) => {
      const directives =
        op.opcode === 'loop' ? op.info.directives : op.opcode === 'annotate' ? [op.directive] : [];
      for (const directive of directives) check(directive, report);
    });
  }
  return false;
}
