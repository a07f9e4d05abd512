# Finishes the co-simulation that `cosim_design -setup` prepared. Source it with the solution open.
# Waveforms are left out if the line `log_wave -r /` has been taken out of the simulator script.
apply {{script words} {
    set channel [open $script]
    set lines [split [read $channel] \n]
    close $channel
    set traces 0
    foreach line $lines {
        set line [string trim $line]
        if {$line eq "log_wave -r /"} {
            set traces 1
        } elseif {$line ni {"" "run all" quit} && [string index $line 0] ne "#"} {
            error "[file tail $script] has a simulator command that hlsh cannot run: $line"
        }
    }
    if {!$traces} {
        lappend words -trace_level none
    }
    cosim_design {*}$words
}} [file join [file dirname [info script]] @SCRIPT@] [list @WORDS@]
