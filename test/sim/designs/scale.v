// A call takes 2 * count + 1 cycles.
`timescale 1 ns / 1 ps
module scale (
  input ap_clk, ap_rst, ap_start,
  output ap_done, ap_idle, ap_ready,
  output [11:0] in_address0, output in_ce0, input [15:0] in_q0,
  output [11:0] out_address0, output out_ce0, out_we0, output [31:0] out_d0,
  input [31:0] total_i, output [31:0] total_o, output total_o_ap_vld,
  input [7:0] gain, input [31:0] count, output [31:0] ap_return
);
  localparam IDLE = 0, READ = 1, WRITE = 2;
  reg [1:0] state;
  reg [31:0] i, last;

  assign ap_idle = state == IDLE && !ap_start;
  assign ap_done = state == READ && i == count;
  assign ap_ready = ap_done;
  assign in_address0 = i[11:0];
  assign in_ce0 = state == READ;
  assign out_address0 = i[11:0];
  assign out_ce0 = state == WRITE;
  assign out_we0 = out_ce0;
  assign out_d0 = $signed(in_q0) * $signed(gain);
  assign total_o = total_i + last;
  assign total_o_ap_vld = ap_done && count > 2;
  assign ap_return = -last;

  always @(posedge ap_clk) begin
    case (state)
      IDLE: {i, last, state} <= {64'd0, 1'b0, ap_start};
      READ: state <= ap_done ? IDLE : WRITE;
      default: {i, last, state} <= {i + 32'd1, out_d0, 2'd1};
    endcase
    if (ap_rst) state <= IDLE;
  end
endmodule
