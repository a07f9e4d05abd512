open_project -reset stream_filter_project
set_top stream_filter
add_files stream_filter.cpp
add_files -tb stream_filter_test.cpp

open_solution -reset solution1
set_part xc7z020clg400-1
create_clock -period 10

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
