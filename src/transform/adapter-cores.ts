// Older scripts put a port on a bus with a `resource` directive that names an adapter. Each means the
// same as an interface directive.

import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import type { Func } from '../ir/ir.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import type { Reporter } from '../messages/message.js';

const modes: Record<string, string | undefined> = {
  axi4lites: 's_axilite',
  axi4m: 'm_axi',
  axi4stream: 'axis',
  axis: 'axis',
};

function asInterface(directive: Directive, report: Reporter): Directive | undefined {
  const { core, metadata = '', ...others } = directive.options;
  const mode = directive.kind === 'resource' ? modes[String(core).toLowerCase()] : undefined;
  if (mode === undefined) return undefined;
  const [named = '', bundle] = /-bus_bundle\s+(\S+)/.exec(String(metadata)) ?? [];
  const isUnderstood = String(metadata).replace(named, '').trim() === '';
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
