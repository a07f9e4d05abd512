// The IP's component.xml, in IP-XACT (IEEE 1685-2009) with the extensions that Vivado's catalog reads.

import type { PortDescription } from '../design/top-interface.js';
import type { SynthesisRecord } from '../report/synthesis-record.js';
import { element, printXml, type XmlElement } from '../report/xml.js';
import { isVectorPort } from '../rtl/vhdl-scope.js';
import { type BusInterface, busInterfaces } from './bus-interfaces.js';
import { type IpIdentity, versionedName } from './identity.js';
import { addressElements } from './memory-maps.js';
import { named, parametersOf, spirit } from './spirit.js';

/** Paths within the IP. */
export interface IpFiles {
  verilog: string[];
  vhdl: string[];
  constraints: string;
  /** The user's own, each with whether it is only for synthesis out of context. */
  moreConstraints?: [path: string, isOutOfContext: boolean][];
  notes: string;
  xgui: string;
  drivers: string[];
}

interface View {
  name: string;
  title: string;
  environment: string;
  language?: string;
  files: XmlElement[];
}

const languageTitles = { verilog: 'Verilog', vhdl: 'VHDL' };

function viewName(language: string, use: 'synthesis' | 'simulation'): string {
  return `xilinx_${language}${use === 'synthesis' ? use : 'behavioralsimulation'}`;
}

function busElement({ name, library, type, mode, ports, parameters, addresses }: BusInterface): XmlElement {
  const definition = { vendor: 'xilinx.com', library, name: type, version: '1.0' };
  const maps = Object.entries(ports).map(([logical, physical]) =>
    spirit('portMap', [named('logicalPort', logical), named('physicalPort', physical)]),
  );
  const reference = mode === 'slave' ? 'memoryMapRef' : 'addressSpaceRef';
  return named(
    'busInterface',
    name,
    spirit('busType', [], definition),
    spirit('abstractionType', [], { ...definition, name: `${type}_rtl` }),
    spirit(mode, addresses === undefined ? undefined : [spirit(reference, [], { [reference]: addresses })]),
    spirit('portMaps', maps),
    ...parametersOf(`BUSIFPARAM_VALUE.${name.toUpperCase()}`, parameters),
  );
}

function portElement({ name, direction, width }: PortDescription): XmlElement {
  const bounds = [spirit('left', width - 1, { format: 'long' }), spirit('right', 0, { format: 'long' })];
  const type = spirit('wireTypeDef', [
    spirit('typeName', isVectorPort({ name, width }) ? 'std_logic_vector' : 'std_logic'),
    ...Object.keys(languageTitles).flatMap((language) =>
      (['synthesis', 'simulation'] as const).map((use) => spirit('viewNameRef', viewName(language, use))),
    ),
  ]);
  const vector = isVectorPort({ name, width }) ? [spirit('vector', bounds)] : [];
  return named(
    'port',
    name,
    spirit('wire', [spirit('direction', direction), ...vector, spirit('wireTypeDefs', [type])]),
  );
}

