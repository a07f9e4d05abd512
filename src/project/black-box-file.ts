// Reads the JSON file that tells how a C function's arguments appear on the ports of a user's own Verilog module.

import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { readText } from '../host/encodings.js';
import { explainWindowsPath } from '../host/missing-files.js';
import { type BlackBox, type BlackBoxArgument, controlKeys, type PortNames } from '../design/black-box.js';
import { blackBoxMessages } from '../messages/catalogue/black-box.js';
import { HlsError } from '../messages/message.js';

type Json = Record<string, unknown>;

/** The keys that an argument must have. */
function keysOf(kind: BlackBoxArgument['kind'], direction: string, ramType: unknown): string[] {
  const [reads, writes] = [direction !== 'out', direction !== 'in'];
  if (kind === 'scalar')
    return [...(reads ? ['data_read_in'] : []), ...(writes ? ['data_write_out', 'data_write_valid'] : [])];
  if (kind === 'stream')
    return (
      reads ? ['empty_flag', 'read_enable', 'data_read_in'] : ['full_flag', 'write_enable', 'data_write_out']
    ).map((key) => `FIFO_${key}`);
  const side = [
    'address',
    'clock_enable',
    ...(reads ? ['data_read_in'] : []),
    ...(writes ? ['write_enable', 'data_write_out'] : []),
  ];
  return (ramType === 'RAM_T2P' ? ['', '_snd'] : ['']).flatMap((suffix) =>
    side.map((key) => `RAM_${key}${suffix}`),
  );
}

class Reader {
  private readonly taken = new Set<string>();

  constructor(
    private readonly path: string,
    private readonly directory: string,
  ) {}

  private refuse(why: string, remedy?: string): never {
    const message = blackBoxMessages.badDescription({ path: this.path, why });
    throw new HlsError({ ...message, remedy: remedy ?? message.remedy });
  }

  private object(value: unknown, what: string): Json {
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      this.refuse(`${what} must be an object`);
    return value as Json;
  }

  private list(value: unknown, what: string): unknown[] {
    return Array.isArray(value) ? value : this.refuse(`${what} must be a list`);
  }

  private text(value: unknown, what: string): string {
    return typeof value === 'string' && value !== ''
      ? value
      : this.refuse(`${what} must be a string, and not empty`);
  }

  private name(value: unknown, what: string): string {
    const name = this.text(value, what);
    return /^[A-Za-z_]\w*$/.test(name)
      ? name
      : this.refuse(`${what} is '${name}', which is not an identifier`);
  }

  private count(value: unknown, what: string): number {
    const isCount =
      (typeof value === 'string' || typeof value === 'number') && /^\d{1,9}$/.test(String(value));
    return isCount ? Number(value) : this.refuse(`${what} must be a whole number, 0 or more`);
  }

  /** Beside the JSON file, or else where the project's own paths start. */
  private file(value: unknown, what: string): string {
    const name = this.text(value, what);
    return this.find([resolve(this.directory, dirname(this.path)), this.directory], name);
  }

  private find(folders: string[], name: string): string {
    const found = folders.map((folder) => resolve(folder, name)).find(existsSync);
    return found ?? this.refuse(`there is no file '${name}'`, explainWindowsPath(folders, name));
  }

  private ports(value: unknown, what: string, required: string[], optional: string[] = []): PortNames {
    const given = Object.entries(this.object(value, what)).filter(([, port]) => port !== '');
    const missing = required.find((key) => !given.some(([each]) => each === key));
    if (missing) this.refuse(`${what} lacks '${missing}'`);
    return Object.fromEntries(
      given.map(([key, each]) => {
        if (![...required, ...optional].includes(key))
          this.refuse(`${what} has '${key}', but takes only ${[...required, ...optional].join(', ')}`);
        const port = this.name(each, `'${key}' in ${what}`);
        if (this.taken.has(port)) this.refuse(`the port '${port}' is given twice`);
        this.taken.add(port);
        return [key, port];
      }),
    );
  }

  private argument(value: unknown): BlackBoxArgument {
    const {
      c_name: given,
      c_port_direction: direction,
      RAM_type: ramType,
      rtl_ports: ports,
    } = this.object(value, 'each of c_parameters');
    const name = this.name(given, 'c_name');
    const what = `rtl_ports of '${name}'`;
    const keys = Object.keys(this.object(ports, what));
    const kind =
      ramType !== undefined || keys.some((key) => key.startsWith('RAM_'))
        ? 'array'
        : keys.some((key) => key.startsWith('FIFO_'))
          ? 'stream'
          : 'scalar';
    if (direction !== 'in' && direction !== 'out' && (direction !== 'inout' || kind === 'stream'))
      this.refuse(`c_port_direction of '${name}' must be in or out, or inout for what is not a stream`);
    if (kind === 'array' && ramType !== 'RAM_1P' && ramType !== 'RAM_T2P')
      this.refuse(`RAM_type of '${name}' must be RAM_1P or RAM_T2P`);
    return { name, kind, direction, ports: this.ports(ports, what, keysOf(kind, direction, ramType)) };
  }

  private parse(): Json {
    const path = this.find([this.directory], this.path);
    let parsed: unknown;
    try {
      parsed = JSON.parse(readText(path));
    } catch (error) {
      this.refuse((error as Error).message);
    }
    return this.object(parsed, 'the whole');
  }

  read(): BlackBox {
    const json = this.parse();
    const [performance, usage] = [
      this.object(json.rtl_performance, 'rtl_performance'),
      this.object(json.rtl_resource_usage ?? {}, 'rtl_resource_usage'),
    ];
    const [bram18k, dsp, ff, lut, uram] = ['BRAM', 'DSP', 'FF', 'LUT', 'URAM'].map((key) =>
      this.count(usage[key] ?? 0, key),
    );
    const all = this.list(json.c_parameters ?? [], 'c_parameters').map((each) => this.argument(each));
    if (json.c_return !== undefined) {
      const ports = this.ports(this.object(json.c_return, 'c_return').rtl_ports, 'rtl_ports of c_return', [
        'data_write_out',
      ]);
      all.push({ kind: 'scalar', direction: 'out', ports });
    }
    const rtlFiles = this.list(json.rtl_files, 'rtl_files').map((each) =>
      this.file(each, 'each of rtl_files'),
    );
    if (rtlFiles.length === 0 || rtlFiles.some((path) => !path.endsWith('.v')))
      this.refuse('rtl_files must list Verilog files, ending in .v');
    return {
      path: this.path,
      function: this.name(json.c_function_name, 'c_function_name'),
      module: this.name(json.rtl_top_module_name, 'rtl_top_module_name'),
      sources: this.list(json.c_files ?? [], 'c_files').map((each) => {
        const { c_file: file, cflag: flags } = this.object(each, 'each of c_files');
        return {
          path: relative(this.directory, this.file(file, 'c_file')),
          flags: flags ? this.text(flags, 'cflag') : '',
        };
      }),
      rtlFiles,
      arguments: all,
      control: this.ports(json.rtl_common_signal ?? {}, 'rtl_common_signal', [], Object.values(controlKeys)),
      latency: this.count(performance.latency, 'latency'),
      interval: this.count(performance.II, 'II'),
      area: { bram18k, dsp, ff, lut, uram },
    };
  }
}

export function readBlackBox(path: string, directory: string): BlackBox {
  return new Reader(path, directory).read();
}
