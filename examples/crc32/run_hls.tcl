open_project -reset crc32_project
set_top crc32
add_files crc32.c
add_files -tb crc32_test.c

open_solution -reset solution1
set_part xc7k160tfbg484-2
create_clock -period 10
set_directive_inline add_byte
set_directive_pipeline crc32/bytes
set_directive_loop_tripcount -min 0 -max 64 crc32/bytes

csim_design
csynth_design
cosim_design -exact
export_design -format ip_catalog
exit
