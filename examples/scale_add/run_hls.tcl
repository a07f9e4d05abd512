open_project -reset scale_add_project
set_top scale_add
add_files scale_add.c
add_files -tb scale_add_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
