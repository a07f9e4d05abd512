// Faults put into synthesized Verilog, which leave the words that the bench sees as they would be in C.

import { expect, test } from 'vitest';
import { Workspace } from '../shell/workspace.js';

const source = `void top(int x, bool *large, int *odd, int words[4]) {
#pragma HLS interface ap_none port=large
#pragma HLS interface ap_none port=odd
#pragma HLS interface bram port=words
  *large = x > 5;
  if (x & 1) *odd = x;
  words[x & 3] = x * 1000;
}
int main() {
  for (int x = 0; x < 9; x++) {
    bool large = false;
    int odd = -1, words[4] = {};
    top(x, &large, &odd, words);
  }
}
`;

test.each([
  [
    'an output with no valid signal, where C writes what was there',
    /assign large_r = .*/,
    "assign large_r = 1'b1;",
    "call 0, port 'large_r': C gives 0",
  ],
  [
    'a write to one byte of a bram word',
    /assign words_WEN_A = (.*);/,
    "assign words_WEN_A = ($1) & 4'd1;",
    "'words_WEN_A' enables only some of the bytes",
  ],
])('co-simulation fails on %s', (_, right, wrong, message) => {
  const workspace = new Workspace({ 'top.cpp': source });
  const files = ['open_project p', 'set_top top', 'add_files top.cpp', 'add_files -tb top.cpp'];
  const steps = ['open_solution s', 'set_part zynq', 'create_clock', 'csynth_design', 'cosim_design -exact'];
  const sound = workspace.run(...files, ...steps);
  expect(sound.status, sound.stdout).toBe(0);
  const path = 'p/s/syn/verilog/top.v';
  workspace.write(path, workspace.read(path).replace(right, wrong));
  expect(workspace.run('open_project p', 'open_solution s', 'cosim_design -exact')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(message),
  });
});
