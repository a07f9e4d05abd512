// Added from the left, each small term is lost. Added to each other first, they are not.
float top(float large, float a, float b, float c) { return large + a + b + c; }

#ifndef __SYNTHESIS__
int main(void) { return top(16777216.0f, 1.0f, 1.0f, 1.0f) < 0; }
#endif
