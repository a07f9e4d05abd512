import { declareMessage } from '../message.js';

export const exportMessages = {
  start: declareMessage('info', 'IMPL 213-8', 'Exporting RTL as a Vivado IP.'),
  written: declareMessage('info', 'IMPL 213-200', 'Wrote the IP {identifier} to {path}.'),
  otherFormat: declareMessage(
    'error',
    'IMPL 213-201',
    "export_design cannot write the format '{format}'.",
    'Use -format ip_catalog, xo, syn_dcp or sysgen, or add the files in syn/verilog to your project.',
  ),
  noVivado: declareMessage(
    'warning',
    'IMPL 213-202',
    "Not produced: {missing}. That takes Vivado, and 'vivado' is not on PATH. The RTL, its constraints and the script that finishes the job are in {folder}.",
    "Run 'vivado -mode batch -source {script}' there. For figures without Vivado, use -flow syn.",
  ),
  optionNeedsVivado: declareMessage(
    'info',
    'IMPL 213-203',
    "The export option '-{option}' has no effect, because this export has no step in Vivado.",
  ),
  noBlockDescription: declareMessage(
    'warning',
    'IMPL 213-900',
    "impl/sysgen holds the IP, but not the description that System Generator's Vivado HLS block reads.",
    "Bring the RTL in with System Generator's Black Box block.",
  ),
  runningVivado: declareMessage('info', 'IMPL 213-901', 'Running {path}.'),
  vivadoDone: declareMessage('info', 'IMPL 213-902', 'Vivado has made {products}.'),
  vivadoFailed: declareMessage('error', 'IMPL 213-903', 'Vivado did not finish the export.', 'See {log}.'),
  runningYosys: declareMessage('info', 'IMPL 213-904', 'Running logic synthesis in Yosys.'),
  synthesized: declareMessage(
    'info',
    'IMPL 213-905',
    '{tool}, not Vivado, gives {lut} LUT, {ff} FF, {dsp} DSP and {bram18k} BRAM_18K. The report is {path}.',
  ),
  yosysFailed: declareMessage(
    'error',
    'IMPL 213-906',
    'Yosys could not synthesize the RTL: {reason}',
    'See {log}. The IP itself has been written.',
  ),
  optionNotHonoured: declareMessage(
    'warning',
    'IMPL 213-204',
    "The export option '-{option}' is not honoured, and has no effect on the IP.",
  ),
  notAKernel: declareMessage(
    'error',
    'IMPL 213-600',
    'The design cannot be a kernel, because {why}.',
    "Synthesize it under 'open_solution -flow_target vitis', and leave out the interface directives that say otherwise.",
  ),
  rtlOnly: declareMessage('info', 'IMPL 213-601', 'The format rtl is not packaged. The RTL is in {folder}.'),
  missingConstraints: declareMessage(
    'error',
    'IMPL 213-602',
    "Cannot read the constraints '{path}' that -{option} names.",
    '{suggestion}',
  ),
  badName: declareMessage('error', 'IMPL 213-205', "'{value}' cannot be the IP's -{option}.", 'Use {rule}.'),
  cannotWrite: declareMessage(
    'error',
    'IMPL 213-206',
    "Cannot write '{path}': {reason}.",
    'Give -output a folder, or a name that ends in .zip or .xo, where you may write.',
  ),
};
