# Read into the user's interpreter before any of their code.

namespace eval hlsh {}

# A unique prefix runs the HLS command by its full name, so that a renamed or traced one is honoured.
proc unknown {name args} {
    if {[auto_load $name [uplevel 1 {::namespace current}]]} {tailcall $name {*}$args}
    set full [hlsh::expand [string trimleft $name :]]
    if {$full ne "" && [namespace which ::$full] ne ""} {tailcall ::$full {*}$args}
    if {$::tcl_interactive && [info level] == 1 && [info script] eq "" && [auto_execok $name] ne ""} {
        tailcall exec {*}[auto_execok $name] {*}$args <@stdin >@stdout 2>@stdout
    }
    tailcall ::hlsh::reject $name
}

interp alias {} ap_source {} source
interp alias {} ::common::set_param {} set_param

proc hlsh::onSource {command args} {
    sourcing $command [lindex $args end]
}

# Takes the place of `source`, and reads a file in the encoding that the shell finds it to have.
proc hlsh::sourceAnyFile {args} {
    if {[llength $args] != 1} {tailcall ::hlsh::tclSource {*}$args}
    lassign [howToRead [lindex $args 0]] form how
    if {$form eq "encoding"} {tailcall ::hlsh::tclSource -encoding $how {*}$args}
    tailcall ::hlsh::sourceText $how {*}$args
}

# As `source`, for a file that the shell has had to decode.
proc hlsh::sourceText {text path} {
    set outer [info script]
    info script $path
    set code [catch {uplevel 1 $text} result details]
    info script $outer
    if {$code == 1} {
        set line [lindex [regexp -all -inline {\("uplevel" body line (\d+)\)} [dict get $details -errorinfo]] end]
        dict append details -errorinfo "\n    (file \"$path\" line $line)"
    }
    if {$code != 2} {dict incr details -level}
    return -options $details $result
}

# The shell follows which files are running, to know when a solution's own scripts are read.
proc hlsh::traceSource {} {
    rename ::source ::hlsh::tclSource
    interp alias {} ::source {} ::hlsh::sourceAnyFile
    foreach command {::hlsh::tclSource ::hlsh::sourceText} {
        trace add execution $command {enter leave} ::hlsh::onSource
    }
}

# A new interpreter inherits the time limit by which Ctrl-C is noticed, but not its renewal.
proc hlsh::onInterp {command code result operation} {
    if {$code == 0 && [string match cr* [lindex $command 1]]} {interp limit $result time -seconds {}}
}

proc hlsh::preparePrompt {} {
    set ::tcl_interactive 1
    trace add execution ::interp leave ::hlsh::onInterp
}
