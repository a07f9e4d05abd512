// A Vitis kernel object: a zip of the IP and of `kernel.xml`, which tells the linker and the host where each
// argument goes.

import type { Channel, TopInterface } from '../design/top-interface.js';
import type { Entries } from '../host/zip.js';
import { exportMessages } from '../messages/catalogue/export.js';
import { HlsError } from '../messages/message.js';
import { element, printXml, type XmlElement } from '../report/xml.js';
import { archiveName, type IpIdentity } from './identity.js';

type Attributes = Record<string, string>;

const hex = (value: number): string => `0x${value.toString(16).toUpperCase()}`;
const slavePort = (bundle: string): string => `S_AXI_${bundle.toUpperCase()}`;
const masterPort = (bundle: string): string => `M_AXI_${bundle.toUpperCase()}`;

function refuse(why: string): never {
  throw new HlsError(exportMessages.notAKernel({ why }));
}

function streamOf({ name, protocol }: Channel): Attributes | undefined {
  if (protocol.kind !== 'handshake' || !protocol.isAxis) return undefined;
  const { width } = protocol.lanes.find(({ port }) => port.endsWith('_TDATA')) ?? protocol.lanes[0];
  const mode = protocol.direction === 'in' ? 'read_only' : 'write_only';
  return { name, mode, dataWidth: String(width), portType: 'stream' };
}

function scalarType({ fields }: Channel): string {
  const [{ size, width, signed, float }] = fields;
  const bits = fields.reduce((sum, field) => sum + field.width, 0);
  if (fields.length > 1 || (width !== 8 * size && width !== 1) || size > 8) return `ap_uint<${bits}>`;
  if (float) return { 2: 'half', 4: 'float' }[size] ?? 'double';
  return width === 1
    ? 'bool'
    : `${signed ? '' : 'unsigned '}${{ 1: 'char', 2: 'short', 4: 'int' }[size] ?? 'long'}`;
}

function placeOf(
  channel: Channel,
  top: TopInterface,
): { qualifier: number; port: string; size: number; offset: number; type: string } {
  const { name, size } = top.arguments[channel.argument];
  const [{ protocol }, stream] = [channel, streamOf(channel)];
  if (stream)
    return {
      qualifier: 4,
      port: stream.name,
      size: 0,
      offset: 0,
      type: `stream<ap_uint<${stream.dataWidth}>>&`,
    };
  if (protocol.kind === 'master' && protocol.baseRegister) {
    const { addressWidth = 64 } = top.masters.find((bundle) => bundle.name === protocol.bundle) ?? {};
    const offset = protocol.baseRegister.address;
    return { qualifier: 1, port: masterPort(protocol.bundle), size: addressWidth / 8, offset, type: 'void*' };
  }
  const register = protocol.kind === 'slave' ? (protocol.input ?? protocol.output) : undefined;
  if (!register)
    return refuse(`'${name}' is neither a register, an AXI4-Stream nor a master with offset=slave`);
  return {
    qualifier: 0,
    port: slavePort(register.bundle),
    size,
    offset: register.address,
    type: scalarType(channel),
  };
}

function argumentElements(top: TopInterface): XmlElement[] {
  return top.arguments.flatMap(({ name }, id) => {
    const [first, ...others] = top.channels.filter(({ argument }) => argument === id);
    if (!first || name === 'return') return [];
    const { qualifier, port, size, offset, type } = placeOf(first, top);
    if (qualifier !== 1 && others.length > 0) refuse(`'${name}' is split over several ports`);
    const place = {
      addressQualifier: String(qualifier),
      id: String(id),
      port,
      size: hex(qualifier === 0 ? Math.max(4, size) : size),
      offset: hex(offset),
    };
    return [element('arg', [], { name, ...place, hostOffset: '0x0', hostSize: hex(size), type })];
  });
}

function printKernel(top: TopInterface, vlnv: string): string {
  if (top.slaves.length > 1) refuse('it has more than one AXI4-Lite bundle');
  const hasControl = top.slaves.some((bundle) => bundle.hasControl);
  if (!hasControl && top.control !== 'ap_ctrl_none') refuse('its handshake is not in an AXI4-Lite bundle');
  const addressable = { portType: 'addressable', base: '0x0' };
  const ports: Attributes[] = [
    ...top.masters.map(({ name, addressWidth, dataWidth }) => ({
      name: masterPort(name),
      mode: 'master',
      range: `0x${'F'.repeat(addressWidth / 4)}`,
      dataWidth: String(dataWidth),
      ...addressable,
    })),
    ...top.channels.map(streamOf).filter((port) => port !== undefined),
    ...top.slaves.map(({ name, addressWidth }) => ({
      name: slavePort(name),
      mode: 'slave',
      range: hex(2 ** addressWidth),
      dataWidth: '32',
      ...addressable,
    })),
  ];
  const kernel = element(
    'kernel',
    [
      element(
        'ports',
        ports.map((port) => element('port', [], port)),
      ),
      element('args', argumentElements(top)),
    ],
    {
      name: top.module,
      language: 'ip_c',
      vlnv,
      attributes: '',
      preferredWorkGroupSizeMultiple: '0',
      workGroupSize: '1',
      ...(hasControl && { interrupt: 'true' }),
      hwControlProtocol: top.control,
    },
  );
  return printDocument(element('root', [kernel], { versionMajor: '1', versionMinor: '6' }));
}

function printDocument(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${printXml(root, '  ')}`;
}

/** Refuses a design whose ports no kernel can have. `ip` holds the files of the IP. */
export function kernelEntries(identity: IpIdentity, top: TopInterface, ip: Entries): Entries {
  const vlnv = [identity.vendor, identity.library, identity.name, identity.version].join(':');
  const folder = `ip_repo/${archiveName(identity).replace(/\.zip$/, '')}`;
  const index = element('root', [
    element('Version', [], { Major: '2', Minor: '0' }),
    element('Kernels', [element('Kernel', [], { Name: top.module, Dir: top.module, IP: vlnv })]),
    element('IPs', [element('IP', [], { Vlnv: vlnv, Dir: folder })]),
  ]);
  return new Map([
    ['xo.xml', printDocument(index)],
    [`${top.module}/kernel.xml`, printKernel(top, vlnv)],
    ...[...ip].map(([path, content]) => [`${folder}/${path}`, content] as const),
  ]);
}
