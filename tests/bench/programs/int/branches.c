#include "../builtins.h"

int main(void) {
    int rounds = input();
    int total = 0, longest = 0;
    for (int round = 0; round < rounds; round++) {
        for (int start = 0; start < 100000 + round; start++) {
            int steps = 0;
            for (int n = start; n > 1; steps++) {
                if (n % 2 == 0) {
                    n /= 2;
                } else {
                    n = 3 * n + 1;
                }
            }
            total += steps;
            if (steps > longest) {
                longest = steps;
            }
        }
    }
    println(total);
    println(longest);
}
