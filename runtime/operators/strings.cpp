// The functions of string.h and ctype.h that need no memory of their own. Each is inlined where it is called.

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

extern "C" int __hlsh_tolower(int letter) noexcept {
  return unsigned(letter - 'A') < 26 ? letter | 32 : letter;
}
extern "C" int __hlsh_toupper(int letter) noexcept {
  return unsigned(letter - 'a') < 26 ? letter & ~32 : letter;
}
