open_project -reset function_inline_project
set_top function_inline
add_files function_inline.c
add_files -tb function_inline_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_inline row_sum

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
