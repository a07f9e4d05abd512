# Starts Tcl for the shell: start.sh TCLSH BRIDGE.
#
# Node gives a child sockets, which Tcl cannot open by name, so cat puts a pipe in front of each.
# Tcl gets the user's input on 0, one pipe for all output on 1 and 2, and the shell's orders on 3.

# The shell decides what Ctrl-C does to Tcl. Tcl gives the signal back to the programs that it runs.
trap '' INT

exec 4<&0
command -p cat <&3 | "$1" "$2" 3<&0 0<&4 4<&- 2>&1 | command -p cat
