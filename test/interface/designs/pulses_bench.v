// Counts one call's transfers through volatile and plain pointers, and logs the cycles of a hand-written
// protocol from its first strobe. The answer that it waits for lasts one cycle.

`timescale 1 ns / 1 ps

module bench;
  reg clock = 0, reset = 1;
  wire done, each_read, once_read, each_written, once_written, strobed;
  wire [7:0] strobe;
  integer each_reads = 0, once_reads = 0, each_writes = 0, once_writes = 0, cycle = 0;

  pulses block (
    .ap_clk(clock), .ap_rst(reset), .ap_start(!reset), .ap_done(done),
    .each_in(32'd1), .each_in_ap_vld(1'b1), .each_in_ap_ack(each_read), .each_out_ap_vld(each_written),
    .once_in(32'd1), .once_in_ap_vld(1'b1), .once_in_ap_ack(once_read), .once_out_ap_vld(once_written),
    .strobe(strobe), .strobe_ap_vld(strobed), .answer(cycle == 10)
  );

  always #5 clock = !clock;
  initial #32 reset = 0;
  initial #1000 $finish;

  always @(posedge clock) if (!reset) begin
    each_reads = each_reads + each_read;
    once_reads = once_reads + once_read;
    each_writes = each_writes + each_written;
    once_writes = once_writes + once_written;
    if (strobed) $display("strobe %0d in cycle %0d", strobe, cycle);
    if (strobed || cycle > 0) cycle <= cycle + 1;
    if (done) begin
      $display("volatile: %0d reads, %0d writes", each_reads, each_writes);
      $display("plain: %0d reads, %0d writes", once_reads, once_writes);
      $finish;
    end
  end
endmodule
