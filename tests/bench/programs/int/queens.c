#include "../builtins.h"

static int place(int board, int columns, int left, int right) {
    if (columns == board) {
        return 1;
    }
    int ways = 0;
    for (int free = board & ~(columns | left | right); free != 0; free &= free - 1) {
        int queen = free & -free;
        ways += place(board, columns | queen, (left | queen) << 1, (right | queen) >> 1);
    }
    return ways;
}

int main(void) {
    println(place((1 << input()) - 1, 0, 0, 0));
}
