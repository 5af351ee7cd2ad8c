#include <stdio.h>

/* Prints the first few squares. */
int main(void) {
    for (int i = 1; i <= 3; i++)
        printf("%d squared is %d\n", i, i * i);
    return 0;
}
