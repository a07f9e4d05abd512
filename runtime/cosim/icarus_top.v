// The top of a co-simulation in Icarus Verilog. The harness works the ports through system tasks.

`timescale 1 ns / 1 ps

module apatb_@MODULE@_top;
  reg hlsh_clock = 1'b0;
@SIGNALS@

  @MODULE@ AESL_inst_@MODULE@ (
@CONNECTIONS@
  );

  initial begin
`ifdef HLSH_TRACE_DEPTH
    if ($test$plusargs("trace")) begin
      $dumpfile("@MODULE@.vcd");
      $dumpvars(`HLSH_TRACE_DEPTH, apatb_@MODULE@_top);
    end
`endif
    $hlsh_start(
@PORTS@
    );
    // The signals take their initial values first.
    #0;
    forever begin
      $hlsh_drive;
      hlsh_clock = 1'b0;
      #@HALF_PERIOD@;
      $hlsh_sample;
      hlsh_clock = 1'b1;
      #@HALF_PERIOD@;
    end
  end
endmodule
