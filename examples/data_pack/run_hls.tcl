open_project -reset data_pack_project
set_top data_pack
add_files data_pack.c
add_files -tb data_pack_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_pipeline data_pack/invert
set_directive_data_pack data_pack in
set_directive_data_pack data_pack out

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
