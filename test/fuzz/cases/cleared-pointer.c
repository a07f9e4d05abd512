// A static pointer is set to null by code that runs at compile time.
#include "checked-arithmetic.h"
#pragma pack(push)
#pragma pack(1)
struct S0 {
};
#pragma pack(pop)
static int32_t g_25 = 1;
static struct S0 g_44 = {233,-3,-999,0};
static int32_t *g_65 = &g_25;
static struct S0 *g_187 = &g_44;
static struct S0 **g_186 = &g_187;
static uint64_t g_202 = 0UL;
static const uint32_t  func_1(void);
static const uint32_t  func_1(void)
{ 
    int32_t l_11 = 1;
    struct S0 ** const l_184 = (void*)0;
    struct S0 ***l_189 = &g_186;
    (*l_189) = l_184;
    if (1)
    { 
        for (l_11 = 1; (l_11 >= 0); l_11 -= 1)
        { 
            uint32_t l_199 = 1UL;
            { 
                uint64_t *l_201 = &g_202;
                (*g_65) ^= ((*l_201) = ((*l_189) == (void*)0));
            }
        }
    }
    else
    { 
    }
    return g_202;
}
uint64_t top(uint64_t input) {
  uint64_t sum = 0;
    func_1();
    sum = 33 * sum + g_202;
  return sum;
}
#ifndef __SYNTHESIS__
#include "trace.h"
int main(void) {
  uint64_t input = 14577764011878580615u;
  GIVE(input);
  uint64_t result = top(input);
  RETURNED(result);
}
#endif
