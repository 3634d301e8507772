/* The walk along the critical path, cell by cell, round the furniture. */
#include "base/array.h"
#include "house/interior.h"

#define UNREACHED UINT16_MAX

typedef struct {
    house_interior *interior;
    size_t capacity;
    int heading;
    uint16_t steps[CANVAS_SIDE][CANVAS_SIDE]; /* to the present goal */
    uint16_t queue[CANVAS_SIDE * CANVAS_SIDE];
} walker;

static bool step_to(walker *walk, cell at) {
    descant_mansion *plan = walk->interior->plan;
    cell *route = descant_with_room(plan->route, &walk->capacity, (size_t)plan->route_length + 1,
                                    sizeof *route);
    if (!route) {
        return false;
    }
    plan->route = route;
    plan->route[plan->route_length++] = at;
    return true;
}

static void count_steps(walker *walk, int room, cell goal) {
    box bounds = walk->interior->bounds[room];
    for (int i = 0; i < box_area(bounds); i++) {
        walk->steps[box_cell(bounds, i).y][box_cell(bounds, i).x] = UNREACHED;
    }
    walk->steps[goal.y][goal.x] = 0;
    walk->queue[0] = (uint16_t)(goal.y * CANVAS_SIDE + goal.x);
    for (int next = 0, queued = 1; next < queued; next++) {
        cell at = {walk->queue[next] % CANVAS_SIDE, walk->queue[next] / CANVAS_SIDE};
        for (int direction = 0; direction < DIRECTION_COUNT; direction++) {
            cell to = stepped(at, direction, 1);
            if (interior_is_open(walk->interior, room, to) &&
                walk->steps[to.y][to.x] == UNREACHED) {
                walk->steps[to.y][to.x] = (uint16_t)(walk->steps[at.y][at.x] + 1);
                walk->queue[queued++] = (uint16_t)(to.y * CANVAS_SIDE + to.x);
            }
        }
    }
}

/* Straight on for as long as that is a shortest way. */
static bool walk_to(walker *walk, int room, cell goal) {
    const descant_mansion *plan = walk->interior->plan;
    count_steps(walk, room, goal);
    for (cell at = plan->route[plan->route_length - 1]; !same_cell(at, goal);) {
        cell to = stepped(at, walk->heading, 1);
        if (!interior_is_open(walk->interior, room, to) ||
            walk->steps[to.y][to.x] >= walk->steps[at.y][at.x]) {
            walk->heading = turned(walk->heading, 1);
        } else if (step_to(walk, to)) {
            at = to;
        } else {
            return false;
        }
    }
    return true;
}

static cell find_center(const house_interior *interior, int room) {
    cell center = interior_entry(interior, room);
    for (int i = 0; i < box_area(interior->bounds[room]); i++) {
        cell at = box_cell(interior->bounds[room], i);
        if (interior_is_open(interior, room, at) &&
            interior_off_middle(interior, room, at) < interior_off_middle(interior, room, center)) {
            center = at;
        }
    }
    return center;
}

/* A first visit takes in the room's center and its key. A corridor's center is moved onto the
 * route instead. */
static bool cross_room(walker *walk, int room, bool first_visit, cell exit) {
    const descant_house *house = walk->interior->house;
    descant_mansion *plan = house->plan;
    bool corridor = walk->interior->roles[room] == DESCANT_HOUSE_CORRIDOR;
    int entered = plan->route_length - 1;
    bool walked = !first_visit || corridor || walk_to(walk, room, plan->rooms[room].center);
    for (int key = 0; walked && first_visit && key < house->key_count; key++) {
        walked = descant_room_at(plan, house->keys[key]) != room ||
                 walk_to(walk, room, house->keys[key]);
    }
    walked = walked && walk_to(walk, room, exit);
    if (walked && first_visit && corridor) {
        plan->rooms[room].center = plan->route[(entered + plan->route_length) / 2];
    }
    return walked;
}

bool descant_interior_lay_route(house_interior *interior) {
    const descant_house *house = interior->house;
    descant_mansion *plan = interior->plan;
    for (int room = 0; room < plan->room_count; room++) {
        plan->rooms[room].center = find_center(interior, room);
    }
    walker walk = {.interior = interior};
    bool walked = step_to(&walk, plan->start_cell);
    /* Rooms are numbered in the order of their first visits. */
    for (int i = 0, visited = 0; walked && i < house->path_length; i++) {
        int room = house->path[i];
        bool first_visit = room == visited;
        visited += first_visit;
        if (i + 1 == house->path_length) {
            return cross_room(&walk, room, first_visit, plan->objective_cell);
        }
        int next = house->path[i + 1];
        int door = house->rooms[descant_max(room, next)].way_in;
        bool back = next < room;
        walked = cross_room(&walk, room, first_visit, plan->doors[door].cells[back]) &&
                 step_to(&walk, plan->doors[door].cells[!back]);
        walk.heading = turned((int)house->doors[door].direction, back ? 2 : 0);
    }
    return walked;
}
