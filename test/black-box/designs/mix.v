// Two stages, with a call in every cycle. The difference is given only when it is not negative.
module mix (
  input clk, rst, ce, start,
  input [15:0] a, b,
  output reg [15:0] gap, mixed,
  output reg gap_valid
);
  reg [15:0] a1, b1;
  reg started;
  always @(posedge clk)
    if (rst) {started, gap_valid} <= 0;
    else if (ce) begin
      {a1, b1, started} <= {a, b, start};
      {mixed, gap, gap_valid} <= {a1 ^ {b1[7:0], b1[15:8]}, a1 - b1, started && a1 >= b1};
    end
endmodule
