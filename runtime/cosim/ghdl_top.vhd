-- The top of a co-simulation in GHDL. The harness works the ports through procedures written in C++.

library ieee;
use ieee.std_logic_1164.all;

package apatb_@MODULE@_harness is
  subtype hlsh_image is std_logic_vector(0 to @LAST_BIT@);

  procedure hlsh_start(ports : inout hlsh_image);
  attribute foreign of hlsh_start : procedure is "VHPIDIRECT ./harness.so hlsh_start";

  procedure hlsh_drive(ports : inout hlsh_image);
  attribute foreign of hlsh_drive : procedure is "VHPIDIRECT ./harness.so hlsh_drive";

  procedure hlsh_sample(ports : inout hlsh_image; goes_on : out integer);
  attribute foreign of hlsh_sample : procedure is "VHPIDIRECT ./harness.so hlsh_sample";
end package;

package body apatb_@MODULE@_harness is
  procedure hlsh_start(ports : inout hlsh_image) is begin end;
  procedure hlsh_drive(ports : inout hlsh_image) is begin end;
  procedure hlsh_sample(ports : inout hlsh_image; goes_on : out integer) is begin end;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use work.apatb_@MODULE@_harness.all;

entity apatb_@MODULE@_top is
end entity;

architecture behaviour of apatb_@MODULE@_top is
  constant hlsh_half_period : time := @HALF_PERIOD@ ps;
  signal hlsh_clock : std_logic := '0';
@SIGNALS@
begin
  AESL_inst_@MODULE@ : entity work.@MODULE@ port map (
@CONNECTIONS@
  );

  process
    variable hlsh_ports : hlsh_image := (others => '0');
    variable hlsh_goes_on : std.standard.integer;
  begin
    hlsh_start(hlsh_ports);
    loop
      hlsh_drive(hlsh_ports);
@INPUTS@
      hlsh_clock <= '0';
      wait for hlsh_half_period;
@OUTPUTS@
      hlsh_sample(hlsh_ports, hlsh_goes_on);
      exit when hlsh_goes_on = 0;
      hlsh_clock <= '1';
      wait for hlsh_half_period;
    end loop;
    wait;
  end process;
end architecture;
