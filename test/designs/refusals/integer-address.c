// error: The pointer used at @access points to no variable of the design.
int top(long address) { return *(int *)address; } // @access
