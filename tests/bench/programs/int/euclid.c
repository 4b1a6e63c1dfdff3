#include "../builtins.h"

static int gcd(int a, int b) {
    while (b != 0) {
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

int main(void) {
    int limit = input();
    int total = 0;
    for (int a = 0; a < limit; a++) {
        for (int b = 0; b < a; b++) {
            total += gcd(a, b);
        }
    }
    println(total);
}
