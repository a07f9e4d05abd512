// error: Dynamic memory ('std::string', @text) cannot be hardware.
#include <string>

int top(char letter) { return (std::string("abc") += letter).size(); } // @text
