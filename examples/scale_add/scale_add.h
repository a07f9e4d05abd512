#ifndef SCALE_ADD_H
#define SCALE_ADD_H

// y = gain * x + y, over arrays in the processor's memory. Gives the largest new element.
int scale_add(const int *x, int *y, short gain, int count);

#endif
