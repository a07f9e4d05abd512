import type { Device } from '../../src/device/device.js';
import { timingModel } from '../../src/device/timing.js';

export const zynq: Device = {
  part: 'xc7z020-clg400-1',
  family: 'zynq',
  available: { bram18k: 280, dsp: 220, ff: 106400, lut: 53200, uram: 0 },
  dspWidths: { wide: 25, narrow: 18 },
  timing: timingModel('zynq', '1'),
};
