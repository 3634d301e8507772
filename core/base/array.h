/* Arrays that grow. */
#ifndef DESCANT_BASE_ARRAY_H
#define DESCANT_BASE_ARRAY_H

#include <stdlib.h>

/* `items`, moved if it had `*room` for fewer than `needed`. NULL without memory, which leaves both
 * as they were. */
static inline void *descant_with_room(void *items, size_t *room, size_t needed, size_t item_size) {
    if (items && needed <= *room) {
        return items;
    }
    size_t larger = 2 * needed + 1;
    void *moved = realloc(items, larger * item_size);
    *room = moved ? larger : *room;
    return moved;
}

#endif
