open_project -reset loop_rewind_project
set_top loop_rewind
add_files loop_rewind.c
add_files -tb loop_rewind_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_pipeline -rewind loop_rewind/samples

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
