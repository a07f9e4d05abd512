// error: 'fopen' (@open) needs the host's C library or operating system
#include <stdio.h>

int top(void) { return fopen("taps.dat", "r") != NULL; } // @open
