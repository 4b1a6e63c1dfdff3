#include "../builtins.h"

static bool is_prime(int n) {
    for (int divisor = 3; divisor * divisor <= n; divisor += 2) {
        if (n % divisor == 0) {
            return false;
        }
    }
    return true;
}

int main(void) {
    int limit = input();
    int count = 0, digits = 0;
    for (int n = 3; n < limit; n += 2) {
        if (is_prime(n)) {
            count++;
            for (int rest = n; rest > 0; rest /= 10) {
                digits += rest % 10;
            }
        }
    }
    println(count);
    println(digits);
}
