# Finishes the co-simulation that `cosim_design -setup` prepared. Source it with the solution open.
# It runs the simulator script beside it, which may be edited. The commands below are all that the script has.
apply {{script words fifos levels period} {
    set simulator [interp create]
    interp alias $simulator cosimulate {} cosim_design {*}$words
    $simulator eval [list variable fifos $fifos levels $levels period $period]
    $simulator eval {
        variable scope {} traces 0 vcd {} logged {} hasRun 0

        proc scopes {} {
            set found {}
            foreach fifo [dict keys $::fifos] {
                for {set path $fifo} {$path ne "/"} {set path [file dirname $path]} {dict set found $path {}}
            }
            return [dict keys $found]
        }

        proc current_scope {{path {}}} {
            if {$path ne ""} {set ::scope [lindex $path 0]}
            return $::scope
        }

        proc get_scopes {args} {
            set pattern [lindex $args end]
            if {[string index $pattern 0] ne "/"} {set pattern $::scope/$pattern}
            set depth [llength [split $pattern /]]
            set peers [lmap path [scopes] {expr {[llength [split $path /]] == $depth ? $path : [continue]}}]
            if {[lsearch -glob $args -regex*] < 0} {return [lsearch -all -inline -glob $peers $pattern]}
            return [lsearch -all -inline -regexp $peers ^(?:$pattern)$]
        }

        # A FIFO shows how many words it holds, and its depth.
        proc get_objects {pattern} {
            if {![dict exists $::fifos $::scope]} return
            lmap name [lsearch -all -inline -glob {usedw DEPTH} $pattern] {string cat $::scope / $name}
        }

        proc log_wave {args} {
            if {"-r" in $args} {set ::traces 1}
        }

        # There is no viewer to add a wave to, and the file is complete as soon as the run ends.
        foreach name {add_wave flush_vcd close_vcd quit} {proc $name {args} {}}

        proc open_vcd {{path dump.vcd}} {set ::vcd $path}

        proc log_vcd {objects} {
            foreach object $objects {
                if {![dict exists $::fifos [file dirname $object]]} {error "log_vcd can only follow a FIFO, and not $object"}
                dict lappend ::logged [file dirname $object] [file tail $object]
            }
        }

        proc writeVcd {} {
            set out [open $::vcd w]
            puts $out "\$timescale 1ps \$end"
            set inside {}
            set first {}
            set numbers {}
            dict for {fifo names} $::logged {
                set path [lrange [split $fifo /] 1 end]
                while {$inside ne [lrange $path 0 [llength $inside]-1]} {
                    puts $out "\$upscope \$end"
                    set inside [lrange $inside 0 end-1]
                }
                foreach name [lrange $path [llength $inside] end] {puts $out "\$scope module $name \$end"}
                set inside $path
                set number [lsearch -exact [dict keys $::fifos] $fifo]
                foreach name $names {
                    puts $out "\$var wire 32 $name$number $name \$end"
                    if {$name eq "usedw"} {dict set numbers $number {}}
                    lappend first "b[format %b [expr {$name eq "DEPTH" ? [dict get $::fifos $fifo] : 0}]] $name$number"
                }
            }
            foreach name $inside {puts $out "\$upscope \$end"}
            puts $out [join [list "\$enddefinitions \$end" #0 {*}$first] \n]
            if {[dict size $numbers] > 0} {
                set in [open $::levels]
                set now 0
                while {[gets $in line] >= 0} {
                    lassign $line cycle number count
                    if {![dict exists $numbers $number]} continue
                    if {$cycle != $now} {puts $out #[expr {[set now $cycle] * $::period}]}
                    puts $out "b[format %b $count] usedw$number"
                }
                close $in
            }
            close $out
        }

        proc run {args} {
            if {$args ni {all -all} || $::hasRun} {error "the simulator runs once, to the end: write 'run all'"}
            set ::hasRun 1
            cosimulate {*}[expr {$::traces ? {} : {-trace_level none}}] {*}[expr {$::vcd eq "" ? {} : {-fifo_levels}}]
            if {$::vcd ne ""} writeVcd
        }

        proc unknown {args} {error "the simulator script has a command that hlsh cannot run: $args"}
    }
    try {
        $simulator eval [list source $script]
        if {![$simulator eval set hasRun]} {error "[file tail $script] never runs the simulation: it lacks 'run all'"}
    } finally {
        interp delete $simulator
    }
}} [file join [file dirname [info script]] @SCRIPT@] [list @WORDS@] [list @FIFOS@] \
    [file normalize [file join [file dirname [info script]] .. tv fifo_levels.txt]] @PERIOD@
