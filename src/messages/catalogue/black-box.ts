import { declareMessage } from '../message.js';

export const blackBoxMessages = {
  badDescription: declareMessage(
    'error',
    'HLS 200-950',
    "The black box file '{path}' cannot be used: {why}.",
    'docs/black-boxes.md gives the form of the file.',
  ),
  mismatch: declareMessage(
    'error',
    'HLS 200-951',
    "The black box '{name}' ({position}) does not fit '{path}': {why}.",
    '{remedy}',
  ),
  notCalled: declareMessage(
    'warning',
    'HLS 200-952',
    "The black box file '{path}' has no effect: the design calls no function '{name}'.",
  ),
  cannotConnect: declareMessage(
    'error',
    'HLS 200-953',
    "Cannot connect the black box '{name}': {why}.",
    '{remedy}',
  ),
  used: declareMessage('info', 'HLS 200-954', "Using the module '{module}' of '{path}' for '{name}'."),
  fileClash: declareMessage(
    'error',
    'HLS 200-955',
    "A black box's file has the name of another file of the RTL: {name}.",
    'Rename the file.',
  ),
  notVhdl: declareMessage(
    'error',
    'COSIM 212-956',
    'The design holds a black box in Verilog ({name}), which GHDL cannot simulate.',
    'Use -rtl verilog.',
  ),
};
