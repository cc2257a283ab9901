openapi: 3.1.0
info:
  title: MCX Location Server
  version: "1"
  description: |
    Location management for 3GPP mission critical services (TS 23.280 10.9).

    Send `Authorization: Bearer <key>`. The administrator's key, in `admin.key` in the data folder, manages the
    directory and issues the other keys; it sees no positions. The examples build on one another, starting with
    `POST /directory`. Errors are RFC 9457 problems with a stable `cause`.
  license: {name: Apache-2.0, identifier: Apache-2.0}
externalDocs: {description: These routes with examples., url: /docs/}
servers:
  - url: /api/v1
security:
  - key: []
tags:
  - {name: Directory, description: "Users, servers, groups and functional aliases. For the administrator."}
  - {name: Access, description: Keys and grants. For the administrator.}
  - {name: Audit, description: "Who did what, and who could see whom. For the administrator."}
  - {name: Membership, description: "Who is in which group or alias. For the administrator, or a server with MEMBERSHIP."}
  - {name: Areas, description: "Named areas. The administrator, or a holder of MANAGE_AREAS, changes them."}
  - {name: Radios, description: What a radio calls.}
  - {name: Locations, description: Asking where users are.}
  - {name: Emergencies, description: "Calls for help: seeing, acknowledging and closing them."}
  - {name: Subscriptions, description: Being told where users are.}
  - {name: Triggers, description: Making radios report.}
  - {name: Server, description: "Readiness, and what a page needs to know."}
