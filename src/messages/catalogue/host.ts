import { declareMessage } from '../message.js';

export const hostMessages = {
  missingProgram: declareMessage(
    'error',
    'HLS 200-900',
    "Cannot find '{name}' on PATH. It {purpose}.",
    "Install Debian's package {debianPackage}; 'hlsh doctor' lists all that is missing.",
  ),
};
