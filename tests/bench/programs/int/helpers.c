#include "../builtins.h"

static int absolute(int n) {
    if (n < 0) {
        return -n;
    }
    return n;
}

static int smaller(int a, int b) {
    if (a < b) {
        return a;
    }
    return b;
}

static int distance(int x1, int y1, int x2, int y2) {
    return absolute(x1 - x2) + absolute(y1 - y2);
}

static int mix(int hash, int value) {
    return hash * 31 + value;
}

int main(void) {
    int size = input();
    int hash = 0;
    for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) {
            int nearer = smaller(distance(x, y, size / 4, size / 3), distance(x, y, size - y, size / 2));
            hash = mix(hash, smaller(nearer, 4095));
        }
    }
    println(hash);
}
