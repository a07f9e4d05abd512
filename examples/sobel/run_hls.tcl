open_project -reset sobel_project
set_top sobel
add_files sobel.c
add_files -tb sobel_test.c

open_solution -reset solution1
set_part xc7a35tcpg236-1
create_clock -period 10
set_directive_pipeline sobel/columns
set_directive_array_partition -type complete -dim 1 sobel lines
set_directive_array_partition -type complete -dim 0 sobel window

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
