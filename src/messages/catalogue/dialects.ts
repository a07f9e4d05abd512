import { declareMessage } from '../message.js';

/** What concerns the vendor's other tools: their spellings, launchers and configuration files. */
export const dialectMessages = {
  renamed: declareMessage('info', 'HLS 200-600', '{old} still works. Its newer spelling is {newer}.'),
  idleDirective: declareMessage('warning', 'HLS 200-601', '{owner} has no effect here: {reason}.'),
  missingConfig: declareMessage(
    'error',
    'HLS 200-602',
    "Cannot find the configuration file '{file}'.",
    '{suggestion}',
  ),
  badConfig: declareMessage('error', 'HLS 200-603', '{position}: {fault}', '{remedy}'),
  configFault: declareMessage('error', 'HLS 200-604', '{text}', '{remedy}'),
  wroteConfig: declareMessage('info', 'HLS 200-605', "Wrote the configuration file '{path}'."),
  unwritableValue: declareMessage(
    'error',
    'HLS 200-606',
    "A configuration file cannot hold the value of '{key}', which has a line break, or a # after a blank.",
    'Change that value, and run write_ini again.',
  ),
  onlyHls: declareMessage(
    'error',
    'HLS 200-607',
    'This {launcher} is hlsh, which has only --mode hls. It does not link, package systems or build for AI Engines.',
    "Run 'v++ -c --mode hls --config FILE', or call the vendor's own program by its path.",
  ),
  oneAction: declareMessage('error', 'HLS 200-608', '{launcher} needs exactly one of {actions}.'),
  noWorkFolder: declareMessage(
    'error',
    'HLS 200-609',
    '{launcher} does not know which folder the component is in.',
    'Give --work_dir FOLDER, or syn.top in the configuration file.',
  ),
  noComponent: declareMessage(
    'error',
    'HLS 200-610',
    "There is no component in '{folder}'.",
    "Run 'v++ -c --mode hls' with the same --work_dir first.",
  ),
  notWithScript: declareMessage(
    'error',
    'HLS 200-611',
    '{option} cannot go with a Tcl script.',
    'Set it in the script. apply_ini reads a configuration file there.',
  ),
};
