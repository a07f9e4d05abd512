open_project -reset storage_core_project
set_top storage_core
add_files storage_core.c
add_files -tb storage_core_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_resource -core RAM_1P_LUTRAM storage_core line

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
