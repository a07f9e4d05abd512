// Two calls, a reset, and one more call.
module reset_bench;
  reg clock = 0, reset = 1, start = 0;
  wire done;
  wire [31:0] result;
  count dut (.ap_clk(clock), .ap_rst(reset), .ap_start(start), .ap_done(done), .index(32'd2), .ap_return(result));
  always #5 clock = !clock;

  task call;
    begin
      start <= 1;
      @(posedge clock);
      while (!done) @(posedge clock);
      $write("%0d ", result);
      start <= 0;
      @(posedge clock);
    end
  endtask

  task pulse_reset;
    begin
      reset <= 1;
      repeat (2) @(posedge clock);
      reset <= 0;
    end
  endtask

  initial begin
    pulse_reset;
    call;
    call;
    pulse_reset;
    call;
    $finish;
  end
endmodule
