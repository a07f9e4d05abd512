// Co-simulation holds a design to each bus's rules. These spoil the Verilog, and see that it notices.

import { expect, test } from 'vitest';
import { Block, SOLUTION } from './block.js';

const faults: [signal: string, value: string, finding: string][] = [
  ['to_r_TVALID', 'to_r_valid_out & to_r_TREADY', 'The RTL hangs'],
  ['to_r_TDATA', 'to_r_data_out ^ to_r_TREADY', "'to_r_TDATA' changes while it waits to be accepted"],
  ['m_axi_gmem_ARADDR', "gmem_m_axi_ARADDR + 32'd8", 'crosses a 4 KB boundary'],
  ['m_axi_gmem_ARSIZE', "3'd1", "'m_axi_gmem_ARSIZE' is not that of an incrementing burst"],
  ['s_axi_AXILiteS_BVALID', "1'b1", "'s_axi_AXILiteS_BVALID' is high while no transaction awaits it"],
];

test('random stalls and the checks of each bus catch spoilt Verilog', () => {
  const block = new Block('relay.c', 'relay', 'cosim_design -exact -random_stall');
  for (const [signal, value, finding] of faults) {
    const path = `${SOLUTION}/syn/verilog/relay.v`;
    const sound = block.read(path);
    const spoilt = sound.replace(new RegExp(`assign ${signal} = .*;`), `assign ${signal} = ${value};`);
    expect(spoilt).not.toBe(sound);
    block.write(path, spoilt);
    expect(block.run(...block.opening, 'cosim_design -exact -random_stall').stdout).toContain(finding);
    block.write(path, sound);
  }
});
