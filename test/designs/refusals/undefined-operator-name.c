// A function with no body is refused, even where an operator of the library has its name.
// error: 'mul'
float mul(float a, float b);

float top(float a) { return mul(a, 3); }
