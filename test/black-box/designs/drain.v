// Adds three words of a stream to an array's, passes the old words on, and counts its calls. It gives the
// total well before it is done.
module drain (
  input clk, rst, ce, start, go_on,
  output idle, ready, done,
  input in_empty_n, output in_read, input [7:0] in_data,
  input out_full_n, output out_write, output [7:0] out_data,
  output [1:0] words_address, output words_ce, words_we, output [7:0] words_d, input [7:0] words_q,
  input [31:0] total_i, output [31:0] total_o, output total_valid
);
  localparam IDLE = 0, FETCH = 1, PASS = 2, ADD = 3, DONE = 4;
  reg [2:0] state;
  reg [1:0] at;
  reg [31:0] calls;
  assign {idle, done} = {state == IDLE, state == DONE};
  assign {ready, total_valid} = {2{idle && start}};
  assign total_o = total_valid ? total_i + calls : 32'hdead;
  assign {out_write, out_data, in_read} = {state == PASS, words_q, state == ADD};
  assign words_we = state == ADD && in_empty_n;
  assign {words_address, words_ce, words_d} = {at, state == FETCH || words_we, words_q + in_data};
  always @(posedge clk)
    if (rst) {state, at, calls} <= 0;
    else if (ce)
      case (state)
        IDLE: if (start) {state, at, calls} <= {3'd1, 2'd0, calls + 32'd1};
        FETCH: state <= PASS;
        PASS: if (out_full_n) state <= ADD;
        ADD: if (in_empty_n) {state, at} <= {at == 2 ? 3'd4 : 3'd1, at + 2'd1};
        default: if (go_on) state <= IDLE;
      endcase
endmodule
