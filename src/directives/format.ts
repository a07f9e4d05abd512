// A directive as the Tcl command that makes it.

import type { Directive } from './directive.js';
import { directiveTable } from './table.js';
import { formatOptions, formatWord, quoteWord } from './tcl-words.js';

export function formatDirective(given: Directive): string {
  const directive = { ...given, ...given.written };
  const declaration = directiveTable[directive.kind];
  const location = directive.label ? `${directive.function}/${directive.label}` : directive.function;
  const words = formatOptions(declaration.options, directive.options);
  words.push(quoteWord(location));
  if (directive.subject !== undefined) {
    const subject = formatWord(directive.subject);
    if (declaration.subject?.asOption) words.unshift(`-${declaration.subject.key} ${subject}`);
    else words.push(subject);
  }
  return [`set_directive_${directive.kind}`, ...words].join(' ');
}
