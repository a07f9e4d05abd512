// Sorts a command's words into options and operands. Options may stand anywhere, be cut to a unique
// prefix, and take their value after a blank or an `=`.

import { describeValue, findOption, parseTruth, parseValue } from '../src/directives/option.js';
import { quoteWord } from '../src/directives/tcl-words.js';
import { directiveMessages } from '../src/messages/catalogue/directives.js';
import { shellMessages } from '../src/messages/catalogue/shell.js';
import { HlsError } from '../src/messages/message.js';
import { suggestion } from '../src/messages/nearest.js';
import { usage, type Call, type Command } from './command.js';

/** The options that `word`, without its dash, could stand for. */
export function matchOptions({ options = {} }: Command, word: string): string[] {
  const exact = findOption(options, word);
  if (exact) return [exact];
  const matches = Object.keys(options).filter((name) =>
    [name, ...(options[name].aliases ?? [])].some((each) =>
      each.toLowerCase().startsWith(word.toLowerCase()),
    ),
  );
  // An option that one tool added must not spoil what is a unique prefix in the others.
  const common = matches.filter((name) => !options[name].dialect);
  return common.length > 0 ? common : matches;
}

function resolveOption(command: Command, word: string): string {
  const matches = matchOptions(command, word);
  if (matches.length === 1) return matches[0];
  const [owner, option] = [command.name, `-${word}`];
  const dashed = (names: string[]): string[] => names.map((name) => `-${name}`);
  if (matches.length > 1) {
    throw new HlsError(
      directiveMessages.ambiguousOption({ owner, option, candidates: dashed(matches).join(', ') }),
    );
  }
  const hint = suggestion(option, dashed(Object.keys(command.options ?? {}))) || 'The command takes none.';
  throw new HlsError(directiveMessages.unknownOption({ owner, option, suggestion: hint }));
}

function checkOperands(command: Command, words: string[]): void {
  const operands = command.operands ?? [];
  const context = { command: command.name, usage: usage(command) };
  const missing = operands.find((operand, index) => !operand.optional && !words[index]?.trim());
  if (missing) throw new HlsError(shellMessages.missingOperand({ ...context, operand: missing.name }));
  if (words.length > operands.length && !operands.at(-1)?.repeated) {
    throw new HlsError(shellMessages.extraOperand({ ...context, word: words[operands.length] }));
  }
}

export function parseArguments(command: Command, words: string[]): Call {
  const call: Call = { name: command.name, options: {}, operands: [] };
  // XML cannot hold these, and a path cannot hold the first of them.
  const odd = words.find((word) => /(?![\t\n\r\x7f-\x9f])\p{Cc}/u.test(word));
  if (odd !== undefined)
    throw new HlsError(shellMessages.controlCharacter({ command: command.name, word: quoteWord(odd) }));
  const needsOperand = command.operands?.some((operand) => !operand.optional);
  for (let index = 0; index < words.length; index++) {
    if (words[index] === '--') {
      call.operands.push(...words.slice(index + 1));
      break;
    }
    const [, word, attached] = /^-(-?[A-Za-z_][^=]*)(?:=(.*))?$/s.exec(words[index]) ?? [];
    if (word === undefined) {
      call.operands.push(words[index]);
      continue;
    }
    const name = resolveOption(command, word);
    const option = (command.options ?? {})[name];
    let value: string | undefined = attached;
    if (option.type === 'flag') {
      // Where no operand could be meant, `-flag false` is as good as `-flag=false`.
      const hasValue = !needsOperand && parseTruth(words[index + 1] ?? '') !== undefined;
      value ??= hasValue ? words[++index] : 'true';
    }
    value ??= words.at(++index);
    if (value === undefined) {
      const expected = describeValue(option);
      throw new HlsError(
        directiveMessages.missingValue({ owner: command.name, option: `-${name}`, expected }),
      );
    }
    call.options[name] = parseValue(command.name, `-${name}`, option, value);
  }
  checkOperands(command, call.operands);
  return call;
}
