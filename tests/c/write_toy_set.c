/* Writes ./toy-set, and a card for it whose cross sections hold exactly four PDFs. */
#include <stdio.h>

#include "known.h"

int main(void) {
    FILE *card = fopen("toy-set.toml", "w");
    if (!card) return 1;
    fputs("model.parts = 'intrinsic'\n" TOY_SET_CARD, card);
    return fclose(card) | write_toy_set();
}
