// The `set_directive_*` commands, made from the table that pragmas use too.

import { checkDirective } from '../src/directives/check.js';
import type { Directive, DirectiveKind } from '../src/directives/directive.js';
import { formatDirective } from '../src/directives/format.js';
import { flag, text } from '../src/directives/option.js';
import { directiveKinds, directiveTable } from '../src/directives/table.js';
import { directiveMessages } from '../src/messages/catalogue/directives.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import type { Call, Command, Operand } from './command.js';

const location: Operand = {
  name: 'location',
  help: 'FUNCTION, FUNCTION/LABEL, or FUNCTION/@LINE for a loop with no label.',
  completion: 'location',
};

export function readDirective(kind: DirectiveKind, call: Call): Directive {
  const declared = directiveTable[kind].subject;
  const [, name, label] = /^([^/]+)(?:\/(?:[^/]+\/)*([^/]*))?$/.exec(call.operands[0].trim()) ?? [];
  if (name === undefined) {
    throw new HlsError(directiveMessages.badLocation({ owner: call.name, location: call.operands[0] }));
  }
  const given = declared?.asOption ? call.options[declared.key] : call.operands.at(1);
  const subject = kind === 'interface' && given === 'return' ? '' : String(given ?? '').trim();
  const options = Object.entries(call.options).filter(([option]) => option in directiveTable[kind].options);
  return {
    kind,
    function: name,
    ...(label ? { label } : {}),
    ...(subject ? { subject } : {}),
    options: Object.fromEntries(options),
  };
}

function declareCommand(kind: DirectiveKind): Command {
  const { help, example, options, subject, dialect, noEffect } = directiveTable[kind];
  const subjectOperands = subject && !subject.asOption ? [subject] : [];
  return {
    name: `set_directive_${kind}`,
    group: 'Directives',
    help,
    example,
    dialect,
    noEffect,
    operands: [
      location,
      ...subjectOperands.map(({ key, help, optional }) => ({ name: key, help, optional })),
    ],
    options: {
      ...(subject?.asOption ? { [subject.key]: text('name', subject.help) } : {}),
      ...options,
      remove: flag('Takes this directive out of the solution.'),
    },
    run(call, session) {
      const solution = session.requireSolution(call.name);
      const directive = readDirective(kind, call);
      if (!call.options.remove) {
        checkDirective(directive);
        solution.setDirective(directive);
      } else if (!solution.removeDirective(directive)) {
        const path = solution.layout.directivesScript;
        throw new HlsError(shellMessages.noSuchDirective({ directive: formatDirective(directive), path }));
      }
    },
  };
}

export const directiveCommands: Command[] = directiveKinds.map(declareCommand);
