// Combinational. It gives a NaN other than C's, and keeps only 16 bits of the result's `big`.
`timescale 1 ns / 1 ps
module swap (
  input ap_start, output ap_done, ap_idle, ap_ready,
  input [111:0] pair, input flip, input [31:0] bias, output [63:0] ap_return
);
  wire [31:0] number = pair[47:16];
  assign {ap_done, ap_ready, ap_idle} = {ap_start, ap_start, 1'b1};
  assign ap_return[15:0] = pair[63:48] + bias[15:0];
  assign ap_return[47:16] = number[30:0] > 31'h7f800000 ? 32'hffffffff : number ^ {flip, 31'd0};
  assign ap_return[63:48] = pair[15:0];
endmodule
