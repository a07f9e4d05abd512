open_project -reset array_map_project
set_top array_map
add_files array_map.c
add_files -tb array_map_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_array_map -instance traffic -mode vertical array_map bytes
set_directive_array_map -instance traffic -mode vertical array_map packets

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
