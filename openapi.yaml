# Written from the route table and schema/ by `make openapi`.
openapi: "3.1.0"
info:
  title: Descant
  description: "Game content from one daemon. docs/api.md gives the rules that every route follows. An operation's x-scope is the least scope of key that may call it. Its x-asked-responses come only when a header asks for them: a job with Prefer: respond-async, and a part with Range. A field's x-default is what the daemon takes when the field is left out."
  version: "0.2.0"
servers:
  - url: /
    description: The daemon that serves this file
security:
  - key: []
  - {}
tags:
  - name: levels
    description: Routes for levels.
  - name: tilesets
    description: Routes for tilesets.
  - name: models
    description: Routes for models.
  - name: ranges
    description: Routes for ranges.
  - name: datasets
    description: Routes for datasets.
  - name: frames
    description: Routes for frames.
  - name: mansions
    description: Routes for mansions.
  - name: soundscapes
    description: Routes for soundscapes.
  - name: tracks
    description: Routes for tracks.
  - name: music
    description: Routes for music.
  - name: batches
    description: Routes for batches.
  - name: styles
    description: Routes for styles.
  - name: published
    description: Routes for published.
  - name: jobs
    description: Routes for jobs.
  - name: links
    description: Routes for links.
  - name: daemon
    description: Routes for daemon.
