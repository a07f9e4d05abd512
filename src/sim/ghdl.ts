// Builds a simulation of the VHDL in GHDL, which calls the harness as a foreign library.

import { copyFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { requireProgram, run } from '../host/programs.js';
import { blackBoxMessages } from '../messages/catalogue/black-box.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';
import { isVectorPort } from '../rtl/vhdl-scope.js';
import { portType } from '../rtl/vhdl.js';
import { clocksOf } from './driving.js';
import {
  compiledRuntime,
  fillTemplate,
  runtimeFolder,
  runtimeObject,
  runtimeStamp,
} from './runtime-cache.js';
import { namedFrom, type Simulation, type SimulationSetup, simulatorNames } from './simulator.js';

/** Each wire of a chain costs a delta cycle, and unrolled code makes long chains. */
const MOST_DELTAS = 1_000_000;

function printTop({ record: { interface: top, clock } }: SimulationSetup): string {
  let end = 0;
  const ports = top.ports.map((port) => {
    end += port.width;
    const bits = isVectorPort(port) ? `${end - port.width} to ${end - 1}` : end - 1;
    return { ...port, image: `hlsh_ports(${bits})`, isClock: clocksOf(top).includes(port.name) };
  });
  const lines = (direction: string, line: (port: (typeof ports)[number]) => string): string =>
    ports
      .filter((port) => !port.isClock && direction.includes(port.direction))
      .map(line)
      .join('\n');
  return fillTemplate('ghdl_top.vhd', {
    MODULE: top.module,
    LAST_BIT: String(end - 1),
    HALF_PERIOD: String(Math.max(1, Math.round(clock.period * 500))),
    SIGNALS: lines(
      'inout',
      (port) =>
        `  signal ${port.name} : ${portType(port)} := ${isVectorPort(port) ? "(others => '0')" : "'0'"};`,
    ),
    CONNECTIONS: ports
      .map(({ name, isClock }) => `    ${name} => ${isClock ? 'hlsh_clock' : name}`)
      .join(',\n'),
    INPUTS: lines('in', ({ name, image }) => `      ${name} <= ${image};`),
    OUTPUTS: lines('out', ({ name, image }) => `      ${image} := ${name};`),
  });
}

async function harnessLibrary({ request }: SimulationSetup): Promise<string> {
  const flags = ['-shared', await runtimeObject('harness.cpp', request)];
  const source = join(runtimeFolder, 'ghdl.cpp');
  return compiledRuntime({ source, flags, extension: '.so', stamp: runtimeStamp() }, request);
}

export async function buildGhdl(setup: SimulationSetup): Promise<Simulation> {
  const { request, record, files, folder } = setup;
  const { module, ports } = record.interface;
  const verilog = files.find((file) => file.endsWith('.v'));
  if (verilog) throw new HlsError(blackBoxMessages.notVhdl({ name: basename(verilog) }));
  const [ghdl, bench, unit] = [requireProgram('ghdl'), `${module}.autotb.vhd`, `apatb_${module}_top`];
  writeFileSync(join(folder, bench), printTop(setup));
  writeFileSync(join(folder, 'ports.txt'), ports.map(({ name, width }) => `${name} ${width}\n`).join(''));
  writeFileSync(join(folder, 'waves.opt'), `$ version 1.1\n/${unit.toLowerCase()}/*\n`);
  copyFileSync(await harnessLibrary(setup), join(folder, 'harness.so'));
  for (const args of [
    ['-i', ...namedFrom(folder, files), bench],
    ['-m', '-Wno-hide', '--warn-error=binding', unit],
  ]) {
    const { status } = await run(ghdl, args, {
      directory: folder,
      signal: request.signal,
      onOutput: request.output,
    });
    if (status !== 0)
      throw new HlsError(cosimMessages.rtlRejected({ simulator: simulatorNames.ghdl, folder: 'syn/vhdl' }));
  }
  return {
    program: ghdl,
    args: [
      '-r',
      '-Wno-hide',
      unit,
      '--ieee-asserts=disable',
      `--stop-delta=${MOST_DELTAS}`,
      '--max-stack-alloc=0',
    ],
    traceArgs: [
      `--vcd=${module}.vcd`,
      '--vcd-nodate',
      ...(request.options.traceLevel === 'port' ? ['--read-wave-opt=waves.opt'] : []),
    ],
  };
}
