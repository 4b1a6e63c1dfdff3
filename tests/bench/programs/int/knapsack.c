#include "../builtins.h"

enum { CAPACITY = 50000 };

static int best[CAPACITY + 1];

int main(void) {
    int items = input();
    for (int item = 0; item < items; item++) {
        int weight = 1 + item * 37 % 500, value = 1 + item * 91 % 997;
        for (int room = CAPACITY; room >= weight; room--) {
            int with = best[room - weight] + value;
            if (with > best[room]) {
                best[room] = with;
            }
        }
    }
    println(best[CAPACITY]);
}
