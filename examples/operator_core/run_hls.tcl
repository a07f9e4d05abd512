open_project -reset operator_core_project
set_top operator_core
add_files operator_core.c
add_files -tb operator_core_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_resource -core Mul_LUT operator_core mixed

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
