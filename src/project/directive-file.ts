// A solution's `.directive` file. Each entry spells its directive as the pragma would.

import { checkDirective, describeOwner } from '../directives/check.js';
import type { Directive } from '../directives/directive.js';
import { formatValue } from '../directives/option.js';
import { interpretItems } from '../directives/pragma.js';
import { directiveTable, findDirectiveKind } from '../directives/table.js';
import { HlsError } from '../messages/message.js';
import { element, select, type XmlElement } from './xml.js';

export interface StoredDirectives {
  directives: Directive[];
  /** Entries that could not be read. They are written back as they came. */
  unread: XmlElement[];
}

/** The directive, or why the entry is none. */
function readEntry(entry: XmlElement): Directive | string {
  const pragma = select(entry, 'pragma').at(0);
  const kind = findDirectiveKind(pragma?.attributes.name ?? '');
  if (!pragma || !kind) return `The directive '${pragma?.attributes.name ?? ''}' is not known.`;
  const items = select(pragma, 'option').map(({ attributes }) => ({
    name: attributes.name ?? '',
    value: attributes.value || undefined,
  }));
  try {
    const { subject, options, expressions } = interpretItems(kind, items, describeOwner(kind));
    const { functionName = '', label } = entry.attributes;
    const directive: Directive = {
      kind,
      function: functionName,
      ...(label ? { label } : {}),
      ...(subject === undefined ? {} : { subject }),
      options,
    };
    const [unevaluated] = Object.keys(expressions);
    if (unevaluated) return `${describeOwner(kind)}: '${unevaluated}' is not a number.`;
    checkDirective(directive);
    return directive;
  } catch (error) {
    if (error instanceof HlsError) return error.message;
    throw error;
  }
}

export function readDirectives(
  root: XmlElement | undefined,
  skip: (reason: string) => void,
): StoredDirectives {
  const stored: StoredDirectives = { directives: [], unread: [] };
  for (const entry of root ? select(root, 'sourceFile', 'directive') : []) {
    const directive = readEntry(entry);
    if (typeof directive === 'string') {
      skip(directive);
      stored.unread.push(entry);
    } else stored.directives.push(directive);
  }
  return stored;
}

function entryFor(directive: Directive): XmlElement {
  const { subject, options, bareValues = [] } = directiveTable[directive.kind];
  const items = Object.entries(directive.options)
    .filter(([, value]) => value !== '')
    .map(([name, stored]) => {
      const value = formatValue(options[name], stored);
      if (bareValues.includes(name))
        return element('option', { name: value, value: '', positionalBoolean: name });
      const isBare = options[name].type === 'flag' && stored === true;
      return element('option', isBare ? { name, value: '', positionalBoolean: '1' } : { name, value });
    });
  const value = directive.subject ?? (directive.kind === 'interface' ? 'return' : undefined);
  if (subject && value)
    items.unshift(element('option', { name: subject.key, value, positionalBoolean: '4' }));
  return element(
    'directive',
    { functionName: directive.function, label: directive.label ?? '', functionLabel: '' },
    [element('pragma', { name: directive.kind.toUpperCase() }, items)],
  );
}

export function directiveFile({ directives, unread }: StoredDirectives): XmlElement {
  return element(
    'AutoPilot:ProjectResources',
    { 'xmlns:AutoPilot': 'com.autoesl.autopilot.ui.directiveView' },
    [element('sourceFile', { name: '' }, [...directives.map(entryFor), ...unread])],
  );
}
