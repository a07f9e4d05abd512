// Builds a simulation with Verilator. Its C++ is compiled here in a few large units, which is much quicker
// than its makefile's many small ones, and the program is kept until the Verilog changes.

import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { digest, fileStamp } from '../host/cache.js';
import { requireProgram, run } from '../host/programs.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';
import { watchedNames } from './channels.js';
import { clocksOf } from './driving.js';
import { compiledRuntime, runtimeFolder, runtimeObject, runtimeStamp } from './runtime-cache.js';
import { sideBySide } from './side-by-side.js';
import { namedFrom, type Simulation, type SimulationSetup, simulatorNames } from './simulator.js';

/** The bytes of generated C++ in one unit. */
const unitSize = 600_000;

const traceFlags = {
  none: [],
  port: ['--trace', '--trace-depth', '1', '--trace-max-width', '65536'],
  all: ['--trace', '--trace-max-width', '65536'],
};

/** The model's header gives the ports as they are on disk, and the C++ names that Verilator chose for them. */
function printPorts(header: string, clocks: string[]): string {
  const declarations = header.matchAll(/VL_(?:IN|OUT)\w*\(&(\w+),(\d+),(\d+)/g);
  const lines = [...declarations].flatMap(([, member, high, low]) => {
    const name = member.replace(/^__SYM__/, '');
    const port = `HLSH_PORT("${name}", ${Number(high) - Number(low) + 1}, ${member})`;
    return clocks.includes(name) ? [port, `HLSH_CLOCK(${member})`] : [port];
  });
  return `${lines.join('\n')}\n`;
}

/** Groups the model's sources. Those that run only once, at the start, are not worth optimising. */
function writeUnits(folder: string): { name: string; level: string }[] {
  const units: { sources: string[]; size: number; level: string }[] = [];
  const names = readdirSync(folder).filter((name) => name.endsWith('.cpp'));
  for (const name of names.sort()) {
    const level = /__(Slow|Syms)/.test(name) ? '-O0' : '-O2';
    const { size } = statSync(join(folder, name));
    let unit = units.findLast((other) => other.level === level && other.size + size <= unitSize);
    if (!unit) units.push((unit = { sources: [], size: 0, level }));
    unit.sources.push(name);
    unit.size += size;
  }
  units.find(({ level }) => level === '-O2')?.sources.push('verilator_main.cpp');
  return units.map(({ sources, level }, at) => {
    writeFileSync(join(folder, `unit${at}.cc`), sources.map((source) => `#include "${source}"\n`).join(''));
    return { name: `unit${at}.cc`, level };
  });
}

async function compileModel(setup: SimulationSetup, verilator: string, folder: string): Promise<void> {
  const { request } = setup;
  const { signal, output: onOutput } = request;
  const isTraced = request.options.traceLevel !== 'none';
  const root = (await run(verilator, ['--getenv', 'VERILATOR_ROOT'], { signal })).stdout.toString().trim();
  const headers = ['-I', join(root, 'include'), '-I', join(root, 'include', 'vltstd')];
  const compile = async (args: string[]): Promise<void> => {
    const result = await run(requireProgram('clangxx'), args, { directory: folder, signal, onOutput });
    if (result.status !== 0) throw new HlsError(cosimMessages.runtimeFailed({ path: folder }));
  };
  const library = ['verilated.cpp', 'verilated_threads.cpp', ...(isTraced ? ['verilated_vcd_c.cpp'] : [])];
  const stamp = `${fileStamp(verilator)} ${fileStamp(requireProgram('clangxx'))}`;
  const jobs = [
    ...library.map((name) => () => {
      const source = join(root, 'include', name);
      return compiledRuntime({ source, flags: ['-c', '-O1', ...headers], extension: '.o', stamp }, request);
    }),
    ...writeUnits(folder).map(({ name, level }) => async () => {
      const flags = ['-std=c++17', level, '-w', '-fbracket-depth=4096', `-DVM_TRACE=${Number(isTraced)}`];
      await compile([...flags, ...headers, '-I', '.', '-I', runtimeFolder, '-c', name, '-o', `${name}.o`]);
      return `${name}.o`;
    }),
    () => runtimeObject('harness.cpp', request),
  ];
  await compile([...(await sideBySide(jobs, (job) => job())), '-pthread', '-o', 'unfinished']);
}

export async function buildVerilator(setup: SimulationSetup): Promise<Simulation> {
  const { request, record, files } = setup;
  const { module } = record.interface;
  const { signal, output: onOutput } = request;
  const verilator = requireProgram('verilator');
  const args = [
    ...['--cc', '--prefix', 'Vdesign', '--top-module', module, '--Mdir', '.', '-O3', '--no-timing'],
    ...[
      '--x-assign',
      'unique',
      '--x-initial',
      'unique',
      '--output-split',
      '20000',
      '--output-split-cfuncs',
      '2000',
    ],
    ...['-Wno-fatal', '-Wno-lint', '-Wno-style', ...traceFlags[request.options.traceLevel], 'watched.vlt'],
  ];
  const watched = watchedNames(record.channels).map((name) => `public_flat_rd -module "*" -var "${name}"\n`);
  const key = digest([
    ...watched,
    fileStamp(verilator),
    runtimeStamp(),
    ...args,
    ...files.flatMap((file) => [file, readFileSync(file)]),
  ]);
  const folder = join(request.solution.folder, '.autopilot', 'db', 'verilator');
  const program = join(folder, `simulation-${key}`);
  if (!existsSync(program)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'watched.vlt'), ['`verilator_config\n', ...watched].join(''));
    if (
      (await run(verilator, [...args, ...namedFrom(folder, files)], { directory: folder, signal, onOutput }))
        .status !== 0
    ) {
      throw new HlsError(
        cosimMessages.rtlRejected({ simulator: simulatorNames.verilator, folder: 'syn/verilog' }),
      );
    }
    writeFileSync(
      join(folder, 'ports.inc'),
      `#define HLSH_TOP "${module}"\n` +
        printPorts(readFileSync(join(folder, 'Vdesign.h'), 'utf8'), clocksOf(record.interface)),
    );
    await compileModel(setup, verilator, folder);
    renameSync(join(folder, 'unfinished'), program);
  }
  const halfPeriod = Math.max(1, Math.round(record.clock.period * 500));
  return { program, args: [String(halfPeriod)], traceArgs: [`${module}.vcd`] };
}
