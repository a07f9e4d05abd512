import { declareMessage } from '../message.js';

export const limitMessages = {
  tooManyOperations: declareMessage(
    'error',
    'XFORM 203-504',
    '{action} would make about {size} operations, and the limit is {limit}.',
    '{remedy} config_limits -operations sets the limit.',
  ),
  tooLarge: declareMessage(
    'error',
    'XFORM 203-800',
    "'{name}' ({position}) would hold {size} bytes, and the limit is {limit}.",
    'Make it smaller, or keep it outside the design behind a port. config_limits -memory_bytes sets the limit.',
  ),
  tooDeep: declareMessage(
    'error',
    'XFORM 203-801',
    'Loops and calls nest more than {limit} deep at {place}.',
    'Write the repetition as a loop. config_limits -nesting sets the limit.',
  ),
  tooManyCycles: declareMessage(
    'error',
    'XFORM 203-802',
    'This directive asks for {size} cycles, and the limit is {limit}: {where}',
    'Wait in a loop instead. config_limits -cycles sets the limit.',
  ),
  tooManySteps: declareMessage(
    'error',
    'XFORM 203-803',
    "Computing '{name}' ({position}) at compile time takes more than {limit} steps.",
    'Give it a list of constants instead. config_limits -evaluation_steps sets the limit.',
  ),
  tableLeft: declareMessage(
    'warning',
    'XFORM 203-804',
    "Computing '{name}' ({position}) at compile time takes more than {limit} steps, so the hardware computes it.",
    'config_limits -evaluation_steps sets the limit.',
  ),
  outOfMemory: declareMessage(
    'error',
    'XFORM 203-805',
    'The design has filled the {megabytes} MB that Node.js allows, {place}.',
    'Unroll or partition less, or allow more with NODE_OPTIONS=--max-old-space-size={more}.',
  ),
};
