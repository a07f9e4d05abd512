// One stage, and one result.
module swap_bytes (
  input clk, rst, ce,
  input [15:0] word,
  output reg [15:0] swapped
);
  always @(posedge clk) if (ce) swapped <= {word[7:0], word[15:8]};
endmodule
