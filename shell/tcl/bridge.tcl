# The Tcl side of the shell. The user's code runs in the child interpreter `user`, whose HLS commands
# are aliases that ask the Node process.
#
# An event is one line: a marker, then a JSON array. It goes down the same pipe as all that Tcl and its
# child programs print, so the shell sees everything in the order in which it happened.
# An order is one line too: a Tcl list, which is never evaluated.

encoding system utf-8
set orders [open /dev/fd/3 r]
set events [open /dev/fd/1 w]
fconfigure $orders -encoding utf-8 -translation lf
fconfigure $events -encoding utf-8 -translation lf
fconfigure stdin -encoding utf-8
fconfigure stdout -encoding utf-8 -buffering none
fconfigure stderr -encoding utf-8

set home [file dirname [file normalize [info script]]]
set running {}
set context {}
set environment [array get env]
set cancelled 0
set failure {}

set escapes [list \\ \\\\ \" \\\"]
for {set code 0} {$code < 32} {incr code} {
    lappend escapes [format %c $code] [format \\u%04x $code]
}

proc json {words} {
    return "\[[join [lmap word $words {string cat \" [string map $::escapes $word] \"}] ,]\]"
}

# The shell has been killed, so there is nothing left to do but to end what the script has started.
proc abandon {} {
    set parents {}
    foreach path [glob -nocomplain {/proc/[0-9]*/stat}] {
        catch {
            set channel [open $path]
            regexp {^(\d+) .*\) . (\d+) } [read $channel][close $channel] -> child parent
            dict lappend parents $parent $child
        }
    }
    set doomed [list [pid]]
    for {set at 0} {$at < [llength $doomed]} {incr at} {
        catch {lappend doomed {*}[dict get $parents [lindex $doomed $at]]}
    }
    if {[llength $doomed] > 1} {catch {exec /bin/sh -c {kill -KILL "$@"} sh {*}[lrange $doomed 1 end]}}
    exit 1
}

proc send {args} {
    catch {flush stdout}
    if {[catch {puts $::events $::marker[json $args]; flush $::events}]} abandon
}

proc receive {} {
    while {[gets $::orders order] >= 0} {
        if {$order ne "cancel"} {return $order}
        set ::cancelled 1
    }
    abandon
}

# Tells the shell what has changed in this process.
proc sendContext {} {
    set environment [array get ::env]
    if {$environment ne $::environment} {send environment {*}[set ::environment $environment]}
    if {[catch pwd directory]} {set directory {}}
    set context [list $directory {*}$::running]
    if {$context ne $::context} {send context {*}[set ::context $context]}
}

proc ask {args} {
    sendContext
    send {*}$args
    set answer [receive]
    if {$::cancelled} {interp cancel -unwind user}
    return $answer
}

# The file and line of the innermost command that came from a script.
proc position {} {
    for {set level [user eval {info frame}]} {$level > 0} {incr level -1} {
        if {[catch {user eval [list info frame $level]} frame] || ![dict exists $frame file]} continue
        set file [dict get $frame file]
        if {[file dirname $file] ne $::home} {return $file:[dict get $frame line]}
    }
}

proc fail {text kind} {
    set ::failure [list $text [position]]
    return -level 2 -code error -errorcode [list HLSH $kind] $text
}

proc call {name args} {
    lassign [ask call $name {*}$args] status result
    if {$status ne "ok"} {fail $result REPORTED}
    return $result
}

proc reject {name} {
    fail [lindex [ask unknown $name {*}[user eval {info commands}]] 1] UNKNOWN
}

proc expand {prefix} {
    if {$prefix eq ""} return
    set matches [lmap name $::commands {expr {[string first $prefix $name] == 0 ? $name : [continue]}}]
    if {[llength $matches] == 1} {return [lindex $matches 0]}
}

# Normalizing resolves the links in all but the last part of a path.
proc realPath {path} {
    if {[catch {file dirname [file normalize $path/.../]} real]} {return $path}
    return $real
}

proc sourcing {command operation} {
    if {$operation eq "leave"} {
        set real [lindex $::running end]
        set ::running [lrange $::running 0 end-1]
        lassign [ask sourced $real] status result
        if {$status ne "ok"} {fail $result REPORTED}
        return
    }
    set real [realPath [lindex $command end]]
    ask sourcing $real
    lappend ::running $real
}

proc howToRead {path} {
    return [lrange [ask encoding [realPath $path]] 1 end]
}

proc finish {{status {}}} {
    if {![string is integer $status]} {error "expected integer but got \"$status\""}
    foreach channel [user eval {chan names}] {catch {user eval [list flush $channel]}}
    send exit [expr {$status eq {} ? {} : $status & 255}]
    exit
}

# Standard error shares the pipe, so what Tcl writes there is sent as an event to tell it apart.
proc divert {operation channel args} {
    switch $operation {
        initialize {return {initialize finalize write}}
        write {send stderr [binary encode base64 [lindex $args 0]]}
    }
    return
}

# Tcl has no signals, so a time limit on `user` calls this to look for an order to cancel.
proc poll {} {
    fconfigure $::orders -blocking 0
    if {[gets $::orders order] >= 0} {set ::cancelled 1}
    fconfigure $::orders -blocking 1
    if {[eof $::orders]} abandon
    if {$::cancelled} return
    set next [expr {[clock milliseconds] + 100}]
    interp limit user time -seconds [expr {$next / 1000}] -milliseconds [expr {$next % 1000}]
}

proc evaluate {script} {
    set ::cancelled 0
    set ::failure {}
    if {$::interactive} poll
    set code [catch {user eval $script} result details]
    set ::running {}
    if {$::interactive} {interp limit user time -seconds {}}
    if {$::cancelled} {return [list cancelled]}
    if {$code == 0 || $code == 2} {return [list ok $result]}
    if {$code != 1} {return [list error "invoked \"[expr {$code == 3 ? "break" : "continue"}]\" outside of a loop"]}
    lassign $::failure text position
    set kind [expr {$text eq $result && [lindex [dict get $details -errorcode] 0] eq "HLSH"
        ? [lindex [dict get $details -errorcode] 1] : "TCL"}]
    return [list error $result $kind [expr {$kind eq "TCL" ? "" : $position}] [dict get $details -errorinfo]]
}

interp create user
foreach alias {exit quit} {interp alias user $alias {} finish}
foreach target {expand reject sourcing howToRead} {interp alias user hlsh::$target {} $target}
user eval [list source [file join $home user.tcl]]
user eval hlsh::traceSource

lassign [receive] marker interactive commands arguments program
send started [pid]
chan push stderr divert
foreach name $commands {interp alias user $name {} call $name}
user eval [list set argv0 $program]
user eval [list set argv [list {*}$arguments]]
user eval [list set argc [llength $arguments]]
if {$interactive} {
    user eval hlsh::preparePrompt
    interp limit user time -command poll
}

while 1 {
    lassign [receive] order text
    switch $order {
        evaluate {set answer [evaluate $text]}
        complete {set answer [list [info complete $text\n]]}
        commands {set answer [user eval {info commands}]}
        read {set answer [expr {![catch {gets stdin line} length] && $length >= 0 ? [list $line] : {}}]}
        exit {finish $text}
    }
    sendContext
    send done {*}$answer
}
