#include <stdint.h>

#include "builtins.h"

enum { LENGTH = 2000 };

static uint8_t from[LENGTH], to[LENGTH];
static int cost[LENGTH + 1][LENGTH + 1];
static uint32_t seed = 1;

static int min(int a, int b) {
    return b < a ? b : a;
}

static void fill(uint8_t *word) {
    for (int i = 0; i < LENGTH; i++) {
        seed = seed * 1664525 + 1013904223;
        word[i] = seed >> 30;
    }
}

static int distance(void) {
    for (int i = 0; i <= LENGTH; i++) {
        cost[i][0] = cost[0][i] = i;
    }
    for (int i = 1; i <= LENGTH; i++) {
        for (int j = 1; j <= LENGTH; j++) {
            int change = cost[i - 1][j - 1] + (from[i - 1] != to[j - 1]);
            cost[i][j] = min(min(change, cost[i - 1][j] + 1), cost[i][j - 1] + 1);
        }
    }
    return cost[LENGTH][LENGTH];
}

int main(void) {
    int total = 0;
    for (int rounds = input(); rounds > 0; rounds--) {
        fill(from);
        fill(to);
        total += distance();
    }
    println(total);
}
