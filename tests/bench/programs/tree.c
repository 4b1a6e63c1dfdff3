#include <stdint.h>
#include <stdlib.h>

#include "builtins.h"

typedef struct Node {
    uint32_t key;
    struct Node *left, *right;
} Node;

static Node *insert(Node *n, uint32_t key) {
    if (n == NULL) {
        n = malloc(sizeof *n);
        *n = (Node){.key = key};
    } else if (key < n->key) {
        n->left = insert(n->left, key);
    } else {
        n->right = insert(n->right, key);
    }
    return n;
}

static int height(Node *n) {
    if (n == NULL) {
        return 0;
    }
    int left = height(n->left), right = height(n->right);
    return 1 + (left > right ? left : right);
}

int main(void) {
    Node *root = NULL;
    uint32_t key = 0;
    for (int count = input(); count > 0; count--) {
        key = key * 1664525 + 1013904223;
        root = insert(root, key);
    }
    println(height(root));
}
