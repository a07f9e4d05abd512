// Older scripts put a port on a bus with a `resource` directive that names an adapter. Each means the
// same as an interface directive.

import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import type { Func } from '../ir/ir.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import type { Reporter } from '../messages/message.js';
import { refuseOption } from './check-interfaces.js';

const modes: Record<string, string | undefined> = {
  axi4lites: 's_axilite',
  axi4m: 'm_axi',
  axi4stream: 'axis',
  axis: 'axis',
};

/** The members of a struct go to the signals of their own names, so a map can only say the same. */
function checkPortMap(directive: Directive, map: string): void {
  const pairs = [...map.matchAll(/(\w+)\s+T([A-Z]+)\b/gi)];
  const isUsual = ([, port, signal]: string[]): boolean =>
    port.toLowerCase().replace(/_v$/, '').endsWith(`_${signal.toLowerCase()}`) ||
    (pairs.length === 1 && /^data$/i.test(signal));
  if (pairs.length > 0 && pairs.every(isUsual)) return;
  refuseOption(
    directive,
    directive.subject ?? 'return',
    'port_map',
    'Name the members data, keep, strb, user, last, id and dest, after their signals.',
  );
}

function asInterface(directive: Directive, report: Reporter): Directive | undefined {
  const { core, metadata = '', port_map: map, ...others } = directive.options;
  const mode = directive.kind === 'resource' ? modes[String(core).toLowerCase()] : undefined;
  if (mode === undefined) return undefined;
  const [named = '', bundle] = /-bus_bundle\s+(\S+)/.exec(String(metadata)) ?? [];
  const isUnderstood = String(metadata).replace(named, '').trim() === '';
  if (map !== undefined) checkPortMap(directive, String(map));
  for (const option of [...Object.keys(others), ...(isUnderstood ? [] : ['metadata'])]) {
    const [name, where] = [directive.subject ?? 'return', describeDirective(directive)];
    report(interfaceMessages.idleOption({ option, mode, name, where }));
  }
  return { ...directive, kind: 'interface', options: bundle ? { mode, bundle } : { mode } };
}

export function translateAdapterCores(top: Func, report: Reporter): void {
  const translated = new Set<Directive>();
  const isKept = (directive: Directive): boolean => {
    const meaning = asInterface(directive, report);
    if (meaning) translated.add(meaning);
    return meaning === undefined;
  };
  top.scope.body = top.scope.body.filter((op) => op.opcode !== 'annotate' || isKept(op.directive));
  top.directives = [...top.directives.filter(isKept), ...translated];
}
