open_project -reset function_instantiate_project
set_top function_instantiate
add_files function_instantiate.c
add_files -tb function_instantiate_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_function_instantiate scramble shift

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
