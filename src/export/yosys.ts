// Logic synthesis with Yosys, and the part's resources that its cells stand for.

import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Resources } from '../device/device.js';
import { requireProgram, run } from '../host/programs.js';
import { exportMessages } from '../messages/catalogue/export.js';
import { HlsError } from '../messages/message.js';

export interface SynthesizedArea extends Resources {
  /** The LUTs that are shift registers. They count in `lut` too. */
  srl: number;
}

export interface YosysJob {
  top: string;
  /** The vendor's name of the part's family. */
  family: string;
  /** Verilog files, as named from `folder`. The log is left there as `yosys.log`. */
  files: string[];
  folder: string;
  signal?: AbortSignal;
}

const cellCosts: [RegExp, Partial<SynthesizedArea>][] = [
  [/^(LUT\d|INV$)/, { lut: 1 }],
  [/^SRL/, { lut: 1, srl: 1 }],
  [/^(FD|LD)/, { ff: 1 }],
  [/^DSP48/, { dsp: 1 }],
  [/^RAMB(8|16|18)/, { bram18k: 1 }],
  [/^RAMB36/, { bram18k: 2 }],
  [/^URAM/, { uram: 1 }],
  [/^RAM(32|64)X1S/, { lut: 1 }],
  [/^RAM((32|64)X1D|128X1S)/, { lut: 2 }],
  [/^RAM((32|64)M|128X1D|256X1S)$/, { lut: 4 }],
  [/^RAM\d/, { lut: 8 }],
];

function architectureOf(family: string): string {
  const older = { spartan6: 'xc6s', virtex5: 'xc5v', virtex6: 'xc6v' }[family];
  if (older) return older;
  return family.endsWith('uplus') ? 'xcup' : family.endsWith('u') ? 'xcu' : 'xc7';
}

export async function synthesizeWithYosys(job: YosysJob): Promise<{ area: SynthesizedArea; tool: string }> {
  const { top, family, files, folder, signal } = job;
  const architecture = architectureOf(family);
  const options = `-family ${architecture}${architecture === 'xcup' ? ' -uram' : ''} -flatten -noiopad -noclkbuf`;
  const script = `synth_xilinx ${options} -top ${top}; tee -q -o cells.json stat -json`;
  const args = [
    '-q',
    '-q',
    '-l',
    'yosys.log',
    '-f',
    'verilog',
    '-p',
    script,
    ...files.map((file) => `./${file}`),
  ];
  const { status, stderr } = await run(requireProgram('yosys'), args, { directory: folder, signal });
  if (status !== 0) {
    const reason = /ERROR: (.*)/.exec(stderr)?.[1] ?? 'it was stopped';
    throw new HlsError(exportMessages.yosysFailed({ reason, log: join(folder, 'yosys.log') }));
  }
  const statistics = join(folder, 'cells.json');
  const { creator, design } = JSON.parse(readFileSync(statistics, 'utf8')) as {
    creator: string;
    design: { num_cells_by_type: Record<string, number> };
  };
  rmSync(statistics);
  const area: SynthesizedArea = { lut: 0, ff: 0, dsp: 0, bram18k: 0, uram: 0, srl: 0 };
  for (const [cell, count] of Object.entries(design.num_cells_by_type)) {
    const cost = cellCosts.find(([pattern]) => pattern.test(cell))?.[1] ?? {};
    for (const [resource, each] of Object.entries(cost))
      area[resource as keyof SynthesizedArea] += count * each;
  }
  return { area, tool: creator.replace(/ \(.*/, '') };
}
