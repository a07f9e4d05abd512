import { declareMessage } from '../message.js';

export const dataflowMessages = {
  formed: declareMessage(
    'info',
    'XFORM 203-712',
    'Applying dataflow to {region}, with the processes {processes}.',
  ),
  sharedMemory: declareMessage(
    'warning',
    'XFORM 203-711',
    "In the dataflow of {region}, '{name}' ({position}) {problem}, so {processes} take turns on it.",
    '{remedy}',
  ),
  feedback: declareMessage(
    'warning',
    'XFORM 203-713',
    "In the dataflow of {region}, '{name}' ({position}) carries a value back to an earlier process, so {effect}.",
    'Keep the variable inside one process, or send it through an hls::stream.',
  ),
  callsDoNotOverlap: declareMessage(
    'info',
    'XFORM 203-714',
    "Calls of {region} do not overlap, because its argument '{name}' is both read and written.",
  ),
  certainDeadlock: declareMessage(
    'warning',
    'XFORM 203-715',
    'The dataflow of {region} deadlocks on every input, after {cycles} cycles.',
    'Run cosim_design to see which process waits on which channel, and deepen that channel with set_directive_stream.',
  ),
};
