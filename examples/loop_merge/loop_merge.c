// Two passes over different arrays. Merged, they run at once and share a counter.

void loop_merge(const short a[32], const short b[32], short doubled[32], short negated[32]) {
  for (int i = 0; i < 32; i++) doubled[i] = (short)(2 * a[i]);
  for (int i = 0; i < 32; i++) negated[i] = (short)-b[i];
}
