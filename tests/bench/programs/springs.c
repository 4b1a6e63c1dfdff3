#include "builtins.h"

typedef struct { double x, y; } Vector;

static Vector plus(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y}; }
static Vector minus(Vector a, Vector b) { return (Vector){a.x - b.x, a.y - b.y}; }
static Vector times(Vector a, double k) { return (Vector){a.x * k, a.y * k}; }

typedef struct { Vector place, speed; } Weight;

static void pull(Weight *w, Vector towards) {
    w->speed = plus(w->speed, times(minus(towards, w->place), 0.01));
}

enum { COUNT = 100 };

int main(void) {
    Weight ring[COUNT] = {0};
    for (int i = 0; i < COUNT; i++) {
        ring[i].place = (Vector){i, i * i % 17};
    }
    for (int steps = input(); steps > 0; steps--) {
        for (int i = 0; i < COUNT; i++) {
            Weight *next = &ring[(i + 1) % COUNT];
            pull(&ring[i], next->place);
            pull(next, ring[i].place);
        }
        for (int i = 0; i < COUNT; i++) {
            ring[i].place = plus(ring[i].place, ring[i].speed);
        }
    }
    println((int)((ring[0].place.x + ring[0].place.y) * 1000));
}
