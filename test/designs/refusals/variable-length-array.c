// error: The array at @array has a size that is not known until run time.
int top(int n) {
  int squares[n]; // @array
  for (int i = 0; i < n; i++) squares[i] = i * i;
  return squares[n / 2];
}
