import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { afterAll, expect, test } from 'vitest';
import type { Options } from '../../src/directives/directive.js';
import { exportDesign } from '../../src/export/export.js';
import { interfaceOf, newSolution, synthesizedSolution, type TestSolution } from '../sim/solutions.js';
import { unzip } from './unzip.js';

const parent = mkdtempSync(join(tmpdir(), 'hlsh-export-'));
afterAll(() => rmSync(parent, { recursive: true }));

async function exported(
  solution: TestSolution,
  options: Options = {},
  configured: Options = {},
): Promise<string> {
  const request = { ...solution, directory: parent, options, settings: { config_export: configured } };
  return (await exportDesign(request)).archive ?? '';
}

interface Component {
  description: string;
  busInterfaces: { busInterface: { name: string; busType: { '@_name': string }; master?: '' }[] };
  model: {
    ports: { port: { name: string; wire: { direction: string; vector?: { left: { '#text': number } } } }[] };
  };
}

function componentOf(solution: TestSolution): Component {
  const text = solution.read('impl/ip/component.xml');
  expect(XMLValidator.validate(text)).toBe(true);
  return (
    new XMLParser({ removeNSPrefix: true, ignoreAttributes: false }).parse(text) as { component: Component }
  ).component;
}

function busesOf(solution: TestSolution): string[] {
  const buses = componentOf(solution).busInterfaces.busInterface;
  return buses.map(
    ({ name, busType, master }) => `${name} ${busType['@_name']} ${master === '' ? 'master' : 'slave'}`,
  );
}

test('the zip holds the files of impl/ip, and is the same bytes every time', async () => {
  const solution = synthesizedSolution(parent, 'scale');
  const archive = await exported(solution);
  expect(archive).toBe(join(solution.solution.folder, 'impl/ip/xilinx_com_hls_scale_1_0.zip'));
  const entries = unzip(archive);
  expect([...entries.keys()]).toEqual([
    'component.xml',
    'constraints/scale_ooc.xdc',
    'doc/ReleaseNotes.txt',
    'hdl/verilog/scale.v',
    'xgui/scale_v1_0.tcl',
  ]);
  for (const [name, text] of entries) {
    expect(solution.read(`impl/ip/${name}`)).toBe(text);
    if (name !== 'component.xml') expect(entries.get('component.xml')).toContain(`>${name}<`);
  }
  expect(entries.get('hdl/verilog/scale.v')).toBe(solution.read('syn/verilog/scale.v'));
  expect(entries.get('constraints/scale_ooc.xdc')).toContain('-period 10.000 [get_ports ap_clk]');
  expect(readFileSync(await exported(synthesizedSolution(parent, 'scale')))).toEqual(readFileSync(archive));
});

test('component.xml gives every port, and groups them into interfaces', async () => {
  const [scale, relay, swap] = (['scale', 'relay', 'swap'] as const).map((name) =>
    synthesizedSolution(parent, name),
  );
  await Promise.all([scale, relay, swap].map((solution) => exported(solution)));
  const { port } = componentOf(scale).model.ports;
  expect(port.map(({ name, wire }) => [name, wire.direction, (wire.vector?.left['#text'] ?? 0) + 1])).toEqual(
    interfaceOf('scale').ports.map(({ name, direction, width }) => [name, direction, width]),
  );
  expect(busesOf(scale).slice(0, 5)).toEqual([
    'ap_clk clock slave',
    'ap_rst reset slave',
    'ap_ctrl acc_handshake slave',
    'in_address0 data master',
    'in_q0 data slave',
  ]);
  expect(busesOf(relay)).toEqual(
    expect.arrayContaining(['in acc_fifo_read master', 'tag acc_fifo_write master']),
  );
  expect(busesOf(swap)[0]).toBe('ap_ctrl acc_handshake slave');
});

test('options name the IP, override config_export, and stay text', async () => {
  const solution = synthesizedSolution(parent, 'scale');
  const description = '<b> & "c"';
  const options = { version: '2.1.7', ipname: 'gain', description, output: 'copies/ip.zip' };
  const archive = await exported(solution, options, { vendor: 'example.org', version: '9.9' });
  expect(archive).toMatch(/\/example_org_hls_gain_2_1\.zip$/);
  expect(componentOf(solution).description).toBe(description);
  expect(readFileSync(join(parent, 'copies/ip.zip'))).toEqual(readFileSync(archive));
});

test('what cannot be honoured is warned of or refused', async () => {
  const solution = synthesizedSolution(parent, 'scale');
  await expect(exported(solution, { format: 'xo' })).rejects.toThrow('cannot be a kernel');
  await expect(exported(solution, { ipname: '../x' })).rejects.toThrow("cannot be the IP's -ipname");
  await expect(exported(solution, { version: 'new' })).rejects.toThrow("cannot be the IP's -version");
  await expect(exported(newSolution(parent, 'scale'))).rejects.toThrow('no synthesis results');
  expect(existsSync(join(solution.solution.folder, 'impl'))).toBe(false);
  await exported(solution, {}, { vivado_phys_opt: 'all' });
  const said = solution.messages.map(({ severity, text }) => `${severity} ${/'(-.*?)'/.exec(text)?.[1]}`);
  expect(said).toContain('info -vivado_phys_opt');
});
