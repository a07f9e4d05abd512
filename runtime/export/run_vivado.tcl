# Finishes export_design in Vivado. In this folder, run: vivado -mode batch -source run_vivado.tcl

@SETTINGS@

cd [file dirname [file normalize [info script]]]

proc count_of {utilization row} {
    return [expr {[regexp "\\| ${row}\\*? +\\| +(\[0-9.\]+)" $utilization -> count] ? $count : 0}]
}

proc achieved_period {period} {
    set paths [get_timing_paths -max_paths 1 -setup]
    if {[llength $paths] == 0 || [get_property SLACK $paths] eq ""} {
        return NA
    }
    return [format %.3f [expr {$period - [get_property SLACK $paths]}]]
}

proc finish_run {run} {
    launch_runs $run
    wait_on_run $run
    if {[get_property PROGRESS [get_runs $run]] ne "100%"} {
        error "The run $run failed. Its log is in project.runs/$run."
    }
    open_run $run
}

proc write_reports {stage} {
    global top report_level
    file mkdir report
    report_utilization -file report/${top}_utilization_$stage.rpt
    report_timing_summary -file report/${top}_timing_$stage.rpt
    if {$report_level >= 1} {
        report_design_analysis -file report/${top}_design_analysis_$stage.rpt
    }
    if {$report_level >= 2} {
        report_methodology -file report/${top}_methodology_$stage.rpt
    }
}

proc write_file {path lines} {
    file mkdir [file dirname $path]
    set channel [open $path w]
    puts $channel [join $lines \n]
    close $channel
}

proc write_export_report {synthesized implemented} {
    global top language part project solution period
    set utilization [report_utilization -return_string]
    set text [list "" "" "Implementation tool: Xilinx Vivado v.[version -short]" \
        "Project:             $project" "Solution:            $solution" "Device target:       $part" \
        "Report date:         [clock format [clock seconds]]" "" "#=== Post-Implementation Resource usage ==="]
    set xml {<profile> <AreaReport> <Resources>}
    foreach {name row scale} {
        SLICE {(?:Slice|CLB)} 1   LUT {(?:Slice|CLB) LUTs} 1   FF {(?:Slice|CLB) Registers} 1   DSP DSPs 1
        BRAM {Block RAM Tile} 2   SRL {  LUT as Shift Register} 1
    } {
        set count [expr {round($scale * [count_of $utilization $row])}]
        lappend text [format %-6s%13d $name: $count]
        lappend xml <$name>$count</$name>
    }
    lappend text "#=== Final timing ===" "CP required:    $period" \
        "CP achieved post-synthesis:    $synthesized" "CP achieved post-implementation:    $implemented" \
        [expr {$implemented eq "NA" ? "No Sequential Path" : $implemented <= $period ? "Timing met" : "Timing not met"}]
    lappend xml </Resources> </AreaReport> <TimingReport> <TargetClockPeriod>$period</TargetClockPeriod> \
        <AchievedClockPeriod>$implemented</AchievedClockPeriod> </TimingReport> </profile>
    write_file ../report/$language/${top}_export.rpt $text
    write_file ../report/$language/${top}_export.xml $xml
}

create_project -force -part $part project .
set_property target_language [expr {$language eq "vhdl" ? "VHDL" : "Verilog"}] [current_project]
add_files -norecurse $sources
add_files -fileset constrs_1 -norecurse $top.xdc
set_property top $top [current_fileset]
if {$ip_cache ne ""} {
    config_ip_cache -use_cache_location $ip_cache
}

if {$package eq "sysgen"} {
    set core [ipx::open_core ../sysgen/component.xml]
    ipx::create_xgui_files $core
    ipx::update_checksums $core
    ipx::check_integrity $core
    ipx::save_core $core
    ipx::archive_core ../sysgen/$top.zip $core
}

if {$package eq "syn_dcp" || $implements} {
    if {$synth_strategy ne "default"} {
        set_property strategy $synth_strategy [get_runs synth_1]
    }
    set_property -name {STEPS.SYNTH_DESIGN.ARGS.MORE OPTIONS} -objects [get_runs synth_1] \
        -value "-mode out_of_context $synth_design_args"
    finish_run synth_1
    write_reports synth
    set synthesized [achieved_period $period]
}

if {$package eq "syn_dcp"} {
    file mkdir ../ip
    write_checkpoint -force ../ip/$top.dcp
    write_verilog -force -mode synth_stub ../ip/$top.v
    write_vhdl -force -mode synth_stub ../ip/$top.vhd
}

if {$implements} {
    if {$impl_strategy ne "default"} {
        set_property strategy $impl_strategy [get_runs impl_1]
    }
    set_property STEPS.PHYS_OPT_DESIGN.IS_ENABLED [expr {$phys_opt in {place all}}] [get_runs impl_1]
    set_property STEPS.POST_ROUTE_PHYS_OPT_DESIGN.IS_ENABLED [expr {$phys_opt in {route all}}] [get_runs impl_1]
    finish_run impl_1
    write_reports routed
    write_export_report $synthesized [achieved_period $period]
}
