// The options that are accepted for the vendor's sake and then change nothing, or are refused.

import { shellMessages } from '../messages/catalogue/shell.js';
import { HlsError, type Reporter } from '../messages/message.js';
import type { Options, OptionValue } from './directive.js';
import { formatValue, type Limit, type OptionTable } from './option.js';

/** Switching off what is not built asks for nothing. */
export function reasonFor(limit: Limit | undefined, value: OptionValue): string | undefined {
  if (typeof limit !== 'object') return value === false ? undefined : limit;
  return Object.entries(limit).find(([each]) => each.toLowerCase() === String(value).toLowerCase())?.[1];
}

/** `owner` names the command, or the pragma with its line. */
export function checkLimits(owner: string, table: OptionTable, options: Options, report: Reporter): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(table, name)) continue;
    const { refused, noEffect } = table[name];
    const spell = (limit: Limit | undefined): string => {
      const shown = formatValue(table[name], value);
      if (owner.startsWith('#')) return typeof limit === 'object' ? `${name}=${shown}` : name;
      return typeof limit === 'object' ? `-${name} ${shown}` : `-${name}`;
    };
    const remedy = reasonFor(refused, value);
    if (remedy)
      throw new HlsError(shellMessages.refusedOption({ command: owner, option: spell(refused), remedy }));
    const reason = reasonFor(noEffect, value);
    if (reason) report(shellMessages.noEffect({ command: owner, option: spell(noEffect), reason }));
  }
}
