// A dialect is the names and defaults of one of the vendor's tools. The launcher's name picks it.

import { type ReportStyle, usualStyle } from '../src/design/steps.js';
import type { Conventions } from '../src/directives/conventions.js';
import type { DirectiveKind, Settings } from '../src/directives/directive.js';
import type { DialectName } from '../src/directives/option.js';
import type { FlowTarget } from '../src/project/solution-file.js';

export interface Dialect {
  name: DialectName;
  /** The command in bin/ that runs its scripts. */
  launcher: string;
  /** The tool and release that it stands in for. */
  reports: ReportStyle;
  /** The file that a new project gets. */
  projectFile: string;
  clockUncertainty: string;
  /** Defined for every source, in simulation and in synthesis. */
  macros: string[];
  /** For each flow that it has, what holds until a script says otherwise, in the names that the engine reads. */
  defaults: Partial<Record<FlowTarget, Settings>>;
  /** The older commands and options that still work, each with its new spelling. */
  renamed: Record<string, string>;
  renamedPragmas: Partial<Record<DirectiveKind, string>>;
}

export const vivadoHls: Dialect = {
  name: 'vivado',
  launcher: 'vivado_hls',
  reports: usualStyle,
  projectFile: 'vivado_hls.app',
  clockUncertainty: '12.5%',
  macros: [],
  defaults: { vivado: {} },
  renamed: {},
  renamedPragmas: {},
};

const vitisConventions = {
  memberSuffix: '',
  liteBundle: 'control',
  masterBundle: 'gmem',
  aggregatesPorts: true,
  inlinesOnlyBelow: true,
  loopPrefix: 'VITIS_LOOP_',
} satisfies Partial<Conventions>;

const vitisIpFlow: Settings = {
  conventions: vitisConventions,
  config_compile: { pipeline_loops: 64, name_max_length: 255 },
  config_interface: { m_axi_addr64: true, m_axi_offset: 'slave' },
  config_rtl: { auto_prefix: true },
};

export const vitisHls: Dialect = {
  name: 'vitis',
  launcher: 'vitis_hls',
  reports: { tool: 'Vitis HLS', version: '2024.2', dsp: 'DSP', isExtended: true },
  projectFile: 'hls.app',
  clockUncertainty: '27%',
  macros: ['__VITIS_HLS__'],
  defaults: {
    vivado: vitisIpFlow,
    vitis: {
      ...vitisIpFlow,
      conventions: { ...vitisConventions, kernelPorts: true },
      config_interface: {
        ...vitisIpFlow.config_interface,
        m_axi_latency: 64,
        m_axi_alignment_byte_size: 64,
        m_axi_max_widen_bitwidth: 512,
      },
      config_export: { format: 'xo' },
    },
  },
  renamed: {
    config_core: 'config_op or config_storage',
    config_sdx: 'open_solution -flow_target',
    set_directive_data_pack: 'set_directive_aggregate',
    set_directive_resource: 'set_directive_bind_op or set_directive_bind_storage',
    'config_array_partition -auto_partition_threshold': '-complete_threshold',
    'config_rtl -auto_prefix': '-module_auto_prefix',
    'config_rtl -enable_maxiConservative': 'config_interface -m_axi_conservative_mode',
    'config_rtl -encoding': '-fsm_encoding',
    'config_rtl -prefix': '-module_prefix',
    'export_design -evaluate': '-flow impl',
    'export_design -xo': '-format xo -output',
    'set_directive_pipeline -enable_flush': '-style flp',
    'set_directive_stream -off': '-type pipo',
  },
  renamedPragmas: { data_pack: 'aggregate', resource: 'bind_op or bind_storage' },
};

export const autoEsl: Dialect = {
  ...vivadoHls,
  name: 'autoesl',
  launcher: 'autoesl',
  reports: { ...usualStyle, tool: 'AutoESL', version: '2012.1' },
  defaults: { vivado: { config_rtl: { encoding: 'binary' } } },
};

export const dialects: Record<DialectName, Dialect> = {
  autoesl: autoEsl,
  vivado: vivadoHls,
  vitis: vitisHls,
};

export const dialectOfLauncher: Record<string, Dialect> = {
  hlsh: vivadoHls,
  vivado_hls: vivadoHls,
  vitis_hls: vitisHls,
  'vitis-run': vitisHls,
  'v++': vitisHls,
  autoesl: autoEsl,
};

export function productOf({ reports }: Dialect): string {
  return `${reports.tool} ${reports.version}`;
}
