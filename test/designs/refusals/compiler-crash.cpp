// A crash of clang is told as an error with a place, without its stack trace.
// error: error: clang crashed here.
// no log: Stack dump

#pragma clang __debug parser_crash

int top(int a) { return a; }
