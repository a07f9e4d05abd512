// Each directive, with what it did.

import { analysis } from '../data.js';
import { type Child, html } from '../dom.js';
import { note, section, sourceLink, table } from '../parts.js';

export function directivesView(): Child {
  const { directives } = analysis();
  if (directives.length === 0)
    return note(
      'This solution has no directives. ',
      html('code', {}, 'explore_design'),
      ' searches for some.',
    );
  const troubled = directives.filter(({ effects }) => effects.some(({ severity }) => severity !== 'info'));
  return section(
    'Directives',
    table(
      ['Directive', 'From', 'What it did'],
      [...new Set([...troubled, ...directives])],
      ({ text, position, effects }) => [
        html('code', { class: 'wrap' }, text),
        sourceLink(position) ?? 'Tcl',
        effects.length > 0
          ? effects.map(({ severity, text: effect }) => html('p', { class: `effect ${severity}` }, effect))
          : html(
              'p',
              { class: 'effect faint' },
              'It raised no warning, and no part of the hardware is its own.',
            ),
      ],
    ),
  );
}
