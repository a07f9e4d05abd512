import { declareMessage } from '../message.js';

export const projectMessages = {
  unknownPart: declareMessage('error', 'HLS 200-120', "Unknown part '{part}'.", '{suggestion}'),
  versalPart: declareMessage(
    'error',
    'HLS 200-136',
    "'{part}' is a Versal part, for which hlsh has no model of timing or area.",
    "The RTL names no primitive, so build it for an UltraScale+ part, as with 'set_part virtexuplus'.",
  ),
  unlistedPart: declareMessage(
    'warning',
    'HLS 200-121',
    "Part '{part}' is not listed. It gets the timing of family {family}, and the available resources of {stand}.",
    "'list_part {family}' gives the listed parts.",
  ),
  damagedFile: declareMessage(
    'error',
    'HLS 200-122',
    "Cannot read '{path}': {reason}",
    'The file is left as it is. Repair it, or move it away to start afresh.',
  ),
  locked: declareMessage(
    'error',
    'HLS 200-123',
    '{what} is in use by process {holder}.',
    "Wait for that process or close it there. If it no longer runs, delete '{path}'.",
  ),
  badSolutionName: declareMessage(
    'error',
    'HLS 200-124',
    "'{name}' cannot be the name of a solution.",
    "A solution is a folder directly inside its project: use a name with no slash, which is not that of one of the project's own files.",
  ),
  notASolution: declareMessage(
    'error',
    'HLS 200-125',
    "'{folder}' is not a solution, and a solution there would overwrite its '{entry}'.",
    'Choose another name for the solution.',
  ),
  unreadableFolderName: declareMessage(
    'error',
    'HLS 200-805',
    "Cannot use the working folder '{directory}': its path is not in UTF-8, or it is gone.",
    'Rename it, or work in another folder.',
  ),
  notAProject: declareMessage(
    'error',
    'HLS 200-126',
    "'{folder}' is not a project: it has no {file}.",
    'Nothing was changed. {remedy}',
  ),
  keptUserFiles: declareMessage(
    'info',
    'HLS 200-127',
    "Kept '{folder}', which holds files that hlsh did not write: {names}.",
  ),
  savedCopy: declareMessage(
    'warning',
    'HLS 200-128',
    "'{path}' was written or edited outside hlsh, and no longer describes the solution. It is rewritten.",
    "The earlier text is in '{copy}'.",
  ),
  editsNotApplied: declareMessage(
    'warning',
    'HLS 200-129',
    "'{path}' differs from the solution's directives, and has not been read. It is left as it is.",
    'To use it: source {word}',
  ),
  unreadEntry: declareMessage(
    'warning',
    'HLS 200-130',
    "An entry of '{path}' is kept but not applied. {reason}",
  ),
  badPeriod: declareMessage(
    'error',
    'HLS 200-131',
    "'{period}' is not a clock period.",
    'Give a positive time or frequency, such as 10, 3.3ns or 250MHz.',
  ),
  badUncertainty: declareMessage(
    'error',
    'HLS 200-132',
    "'{uncertainty}' is not a clock uncertainty.",
    'Give a time or a share of the period, such as 0.5, 0.5ns or 12.5%.',
  ),
  uncertaintyTooLarge: declareMessage(
    'error',
    'HLS 200-133',
    'A clock uncertainty of {uncertainty} ns leaves nothing of the {period} ns period.',
    'Lower it with set_clock_uncertainty.',
  ),
  badWords: declareMessage(
    'error',
    'HLS 200-134',
    "Cannot split {option} '{text}' into words.",
    'Close each quote, and end with no backslash.',
  ),
  inputAmongResults: declareMessage(
    'error',
    'HLS 200-135',
    "The project's file '{path}' is inside '{folder}', which this solution's steps erase.",
    'Move the file elsewhere and add it again.',
  ),
};
