open_project -reset dataflow_project
set_top dataflow
add_files dataflow.c
add_files -tb dataflow_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_dataflow dataflow

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
