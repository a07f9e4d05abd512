// A message as the console and the logs show it.

import type { Message, Severity } from './message.js';

const colourCodes: Record<Severity, string> = { info: '2', warning: '1;33', error: '1;31' };

/** Lines after the first are indented to stand under the message's number. There is no final newline. */
export function formatMessage(message: Message, colour = false): string {
  const label = `${message.severity.toUpperCase()}:`;
  const body = [message.text.trimEnd(), ...(message.remedy ? [message.remedy] : [])].join('\n');
  const indented = body.replaceAll('\n', `\n${' '.repeat(label.length + 1)}`);
  return `${colour ? `\x1b[${colourCodes[message.severity]}m${label}\x1b[0m` : label} [${message.id}] ${indented}`;
}
