#include "../builtins.h"

static int x, y, bounces, trail;
static int dx = 7, dy = 3;

static void move(void) {
    x += dx;
    y += dy;
    trail += x ^ y;
}

static void bounce(void) {
    if (x < 0 || x > 10007) {
        dx = -dx;
        bounces++;
    }
    if (y < 0 || y > 7919) {
        dy = -dy;
        bounces++;
    }
}

int main(void) {
    int steps = input();
    for (int i = 0; i < steps; i++) {
        move();
        bounce();
    }
    println(bounces);
    println(trail);
}
