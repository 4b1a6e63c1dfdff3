#include "../builtins.h"

enum { ONE = 1 << 12 };

static int escape_time(int cx, int cy) {
    int x = 0, y = 0, steps = 0;
    while (steps < 200 && x * x + y * y <= 4 * ONE * ONE) {
        int next_x = ((x * x - y * y) >> 12) + cx;
        y = ((2 * x * y) >> 12) + cy;
        x = next_x;
        steps++;
    }
    return steps;
}

int main(void) {
    int size = input();
    int total = 0;
    for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
            total += escape_time(3 * ONE * column / size - 2 * ONE, 3 * ONE * row / size - 3 * ONE / 2);
        }
    }
    println(total);
}
