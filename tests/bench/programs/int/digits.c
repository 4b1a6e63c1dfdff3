#include "../builtins.h"

static int reverse(int n) {
    int reversed = 0;
    for (; n > 0; n /= 10) {
        reversed = reversed * 10 + n % 10;
    }
    return reversed;
}

int main(void) {
    int limit = input();
    int count = 0;
    for (int n = 0; n < limit; n++) {
        int sum = n + reverse(n);
        if (sum == reverse(sum)) {
            count++;
        }
    }
    println(count);
}