function viewsOf({
  verilog,
  vhdl,
  constraints,
  moreConstraints = [],
  notes,
  xgui,
  drivers,
}: IpFiles): View[] {
  const file = (path: string, type: string | undefined, ...uses: string[]): XmlElement =>
    named(
      'file',
      path,
      ...(type ? [spirit('fileType', type)] : []),
      ...uses.map((use) => spirit('userFileType', use)),
    );
  const constraintFiles = [[constraints, true] as const, ...moreConstraints].map(([path, isOutOfContext]) =>
    file(path, undefined, 'xdc', ...(isOutOfContext ? ['USED_IN_out_of_context'] : [])),
  );
  const sourceViews = (language: keyof typeof languageTitles, paths: string[]): View[] =>
    (['synthesis', 'simulation'] as const).map((use) => ({
      name: viewName(language, use),
      title: `${languageTitles[language]} ${use === 'synthesis' ? 'Synthesis' : 'Simulation'}`,
      environment: `${language}Source:vivado.xilinx.com:${use}`,
      language,
      files: [
        ...(use === 'synthesis' ? constraintFiles : []),
        ...paths.map((path) => file(path, path.endsWith('.v') ? 'verilogSource' : 'vhdlSource')),
      ],
    }));
  const driverView = {
    name: 'xilinx_softwaredriver',
    title: 'Software Driver',
    environment: ':vivado.xilinx.com:sw.driver',
    files: drivers.map((path) => file(path, undefined, `driver_${/\.(mdd|tcl)$/.exec(path)?.[1] ?? 'src'}`)),
  };
  return [
    ...sourceViews('verilog', verilog),
    ...sourceViews('vhdl', vhdl),
    ...(drivers.length > 0 ? [driverView] : []),
    {
      name: 'xilinx_documentation',
      title: 'Documentation',
      environment: ':vivado.xilinx.com:docs.all',
      files: [file(notes, undefined, 'text')],
    },
    {
      name: 'xilinx_xpgui',
      title: 'UI Layout',
      environment: ':vivado.xilinx.com:xgui.ui',
      files: [file(xgui, 'tclSource', 'XGUI_VERSION_2')],
    },
  ];
}

function viewElement({ name, title, environment, language }: View, module: string): XmlElement {
  return named(
    'view',
    name,
    spirit('displayName', title),
    spirit('envIdentifier', environment),
    ...(language ? [spirit('language', language), spirit('modelName', module)] : []),
    spirit('fileSetRef', [spirit('localName', `${name}_view_fileset`)]),
  );
}

function parameterElements(
  identity: IpIdentity,
  { clock, functions, interface: top }: SynthesisRecord,
): XmlElement[] {
  const { latency, interval, pipeline } = functions[functions.length - 1];
  const parameters = {
    Component_Name: versionedName(identity),
    clk_period: clock.period,
    machine: 64,
    combinational: top.clock ? 0 : 1,
    latency: latency.max ?? 'undef',
    II: pipeline === 'none' ? 'x' : (interval.max ?? 'x'),
  };
  return Object.entries(parameters).map(([name, value], at) => {
    const attributes = {
      ...(at === 0 ? { resolve: 'user' } : {}),
      id: `PARAM_VALUE.${name}`,
      order: String(at + 1),
    };
    return named('parameter', name, spirit('value', value, attributes));
  });
}

function catalogEntry(identity: IpIdentity, family: string): XmlElement {
  return element('xilinx:coreExtensions', [
    element('xilinx:supportedFamilies', [
      element('xilinx:family', family, { 'xilinx:lifeCycle': 'Pre-Production' }),
    ]),
    element('xilinx:taxonomies', [element('xilinx:taxonomy', identity.taxonomy)]),
    element('xilinx:displayName', identity.displayName),
    element('xilinx:definitionSource', 'HLS'),
    element('xilinx:coreRevision', identity.revision),
  ]);
}

export function printComponent(identity: IpIdentity, record: SynthesisRecord, files: IpFiles): string {
  const top = record.interface;
  const views = viewsOf(files);
  const content = [
    spirit('vendor', identity.vendor),
    spirit('library', identity.library),
    spirit('name', identity.name),
    spirit('version', identity.version),
    spirit('busInterfaces', busInterfaces(top).map(busElement)),
    ...addressElements(top),
    spirit('model', [
      spirit(
        'views',
        views.map((view) => viewElement(view, top.module)),
      ),
      spirit('ports', top.ports.map(portElement)),
    ]),
    spirit(
      'fileSets',
      views.map((view) => spirit('fileSet', [spirit('name', `${view.name}_view_fileset`), ...view.files])),
    ),
    spirit('description', identity.description),
    spirit('parameters', parameterElements(identity, record)),
    spirit('vendorExtensions', [catalogEntry(identity, record.family)]),
  ];
  const component = element('spirit:component', content, {
    'xmlns:xilinx': 'http://www.xilinx.com',
    'xmlns:spirit': 'http://www.spiritconsortium.org/XMLSchema/SPIRIT/1685-2009',
    'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${printXml(component, '  ')}`;
}
