// Drives a block by the rules of ap_ctrl_hs, ap_vld, ap_hs, ap_fifo and ap_memory, as the vendor's manual
// gives them. It shares nothing with the co-simulation harness. Inputs change, and outputs are looked at,
// on the falling edge of the clock.

`timescale 1 ns / 1 ps

module bench;
  reg clock = 0, reset = 1, start = 0, bias_valid = 0, has_sample = 0, level_valid = 0, level_taken = 0;
  reg [31:0] bias = 32'hx, level_in = 32'hx;
  reg [15:0] sample = 16'hx, word = 16'hx;
  wire done, idle, ready, enable, reads, level_acknowledged, level_given;
  wire [31:0] result, level_out;
  wire [1:0] address;
  integer taken = 0, dones = 0, call;

  mixer block (
    .ap_clk(clock), .ap_rst(reset), .ap_start(start), .ap_done(done), .ap_idle(idle), .ap_ready(ready),
    .ap_return(result), .bias(bias), .bias_ap_vld(bias_valid),
    .table_r_address0(address), .table_r_ce0(enable), .table_r_q0(word),
    .samples_dout(sample), .samples_empty_n(has_sample), .samples_read(reads),
    .level_i(level_in), .level_i_ap_vld(level_valid), .level_i_ap_ack(level_acknowledged),
    .level_o(level_out), .level_o_ap_vld(level_given), .level_o_ap_ack(level_taken)
  );

  always #5 clock = !clock;

  task check(input holds, input [8 * 60 - 1:0] rule);
    if (holds !== 1) begin
      $display("At %0t: %0s", $time, rule);
      $finish;
    end
  endtask

  // A RAM that holds 10, 20, 30 and 40, and a FIFO that counts up and is empty in every third cycle.
  always @(posedge clock) begin
    if (enable) word <= 10 * (address + 1);
    if (reads) taken <= taken + 1;
    if (done) dones <= dones + 1;
    if (!reset) begin
      check(!reads || has_sample, "the FIFO is read only when it has a word");
      check(!level_acknowledged || level_valid, "only a valid word is acknowledged");
      check(ready == done, "without a pipeline, ap_ready comes with ap_done");
      check(!(start && idle), "ap_idle falls as soon as ap_start rises");
    end
  end

  always @(negedge clock) begin
    has_sample = $time % 30 != 0;
    sample = has_sample ? taken : 16'hx;
  end

  initial begin
    repeat (3) @(negedge clock);
    reset = 0;
    for (call = 0; call < 2; call = call + 1) begin
      repeat (2) @(negedge clock);
      check(idle && dones == call, "the block is idle between calls");
      start = 1;
      // The valid signal lasts one cycle, and the block must keep the word.
      repeat (2) @(negedge clock);
      {bias_valid, bias} = {1'b1, 32'd1000};
      @(negedge clock) {bias_valid, bias} = {1'b0, 32'hx};
      repeat (20) @(negedge clock);
      check(!level_given && dones == call, "the block waits for an input with a handshake");
      {level_valid, level_in} = {1'b1, 32'd5};
      @(posedge clock) while (!level_acknowledged) @(posedge clock);
      @(negedge clock) {level_valid, level_in} = {1'b0, 32'hx};
      // The output is valid before it is acknowledged, and stays until it is.
      while (!level_given) @(negedge clock);
      repeat (3) @(negedge clock) check(level_given && !done, "an output waits for its acknowledgement");
      check(level_out == (call == 0 ? 1065 : 1075), "the output is the sum");
      level_taken = 1;
      #1 check(done && result == level_out - 5, "ap_return is valid with ap_done");
      @(negedge clock) {level_taken, start} = 0;
      #1 check(!level_given && idle, "valid falls, and ap_idle rises, a cycle later");
    end
    check(taken == 6, "each call reads three words");
    $display("All rules hold.");
    $finish;
  end

  initial #10000 check(0, "the bench ends");
endmodule
