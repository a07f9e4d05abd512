open_project -reset matrix_multiply_project
set_top matrix_multiply
add_files matrix_multiply.cpp
add_files -tb matrix_multiply_test.cpp

open_solution -reset solution1
set_part xczu3eg-sbva484-1-e
create_clock -period 200MHz

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
