#include "../builtins.h"

int main(void) {
    int rounds = input();
    int word = 1;
    int ones = 0, mirrors = 0;
    for (int i = 0; i < rounds; i++) {
        word ^= word << 13;
        word ^= (word >> 17) & 0x7fff;
        word ^= word << 5;

        int n = word - ((word >> 1) & 0x55555555);
        n = (n & 0x33333333) + ((n >> 2) & 0x33333333);
        ones += (((n + (n >> 4)) & 0x0f0f0f0f) * 0x01010101) >> 24;

        int m = ((word >> 1) & 0x55555555) | ((word & 0x55555555) << 1);
        m = ((m >> 2) & 0x33333333) | ((m & 0x33333333) << 2);
        m = ((m >> 4) & 0x0f0f0f0f) | ((m & 0x0f0f0f0f) << 4);
        mirrors ^= m >> (word & 15);
    }
    println(ones);
    println(mirrors);
}
