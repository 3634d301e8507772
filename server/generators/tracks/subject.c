#include "generators/subject.h"

#include "generators/tracks/arousal_model.h"
#include "generators/tracks/circuits.h"
#include "generators/tracks/operations.h"
#include "generators/tracks/track_formats.h"

static const Format track_formats[] = {
    {.suffix = "svg",
     .media_type = "image/svg+xml",
     .summary = "Draw a track coloured by arousal, with its trace against the target",
     .query_schema = "tracks/picture-query.json",
     .write = track_write_svg},
    {.suffix = "png",
     .media_type = "image/png",
     .summary = "Draw a track coloured by arousal, with its trace against the target",
     .query_schema = "tracks/picture-query.json",
     .write = track_write_png},
    {.suffix = "glb",
     .media_type = "model/gltf-binary",
     .summary =
         "Get a styled track as a 3D scene, with a collision mesh, its grid and its checkpoints",
     .write = track_write_glb},
    {.suffix = "tmj",
     .media_type = "application/json",
     .summary = "Get a track as a Tiled JSON map",
     .write = track_write_tmj},
    {.suffix = "tmx",
     .media_type = "application/xml",
     .summary = "Get a track as a Tiled XML map",
     .write = track_write_tmx},
    {.suffix = "zip",
     .media_type = "application/zip",
     .summary = "Get a track's Tiled maps with their tileset image",
     .write = track_write_zip},
    {0},
};

static const Collection tracks_collection = {
    .name = "tracks",
    .noun = "track",
    .id_prefix = "trk",
    .schema = "tracks/track.json",
    .bulky_fields = (const char *const[]){"tiles", "centerline", "normals", "centerline_arousal",
                                          "checkpoints", "widths", "verges", "banking", "ground",
                                          "sections", "start_grid", "racing_line", NULL},
    .formats = track_formats,
};

static const Operation operations[] = {
    {.path = "/v1/tracks",
     .name = "designTrack",
     .summary = "Design a circuit for a target arousal",
     .input = INPUT_JSON,
     .scope = SCOPE_GENERATE,
     .request_schema = "tracks/design-request.json",
     .stores_in = &tracks_collection,
     .run = track_design},
    {.path = "/v1/tracks/simulate",
     .name = "simulateTrack",
     .summary = "Race a track, and get its telemetry and predicted arousal",
     .input = INPUT_JSON,
     .scope = SCOPE_GENERATE,
     .request_schema = "tracks/simulate-request.json",
     .reply_schema = "tracks/simulation.json",
     .run = track_simulate},
    {.path = "/v1/models/{id}/predict",
     .name = "predictArousal",
     .summary = "Predict the arousal trace of each player in a telemetry CSV",
     .input = INPUT_ARCHIVE,
     .scope = SCOPE_GENERATE,
     .request_schema = "tracks/predict-query.json",
     .reply_schema = "tracks/prediction.json",
     .run = arousal_predict},
    {.path = "/v1/tilesets/tracks.png",
     .name = "getTrackTileset",
     .summary = "Get the image that a track's Tiled maps are drawn from",
     .input = INPUT_QUERY,
     .scope = SCOPE_READ,
     .write = track_write_tileset,
     .media_type = "image/png"},
    {0},
};

const Subject tracks_subject = {
    .collections = (const Collection *const[]){&tracks_collection, NULL},
    .operations = operations,
    .dataset_kinds = (const DatasetKind *const[]){&telemetry_dataset_kind, NULL},
    .model_kinds = (const ModelKind *const[]){&arousal_model_kind, NULL},
    .styles = &(const StyleSet){"tracks", circuit_styles},
};
