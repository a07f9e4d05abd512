import { declareMessage } from '../message.js';

export const hostMessages = {
  badCacheSize: declareMessage(
    'error',
    'HLS 200-700',
    "HLSH_CACHE is '{value}'. Set it to the cache's size in megabytes, or to 'off'.",
  ),
  missingProgram: declareMessage(
    'error',
    'HLS 200-900',
    "Cannot find '{name}' on PATH. It {purpose}.",
    "Install Debian's package {debianPackage}; 'hlsh doctor' lists all that is missing.",
  ),
  unexpectedProgram: declareMessage(
    'error',
    'HLS 200-800',
    "The program '{path}' {misfit}.",
    "Install Debian's package {debianPackage}, and put it first on PATH; 'hlsh doctor' checks the rest.",
  ),
  diskFull: declareMessage(
    'error',
    'HLS 200-801',
    '{command} cannot write {what}: {reason}.',
    'Make room and repeat the command. The project keeps its last complete state.',
  ),
  noMemory: declareMessage(
    'error',
    'HLS 200-806',
    '{command} has run out of memory.',
    'Make the arrays smaller, or unroll less. A lower config_limits -memory_bytes or -operations names the largest.',
  ),
  readOnly: declareMessage(
    'error',
    'HLS 200-802',
    '{command} is not allowed to use {what}: {reason}.',
    'Change its permissions or those of its folder, or work on a copy of the project.',
  ),
};
