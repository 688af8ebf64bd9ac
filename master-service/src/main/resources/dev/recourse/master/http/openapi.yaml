openapi: 3.0.3
info:
  title: Recourse master
  version: "1"
  description: >-
    Takes jobs and reports on them. A master that has a token asks for it on every route under /v1,
    and on /metrics unless it listens on loopback. Later releases may add fields.
security: [{}, {token: []}]
paths:
  /v1/jobs:
    post:
      operationId: submitJob
      summary: Check a job, and answer once it is durable
      parameters:
        - name: Idempotency-Key
          in: header
          description: A request that is repeated with the same key gives the same job.
          schema: {type: string}
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file:
                  type: array
                  description: >-
                    The input files, each with its file name. One table that comes with an MPS or LP
                    file holds its scenarios. A job with a file that is not used is refused.
                  items: {type: string, format: binary}
                input:
                  type: string
                  description: >-
                    The name of the main file. The default is the first that no option names, with a
                    `.smps` list before other files and tables last.
                options:
                  type: string
                  description: Options as `recourse submit` takes them. File names are those of uploads.
                  example: --time-limit 2h --gap 0.001
                # The declared options go here.
              additionalProperties:
                type: string
                description: Another spelling of an option. A field that names no option is refused.
          application/x-protobuf:
            schema:
              type: string
              format: binary
              description: A `recourse.v1.StoredSubmission`, which is what `recourse submit` sends.
      responses:
        "201": {$ref: "#/components/responses/Job"}
        "400": {$ref: "#/components/responses/BadInput"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Foreign"}
        "409": {description: The key was used for a different job., content: &error {application/json: {schema: {$ref: "#/components/schemas/Error"}}}}
        "413": {description: The upload or the model is past its limit., content: *error}
        "415": {description: The body is of another type., content: *error}
        "429": {description: The queue is full., content: *error}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listJobs
      summary: List the jobs, the newest first
      parameters:
        - name: ended
          in: query
          description: List only so many of the jobs that have ended.
          schema: {type: integer, minimum: 0}
      responses:
        "200":
          description: The jobs.
          content:
            application/json:
              schema:
                type: object
                required: [jobs]
                properties:
                  jobs: {type: array, items: {$ref: "#/components/schemas/Job"}}
        "400": {$ref: "#/components/responses/BadInput"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Foreign"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/jobs/{id}:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getJob
      summary: Show a job
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Foreign"}
        "404": {$ref: "#/components/responses/Unknown"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: cancelJob
      summary: Stop a job, which keeps the best that it has found as its result
      description: The status is 202 while the job is stopping, and 200 once it has ended.
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "202": {$ref: "#/components/responses/Job"}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Foreign"}
        "404": {$ref: "#/components/responses/Unknown"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/jobs/{id}/result:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getResult
      summary: Get the result of a job that has finished or was cancelled
      responses:
        "200":
          description: What `recourse solve --json` writes, or the warnings and the summary that it prints.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Result"}}
            text/plain: {schema: {type: string}}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Foreign"}
        "404": {$ref: "#/components/responses/Unknown"}
        "409": {description: The job has not ended or has failed., content: *error}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/jobs/{id}/events:
    parameters: [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: followJob
      summary: Follow a job as server-sent events
      responses:
        "200":
          description: >-
            One `history` event with an array of Reading, then `progress` events with the Job, up to
            four a second, then one `end` event with the Job. The stream then closes.
          content:
            text/event-stream: {schema: {type: string}}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Foreign"}
        "404": {$ref: "#/components/responses/Unknown"}
        "429": {description: A hundred streams are open., content: *error}
        "503": {$ref: "#/components/responses/Unavailable"}
  /v1/service:
    get:
      operationId: getService
      summary: Show the workers, the backlog and the limits
      responses:
        "200":
          description: The service.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Service"}}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Foreign"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Get the metrics in Prometheus's text format
      responses:
        "200": {description: The metrics.}
        "401": {$ref: "#/components/responses/NoToken"}
        "403": {$ref: "#/components/responses/Foreign"}
  /healthz:
    get:
      operationId: checkHealth
      summary: Check that the process answers
      security: []
      responses:
        "200": {description: It does.}
  /readyz:
    get:
      operationId: checkReadiness
      summary: Check that the master has its jobs and that Kafka answers
      security: []
      responses:
        "200": {description: It is ready.}
        "503": {description: It is not.}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string}}
  responses:
    Job:
      description: The job.
      content:
        application/json: {schema: {$ref: "#/components/schemas/Job"}}
    BadInput: {description: A file or an option is at fault., content: *error}
    NoToken: {description: The bearer token is missing or wrong., content: *error}
    Foreign: {description: The request comes from another site's page., content: *error}
    Unknown: {description: There is no such job., content: *error}
    Unavailable: {description: The master is starting or stopping or Kafka does not answer., content: *error}
  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error: {type: string}
    Reading:
      type: object
      required: [seconds, objective, bound, gap, nodes, recourseSolves]
      properties:
        seconds: &seconds {type: number, description: The job's running time under all masters.}
        objective: &objective {type: number, nullable: true, description: The value of the best plan.}
        bound: &bound {type: number, nullable: true}
        gap: &gap {type: number, nullable: true}
        nodes: &count {type: integer, format: int64}
        recourseSolves: *count
    Job:
      type: object
      required: [id, name, state, submittedAt]
      properties:
        id: {type: string}
        name: {type: string}
        state: {type: string, enum: [queued, running, finished, cancelled, failed]}
        status: {type: string, nullable: true, description: That of the result once there is one.}
        error: {type: string, nullable: true, description: Why the job failed.}
        description: {type: string, description: The model's sizes and the method.}
        warnings: {type: array, items: {type: string}, description: The first 20 and then a count of any others.}
        submittedAt: {type: string, format: date-time}
        endedAt: {type: string, format: date-time, nullable: true}
        cancelRequested: {type: boolean}
        slot: {type: integer, nullable: true, description: The label of its metrics while it runs.}
        workers: {type: integer, description: The live workers while it runs.}
        seconds: *seconds
        objective: *objective
        bound: *bound
        gap: *gap
        nodes: *count
        recourseSolves: *count
        checkpoint:
          type: object
          nullable: true
          description: Where a restarted master would take the job up.
          allOf: [{$ref: "#/components/schemas/Reading"}]
    Result:
      type: object
      description: The command reference describes all its fields.
      required: [formatVersion, status, objective, bound]
      additionalProperties: true
      properties:
        formatVersion: {type: integer}
        status: {type: string, enum: [optimal, feasible, unknown, infeasible, unbounded, estimated]}
        objective: *objective
        bound: *bound
        warnings:
          type: array
          items: {type: string}
          description: What was ignored or assumed in the input, and numbers that rounding will hurt.
        firstStage: {type: object, additionalProperties: {type: number}}
    Service:
      type: object
      properties:
        formatVersion: {type: integer, description: That of what the master sends and stores.}
        ready: {type: boolean}
        backlog:
          type: integer
          description: The tasks that could run now, and at least 1 for each job that has not ended. Autoscalers read it.
        limits:
          type: object
          properties:
            runningJobs: {type: integer}
            queuedJobs: {type: integer}
            uploadBytes: *count
            modelSize: *count
            keepSeconds: *count
        workers:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              threads: {type: integer, description: Zero while it drains.}
              tasksHeld: {type: integer}
              tasksAnswered: *count
