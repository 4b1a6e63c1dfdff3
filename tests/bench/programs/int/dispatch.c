#include "../builtins.h"

int main(void) {
    int steps = input();
    int code = input();
    int a = 0, b = 0, counter = 0;
    for (int i = 0; i < steps; i++) {
        switch ((code >> counter) & 7) {
        case 0:
            a += b;
            break;
        case 1:
            b ^= a >> 3;
            break;
        case 2: {
            int old = a;
            a = b;
            b = old;
            break;
        }
        case 3:
            a *= 5;
            break;
        case 4:
            b++;
            break;
        case 5:
            a -= 12345;
            break;
        case 6:
            b = a - b;
            break;
        default:
            a = ~a;
        }
        if ((counter += 3) == 30) {
            counter = 0;
        }
    }
    println(a);
    println(b);
}
