// Marks the static variables that reset restores: those that config_rtl covers, or a reset directive names.

import { MemoryUse } from '../analysis/memory-use.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { directiveOf, type PassContext, settingOf } from './context.js';

export function chooseResets({ program, settings, report }: PassContext): boolean {
  const use = new MemoryUse(program);
  const scope = settingOf(settings, 'config_rtl', 'reset');
  const registers = use.functions.flatMap(({ statics }) => statics.flatMap(({ memory }) => memory ?? []));
  for (const memory of [...registers, ...use.memories.filter(({ kind }) => kind === 'ram')]) {
    const directive = directiveOf(memory, 'reset');
    if (memory.object.lifetime === 'static')
      memory.reset = directive ? !directive.options.off : scope === 'state' || scope === 'all';
  }
  for (const { lifetime, directives } of program.objects) {
    for (const { directive } of lifetime === 'static'
      ? []
      : directives.filter((each) => each.directive.kind === 'reset'))
      report(
        engineMessages.noEffect({
          reason: 'only a static or global variable has a value to go back to',
          where: describeDirective(directive),
        }),
      );
  }
  return false;
}
