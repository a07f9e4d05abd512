// Builds a simulation in Icarus Verilog, with the harness loaded as a VPI module.

import { realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileStamp } from '../host/cache.js';
import { requireProgram, run } from '../host/programs.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';
import { range } from '../rtl/verilog-scope.js';
import { clocksOf } from './driving.js';
import { compiledRuntime, fillTemplate, runtimeFolder, runtimeObject } from './runtime-cache.js';
import { namedFrom, type Simulation, type SimulationSetup, simulatorNames } from './simulator.js';

function printTop({ record: { interface: top, clock } }: SimulationSetup): string {
  const signals = top.ports.map(({ name, direction, width }) => {
    if (clocksOf(top).includes(name)) return `  wire ${name} = hlsh_clock;`;
    return direction === 'in' ? `  reg ${range(width)}${name} = 0;` : `  wire ${range(width)}${name};`;
  });
  return fillTemplate('icarus_top.v', {
    MODULE: top.module,
    SIGNALS: signals.join('\n'),
    CONNECTIONS: top.ports.map(({ name }) => `    .${name}(${name})`).join(',\n'),
    PORTS: top.ports.map(({ name }) => `      ${name}`).join(',\n'),
    HALF_PERIOD: Math.max(0.001, clock.period / 2).toFixed(3),
  });
}

async function harnessModule({ request }: SimulationSetup, vvp: string): Promise<string> {
  const headers = join(dirname(realpathSync(vvp)), '..', 'include', 'iverilog');
  const flags = ['-shared', '-I', headers, await runtimeObject('harness.cpp', request)];
  const source = join(runtimeFolder, 'icarus.cpp');
  return compiledRuntime({ source, flags, extension: '.vpi', stamp: fileStamp(vvp) }, request);
}

export async function buildIcarus(setup: SimulationSetup): Promise<Simulation> {
  const { request, record, files, folder } = setup;
  const { module } = record.interface;
  const { traceLevel } = request.options;
  const vvp = requireProgram('vvp');
  writeFileSync(join(folder, `${module}.autotb.v`), printTop(setup));
  const trace = traceLevel === 'none' ? [] : [`-DHLSH_TRACE_DEPTH=${traceLevel === 'port' ? 1 : 0}`];
  const args = [
    '-g2005',
    ...trace,
    '-s',
    `apatb_${module}_top`,
    '-o',
    `${module}.vvp`,
    `${module}.autotb.v`,
    ...namedFrom(folder, files),
  ];
  const compiled = await run(requireProgram('iverilog'), args, { directory: folder, signal: request.signal });
  request.output(Buffer.from(compiled.stderr));
  // Icarus would pad or cut a port of the wrong width, and only warn.
  const resized = /autotb\.v:\d+: warning: Port \d+ \((\w+)\)/.exec(compiled.stderr);
  if (resized) throw new HlsError(cosimMessages.missingPort({ port: resized[1] }));
  if (compiled.status !== 0) {
    throw new HlsError(
      cosimMessages.rtlRejected({ simulator: simulatorNames.icarus, folder: 'syn/verilog' }),
    );
  }
  const harness = await harnessModule(setup, vvp);
  return { program: vvp, args: ['-n', '-m', harness, `${module}.vvp`], traceArgs: ['+trace'] };
}
