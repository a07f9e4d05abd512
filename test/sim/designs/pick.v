// A pipeline that takes a call every 2 cycles and is done after 6. Its one memory port serves a new
// call in stage 0 and an older one in stage 5, and `negative` is written in stage 3.
`timescale 1 ns / 1 ps
module pick (
  input ap_clk, ap_rst, ap_start,
  output ap_done, ap_idle, ap_ready,
  output [1:0] table_address0, output table_ce0, input [31:0] table_q0,
  input [31:0] index, output [31:0] negative, output negative_ap_vld, output [31:0] ap_return
);
  reg [6:1] valid;
  reg [31:0] first2, first3, first4, first5, first6;
  wire taken = ap_start && !valid[1] && !valid[3] && !valid[5];

  assign ap_ready = valid[1];
  assign ap_done = valid[6];
  assign ap_idle = valid == 0 && !ap_start;
  assign table_ce0 = taken || valid[5];
  assign table_address0 = valid[5] ? 2'd3 : index[1:0];
  assign negative = first3;
  assign negative_ap_vld = valid[3] && first3[31];
  assign ap_return = first6 + table_q0;

  always @(posedge ap_clk) begin
    valid <= ap_rst ? 6'd0 : {valid[5:1], taken};
    {first6, first5, first4, first3, first2} <= {first5, first4, first3, first2, table_q0};
  end
endmodule