paths:
  /ping:
    get:
      tags: [Server]
      operationId: ping
      summary: Check that the server is ready
      security: []
      responses:
        "204": {description: "Ready. Just after a start, the answer waits until the server has warmed up."}
  /sign-on:
    get:
      tags: [Server]
      operationId: getSignOn
      summary: Find out whether there is single sign-on
      security: []
      responses:
        "200":
          description: Whether the operator has set it up.
          content:
            application/json:
              schema: {type: object, required: [available], properties: {available: {type: boolean}}}
        default: {$ref: "#/components/responses/Problem"}
  /sign-on/departures:
    post:
      tags: [Server]
      operationId: beginSignOn
      summary: Begin a single sign-on
      description: Keep `state` and `codeVerifier`, and send the browser to `url`. It comes back with a `code` and the same `state`.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [redirectUri], properties: {redirectUri: {type: string}}}
            example: {redirectUri: "https://lms.police.example/"}
      responses:
        "200":
          description: Where to sign in.
          content:
            application/json:
              schema:
                type: object
                required: [url, state, codeVerifier]
                properties: {url: {type: string}, state: {type: string}, codeVerifier: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /sign-on/sessions:
    post:
      tags: [Server]
      operationId: redeemSignOn
      summary: Finish or renew a single sign-on
      description: Give `code` and `codeVerifier` to finish, or `refreshToken` to renew. 401 means that the session has ended.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [redirectUri]
              properties:
                redirectUri: {type: string}
                code: {type: string}
                codeVerifier: {type: string}
                refreshToken: {type: string}
            example: {redirectUri: "https://lms.police.example/", refreshToken: "..."}
      responses:
        "200":
          description: The identity server's tokens.
          content:
            application/json:
              schema:
                type: object
                required: [accessToken, expiresInSeconds]
                properties:
                  accessToken: {type: string}
                  expiresInSeconds: {type: integer, description: 0 if the identity server does not say.}
                  refreshToken: {type: string}
                  signOutUrl: {type: string, description: Ends the session at the identity server.}
        default: {$ref: "#/components/responses/Problem"}
  /me:
    get:
      tags: [Server]
      operationId: getCaller
      summary: Find out who is calling
      responses:
        "200":
          description: The caller, and the rights that it has over anyone.
          content:
            application/json:
              schema:
                type: object
                required: [kind, rights]
                properties:
                  kind: {type: string, enum: [ADMINISTRATOR, USER, SERVER]}
                  mayAdminister: {type: boolean, description: "A user for whom this is true administers by sending the header Lms-Role with the value administrator."}
                  id: {$ref: "#/components/schemas/Id"}
                  name: {type: string}
                  rights: {type: array, items: {type: string}}
                  mcServices: {type: array, description: Those in which the caller has an id., items: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /targets:
    get:
      tags: [Server]
      operationId: searchTargets
      summary: Find the users, groups and aliases that the caller may name
      parameters:
        - {name: search, in: query, description: "Words, each part of the name or id; more than 10 are sought as one phrase. Case and accents do not matter.", schema: {type: string}, example: car}
        - {name: id, in: query, description: Only these. Repeatable., schema: {$ref: "#/components/schemas/Ids"}}
        - {name: kind, in: query, schema: {type: string, enum: [USER, GROUP, ALIAS]}}
        - {name: memberOf, in: query, description: Only users whom the caller may see through these groups or aliases. Repeatable., schema: {$ref: "#/components/schemas/Ids"}}
        - {name: shortestFirst, in: query, description: "Orders by the length of the name, so that an exact match leads.", schema: {type: boolean, default: false}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: Aliases, then groups, then users, each user once for each of their services.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties:
                      items:
                        items:
                          type: object
                          required: [kind, id, mcService]
                          properties:
                            kind: {type: string, enum: [USER, GROUP, ALIAS]}
                            id: {$ref: "#/components/schemas/Id"}
                            mcService: {type: string}
                            name: {type: string}
                            unitKind: {type: string, description: A user's `kind` in the directory.}
                            firstId: {type: string, description: "A user's first id, which is the same in each of their services."}
        default: {$ref: "#/components/responses/Problem"}
  /map:
    get:
      tags: [Server]
      operationId: getMapSettings
      summary: Get the operator's settings for a map
      responses:
        "200":
          description: What to show behind the units.
          content:
            application/json:
              schema:
                type: object
                required: [hasBackdrop]
                properties:
                  hasBackdrop: {type: boolean}
                  tileUrl: {type: string}
                  tiles: {type: object, description: "The zoom levels of `/map/tiles`.", properties: {minZoom: {type: integer}, maxZoom: {type: integer}}}
                  wms: {type: object, properties: {url: {type: string}, layers: {type: string}}}
                  attribution: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /map/backdrop:
    get:
      tags: [Server]
      operationId: getMapBackdrop
      summary: Get the operator's backdrop
      responses:
        "200": {description: The file as it is; 404 if there is none., content: {application/geo+json: {schema: {type: object}}}}
        default: {$ref: "#/components/responses/Problem"}
  /map/tiles/{z}/{x}/{y}:
    parameters:
      - {name: z, in: path, required: true, schema: {type: integer, minimum: 0, maximum: 30}}
      - {name: x, in: path, required: true, description: From the west., schema: {type: integer, minimum: 0}}
      - {name: "y", in: path, required: true, description: From the north., schema: {type: integer, minimum: 0}}
    get:
      tags: [Server]
      operationId: getMapTile
      summary: Get a tile of the operator's map
      responses:
        "200":
          description: The image as the file has it; 404 if there is none.
          content:
            image/png: {schema: {type: string, format: binary}}
            image/jpeg: {schema: {type: string, format: binary}}
            image/webp: {schema: {type: string, format: binary}}
        default: {$ref: "#/components/responses/Problem"}
  /status:
    get:
      tags: [Access]
      operationId: getStatus
      summary: Get the state of the system
      description: For the administrator. While the database is away, the answer is 503.
      responses:
        "200":
          description: Health, and what is failing.
          content:
            application/json:
              schema:
                title: SystemStatus
                type: object
                required: [health, failingSubscriptions, failingFeeds, totals]
                properties:
                  health: {type: string, enum: [UP, DOWN], description: A failing subscriber does not make it DOWN.}
                  brokerReachable: {type: boolean}
                  deliveryKeepsUp: {type: boolean}
                  lagSeconds: {type: integer, description: How long any notification has waited untried.}
                  backlogLocations: {type: integer, format: int64}
                  openEmergencies: {type: integer}
                  unacknowledgedEmergencies: {type: integer}
                  hasMap: {type: boolean, description: Whether anything is set to lie behind the units.}
                  failingSubscriptionCount: {type: integer}
                  failingSubscriptions:
                    type: array
                    description: The 100 subscriptions, triggers and lookups that have failed most often in a row.
                    items:
                      type: object
                      properties:
                        id: {type: string, format: uuid}
                        kind: {type: string, enum: [SUBSCRIPTION, TRIGGER, LOOKUP]}
                        ownerId: {$ref: "#/components/schemas/Id"}
                        reason: {type: string}
                        consecutiveFailures: {type: integer}
                        lastFailureAt: {$ref: "#/components/schemas/Time"}
                  failingFeeds:
                    type: array
                    items:
                      type: object
                      properties: {id: {$ref: "#/components/schemas/Id"}, reason: {type: string}, since: {$ref: "#/components/schemas/Time"}}
                  totals:
                    type: object
                    description: What the answering node has counted since it started. Compare only those of one `run`.
                    properties:
                      run: {type: string, format: uuid}
                      acceptedLocations: {type: integer, format: int64}
                      rejectedLocations: {type: integer, format: int64}
                      deliveryRetries: {type: integer, format: int64}
                      gaps: {type: integer, format: int64}
        default: {$ref: "#/components/responses/Problem"}
  /directory:
    post:
      tags: [Directory]
      operationId: updateDirectory
      summary: Add or update users, servers, groups, aliases and grants
      description: All or nothing. A field that is left out keeps its value. Grants add up, and a repeated one is stored once.
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Directory"}
            example:
              users:
                - {mcpttId: "sip:car12@police.example", mcvideoId: "sip:car12@video.example", name: Car 12, kind: car, organisation: police, sharesLocation: true}
              servers:
                - {id: "sip:iccs@police.example", actsFor: {}}
              groups:
                - {id: "sip:traffic@police.example", mcService: MCPTT}
              functionalAliases:
                - {id: "sip:pursuit-lead@police.example", mcService: MCPTT}
              grants:
                - {to: "sip:iccs@police.example", rights: [SUBSCRIBE, REQUEST, TRIGGER, HISTORY], over: {everyone: true}}
      responses:
        "200":
          description: Stored. The number of entries of each kind.
          headers:
            Lms-Warning: {description: Names an organisation that is spelt in more than one way., schema: {type: string}}
          content:
            application/json:
              schema: {type: object, additionalProperties: {type: integer}}
              example: {users: 1, servers: 1, groups: 1, functionalAliases: 1, grants: 1}
        default: {$ref: "#/components/responses/Problem"}
  /users:
    get:
      tags: [Directory]
      operationId: listUsers
      summary: List users
      parameters:
        - {$ref: "#/components/parameters/search"}
        - {name: memberOf, in: query, description: Only the members of this group or alias., schema: {$ref: "#/components/schemas/Id"}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/User"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Directory]
      operationId: removeUser
      summary: Remove a user
      description: >-
        Any of the user's ids will do. Their keys, grants and membership go too.
      parameters:
        - {name: id, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:car12@police.example"}
        - {name: erasePositions, in: query, description: Also erase their stored positions., schema: {type: boolean, default: false}}
      responses:
        "204": {description: Removed.}
        default: {$ref: "#/components/responses/Problem"}
  /users/profile:
    get:
      tags: [Directory]
      operationId: getUserProfile
      summary: Get one user, with their groups, aliases and devices
      parameters:
        - {name: id, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:car12@police.example"}
      responses:
        "200":
          description: The user. It has no position.
          content:
            application/json:
              schema:
                title: UserProfile
                type: object
                required: [user, groups, functionalAliases, devices]
                properties:
                  user: {$ref: "#/components/schemas/User"}
                  groups: {type: array, items: {$ref: "#/components/schemas/Roster"}}
                  functionalAliases: {type: array, items: {$ref: "#/components/schemas/Roster"}}
                  devices:
                    type: array
                    items:
                      type: object
                      required: [lastReportAt]
                      properties: {ueLabel: {type: string}, lastReportAt: {$ref: "#/components/schemas/Time"}}
        default: {$ref: "#/components/responses/Problem"}
  /qr-codes:
    post:
      tags: [Access]
      operationId: makeQrCode
      summary: Make a QR code
      description: For the administrator, to set up a phone. The text is not kept.
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [text], properties: {text: {type: string, description: At most 1000 bytes.}}}
            example: {text: "https://lms.example/phone/traccar"}
      responses:
        "200":
          description: The code's squares from the top, with its margin. 1 is dark and 0 is light.
          content:
            application/json:
              schema: {title: QrCode, type: object, required: [rows], properties: {rows: {type: array, items: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}
  /users/import:
    post:
      tags: [Directory]
      operationId: importUsers
      summary: Add or update users from CSV
      description: >-
        All or nothing. An empty cell leaves its field as it is. Each fault is named by its row and column.
      parameters:
        - {name: dryRun, in: query, description: Check and count; change nothing., schema: {type: boolean, default: false}}
        - {name: charset, in: query, description: "The code page of a file that is not Unicode, if not windows-1252.", schema: {type: string}}
      requestBody:
        required: true
        content:
          text/csv:
            schema: {type: string}
            example: |
              mcpttId,mcvideoId,mcdataId,name,organisation,sharesLocation
              sip:car14@police.example,,,Car 14,police,true
      responses:
        "200":
          description: What was done, or would be.
          content:
            application/json:
              schema:
                type: object
                required: [dryRun, charset, added, changed, unchanged, ignoredColumns, warnings, sample]
                properties:
                  dryRun: {type: boolean}
                  charset: {type: string, description: How the file was read.}
                  added: {type: integer}
                  changed: {type: integer}
                  unchanged: {type: integer}
                  joined: {type: integer, description: New affiliations to groups.}
                  ignoredColumns: {type: array, description: The headings that name no field of a user., items: {type: string}}
                  warnings: {type: array, description: "What to check, such as an organisation that is spelt in two ways.", items: {type: string}}
                  sample: {type: array, description: Up to 20 of the added and changed., items: {$ref: "#/components/schemas/User"}}
        default: {$ref: "#/components/responses/Problem"}
  /users/export:
    get:
      tags: [Directory]
      operationId: exportUsers
      summary: Export all users as CSV
      parameters:
        - {name: full, in: query, description: "Adds the columns kind, groups and sipIdentities.", schema: {type: boolean, default: false}}
      responses:
        "200": {description: A file that the import takes., content: {text/csv: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}
  /servers:
    get:
      tags: [Directory]
      operationId: listServers
      summary: List servers
      parameters:
        - {$ref: "#/components/parameters/search"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Server"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Directory]
      operationId: removeServer
      summary: Remove a server
      description: >-
        Its keys and grants go too, and its subscriptions end.
      parameters:
        - {name: id, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:iccs@police.example"}
      responses:
        "204": {description: Removed.}
        default: {$ref: "#/components/responses/Problem"}
  /groups:
    get:
      tags: [Directory]
      operationId: listGroups
      summary: List groups
      parameters:
        - {$ref: "#/components/parameters/search"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Roster"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Directory]
      operationId: removeGroup
      summary: Remove a group
      description: >-
        A subscription that is left with no target ends.
      parameters:
        - {name: id, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:traffic@police.example"}
      responses:
        "204": {description: Removed.}
        default: {$ref: "#/components/responses/Problem"}
  /functional-aliases:
    get:
      tags: [Directory]
      operationId: listFunctionalAliases
      summary: List functional aliases
      parameters:
        - {$ref: "#/components/parameters/search"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Roster"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Directory]
      operationId: removeFunctionalAlias
      summary: Remove a functional alias
      description: >-
        A subscription that is left with no target ends.
      parameters:
        - {name: id, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:pursuit-lead@police.example"}
      responses:
        "204": {description: Removed.}
        default: {$ref: "#/components/responses/Problem"}
  /keys:
    post:
      tags: [Access]
      operationId: issueKey
      summary: Issue a key
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/KeyRequest"}
            example: {holder: "sip:car12@police.example", reportOnly: false}
      responses:
        "201":
          description: The key, shown this once.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Key"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Access]
      operationId: listKeys
      summary: List keys
      parameters:
        - {$ref: "#/components/parameters/search"}
        - {name: holder, in: query, schema: {$ref: "#/components/schemas/Id"}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page, without the secrets.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Key"}}}
        default: {$ref: "#/components/responses/Problem"}
  /keys/certificates:
    post:
      tags: [Access]
      operationId: bindCertificate
      summary: Let a server be known by its client certificate
      description: |
        For the APIs of TS 24.283. It is listed and revoked like any other key.
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CertificateRequest"}
            example: {holder: "sip:iccs@police.example", subject: "CN=iccs.police.example,O=Police"}
      responses:
        "201":
          description: The key, which has no secret.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Key"}
        default: {$ref: "#/components/responses/Problem"}
  /administrator-keys:
    post:
      tags: [Access]
      operationId: issueAdministratorKey
      summary: Issue a key to an administrator
      description: It does what the key in `admin.key` does, and the audit shows the name.
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AdministratorKeyRequest"}
            example: {name: night-shift}
      responses:
        "201":
          description: The key, shown this once.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AdministratorKey"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Access]
      operationId: listAdministratorKeys
      summary: List administrators' keys
      parameters:
        - {$ref: "#/components/parameters/search"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page, without the secrets, and without the key in `admin.key`.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/AdministratorKey"}}}
        default: {$ref: "#/components/responses/Problem"}
  /administrator-keys/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    delete:
      tags: [Access]
      operationId: revokeAdministratorKey
      summary: Revoke an administrator's key
      responses:
        "204": {description: Revoked.}
        default: {$ref: "#/components/responses/Problem"}
  /keys/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    delete:
      tags: [Access]
      operationId: revokeKey
      summary: Revoke a key
      description: >-
        Its open streams close, and the webhook subscriptions that it made or last changed end.
      responses:
        "204": {description: Revoked.}
        default: {$ref: "#/components/responses/Problem"}
  /keys/{id}/rotation:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Access]
      operationId: rotateKey
      summary: Replace a key
      description: >-
        The old key works for the grace period. The webhooks and registrations that it set up pass to the new one.
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                graceSeconds: {type: integer, minimum: 0, maximum: 2592000, default: 3600}
                expiresAt: {$ref: "#/components/schemas/OptionalTime", description: Of the new key.}
            example: {graceSeconds: 3600}
      responses:
        "201":
          description: The new key, shown this once.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Key"}
        default: {$ref: "#/components/responses/Problem"}
  /audit:
    get:
      tags: [Audit]
      operationId: searchAudit
      summary: Search or export the audit
      parameters:
        - {name: actor, in: query, description: "An id, or a word such as administrator or anonymous.", schema: {type: string}}
        - {name: subject, in: query, description: A user is also found through the groups and aliases that they were in., schema: {$ref: "#/components/schemas/Id"}, example: "sip:car12@police.example"}
        - {name: action, in: query, schema: {$ref: "#/components/schemas/AuditAction"}}
        - {name: format, in: query, description: CSV gives all pages as one file., schema: {type: string, enum: [JSON, CSV]}}
        - {name: from, in: query, schema: {$ref: "#/components/schemas/Time"}}
        - {name: to, in: query, schema: {$ref: "#/components/schemas/Time"}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/AuditEvent"}}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /audit/visibility:
    get:
      tags: [Audit]
      operationId: getVisibility
      summary: Who could see a user's position, and why
      parameters:
        - {name: mcServiceId, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:car12@police.example"}
        - {name: from, in: query, schema: {$ref: "#/components/schemas/Time"}}
        - {name: to, in: query, schema: {$ref: "#/components/schemas/Time"}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: Every grant, subscription, trigger and TS 24.283 request that covered the user in that time.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Visibility"}}}
        default: {$ref: "#/components/responses/Problem"}
  /grants:
    get:
      tags: [Access]
      operationId: listGrants
      summary: List grants
      parameters:
        - {$ref: "#/components/parameters/search"}
        - {name: to, in: query, schema: {$ref: "#/components/schemas/Id"}}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Grant"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Access]
      operationId: revokeGrantsOfHolder
      summary: Revoke all of a holder's grants
      parameters:
        - {name: to, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:iccs@police.example"}
      responses:
        "204": {description: Revoked.}
        default: {$ref: "#/components/responses/Problem"}
  /grants/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    delete:
      tags: [Access]
      operationId: revokeGrant
      summary: Revoke one grant
      responses:
        "204": {description: Revoked.}
        default: {$ref: "#/components/responses/Problem"}
  /affiliations:
    put:
      tags: [Membership]
      operationId: replaceAffiliations
      summary: Replace the users who are affiliated to a group
      requestBody:
        required: true
        content:
          application/json:
            schema: 
              type: object
              required: [groupId, mcServiceIds]
              properties:
                groupId: {$ref: "#/components/schemas/Id"}
                mcServiceIds: {$ref: "#/components/schemas/Ids"}
            example: {groupId: "sip:traffic@police.example", mcServiceIds: ["sip:car12@police.example"]}
      responses:
        "200": {$ref: "#/components/responses/MembershipChanged"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Membership]
      operationId: changeAffiliations
      summary: Add to and remove from the users who are affiliated to a group
      requestBody:
        required: true
        content:
          application/json:
            schema: 
              type: object
              required: [groupId]
              properties:
                groupId: {$ref: "#/components/schemas/Id"}
                add: {$ref: "#/components/schemas/Ids"}
                remove: {$ref: "#/components/schemas/Ids"}
            example: {groupId: "sip:traffic@police.example", add: ["sip:car12@police.example"], remove: []}
      responses:
        "200": {$ref: "#/components/responses/MembershipChanged"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Membership]
      operationId: listAffiliations
      summary: List the users who are affiliated to a group
      parameters:
        - {name: groupId, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:traffic@police.example"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Id"}}}
        default: {$ref: "#/components/responses/Problem"}
  /alias-activations:
    put:
      tags: [Membership]
      operationId: replaceAliasActivations
      summary: Replace the users who have an alias active
      requestBody:
        required: true
        content:
          application/json:
            schema: 
              type: object
              required: [functionalAlias, mcServiceIds]
              properties:
                functionalAlias: {$ref: "#/components/schemas/Id"}
                mcServiceIds: {$ref: "#/components/schemas/Ids"}
            example: {functionalAlias: "sip:pursuit-lead@police.example", mcServiceIds: ["sip:car12@police.example"]}
      responses:
        "200": {$ref: "#/components/responses/MembershipChanged"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [Membership]
      operationId: changeAliasActivations
      summary: Add to and remove from the users who have an alias active
      requestBody:
        required: true
        content:
          application/json:
            schema: 
              type: object
              required: [functionalAlias]
              properties:
                functionalAlias: {$ref: "#/components/schemas/Id"}
                add: {$ref: "#/components/schemas/Ids"}
                remove: {$ref: "#/components/schemas/Ids"}
            example: {functionalAlias: "sip:pursuit-lead@police.example", add: ["sip:car12@police.example"], remove: []}
      responses:
        "200": {$ref: "#/components/responses/MembershipChanged"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Membership]
      operationId: listAliasActivations
      summary: List the users who have an alias active
      parameters:
        - {name: functionalAlias, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:pursuit-lead@police.example"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Id"}}}
        default: {$ref: "#/components/responses/Problem"}
  /areas:
    post:
      tags: [Areas]
      operationId: addArea
      summary: Add a named area
      description: |
        The body may also be a GeoJSON Feature that has a name among its properties.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NamedAreaRequest"}
            example: {name: Old town, organisation: police.example, polygon: {type: Polygon, coordinates: [[[-0.13, 51.5], [-0.12, 51.5], [-0.12, 51.51], [-0.13, 51.5]]]}}
      responses:
        "201":
          description: Added.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/NamedArea"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Areas]
      operationId: listAreas
      summary: List the areas that the caller may use
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page, by name, without the shapes.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/NamedArea"}}}
        default: {$ref: "#/components/responses/Problem"}
  /areas/import:
    post:
      tags: [Areas]
      operationId: importAreas
      summary: Add or change an area for each feature of a GeoJSON file
      description: |
        A feature with the name of an existing area gives that its shape. Features that share a name make one area.
      parameters:
        - {name: organisation, in: query, schema: {$ref: "#/components/schemas/Text"}, example: police.example}
        - {name: nameProperty, in: query, description: "The property that names each feature. By default name, title or label.", schema: {$ref: "#/components/schemas/Text"}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, description: A FeatureCollection of at most 16 MiB.}
            example: {type: FeatureCollection, features: [{type: Feature, properties: {name: Old town}, geometry: {type: Polygon, coordinates: [[[-0.13, 51.5], [-0.12, 51.5], [-0.12, 51.51], [-0.13, 51.5]]]}}]}
      responses:
        "200":
          description: All of them were stored.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AreaImport"}
        default: {$ref: "#/components/responses/Problem"}
  /areas/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Areas]
      operationId: getArea
      summary: Read an area with its shape
      responses:
        "200":
          description: The area.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/NamedArea"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      tags: [Areas]
      operationId: replaceArea
      summary: Change an area's name and shape
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NamedAreaRequest"}
            example: {name: Old town, circle: {latitude: 51.505, longitude: -0.125, radiusMetres: 600}}
      responses:
        "200":
          description: Changed, for every subscription and trigger that uses it.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/NamedArea"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Areas]
      operationId: removeArea
      summary: Remove an area
      description: |
        One that a subscription or trigger uses gets 409.
      responses:
        "204": {description: Removed.}
        default: {$ref: "#/components/responses/Problem"}
  /reports:
    post:
      tags: [Radios]
      operationId: reportLocations
      summary: Report locations
      description: >-
        From a radio, or relayed by a server with REPORT. Bad locations are listed and the good ones kept.
        An emergency is heard whatever is wrong with its report. The body may be compressed with gzip.
        With nothing usable the answer is 400, or 403 when the caller may report for none of the users. To try the
        example, put the present time in it.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ReportOrBatch"}
            example:
              mcServiceId: "sip:car12@police.example"
              ueLabel: vehicle
              triggeringEvent: PERIODIC
              emergency: false
              locations:
                - {measuredAt: "2026-12-01T10:00:00Z", latitude: 51.5074, longitude: -0.1278, accuracyMetres: 5, altitudeMetres: 35,
                   speedMetresPerSecond: 31.2, bearingDegrees: 270, ecgi: 234-15-0000123, ncgi: 234-15-000000123, mbmsSais: [17]}
      responses:
        "200":
          description: Stored on disk.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /configurations:
    get:
      tags: [Triggers]
      operationId: inspectConfiguration
      summary: Get a radio's configuration, and the triggers behind it
      description: Needs TRIGGER over the user. Other requesters are named only with CANCEL_OTHERS_TRIGGERS.
      parameters:
        - {name: mcServiceId, in: query, required: true, schema: {$ref: "#/components/schemas/Id"}, example: "sip:car12@police.example"}
        - {name: mcService, in: query, schema: {type: string, enum: [MCPTT, MCVIDEO, MCDATA]}}
        - {name: requesterId, in: query, schema: {$ref: "#/components/schemas/Id"}}
      responses:
        "200":
          description: The triggers are oldest first.
          content:
            application/json:
              schema:
                type: object
                required: [configuration, triggers]
                properties:
                  configuration: {$ref: "#/components/schemas/Configuration"}
                  triggers:
                    type: array
                    items:
                      allOf:
                        - {$ref: "#/components/schemas/Conditions"}
                        - properties: {requesterId: {$ref: "#/components/schemas/Id"}}
        default: {$ref: "#/components/responses/Problem"}
  /configuration:
    get:
      tags: [Radios]
      operationId: getConfiguration
      summary: Get the calling user's reporting configuration
      parameters:
        - {name: If-None-Match, in: header, schema: {type: string}}
      responses:
        "200":
          description: Merged from every trigger that covers the user, with an ETag. It is `{}` when nothing asks the radio to report.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Configuration"}
        "304": {description: Unchanged.}
        default: {$ref: "#/components/responses/Problem"}
  /configuration/events:
    get:
      tags: [Radios]
      operationId: streamConfiguration
      summary: Follow the configuration, and requests to report, as server-sent events
      parameters:
        - {name: history, in: query, description: Also send `history-request` and `history-cancel` events., schema: {type: boolean, default: false}}
      responses:
        "200":
          description: A `configuration` event at once and on each change; a `location-request` event when a report is wanted now.
          content:
            text/event-stream:
              schema: {type: string}
              example: "event: configuration\ndata: {}\n\nevent: location-request\ndata: {\"type\":\"LOCATION_REQUEST\"}\n\n"
        default: {$ref: "#/components/responses/Problem"}
  /history-uploads:
    get:
      tags: [Radios]
      operationId: listHistoryUploads
      summary: List the open requests for stored history
      responses:
        "200":
          description: All of them, oldest first.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/HistoryWanted"}}}
        default: {$ref: "#/components/responses/Problem"}
  /history-uploads/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Radios]
      operationId: uploadHistory
      summary: Upload stored history, or say what is stored
      description: |
        After a 409 the request is cancelled or over, and the radio stops.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HistoryUpload"}
            example: {ueLabel: handheld, complete: true, status: {storedReports: 0}, locations: [{measuredAt: "2026-03-01T10:00:00Z", latitude: 51.5074, longitude: -0.1278}]}
      responses:
        "200":
          description: Stored.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
  /history-requests:
    post:
      tags: [Locations]
      operationId: requestHistory
      summary: Ask a user's radios for the history that the server lacks
      description: |
        Needs HISTORY over the user. What they upload is read with GET /history.
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/HistoryRequestTerms"}
            example: {mcServiceId: "sip:car12@police.example", from: "2026-03-01T10:00:00Z"}
      responses:
        "201":
          description: The radios are asked until the request expires, after a day.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/HistoryRequest"}
        default: {$ref: "#/components/responses/Problem"}
  /history-requests/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Locations]
      operationId: getHistoryRequest
      summary: See what the radios have answered
      responses:
        "200":
          description: The request.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/HistoryRequest"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Locations]
      operationId: cancelHistoryRequest
      summary: Stop the upload
      responses:
        "204": {description: Cancelled. What has been uploaded stays.}
        default: {$ref: "#/components/responses/Problem"}
  /location-requests:
    post:
      tags: [Locations]
      operationId: requestLocations
      summary: Ask radios for a fresh location
      description: Needs REQUEST. Answers when every radio that was asked has reported, or after `waitSeconds`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - {$ref: "#/components/schemas/Claim"}
                - {$ref: "#/components/schemas/Targets"}
                - properties:
                    maxAgeSeconds: {type: integer, minimum: 0, maximum: 86400, default: 0, description: A radio with a younger location is not asked.}
                    waitSeconds: {type: integer, minimum: 0, maximum: 60, default: 10}
            example: {groupIds: ["sip:traffic@police.example"], maxAgeSeconds: 30, waitSeconds: 5}
      responses:
        "200": {$ref: "#/components/responses/Whereabouts"}
        default: {$ref: "#/components/responses/Problem"}
  /history:
    get:
      tags: [Locations]
      operationId: getHistory
      summary: Get a user's history
      description: Needs HISTORY. Oldest first. JSON is paged; the other formats stream the whole range as one file.
      parameters:
        - {name: mcServiceId, in: query, required: true, schema: {type: string}, example: "sip:car12@police.example"}
        - {name: from, in: query, description: Included., schema: {$ref: "#/components/schemas/Time"}}
        - {name: to, in: query, description: Included., schema: {$ref: "#/components/schemas/Time"}}
        - {name: format, in: query, description: "By default, what the Accept header names, or JSON.", schema: {type: string, enum: [json, geojson, gpx, csv]}}
        - {$ref: "#/components/parameters/requesterId"}
        - {$ref: "#/components/parameters/requesterAlias"}
        - {$ref: "#/components/parameters/mcService"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: One location an entry, feature, track point or row.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Entry"}}}
            application/geo+json: {schema: {type: object}}
            application/gpx+xml: {schema: {type: string}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /locations:
    get:
      tags: [Locations]
      operationId: getLocations
      summary: Get latest locations
      description: >-
        Needs REQUEST. Users who have never reported are left out.
      parameters:
        - {name: areaId, in: query, description: "Only users in this named area. With no target, everyone there whom the caller may see.", schema: {type: string, format: uuid}}
        - {name: perDevice, in: query, description: "One item for each of a user's devices, in place of their one location.", schema: {type: boolean, default: false}}
        - {$ref: "#/components/parameters/mcServiceId"}
        - {$ref: "#/components/parameters/groupId"}
        - {$ref: "#/components/parameters/functionalAlias"}
        - {name: latitude, in: query, schema: {type: number}}
        - {name: longitude, in: query, schema: {type: number}}
        - {name: radiusMetres, in: query, description: "With latitude and longitude: only users within this circle, nearest first. With no target, everyone there whom the caller may see.", schema: {type: number}}
        - {$ref: "#/components/parameters/requesterId"}
        - {$ref: "#/components/parameters/requesterAlias"}
        - {$ref: "#/components/parameters/mcService"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200": {$ref: "#/components/responses/Whereabouts"}
        default: {$ref: "#/components/responses/Problem"}
  /emergencies:
    get:
      tags: [Emergencies]
      operationId: listEmergencies
      summary: List emergencies
      description: >-
        The open emergencies of the users over whom the requester has SUBSCRIBE, oldest first. With `from` or `to`,
        all that were open at any moment between them, closed ones too.
      parameters:
        - {name: from, in: query, schema: {$ref: "#/components/schemas/Time"}}
        - {name: to, in: query, schema: {$ref: "#/components/schemas/Time"}}
        - {$ref: "#/components/parameters/requesterId"}
        - {$ref: "#/components/parameters/mcService"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page of emergencies. It is empty for a requester with no rights.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Emergency"}}}
        default: {$ref: "#/components/responses/Problem"}
  /emergencies/events:
    get:
      tags: [Emergencies]
      operationId: streamEmergencies
      summary: Follow emergencies as server-sent events
      parameters:
        - {$ref: "#/components/parameters/requesterId"}
        - {$ref: "#/components/parameters/mcService"}
      responses:
        "200":
          description: >-
            Every open emergency that the requester may see, then each change. An event's data is an Emergency. An
            event named `withdrawn` gives the id of one that the requester may no longer see.
          content:
            text/event-stream:
              schema: {type: string}
              example: "data: {\"id\":\"0b5c...\",\"active\":true,...}\n\nevent: withdrawn\ndata: {\"withdrawn\":\"0b5c...\"}\n\n"
        default: {$ref: "#/components/responses/Problem"}
  /emergencies/{id}/acknowledgement:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Emergencies]
      operationId: acknowledgeEmergency
      summary: Acknowledge an emergency
      description: >-
        Needs HANDLE_EMERGENCIES over the user. The first acknowledgement stands, until the device raises the alarm again.
      requestBody: {$ref: "#/components/requestBodies/Handling"}
      responses:
        "200": {$ref: "#/components/responses/Emergency"}
        default: {$ref: "#/components/responses/Problem"}
  /emergencies/{id}/closure:
    parameters:
      - {$ref: "#/components/parameters/id"}
    post:
      tags: [Emergencies]
      operationId: closeEmergency
      summary: Close an emergency
      description: >-
        Needs HANDLE_EMERGENCIES over the user. It is then no longer active or open. Repeating the request changes nothing.
      requestBody: {$ref: "#/components/requestBodies/Handling"}
      responses:
        "200": {$ref: "#/components/responses/Emergency"}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions:
    post:
      tags: [Subscriptions]
      operationId: createSubscription
      summary: Subscribe
      description: >-
        TS 23.280 10.9.3.5. Needs SUBSCRIBE. When no target is accepted, the answer is a 403 problem whose
        `subscriptionStatus` is `REJECTED`.
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody: {$ref: "#/components/requestBodies/Subscription"}
      responses:
        "201":
          description: At least one target was accepted. Only this answer holds the webhook secret.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Subscription"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Subscriptions]
      operationId: listSubscriptions
      summary: List the requester's live subscriptions
      parameters:
        - {$ref: "#/components/parameters/requesterId"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Subscription"}}}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/cancel:
    post:
      tags: [Subscriptions]
      operationId: cancelSubscriptionsByTarget
      summary: Cancel by users, groups or aliases
      description: >-
        TS 23.280 10.9.3.7. Withdraws the targets from all of the requester's subscriptions. One left with none is gone.
      requestBody:
        required: true
        content:
          application/json:
            schema: 
              allOf:
                - {$ref: "#/components/schemas/Claim"}
                - {$ref: "#/components/schemas/Targets"}
            example: {groupIds: ["sip:traffic@police.example"]}
      responses:
        "200": {$ref: "#/components/responses/Cancellation"}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Subscriptions]
      operationId: getSubscription
      summary: Read a subscription and its delivery health
      responses:
        "200":
          description: The subscription.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Subscription"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      tags: [Subscriptions]
      operationId: replaceSubscription
      summary: Replace a subscription's terms
      parameters:
        - {$ref: "#/components/parameters/lastEventRead"}
      requestBody: {$ref: "#/components/requestBodies/Subscription"}
      responses:
        "200":
          description: Its id, secret and sequence go on.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Subscription"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Subscriptions]
      operationId: cancelSubscription
      summary: Cancel by id
      responses:
        "200": {$ref: "#/components/responses/Cancellation"}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/{id}/events:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Subscriptions]
      operationId: streamSubscription
      summary: Read notifications as server-sent events
      description: >-
        For a subscription without a `callbackUrl`.
      parameters:
        - {$ref: "#/components/parameters/lastEventId"}
      responses:
        "200": {$ref: "#/components/responses/Notifications"}
        "204": {description: ENDED has been read already.}
        default: {$ref: "#/components/responses/Problem"}
  /triggers:
    post:
      tags: [Triggers]
      operationId: createTrigger
      summary: Set a reporting trigger
      description: >-
        Needs TRIGGER. When no target is accepted, the answer is a 403 problem whose
        `subscriptionStatus` is `REJECTED`.
      parameters:
        - {$ref: "#/components/parameters/idempotencyKey"}
      requestBody: {$ref: "#/components/requestBodies/Trigger"}
      responses:
        "201":
          description: At least one target was accepted. Only this answer holds the webhook secret.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trigger"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Triggers]
      operationId: listTriggers
      summary: List the requester's live triggers
      parameters:
        - {$ref: "#/components/parameters/requesterId"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties: {items: {items: {$ref: "#/components/schemas/Trigger"}}}
        default: {$ref: "#/components/responses/Problem"}
  /trigger-events:
    get:
      tags: [Triggers]
      operationId: listTriggerEvents
      summary: List the crossings and silences of all your triggers
      description: >-
        Those of the last 12 hours, the last told first, wherever the triggers' notifications go. A user's events go when
        the trigger is cancelled or covers them no more. Of a user's triggers, a server is shown those that it set.
      parameters:
        - {name: from, in: query, description: Only those told since., schema: {$ref: "#/components/schemas/Time"}}
        - {$ref: "#/components/parameters/requesterId"}
        - {$ref: "#/components/parameters/requesterAlias"}
        - {$ref: "#/components/parameters/mcService"}
        - {$ref: "#/components/parameters/limit"}
        - {$ref: "#/components/parameters/cursor"}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                allOf:
                  - {$ref: "#/components/schemas/Page"}
                  - properties:
                      items:
                        items:
                          title: TriggerEvent
                          type: object
                          required: [id, triggerId, mcServiceId, event, happenedAt, toldAt]
                          properties:
                            id: {type: string, format: uuid}
                            triggerId: {type: string, format: uuid}
                            mcServiceId: {$ref: "#/components/schemas/Id"}
                            event: {type: string, enum: [ENTER, EXIT, SILENT, RESUMED]}
                            area: {type: string, description: The trigger's name for the area that was crossed.}
                            happenedAt: {$ref: "#/components/schemas/Time"}
                            toldAt: {$ref: "#/components/schemas/Time"}
        default: {$ref: "#/components/responses/Problem"}
  /triggers/cancel:
    post:
      tags: [Triggers]
      operationId: cancelTriggersByTarget
      summary: Cancel by users, groups or aliases
      description: >-
        TS 23.280 10.9.3.4a, 10.9.3.4b and 10.9.3.8.3. Takes exactly one kind of target. A group or alias is withdrawn
        together with its present members, wherever triggers name them as users.
      requestBody:
        required: true
        content:
          application/json:
            schema: 
              allOf:
                - {$ref: "#/components/schemas/Claim"}
                - {$ref: "#/components/schemas/Targets"}
                - properties:
                    owners: {type: string, enum: [OWN, ALL], default: OWN, description: ALL needs CANCEL_OTHERS_TRIGGERS over every target.}
            example: {groupIds: ["sip:traffic@police.example"], owners: OWN}
      responses:
        "200": {$ref: "#/components/responses/Cancellation"}
        default: {$ref: "#/components/responses/Problem"}
  /triggers/{id}:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Triggers]
      operationId: getTrigger
      summary: Read a trigger and its delivery health
      responses:
        "200":
          description: The trigger.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trigger"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      tags: [Triggers]
      operationId: replaceTrigger
      summary: Replace a trigger's terms
      parameters:
        - {$ref: "#/components/parameters/lastEventRead"}
      requestBody: {$ref: "#/components/requestBodies/Trigger"}
      responses:
        "200":
          description: Its id, secret and sequence go on.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trigger"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Triggers]
      operationId: cancelTrigger
      summary: Cancel by id
      responses:
        "200": {$ref: "#/components/responses/Cancellation"}
        default: {$ref: "#/components/responses/Problem"}
  /triggers/{id}/events:
    parameters:
      - {$ref: "#/components/parameters/id"}
    get:
      tags: [Triggers]
      operationId: streamTrigger
      summary: Read notifications as server-sent events
      description: >-
        For a trigger without a `callbackUrl`.
      parameters:
        - {$ref: "#/components/parameters/lastEventId"}
      responses:
        "200": {$ref: "#/components/responses/Notifications"}
        "204": {description: ENDED has been read already.}
        default: {$ref: "#/components/responses/Problem"}
webhooks:
  notification:
    post:
      operationId: receiveNotification
      summary: A notification, posted to callbackUrl
      description: Signed as Standard Webhooks defines. A retry has the same id, sequence and body.
      security: []
      parameters:
        - {name: webhook-id, in: header, required: true, schema: {type: string}}
        - {name: webhook-timestamp, in: header, required: true, schema: {type: integer}}
        - {name: webhook-signature, in: header, required: true, schema: {type: string}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Notification"}
      responses:
        2XX: {description: Acknowledged.}
        "410": {description: Ends the subscription.}
        default: {description: "Tried again, after Retry-After if that is given."}
components:
  securitySchemes:
    key: {type: http, scheme: bearer}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string, format: uuid}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}}
    search: {name: search, in: query, description: "Up to 10 words, each of which must be part of a name, id, organisation or kind. Case and accents do not matter. For keys and grants, those of the holder.", schema: {type: string, maxLength: 200}}
    cursor: {name: cursor, in: query, description: The `next` of the page before., schema: {type: string}}
    mcServiceId: {name: mcServiceId, in: query, schema: {$ref: "#/components/schemas/Ids"}, example: ["sip:car12@police.example"]}
    groupId: {name: groupId, in: query, schema: {$ref: "#/components/schemas/Ids"}}
    functionalAlias: {name: functionalAlias, in: query, schema: {$ref: "#/components/schemas/Ids"}}
    requesterId: {name: requesterId, in: query, description: The user for whom a server acts., schema: {type: string}}
    requesterAlias: {name: requesterAlias, in: query, schema: {type: string}}
    mcService: {name: mcService, in: query, schema: {$ref: "#/components/schemas/McService"}}
    idempotencyKey:
      name: Idempotency-Key
      in: header
      description: For a day, a repeat with the same key, credential and body gets the first answer again.
      schema: {type: string, maxLength: 255}
    lastEventId:
      name: Last-Event-ID
      in: header
      description: The last sequence number that was read. Without it, the stream starts at the oldest notification kept.
      schema: {type: integer, minimum: 0}
    lastEventRead:
      name: Last-Event-ID
      in: header
      description: On a change from a stream to a webhook, the last sequence number that was read. The webhook gets all that is kept after it.
      schema: {type: integer, minimum: 0}
  requestBodies:
    Handling:
      x-optional: true
      content:
        application/json:
          schema:
            allOf:
              - {$ref: "#/components/schemas/Claim"}
              - properties: {note: {type: string, maxLength: 1000}}
          example: {note: Two cars are on their way.}
    Subscription:
      required: true
      content:
        application/json:
          schema:
            allOf:
              - {$ref: "#/components/schemas/Terms"}
              - properties:
                  emergenciesOnly: {type: boolean, default: false, description: "Send each change of the targets' emergencies, and nothing else."}
                  intervalSeconds:
                    type: integer
                    minimum: 0
                    maximum: 86400
                    description: Required, unless emergenciesOnly. 0 forwards each report as it arrives. N sends every target's latest location every N seconds.
                  within: {$ref: "#/components/schemas/Within"}
                  initial: {type: boolean, default: true, description: First send what is known.}
                  initialPerDevice: {type: boolean, description: "Before a user's INITIAL or JOINED entry, send an outranked one for each of their other devices in use. Not with within."}
          example:
            mcServiceIds: ["sip:car12@police.example"]
            groupIds: ["sip:traffic@police.example"]
            intervalSeconds: 0
            callbackUrl: null
            expiresAt: null
            initial: true
            elements: [POSITION, SPEED, BEARING]
    Trigger:
      required: true
      content:
        application/json:
          schema:
            allOf:
              - {$ref: "#/components/schemas/Terms"}
              - {$ref: "#/components/schemas/Conditions"}
          example:
            groupIds: ["sip:traffic@police.example"]
            criteria:
              periodSeconds: 60
              silenceSeconds: 300
              distanceMetres: 100
              cellChange: false
              areas:
                - name: old town
                  polygon: {type: Polygon, coordinates: [[[-0.13, 51.5], [-0.12, 51.5], [-0.12, 51.51], [-0.13, 51.5]]]}
            emergencyCriteria:
              periodSeconds: 2
              areas:
                - {name: hospital, "on": [ENTER], circle: {latitude: 51.499, longitude: -0.119, radiusMetres: 200}}
            minimumIntervalSeconds: 5
            immediateReport: false
  responses:
    Problem:
      description: Refused. Nothing was changed. A 429 or 503 has Retry-After.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Emergency:
      description: The emergency as it is now. Its location is null for a requester without SUBSCRIBE over the user.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Emergency"}
    MembershipChanged:
      description: Stored.
      content:
        application/json:
          schema:
            title: MembershipChange
            type: object
            required: [changed]
            properties:
              changed: {type: integer, description: How many users joined or left.}
    Whereabouts:
      description: A page of users, each with the last position and any newer location that has none.
      content:
        application/json:
          schema:
            title: LocationPage
            allOf:
              - {$ref: "#/components/schemas/Page"}
              - properties:
                  rejected: {$ref: "#/components/schemas/RejectedTargets"}
                  unanswered: {$ref: "#/components/schemas/Ids", description: "On demand: the users who were asked and stayed silent."}
                  items:
                    items:
                      allOf:
                        - {$ref: "#/components/schemas/Entry"}
                        - required: [ageSeconds]
                          properties:
                            distanceMetres: {type: number, description: From the point in the query.}
                            ageSeconds: {type: integer, description: "The age of the position, or of the location if it has none."}
    Cancellation:
      description: The outcome. Repeating the request is no error.
      content:
        application/json:
          schema:
            title: Cancellation
            type: object
            required: [requesterId, status, cancelled, notFound, stillCovered]
            properties:
              requesterId: {$ref: "#/components/schemas/Id"}
              status: {type: string, enum: [CANCELLED, PARTIALLY_CANCELLED, NOT_FOUND]}
              cancelled: {$ref: "#/components/schemas/Ids"}
              notFound: {$ref: "#/components/schemas/Ids"}
              stillCovered: {$ref: "#/components/schemas/Ids", description: Named users whom the requester still gets through a group or alias.}
          example: {requesterId: "sip:iccs@police.example", status: CANCELLED, cancelled: ["sip:traffic@police.example"], notFound: [], stillCovered: []}
    Notifications:
      description: Each event's id is its sequence number, and its data is a Notification. An idle stream gets a comment every 10 s.
      content:
        text/event-stream:
          schema: {type: string}
          example: "id: 1\ndata: {\"type\":\"LOCATIONS\",\"sequence\":1,...}\n\n"
  schemas:
    Id: {type: string, maxLength: 255, description: A URI. Scheme and host are not case-sensitive., examples: ["sip:car12@police.example"]}
    Ids: {type: array, maxItems: 10000, items: {$ref: "#/components/schemas/Id"}}
    Text: {type: string, maxLength: 200}
    Time: {type: string, format: date-time}
    OptionalTime: {type: [string, "null"], format: date-time}
    McService: {type: string, enum: [MCPTT, MCVIDEO, MCDATA]}
    Elements:
      type: [array, "null"]
      description: The parts of a location to send; null for all. Time and accuracy always come with them.
      items: {type: string, enum: [POSITION, SPEED, BEARING, ALTITUDE, CELL, MBMS]}
    Page:
      type: object
      required: [items, next]
      properties:
        items: {type: array}
        next: {type: [string, "null"], description: The cursor for the next page.}
        total: {type: integer, format: int64, description: "The length of the whole list. Only the lists of the directory, of keys and of grants have it."}
    Problem:
      type: object
      required: [title, status, cause, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        cause: {type: string}
        detail: {type: string}
        invalidParams: {type: array, items: {$ref: "#/components/schemas/Fault"}}
        rejected: {type: array, description: The targets or locations that were turned away.}
        subscriptionStatus: {type: string, enum: [REJECTED]}
      examples:
        - {title: Bad Request, status: 400, cause: INVALID_PARAMETER, detail: "intervalSeconds: is required",
           invalidParams: [{param: intervalSeconds, reason: is required}]}
    Fault:
      type: object
      required: [param, reason]
      properties:
        param: {type: string, examples: ["locations[2].latitude"]}
        reason: {type: string}
        cause: {type: string}
    User:
      type: object
      description: Needs at least one of the three ids.
      properties:
        mcpttId: {$ref: "#/components/schemas/Id"}
        mcvideoId: {$ref: "#/components/schemas/Id"}
        mcdataId: {$ref: "#/components/schemas/Id"}
        name: {$ref: "#/components/schemas/Text"}
        organisation: {$ref: "#/components/schemas/Text"}
        sharesLocation: {type: boolean, default: true, description: "False hides the user from other users, not from servers."}
        kind: {type: string, maxLength: 200, description: "What sort of unit it is, such as car or foot. The map shows it. An empty one removes it."}
        currentId: {type: string, description: "In a change: an id that the user has now. With it, even their only id can be replaced."}
        onlyIfNew: {type: boolean, description: "In a change: refuses it with 409 if any of the ids is in use."}
        sipIdentities: {type: [array, "null"], default: null, maxItems: 8, items: {$ref: "#/components/schemas/Id"}, description: "Public SIP identities, where they differ from the ids. A list replaces the earlier one."}
    Server:
      type: object
      required: [id]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        name: {$ref: "#/components/schemas/Text"}
        organisation: {$ref: "#/components/schemas/Text"}
        onlyIfNew: {type: boolean, description: "In a change: refuses it with 409 if the id is in use."}
        actsFor:
          description: >-
            Whom it may name in `requesterId`. `{}` is nobody. A server that was never given one may act for everyone,
            unless the operator has changed that default.
          allOf:
            - {$ref: "#/components/schemas/Targets"}
            - properties:
                organisations: {type: array, items: {$ref: "#/components/schemas/Text"}}
                everyone: {type: boolean}
    Roster:
      type: object
      description: A group or a functional alias.
      required: [id, mcService]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        mcService: {$ref: "#/components/schemas/McService"}
        name: {$ref: "#/components/schemas/Text"}
        onlyIfNew: {type: boolean, description: "In a change: refuses it with 409 if the id is in use."}
    Grant:
      type: object
      required: [to, rights, over]
      properties:
        id: {type: string, format: uuid, readOnly: true}
        to: {$ref: "#/components/schemas/Id"}
        rights:
          type: array
          items: {type: string, enum: [SUBSCRIBE, REQUEST, HISTORY, TRIGGER, CANCEL_OTHERS_TRIGGERS, REPORT, MEMBERSHIP, HANDLE_EMERGENCIES, MANAGE_AREAS]}
        over:
          allOf:
            - {$ref: "#/components/schemas/Targets"}
            - properties:
                organisations: {type: array, items: {$ref: "#/components/schemas/Text"}}
                everyone: {type: boolean}
        historyWhileMember:
          type: boolean
          default: false
          description: History through a group or alias covers only the times when the user was in it.
    Directory:
      type: object
      properties:
        users: {type: array, items: {$ref: "#/components/schemas/User"}}
        servers: {type: array, items: {$ref: "#/components/schemas/Server"}}
        groups: {type: array, items: {$ref: "#/components/schemas/Roster"}}
        functionalAliases: {type: array, items: {$ref: "#/components/schemas/Roster"}}
        grants: {type: array, items: {$ref: "#/components/schemas/Grant"}}
    KeyRequest:
      type: object
      required: [holder]
      properties:
        holder: {$ref: "#/components/schemas/Id"}
        reportOnly: {type: boolean, default: false}
        expiresAt: {$ref: "#/components/schemas/OptionalTime"}
    CertificateRequest:
      type: object
      required: [holder, subject]
      properties:
        holder: {$ref: "#/components/schemas/Id"}
        subject: {type: string, description: The certificate's distinguished name.}
        expiresAt: {$ref: "#/components/schemas/OptionalTime"}
    Key:
      allOf:
        - {$ref: "#/components/schemas/KeyRequest"}
        - required: [id, createdAt]
          properties:
            id: {type: string, format: uuid}
            certificateSubject: {type: string}
            key: {type: string}
            createdAt: {$ref: "#/components/schemas/Time"}
    AdministratorKeyRequest:
      type: object
      required: [name]
      properties:
        name: {$ref: "#/components/schemas/Text"}
        expiresAt: {$ref: "#/components/schemas/OptionalTime"}
    AdministratorKey:
      allOf:
        - {$ref: "#/components/schemas/AdministratorKeyRequest"}
        - required: [id, createdAt]
          properties:
            id: {type: string, format: uuid}
            key: {type: string}
            createdAt: {$ref: "#/components/schemas/Time"}
    AuditAction:
      type: string
      enum: [SUBSCRIBE, CHANGE_SUBSCRIPTION, CANCEL_SUBSCRIPTION, SET_TRIGGER, CHANGE_TRIGGER, CANCEL_TRIGGER,
             OPEN_STREAM, READ_LOCATIONS, REQUEST_LOCATIONS, READ_HISTORY, EXPORT_HISTORY, REFUSAL,
             CHANGE_DIRECTORY, REMOVE_FROM_DIRECTORY, ERASE_POSITIONS, CHANGE_MEMBERSHIP, GRANT, REVOKE_GRANT,
             ISSUE_KEY, ROTATE_KEY, REVOKE_KEY, EXPORT_DIRECTORY, EXPORT_AUDIT, CHANGE_AREA, REMOVE_AREA, REQUEST_HISTORY, CANCEL_HISTORY_REQUEST,
             READ_EMERGENCIES, ACKNOWLEDGE_EMERGENCY, CLOSE_EMERGENCY]
    AuditEvent:
      type: object
      required: [id, at, action, actor, subjects, detail]
      properties:
        id: {type: string, format: uuid}
        at: {$ref: "#/components/schemas/Time"}
        action: {$ref: "#/components/schemas/AuditAction"}
        actor: {type: string}
        actingFor: {$ref: "#/components/schemas/Id"}
        subjects: {$ref: "#/components/schemas/Ids"}
        detail: {type: string}
    Visibility:
      type: object
      required: [viewer, basis, id, rights, through, from, to]
      properties:
        viewer: {$ref: "#/components/schemas/Id"}
        basis: {type: string, enum: [GRANT, SUBSCRIPTION, TRIGGER, LOOKUP], description: "GRANT: could have asked. The others: was being sent."}
        id: {type: string, format: uuid, description: "Of that grant, subscription, trigger or request."}
        rights: {type: array, items: {type: string}}
        through: {type: array, description: "The ids, organisation or `everyone` that led to the user.", items: {type: string}}
        from: {$ref: "#/components/schemas/Time"}
        to: {$ref: "#/components/schemas/OptionalTime", description: Null while it holds.}
    Location:
      type: object
      description: Needs a position, speed, bearing, altitude, cell or SAIs. Latitude 0 with longitude 0 is no position.
      required: [measuredAt]
      properties:
        measuredAt: {$ref: "#/components/schemas/Time"}
        latitude: {type: number, minimum: -90, maximum: 90}
        longitude: {type: number, minimum: -180, maximum: 180}
        accuracyMetres: {type: number, minimum: 0, maximum: 20000000}
        altitudeMetres: {type: number, minimum: -15000, maximum: 100000}
        speedMetresPerSecond: {type: number, minimum: 0, maximum: 3000}
        bearingDegrees: {type: number, minimum: 0, maximum: 360}
        ecgi: {type: string, examples: [234-15-0000123]}
        ncgi: {type: string, examples: [234-15-000000123]}
        mbmsSais: {type: array, maxItems: 64, items: {type: integer, minimum: 0, maximum: 65535}}
    Emergency:
      type: object
      required: [id, mcServiceId, revision, raisedAt, lastRaisedAt, active, acknowledgedBy, acknowledgedAt, closedBy, closedAt, location]
      properties:
        id: {type: string, format: uuid}
        mcServiceId: {$ref: "#/components/schemas/Id"}
        ueLabel: {type: string, description: "The device that raised it. Sent to users, never to servers."}
        revision: {type: integer, description: "Counts its changes, from 1."}
        raisedAt: {$ref: "#/components/schemas/Time", description: When its first alarm arrived.}
        lastRaisedAt: {$ref: "#/components/schemas/Time", description: When it last became active.}
        active: {type: boolean, description: Whether the device still signals it.}
        acknowledgedBy: {type: [string, "null"]}
        acknowledgedByName: {type: string, description: Their name in the directory at that time.}
        acknowledgedAt: {$ref: "#/components/schemas/OptionalTime"}
        acknowledgementNote: {type: string}
        closedBy: {type: [string, "null"]}
        closedByName: {type: string}
        closedAt: {$ref: "#/components/schemas/OptionalTime"}
        closureNote: {type: string}
        location:
          description: Where the device last signalled it, or else the last known location. Null if none is known.
          oneOf: [{$ref: "#/components/schemas/Location"}, {type: "null"}]
        undatedPosition:
          type: object
          description: The position that came with the last alarm, if the time beside it could not be believed.
          required: [latitude, longitude]
          properties: {latitude: {type: number}, longitude: {type: number}}
    Report:
      type: object
      description: Only an emergency may have no locations. It is heard even if the field is missing.
      required: [locations]
      properties:
        mcServiceId: {$ref: "#/components/schemas/Id", description: Required when a server relays.}
        ueLabel: {$ref: "#/components/schemas/Text", description: Which of the user's devices it is from.}
        triggeringEvent: {$ref: "#/components/schemas/Text"}
        emergency: {type: boolean, default: false}
        locations: {type: array, maxItems: 2000, items: {$ref: "#/components/schemas/Location"}}
    # Under one name for both choices, the TypeScript generator imports Report twice.
    BatchedReport:
      allOf:
        - {$ref: "#/components/schemas/Report"}
        - {type: object, properties: {mcServiceId: {$ref: "#/components/schemas/Id"}}}
    ReportOrBatch:
      oneOf:
        - {$ref: "#/components/schemas/Report"}
        - {type: array, items: {$ref: "#/components/schemas/BatchedReport"}}
    Receipt:
      type: object
      required: [accepted, duplicates, rejected]
      properties:
        accepted: {type: integer}
        duplicates: {type: integer}
        rejected: {type: array, items: {$ref: "#/components/schemas/Fault"}}
      examples:
        - {accepted: 1, duplicates: 0, rejected: []}
    Targets:
      type: object
      properties:
        mcServiceIds: {$ref: "#/components/schemas/Ids"}
        groupIds: {$ref: "#/components/schemas/Ids"}
        functionalAliases: {$ref: "#/components/schemas/Ids"}
    Claim:
      type: object
      properties:
        requesterId: {$ref: "#/components/schemas/Id", description: "By default the caller. A server may name a user, whose rights then apply."}
        requesterAlias: {$ref: "#/components/schemas/Id", description: An alias that the requester has active.}
        mcService: {$ref: "#/components/schemas/McService", description: "By default that of the requester's id; for a server, that of its first permitted target."}
    Terms:
      allOf:
        - {$ref: "#/components/schemas/Claim"}
        - {$ref: "#/components/schemas/Targets"}
        - properties:
            callbackUrl: {type: [string, "null"], maxLength: 2000, description: "Without one, notifications are read as an event stream."}
            callbackHeaders:
              type: [object, "null"]
              writeOnly: true
              maxProperties: 16
              additionalProperties: {type: string}
              description: Headers for each call to the callbackUrl. A PUT without them keeps them, if the URL stays the same.
            expiresAt: {$ref: "#/components/schemas/OptionalTime"}
            elements: {$ref: "#/components/schemas/Elements"}
    RejectedTargets:
      type: array
      items:
        type: object
        required: [target, cause]
        properties:
          target: {$ref: "#/components/schemas/Id"}
          cause: {type: string, enum: [NOT_AUTHORISED, UNKNOWN_TARGET, WRONG_MC_SERVICE]}
    EndReason: {type: string, enum: [EXPIRED, REVOKED, CANCELLED_BY_OTHER, RECEIVER_GONE, CANCELLED]}
    Standing:
      allOf:
        - {$ref: "#/components/schemas/Terms"}
        - required: [id, requesterId, status, rejected, createdAt, delivery]
          properties:
            id: {type: string, format: uuid}
            status: {type: string, enum: [ACCEPTED, PARTIALLY_ACCEPTED, ENDED]}
            endReason: {$ref: "#/components/schemas/EndReason"}
            rejected: {$ref: "#/components/schemas/RejectedTargets"}
            callbackHeaderNames: {type: array, description: The names of its callbackHeaders. Their values are never shown., items: {type: string}}
            secret: {type: string}
            protocol: {type: string, enum: [REST, TS_24_283, SIP], description: Where it was made. It can be changed only there.}
            membershipFailures:
              type: array
              description: Its groups and aliases whose membership is not arriving over SIP, and may be out of date.
              items:
                type: object
                required: [target, reason, since]
                properties: {target: {$ref: "#/components/schemas/Id"}, reason: {type: string}, since: {$ref: "#/components/schemas/Time"}}
            createdAt: {$ref: "#/components/schemas/Time"}
            delivery:
              type: object
              required: [sent, pending, consecutiveFailures, lastSuccessAt, lastFailureAt, lastFailureReason]
              properties:
                sent: {type: integer, description: "The sequence of the last notification that was acknowledged, or handed to a stream reader. That is their count, until it leaps at a failover."}
                pending: {type: integer, description: Locations and notices not yet sent.}
                consecutiveFailures: {type: integer}
                lastSuccessAt: {$ref: "#/components/schemas/OptionalTime"}
                lastFailureAt: {$ref: "#/components/schemas/OptionalTime"}
                lastFailureReason: {type: [string, "null"]}
    Subscription:
      allOf:
        - {$ref: "#/components/schemas/Standing"}
        - required: [intervalSeconds]
          properties:
            emergenciesOnly: {type: boolean}
            initialPerDevice: {type: boolean}
            intervalSeconds: {type: integer}
            within: {$ref: "#/components/schemas/Within"}
    Area:
      type: object
      description: Needs a circle, a polygon or an areaId.
      properties:
        name: {$ref: "#/components/schemas/Text", description: "By default `area 1`, `area 2` and so on."}
        "on": {type: array, default: [ENTER, EXIT], items: {type: string, enum: [ENTER, EXIT]}}
        circle: {$ref: "#/components/schemas/AreaCircle"}
        polygon: {$ref: "#/components/schemas/AreaPolygon"}
        areaId: {type: string, format: uuid, description: A named area.}
    AreaCircle:
      type: object
      required: [latitude, longitude, radiusMetres]
      properties: {latitude: {type: number}, longitude: {type: number}, radiusMetres: {type: number}}
    AreaPolygon:
      type: object
      description: GeoJSON, all of whose polygons make one area. Each edge is the shortest way between its corners.
      required: [type]
      properties:
        type: {type: string, enum: [Polygon, MultiPolygon, Feature, FeatureCollection]}
        coordinates: {type: array}
        geometry: {type: object}
        features: {type: array, items: {type: object}}
    Within:
      type: object
      description: Only the targets that are in this area. Needs one of the three.
      properties:
        circle: {$ref: "#/components/schemas/AreaCircle"}
        polygon: {$ref: "#/components/schemas/AreaPolygon"}
        areaId: {type: string, format: uuid, description: A named area.}
    NamedAreaRequest:
      type: object
      description: Needs a circle or a polygon, of at most 50,000 corners.
      required: [name]
      properties:
        name: {$ref: "#/components/schemas/Text"}
        organisation: {$ref: "#/components/schemas/Text", description: "Whose it is, for life. Without one, it is everyone's."}
        circle: {$ref: "#/components/schemas/AreaCircle"}
        polygon: {$ref: "#/components/schemas/AreaPolygon"}
    NamedArea:
      allOf:
        - {$ref: "#/components/schemas/NamedAreaRequest"}
        - required: [id, corners, changedAt]
          properties:
            id: {type: string, format: uuid}
            corners: {type: integer}
            changedAt: {$ref: "#/components/schemas/Time"}
    AreaImport:
      type: object
      required: [added, changed, unchanged]
      properties:
        added: {type: array, items: {$ref: "#/components/schemas/NamedArea"}}
        changed: {type: array, items: {$ref: "#/components/schemas/NamedArea"}}
        unchanged: {type: array, items: {$ref: "#/components/schemas/NamedArea"}}
        skipped: {type: array, items: {type: string}, description: "The features that have no polygon, by name or else by place."}
    Stretches:
      type: array
      description: The times that the server lacks, newest first. Neither end is part of one.
      items: {title: Stretch, type: object, required: [from, to], properties: {from: {$ref: "#/components/schemas/Time"}, to: {$ref: "#/components/schemas/Time"}}}
    HistoryStatus:
      type: object
      description: What a radio has stored and not yet sent.
      required: [storedReports]
      properties: {storedReports: {type: integer, minimum: 0}, from: {$ref: "#/components/schemas/Time"}, to: {$ref: "#/components/schemas/Time"}}
    HistoryRequestTerms:
      allOf:
        - {$ref: "#/components/schemas/Claim"}
        - required: [mcServiceId]
          properties:
            mcServiceId: {$ref: "#/components/schemas/Id"}
            from: {$ref: "#/components/schemas/Time", description: "Without it, the radios are asked only what they hold."}
            to: {$ref: "#/components/schemas/Time", description: "By default now, and at most 24 hours after from."}
    HistoryRequest:
      type: object
      required: [id, mcServiceId, state, stretches, devices, createdAt, expiresAt]
      properties:
        id: {type: string, format: uuid}
        mcServiceId: {$ref: "#/components/schemas/Id"}
        state: {type: string, enum: [OPEN, COMPLETE, CANCELLED, EXPIRED], description: COMPLETE when every device that has answered has sent all it has.}
        stretches: {$ref: "#/components/schemas/Stretches"}
        devices:
          type: array
          items: {title: HistoryAnswer, type: object, required: [complete], properties: {ueLabel: {type: string}, complete: {type: boolean}, status: {$ref: "#/components/schemas/HistoryStatus"}}}
        createdAt: {$ref: "#/components/schemas/Time"}
        expiresAt: {$ref: "#/components/schemas/Time"}
    HistoryWanted:
      type: object
      required: [type, id, requesterId, stretches, completedBy]
      properties:
        type: {type: string, enum: [HISTORY_REQUEST]}
        id: {type: string, format: uuid}
        requesterId: {$ref: "#/components/schemas/Id"}
        stretches: {$ref: "#/components/schemas/Stretches"}
        completedBy: {type: array, items: {type: string}, description: The labels of the devices that have sent all they have.}
    HistoryUpload:
      type: object
      properties:
        ueLabel: {$ref: "#/components/schemas/Text"}
        locations: {type: array, maxItems: 2000, items: {$ref: "#/components/schemas/Location"}}
        status: {$ref: "#/components/schemas/HistoryStatus"}
        complete: {type: boolean, default: false, description: This device has nothing more for the request.}
    Criteria:
      type: object
      description: Any one is enough.
      properties:
        periodSeconds: {type: integer, minimum: 1, maximum: 86400}
        distanceMetres: {type: number, minimum: 1, maximum: 1000000}
        cellChange: {type: boolean}
        silenceSeconds: {type: integer, minimum: 2, maximum: 86400, description: "Tell once when nothing has arrived from a user for so long, and once when something does."}
        areas: {type: array, items: {$ref: "#/components/schemas/Area"}}
    Conditions:
      type: object
      properties:
        criteria: {$ref: "#/components/schemas/Criteria"}
        emergencyCriteria: {$ref: "#/components/schemas/Criteria", description: "In an emergency, these apply as well."}
        minimumIntervalSeconds: {type: integer, minimum: 0, maximum: 86400, default: 0, description: Never holds back an emergency.}
        historyReporting: {type: boolean, default: false, description: Have the radios store what they cannot send.}
        immediateReport: {type: boolean, default: false, description: Ask each radio to report as soon as it is covered.}
    Trigger:
      allOf:
        - {$ref: "#/components/schemas/Standing"}
        - {$ref: "#/components/schemas/Conditions"}
    Configuration:
      type: object
      additionalProperties: false
      properties:
        criteria: {$ref: "#/components/schemas/Criteria"}
        emergencyCriteria: {$ref: "#/components/schemas/Criteria"}
        elements: {$ref: "#/components/schemas/Elements", description: Empty when no trigger names any; the radio then sends what it has.}
        minimumIntervalSeconds: {type: integer}
        ts24283: {type: object, description: The part of a TS 24.283 LocationConfiguration that only the radio can evaluate.}
      examples:
        - {criteria: {periodSeconds: 5, distanceMetres: 100}, emergencyCriteria: {}, elements: [], minimumIntervalSeconds: 0}
    RadioEvent:
      oneOf:
        - {$ref: "#/components/schemas/Configuration"}
        - {type: object, required: [type], properties: {type: {type: string, enum: [LOCATION_REQUEST]}}}
        - {$ref: "#/components/schemas/HistoryWanted"}
        - {title: HistoryCancel, type: object, required: [type, id], properties: {type: {type: string, enum: [HISTORY_CANCEL]}, id: {type: string, format: uuid}}}
    Entry:
      type: object
      required: [mcServiceId, groupIds, functionalAliases, triggeringEvent, emergency, late, locations]
      properties:
        mcServiceId: {$ref: "#/components/schemas/Id"}
        groupIds: {$ref: "#/components/schemas/Ids", description: The targeted groups that lead to this user.}
        functionalAliases: {$ref: "#/components/schemas/Ids"}
        ueLabel: {type: string, description: "Sent to users, never to servers."}
        triggeringEvent: {type: string, description: "For a subscription: the report's own, REPORT, INITIAL, INTERVAL or JOINED. For a trigger: the criterion, SILENT or RESUMED. With emergenciesOnly: INITIAL, JOINED, EMERGENCY, or EMERGENCY_ with LOCATED, ENDED, ACKNOWLEDGED or CLOSED."}
        areas:
          type: array
          description: A trigger's areas that were crossed, or whose side has just become known.
          items:
            type: object
            required: [name, event]
            properties: {name: {type: string}, event: {type: string, enum: [ENTER, EXIT, INSIDE, OUTSIDE]}}
        emergency: {type: boolean, description: "Of a report: that it signals one. Of a user's location: that any of their devices has one active."}
        emergencyActive: {type: boolean, description: "Present when this report or device signals none, and yet the user has one active."}
        emergencyDetails: {$ref: "#/components/schemas/Emergency", description: With emergenciesOnly.}
        late: {type: boolean, description: Older than its device's latest location.}
        outranked: {type: boolean, description: "Present when it is not late, but a finer fix or another device's stays the user's location."}
        locations: {type: array, minItems: 1, description: Oldest first., items: {$ref: "#/components/schemas/Location"}}
    Notification:
      type: object
      required: [type, sequence, subscriberId, mcServiceIds, entries, removed]
      properties:
        type: {type: string, enum: [LOCATIONS, GAP, ENDED]}
        subscriptionId: {type: string, format: uuid}
        triggerId: {type: string, format: uuid}
        sequence: {type: integer, minimum: 1}
        subscriberId: {$ref: "#/components/schemas/Id"}
        mcServiceIds: {$ref: "#/components/schemas/Ids", description: The users in the entries.}
        entries: {type: array, items: {$ref: "#/components/schemas/Entry"}}
        removed: {$ref: "#/components/schemas/Ids", description: Users who are no longer covered.}
        from: {$ref: "#/components/schemas/Time", description: "In a GAP: the earliest time of measurement that was dropped."}
        to: {$ref: "#/components/schemas/Time", description: "In a GAP: the latest."}
        reason: {$ref: "#/components/schemas/EndReason"}
      examples:
        - type: LOCATIONS
          subscriptionId: 6f1c2a52-3c0e-4b0e-9d55-0c7f4f1d8a11
          sequence: 42
          subscriberId: "sip:iccs@police.example"
          mcServiceIds: ["sip:car12@police.example"]
          removed: []
          entries:
            - {mcServiceId: "sip:car12@police.example", groupIds: ["sip:traffic@police.example"], functionalAliases: [],
               triggeringEvent: PERIODIC, emergency: false, late: false,
               locations: [{measuredAt: "2026-12-01T10:00:00Z", latitude: 51.5074, longitude: -0.1278}]}
