#include "../builtins.h"

enum { SIZE = 200000 };

static bool crossed[SIZE];

static int count_primes(int limit) {
    for (int n = 0; n < limit; n++) {
        crossed[n] = false;
    }
    int count = 0;
    for (int n = 2; n < limit; n++) {
        if (!crossed[n]) {
            count++;
            for (int multiple = 2 * n; multiple < limit; multiple += n) {
                crossed[multiple] = true;
            }
        }
    }
    return count;
}

int main(void) {
    int rounds = input();
    int total = 0;
    for (int round = 0; round < rounds; round++) {
        total += count_primes(SIZE - round);
    }
    println(total);
}
