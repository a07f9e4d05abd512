// Stops at code that cannot be hardware, once everything unreachable has been folded away.

import { forEachOpOfProgram } from '../ir/walk.js';
import { formatPosition, HlsError } from '../messages/message.js';
import type { PassContext } from './context.js';

export function checkRefusals({ program }: PassContext): boolean {
  forEachOpOfProgram(program, (op) => {
    if (op.opcode !== 'refuse') return;
    // Code from a library header has no line of the user's until it has been inlined.
    throw new HlsError({
      ...op.message,
      text: op.message.text.replace(formatPosition(undefined), formatPosition(op.position)),
    });
  });
  return false;
}
