// error: There is no hardware for 'long double' (@product).
double top(double x) { return (long double)x * x; } // @product
