open_project -reset loop_unroll_project
set_top loop_unroll
add_files loop_unroll.c
add_files -tb loop_unroll_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_unroll -factor 8 loop_unroll/bits

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
