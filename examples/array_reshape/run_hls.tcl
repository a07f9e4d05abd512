open_project -reset array_reshape_project
set_top array_reshape
add_files array_reshape.c
add_files -tb array_reshape_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_pipeline array_reshape/search
set_directive_unroll -factor 8 array_reshape/search
set_directive_array_reshape -type cyclic -factor 8 array_reshape text

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
