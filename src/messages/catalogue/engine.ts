import { declareMessage } from '../message.js';

export const engineMessages = {
  notHonoured: declareMessage(
    'warning',
    'HLS 200-80',
    '{what} is not yet honoured, and has no effect: {where}',
  ),
  noEffect: declareMessage(
    'warning',
    'HLS 200-83',
    'This directive has no effect, because {reason}: {where}',
  ),
  recursion: declareMessage(
    'error',
    'SYNCHK 200-74',
    "'{name}' calls itself ({position}), and recursion cannot be hardware.",
    'Write it as a loop with an explicit stack of fixed size, or as a template on its depth.',
  ),
  unknownCallee: declareMessage(
    'error',
    'SYNCHK 200-46',
    'The call at {position} goes through a pointer that holds none of the functions of the design.',
    'Call the function by name, or choose among functions with a switch.',
  ),
  unknownPointer: declareMessage(
    'error',
    'SYNCHK 200-47',
    'The pointer used at {position} points to no variable of the design.',
    'Pass the data as an argument of the top function, not by a numeric address.',
  ),
  unsizedPort: declareMessage(
    'error',
    'SYNCHK 200-61',
    "The argument '{name}' is used as an array ({position}), but its size is not declared.",
    "Declare it with its size, as in 'int {name}[64]'.",
  ),
  constructorFailed: declareMessage(
    'error',
    'SYNCHK 200-48',
    "The initial value of '{name}' ({position}) cannot be computed: {why}",
    'Initialise it from constants.',
  ),
  streamBothWays: declareMessage(
    'error',
    'SYNCHK 200-49',
    "The stream argument '{name}' is both read and written, but a port goes one way.",
    'Use one stream for each direction.',
  ),
  tableComputed: declareMessage(
    'info',
    'XFORM 203-401',
    "Computed the table '{name}' of {place} at compile time.",
  ),
  inlined: declareMessage('info', 'XFORM 203-602', 'Inlining {callee}.'),
  inlinedDespiteDirective: declareMessage(
    'warning',
    'XFORM 203-603',
    "Inlining {callee} in spite of 'inline -off', because it is called inside the pipeline of {pipeline}.",
  ),
  pipelineLostByInlining: declareMessage(
    'warning',
    'XFORM 203-604',
    'The pipeline directive of {callee} has no effect, because the function is inlined.',
    'Pipeline the loop or function that calls it.',
  ),
  unrolled: declareMessage('info', 'XFORM 203-501', 'Unrolling {loop} {how}.'),
  unrollTooLarge: declareMessage(
    'error',
    'XFORM 203-504',
    'Unrolling {loop} would make about {size} operations, and the limit is {limit}.',
    'Unroll it by a factor, or pipeline an inner loop instead of an outer one.',
  ),
  cannotUnroll: declareMessage(
    'warning',
    'XFORM 203-503',
    'Cannot unroll {loop} completely: its trip count has no small fixed bound.',
    'Give it a constant bound and leave early with break, or unroll it by a factor.',
  ),
  cannotPipeline: declareMessage(
    'warning',
    'SCHED 204-65',
    'Cannot pipeline {pipeline}: it holds {loop}, whose trip count has no small fixed bound, so it cannot be unrolled.',
    'Pipeline the inner loop, or give it a constant bound.',
  ),
  flattened: declareMessage('info', 'XFORM 203-541', 'Flattening {inner} into {outer}.'),
  notFlattened: declareMessage('info', 'XFORM 203-542', 'Not flattening {inner} into {outer}: {why}.'),
  pipelined: declareMessage(
    'info',
    'SCHED 204-61',
    'Pipelined {pipeline}: target II {target}, final II {interval}, depth {depth}.',
  ),
  tooFewPorts: declareMessage(
    'warning',
    'SCHED 204-69',
    "{pipeline} has II {interval}, not {target}: '{name}' is accessed {count} times an iteration ({position}) and has {ports}.",
    'Try: {remedy}',
  ),
  carriedDependence: declareMessage(
    'warning',
    'SCHED 204-68',
    '{pipeline} has II {interval}, not {target}: {cause}.',
    'Try: {remedy}',
  ),
};
