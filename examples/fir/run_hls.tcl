open_project -reset fir_project
set_top fir
add_files fir.c
add_files -tb fir_test.c

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10
set_directive_pipeline fir/taps
set_directive_array_partition -type complete fir window

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
