// The functions of string.h, ctype.h and stdlib.h that keep no state. Each is inlined where it is called.

typedef unsigned long size;
typedef unsigned char byte;

extern "C" size __hlsh_strlen(const char *text) noexcept {
  unsigned length = 0;
  while (text[length]) {
    length++;
  }
  return length;
}

extern "C" size __hlsh_strnlen(const char *text, size limit) noexcept {
  unsigned length = 0;
  while (length < limit && text[length]) {
    length++;
  }
  return length;
}

extern "C" int __hlsh_memcmp(const byte *left, const byte *right, size count) noexcept {
  for (size at = 0; at < count; at++) {
    if (const int difference = left[at] - right[at]) {
      return difference;
    }
  }
  return 0;
}

extern "C" int __hlsh_strncmp(const byte *left, const byte *right, size count) noexcept {
  for (size at = 0; at < count; at++) {
    if (left[at] != right[at] || !left[at]) {
      return left[at] - right[at];
    }
  }
  return 0;
}

extern "C" int __hlsh_strcmp(const byte *left, const byte *right) noexcept {
  for (unsigned at = 0;; at++) {
    if (left[at] != right[at] || !left[at]) {
      return left[at] - right[at];
    }
  }
}

extern "C" char *__hlsh_strcpy(char *target, const char *source) noexcept {
  for (unsigned at = 0; (target[at] = source[at]); at++) {
  }
  return target;
}

extern "C" char *__hlsh_strncpy(char *target, const char *source, size count) noexcept {
  bool ended = false;
  for (size at = 0; at < count; at++) {
    ended = !(target[at] = ended ? 0 : source[at]);
  }
  return target;
}

extern "C" char *__hlsh_strcat(char *target, const char *source) noexcept {
  __hlsh_strcpy(target + __hlsh_strlen(target), source);
  return target;
}

extern "C" const byte *__hlsh_memchr(const byte *data, int wanted, size count) noexcept {
  for (size at = 0; at < count; at++) {
    if (data[at] == byte(wanted)) {
      return data + at;
    }
  }
  return nullptr;
}

extern "C" const char *__hlsh_strchr(const char *text, int wanted) noexcept {
  unsigned at = 0;
  while (text[at] && text[at] != char(wanted)) {
    at++;
  }
  return text[at] == char(wanted) ? text + at : nullptr;
}

#define HLSH_DIVISION(name, Integer)                                                                         \
  struct name##_result {                                                                                     \
    Integer quotient, remainder;                                                                             \
  };                                                                                                         \
  extern "C" name##_result __hlsh_##name(Integer dividend, Integer divisor) noexcept {                       \
    return {dividend / divisor, dividend % divisor};                                                         \
  }

HLSH_DIVISION(div, int)
HLSH_DIVISION(ldiv, long)
HLSH_DIVISION(lldiv, long long)

#define HLSH_BETWEEN(low, high) (unsigned(letter - (low)) <= unsigned((high) - (low)))
#define HLSH_OF_LETTER(name, ...)                                                                            \
  extern "C" int __hlsh_##name(int letter) noexcept { return __VA_ARGS__; }

HLSH_OF_LETTER(tolower, HLSH_BETWEEN('A', 'Z') ? letter | 32 : letter)
HLSH_OF_LETTER(toupper, HLSH_BETWEEN('a', 'z') ? letter & ~32 : letter)
HLSH_OF_LETTER(isdigit, HLSH_BETWEEN('0', '9'))
HLSH_OF_LETTER(isupper, HLSH_BETWEEN('A', 'Z'))
HLSH_OF_LETTER(islower, HLSH_BETWEEN('a', 'z'))
HLSH_OF_LETTER(isalpha, HLSH_BETWEEN('A', 'Z') | HLSH_BETWEEN('a', 'z'))
HLSH_OF_LETTER(isalnum, HLSH_BETWEEN('A', 'Z') | HLSH_BETWEEN('a', 'z') | HLSH_BETWEEN('0', '9'))
HLSH_OF_LETTER(isxdigit, HLSH_BETWEEN('A', 'F') | HLSH_BETWEEN('a', 'f') | HLSH_BETWEEN('0', '9'))
HLSH_OF_LETTER(isspace, HLSH_BETWEEN('\t', '\r') | (letter == ' '))
HLSH_OF_LETTER(isprint, HLSH_BETWEEN(' ', '~'))
