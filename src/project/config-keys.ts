// The key, in a configuration file's `[hls]` section, of each option of the `config_*` commands.

import { settingsTable } from '../directives/settings-table.js';

const exportKeys: Record<string, string | undefined> = {
  format: 'package.output.format',
  output: 'package.output.file',
  ipname: 'package.ip.name',
  flow: 'vivado.flow',
  rtl: 'vivado.rtl',
};

/** Such as `syn.op`. With an operand, a whole command is one line under this key. */
export function groupOf(command: string): string {
  const name = command.replace('config_', '');
  return name === 'csim' || name === 'cosim' ? name : `syn.${name}`;
}

export function keyOf(command: string, option: string): string {
  if (command !== 'config_export') return `${groupOf(command)}.${option}`;
  if (option.startsWith('vivado_')) return option.replace('_', '.');
  return exportKeys[option] ?? `package.ip.${option.replace(/^ip_/, '')}`;
}

/** With the other spellings that the keys have had. */
export function settingKeys(): Map<string, [command: string, option: string]> {
  const keys = new Map<string, [string, string]>([
    ['syn.output.format', ['config_export', 'format']],
    ['syn.output.file', ['config_export', 'output']],
  ]);
  for (const [command, { options, operand }] of Object.entries(settingsTable)) {
    for (const [option, { aliases = [] }] of operand && !operand.optional ? [] : Object.entries(options))
      for (const name of [...aliases, option]) keys.set(keyOf(command, name), [command, option]);
  }
  return keys;
}
