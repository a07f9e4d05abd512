import { declareMessage } from '../message.js';

export const projectMessages = {
  unknownPart: declareMessage('error', 'HLS 200-120', "Unknown part '{part}'.", '{suggestion}'),
  unlistedPart: declareMessage(
    'warning',
    'HLS 200-121',
    "Part '{part}' is not listed. It gets the timing of family {family}, and the available resources of {stand}.",
    "'list_part {family}' gives the listed parts.",
  ),
};
