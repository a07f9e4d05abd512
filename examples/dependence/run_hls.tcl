open_project -reset dependence_project
set_top dependence
add_files dependence.c
add_files -tb dependence_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_dependence -variable totals -type inter -dependent false dependence/scatter

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
