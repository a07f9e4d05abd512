import { declareMessage } from '../message.js';

/** What concerns the vendor's other tools: their spellings, launchers and configuration files. */
export const dialectMessages = {
  renamed: declareMessage('info', 'HLS 200-600', '{old} still works. Its newer spelling is {newer}.'),
  idleDirective: declareMessage('warning', 'HLS 200-601', '{owner} has no effect here: {reason}.'),
};
