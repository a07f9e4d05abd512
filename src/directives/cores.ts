// The names that `set_directive_resource`, `config_core` and `list_core` know.

export const coreTypes = ['functional_unit', 'storage', 'connector', 'adapter', 'ip_block'] as const;

export interface Core {
  name: string;
  type: (typeof coreTypes)[number];
  operations: string[];
}

function group(type: Core['type'], operations: string, names: string): Core[] {
  return names.split(' ').map((name) => ({ name, type, operations: operations.split(' ').filter(Boolean) }));
}

/** The same unit for half, single and double precision. */
function floating(operations: string, names: string): Core[] {
  const prefixed = (prefix: string, words: string): string => words.replace(/\S+/g, `${prefix}$&`);
  return ['H', 'F', 'D'].flatMap((precision) =>
    group('functional_unit', prefixed(precision.toLowerCase(), operations), prefixed(precision, names)),
  );
}

export const cores: Core[] = [
  ...group('functional_unit', 'add sub', 'AddSub AddSubnS AddSub_DSP'),
  ...group('functional_unit', 'mul', 'Mul MulnS Mul_LUT Mul2S Mul3S Mul4S Mul5S Mul6S'),
  ...group('functional_unit', 'mul add sub', 'DSP48'),
  ...group('functional_unit', 'udiv sdiv urem srem', 'Div DivnS'),
  ...group('functional_unit', 'icmp', 'Cmp'),
  ...group('functional_unit', 'shl lshr ashr', 'Shift'),
  ...group('functional_unit', 'mux', 'Mux MuxnS'),
  ...floating('add sub', 'AddSub AddSub_nodsp AddSub_meddsp AddSub_fulldsp'),
  ...floating('mul', 'Mul Mul_nodsp Mul_meddsp Mul_fulldsp Mul_maxdsp'),
  ...floating('div', 'Div'),
  ...floating('exp', 'Exp_nodsp Exp_meddsp Exp_fulldsp'),
  ...floating('log', 'Log_nodsp Log_meddsp Log_fulldsp'),
  ...floating('recip', 'Recip Recip_nodsp Recip_fulldsp'),
  ...floating('rsqrt', 'RSqrt RSqrt_nodsp RSqrt_fulldsp'),
  ...floating('sqrt', 'Sqrt'),
  ...group('storage', 'load store', 'Register RAM RAM_1P RAM_1P_BRAM RAM_1P_LUTRAM RAM_1P_URAM'),
  ...group('storage', 'load store', 'RAM_2P RAM_2P_1S RAM_2P_BRAM RAM_2P_LUTRAM RAM_2P_URAM'),
  ...group('storage', 'load store', 'RAM_S2P_BRAM RAM_S2P_LUTRAM RAM_S2P_URAM RAM_T2P_BRAM RAM_T2P_URAM'),
  ...group('storage', 'load store', 'RAM_S2P RAM_T2P RAM_1WNR XPM_MEMORY'),
  ...group('storage', 'load', 'ROM ROM_1P ROM_1P_1S ROM_1P_BRAM ROM_1P_LUTRAM'),
  ...group('storage', 'load', 'ROM_2P ROM_2P_BRAM ROM_2P_LUTRAM ROM_nP ROM_nP_BRAM ROM_nP_LUTRAM'),
  ...group('connector', 'fiforead fifowrite fifonbread fifonbwrite', 'FIFO FIFO_BRAM FIFO_LUTRAM FIFO_SRL'),
  ...group('adapter', '', 'AXI4LiteS AXI4M AXI4Stream AXIS'),
];

/** AutoESL's adapters for buses that are gone. */
export const retiredCores: Record<string, string> = Object.fromEntries(
  Object.entries({
    'PLB46M NPI64M': 'PLB and NPI adapters are not built. Use AXI4M.',
    'PLB46S PLB_SLAVE': 'PLB adapters are not built. Use AXI4LiteS.',
    FSL: 'FSL adapters are not built. Use AXI4Stream.',
  }).flatMap(([names, remedy]) => names.split(' ').map((name) => [name, remedy])),
);

export const coreNames: string[] = cores.map((core) => core.name);

export const coreOperations: string[] = [...new Set(cores.flatMap((core) => core.operations))];

export function namesOperator(name: unknown): boolean {
  return cores.some(
    (core) => core.type === 'functional_unit' && core.name.toLowerCase() === String(name).toLowerCase(),
  );
}