paths:
  /v1/levels:
    post:
      operationId: uploadLevel
      summary: "Store a level from a file: text, CSV, JSON or a Tiled map"
      tags:
        - levels
      x-scope: generate
      parameters:
        - name: legend
          in: query
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LevelLegend"
        - name: physics
          in: query
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LevelPhysics"
        - name: model
          in: query
          description: A game, whose legend, physics and tilesets the file is read with.
          schema:
            type: string
            x-refers-to: models
        - name: map
          in: query
          description: The level to read from an LDtk project that has several.
          schema:
            type: string
            minLength: 1
            maxLength: 200
        - name: width
          in: query
          description: Pads the level on the right to this many columns.
          schema:
            type: integer
            minimum: 1
            maximum: 10000
        - name: height
          in: query
          description: Pads the level on top to this many rows.
          schema:
            type: integer
            minimum: 1
            maximum: 1024
        - name: store
          in: query
          description: When false, the reply is 200 and nothing is kept.
          schema:
            type: boolean
            x-default: true
        - name: name
          in: query
          description: Unique in its collection, and serves wherever an id does.
          schema:
            type:
              - string
              - "null"
            minLength: 1
            maxLength: 200
        - name: tags
          in: query
          explode: false
          schema:
            type: array
            maxItems: 32
            items:
              type: string
              minLength: 1
              maxLength: 100
        - name: pinned
          in: query
          description: Pinned content never expires.
          schema:
            type: boolean
        - name: published
          in: query
          description: Players see only what is published. It never expires.
          schema:
            type: boolean
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        $ref: "#/components/requestBodies/Upload"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    get:
      operationId: listLevels
      summary: List levels
      tags:
        - levels
      x-scope: play
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LevelPage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/analyze:
    post:
      operationId: analyzeLevel
      summary: Check whether a level can be finished, and measure it
      tags:
        - levels
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AnalyzeLevelRequest"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LevelAnalysis"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/tilesets/levels.png:
    get:
      operationId: getLevelTileset
      summary: The tile art of levels, in one row
      tags:
        - tilesets
      x-scope: play
      parameters:
        - name: tile_size
          in: query
          description: In pixels.
          schema:
            type: integer
            minimum: 1
            maximum: 128
            x-default: 16
      responses:
        "200":
          description: Success.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/accompany:
    post:
      operationId: accompanyLevel
      summary: Finish a partly drawn level, and see that it is playable
      tags:
        - levels
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AccompanyLevelRequest"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Level"
  /v1/levels/breed:
    post:
      operationId: breedLevels
      summary: Show a level as each variant of an accompanist finishes it
      tags:
        - levels
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/BreedLevelsRequest"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AccompanyBrood"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/models/breed:
    post:
      operationId: keepBredModel
      summary: Keep a bred variant of an accompanist as a model
      tags:
        - models
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/KeepBredModelRequest"
      responses:
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Model"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Model"
  /v1/levels/sample:
    post:
      operationId: sampleLevel
      summary: Make a new level of a game, or from patterns
      tags:
        - levels
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SampleLevelRequest"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Level"
  /v1/levels/reconstruct:
    post:
      operationId: reconstructLevel
      summary: Rebuild a level from patterns
      tags:
        - levels
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ReconstructLevelRequest"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Level"
  /v1/ranges:
    post:
      operationId: measureRange
      summary: Measure the expressive range of a model or a data set
      tags:
        - ranges
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MeasureRangeRequest"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Range"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Range"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Range"
    get:
      operationId: listRanges
      summary: List ranges
      tags:
        - ranges
      x-scope: play
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RangePage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models/{id}/patterns:
    get:
      operationId: listPatterns
      summary: The patterns of a model
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Patterns"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models/{id}/patterns/{component}.png:
    get:
      operationId: getPatternSheet
      summary: A sheet of one component's patterns
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: component
          in: path
          required: true
          schema:
            type: string
        - name: pattern
          in: query
          description: Draws only this pattern.
          schema:
            type: integer
            minimum: 0
            maximum: 127
      responses:
        "200":
          description: Success.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/datasets/{id}/components/{component}.csv:
    get:
      operationId: getComponentMatrix
      summary: The matrix that is factorised for one component
      tags:
        - datasets
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: component
          in: path
          required: true
          schema:
            type: string
        - name: window
          in: query
          description: The columns that a pattern spans. Without it, 16 or more levels of one width are a row each, and others are cut into overlapping windows.
          schema:
            type: integer
            minimum: 16
            maximum: 400
      responses:
        "200":
          description: Success.
          content:
            text/csv:
              schema:
                type: string
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/frames:
    post:
      operationId: createFrame
      summary: Evolve a tension curve from narrative shapes, or keep a designer's
      tags:
        - frames
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateFrameRequest"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Frame"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Frame"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Frame"
    get:
      operationId: listFrames
      summary: List frames
      tags:
        - frames
      x-scope: play
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FramePage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/mansions:
    post:
      operationId: createMansion
      summary: Evolve a mansion whose critical path follows a curve
      tags:
        - mansions
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateMansionRequest"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Mansion"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Mansion"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Mansion"
    get:
      operationId: listMansions
      summary: List mansions
      tags:
        - mansions
      x-scope: play
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MansionPage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tilesets/mansions.png:
    get:
      operationId: getMansionTileset
      summary: Get the image that a mansion's Tiled maps are drawn from
      tags:
        - tilesets
      x-scope: play
      responses:
        "200":
          description: Success.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tilesets/houses.png:
    get:
      operationId: getHouseTileset
      summary: Get the image that a styled mansion's Tiled maps are drawn from
      tags:
        - tilesets
      x-scope: play
      responses:
        "200":
          description: Success.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes:
    post:
      operationId: createSoundscape
      summary: Give each room of a mansion a sound
      tags:
        - soundscapes
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateSoundscapeRequest"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Soundscape"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Soundscape"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Soundscape"
    get:
      operationId: listSoundscapes
      summary: List soundscapes
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SoundscapePage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes/{id}/mix:
    get:
      operationId: getSoundscapeMix
      summary: Get the gain of each sound at a position
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: x
          in: query
          description: From the left.
          required: true
          schema:
            type: number
            minimum: 0
            maximum: 128
        - name: y
          in: query
          description: From the top.
          required: true
          schema:
            type: number
            minimum: 0
            maximum: 128
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TensionMix"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes/{id}/rooms/{room}.wav:
    get:
      operationId: getRoomSoundWav
      summary: Get a room's sound as a loop, in WAV
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: room
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: Success.
          content:
            audio/wav:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes/{id}/rooms/{room}.ogg:
    get:
      operationId: getRoomSoundOgg
      summary: Get a room's sound as a loop, in Ogg Vorbis
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: room
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: Success.
          content:
            audio/ogg:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes/{id}/rooms/{room}/one-shots/{index}.wav:
    get:
      operationId: getOneShotWav
      summary: Get one of a room's short sounds, in WAV
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: room
          in: path
          required: true
          schema:
            type: string
        - name: index
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: Success.
          content:
            audio/wav:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes/{id}/rooms/{room}/one-shots/{index}.ogg:
    get:
      operationId: getOneShotOgg
      summary: Get one of a room's short sounds, in Ogg Vorbis
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: room
          in: path
          required: true
          schema:
            type: string
        - name: index
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: Success.
          content:
            audio/ogg:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models/{id}/sounds:
    get:
      operationId: listLibrarySounds
      summary: List a sound library's sounds, with their ranks and measures
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TensionSounds"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models/{id}/sounds/{sound}.wav:
    get:
      operationId: getLibrarySoundWav
      summary: Get a library's sound as a loop, in WAV
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: sound
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: Success.
          content:
            audio/wav:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models/{id}/sounds/{sound}.ogg:
    get:
      operationId: getLibrarySoundOgg
      summary: Get a library's sound as a loop, in Ogg Vorbis
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: sound
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: Success.
          content:
            audio/ogg:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models/{id}/distinct:
    get:
      operationId: chooseDistinctSounds
      summary: Choose the most different sounds of a library
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: count
          in: query
          description: How many to choose.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 8
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TensionDistinct"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models/{id}/pairs:
    get:
      operationId: suggestSoundPairs
      summary: Suggest the pairs of sounds worth voting on next
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: count
          in: query
          description: The most pairs to suggest.
          schema:
            type: integer
            minimum: 1
            maximum: 100
            x-default: 10
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TensionPairs"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tracks:
    post:
      operationId: designTrack
      summary: Design a circuit for a target arousal
      tags:
        - tracks
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DesignTrackRequest"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Track"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Track"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Track"
    get:
      operationId: listTracks
      summary: List tracks
      tags:
        - tracks
      x-scope: play
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TrackPage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tracks/simulate:
    post:
      operationId: simulateTrack
      summary: Race a track, and get its telemetry and predicted arousal
      tags:
        - tracks
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SimulateTrackRequest"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TrackSimulation"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/models/{id}/predict:
    post:
      operationId: predictArousal
      summary: Predict the arousal trace of each player in a telemetry CSV
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: window_seconds
          in: query
          description: How long each window of the file is, where its times do not tell.
          schema:
            type: number
            minimum: 0.001
            maximum: 86400
        - name: player_type
          in: query
          description: "`all`, or one of the model's types: by its name, such as `beginners`, `excited_experts` or `unexcited_experts`, or by its label in the cluster column."
          schema:
            type: string
            minLength: 1
            maxLength: 200
            x-default: all
        - name: player_column
          in: query
          description: The column of player ids, if it has neither a usual name nor that of the training data.
          schema:
            type: string
            maxLength: 200
        - name: time_column
          in: query
          description: The same for times.
          schema:
            type: string
            maxLength: 200
        - name: session_column
          in: query
          description: The same for a column that tells a player's sessions apart.
          schema:
            type: string
            maxLength: 200
        - name: arousal_column
          in: query
          description: Accepted so that one query serves for uploading and predicting. Arousal is not read.
          schema:
            type: string
            maxLength: 200
        - name: cluster_column
          in: query
          description: Accepted likewise. Clusters are not used.
          schema:
            type: string
            maxLength: 200
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        $ref: "#/components/requestBodies/Upload"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TrackPrediction"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/tilesets/tracks.png:
    get:
      operationId: getTrackTileset
      summary: Get the image that a track's Tiled maps are drawn from
      tags:
        - tilesets
      x-scope: play
      responses:
        "200":
          description: Success.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/music:
    post:
      operationId: composeMusic
      summary: Compose a piece that follows a curve, play, a level, a track or a mansion
      tags:
        - music
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ComposeMusicRequest"
      responses:
        "200":
          description: Made, and not stored.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Piece"
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Piece"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      description: "With `Prefer: respond-async`, the reply is 202 and a job."
      x-asked-responses:
        "202":
          $ref: "#/components/responses/Job"
      x-job-result:
        $ref: "#/components/schemas/Piece"
    get:
      operationId: listMusic
      summary: List music
      tags:
        - music
      x-scope: play
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PiecePage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/music/{id}/next:
    post:
      operationId: continueMusic
      summary: Report play or excitement, and get the next bars of a piece
      tags:
        - music
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ContinueMusicRequest"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MusicPassage"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/music/{id}/sessions:
    post:
      operationId: startMusicSession
      summary: Start a live piece with this one's settings, for one player
      tags:
        - music
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StartMusicSessionRequest"
      responses:
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Piece"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/datasets:
    post:
      operationId: uploadDataset
      summary: Upload one file or an archive as a data set
      tags:
        - datasets
      x-scope: admin
      parameters:
        - name: kind
          in: query
          description: What the files are.
          schema:
            type: string
            enum:
              - levels
              - telemetry
              - sounds
            x-default: levels
        - name: legend
          in: query
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LevelLegend"
        - name: physics
          in: query
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LevelPhysics"
        - name: player_column
          in: query
          description: The telemetry column that names the player. Found by its usual names when absent.
          schema:
            type: string
            minLength: 1
            maxLength: 200
        - name: time_column
          in: query
          description: The telemetry column of times. Found by its usual names when absent.
          schema:
            type: string
            minLength: 1
            maxLength: 200
        - name: arousal_column
          in: query
          description: The telemetry column of arousal. Found by its usual names when absent.
          schema:
            type: string
            minLength: 1
            maxLength: 200
        - name: cluster_column
          in: query
          description: The telemetry column of player types. Found by its usual names when absent.
          schema:
            type: string
            minLength: 1
            maxLength: 200
        - name: session_column
          in: query
          description: The telemetry column that tells one player's games apart. Found by its usual names when absent.
          schema:
            type: string
            minLength: 1
            maxLength: 200
        - name: name
          in: query
          description: Unique in its collection, and serves wherever an id does.
          schema:
            type:
              - string
              - "null"
            minLength: 1
            maxLength: 200
        - name: tags
          in: query
          explode: false
          schema:
            type: array
            maxItems: 32
            items:
              type: string
              minLength: 1
              maxLength: 100
        - name: pinned
          in: query
          description: Pinned content never expires.
          schema:
            type: boolean
        - name: published
          in: query
          description: Players see only what is published. It never expires.
          schema:
            type: boolean
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        $ref: "#/components/requestBodies/Upload"
      responses:
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DataSet"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    get:
      operationId: listDatasets
      summary: List datasets
      tags:
        - datasets
      x-scope: admin
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DataSetPage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models:
    post:
      operationId: trainModel
      summary: Train a model on a data set
      tags:
        - models
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TrainModelRequest"
      responses:
        "202":
          $ref: "#/components/responses/Job"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-job-result:
        $ref: "#/components/schemas/Model"
      x-settings-by-kind:
        accompanist:
          $ref: "#/components/schemas/AccompanySettings"
        patterns:
          $ref: "#/components/schemas/PatternSettings"
        sound_library:
          $ref: "#/components/schemas/TensionLibrarySettings"
        arousal:
          $ref: "#/components/schemas/TrackArousalSettings"
        game:
          $ref: "#/components/schemas/GameSettings"
    get:
      operationId: listModels
      summary: List models
      tags:
        - models
      x-scope: generate
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelPage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models/import:
    post:
      operationId: importModel
      summary: Import an exported model
      tags:
        - models
      x-scope: admin
      parameters:
        - name: name
          in: query
          description: Unique in its collection, and serves wherever an id does.
          schema:
            type:
              - string
              - "null"
            minLength: 1
            maxLength: 200
        - name: tags
          in: query
          explode: false
          schema:
            type: array
            maxItems: 32
            items:
              type: string
              minLength: 1
              maxLength: 100
        - name: pinned
          in: query
          description: Pinned content never expires.
          schema:
            type: boolean
        - name: published
          in: query
          description: Players see only what is published. It never expires.
          schema:
            type: boolean
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        $ref: "#/components/requestBodies/Upload"
      responses:
        "201":
          description: Stored at Location.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Model"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/models/{id}/export:
    get:
      operationId: exportModel
      summary: Export a model as one file
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ModelExport"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/batches:
    post:
      operationId: createBatch
      summary: Repeat a request over a run of seeds
      tags:
        - batches
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateBatchRequest"
      responses:
        "202":
          $ref: "#/components/responses/Job"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-job-result:
        $ref: "#/components/schemas/Batch"
    get:
      operationId: listBatches
      summary: List batches
      tags:
        - batches
      x-scope: generate
      parameters:
        - name: tag
          in: query
          description: Only items with this tag.
          schema:
            type: string
            maxLength: 100
        - name: kind
          in: query
          description: Only models or data sets of this kind.
          schema:
            type: string
            maxLength: 100
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BatchPage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/styles:
    get:
      operationId: listStyles
      summary: The built-in styles of levels, mansions, tracks and music
      tags:
        - styles
      x-scope: play
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Styles"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/{id}:
    get:
      operationId: getLevel
      summary: Get a level
      tags:
        - levels
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelLevel
      summary: Name, tag, pin or publish a level
      tags:
        - levels
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deleteLevel
      summary: Delete a level
      tags:
        - levels
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/levels/{id}.json:
    get:
      operationId: getLevelJson
      summary: Get a level
      tags:
        - levels
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/{id}.txt:
    get:
      operationId: getLevelTxt
      summary: A level's rows, one to a line
      tags:
        - levels
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            text/plain:
              schema:
                type: string
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/{id}.png:
    get:
      operationId: getLevelPng
      summary: A picture of a level
      tags:
        - levels
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: tile_size
          in: query
          description: In pixels. It shrinks to keep the picture within 32,767 pixels a side and 16 million in all.
          schema:
            type: integer
            minimum: 1
            maximum: 64
            x-default: 16
        - name: path
          in: query
          description: Draws the player's path, and the column where it is blocked.
          schema:
            type: boolean
            x-default: false
        - name: added
          in: query
          description: Outlines the tiles that Descant added.
          schema:
            type: boolean
            x-default: false
        - name: traps
          in: query
          description: Crosses out the traps, and rings the prizes that are out of reach.
          schema:
            type: boolean
            x-default: false
      responses:
        "200":
          description: Success.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/{id}.tmj:
    get:
      operationId: getLevelTmj
      summary: A level as a Tiled JSON map
      tags:
        - levels
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/{id}.tmx:
    get:
      operationId: getLevelTmx
      summary: A level as a Tiled TMX map
      tags:
        - levels
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/xml:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/{id}.ldtk:
    get:
      operationId: getLevelLdtk
      summary: A level of an LDtk game, as a project
      tags:
        - levels
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/{id}.csv:
    get:
      operationId: getLevelCsv
      summary: The tile ids of one of a level's layers
      tags:
        - levels
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: layer
          in: query
          description: The name of a tile layer. Without it, the layer with the most floor in it.
          schema:
            type: string
            maxLength: 200
        - name: gids
          in: query
          description: Writes the map's own numbers, which count on through all tilesets and have 0 for none. Otherwise a tile has its id in its tileset, and none is -1.
          schema:
            type: boolean
            x-default: false
      responses:
        "200":
          description: Success.
          content:
            text/csv:
              schema:
                type: string
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/{id}.zip:
    get:
      operationId: getLevelZip
      summary: A level's maps, with their images
      tags:
        - levels
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/ranges/{id}:
    get:
      operationId: getRange
      summary: Get a range
      tags:
        - ranges
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Range"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelRange
      summary: Name, tag, pin or publish a range
      tags:
        - ranges
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Range"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deleteRange
      summary: Delete a range
      tags:
        - ranges
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/ranges/{id}.json:
    get:
      operationId: getRangeJson
      summary: Get a range
      tags:
        - ranges
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Range"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/ranges/{id}.png:
    get:
      operationId: getRangePng
      summary: Heat maps and histograms of an expressive range
      tags:
        - ranges
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/frames/{id}:
    get:
      operationId: getFrame
      summary: Get a frame
      tags:
        - frames
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Frame"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelFrame
      summary: Name, tag, pin or publish a frame
      tags:
        - frames
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Frame"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deleteFrame
      summary: Delete a frame
      tags:
        - frames
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/frames/{id}.json:
    get:
      operationId: getFrameJson
      summary: Get a frame
      tags:
        - frames
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Frame"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/frames/{id}.svg:
    get:
      operationId: getFrameSvg
      summary: Plot a frame's curve
      tags:
        - frames
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/mansions/{id}:
    get:
      operationId: getMansion
      summary: Get a mansion
      tags:
        - mansions
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Mansion"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelMansion
      summary: Name, tag, pin or publish a mansion
      tags:
        - mansions
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Mansion"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deleteMansion
      summary: Delete a mansion
      tags:
        - mansions
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/mansions/{id}.json:
    get:
      operationId: getMansionJson
      summary: Get a mansion
      tags:
        - mansions
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Mansion"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/mansions/{id}.png:
    get:
      operationId: getMansionPng
      summary: Draw a mansion's floor plan, with its path and both curves
      tags:
        - mansions
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: plot
          in: query
          description: When false, the floor plan alone, without the title and the curves.
          schema:
            type: boolean
            x-default: true
      responses:
        "200":
          description: Success.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/mansions/{id}.tmj:
    get:
      operationId: getMansionTmj
      summary: Get a mansion as a Tiled JSON map
      tags:
        - mansions
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/mansions/{id}.tmx:
    get:
      operationId: getMansionTmx
      summary: Get a mansion as a Tiled TMX map
      tags:
        - mansions
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/xml:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/mansions/{id}.zip:
    get:
      operationId: getMansionZip
      summary: Get a mansion's Tiled maps with their tileset image
      tags:
        - mansions
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes/{id}:
    get:
      operationId: getSoundscape
      summary: Get a soundscape
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Soundscape"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelSoundscape
      summary: Name, tag, pin or publish a soundscape
      tags:
        - soundscapes
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Soundscape"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deleteSoundscape
      summary: Delete a soundscape
      tags:
        - soundscapes
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/soundscapes/{id}.json:
    get:
      operationId: getSoundscapeJson
      summary: Get a soundscape
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Soundscape"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes/{id}.wav:
    get:
      operationId: getSoundscapeWav
      summary: Hear the walk along the critical path, as WAV
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: seconds_per_room
          in: query
          description: The time spent in each room.
          schema:
            type: number
            minimum: 0.5
            maximum: 10
            x-default: 5
      responses:
        "200":
          description: Success.
          content:
            audio/wav:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes/{id}.ogg:
    get:
      operationId: getSoundscapeOgg
      summary: Hear the walk along the critical path, as Ogg Vorbis
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: seconds_per_room
          in: query
          description: The time spent in each room.
          schema:
            type: number
            minimum: 0.5
            maximum: 10
            x-default: 5
      responses:
        "200":
          description: Success.
          content:
            audio/ogg:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/soundscapes/{id}.zip:
    get:
      operationId: getSoundscapeZip
      summary: Get the mansion's map, its sounds and how to mix them
      tags:
        - soundscapes
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: audio
          in: query
          description: The format of its sounds.
          schema:
            enum:
              - ogg
              - wav
            x-default: ogg
      responses:
        "200":
          description: Success.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tracks/{id}:
    get:
      operationId: getTrack
      summary: Get a track
      tags:
        - tracks
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Track"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelTrack
      summary: Name, tag, pin or publish a track
      tags:
        - tracks
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Track"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deleteTrack
      summary: Delete a track
      tags:
        - tracks
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/tracks/{id}.json:
    get:
      operationId: getTrackJson
      summary: Get a track
      tags:
        - tracks
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Track"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tracks/{id}.svg:
    get:
      operationId: getTrackSvg
      summary: Draw a track coloured by arousal, with its trace against the target
      tags:
        - tracks
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: plot
          in: query
          description: Whether the plot of trace against target goes under the circuit.
          schema:
            type: boolean
            x-default: true
      responses:
        "200":
          description: Success.
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tracks/{id}.png:
    get:
      operationId: getTrackPng
      summary: Draw a track coloured by arousal, with its trace against the target
      tags:
        - tracks
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: plot
          in: query
          description: Whether the plot of trace against target goes under the circuit.
          schema:
            type: boolean
            x-default: true
      responses:
        "200":
          description: Success.
          content:
            image/png:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tracks/{id}.glb:
    get:
      operationId: getTrackGlb
      summary: Get a styled track as a 3D scene, with a collision mesh, its grid and its checkpoints
      tags:
        - tracks
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            model/gltf-binary:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tracks/{id}.tmj:
    get:
      operationId: getTrackTmj
      summary: Get a track as a Tiled JSON map
      tags:
        - tracks
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tracks/{id}.tmx:
    get:
      operationId: getTrackTmx
      summary: Get a track as a Tiled XML map
      tags:
        - tracks
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/xml:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/tracks/{id}.zip:
    get:
      operationId: getTrackZip
      summary: Get a track's Tiled maps with their tileset image
      tags:
        - tracks
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/music/{id}:
    get:
      operationId: getPiece
      summary: Get a piece
      tags:
        - music
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Piece"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelPiece
      summary: Name, tag, pin or publish a piece
      tags:
        - music
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Piece"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deletePiece
      summary: Delete a piece
      tags:
        - music
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/music/{id}.json:
    get:
      operationId: getPieceJson
      summary: Get a piece
      tags:
        - music
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Piece"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/music/{id}.mid:
    get:
      operationId: getPieceMid
      summary: A piece as a type 1 MIDI file, with a track for each part
      tags:
        - music
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            audio/midi:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/music/{id}.wav:
    get:
      operationId: getPieceWav
      summary: A piece as 16-bit PCM
      tags:
        - music
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: part
          in: query
          description: Plays this part alone, as a stem.
          schema:
            $ref: "#/components/schemas/MusicPart"
        - name: sample_rate
          in: query
          description: In hertz.
          schema:
            type: integer
            minimum: 16000
            maximum: 48000
            x-default: 44100
        - name: channels
          in: query
          description: "1 for mono, 2 for stereo."
          schema:
            type: integer
            minimum: 1
            maximum: 2
            x-default: 2
        - name: from_bar
          in: query
          description: Gives only the bars from this one, counted from 0. Consecutive ranges of WAV join sample for sample.
          schema:
            type: integer
            minimum: 0
            maximum: 1000000
        - name: bars
          in: query
          description: Gives only this many bars, or as many as there are.
          schema:
            type: integer
            minimum: 1
            maximum: 1000000
        - name: ring_out
          in: query
          description: Lets a range that reaches the last bar ring on and fade, as the whole piece does.
          schema:
            type: boolean
        - name: instruments
          in: query
          description: "`sampled` plays a whole piece through FluidSynth and a General MIDI sound font."
          schema:
            $ref: "#/components/schemas/MusicInstruments"
      responses:
        "200":
          description: Success.
          content:
            audio/wav:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/music/{id}.ogg:
    get:
      operationId: getPieceOgg
      summary: A piece as Ogg Vorbis
      tags:
        - music
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: part
          in: query
          description: Plays this part alone, as a stem.
          schema:
            $ref: "#/components/schemas/MusicPart"
        - name: sample_rate
          in: query
          description: In hertz.
          schema:
            type: integer
            minimum: 16000
            maximum: 48000
            x-default: 32000
        - name: channels
          in: query
          description: "1 for mono, 2 for stereo."
          schema:
            type: integer
            minimum: 1
            maximum: 2
            x-default: 1
        - name: from_bar
          in: query
          description: Gives only the bars from this one, counted from 0. Consecutive ranges of WAV join sample for sample.
          schema:
            type: integer
            minimum: 0
            maximum: 1000000
        - name: bars
          in: query
          description: Gives only this many bars, or as many as there are.
          schema:
            type: integer
            minimum: 1
            maximum: 1000000
        - name: ring_out
          in: query
          description: Lets a range that reaches the last bar ring on and fade, as the whole piece does.
          schema:
            type: boolean
        - name: instruments
          in: query
          description: "`sampled` plays a whole piece through FluidSynth and a General MIDI sound font."
          schema:
            $ref: "#/components/schemas/MusicInstruments"
      responses:
        "200":
          description: Success.
          content:
            audio/ogg:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/music/{id}.zip:
    get:
      operationId: getPieceZip
      summary: "The adaptive pack: a loop at several intensities, an intro, an outro and stingers"
      tags:
        - music
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: format
          in: query
          description: Of the audio files.
          schema:
            type: string
            enum:
              - ogg
              - wav
            x-default: ogg
        - name: layers
          in: query
          description: How many intensities of the loop.
          schema:
            type: integer
            minimum: 3
            maximum: 5
            x-default: 3
        - name: sample_rate
          in: query
          description: In hertz.
          schema:
            type: integer
            minimum: 16000
            maximum: 48000
            x-default: 44100
        - name: channels
          in: query
          description: "1 for mono, 2 for stereo."
          schema:
            type: integer
            minimum: 1
            maximum: 2
            x-default: 2
      responses:
        "200":
          description: Success.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/datasets/{id}:
    get:
      operationId: getDataSet
      summary: Get a data set
      tags:
        - datasets
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DataSet"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelDataSet
      summary: Name, tag, pin or publish a data set
      tags:
        - datasets
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DataSet"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deleteDataSet
      summary: Delete a data set
      tags:
        - datasets
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/datasets/{id}.json:
    get:
      operationId: getDataSetJson
      summary: Get a data set
      tags:
        - datasets
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DataSet"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/models/{id}:
    get:
      operationId: getModel
      summary: Get a model
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Model"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelModel
      summary: Name, tag, pin or publish a model
      tags:
        - models
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Model"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deleteModel
      summary: Delete a model
      tags:
        - models
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/models/{id}.json:
    get:
      operationId: getModelJson
      summary: Get a model
      tags:
        - models
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Model"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/batches/{id}:
    get:
      operationId: getBatch
      summary: Get a batch
      tags:
        - batches
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    patch:
      operationId: labelBatch
      summary: Name, tag, pin or publish a batch
      tags:
        - batches
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Relabel"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
    delete:
      operationId: deleteBatch
      summary: Delete a batch
      tags:
        - batches
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: items
          in: query
          description: Also deletes its items, whether or not they are pinned or published.
          schema:
            type: boolean
            x-default: false
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/batches/{id}.json:
    get:
      operationId: getBatchJson
      summary: Get a batch
      tags:
        - batches
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Batch"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/batches/{id}.zip:
    get:
      operationId: getBatchZip
      summary: A batch's items as files named by seed
      tags:
        - batches
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - name: format
          in: query
          description: Any format of the items, or json. Levels come as txt by default.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/levels/random:
    get:
      operationId: getRandomLevel
      summary: A random stored level, by tag and difficulty
      tags:
        - levels
      x-scope: play
      parameters:
        - name: tag
          in: query
          description: Only levels with this tag.
          schema:
            type: string
            maxLength: 100
        - name: difficulty
          in: query
          description: Prefers levels within 0.05 of this, and widens the range until it holds one.
          schema:
            type: number
            minimum: 0
            maximum: 1
        - name: min_difficulty
          in: query
          description: A hard lower bound.
          schema:
            type: number
            minimum: 0
            maximum: 1
            x-default: 0
        - name: max_difficulty
          in: query
          description: A hard upper bound.
          schema:
            type: number
            minimum: 0
            maximum: 1
            x-default: 1
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Level"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/published/{collection}/{file}:
    get:
      operationId: getPublished
      summary: A published item, by id or name and with any suffix; with --public it needs no key
      tags:
        - published
      x-scope: play
      parameters:
        - name: collection
          in: path
          required: true
          schema:
            type: string
        - name: file
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: Success.
          content:
            "*/*":
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/jobs:
    get:
      operationId: listJobs
      summary: List jobs
      tags:
        - jobs
      x-scope: generate
      parameters:
        - name: status
          in: query
          description: Only jobs with this status.
          schema:
            type: string
            enum:
              - queued
              - running
              - succeeded
              - failed
              - cancelled
        - name: limit
          in: query
          description: Items on a page.
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            x-default: 50
        - name: after
          in: query
          description: The `next` of the page before.
          schema:
            type: string
            maxLength: 20
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobPage"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/jobs/{id}:
    get:
      operationId: getJob
      summary: Get a job, or wait for its end
      tags:
        - jobs
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/Prefer"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security:
        - key: []
        - signedLink: []
        - {}
    delete:
      operationId: deleteJob
      summary: Delete a job that has ended
      tags:
        - jobs
      x-scope: admin
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IfMatch"
      responses:
        "204":
          description: Done.
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/jobs/{id}/events:
    get:
      operationId: streamJob
      summary: Follow a job as server-sent events
      tags:
        - jobs
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
      responses:
        "200":
          description: Success.
          content:
            text/event-stream:
              schema:
                type: string
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "204":
          $ref: "#/components/responses/Ended"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security:
        - key: []
        - signedLink: []
        - {}
  /v1/jobs/{id}/cancel:
    post:
      operationId: cancelJob
      summary: Cancel a job
      tags:
        - jobs
      x-scope: generate
      parameters:
        - $ref: "#/components/parameters/Id"
        - $ref: "#/components/parameters/IdempotencyKey"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /v1/links:
    post:
      operationId: createLink
      summary: Sign a short-lived link
      tags:
        - links
      x-scope: play
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CreateLinkRequest"
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Link"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
  /:
    get:
      operationId: getStudio
      summary: The studio
      tags:
        - daemon
      x-scope: none
      responses:
        "200":
          description: Success.
          content:
            text/html:
              schema:
                type: string
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security: []
  /studio/{file}:
    get:
      operationId: getStudioFile
      summary: A file of the studio
      tags:
        - daemon
      x-scope: none
      parameters:
        - name: file
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: Success.
          content:
            "*/*":
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security: []
  /openapi.yaml:
    get:
      operationId: getOpenApi
      summary: This description
      tags:
        - daemon
      x-scope: none
      responses:
        "200":
          description: Success.
          content:
            application/yaml:
              schema:
                type: string
                format: binary
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security: []
  /openapi.json:
    get:
      operationId: getOpenApiJson
      summary: This description, as JSON
      tags:
        - daemon
      x-scope: none
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security: []
  /docs:
    get:
      operationId: getReference
      summary: This description, as a page to browse
      tags:
        - daemon
      x-scope: none
      responses:
        "200":
          description: Success.
          content:
            text/html:
              schema:
                type: string
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security: []
  /schema/{file}:
    get:
      operationId: getSchema
      summary: A JSON Schema that this description is made from
      tags:
        - daemon
      x-scope: none
      parameters:
        - name: file
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security: []
  /healthz:
    get:
      operationId: getHealth
      summary: Whether the daemon answers
      tags:
        - daemon
      x-scope: none
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Status"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security: []
  /readyz:
    get:
      operationId: getReadiness
      summary: Whether it can store content too
      tags:
        - daemon
      x-scope: none
      responses:
        "200":
          description: Success.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Status"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      x-asked-responses:
        "206":
          $ref: "#/components/responses/Part"
      security: []
  /metrics:
    get:
      operationId: getMetrics
      summary: Prometheus metrics
      tags:
        - daemon
      x-scope: none
      responses:
        "200":
          description: Success.
          content:
            text/plain:
              schema:
                type: string
        "206":
          $ref: "#/components/responses/Part"
        "304":
          $ref: "#/components/responses/Unchanged"
        "4XX":
          $ref: "#/components/responses/Problem"
        "5XX":
          $ref: "#/components/responses/Problem"
      security: []
