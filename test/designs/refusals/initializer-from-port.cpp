// error: 'doubled' (@global) cannot be computed: it uses 'outside'
extern int outside;
int doubled = 2 * outside; // @global

int top(int x) { return x + doubled; }
