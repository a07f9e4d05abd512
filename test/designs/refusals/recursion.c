// error: 'is_odd'
// error: @call
static int is_even(unsigned n);

static int is_odd(unsigned n) { return n > 0 && is_even(n - 1); }
static int is_even(unsigned n) { return n == 0 || is_odd(n - 1); } // @call

int top(unsigned n) { return is_odd(n); }
