open_project -reset loop_merge_project
set_top loop_merge
add_files loop_merge.c
add_files -tb loop_merge_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_loop_merge loop_merge

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
