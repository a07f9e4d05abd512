# Drives the tool in the order, and with the habits, of hls4ml's scripts.
array set opt {reset 0 cosim 0 export 0 waves 0}
foreach argument $::argv {
    foreach name [array names opt] {regexp "$name=(\\w+)" $argument -> opt($name)}
}
if {[file exist options.tcl]} {source options.tcl}

open_project {*}[expr {$opt(reset) ? "-reset" : ""}] net_prj
set_top net
add_files firmware/net.cpp -cflags "-std=c++0x"
add_files -tb net_test.cpp -cflags "-std=c++0x"
add_files -tb firmware/weights
add_files -tb tb_data
open_solution solution1
catch {config_array_partition -maximum_size 4096}
config_compile -name_max_length 80
set_part xcvu13p-flga2577-2-e
config_schedule -enable_dsp_full_reg=false
create_clock -period 5 -name default
set_clock_uncertainty 12.5% default
csim_design
csynth_design

if {$opt(cosim)} {
    add_files -tb net_test.cpp -cflags "-std=c++0x -DRTL_SIM"
    cosim_design -trace_level all -setup
    set home [pwd]
    cd net_prj/solution1/sim/verilog
    set channel [open net.tcl]
    set script [read $channel]
    close $channel
    set logging {
        current_scope [get_scopes -regex "/apatb_net_top/AESL_inst_net"]
        open_vcd fifo_opt.vcd
        foreach scope [get_scopes -regexp {layer(\d*)_.*data_0_V_U.*}] {
            current_scope $scope
            foreach object [list [get_objects usedw] [get_objects DEPTH]] {
                add_wave $object
                log_vcd $object
                log_wave $object
            }
        }
    }
    set channel [open net.tcl w]
    puts $channel [string map [list "log_wave -r /" [expr {$opt(waves) ? $logging : " "}] quit "flush_vcd\nclose_vcd\nquit"] $script]
    close $channel
    source run_sim.tcl
    cd $home
}
if {$opt(export)} {export_design -format ip_catalog -version 1.0.0}
exit
