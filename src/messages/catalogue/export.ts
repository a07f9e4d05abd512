import { declareMessage } from '../message.js';

export const exportMessages = {
  start: declareMessage('info', 'IMPL 213-8', 'Exporting RTL as a Vivado IP.'),
  written: declareMessage('info', 'IMPL 213-200', 'Wrote the IP {identifier} to {path}.'),
  otherFormat: declareMessage(
    'error',
    'IMPL 213-201',
    "export_design cannot write the format '{format}', which only the vendor's own tools can make.",
    'Use -format ip_catalog, or add the files in syn/verilog to your project.',
  ),
  flowNotRun: declareMessage(
    'warning',
    'IMPL 213-202',
    "'-{option} {value}' is not honoured: the IP is packaged, but no logic synthesis or implementation is run and no export report is written.",
    'Run logic synthesis on the files in impl/verilog.',
  ),
  noVhdl: declareMessage(
    'warning',
    'IMPL 213-203',
    "'-rtl vhdl' is not honoured: the IP holds Verilog only, which a VHDL design can instantiate.",
  ),
  optionNotHonoured: declareMessage(
    'warning',
    'IMPL 213-204',
    "The export option '-{option}' is not honoured, and has no effect on the IP.",
  ),
  badName: declareMessage('error', 'IMPL 213-205', "'{value}' cannot be the IP's -{option}.", 'Use {rule}.'),
  cannotWrite: declareMessage(
    'error',
    'IMPL 213-206',
    "Cannot write '{path}': {reason}.",
    'Give -output a folder, or a name that ends in .zip, where you may write.',
  ),
};
