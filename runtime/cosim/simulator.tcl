# What run_sim.tcl has the simulator do.
log_wave -r /
run all
quit
