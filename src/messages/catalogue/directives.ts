import { declareMessage } from '../message.js';

/** Faults in the options of any command or pragma. `owner` names which, with a pragma's line. */
export const directiveMessages = {
  unknownPragma: declareMessage(
    'error',
    'HLS 200-100',
    "Unknown pragma 'HLS {name}' ({position}).",
    '{suggestion}',
  ),
  unknownOption: declareMessage(
    'error',
    'HLS 200-101',
    "{owner}: unknown option '{option}'.",
    '{suggestion}',
  ),
  ambiguousOption: declareMessage(
    'error',
    'HLS 200-102',
    "{owner}: option '{option}' could be any of {candidates}.",
    'Write more of its name.',
  ),
  missingValue: declareMessage(
    'error',
    'HLS 200-103',
    "{owner}: option '{option}' needs a value.",
    'Give {expected}.',
  ),
  badValue: declareMessage(
    'error',
    'HLS 200-104',
    "{owner}: option '{option}' takes {expected}, not '{value}'.",
    '{suggestion}',
  ),
  missingOption: declareMessage('error', 'HLS 200-105', "{owner}: '{option}' is missing.", '{remedy}'),
  conflictingOptions: declareMessage(
    'error',
    'HLS 200-106',
    "{owner}: '{first}' and '{second}' exclude each other.",
    'Keep one of them.',
  ),
  reversedRange: declareMessage(
    'error',
    'HLS 200-107',
    '{owner}: {low} ({lowValue}) is greater than {high} ({highValue}).',
    'Correct one of the two.',
  ),
  badLocation: declareMessage(
    'error',
    'HLS 200-108',
    "{owner}: '{location}' is not a location.",
    'Write FUNCTION or FUNCTION/LABEL.',
  ),
  pragmaSyntax: declareMessage(
    'error',
    'HLS 200-109',
    "{owner}: cannot read '{text}'.",
    'Write each option as a word or as NAME=VALUE, with balanced brackets and quotes.',
  ),
};
