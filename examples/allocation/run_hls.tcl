open_project -reset allocation_project
set_top allocation
add_files allocation.c
add_files -tb allocation_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_allocation -limit 2 -type operation allocation mul

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
