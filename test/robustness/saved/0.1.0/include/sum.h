int sum(const short x[TERMS], int gain);
