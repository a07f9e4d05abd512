`timescale 1 ns / 1 ps
module relay (
  input ap_clk, ap_rst, ap_start,
  output ap_done, ap_idle, ap_ready,
  input [31:0] in_dout, input in_empty_n, output in_read,
  output [7:0] tag_din, input tag_full_n, output tag_write,
  output [31:0] value_din, input value_full_n, output value_write
);
  reg [7:0] tag;
  wire moves = ap_start && in_empty_n && tag_full_n && value_full_n;

  assign {in_read, tag_write, value_write} = {3{moves}};
  assign tag_din = tag;
  assign value_din = in_dout + 1;
  assign ap_done = moves && tag == 1;
  assign ap_ready = ap_done;
  assign ap_idle = !ap_start;

  always @(posedge ap_clk) tag <= ap_rst || ap_done ? 8'd0 : tag + {7'd0, moves};
endmodule