components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: Needed under /v1 once any key exists.
    signedLink:
      type: apiKey
      in: query
      name: signature
      description: From POST /v1/links; for GET only.
  parameters:
    Id:
      name: id
      in: path
      required: true
      description: An id, or a name.
      schema:
        type: string
    Prefer:
      name: Prefer
      in: header
      description: respond-async asks for a job; wait=N holds a job's reply until it ends or N seconds pass.
      schema:
        type: string
    IfMatch:
      name: If-Match
      in: header
      description: Refuses with 412 unless this is the current ETag.
      schema:
        type: string
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: A retry with the same key gets the first reply, for a day.
      schema:
        type: string
  requestBodies:
    Upload:
      required: true
      description: The file as it was saved, under any content type, or a form that holds it.
      content:
        application/octet-stream:
          schema:
            type: string
            format: binary
        multipart/form-data:
          schema:
            type: object
            additionalProperties: true
  responses:
    Unchanged:
      description: If-None-Match holds the current ETag.
    Part:
      description: The bytes that Range asks for.
      content:
        "*/*":
          schema:
            type: string
            format: binary
    Ended:
      description: Last-Event-ID shows that the client has seen the job end.
    Job:
      description: The job is stored, and Location names it.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Job"
    Problem:
      description: What went wrong, and the remedy.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
  schemas:
    Warnings:
      description: Whatever was skipped, guessed or repaired.
      type: array
      items:
        type: object
        required:
          - code
          - detail
        properties:
          code:
            type: string
          detail:
            type: string
    Problem:
      description: An RFC 9457 problem.
      type: object
      required:
        - type
        - title
        - status
        - code
        - detail
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        code:
          description: Stable, for programs.
          type: string
        detail:
          description: The cause and the remedy.
          type: string
        request_id:
          description: The id of the request's line in the log.
          type: string
        errors:
          type: array
          items:
            type: object
            required:
              - pointer
              - detail
            properties:
              pointer:
                type: string
              detail:
                type: string
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
    Job:
      description: Work that goes on after its request was answered.
      type: object
      required:
        - id
        - status
        - progress
        - result
        - error
      properties:
        id:
          type: string
        path:
          description: Where the request was posted.
          type: string
        status:
          type: string
          enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
        progress:
          type: number
          minimum: 0
          maximum: 1
        stage:
          description: What a search is working on, such as a voice.
          type:
            - string
            - "null"
        generation:
          type:
            - integer
            - "null"
        best_fitness:
          type:
            - number
            - "null"
        seconds_left:
          description: An estimate, while it runs.
          type:
            - number
            - "null"
        result:
          type:
            - object
            - "null"
          required:
            - id
            - href
          properties:
            id:
              type: string
            href:
              type: string
        error:
          anyOf:
            - $ref: "#/components/schemas/Problem"
              description: An RFC 9457 problem.
            - type: "null"
        created_at:
          type: string
        finished_at:
          type:
            - string
            - "null"
      additionalProperties: false
    LevelMeaning:
      type: string
      enum:
        - ground
        - stone
        - platform
        - brick
        - question
        - powerup
        - coin
        - pipe
        - cannon
        - enemy
        - empty
        - scenery
        - start
        - finish
        - hazard
        - ladder
        - mover
        - decoration
    LevelLegend:
      description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
      type: object
      maxProperties: 4096
      propertyNames:
        minLength: 1
        maxLength: 200
      properties:
        tiles:
          description: Or each character's traits, as the Video Game Level Corpus lists them.
          anyOf:
            - $ref: "#/components/schemas/LevelMeaning"
            - type: object
              maxProperties: 4096
              propertyNames:
                minLength: 1
                maxLength: 200
              additionalProperties:
                type: array
                maxItems: 64
                items:
                  type: string
      additionalProperties:
        $ref: "#/components/schemas/LevelMeaning"
    LevelPhysics:
      description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
      type: object
      properties:
        jump_height:
          description: The highest wall that one jump climbs; 4 by default.
          type: number
          minimum: 1
          maximum: 20
        jump_distance:
          description: The widest level gap that one jump crosses with a run-up; 10 by default.
          type: number
          minimum: 1
          maximum: 30
        player_height:
          description: The lowest passage that the player fits; 1 by default.
          type: number
          minimum: 0.5
          maximum: 8
        player_width:
          description: The narrowest shaft that the player fits; 1 by default.
          type: number
          minimum: 0.5
          maximum: 8
        air_jumps:
          description: How often the player can jump again before landing; 0 by default, and 1 for a double jump.
          type: integer
          minimum: 0
          maximum: 3
        wall_jump:
          description: Whether the player can jump off a wall, and so climb it; false by default.
          type: boolean
        finish:
          description: Whether the player must `cross` the finish's column, which is the default, or `touch` its marker.
          type: string
          enum:
            - cross
            - touch
      additionalProperties: false
    LevelMetrics:
      type: object
      required:
        - linearity
        - leniency
        - density
      properties:
        linearity:
          description: "1 is flat."
          type: number
          minimum: 0
          maximum: 1
        leniency:
          description: "1 is harmless."
          type: number
          minimum: 0
          maximum: 1
        density:
          description: How many floors are stacked above each other.
          type: number
          minimum: 0
          maximum: 1
    Level:
      description: A platformer level. Generators add fields of their own.
      type: object
      required:
        - rows
        - width
        - height
        - added
        - warnings
        - playable
        - comfortable
        - path
        - blocked_at
        - metrics
      properties:
        rows:
          description: Top row first, in the characters of `legend` where there is one.
          type: array
          items:
            type: string
        width:
          type: integer
          minimum: 1
          maximum: 10000
        height:
          type: integer
          minimum: 1
          maximum: 1024
        added:
          description: The cells [x, y] that Descant wrote into the level that it was given.
          type: array
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
              minimum: 0
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
        map:
          description: "With `with_map`: the level as Tiled's JSON."
          type: object
          additionalProperties: true
        standard_rows:
          description: "With a legend: the same rows in the standard alphabet."
          type: array
          items:
            type: string
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
        playable:
          description: Whether the finish can be reached.
          type: boolean
        comfortable:
          description: Whether it can be reached well inside the limits of the physics.
          type: boolean
        path:
          description: "The cells [x, y] that the player passes through: to the finish, or as far as they get."
          type: array
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
              minimum: 0
        blocked_at:
          description: The first column past the furthest footing, when the level is not playable.
          type:
            - integer
            - "null"
        metrics:
          $ref: "#/components/schemas/LevelMetrics"
        traps:
          description: The cells [x, y] where the player can come to stand, and can then neither finish nor die.
          type: array
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
              minimum: 0
        out_of_reach:
          description: The coins that the player cannot touch, and the prize blocks that they cannot hit from below.
          type: array
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
              minimum: 0
    AnalyzeLevelRequest:
      description: Send `level` or `level_id`.
      type: object
      properties:
        level:
          description: "Rows of characters, top row first; one string with a line per row; or a Tiled JSON map. Editors may send {standard_rows, based_on}: rows in the standard alphabet that come back in the form of the stored level `based_on`. At most 1,024 rows, 10,000 columns and 4,000,000 cells."
          type:
            - array
            - string
            - object
          items:
            type: string
          additionalProperties: true
        level_id:
          description: A stored level's id or name, in place of `level`.
          type: string
          x-refers-to: levels
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
      additionalProperties: false
    LevelAnalysis:
      type: object
      required:
        - width
        - height
        - strains
        - traps
        - out_of_reach
        - warnings
        - playable
        - comfortable
        - path
        - blocked_at
        - metrics
      properties:
        width:
          type: integer
        height:
          type: integer
        strains:
          description: The moves on the path that are possible but not comfortable.
          type: array
          items:
            type: object
            required:
              - from
              - to
            properties:
              from:
                type: array
                minItems: 2
                maxItems: 2
                items:
                  type: integer
                  minimum: 0
              to:
                type: array
                minItems: 2
                maxItems: 2
                items:
                  type: integer
                  minimum: 0
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        playable:
          description: Whether the finish can be reached.
          type: boolean
        comfortable:
          description: Whether it can be reached well inside the limits of the physics.
          type: boolean
        path:
          description: "The cells [x, y] that the player passes through: to the finish, or as far as they get."
          type: array
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
              minimum: 0
        blocked_at:
          description: The first column past the furthest footing, when the level is not playable.
          type:
            - integer
            - "null"
        metrics:
          $ref: "#/components/schemas/LevelMetrics"
        traps:
          description: The cells [x, y] where the player can come to stand, and can then neither finish nor die.
          type: array
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
              minimum: 0
        out_of_reach:
          description: The coins that the player cannot touch, and the prize blocks that they cannot hit from below.
          type: array
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
              minimum: 0
      description: "What the check finds off the path. Each list holds at most 100,000 cells. A level that was stored by a release without them has neither: analyze it."
    LevelVoice:
      type: string
      enum:
        - ground
        - stone
        - platform
        - brick
        - question
        - powerup
        - coin
        - pipe
        - cannon
        - enemy
    LevelLock:
      description: Rectangles that stay as they are, empty cells too.
      type: array
      maxItems: 1000
      items:
        type: object
        required:
          - x
          - y
          - width
          - height
        properties:
          x:
            description: The left column, from 0.
            type: integer
            minimum: 0
            maximum: 9999
          y:
            description: The top row, from 0.
            type: integer
            minimum: 0
            maximum: 1023
          width:
            description: In columns.
            type: integer
            minimum: 1
            maximum: 10000
          height:
            description: In rows.
            type: integer
            minimum: 1
            maximum: 1024
        additionalProperties: false
    LevelCount:
      description: An exact number, or {min, max}.
      type:
        - integer
        - object
      minimum: 0
      maximum: 4000000
      properties:
        min:
          description: The fewest; 0 when absent.
          type: integer
          minimum: 0
          maximum: 4000000
        max:
          description: The most; no limit when absent.
          type: integer
          minimum: 0
          maximum: 4000000
      additionalProperties: false
    LevelCounts:
      description: How many tiles of each kind the level holds, drawn ones included. `pit` counts whole pits. A count that cannot be met is refused with what fits.
      type: object
      properties:
        ground:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        stone:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        platform:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        brick:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        question:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        powerup:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        coin:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        pipe:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        cannon:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        enemy:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        pit:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        hazard:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
        ladder:
          $ref: "#/components/schemas/LevelCount"
          description: An exact number, or {min, max}.
      additionalProperties: false
    AccompanyLevelRequest:
      type: object
      properties:
        style:
          description: With no `model`, one of the built-in game's styles, which GET /v1/styles lists. With a model of kind game, one of its styles or the file name of one of its maps. `any` lets the seed choose.
          type: string
          minLength: 1
          maxLength: 1000
        with_map:
          description: "With a game that has art and `\"store\": false`, the reply holds the dressed map as `map`."
          type: boolean
        challenge:
          description: "With a game: how hard the jumps are. By default they are as in the game's own levels."
          type: number
          minimum: 0
          maximum: 1
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        store:
          description: When false, the reply is 200 and nothing is kept. The default is `true`.
          type: boolean
          x-default: true
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
        level:
          description: "Rows of characters, top row first; one string with a line per row; or a Tiled JSON map. Editors may send {standard_rows, based_on}: rows in the standard alphabet that come back in the form of the stored level `based_on`. At most 1,024 rows, 10,000 columns and 4,000,000 cells."
          type:
            - array
            - string
            - object
          items:
            type: string
          additionalProperties: true
        level_id:
          description: A stored level's id or name, in place of `level`.
          type: string
          x-refers-to: levels
        model:
          description: A model's id or name. The built-in one serves when absent.
          type: string
          x-refers-to: models
        voices:
          description: "The voices to write: by default all that the model writes. Drawn tiles count towards a voice's density."
          type: array
          minItems: 0
          maxItems: 10
          uniqueItems: true
          items:
            $ref: "#/components/schemas/LevelVoice"
        lock:
          $ref: "#/components/schemas/LevelLock"
          description: Rectangles that stay as they are, empty cells too.
        width:
          description: Extends the level to the right with blank columns.
          type: integer
          minimum: 1
          maximum: 10000
        fill:
          description: Continues the terrain through blank stretches too wide to jump, the right-hand end included. When false, they are only bridged. The default is `true`.
          type: boolean
          x-default: true
        patterns:
          description: The patterns model that `fill` uses. The built-in one serves when absent.
          type: string
          x-refers-to: models
        intensity:
          description: "The danger to add along the level: none at 0, as much as in the training levels at 0.5, and three times that at 1."
          type: array
          minItems: 1
          maxItems: 10000
          items:
            type: number
            minimum: 0
            maximum: 1
        frame:
          description: A frame's id or name, in place of the request's curve.
          type: string
          x-refers-to: frames
        variation:
          description: "0 takes the networks' likeliest placement, whatever the seed; 0.5 draws by their chances; 1 strays from them. The default is `0.5`."
          type: number
          minimum: 0
          maximum: 1
          x-default: 0.5
        counts:
          $ref: "#/components/schemas/LevelCounts"
          description: How many tiles of each kind the level holds, drawn ones included. `pit` counts whole pits. A count that cannot be met is refused with what fits.
        redo:
          $ref: "#/components/schemas/LevelLock"
          description: Rectangles that are emptied and made again. Nothing outside them changes.
        require_playable:
          description: "When false, a level that the check cannot finish comes back with `playable: false` and a warning, where it would be refused. It is true when absent."
          type: boolean
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
      additionalProperties: false
      description: Fields of every request that generates content.
    BreedLevelsRequest:
      type: object
      properties:
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        level:
          description: "Rows of characters, top row first; one string with a line per row; or a Tiled JSON map. Editors may send {standard_rows, based_on}: rows in the standard alphabet that come back in the form of the stored level `based_on`. At most 1,024 rows, 10,000 columns and 4,000,000 cells."
          type:
            - array
            - string
            - object
          items:
            type: string
          additionalProperties: true
        level_id:
          description: A stored level's id or name, in place of `level`.
          type: string
          x-refers-to: levels
        model:
          description: A model's id or name. The built-in one serves when absent.
          type: string
          x-refers-to: models
        voices:
          description: "The voices to write: by default all that the model writes. Drawn tiles count towards a voice's density."
          type: array
          minItems: 0
          maxItems: 10
          uniqueItems: true
          items:
            $ref: "#/components/schemas/LevelVoice"
        lock:
          $ref: "#/components/schemas/LevelLock"
          description: Rectangles that stay as they are, empty cells too.
        width:
          description: Extends the level to the right with blank columns.
          type: integer
          minimum: 1
          maximum: 10000
        fill:
          description: Continues the terrain through blank stretches too wide to jump, the right-hand end included. When false, they are only bridged. The default is `true`.
          type: boolean
          x-default: true
        patterns:
          description: The patterns model that `fill` uses. The built-in one serves when absent.
          type: string
          x-refers-to: models
        intensity:
          description: "The danger to add along the level: none at 0, as much as in the training levels at 0.5, and three times that at 1."
          type: array
          minItems: 1
          maxItems: 10000
          items:
            type: number
            minimum: 0
            maximum: 1
        frame:
          description: A frame's id or name, in place of the request's curve.
          type: string
          x-refers-to: frames
        variation:
          description: "0 takes the networks' likeliest placement, whatever the seed; 0.5 draws by their chances; 1 strays from them. The default is `0.5`."
          type: number
          minimum: 0
          maximum: 1
          x-default: 0.5
        counts:
          $ref: "#/components/schemas/LevelCounts"
          description: How many tiles of each kind the level holds, drawn ones included. `pit` counts whole pits. A count that cannot be met is refused with what fits.
        redo:
          $ref: "#/components/schemas/LevelLock"
          description: Rectangles that are emptied and made again. Nothing outside them changes.
        require_playable:
          description: "When false, a level that the check cannot finish comes back with `playable: false` and a warning, where it would be refused. It is true when absent."
          type: boolean
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
        count:
          description: Variants in each generation. The default is `6`.
          type: integer
          minimum: 2
          maximum: 12
          x-default: 6
        picks:
          description: For each generation so far, the indices of the variants that were picked. Keep `model`, `seed` and `count` the same from one generation to the next. The default is `[]`.
          type: array
          maxItems: 100
          items:
            type: array
            minItems: 1
            maxItems: 12
            uniqueItems: true
            items:
              type: integer
              minimum: 0
              maximum: 11
          x-default: []
      additionalProperties: false
      description: A level to finish, and how.
    AccompanyBrood:
      description: One level as each variant finishes it.
      type: object
      required:
        - seed
        - generation
        - variants
        - warnings
      properties:
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        generation:
          description: "0 before any pick."
          type: integer
        variants:
          description: Those that were picked last, unchanged, and then their children.
          type: array
          items:
            type: object
            required:
              - rows
              - width
              - height
              - added
              - playable
              - comfortable
              - path
              - blocked_at
              - metrics
            properties:
              rows:
                type: array
                items:
                  type: string
              width:
                type: integer
              height:
                type: integer
              added:
                type: array
                items:
                  type: array
                  minItems: 2
                  maxItems: 2
                  items:
                    type: integer
                    minimum: 0
              playable:
                description: Whether the finish can be reached.
                type: boolean
              comfortable:
                description: Whether it can be reached well inside the limits of the physics.
                type: boolean
              path:
                description: "The cells [x, y] that the player passes through: to the finish, or as far as they get."
                type: array
                items:
                  type: array
                  minItems: 2
                  maxItems: 2
                  items:
                    type: integer
                    minimum: 0
              blocked_at:
                description: The first column past the furthest footing, when the level is not playable.
                type:
                  - integer
                  - "null"
              metrics:
                $ref: "#/components/schemas/LevelMetrics"
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
    KeepBredModelRequest:
      type: object
      required:
        - seed
        - variant
      properties:
        model:
          description: A model's id or name. The built-in one serves when absent.
          type: string
          x-refers-to: models
        seed:
          description: The seed that the variants were bred with.
          type:
            - integer
            - string
        variant:
          description: The index of the one to keep, in the generation that `picks` leads to.
          type: integer
          minimum: 0
          maximum: 11
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
        count:
          description: Variants in each generation. The default is `6`.
          type: integer
          minimum: 2
          maximum: 12
          x-default: 6
        picks:
          description: For each generation so far, the indices of the variants that were picked. Keep `model`, `seed` and `count` the same from one generation to the next. The default is `[]`.
          type: array
          maxItems: 100
          items:
            type: array
            minItems: 1
            maxItems: 12
            uniqueItems: true
            items:
              type: integer
              minimum: 0
              maximum: 11
          x-default: []
      additionalProperties: false
      description: The labels of anything that is stored.
    ModelKind:
      description: What a model learns and makes.
      type: string
      enum:
        - accompanist
        - patterns
        - arousal
        - sound_library
        - game
    Model:
      description: A trained, imported or built-in model.
      type: object
      required:
        - kind
        - builtin
        - metrics
        - warnings
      properties:
        kind:
          $ref: "#/components/schemas/ModelKind"
          description: What a model learns and makes.
        builtin:
          type: boolean
        dataset:
          description: The id of the data set that it was trained on.
          type: string
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
        styles:
          description: "Of a game: its styles, each with the files of its levels."
          type: array
          items:
            type: object
            required:
              - name
              - summary
              - levels
            properties:
              name:
                type: string
              summary:
                type: string
              levels:
                type: array
                items:
                  type: string
        metrics:
          description: By kind.
          type: object
          additionalProperties: true
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    PatternMode:
      description: "`bounded` keeps each coefficient within its training range; `unbounded` goes beyond it; `paper` draws each by itself within its range, as Shaker and Abou-Zleikha do. The default is `\"bounded\"`."
      type: string
      enum:
        - bounded
        - unbounded
        - paper
      x-default: bounded
    PatternCoefficients:
      description: The weights of the patterns, in tiles.
      type: object
      properties:
        platform:
          description: For each window, a coefficient for each pattern.
          type: array
          minItems: 1
          maxItems: 834
          items:
            type: array
            maxItems: 128
            items:
              description: A coefficient is never negative.
              type: number
              minimum: 0
              maximum: 1000
        hills:
          description: For each window, a coefficient for each pattern.
          type: array
          minItems: 1
          maxItems: 834
          items:
            type: array
            maxItems: 128
            items:
              description: A coefficient is never negative.
              type: number
              minimum: 0
              maximum: 1000
        gaps:
          description: For each window, a coefficient for each pattern.
          type: array
          minItems: 1
          maxItems: 834
          items:
            type: array
            maxItems: 128
            items:
              description: A coefficient is never negative.
              type: number
              minimum: 0
              maximum: 1000
        items:
          description: For each window, a coefficient for each pattern.
          type: array
          minItems: 1
          maxItems: 834
          items:
            type: array
            maxItems: 128
            items:
              description: A coefficient is never negative.
              type: number
              minimum: 0
              maximum: 1000
        enemies:
          description: For each window, a coefficient for each pattern.
          type: array
          minItems: 1
          maxItems: 834
          items:
            type: array
            maxItems: 128
            items:
              description: A coefficient is never negative.
              type: number
              minimum: 0
              maximum: 1000
      additionalProperties: false
    PatternComponent:
      description: One of the five counts per column that a level is reduced to.
      type: string
      enum:
        - platform
        - hills
        - gaps
        - items
        - enemies
    PatternMetricRange:
      type: object
      properties:
        min:
          description: The lowest value allowed. The default is `0`.
          type: number
          minimum: 0
          maximum: 1
          x-default: 0
        max:
          description: The highest value allowed. The default is `1`.
          type: number
          minimum: 0
          maximum: 1
          x-default: 1
      additionalProperties: false
    SampleLevelRequest:
      description: A new level, from a game or a patterns model.
      type: object
      properties:
        model:
          description: A model's id or name. The built-in one serves when absent.
          type: string
          x-refers-to: models
        style:
          description: With no `model`, one of the built-in game's styles, which GET /v1/styles lists. With a model of kind game, one of its styles or the file name of one of its maps. `any` lets the seed choose.
          type: string
          minLength: 1
          maxLength: 1000
        mode:
          $ref: "#/components/schemas/PatternMode"
          description: "`bounded` keeps each coefficient within its training range; `unbounded` goes beyond it; `paper` draws each by itself within its range, as Shaker and Abou-Zleikha do. The default is `\"bounded\"`."
          x-default: bounded
        width:
          description: In columns. By default 200, or as wide as the widest level in `like`, or as the windows of `coefficients` cover.
          type: integer
          minimum: 1
          maximum: 10000
        height:
          description: In rows. By default that of the model's tallest training level.
          type: integer
          minimum: 2
          maximum: 1024
        coefficients:
          $ref: "#/components/schemas/PatternCoefficients"
          description: As a reply gave them, edited or not. A component that is left out is drawn.
        like:
          description: Stored levels to blend, in place of drawing.
          type: array
          minItems: 1
          maxItems: 32
          items:
            type: object
            required:
              - level_id
            properties:
              level_id:
                description: A stored level's id or name.
                type: string
                x-refers-to: levels
              weight:
                description: Its share of the blend, relative to the others. The default is `1`.
                type: number
                minimum: 0
                maximum: 1000000
                x-default: 1
            additionalProperties: false
        gains:
          description: Patterns to turn up or off.
          type: array
          maxItems: 645
          items:
            type: object
            required:
              - component
              - gain
            properties:
              component:
                $ref: "#/components/schemas/PatternComponent"
                description: One of the five counts per column that a level is reduced to.
              pattern:
                description: Without it, the whole component is multiplied.
                type: integer
                minimum: 0
                maximum: 127
              gain:
                description: "0 turns it off and 1 leaves it. Above 1 a pattern is turned up, also where it was absent."
                type: number
                minimum: 0
                maximum: 8
            additionalProperties: false
        linearity:
          $ref: "#/components/schemas/PatternMetricRange"
          description: The range that the level's linearity should lie in.
        leniency:
          $ref: "#/components/schemas/PatternMetricRange"
          description: The range that the level's leniency should lie in.
        density:
          $ref: "#/components/schemas/PatternMetricRange"
          description: The range that the level's density should lie in.
        intensity:
          description: "How many enemies and gaps there are along the level: 0 is none, 0.5 the model's usual, and 1 twice that."
          type: array
          minItems: 1
          maxItems: 10000
          items:
            type: number
            minimum: 0
            maximum: 1
        frame:
          description: A frame's id or name, in place of the request's curve.
          type: string
          x-refers-to: frames
        counts:
          $ref: "#/components/schemas/LevelCounts"
          description: How many tiles of each kind the level holds, drawn ones included. `pit` counts whole pits. A count that cannot be met is refused with what fits.
        with_map:
          description: "With a game that has art and `\"store\": false`, the reply holds the dressed map as `map`."
          type: boolean
        challenge:
          description: "With a game: how hard the jumps are. By default they are as in the game's own levels."
          type: number
          minimum: 0
          maximum: 1
        chunk:
          description: "With a game: the number of this chunk of an endless level. Chunks with the same seed and fields join, each to the next."
          type: integer
          minimum: 0
          maximum: 9007199254740991
        accompanist:
          description: An accompanist's id or name, such as `builtin-accompanist`, to add pipes, stairs and its other voices.
          type: string
          x-refers-to: models
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        store:
          description: When false, the reply is 200 and nothing is kept. The default is `true`.
          type: boolean
          x-default: true
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    ReconstructLevelRequest:
      description: A level to rebuild from a model's patterns.
      type: object
      properties:
        model:
          description: A model's id or name. The built-in one serves when absent.
          type: string
          x-refers-to: models
        level:
          description: "Rows of characters, top row first; one string with a line per row; or a Tiled JSON map. Editors may send {standard_rows, based_on}: rows in the standard alphabet that come back in the form of the stored level `based_on`. At most 1,024 rows, 10,000 columns and 4,000,000 cells."
          type:
            - array
            - string
            - object
          items:
            type: string
          additionalProperties: true
        level_id:
          description: A stored level's id or name, in place of `level`.
          type: string
          x-refers-to: levels
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        store:
          description: When false, the reply is 200 and nothing is kept. The default is `true`.
          type: boolean
          x-default: true
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    MeasureRangeRequest:
      description: Measures samples of a patterns model, or the levels of a data set.
      type: object
      properties:
        model:
          description: A model's id or name. The built-in one serves when absent.
          type: string
          x-refers-to: models
        dataset:
          description: A data set's id or name, in place of `model`.
          type: string
          x-refers-to: datasets
        count:
          description: How many levels. By default 1,000 samples (at most 20,000), or the whole data set. Sample i has the seed `seed + i`.
          type: integer
          minimum: 1
          maximum: 100000
        mode:
          $ref: "#/components/schemas/PatternMode"
          description: "`bounded` keeps each coefficient within its training range; `unbounded` goes beyond it; `paper` draws each by itself within its range, as Shaker and Abou-Zleikha do. The default is `\"bounded\"`."
          x-default: bounded
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        store:
          description: When false, the reply is 200 and nothing is kept. The default is `true`.
          type: boolean
          x-default: true
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    PatternMetric:
      type: object
      required:
        - mean
        - deviation
        - histogram
      properties:
        mean:
          type: number
        deviation:
          type: number
        histogram:
          type: array
          minItems: 20
          maxItems: 20
          items:
            type: integer
            minimum: 0
      additionalProperties: false
    Range:
      description: An expressive range. Every metric runs from 0 to 1 in 20 bins, so ranges compare.
      type: object
      required:
        - count
        - metrics
        - planes
        - cells
        - compression_distance
        - warnings
      properties:
        dataset:
          description: The id of the data set that was measured.
          type: string
        count:
          description: The levels that were measured.
          type: integer
          minimum: 1
        metrics:
          type: object
          required:
            - linearity
            - leniency
            - density
          properties:
            linearity:
              $ref: "#/components/schemas/PatternMetric"
            leniency:
              $ref: "#/components/schemas/PatternMetric"
            density:
              $ref: "#/components/schemas/PatternMetric"
          additionalProperties: false
        planes:
          type: object
          required:
            - density_leniency
            - density_linearity
            - linearity_leniency
          properties:
            density_leniency:
              description: Counts, as [bin of the first metric][bin of the second].
              type: array
              minItems: 20
              maxItems: 20
              items:
                type: array
                minItems: 20
                maxItems: 20
                items:
                  type: integer
                  minimum: 0
            density_linearity:
              description: Counts, as [bin of the first metric][bin of the second].
              type: array
              minItems: 20
              maxItems: 20
              items:
                type: array
                minItems: 20
                maxItems: 20
                items:
                  type: integer
                  minimum: 0
            linearity_leniency:
              description: Counts, as [bin of the first metric][bin of the second].
              type: array
              minItems: 20
              maxItems: 20
              items:
                type: array
                minItems: 20
                maxItems: 20
                items:
                  type: integer
                  minimum: 0
          additionalProperties: false
        cells:
          description: How many cells of each plane hold a level.
          type: object
          required:
            - density_leniency
            - density_linearity
            - linearity_leniency
          properties:
            density_leniency:
              type: integer
              minimum: 0
              maximum: 400
            density_linearity:
              type: integer
              minimum: 0
              maximum: 400
            linearity_leniency:
              type: integer
              minimum: 0
              maximum: 400
          additionalProperties: false
        compression_distance:
          description: The mean normalised compression distance between levels, from 0 (alike) to 1. Null for one level.
          type:
            - number
            - "null"
        playable:
          description: "Of a model: how many samples were playable."
          type: integer
          minimum: 0
        repaired:
          description: "Of a model: how many samples needed repair."
          type: integer
          minimum: 0
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    PatternBasis:
      type: object
      required:
        - rank
        - patterns
      properties:
        rank:
          type: integer
        patterns:
          type: array
          items:
            type: object
            required:
              - index
              - center
              - low
              - high
              - typical
              - values
            properties:
              index:
                description: A pattern's index within its component, from 0.
                type: integer
                minimum: 0
                maximum: 127
              center:
                description: The column of its peak.
                type: integer
              low:
                description: Its lowest coefficient in training.
                type: number
              high:
                description: Its highest.
                type: number
              typical:
                description: Its usual size where it is used.
                type: number
              values:
                description: One for each column of the window.
                type: array
                items:
                  type: number
                  minimum: 0
                  maximum: 1
            additionalProperties: false
      additionalProperties: false
    Patterns:
      description: The patterns of a model, from left to right.
      type: object
      required:
        - window
        - stride
        - height
        - components
      properties:
        window:
          description: The columns that a pattern spans.
          type: integer
        stride:
          description: Window i begins at column i times this.
          type: integer
        height:
          description: The rows of a sample, by default.
          type: integer
        components:
          type: object
          required:
            - platform
            - hills
            - gaps
            - items
            - enemies
          properties:
            platform:
              $ref: "#/components/schemas/PatternBasis"
            hills:
              $ref: "#/components/schemas/PatternBasis"
            gaps:
              $ref: "#/components/schemas/PatternBasis"
            items:
              $ref: "#/components/schemas/PatternBasis"
            enemies:
              $ref: "#/components/schemas/PatternBasis"
          additionalProperties: false
      additionalProperties: false
    TensionShape:
      enum:
        - escalating
        - decreasing
        - resting_point
        - surprising_moment
        - cliffhanger
        - denouement
        - unresolved
        - rising_and_falling
    CreateFrameRequest:
      description: Evolves a tension curve, or keeps the one given.
      type: object
      properties:
        shapes:
          description: What the curve should show. Descant picks its own when there are none.
          type: array
          maxItems: 8
          uniqueItems: true
          items:
            $ref: "#/components/schemas/TensionShape"
        combine:
          description: "Whether all the shapes must hold, or at least one. By default \"and\", or Descant's choice when it picks the shapes."
          enum:
            - and
            - or
        rooms:
          description: "The length of the curve: 8 by default, or that of `tension`, which is otherwise stretched."
          type: integer
          minimum: 4
          maximum: 64
        tension:
          description: A curve of your own, in place of `shapes`.
          type: array
          minItems: 4
          maxItems: 64
          items:
            type: number
            minimum: 0
            maximum: 3
        runs:
          description: Independent runs of the genetic algorithm. The default is `20`.
          type: integer
          minimum: 1
          maximum: 40
          x-default: 20
        generations:
          description: Generations in each run. The default is `100`.
          type: integer
          minimum: 1
          maximum: 500
          x-default: 100
        population:
          description: Curves in each generation. The default is `100`.
          type: integer
          minimum: 2
          maximum: 400
          x-default: 100
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        store:
          description: When false, the reply is 200 and nothing is kept. The default is `true`.
          type: boolean
          x-default: true
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    Frame:
      description: A tension curve and the intent behind it.
      type: object
      required:
        - text
        - shapes
        - combine
        - tension
        - fitness
        - scores
        - warnings
      properties:
        text:
          description: The intent, in a sentence.
          type: string
        shapes:
          description: The shapes that were wanted, or those found in a designer's curve.
          type: array
          items:
            $ref: "#/components/schemas/TensionShape"
        combine:
          enum:
            - and
            - or
        tension:
          description: The tension of each room along the critical path.
          type: array
          minItems: 4
          maxItems: 64
          items:
            type: number
            minimum: 0
            maximum: 3
        fitness:
          description: The scores of `shapes`, combined.
          type: number
          minimum: 0
          maximum: 1
        scores:
          description: How well the curve shows each of the eight shapes. A shape holds at 1.
          type: object
          additionalProperties:
            type: number
            minimum: 0
            maximum: 1
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    CreateMansionRequest:
      description: Makes a mansion whose critical path follows a curve. Without one, Descant frames its own. With a `style` it is a furnished house, and otherwise the paper's plan.
      type: object
      properties:
        style:
          description: "\"manor\", \"asylum\", \"crypt\" or \"any\". It is \"manor\" when only a house's other fields are given."
          type: string
          maxLength: 64
        locks:
          description: "Locked doors, each with its key: at most half the path's rooms. By default about one for six rooms."
          type: integer
          minimum: 0
          maximum: 8
        start_cell:
          description: Where the player starts.
          type: array
          minItems: 2
          maxItems: 2
          items:
            type: integer
            minimum: 0
            maximum: 127
        objective_cell:
          description: Where the objective lies.
          type: array
          minItems: 2
          maxItems: 2
          items:
            type: integer
            minimum: 0
            maximum: 127
        rooms:
          description: "Rooms that are pinned: the house is built round them."
          type: array
          maxItems: 32
          items:
            type: object
            required:
              - kind
              - x
              - y
              - width
              - height
            properties:
              kind:
                description: One that a style knows is furnished.
                type: string
                minLength: 1
                maxLength: 64
              x:
                type: integer
                minimum: 0
                maximum: 127
              y:
                type: integer
                minimum: 0
                maximum: 127
              width:
                type: integer
                minimum: 2
                maximum: 128
              height:
                type: integer
                minimum: 2
                maximum: 128
            additionalProperties: false
        threats:
          description: The game's own threats, in place of the style's.
          type: array
          maxItems: 32
          items:
            type: object
            required:
              - kind
              - strength
            properties:
              strength:
                description: What it adds to the tension, in steps of 0.01.
                type: number
                minimum: 0.01
                maximum: 3
              monster:
                description: Whether it sets its room's `monster`. By default it does not.
                type: boolean
              kind:
                description: The game's name for it.
                type: string
                minLength: 1
                maxLength: 64
              most:
                description: "How many one room may hold: 3 by default."
                type: integer
                minimum: 1
                maximum: 3
              area:
                description: The cells of free floor that it needs to itself.
                type: integer
                minimum: 0
                maximum: 16384
              space:
                description: The side of the clear square that it stands in.
                type: integer
                minimum: 1
                maximum: 16
              hidden:
                description: It needs a spot that cannot be seen from the door.
                type: boolean
              needs_room:
                description: A corridor will not do.
                type: boolean
            additionalProperties: false
        comforts:
          description: What makes a room safe in the game, in place of the style's comforts.
          type: array
          maxItems: 16
          items:
            type: object
            required:
              - kind
              - relief
            properties:
              relief:
                description: What it takes from the tension, in steps of 0.01.
                type: number
                minimum: 0.01
                maximum: 3
              kind:
                description: The game's name for it.
                type: string
                minLength: 1
                maxLength: 64
              most:
                description: "How many one room may hold: 3 by default."
                type: integer
                minimum: 1
                maximum: 3
              area:
                description: The cells of free floor that it needs to itself.
                type: integer
                minimum: 0
                maximum: 16384
              space:
                description: The side of the clear square that it stands in.
                type: integer
                minimum: 1
                maximum: 16
              hidden:
                description: It needs a spot that cannot be seen from the door.
                type: boolean
              needs_room:
                description: A corridor will not do.
                type: boolean
            additionalProperties: false
        frame:
          description: A frame's id or name, in place of the request's curve.
          type: string
          x-refers-to: frames
        tension:
          description: The tension of each room along the critical path.
          type: array
          minItems: 4
          maxItems: 64
          items:
            type: number
            minimum: 0
            maximum: 3
        width:
          description: In cells. By default it suits the number of rooms, each of which needs at least 3 by 3.
          type: integer
          minimum: 1
          maximum: 128
        height:
          description: In cells, chosen like `width`.
          type: integer
          minimum: 1
          maximum: 128
        side_rooms:
          description: The most rooms off the critical path. By default a style decides, or else one more than half the path's, up to 24.
          type: integer
          minimum: 0
          maximum: 64
        safe_start:
          description: Keeps monsters and other threats out of the first room. The default is `false`.
          type: boolean
          x-default: false
        runs:
          description: Independent runs of the search. With a style, up to 30 floor plans are tried for each. The default is `8`.
          type: integer
          minimum: 1
          maximum: 20
          x-default: 8
        generations:
          description: Generations in each run. With a style, the ways that are tried through a floor plan. The default is `100`.
          type: integer
          minimum: 1
          maximum: 400
          x-default: 100
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        store:
          description: When false, the reply is 200 and nothing is kept. The default is `true`.
          type: boolean
          x-default: true
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    TensionDirection:
      enum:
        - north
        - east
        - south
        - west
    TensionDoors:
      description: Each door lies in the wall between its two cells, which are in the order of its rooms.
      type: array
      items:
        type: object
        required:
          - rooms
          - cells
        properties:
          rooms:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
          cells:
            type: array
            minItems: 2
            maxItems: 2
            items:
              description: "[x, y], from the top left."
              type: array
              minItems: 2
              maxItems: 2
              items:
                type: integer
                minimum: 0
          lock:
            description: "With a style: the lock that one of `keys` opens."
            type:
              - integer
              - "null"
          direction:
            $ref: "#/components/schemas/TensionDirection"
            description: "With a style: from its first room, which is nearer the start, to its second."
          leads:
            description: "With a style: what lies that way."
            enum:
              - objective
              - key
              - side
              - loop
    Mansion:
      description: A floor plan. Room ids count from 0 and index `rooms`. What is not required is there when it has a style, but for `shapes_held`, which all new mansions have.
      type: object
      required:
        - width
        - height
        - grid
        - rooms
        - doors
        - start
        - start_cell
        - objective
        - objective_cell
        - critical_path
        - route
        - tension
        - target
        - error
        - least_error
        - exploration
        - frame
        - text
        - warnings
      properties:
        style:
          type: string
        ground:
          description: "What lies outside, such as \"lawn\"."
          type: string
        shapes_held:
          description: The shapes that hold in `tension`.
          type: array
          items:
            $ref: "#/components/schemas/TensionShape"
        keys:
          description: In the order in which they are found.
          type: array
          items:
            type: object
            required:
              - lock
              - room
              - cell
            properties:
              lock:
                type: integer
                minimum: 1
              room:
                type: integer
              cell:
                description: "[x, y], from the top left."
                type: array
                minItems: 2
                maxItems: 2
                items:
                  type: integer
                  minimum: 0
        front_door:
          description: The side of `start_cell` on which the front door is, if that cell is at an outer wall.
          anyOf:
            - $ref: "#/components/schemas/TensionDirection"
            - type: "null"
        loops:
          description: The number of loops, each of five rooms or more.
          type: integer
        width:
          type: integer
        height:
          type: integer
        grid:
          description: The room id of every cell, top row first. It is -1 outside a styled mansion. Walls run between cells of different rooms.
          type: array
          items:
            type: array
            items:
              type: integer
              minimum: -1
        rooms:
          type: array
          items:
            type: object
            required:
              - id
              - kind
              - monster
              - monster_cell
              - center
              - area
              - tension
              - on_path
              - dead_end
            properties:
              id:
                type: integer
              kind:
                description: "Such as \"library\": a suggestion from the room's size and shape."
                type: string
              monster:
                type: boolean
              monster_cell:
                anyOf:
                  - description: "[x, y], from the top left."
                    type: array
                    minItems: 2
                    maxItems: 2
                    items:
                      type: integer
                      minimum: 0
                  - type: "null"
              center:
                description: "[x, y], from the top left."
                type: array
                minItems: 2
                maxItems: 2
                items:
                  type: integer
                  minimum: 0
              area:
                type: integer
              tension:
                description: At its first entry along the critical path, or on coming from the room that it opens from.
                type: number
              on_path:
                type: boolean
              dead_end:
                type: boolean
              pinned:
                type: boolean
              floor:
                description: "Such as \"parquet\"."
                type: string
              outline:
                description: Its corners, clockwise. Corner [x, y] is the top left of that cell.
                type: array
                items:
                  description: "[x, y], from the top left."
                  type: array
                  minItems: 2
                  maxItems: 2
                  items:
                    type: integer
                    minimum: 0
              threats:
                type: array
                items:
                  type: object
                  required:
                    - strength
                    - monster
                    - kind
                    - cell
                  properties:
                    strength:
                      type: number
                    monster:
                      type: boolean
                    kind:
                      type: string
                    cell:
                      description: "[x, y], from the top left."
                      type: array
                      minItems: 2
                      maxItems: 2
                      items:
                        type: integer
                        minimum: 0
              comforts:
                description: What makes it a safe room. It then has no threats.
                type: array
                items:
                  type: object
                  required:
                    - relief
                    - kind
                    - cell
                  properties:
                    relief:
                      type: number
                    kind:
                      type: string
                    cell:
                      description: "[x, y], from the top left."
                      type: array
                      minItems: 2
                      maxItems: 2
                      items:
                        type: integer
                        minimum: 0
              relief:
                description: The sum of its comforts' relief.
                type: number
                minimum: 0
              props:
                description: Furniture. Each piece fills its cell.
                type: array
                items:
                  type: object
                  required:
                    - facing
                    - kind
                    - cell
                  properties:
                    facing:
                      $ref: "#/components/schemas/TensionDirection"
                    kind:
                      type: string
                    cell:
                      description: "[x, y], from the top left."
                      type: array
                      minItems: 2
                      maxItems: 2
                      items:
                        type: integer
                        minimum: 0
        doors:
          $ref: "#/components/schemas/TensionDoors"
          description: Each door lies in the wall between its two cells, which are in the order of its rooms.
        start:
          description: The id of the first room.
          type: integer
        start_cell:
          description: Inside the front door, which without a style is in the bottom row.
          type: array
          minItems: 2
          maxItems: 2
          items:
            type: integer
            minimum: 0
        objective:
          description: The id of the room to reach.
          type: integer
        objective_cell:
          description: "[x, y], from the top left."
          type: array
          minItems: 2
          maxItems: 2
          items:
            type: integer
            minimum: 0
        critical_path:
          description: The one shortest sequence of rooms from `start` that collects the keys and reaches `objective`. With keys it may enter a room twice.
          type: array
          items:
            type: integer
        route:
          description: A walk along the critical path, cell by cell, from the start to the objective.
          type: array
          items:
            description: "[x, y], from the top left."
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
              minimum: 0
        tension:
          description: "For each room of the critical path, at its first entry. With a style: the value before, plus its threats' strength, less its relief, held to 0..3. Without: +1 in a room with a monster, otherwise -0.5 down to 0."
          type: array
          items:
            type: number
            minimum: 0
        target:
          description: The tension of each room along the critical path.
          type: array
          minItems: 4
          maxItems: 64
          items:
            type: number
            minimum: 0
            maximum: 3
        error:
          description: The mean absolute difference of `tension` and `target`.
          type: number
        least_error:
          description: The least error that any placing of monsters, or of threats and comforts in rooms that suit them, allows, given `safe_start`.
          type: number
        exploration:
          description: The number of rooms on the ways from the start to all dead ends.
          type: integer
        frame:
          description: The id of the frame that gave the target.
          type:
            - string
            - "null"
        text:
          description: The intent behind the target, when it came from a frame.
          type:
            - string
            - "null"
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    CreateSoundscapeRequest:
      description: Gives each room of a mansion a sound from a sound library. A styled mansion gets stereo beds and one-shots.
      type: object
      required:
        - mansion
      properties:
        mansion:
          description: A mansion's id or name.
          type: string
          x-refers-to: mansions
        model:
          description: A model's id or name. The built-in one serves when absent.
          type: string
          x-refers-to: models
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        store:
          description: When false, the reply is 200 and nothing is kept. The default is `true`.
          type: boolean
          x-default: true
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    Soundscape:
      description: A sound for each room. It keeps its own copy of the plan and the sounds, and so outlives its mansion and model.
      type: object
      required:
        - mansion
        - rooms
        - critical_path
        - grid
        - doors
        - route
        - warnings
      properties:
        mansion:
          description: The mansion's id.
          type: string
        style:
          description: The mansion's, if it has one.
          type: string
        rooms:
          description: In order of room id.
          type: array
          items:
            type: object
            required:
              - room
              - sound
              - rank
              - score
              - tension
              - seconds
              - channels
              - href
            properties:
              room:
                type: integer
              sound:
                type: string
              rank:
                description: "1 is the most tense sound of the library."
                type: integer
                minimum: 1
              score:
                type: number
              tension:
                description: The room's.
                type: number
              seconds:
                description: The length of the loop.
                type: number
              channels:
                type: integer
                minimum: 1
                maximum: 2
              href:
                description: The sound as a WAV loop; also served as .ogg. With a style it is a stereo bed, at the room's level.
                type: string
              kind:
                description: "With a style: the room's."
                type: string
              level_db:
                description: "With a style: the bed's mean level, relative to full scale."
                type: number
              one_shots:
                description: "With a style: short sounds to play now and then, at the room's level."
                type: array
                items:
                  type: object
                  required:
                    - sound
                    - rank
                    - href
                  properties:
                    sound:
                      type: string
                    rank:
                      type: integer
                      minimum: 1
                    href:
                      type: string
              pause:
                description: "With a style: the fewest and the most seconds from one one-shot to the next."
                type: array
                minItems: 2
                maxItems: 2
                items:
                  type: number
        critical_path:
          type: array
          items:
            type: integer
        grid:
          description: The room id of every cell, top row first. It is -1 outside a styled mansion. Walls run between cells of different rooms.
          type: array
          items:
            type: array
            items:
              type: integer
              minimum: -1
        doors:
          $ref: "#/components/schemas/TensionDoors"
          description: Each door lies in the wall between its two cells, which are in the order of its rooms.
        route:
          description: A walk along the critical path, cell by cell, from the start to the objective.
          type: array
          items:
            description: "[x, y], from the top left."
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: integer
              minimum: 0
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    TensionMix:
      description: How loud to play each sound at a position.
      type: object
      required:
        - room
        - gains
      properties:
        room:
          description: The room at the position.
          type: integer
        gains:
          description: That room first, then each room behind one of its doors. The gains add up to 1.
          type: array
          items:
            type: object
            required:
              - room
              - sound
              - gain
            properties:
              room:
                type: integer
              sound:
                type: string
              gain:
                type: number
                minimum: 0
                maximum: 1
    TensionSound:
      type: object
      required:
        - name
        - rank
        - score
        - won
        - lost
        - seconds
        - range_db
        - high_power_db
        - href
      properties:
        name:
          type: string
        rank:
          description: "1 is the most tense; null for a sound with no vote."
          type:
            - integer
            - "null"
        score:
          description: Votes won less votes lost, over the number of sounds.
          type:
            - number
            - "null"
        won:
          type: integer
        lost:
          type: integer
        seconds:
          type: number
        range_db:
          description: The loudest 50 ms less the quietest.
          type: number
        high_power_db:
          description: Mean power above 5 kHz, relative to full scale.
          type: number
        href:
          description: The sound as WAV; also served as .ogg.
          type: string
    TensionSounds:
      description: The sounds of a library, most tense first and unvoted last.
      type: object
      required:
        - ranked_by
        - sounds
      properties:
        ranked_by:
          enum:
            - votes
            - ranking
            - design
        sounds:
          type: array
          items:
            $ref: "#/components/schemas/TensionSound"
    TensionDistinct:
      description: The sounds with the highest mean distance between them.
      type: object
      required:
        - sounds
        - mean_distance
        - warnings
      properties:
        sounds:
          type: array
          items:
            $ref: "#/components/schemas/TensionSound"
        mean_distance:
          description: In standard deviations of the two measures.
          type: number
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
    TensionPairs:
      description: Pairs worth a vote.
      type: object
      required:
        - pairs
      properties:
        pairs:
          description: Pairs of sound names, the most useful vote first.
          type: array
          items:
            type: array
            minItems: 2
            maxItems: 2
            items:
              type: string
    TrackCar:
      description: The car that a circuit is for. What is left out is the style's.
      type: object
      properties:
        top_speed:
          description: In metres a second.
          type: number
          minimum: 8
          maximum: 150
        grip:
          description: The sideways acceleration that its tyres hold, in g.
          type: number
          minimum: 0.3
          maximum: 6
      additionalProperties: false
    TrackPiece:
      description: Turns are as the driver sees them. A loop or a bridge is three tiles long.
      type: string
      enum:
        - start
        - straight
        - left
        - right
        - loop
        - bridge
    DesignTrackRequest:
      description: Designs a circuit whose predicted arousal follows a target.
      type: object
      properties:
        style:
          description: "One of GET /v1/styles, or \"any\" for the seed's choice. Without one the paper's method lays tiles, unless `lap_seconds`, `laps`, `road_width` or `car` is given: then it is circuit."
          type: string
          maxLength: 64
        lap_seconds:
          description: How long a lap should take the simulated driver. The style has a default.
          type: number
          minimum: 15
          maximum: 240
        laps:
          description: Of the race on a circuit. A simulated race also ends with the first lap to finish after about two minutes.
          type: integer
          minimum: 1
          maximum: 100
        road_width:
          description: A circuit's usual width, in metres.
          type: number
          minimum: 4
          maximum: 40
        car:
          $ref: "#/components/schemas/TrackCar"
          description: The car that a circuit is for. What is left out is the style's.
        target:
          description: Along one lap, 1 where arousal should rise and 0 where it should fall. `fluctuate` rises, falls and rises, a third of the lap each. Without this or a frame, `maximize`.
          anyOf:
            - type: string
              enum:
                - maximize
                - minimize
                - fluctuate
            - description: Evenly spaced values, stretched linearly to the length needed.
              type: array
              minItems: 1
              maxItems: 10000
              items:
                type: number
                minimum: 0
                maximum: 1
        frame:
          description: A frame's id or name, in place of the request's curve.
          type: string
          x-refers-to: frames
        model:
          description: A model's id or name. The built-in one serves when absent.
          type: string
          x-refers-to: models
        player_type:
          description: "`all`, or one of the model's types: by its name, such as `beginners`, `excited_experts` or `unexcited_experts`, or by its label in the cluster column. The default is `\"all\"`."
          type: string
          minLength: 1
          maxLength: 200
          x-default: all
        designer:
          description: "How to search. The default is `\"go_explore\"`."
          type: string
          enum:
            - go_explore
            - evolution
            - random
          x-default: go_explore
        pieces:
          description: How many pieces the designer places, after the start and the opening. The shortest way back closes the circuit. The default is `10`.
          type: integer
          minimum: 1
          maximum: 64
          x-default: 10
        evaluations:
          description: How many races the search simulates. The default is `2500`.
          type: integer
          minimum: 1
          maximum: 100000
          x-default: 2500
        variety:
          description: How much a circuit loses for long runs without a corner, and for repeating a loop or a bridge. At 0 only the target counts. The default is `0.5`.
          type: number
          minimum: 0
          maximum: 1
          x-default: 0.5
        grid:
          description: The most room that the circuit may take, in tiles. The default is `{}`.
          type: object
          properties:
            width:
              type: integer
              minimum: 2
              maximum: 64
              description: The default is `64`.
              x-default: 64
            height:
              type: integer
              minimum: 2
              maximum: 64
              description: The default is `64`.
              x-default: 64
          additionalProperties: false
          x-default: {}
        forbid:
          description: Kinds of piece that the circuit may not hold. The default is `[]`.
          type: array
          maxItems: 5
          items:
            type: string
            enum:
              - straight
              - left
              - right
              - loop
              - bridge
          x-default: []
        opening:
          description: The pieces that follow the start. Name a loop or a bridge once. The default is `[]`.
          type: array
          maxItems: 64
          items:
            $ref: "#/components/schemas/TrackPiece"
            description: Turns are as the driver sees them. A loop or a bridge is three tiles long.
          x-default: []
        crossings:
          description: Lets the road pass under the middle of a bridge. The default is `false`.
          type: boolean
          x-default: false
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        store:
          description: When false, the reply is 200 and nothing is kept. The default is `true`.
          type: boolean
          x-default: true
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    TrackTiles:
      description: The lap in driving order from the start, one entry per cell. y grows downwards.
      type: array
      minItems: 6
      maxItems: 512
      items:
        type: object
        required:
          - x
          - y
          - piece
        properties:
          x:
            type: integer
            minimum: -10000
            maximum: 10000
          y:
            type: integer
            minimum: -10000
            maximum: 10000
          piece:
            $ref: "#/components/schemas/TrackPiece"
            description: Turns are as the driver sees them. A loop or a bridge is three tiles long.
        additionalProperties: false
    Track:
      description: "A closed track, with z up. With a `style` it is a free-form circuit, in metres. Without one, lengths are in tiles: the tile (x, y) covers x..x+1 and y..y+1."
      type: object
      required:
        - width
        - height
        - road_width
        - warnings
        - trace
        - target
        - lap_positions
        - target_agreement
        - reward
        - lap_seconds
        - window_seconds
        - player_type
        - model_accuracy
        - majority_accuracy
      properties:
        style:
          description: Only a circuit has one.
          type: string
        agreement_unsearched:
          description: The mean agreement of circuits of this style that were drawn with no search.
          type: number
          minimum: 0
          maximum: 1
        widths:
          description: For each point, the road's width.
          type: array
          items:
            type: number
        verges:
          description: For each point, the distance from either edge of the road to its barrier.
          type: array
          items:
            type: number
        banking:
          description: For each point, how far the road falls for each metre to the right.
          type: array
          items:
            type: number
        ground:
          description: For each point, the height of the land below.
          type: array
          items:
            type: number
        sections:
          description: The lap in driving order.
          type: array
          items:
            type: object
            required:
              - kind
              - from
              - to
            properties:
              kind:
                type: string
                enum:
                  - straight
                  - corner
                  - sweeper
                  - hairpin
                  - chicane
                  - esses
                  - loop
                  - jump
                  - bridge
              from:
                description: An index into `centerline`.
                type: integer
              to:
                type: integer
              radius:
                description: At its tightest.
                type: number
              angle:
                description: In degrees, positive to the right.
                type: number
        racing_line:
          description: For each point, the place on the line that bends least, well within the road.
          type: array
          items:
            type: array
            minItems: 3
            maxItems: 3
            items:
              type: number
        start_grid:
          description: The starting places, pole first.
          type: array
          items:
            type: object
            required:
              - point
              - position
              - direction
            properties:
              point:
                type: integer
              position:
                type: array
                minItems: 3
                maxItems: 3
                items:
                  type: number
              direction:
                type: array
                minItems: 3
                maxItems: 3
                items:
                  type: number
        colors:
          description: Of the parts of the pictures and the model.
          type: object
          additionalProperties:
            type: string
        width:
          type: integer
        height:
          type: integer
        tiles:
          $ref: "#/components/schemas/TrackTiles"
          description: The lap in driving order from the start, one entry per cell. y grows downwards.
        tile_size:
          description: A tile's side in the race's unit of length.
          type: integer
        road_width:
          type: number
        centerline:
          description: The middle of the road as [x, y, z], from the start line. The last point is the first again.
          type: array
          items:
            type: array
            minItems: 3
            maxItems: 3
            items:
              type: number
        normals:
          description: For each point, the unit vector away from the road's surface.
          type: array
          items:
            type: array
            minItems: 3
            maxItems: 3
            items:
              type: number
        centerline_arousal:
          description: For each point, the chance that arousal rises there, all laps together.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        checkpoints:
          description: In driving order. The last is the finish line.
          type: array
          items:
            type: object
            required:
              - point
              - position
            properties:
              point:
                description: An index into `centerline`.
                type: integer
              position:
                type: array
                minItems: 3
                maxItems: 3
                items:
                  type: number
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
        change:
          description: "Circuits: the chance that arousal changes at all, for each value of the trace."
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        races:
          description: "Circuits: how many fresh races the agreement, reward and lap time are means of. The trace is of the first."
          type: integer
        agreement_spread:
          description: "Circuits: the standard deviation of the agreement between races."
          type: number
          minimum: 0
        unfamiliar:
          description: The share of windows that lie outside the model's training data.
          type: number
          minimum: 0
          maximum: 1
        length:
          description: "Circuits: of a lap, in metres."
          type: number
        car:
          $ref: "#/components/schemas/TrackCar"
          description: The car that a circuit is for. What is left out is the style's.
        laps:
          description: Of the race on a circuit. A simulated race also ends with the first lap to finish after about two minutes.
          type: integer
          minimum: 1
          maximum: 100
        trace:
          description: The predicted chance that arousal rises, for each pair of consecutive windows.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        target:
          description: The target where the driver was, for each value of the trace.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        lap_positions:
          description: How far round the lap the driver was, for each value of the trace.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        target_agreement:
          description: The share of the trace that is on the same side of 0.5 as the target. For a circuit, the share that is familiar and rises, falls or holds as the target asks, with each of those parts counting equally.
          type: number
          minimum: 0
          maximum: 1
        reward:
          description: Minus the mean absolute difference of trace and target.
          type: number
          minimum: -1
          maximum: 0
        lap_seconds:
          description: A lap's time at the driver's mean pace.
          type: number
        window_seconds:
          type: integer
        player_type:
          type: string
        model_accuracy:
          description: How often the model was right about held-out players of this type.
          type: number
          minimum: 0
          maximum: 1
        majority_accuracy:
          description: How often always giving the commoner answer is right about them.
          type: number
          minimum: 0
          maximum: 1
    SimulateTrackRequest:
      description: Races a stored or a given track. A stored one keeps its own model, player type and target unless others are given.
      type: object
      properties:
        centerline:
          description: The middle of your own circuit in metres, from the start line, as [x, y, z] with z up. A smooth curve closes it.
          type: array
          minItems: 3
          maxItems: 20000
          items:
            type: array
            minItems: 2
            maxItems: 3
            items:
              type: number
              minimum: -10000000.0
              maximum: 10000000.0
        widths:
          description: For each point of a circuit, the road's width. By default `road_width`.
          type: array
          maxItems: 20000
          items:
            type: number
            minimum: 2
            maximum: 80
        banking:
          description: For each point of a circuit, how far the road falls for each metre to the right. By default 0.
          type: array
          maxItems: 20000
          items:
            type: number
            minimum: -1
            maximum: 1
        ground:
          description: For each point of a circuit, the height of the land below. By default the road's own.
          type: array
          maxItems: 20000
          items:
            type: number
            minimum: -10000000.0
            maximum: 10000000.0
        replay:
          description: "Circuits: also give where every car of the first race was, ten times a second."
          type: boolean
        laps:
          description: Of the race on a circuit. A simulated race also ends with the first lap to finish after about two minutes.
          type: integer
          minimum: 1
          maximum: 100
        road_width:
          description: A circuit's usual width, in metres.
          type: number
          minimum: 4
          maximum: 40
        car:
          $ref: "#/components/schemas/TrackCar"
          description: The car that a circuit is for. What is left out is the style's.
        track_id:
          description: A stored track's id or name.
          type: string
          x-refers-to: tracks
        tiles:
          $ref: "#/components/schemas/TrackTiles"
          description: The lap in driving order from the start, one entry per cell. y grows downwards.
        target:
          description: Along one lap, 1 where arousal should rise and 0 where it should fall. `fluctuate` rises, falls and rises, a third of the lap each. Without this or a frame, `maximize`.
          anyOf:
            - type: string
              enum:
                - maximize
                - minimize
                - fluctuate
            - description: Evenly spaced values, stretched linearly to the length needed.
              type: array
              minItems: 1
              maxItems: 10000
              items:
                type: number
                minimum: 0
                maximum: 1
        frame:
          description: A frame's id or name, in place of the request's curve.
          type: string
          x-refers-to: frames
        model:
          description: A model's id or name. The built-in one serves when absent.
          type: string
          x-refers-to: models
        player_type:
          description: "`all`, or one of the model's types: by its name, such as `beginners`, `excited_experts` or `unexcited_experts`, or by its label in the cluster column."
          type: string
          minLength: 1
          maxLength: 200
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
      additionalProperties: false
    TrackSimulation:
      type: object
      required:
        - windows
        - seed
        - warnings
        - trace
        - target
        - lap_positions
        - target_agreement
        - reward
        - lap_seconds
        - window_seconds
        - player_type
        - model_accuracy
        - majority_accuracy
      properties:
        road_width:
          description: A circuit's usual width, in metres.
          type: number
          minimum: 4
          maximum: 40
        windows:
          description: The race's telemetry, every three seconds. The first window is the countdown.
          type: array
          items:
            type: object
            additionalProperties:
              type: number
        replay:
          description: The first race, from the grid until every car has finished, for 15 minutes at most.
          type: object
          required:
            - step_seconds
            - cars
          properties:
            step_seconds:
              type: number
            cars:
              description: The rated driver, and then the three opponents. Each list has a value for every step.
              type: array
              items:
                type: object
                required:
                  - distance
                  - offset
                  - heading
                  - speed
                  - air
                properties:
                  distance:
                    description: Metres along the middle of the road from the start line, over all laps. Negative on the grid.
                    type: array
                    items:
                      type: number
                  offset:
                    description: Metres to the right of the middle.
                    type: array
                    items:
                      type: number
                  heading:
                    description: Radians to the right of the road's direction.
                    type: array
                    items:
                      type: number
                  speed:
                    description: Metres a second.
                    type: array
                    items:
                      type: number
                  air:
                    description: Metres above the road.
                    type: array
                    items:
                      type: number
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        change:
          description: "Circuits: the chance that arousal changes at all, for each value of the trace."
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        races:
          description: "Circuits: how many fresh races the agreement, reward and lap time are means of. The trace is of the first."
          type: integer
        agreement_spread:
          description: "Circuits: the standard deviation of the agreement between races."
          type: number
          minimum: 0
        unfamiliar:
          description: The share of windows that lie outside the model's training data.
          type: number
          minimum: 0
          maximum: 1
        length:
          description: "Circuits: of a lap, in metres."
          type: number
        car:
          $ref: "#/components/schemas/TrackCar"
          description: The car that a circuit is for. What is left out is the style's.
        laps:
          description: Of the race on a circuit. A simulated race also ends with the first lap to finish after about two minutes.
          type: integer
          minimum: 1
          maximum: 100
        trace:
          description: The predicted chance that arousal rises, for each pair of consecutive windows.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        target:
          description: The target where the driver was, for each value of the trace.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        lap_positions:
          description: How far round the lap the driver was, for each value of the trace.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        target_agreement:
          description: The share of the trace that is on the same side of 0.5 as the target. For a circuit, the share that is familiar and rises, falls or holds as the target asks, with each of those parts counting equally.
          type: number
          minimum: 0
          maximum: 1
        reward:
          description: Minus the mean absolute difference of trace and target.
          type: number
          minimum: -1
          maximum: 0
        lap_seconds:
          description: A lap's time at the driver's mean pace.
          type: number
        window_seconds:
          type: integer
        player_type:
          type: string
        model_accuracy:
          description: How often the model was right about held-out players of this type.
          type: number
          minimum: 0
          maximum: 1
        majority_accuracy:
          description: How often always giving the commoner answer is right about them.
          type: number
          minimum: 0
          maximum: 1
      description: One race, and how near its predicted arousal comes to the target.
    TrackPrediction:
      type: object
      required:
        - players
        - warnings
        - player_type
        - model_accuracy
        - majority_accuracy
      properties:
        players:
          description: In order of their ids.
          type: array
          items:
            type: object
            required:
              - player
              - trace
              - times
            properties:
              player:
                type: string
              trace:
                description: The predicted chance that arousal rises, for each pair of consecutive windows.
                type: array
                items:
                  type: number
                  minimum: 0
                  maximum: 1
              times:
                description: The time of each pair's later window.
                type: array
                items:
                  type: number
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        player_type:
          type: string
        model_accuracy:
          description: How often the model was right about held-out players of this type.
          type: number
          minimum: 0
          maximum: 1
        majority_accuracy:
          description: How often always giving the commoner answer is right about them.
          type: number
          minimum: 0
          maximum: 1
      description: How far to trust a trace.
    MusicSecond:
      description: "One second of play; what is left out is 0. Counts: coins, enemies_killed, shells_kicked, coin_blocks, power_blocks, gap_falls. Seconds: running_time, standing_time, ducking_time, alive_time. A piece may define others in `metrics`."
      type: object
      maxProperties: 80
      propertyNames:
        type: string
        minLength: 1
        maxLength: 64
      additionalProperties:
        description: How many, or how many seconds.
        type: number
        minimum: 0
        maximum: 1000000
    MusicPart:
      type: string
      enum:
        - melody
        - chords
        - bass
        - percussion
        - pad
        - arpeggio
        - countermelody
    ComposeMusicRequest:
      description: Give at most one of excitement, frame, gameplay, level_id, track_id and mansion_id. With none, the piece rises to a climax and settles.
      type: object
      properties:
        style:
          description: "One of GET /v1/styles, or \"any\" for the seed's choice. Without one the paper's method composes, unless another field needs a style: then it is horror for a mansion, and else adventure."
          type: string
          maxLength: 64
        excitement:
          description: Evenly spaced values, stretched linearly to the length needed.
          type: array
          minItems: 1
          maxItems: 10000
          items:
            type: number
            minimum: 0
            maximum: 1
        frame:
          description: A frame's id or name, in place of the request's curve.
          type: string
          x-refers-to: frames
        gameplay:
          description: "One object for each second of play. It is not stretched: the last second holds to the end of the piece."
          type: array
          minItems: 1
          maxItems: 3600
          items:
            $ref: "#/components/schemas/MusicSecond"
            description: "One second of play; what is left out is 0. Counts: coins, enemies_killed, shells_kicked, coin_blocks, power_blocks, gap_falls. Seconds: running_time, standing_time, ducking_time, alive_time. A piece may define others in `metrics`."
        level_id:
          description: A stored level, whose danger along its path is the excitement.
          type: string
          x-refers-to: levels
        track_id:
          description: A stored track, whose trace is the excitement.
          type: string
          x-refers-to: tracks
        mansion_id:
          description: A stored mansion, whose tension from room to room is the excitement.
          type: string
          x-refers-to: mansions
        seconds:
          description: The length, which is rounded up to a whole bar. By default that of the play, the level, the race or the mansion; otherwise 60, or 2 for a live piece.
          type: number
          exclusiveMinimum: 0
          maximum: 3600
        key:
          description: "A tonic such as C, F# or Bb, or a key such as Am or \"D dorian\". By default C with no style, and else the theme's or the seed's."
          type: string
          maxLength: 32
        mode:
          description: The scale. By default the key's, the theme's or one of the style's.
          type: string
          enum:
            - major
            - minor
            - dorian
            - phrygian
            - lydian
            - mixolydian
            - harmonic_minor
            - locrian
            - ionian
            - aeolian
        beats_per_bar:
          description: Every style has 3 and 4. By default the seed's choice; with a theme, that of its MIDI file or 4.
          type: integer
          minimum: 3
          maximum: 7
        theme:
          description: "Your own tune, which the melody states exactly: a list of notes, or a MIDI file in base64. At most 128 beats, and 512 notes and rests."
          type:
            - array
            - string
          items:
            type: object
            required:
              - pitch
              - beats
            properties:
              pitch:
                description: A MIDI pitch from 21 to 108, or null for a rest.
                type:
                  - integer
                  - "null"
              beats:
                description: "Its length in quarter notes: for a note, from 0.0625 to 16."
                type: number
                exclusiveMinimum: 0
            additionalProperties: false
        tempo:
          description: Beats a minute. By default a style keeps one tempo, and a piece with none goes from 120 to 135.
          type: object
          properties:
            min:
              description: At excitement 0.
              type: number
              minimum: 40
              maximum: 240
            max:
              description: At excitement 1.
              type: number
              minimum: 40
              maximum: 240
          additionalProperties: false
        parts:
          description: The parts to write, by default all. Leaving one out does not change the others.
          type: array
          minItems: 1
          uniqueItems: true
          items:
            $ref: "#/components/schemas/MusicPart"
        phrases:
          description: "With no style: seed phrases, from A to D; those not given come from the seed."
          type: array
          maxItems: 4
          items:
            description: "MIDI pitches in the piece's key, spread evenly over two bars: 16 are eighth notes and 8 are quarter notes. A null holds the note before it."
            type: array
            minItems: 1
            maxItems: 16
            items:
              type:
                - integer
                - "null"
              minimum: 0
              maximum: 127
        metrics:
          description: A game's own metrics by name, beside the standard ones or in their place.
          type: object
          maxProperties: 64
          propertyNames:
            type: string
            minLength: 1
            maxLength: 64
          additionalProperties:
            description: What one of it adds to each feeling. A lively second adds up to about 3.
            type: object
            properties:
              fun:
                description: The weight for fun. The default is `0`.
                type: number
                minimum: -1000
                maximum: 1000
                x-default: 0
              challenge:
                description: The weight for challenge. The default is `0`.
                type: number
                minimum: -1000
                maximum: 1000
                x-default: 0
              frustration:
                description: The weight for frustration. The default is `0`.
                type: number
                minimum: -1000
                maximum: 1000
                x-default: 0
            additionalProperties: false
        weights:
          description: Of each feeling in the excitement. The default is `{}`.
          type: object
          properties:
            fun:
              description: The weight for fun. The default is `1`.
              type: number
              minimum: -10
              maximum: 10
              x-default: 1
            challenge:
              description: The weight for challenge. The default is `-0.5`.
              type: number
              minimum: -10
              maximum: 10
              x-default: -0.5
            frustration:
              description: The weight for frustration. The default is `-0.5`.
              type: number
              minimum: -10
              maximum: 10
              x-default: -0.5
          additionalProperties: false
          x-default: {}
        window:
          description: The seconds of recent play against which the present is judged. The default is `30`.
          type: integer
          minimum: 1
          maximum: 120
          x-default: 30
        loop:
          description: Makes the end lead back into the start without a seam. The length is then the nearest multiple of four bars. The default is `false`.
          type: boolean
          x-default: false
        live:
          description: Leaves the piece open, with no closing cadence, for `next` to continue. The default is `false`.
          type: boolean
          x-default: false
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        store:
          description: When false, the reply is 200 and nothing is kept. The default is `true`.
          type: boolean
          x-default: true
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    MusicSection:
      type: string
      enum:
        - intro
        - hook
        - contrast
        - bridge
        - outro
    MusicBars:
      type: array
      items:
        type: object
        required:
          - time
          - duration
          - bpm
          - scale
          - chord
          - excitement
          - phrase
          - variation
          - cadence
          - cutoff
          - resonance
        properties:
          time:
            description: Seconds from the start of the piece.
            type: number
            minimum: 0
          duration:
            description: In seconds.
            type: number
            minimum: 0
          bpm:
            description: Beats a minute.
            type: number
            minimum: 40
            maximum: 240
          scale:
            type: string
            enum:
              - pentatonic
              - major
              - minor
              - dorian
              - phrygian
              - lydian
              - mixolydian
              - harmonic_minor
              - locrian
          chord:
            description: A Roman numeral, counted along the major scale of the tonic, such as V, bVII or iv7.
            type: string
          excitement:
            description: What the bar was written for.
            type: number
            minimum: 0
            maximum: 1
          phrase:
            description: The seed phrase that the melody comes from. With a style, A is the hook, B the contrast and C the bridge.
            type: string
            enum:
              - A
              - B
              - C
              - D
          variation:
            description: Which variation of it; 0 is the seed phrase itself.
            type: integer
            minimum: 0
          cadence:
            description: "`half` rests on the dominant, `full` on the tonic, and `final` ends the piece."
            enum:
              - half
              - full
              - final
              - null
          cutoff:
            description: Of the low-pass filter, in hertz.
            type: number
            minimum: 0
          resonance:
            description: Of the filter.
            type: number
            minimum: 0
            maximum: 1
          fun:
            description: Fun, from play.
            type: number
            minimum: 0
            maximum: 1
          challenge:
            description: Challenge, from play.
            type: number
            minimum: 0
            maximum: 1
          frustration:
            description: Frustration, from play.
            type: number
            minimum: 0
            maximum: 1
          section:
            $ref: "#/components/schemas/MusicSection"
          chords:
            description: "With a style: the bar's one or two chords."
            type: array
            items:
              type: object
              required:
                - beat
                - name
                - pitch_classes
              properties:
                beat:
                  description: Where it starts, from 0.
                  type: number
                name:
                  type: string
                pitch_classes:
                  description: Its notes in semitones above C, the root first.
                  type: array
                  items:
                    type: integer
                    minimum: 0
                    maximum: 11
    MusicNotes:
      description: In order of time. Only a note of a given theme may outlast its bar.
      type: array
      items:
        type: object
        required:
          - time
          - duration
          - pitch
          - velocity
          - part
        properties:
          time:
            description: Seconds from the start of the piece.
            type: number
            minimum: 0
          duration:
            description: Seconds.
            type: number
            minimum: 0
          pitch:
            description: A MIDI pitch, or for percussion a General MIDI drum.
            type: integer
            minimum: 0
            maximum: 127
          velocity:
            description: Loudness, as in MIDI.
            type: integer
            minimum: 1
            maximum: 127
          part:
            $ref: "#/components/schemas/MusicPart"
    MusicExperience:
      description: What each second of the request's `gameplay` gave.
      type: array
      items:
        type: object
        required:
          - fun
          - challenge
          - frustration
          - excitement
        properties:
          fun:
            description: Fun, from play.
            type: number
            minimum: 0
            maximum: 1
          challenge:
            description: Challenge, from play.
            type: number
            minimum: 0
            maximum: 1
          frustration:
            description: Frustration, from play.
            type: number
            minimum: 0
            maximum: 1
          excitement:
            description: The target excitement.
            type: number
            minimum: 0
            maximum: 1
    Piece:
      description: A piece of music. Lists leave out its bars, notes, sections and experience. Only a piece with a style has a mode, a metre, a tempo, instruments and sections.
      type: object
      required:
        - key
        - loop
        - duration
        - ended
        - bars
        - notes
        - warnings
      properties:
        key:
          type: string
        loop:
          type: boolean
        duration:
          description: The end of the piece's last bar, in seconds.
          type: number
          minimum: 0
        ended:
          description: Whether the last bar closes the piece on the tonic.
          type: boolean
        bars:
          $ref: "#/components/schemas/MusicBars"
        notes:
          $ref: "#/components/schemas/MusicNotes"
          description: In order of time. Only a note of a given theme may outlast its bar.
        experience:
          $ref: "#/components/schemas/MusicExperience"
          description: What each second of the request's `gameplay` gave.
        bar_count:
          description: The bars that the piece has so far.
          type: integer
          minimum: 0
        style:
          type: string
        mode:
          type: string
          enum:
            - major
            - minor
            - dorian
            - phrygian
            - lydian
            - mixolydian
            - harmonic_minor
            - locrian
        beats_per_bar:
          type: integer
        bpm:
          description: The tempo, or the middle of the range that was asked for.
          type: number
        instruments:
          description: By part.
          type: object
          additionalProperties:
            type: string
        sections:
          type: array
          items:
            type: object
            required:
              - name
              - bar
              - bars
            properties:
              name:
                $ref: "#/components/schemas/MusicSection"
              bar:
                description: Its first, counted from 0.
                type: integer
                minimum: 0
              bars:
                type: integer
                minimum: 1
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    ContinueMusicRequest:
      description: Give excitement or gameplay. With neither, the piece goes on as it was.
      type: object
      properties:
        excitement:
          description: For the coming bars.
          type: number
          minimum: 0
          maximum: 1
        gameplay:
          description: The seconds of play since the last call, oldest first. A single second may be sent without the array.
          type:
            - array
            - object
          maxItems: 3600
          items:
            $ref: "#/components/schemas/MusicSecond"
            description: "One second of play; what is left out is 0. Counts: coins, enemies_killed, shells_kicked, coin_blocks, power_blocks, gap_falls. Seconds: running_time, standing_time, ducking_time, alive_time. A piece may define others in `metrics`."
          maxProperties: 80
          propertyNames:
            type: string
            minLength: 1
            maxLength: 64
          additionalProperties:
            description: How many, or how many seconds.
            type: number
            minimum: 0
            maximum: 1000000
        until:
          description: "The time in the piece up to which music is needed, in seconds: at most 14400, and 3600 past the present end. It also tells a retry from a new call. Without it, one bar is added."
          type: number
          minimum: 0
        from:
          description: Also sends the stored bars that start at or after this time, which makes up for a lost reply. At most 120 seconds before the end of the piece.
          type: number
          minimum: 0
          maximum: 86400
        end:
          description: Closes the piece on the tonic, in at least two more bars. The default is `false`.
          type: boolean
          x-default: false
      additionalProperties: false
    MusicPassage:
      description: The bars that a call added, which may be none, and where the piece now stands.
      type: object
      required:
        - bars
        - notes
        - duration
        - ended
        - excitement
        - experience
        - warnings
      properties:
        bars:
          $ref: "#/components/schemas/MusicBars"
        notes:
          $ref: "#/components/schemas/MusicNotes"
          description: In order of time. Only a note of a given theme may outlast its bar.
        duration:
          description: The end of the piece's last bar, in seconds.
          type: number
          minimum: 0
        ended:
          description: Whether the last bar closes the piece on the tonic.
          type: boolean
        excitement:
          description: For the coming bars.
          type: number
          minimum: 0
          maximum: 1
        fun:
          description: Fun, from play.
          type: number
          minimum: 0
          maximum: 1
        challenge:
          description: Challenge, from play.
          type: number
          minimum: 0
          maximum: 1
        frustration:
          description: Frustration, from play.
          type: number
          minimum: 0
          maximum: 1
        experience:
          $ref: "#/components/schemas/MusicExperience"
          description: What each second of the request's `gameplay` gave.
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        bar_count:
          description: The bars that the piece has so far.
          type: integer
          minimum: 0
    StartMusicSessionRequest:
      description: How a player's session opens. All else is as in the piece that it starts from.
      type: object
      properties:
        seed:
          description: The piece's own when absent, so that every player hears its themes.
          type:
            - integer
            - string
        excitement:
          description: Of the first bars. The default is `0.3`.
          type: number
          minimum: 0
          maximum: 1
          x-default: 0.3
      additionalProperties: false
    DataSet:
      description: Files to train on. Each kind adds fields of its own.
      type: object
      required:
        - id
        - kind
        - count
        - warnings
      properties:
        kind:
          type: string
          enum:
            - levels
            - telemetry
            - sounds
        count:
          description: Levels, players or sounds.
          type: integer
          minimum: 1
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        guesses:
          description: For maps, why each line of `legend` that was not given is there.
          type: array
          items:
            type: object
            required:
              - key
              - meaning
              - reason
              - sure
            properties:
              key:
                type: string
              meaning:
                type: string
              reason:
                type: string
              sure:
                description: False where the line is worth checking.
                type: boolean
        physics:
          description: What was given, and for maps otherwise the least under which they can be finished.
          type: object
          additionalProperties: true
        given_physics:
          description: For maps, the members of `physics` that were given and not found.
          type: object
          additionalProperties: true
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    TrainModelRequest:
      description: What to train, and on what.
      type: object
      required:
        - kind
        - dataset
      properties:
        kind:
          $ref: "#/components/schemas/ModelKind"
          description: What a model learns and makes.
        dataset:
          description: A data set's id or name.
          type: string
          x-refers-to: datasets
        settings:
          description: The settings of that kind of model.
          anyOf:
            - $ref: "#/components/schemas/AccompanySettings"
            - $ref: "#/components/schemas/PatternSettings"
            - $ref: "#/components/schemas/TensionLibrarySettings"
            - $ref: "#/components/schemas/TrackArousalSettings"
            - $ref: "#/components/schemas/GameSettings"
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    ModelExport:
      description: A model as one file.
      type: object
      required:
        - format
        - format_version
        - kind
        - parameters
      properties:
        format:
          type: string
          const: descant-model
        format_version:
          type: integer
          minimum: 1
        kind:
          $ref: "#/components/schemas/ModelKind"
          description: What a model learns and makes.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        settings:
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        metrics:
          type: object
          additionalProperties: true
        parameters:
          description: All that using the model needs; by kind.
          type: object
          additionalProperties: true
    CreateBatchRequest:
      description: One request, repeated. Item i has the seed `seed + i`.
      type: object
      required:
        - path
      properties:
        path:
          description: A route that generates content, such as /v1/levels/sample.
          type: string
          maxLength: 200
        request:
          description: The body to post there, without a seed or a name. The default is `{}`.
          type: object
          additionalProperties: true
          x-default: {}
        count:
          description: How many items. The default is `10`.
          type: integer
          minimum: 1
          maximum: 10000
          x-default: 10
        seed:
          description: Any 64-bit integer, signed or not, or any text. Digits as text mean that number. The reply gives it reduced to 0..2^53-1, or gives the one that was drawn in its absence.
          type:
            - integer
            - string
        generator_version:
          description: Refuse with 409 unless the server generates as this version.
          type: integer
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    Batch:
      description: A finished batch.
      type: object
      required:
        - id
        - path
        - count
        - items
        - warnings
      properties:
        path:
          type: string
        request:
          type: object
          additionalProperties: true
        count:
          type: integer
        failed:
          description: How many items have an error in place of an id.
          type: integer
        items:
          type: array
          items:
            type: object
            required:
              - seed
            properties:
              id:
                type: string
              href:
                type: string
              seed:
                description: The same request, model and seed give the same content.
                type: integer
                minimum: 0
                maximum: 9007199254740991
              error:
                $ref: "#/components/schemas/Problem"
                description: An RFC 9457 problem.
            additionalProperties: false
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    StyleList:
      type: array
      items:
        type: object
        required:
          - name
          - summary
        properties:
          name:
            type: string
          summary:
            type: string
    Styles:
      description: The values that each generator's `style` takes, besides `any`.
      type: object
      properties:
        levels:
          $ref: "#/components/schemas/StyleList"
        mansions:
          $ref: "#/components/schemas/StyleList"
        tracks:
          $ref: "#/components/schemas/StyleList"
        music:
          $ref: "#/components/schemas/StyleList"
    LevelSummary:
      description: "A stored Level, as a list shows it: without its bulky fields."
      type: object
      required:
        - width
        - height
        - warnings
        - playable
        - comfortable
        - blocked_at
        - metrics
        - id
      properties:
        width:
          type: integer
          minimum: 1
          maximum: 10000
        height:
          type: integer
          minimum: 1
          maximum: 1024
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
        map:
          description: "With `with_map`: the level as Tiled's JSON."
          type: object
          additionalProperties: true
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
        playable:
          description: Whether the finish can be reached.
          type: boolean
        comfortable:
          description: Whether it can be reached well inside the limits of the physics.
          type: boolean
        blocked_at:
          description: The first column past the furthest footing, when the level is not playable.
          type:
            - integer
            - "null"
        metrics:
          $ref: "#/components/schemas/LevelMetrics"
    LevelPage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/LevelSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    Relabel:
      description: A name, tags, a pin and whether it is published. What is left out stays as it is; a null name removes the name.
      type: object
      additionalProperties: false
      properties:
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    RangeSummary:
      description: "A stored Range, as a list shows it: without its bulky fields."
      type: object
      required:
        - count
        - metrics
        - cells
        - compression_distance
        - warnings
        - id
      properties:
        dataset:
          description: The id of the data set that was measured.
          type: string
        count:
          description: The levels that were measured.
          type: integer
          minimum: 1
        metrics:
          type: object
          required:
            - linearity
            - leniency
            - density
          properties:
            linearity:
              $ref: "#/components/schemas/PatternMetric"
            leniency:
              $ref: "#/components/schemas/PatternMetric"
            density:
              $ref: "#/components/schemas/PatternMetric"
          additionalProperties: false
        cells:
          description: How many cells of each plane hold a level.
          type: object
          required:
            - density_leniency
            - density_linearity
            - linearity_leniency
          properties:
            density_leniency:
              type: integer
              minimum: 0
              maximum: 400
            density_linearity:
              type: integer
              minimum: 0
              maximum: 400
            linearity_leniency:
              type: integer
              minimum: 0
              maximum: 400
          additionalProperties: false
        compression_distance:
          description: The mean normalised compression distance between levels, from 0 (alike) to 1. Null for one level.
          type:
            - number
            - "null"
        playable:
          description: "Of a model: how many samples were playable."
          type: integer
          minimum: 0
        repaired:
          description: "Of a model: how many samples needed repair."
          type: integer
          minimum: 0
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    RangePage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/RangeSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    FrameSummary:
      description: "A stored Frame, as a list shows it: without its bulky fields."
      type: object
      required:
        - text
        - shapes
        - combine
        - tension
        - fitness
        - scores
        - warnings
        - id
      properties:
        text:
          description: The intent, in a sentence.
          type: string
        shapes:
          description: The shapes that were wanted, or those found in a designer's curve.
          type: array
          items:
            $ref: "#/components/schemas/TensionShape"
        combine:
          enum:
            - and
            - or
        tension:
          description: The tension of each room along the critical path.
          type: array
          minItems: 4
          maxItems: 64
          items:
            type: number
            minimum: 0
            maximum: 3
        fitness:
          description: The scores of `shapes`, combined.
          type: number
          minimum: 0
          maximum: 1
        scores:
          description: How well the curve shows each of the eight shapes. A shape holds at 1.
          type: object
          additionalProperties:
            type: number
            minimum: 0
            maximum: 1
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    FramePage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/FrameSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    MansionSummary:
      description: "A stored Mansion, as a list shows it: without its bulky fields."
      type: object
      required:
        - width
        - height
        - start
        - start_cell
        - objective
        - objective_cell
        - critical_path
        - tension
        - target
        - error
        - least_error
        - exploration
        - frame
        - text
        - warnings
        - id
      properties:
        style:
          type: string
        ground:
          description: "What lies outside, such as \"lawn\"."
          type: string
        shapes_held:
          description: The shapes that hold in `tension`.
          type: array
          items:
            $ref: "#/components/schemas/TensionShape"
        keys:
          description: In the order in which they are found.
          type: array
          items:
            type: object
            required:
              - lock
              - room
              - cell
            properties:
              lock:
                type: integer
                minimum: 1
              room:
                type: integer
              cell:
                description: "[x, y], from the top left."
                type: array
                minItems: 2
                maxItems: 2
                items:
                  type: integer
                  minimum: 0
        front_door:
          description: The side of `start_cell` on which the front door is, if that cell is at an outer wall.
          anyOf:
            - $ref: "#/components/schemas/TensionDirection"
            - type: "null"
        loops:
          description: The number of loops, each of five rooms or more.
          type: integer
        width:
          type: integer
        height:
          type: integer
        start:
          description: The id of the first room.
          type: integer
        start_cell:
          description: Inside the front door, which without a style is in the bottom row.
          type: array
          minItems: 2
          maxItems: 2
          items:
            type: integer
            minimum: 0
        objective:
          description: The id of the room to reach.
          type: integer
        objective_cell:
          description: "[x, y], from the top left."
          type: array
          minItems: 2
          maxItems: 2
          items:
            type: integer
            minimum: 0
        critical_path:
          description: The one shortest sequence of rooms from `start` that collects the keys and reaches `objective`. With keys it may enter a room twice.
          type: array
          items:
            type: integer
        tension:
          description: "For each room of the critical path, at its first entry. With a style: the value before, plus its threats' strength, less its relief, held to 0..3. Without: +1 in a room with a monster, otherwise -0.5 down to 0."
          type: array
          items:
            type: number
            minimum: 0
        target:
          description: The tension of each room along the critical path.
          type: array
          minItems: 4
          maxItems: 64
          items:
            type: number
            minimum: 0
            maximum: 3
        error:
          description: The mean absolute difference of `tension` and `target`.
          type: number
        least_error:
          description: The least error that any placing of monsters, or of threats and comforts in rooms that suit them, allows, given `safe_start`.
          type: number
        exploration:
          description: The number of rooms on the ways from the start to all dead ends.
          type: integer
        frame:
          description: The id of the frame that gave the target.
          type:
            - string
            - "null"
        text:
          description: The intent behind the target, when it came from a frame.
          type:
            - string
            - "null"
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    MansionPage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/MansionSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    SoundscapeSummary:
      description: "A stored Soundscape, as a list shows it: without its bulky fields."
      type: object
      required:
        - mansion
        - rooms
        - warnings
        - id
      properties:
        mansion:
          description: The mansion's id.
          type: string
        style:
          description: The mansion's, if it has one.
          type: string
        rooms:
          description: In order of room id.
          type: array
          items:
            type: object
            required:
              - room
              - sound
              - rank
              - score
              - tension
              - seconds
              - channels
              - href
            properties:
              room:
                type: integer
              sound:
                type: string
              rank:
                description: "1 is the most tense sound of the library."
                type: integer
                minimum: 1
              score:
                type: number
              tension:
                description: The room's.
                type: number
              seconds:
                description: The length of the loop.
                type: number
              channels:
                type: integer
                minimum: 1
                maximum: 2
              href:
                description: The sound as a WAV loop; also served as .ogg. With a style it is a stereo bed, at the room's level.
                type: string
              kind:
                description: "With a style: the room's."
                type: string
              level_db:
                description: "With a style: the bed's mean level, relative to full scale."
                type: number
              one_shots:
                description: "With a style: short sounds to play now and then, at the room's level."
                type: array
                items:
                  type: object
                  required:
                    - sound
                    - rank
                    - href
                  properties:
                    sound:
                      type: string
                    rank:
                      type: integer
                      minimum: 1
                    href:
                      type: string
              pause:
                description: "With a style: the fewest and the most seconds from one one-shot to the next."
                type: array
                minItems: 2
                maxItems: 2
                items:
                  type: number
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    SoundscapePage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/SoundscapeSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    TrackSummary:
      description: "A stored Track, as a list shows it: without its bulky fields."
      type: object
      required:
        - width
        - height
        - road_width
        - warnings
        - trace
        - target
        - lap_positions
        - target_agreement
        - reward
        - lap_seconds
        - window_seconds
        - player_type
        - model_accuracy
        - majority_accuracy
        - id
      properties:
        style:
          description: Only a circuit has one.
          type: string
        agreement_unsearched:
          description: The mean agreement of circuits of this style that were drawn with no search.
          type: number
          minimum: 0
          maximum: 1
        colors:
          description: Of the parts of the pictures and the model.
          type: object
          additionalProperties:
            type: string
        width:
          type: integer
        height:
          type: integer
        tile_size:
          description: A tile's side in the race's unit of length.
          type: integer
        road_width:
          type: number
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
        change:
          description: "Circuits: the chance that arousal changes at all, for each value of the trace."
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        races:
          description: "Circuits: how many fresh races the agreement, reward and lap time are means of. The trace is of the first."
          type: integer
        agreement_spread:
          description: "Circuits: the standard deviation of the agreement between races."
          type: number
          minimum: 0
        unfamiliar:
          description: The share of windows that lie outside the model's training data.
          type: number
          minimum: 0
          maximum: 1
        length:
          description: "Circuits: of a lap, in metres."
          type: number
        car:
          $ref: "#/components/schemas/TrackCar"
          description: The car that a circuit is for. What is left out is the style's.
        laps:
          description: Of the race on a circuit. A simulated race also ends with the first lap to finish after about two minutes.
          type: integer
          minimum: 1
          maximum: 100
        trace:
          description: The predicted chance that arousal rises, for each pair of consecutive windows.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        target:
          description: The target where the driver was, for each value of the trace.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        lap_positions:
          description: How far round the lap the driver was, for each value of the trace.
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1
        target_agreement:
          description: The share of the trace that is on the same side of 0.5 as the target. For a circuit, the share that is familiar and rises, falls or holds as the target asks, with each of those parts counting equally.
          type: number
          minimum: 0
          maximum: 1
        reward:
          description: Minus the mean absolute difference of trace and target.
          type: number
          minimum: -1
          maximum: 0
        lap_seconds:
          description: A lap's time at the driver's mean pace.
          type: number
        window_seconds:
          type: integer
        player_type:
          type: string
        model_accuracy:
          description: How often the model was right about held-out players of this type.
          type: number
          minimum: 0
          maximum: 1
        majority_accuracy:
          description: How often always giving the commoner answer is right about them.
          type: number
          minimum: 0
          maximum: 1
    TrackPage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/TrackSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    PieceSummary:
      description: "A stored Piece, as a list shows it: without its bulky fields."
      type: object
      required:
        - key
        - loop
        - duration
        - ended
        - warnings
        - id
      properties:
        key:
          type: string
        loop:
          type: boolean
        duration:
          description: The end of the piece's last bar, in seconds.
          type: number
          minimum: 0
        ended:
          description: Whether the last bar closes the piece on the tonic.
          type: boolean
        bar_count:
          description: The bars that the piece has so far.
          type: integer
          minimum: 0
        style:
          type: string
        mode:
          type: string
          enum:
            - major
            - minor
            - dorian
            - phrygian
            - lydian
            - mixolydian
            - harmonic_minor
            - locrian
        beats_per_bar:
          type: integer
        bpm:
          description: The tempo, or the middle of the range that was asked for.
          type: number
        instruments:
          description: By part.
          type: object
          additionalProperties:
            type: string
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    PiecePage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/PieceSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    MusicInstruments:
      description: "`sampled` plays a whole piece through FluidSynth and a General MIDI sound font."
      type: string
      enum:
        - synthesised
        - sampled
    DataSetSummary:
      description: "A stored DataSet, as a list shows it: without its bulky fields."
      type: object
      required:
        - id
        - kind
        - count
        - warnings
      properties:
        kind:
          type: string
          enum:
            - levels
            - telemetry
            - sounds
        count:
          description: Levels, players or sounds.
          type: integer
          minimum: 1
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        guesses:
          description: For maps, why each line of `legend` that was not given is there.
          type: array
          items:
            type: object
            required:
              - key
              - meaning
              - reason
              - sure
            properties:
              key:
                type: string
              meaning:
                type: string
              reason:
                type: string
              sure:
                description: False where the line is worth checking.
                type: boolean
        physics:
          description: What was given, and for maps otherwise the least under which they can be finished.
          type: object
          additionalProperties: true
        given_physics:
          description: For maps, the members of `physics` that were given and not found.
          type: object
          additionalProperties: true
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    DataSetPage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/DataSetSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    ModelSummary:
      description: "A stored Model, as a list shows it: without its bulky fields."
      type: object
      required:
        - kind
        - builtin
        - metrics
        - warnings
        - id
      properties:
        kind:
          $ref: "#/components/schemas/ModelKind"
          description: What a model learns and makes.
        builtin:
          type: boolean
        dataset:
          description: The id of the data set that it was trained on.
          type: string
        legend:
          $ref: "#/components/schemas/LevelLegend"
          description: Maps another game's characters, or a map's layers, classes, names, properties and tile ids, to what they mean. The first one given for a voice is the one written.
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: How the player moves, in tiles. What is left out comes from the stored level, then the model, and is otherwise the default.
        styles:
          description: "Of a game: its styles, each with the files of its levels."
          type: array
          items:
            type: object
            required:
              - name
              - summary
              - levels
            properties:
              name:
                type: string
              summary:
                type: string
              levels:
                type: array
                items:
                  type: string
        metrics:
          description: By kind.
          type: object
          additionalProperties: true
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
    ModelPage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/ModelSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    BatchSummary:
      description: "A stored Batch, as a list shows it: without its bulky fields."
      type: object
      required:
        - id
        - path
        - count
        - warnings
      properties:
        path:
          type: string
        count:
          type: integer
        failed:
          description: How many items have an error in place of an id.
          type: integer
        id:
          type: string
        created_at:
          type: string
        seed:
          description: The same request, model and seed give the same content.
          type: integer
          minimum: 0
          maximum: 9007199254740991
        model:
          description: The id of the model that was used.
          type:
            - string
            - "null"
        settings:
          description: The request, with its defaults and without its bulky inputs.
          type: object
          additionalProperties: true
        generator_version:
          type: integer
        warnings:
          $ref: "#/components/schemas/Warnings"
          description: Whatever was skipped, guessed or repaired.
        name:
          description: Unique in its collection, and serves wherever an id does.
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 200
        tags:
          type: array
          maxItems: 32
          items:
            type: string
            minLength: 1
            maxLength: 100
        pinned:
          description: Pinned content never expires.
          type: boolean
        published:
          description: Players see only what is published. It never expires.
          type: boolean
      additionalProperties: false
    BatchPage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/BatchSummary"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    JobPage:
      description: A page of a list, newest first. Items come without their bulky fields.
      type: object
      required:
        - items
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Job"
        next:
          description: The following page's `after`.
          type:
            - string
            - "null"
      additionalProperties: false
    CreateLinkRequest:
      description: A GET to be signed with the caller's key.
      type: object
      required:
        - path
      properties:
        path:
          description: A path under /v1, with any query.
          type: string
          maxLength: 2000
        seconds:
          description: How long the link works. The default is `300`.
          type: integer
          minimum: 1
          maximum: 3600
          x-default: 300
      additionalProperties: false
    Link:
      description: A link that needs no Authorization header.
      type: object
      required:
        - url
        - expires_at
      properties:
        url:
          description: Relative to this server.
          type: string
        expires_at:
          type: string
      additionalProperties: false
    Status:
      description: The daemon's state.
      type: object
      required:
        - status
      properties:
        status:
          type: string
          const: ok
        version:
          type: string
        generator_version:
          type: integer
      additionalProperties: false
    AccompanySettings:
      description: How to train an accompanist.
      type: object
      properties:
        given:
          description: The voices that a designer draws. By default those of the data set that are not in `voices`; with neither, ground.
          type: array
          minItems: 0
          maxItems: 10
          uniqueItems: true
          items:
            $ref: "#/components/schemas/LevelVoice"
        voices:
          description: The voices to write, each hearing those before it. With the balanced fitness, ground, platform, stone, pipe and cannon move to the front. By default all of the data set's that are not given.
          type: array
          minItems: 1
          maxItems: 10
          uniqueItems: true
          items:
            $ref: "#/components/schemas/LevelVoice"
        population:
          description: Networks in each generation. The default is `300`.
          type: integer
          minimum: 2
          maximum: 5000
          x-default: 300
        generations:
          description: Generations for each voice. The default is `500`.
          type: integer
          minimum: 1
          maximum: 1000000
          x-default: 500
        patience:
          description: Holds out a fifth of the columns, and stops evolving a voice once its loss on them has not improved for this many generations. Without it, every generation is run.
          type: integer
          minimum: 1
          maximum: 1000000
        fitness:
          description: "`paper` is the inputs, output and fitness of Hoover, Togelius and Yannakakis, under which placing almost nothing wins. The default is `\"balanced\"`."
          type: string
          enum:
            - balanced
            - paper
          x-default: balanced
        columns:
          description: Of a larger data set, a random sample of about this many columns is learnt from. The default is `8000`.
          type: integer
          minimum: 100
          maximum: 30000
          x-default: 8000
      additionalProperties: false
    PatternSettings:
      description: How to train a patterns model.
      type: object
      properties:
        ranks:
          description: Lowered, with a warning, to half of the matrix's rows or columns. The default is `{}`.
          type: object
          properties:
            platform:
              description: Patterns of platform. The default is `40`.
              type: integer
              minimum: 1
              maximum: 128
              x-default: 40
            hills:
              description: Patterns of hills. The default is `40`.
              type: integer
              minimum: 1
              maximum: 128
              x-default: 40
            gaps:
              description: Patterns of gaps. The default is `40`.
              type: integer
              minimum: 1
              maximum: 128
              x-default: 40
            items:
              description: Patterns of items. The default is `60`.
              type: integer
              minimum: 1
              maximum: 128
              x-default: 60
            enemies:
              description: Patterns of enemies. The default is `60`.
              type: integer
              minimum: 1
              maximum: 128
              x-default: 60
          additionalProperties: false
          x-default: {}
        solver:
          description: "`hals` is accelerated alternating least squares. `multiplicative`, or `mu`, is the paper's slower method. The default is `\"hals\"`."
          type: string
          enum:
            - hals
            - multiplicative
            - mu
          x-default: hals
        iterations:
          description: The most for each component. The default is `2000`.
          type: integer
          minimum: 1
          maximum: 20000
          x-default: 2000
        tolerance:
          description: A component is done when ten iterations lower its error by less than this share. The default is `0.0001`.
          type: number
          minimum: 0
          maximum: 0.1
          x-default: 0.0001
        window:
          description: The columns that a pattern spans. Without it, 16 or more levels of one width are a row each, and others are cut into overlapping windows.
          type: integer
          minimum: 16
          maximum: 400
      additionalProperties: false
    TensionLibrarySettings:
      description: A sound library has no settings.
      type: object
      properties: {}
      additionalProperties: false
    TrackArousalSettings:
      description: Settings for training an arousal model.
      type: object
      properties:
        ensemble:
          description: Also trains the ensemble that styled tracks are rated by.
          type: boolean
        window_seconds:
          description: How long each window of the telemetry is, where its times do not tell.
          type: number
          minimum: 0.001
          maximum: 86400
        method:
          description: "Nearest neighbours, logistic regression, or whichever is more accurate on held-out players. The default is `\"auto\"`."
          type: string
          enum:
            - auto
            - knn
            - logistic
          x-default: auto
        threshold:
          description: A change of arousal, on a scale of 0 to 1, counts when it is greater than this. The default is `0.15`.
          type: number
          minimum: 0
          exclusiveMaximum: 1
          x-default: 0.15
        neighbors:
          description: K, for `knn`. The default is `15`.
          type: integer
          minimum: 1
          maximum: 63
          x-default: 15
        regularization:
          description: The ridge penalty, for `logistic`. The default is `0.3`.
          type: number
          minimum: 0.001
          maximum: 10000
          x-default: 0.3
        folds:
          description: How many groups each split deals the players into. The default is `10`.
          type: integer
          minimum: 2
          maximum: 20
          x-default: 10
        repeats:
          description: How many splits the accuracy is averaged over. Large data sets get fewer. The default is `10`.
          type: integer
          minimum: 1
          maximum: 100
          x-default: 10
        use_cluster_column:
          description: Takes player types from the data set's cluster column, if it has one. The default is `true`.
          type: boolean
          x-default: true
        clusters:
          description: Otherwise, how many types to find from score and arousal traces. 1 finds none. The default is `4`.
          type: integer
          minimum: 1
          maximum: 16
          x-default: 4
        score_column:
          description: The feature that is the player's score, if it has no usual name.
          type: string
          maxLength: 200
      additionalProperties: false
    GameSettings:
      description: A game needs no settings.
      type: object
      properties:
        physics:
          $ref: "#/components/schemas/LevelPhysics"
          description: Members that replace those of the data set's physics.
      additionalProperties: false
