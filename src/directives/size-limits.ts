// The sizes past which a design is refused, as the command `config_limits`. Each is well above real use, and
// is there to turn a slip such as one zero too many into a message, before it can exhaust the machine.

import type { Settings } from './directive.js';
import { integer, type OptionTable } from './option.js';

const defaults = {
  operations: 20_000_000,
  memory_bytes: 2 ** 28,
  nesting: 500,
  cycles: 10_000,
  evaluation_steps: 20_000_000,
};

export type SizeLimit = keyof typeof defaults;

const shown = (name: SizeLimit): { default: string } => ({ default: String(defaults[name]) });

export const sizeLimitOptions: OptionTable = {
  operations: integer(
    1,
    'The most operations in a function after inlining and unrolling.',
    shown('operations'),
  ),
  memory_bytes: integer(1, 'The largest variable or FIFO inside the design.', shown('memory_bytes')),
  nesting: integer(1, 'The deepest nest of loops and calls.', shown('nesting')),
  cycles: integer(1, 'The longest interval or latency that a directive can ask for.', shown('cycles')),
  evaluation_steps: integer(
    1,
    'The most operations that are run to compute one value or table at compile time.',
    shown('evaluation_steps'),
  ),
  idle_cycles: integer(1, 'The most cycles that co-simulation waits for a call to be taken or to end.', {
    default: "from the call's work in C",
  }),
};

export function limitOf(settings: Settings | undefined, name: SizeLimit): number {
  return Number(settings?.config_limits?.[name] ?? defaults[name]);
}
