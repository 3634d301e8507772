/* A free-form circuit's geometry as JSON, both ways. */
#ifndef FORMATS_TRACKS_CIRCUIT_JSON_H
#define FORMATS_TRACKS_CIRCUIT_JSON_H

#include "descant/circuit_design.h"
#include "formats/picture.h"

/* Whether a track's document is of a circuit, and not of tiles. */
bool track_is_circuit(const json_t *document);

/* Sets the members of `document` that describe the road. */
bool circuit_write_geometry(const descant_circuit *circuit, json_t *document, Report *report);
/* From `centerline`, `road_width` and `car`, and any further geometry that was written with them.
 * New memory for the caller to free, or NULL. */
descant_circuit *circuit_read(const json_t *document, Report *report);

/* A new object with a list of each car's every value. */
json_t *circuit_replay_json(const descant_replay_step *steps, size_t count);

/* The colour of a part, such as "kerb". */
Colour circuit_colour(const json_t *document, const char *part);
/* Whether the road bends enough at a point for kerbs. */
bool circuit_has_kerbs(const descant_circuit *circuit, size_t point);

#endif
