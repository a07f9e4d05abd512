// An initialiser is run at compile time only where that cannot be told from running it in its turn.

static int tickets;

struct numbered {
  int number;
  numbered() : number(++tickets * 10) {}
};

template <class T> struct squares {
  struct table {
    T items[8];
    explicit table(int start) {
      for (int i = 0; i < 8; i++) items[i] = (start + i) * (start + i);
    }
  };
  static table kept;
};
template <class T> typename squares<T>::table squares<T>::kept(3);

static int bias;
__attribute__((constructor)) static void set_bias() { bias = 17; }

static int doubled(int value) { return 2 * value; }

static int first_given(int value) {
  static int kept = doubled(value);
  return kept;
}

static int marked(int &mark) { return mark = 9; }

void top(unsigned char pick, int out[5]) {
  out[0] = tickets++;
  if (pick & 4) {
    static numbered late;
    out[0] += late.number;
  }
  out[1] = pick & 1 ? first_given(1) : 0;
  out[2] = first_given(2);
  int mark = 0;
  static int once = marked(mark);
  out[3] = mark + once++;
  out[4] = squares<short>::kept.items[pick & 7] + bias;
}

#ifndef __SYNTHESIS__
int main() {
  int out[5];
  for (int pick = 1; pick < 8; pick++) top(pick, out);
  return 0;
}
#endif
