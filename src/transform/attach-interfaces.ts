// Gives each interface directive of the top function to the argument, member or global that it names.

import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import type { Program } from '../ir/ir.js';
import { innermost, type Layout } from '../ir/layout.js';
import type { DataObject, ObjectDirective } from '../ir/storage.js';
import { calleesFirst } from '../ir/walk.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { interfaceMessages } from '../messages/catalogue/interface.js';
import { HlsError } from '../messages/message.js';
import { suggestion } from '../messages/nearest.js';
import { translateAdapterCores } from './adapter-cores.js';
import { type PassContext, settingOf } from './context.js';

function unknown(name: string, known: string[], directive: Directive): HlsError {
  const values = { name, where: describeDirective(directive), suggestion: suggestion(name, known) };
  return new HlsError(interfaceMessages.unknownPort(values));
}

function isGlobal({ lifetime, symbol, constant }: DataObject): boolean {
  return lifetime === 'static' && symbol !== undefined && !constant;
}

/** The outside world now keeps the variable, and so gives it its first value too. */
function expose(object: DataObject): void {
  if (object.symbol === undefined || object.port) return;
  object.lifetime = 'port';
  object.port = {
    passing: { kind: 'global', symbol: object.symbol },
    role: 'pointer',
    order: 1e6 + object.id,
  };
  object.initial = undefined;
}

function memberAt(object: DataObject, path: string[], directive: Directive): ObjectDirective {
  let [layout, offset]: [Layout, number] = [object.layout, 0];
  for (const step of path) {
    layout = innermost(layout).element;
    const members = layout.kind === 'record' ? layout.members : [];
    const member = members.find(({ name }) => name === step);
    // The vendor's tool sees an ap_int or a stream as a struct with the one member V.
    if (!member && step === 'V') break;
    if (!member) {
      const known = members.map(({ name }) => `${object.name}.${name}`);
      throw unknown(`${object.name}.${step}`, known, directive);
    }
    [layout, offset] = [member.layout, offset + member.offset];
  }
  return { directive, offset, elementSize: layout.kind === 'array' ? layout.element.size : layout.size };
}

/** A directive may list several ports, and `return` among them. */
function forEachPort(directive: Directive): Directive[] {
  return (directive.subject?.split(',') ?? ['return']).map((written) => {
    const subject = written.replace(/\[[^\]]*\]|[*&()\s]/g, '');
    return { ...directive, subject: subject === 'return' ? undefined : subject };
  });
}

function attach(directive: Directive, program: Program): void {
  const named = program.objects.filter((object) => object.port !== undefined || isGlobal(object));
  const [name, ...path] = (directive.subject ?? 'return').split(/\.|->/);
  const matching = named.filter((each) => each.name === name);
  const object = matching.find(({ symbol }) => symbol === undefined) ?? matching.at(0);
  if (directive.subject === undefined) {
    // A struct that is returned has ports of its own, which follow the function into its bundle.
    if (object && directive.options.mode === 's_axilite')
      object.directives.push(memberAt(object, [], directive));
    return;
  }
  const known = named.map((each) => each.name);
  if (!object) throw unknown(name, known, directive);
  expose(object);
  object.directives.push(memberAt(object, path, directive));
}

export function attachInterfaces({ program, settings, report }: PassContext): boolean {
  const { top } = program;
  translateAdapterCores(top, report);
  if (settingOf(settings, 'config_interface', 'expose_global'))
    program.objects.filter(isGlobal).forEach(expose);
  for (const { layout, name } of program.objects.filter(isGlobal))
    if (layout.kind === 'stream' && layout.mode)
      top.directives.unshift({
        kind: 'interface',
        function: top.sourceName,
        subject: name,
        options: { mode: layout.mode },
      });
  top.directives = top.directives.flatMap((each) => (each.kind === 'interface' ? forEachPort(each) : each));
  for (const func of calleesFirst(top)) {
    for (const directive of func.directives.filter(({ kind }) => kind === 'interface')) {
      const reason = 'only the top function has ports';
      if (func === top) attach(directive, program);
      else report(engineMessages.noEffect({ reason, where: describeDirective(directive) }));
    }
  }
  return true;
}
