# Starts Tcl for the shell: start.sh MODE TCLSH BRIDGE.
#
# Node gives a child sockets, which Tcl cannot open by name, so cat puts a pipe in front of each.
# Tcl gets the user's input on 0, one pipe for all output on 1 and 2, and the shell's orders on 3.

# At the prompt, Ctrl-C must spare Tcl. Tcl gives the signal back to the programs that it runs.
if [ "$1" = interactive ]; then trap '' INT; fi

exec 4<&0
cat <&3 | "$2" "$3" "$1" 3<&0 0<&4 4<&- 2>&1 | cat
