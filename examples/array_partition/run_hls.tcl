open_project -reset array_partition_project
set_top array_partition
add_files array_partition.c
add_files -tb array_partition_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_pipeline array_partition/average
set_directive_array_partition -type cyclic -factor 2 array_partition in

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
