openapi: 3.0.3
info:
  title: Meetpoint API
  version: '1'
  description: 'Send `Authorization: Bearer TOKEN`. A token acts with one role at
    one carrier.'
paths:
  /api/v1/account-codes/:
    get:
      operationId: account_codes_retrieve
      description: The carrier's own code for each general ledger account. A blank
        means that it has none.
      tags:
      - account-codes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccountCodesInput'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: account_codes_partial_update
      description: The carrier's own code for each general ledger account. A blank
        means that it has none.
      tags:
      - account-codes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAccountCodesInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedAccountCodesInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedAccountCodesInputRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AccountCodesInput'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/accounts/:
    get:
      operationId: accounts_list
      description: An account is one customer in one state. A customer's token sees
        only its own accounts.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          enum:
          - AK
          - AL
          - AR
          - AS
          - AZ
          - CA
          - CO
          - CT
          - DC
          - DE
          - FL
          - GA
          - GU
          - HI
          - IA
          - ID
          - IL
          - IN
          - KS
          - KY
          - LA
          - MA
          - MD
          - ME
          - MI
          - MN
          - MO
          - MP
          - MS
          - MT
          - NC
          - ND
          - NE
          - NH
          - NJ
          - NM
          - NV
          - NY
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VA
          - VI
          - VT
          - WA
          - WI
          - WV
          - WY
        description: |-
          This state's tariff gives the payment terms.

          * `AL` - Alabama
          * `AK` - Alaska
          * `AS` - American Samoa
          * `AZ` - Arizona
          * `AR` - Arkansas
          * `CA` - California
          * `CO` - Colorado
          * `CT` - Connecticut
          * `DE` - Delaware
          * `DC` - District of Columbia
          * `FL` - Florida
          * `GA` - Georgia
          * `GU` - Guam
          * `HI` - Hawaii
          * `ID` - Idaho
          * `IL` - Illinois
          * `IN` - Indiana
          * `IA` - Iowa
          * `KS` - Kansas
          * `KY` - Kentucky
          * `LA` - Louisiana
          * `ME` - Maine
          * `MD` - Maryland
          * `MA` - Massachusetts
          * `MI` - Michigan
          * `MN` - Minnesota
          * `MS` - Mississippi
          * `MO` - Missouri
          * `MT` - Montana
          * `NE` - Nebraska
          * `NV` - Nevada
          * `NH` - New Hampshire
          * `NJ` - New Jersey
          * `NM` - New Mexico
          * `NY` - New York
          * `NC` - North Carolina
          * `ND` - North Dakota
          * `MP` - Northern Mariana Islands
          * `OH` - Ohio
          * `OK` - Oklahoma
          * `OR` - Oregon
          * `PA` - Pennsylvania
          * `PR` - Puerto Rico
          * `RI` - Rhode Island
          * `SC` - South Carolina
          * `SD` - South Dakota
          * `TN` - Tennessee
          * `TX` - Texas
          * `UT` - Utah
          * `VT` - Vermont
          * `VI` - Virgin Islands
          * `VA` - Virginia
          * `WA` - Washington
          * `WV` - West Virginia
          * `WI` - Wisconsin
          * `WY` - Wyoming
      tags:
      - accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAccountList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: accounts_create
      description: An account is one customer in one state. A customer's token sees
        only its own accounts.
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AccountRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AccountRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AccountRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/accounts/{id}/:
    get:
      operationId: accounts_retrieve
      description: An account is one customer in one state. A customer's token sees
        only its own accounts.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: accounts_partial_update
      description: An account is one customer in one state. A customer's token sees
        only its own accounts.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAccountRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedAccountRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedAccountRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Account'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: accounts_destroy
      description: An account is one customer in one state. A customer's token sees
        only its own accounts.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - accounts
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/accounts/{id}/addresses/:
    get:
      operationId: accounts_addresses_retrieve
      description: An account's addresses, which are the part of it that the customer
        may change.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Addresses'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: accounts_addresses_partial_update
      description: An account's addresses, which are the part of it that the customer
        may change.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - accounts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedAddressesRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedAddressesRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedAddressesRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Addresses'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/accounts/{id}/catalog/:
    get:
      operationId: accounts_catalog_retrieve
      description: List what the account can order today.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Catalog'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/accounts/{id}/reporting/:
    get:
      operationId: accounts_reporting_retrieve
      description: List the reports that the account's tariff calls for, with current
        factors and deadlines.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      tags:
      - accounts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Standing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/adjustments/:
    get:
      operationId: adjustments_list
      description: Credits, write-offs and refunds.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: aab692c080394246
          enum:
          - credit
          - refund
          - write_off
        description: |-
          * `credit` - Credit
          * `write_off` - Write-off
          * `refund` - Refund
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 2b0767d05ca94228
          enum:
          - posted
          - rejected
          - reversed
          - waiting
        description: |-
          * `waiting` - Pending approval
          * `posted` - Posted
          * `rejected` - Rejected
          * `reversed` - Reversed
      tags:
      - adjustments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAdjustmentList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: adjustments_create
      description: Credits, write-offs and refunds.
      summary: Credit, write off or refund
      tags:
      - adjustments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AdjustmentInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AdjustmentInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AdjustmentInputRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Adjustment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/adjustments/{id}/:
    get:
      operationId: adjustments_retrieve
      description: Credits, write-offs and refunds.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - adjustments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Adjustment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/adjustments/{id}/approve/:
    post:
      operationId: adjustments_approve_create
      description: Posts the adjustment. The requester cannot approve it.
      summary: Approve request
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - adjustments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Adjustment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/adjustments/{id}/reject/:
    post:
      operationId: adjustments_reject_create
      description: Credits, write-offs and refunds.
      summary: Reject request
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - adjustments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Adjustment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/adjustments/{id}/reverse/:
    post:
      operationId: adjustments_reverse_create
      description: Posts the opposite entry. The ledger keeps both entries.
      summary: Reverse adjustment
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - adjustments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Adjustment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/ageing/:
    get:
      operationId: analysis_ageing_retrieve
      description: What each account owes, now or on any date, by days past due. Disputed
        amounts are shown separately.
      summary: Aging
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          format: date
          nullable: true
        description: Leave this blank for the current balances.
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      - in: query
        name: state
        schema:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          - ''
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
        description: |-
          * `AL` - Alabama
          * `AK` - Alaska
          * `AS` - American Samoa
          * `AZ` - Arizona
          * `AR` - Arkansas
          * `CA` - California
          * `CO` - Colorado
          * `CT` - Connecticut
          * `DE` - Delaware
          * `DC` - District of Columbia
          * `FL` - Florida
          * `GA` - Georgia
          * `GU` - Guam
          * `HI` - Hawaii
          * `ID` - Idaho
          * `IL` - Illinois
          * `IN` - Indiana
          * `IA` - Iowa
          * `KS` - Kansas
          * `KY` - Kentucky
          * `LA` - Louisiana
          * `ME` - Maine
          * `MD` - Maryland
          * `MA` - Massachusetts
          * `MI` - Michigan
          * `MN` - Minnesota
          * `MS` - Mississippi
          * `MO` - Missouri
          * `MT` - Montana
          * `NE` - Nebraska
          * `NV` - Nevada
          * `NH` - New Hampshire
          * `NJ` - New Jersey
          * `NM` - New Mexico
          * `NY` - New York
          * `NC` - North Carolina
          * `ND` - North Dakota
          * `MP` - Northern Mariana Islands
          * `OH` - Ohio
          * `OK` - Oklahoma
          * `OR` - Oregon
          * `PA` - Pennsylvania
          * `PR` - Puerto Rico
          * `RI` - Rhode Island
          * `SC` - South Carolina
          * `SD` - South Dakota
          * `TN` - Tennessee
          * `TX` - Texas
          * `UT` - Utah
          * `VT` - Vermont
          * `VI` - Virgin Islands
          * `VA` - Virginia
          * `WA` - Washington
          * `WV` - West Virginia
          * `WI` - Wisconsin
          * `WY` - Wyoming
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AgeingReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/assurance/:
    get:
      operationId: analysis_assurance_retrieve
      description: 'Where you may be losing money: unbilled minutes, factors that
        the calls contradict, swings in traffic, and trunks that nobody pays for.'
      summary: Revenue assurance
      parameters:
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      - in: query
        name: period
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        description: The default is the latest month with calls.
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AssuranceReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/collected/:
    get:
      operationId: analysis_collected_retrieve
      description: Each month's invoices and payments, from the opening to the closing
        balance.
      summary: Billed vs. collected
      parameters:
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      - in: query
        name: first_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        description: Months follow the ledger's posting dates.
      - in: query
        name: last_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CollectedReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/deposits/:
    get:
      operationId: analysis_deposits_retrieve
      description: The deposit held for each customer on a date, and the interest
        paid on it so far.
      summary: Deposits held
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          format: date
          nullable: true
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DepositsReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/disputes/:
    get:
      operationId: analysis_disputes_retrieve
      description: The claims filed in these months, how long each was open, and what
        was credited.
      summary: Disputes
      parameters:
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      - in: query
        name: first_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        description: Months follow the ledger's posting dates.
      - in: query
        name: last_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
      - in: query
        name: status
        schema:
          enum:
          - open
          - granted
          - partly_granted
          - denied
          - withdrawn
          - ''
          type: string
          x-spec-enum-id: 0c8031b4575c5e67
        description: |-
          * `open` - Open
          * `granted` - Granted
          * `partly_granted` - Partly granted
          * `denied` - Denied
          * `withdrawn` - Withdrawn
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DisputesReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/journal/:
    get:
      operationId: analysis_journal_retrieve
      description: Balanced entries with your own account codes, to import into your
        general ledger.
      summary: Journal
      parameters:
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: detail
        schema:
          enum:
          - month
          - entry
          - ''
          type: string
          x-spec-enum-id: 41ce106ba20b975a
        description: |-
          * `month` - Monthly totals
          * `entry` - Every entry
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      - in: query
        name: first_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        description: Months follow the ledger's posting dates.
      - in: query
        name: last_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JournalReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/revenue/:
    get:
      operationId: analysis_revenue_retrieve
      description: What was billed, less credits, by month, customer, jurisdiction,
        element or end office. Taxes are not included.
      summary: Revenue and minutes
      parameters:
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: by
        schema:
          enum:
          - month
          - period
          - customer
          - jurisdiction
          - element
          - end_office
          - ''
          type: string
          x-spec-enum-id: a461af37e9b7be79
        description: |-
          * `month` - Month billed
          * `period` - Month of service
          * `customer` - Customer
          * `jurisdiction` - Jurisdiction
          * `element` - Element
          * `end_office` - End office
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      - in: query
        name: first_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        description: Months follow the ledger's posting dates.
      - in: query
        name: last_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RevenueReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/stimulation/:
    get:
      operationId: analysis_stimulation_retrieve
      description: Each end office's interstate minutes, after the PIU, compared with
        the federal tests. Which test applies to you depends on your type of carrier.
      summary: Access stimulation
      parameters:
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      - in: query
        name: period
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        description: The default is the latest month with calls.
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StimulationReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/taxes/:
    get:
      operationId: analysis_taxes_retrieve
      description: Each tax and surcharge that was billed, less credits, by month,
        with its base.
      summary: Taxes
      parameters:
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      - in: query
        name: first_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        description: Months follow the ledger's posting dates.
      - in: query
        name: last_month
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxesReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/trial-balance/:
    get:
      operationId: analysis_trial_balance_retrieve
      description: The balance of each GL account on a date. Debits and credits are
        always equal.
      summary: Trial balance
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          format: date
          nullable: true
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrialBalanceReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/analysis/what-if/:
    get:
      operationId: analysis_what_if_retrieve
      description: A month's calls, re-rated under other rates or factors. Nothing
        is saved, and contract rates stay as agreed.
      summary: What if
      parameters:
      - in: query
        name: ban
        schema:
          type: string
          minLength: 1
          nullable: true
        description: 'Billing account number: up to 13 characters. It cannot change
          later.'
      - in: query
        name: direction
        schema:
          enum:
          - originating
          - terminating
          - ''
          type: string
          x-spec-enum-id: a6e4b6fcfe494ec4
        description: |-
          * `originating` - Originating
          * `terminating` - Terminating
      - in: query
        name: element
        schema:
          type: string
          maxLength: 80
      - in: query
        name: export
        schema:
          enum:
          - csv
          - xlsx
          type: string
          x-spec-enum-id: b48a7dc2cc239c88
          minLength: 1
        description: |-
          Return a file instead of JSON.

          * `csv` - csv
          * `xlsx` - xlsx
      - in: query
        name: filing
        schema:
          type: integer
          maximum: 4611686018427387904
          format: int64
          nullable: true
      - in: query
        name: period
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        description: The default is the latest month with calls.
      - in: query
        name: piu
        schema:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
      - in: query
        name: pvu
        schema:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
      - in: query
        name: rate
        schema:
          type: string
          format: decimal
          pattern: ^-?\d{0,4}(?:\.\d{0,10})?$
          nullable: true
      - in: query
        name: rates_on
        schema:
          type: string
          format: date
          nullable: true
      - in: query
        name: step_down
        schema:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
          nullable: true
      - in: query
        name: tariff
        schema:
          enum:
          - interstate
          - state
          - ''
          type: string
          x-spec-enum-id: 3a6427b9bfe51a3b
        description: |-
          * `interstate` - Interstate
          * `state` - State
      tags:
      - analysis
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WhatIfReport'
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/approvals/:
    get:
      operationId: approvals_list
      description: Voids, late fee waivers and withdrawn charges. Those above the
        limit need approval.
      parameters:
      - in: query
        name: action
        schema:
          type: string
          x-spec-enum-id: 980957e20e7bf4d1
          enum:
          - void
          - waive
          - withdraw
        description: |-
          * `void` - Void an invoice
          * `waive` - Waive a late fee
          * `withdraw` - Withdraw a charge
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: f023c2e7937a6ff2
          enum:
          - done
          - rejected
          - waiting
        description: |-
          * `waiting` - Pending approval
          * `done` - Done
          * `rejected` - Rejected
      tags:
      - approvals
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedApprovalList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/approvals/{id}/:
    get:
      operationId: approvals_retrieve
      description: Voids, late fee waivers and withdrawn charges. Those above the
        limit need approval.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - approvals
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Approval'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/approvals/{id}/approve/:
    post:
      operationId: approvals_approve_create
      description: Performs the request, if that is still possible. The requester
        cannot approve it.
      summary: Approve request
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - approvals
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Approval'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/approvals/{id}/reject/:
    post:
      operationId: approvals_reject_create
      description: Voids, late fee waivers and withdrawn charges. Those above the
        limit need approval.
      summary: Reject request
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - approvals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Approval'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/audit-entries/:
    get:
      operationId: audit_entries_list
      description: Every change to money or settings. The keys of `before` and `after`
        are database columns.
      parameters:
      - in: query
        name: action
        schema:
          type: string
          x-spec-enum-id: da18ca22a976d5fa
          enum:
          - delete
          - insert
          - read
          - update
        description: |-
          * `insert` - Added
          * `update` - Changed
          * `delete` - Deleted
          * `read` - Read
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - audit-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAuditEntryList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/audit-entries/{id}/:
    get:
      operationId: audit_entries_retrieve
      description: Every change to money or settings. The keys of `before` and `after`
        are database columns.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - audit-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AuditEntry'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/bank-files/:
    get:
      operationId: bank_files_list
      description: BAI2 files, lockbox files and spreadsheets. Sending a file again
        returns its first import.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - bank-files
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBankFileList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: bank_files_create
      description: Each payment is matched by the invoice numbers or BANs that came
        with it. A duplicate file or payment is posted only once.
      summary: Import payments
      tags:
      - bank-files
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BankFileInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/BankFileInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BankFileInputRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BankFile'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/bank-files/{id}/:
    get:
      operationId: bank_files_retrieve
      description: BAI2 files, lockbox files and spreadsheets. Sending a file again
        returns its first import.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - bank-files
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BankFile'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/bank-files/{id}/original/:
    get:
      operationId: bank_files_original_retrieve
      description: BAI2 files, lockbox files and spreadsheets. Sending a file again
        returns its first import.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - bank-files
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/bill-runs/:
    get:
      operationId: bill_runs_list
      description: Each period has one run. Its invoices are at `/api/v1/invoices/?period=YYYY-MM`.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: period
        schema:
          type: string
          format: date
      tags:
      - bill-runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBillRunList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: bill_runs_create
      description: Draft a period, or draft it again. Poll the run's `job`.
      tags:
      - bill-runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StartRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/StartRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/StartRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BillRun'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/bill-runs/{id}/:
    get:
      operationId: bill_runs_retrieve
      description: Each period has one run. Its invoices are at `/api/v1/invoices/?period=YYYY-MM`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - bill-runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BillRun'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/bill-runs/{id}/issue/:
    post:
      operationId: bill_runs_issue_create
      description: Number, post, print and send the drafts. Poll the run's `job`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - bill-runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/IssueRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/IssueRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/IssueRequest'
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BillRun'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/bill-schedule/:
    get:
      operationId: bill_schedule_retrieve
      description: The day on which the previous month is billed automatically. A
        null `day` means never.
      tags:
      - bill-schedule
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Schedule'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: bill_schedule_partial_update
      description: The day on which the previous month is billed automatically. A
        null `day` means never.
      tags:
      - bill-schedule
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedScheduleRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedScheduleRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedScheduleRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Schedule'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/call-files/:
    get:
      operationId: call_files_list
      description: Call files, with the counts of their accepted, duplicate and suspended
        records.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: source
        schema:
          type: integer
      tags:
      - call-files
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedUsageFileList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: call_files_create
      description: Upload a file. It is imported in the background, so poll its `job`.
      tags:
      - call-files
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Received'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/call-files/{id}/:
    get:
      operationId: call_files_retrieve
      description: Call files, with the counts of their accepted, duplicate and suspended
        records.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - call-files
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UsageFile'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/call-files/{id}/again/:
    post:
      operationId: call_files_again_create
      description: Import a failed or withdrawn file's original as a new call file.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - call-files
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReadingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReadingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReadingRequest'
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UsageFile'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/call-files/{id}/discarded/:
    get:
      operationId: call_files_discarded_retrieve
      description: List the file's discarded records, in the order of their lines.
      parameters:
      - in: query
        name: after_line
        schema:
          type: integer
          maximum: 4611686018427387904
          minimum: 0
          format: int64
          default: 0
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - call-files
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SuspendedPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/call-files/{id}/original/:
    get:
      operationId: call_files_original_retrieve
      description: Download the file exactly as it arrived.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - call-files
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/call-files/{id}/restore/:
    post:
      operationId: call_files_restore_create
      description: Validate the file's discarded records again. Poll `rework`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - call-files
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UsageFile'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/call-files/{id}/suspended/:
    get:
      operationId: call_files_suspended_retrieve
      description: List the file's suspended records, in the order of their lines.
      parameters:
      - in: query
        name: after_line
        schema:
          type: integer
          maximum: 4611686018427387904
          minimum: 0
          format: int64
          default: 0
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - call-files
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SuspendedPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/call-files/{id}/withdraw/:
    post:
      operationId: call_files_withdraw_create
      description: Stop counting the file's calls, except those also in another file.
        Poll `rework`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - call-files
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WithdrawalRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UsageFile'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calls/:
    get:
      operationId: calls_retrieve
      description: Search the calls, oldest first. A customer's token finds only its
        own accounts' calls.
      parameters:
      - in: query
        name: cic
        schema:
          type: string
      - in: query
        name: cursor
        schema:
          type: string
      - in: query
        name: direction
        schema:
          type: string
      - in: query
        name: duplicates
        schema:
          type: string
        description: '`true` lists duplicates instead. Only staff can use this.'
      - in: query
        name: end_office
        schema:
          type: string
      - in: query
        name: file
        schema:
          type: string
        description: A call file's ID. Only staff can use this.
      - in: query
        name: first_day
        schema:
          type: string
        description: YYYY-MM-DD. Defaults to the start of `last_day`'s period.
      - in: query
        name: jurisdiction
        schema:
          type: string
      - in: query
        name: last_day
        schema:
          type: string
        description: Defaults to `first_day`, or else to the last day that has calls.
      - in: query
        name: number
        schema:
          type: string
        description: The first digits of the calling or called number.
      - in: query
        name: page_size
        schema:
          type: integer
      tags:
      - calls
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CallPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/calls/csv/:
    get:
      operationId: calls_csv_retrieve
      description: Export all the calls that a search finds, as CSV.
      parameters:
      - in: query
        name: cic
        schema:
          type: string
      - in: query
        name: direction
        schema:
          type: string
      - in: query
        name: duplicates
        schema:
          type: string
        description: '`true` lists duplicates instead. Only staff can use this.'
      - in: query
        name: end_office
        schema:
          type: string
      - in: query
        name: file
        schema:
          type: string
        description: A call file's ID. Only staff can use this.
      - in: query
        name: first_day
        schema:
          type: string
        description: YYYY-MM-DD. Defaults to the start of `last_day`'s period.
      - in: query
        name: jurisdiction
        schema:
          type: string
      - in: query
        name: last_day
        schema:
          type: string
        description: Defaults to `first_day`, or else to the last day that has calls.
      - in: query
        name: number
        schema:
          type: string
        description: The first digits of the calling or called number.
      tags:
      - calls
      security:
      - token: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/carrier/:
    get:
      operationId: carrier_retrieve
      description: The carrier that the token belongs to.
      tags:
      - carrier
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Carrier'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: carrier_partial_update
      description: The carrier that the token belongs to.
      tags:
      - carrier
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCarrierRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedCarrierRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedCarrierRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Carrier'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/carriers/:
    post:
      operationId: carriers_create
      description: Add another carrier. The person who holds the token becomes its
        owner.
      tags:
      - carriers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewCarrierRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewCarrierRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewCarrierRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Founded'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/charges/:
    get:
      operationId: charges_list
      description: |-
        One-time charges.

        An item has a separate charge for each jurisdiction, and for first and additional units. Adding
        an item returns the first of its charges.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - charges
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedChargeList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: charges_create
      description: Charge for a one-time item in the account's tariffs, or for a pass-through
        cost.
      summary: Enter a charge
      tags:
      - charges
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CountedChargeInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CountedChargeInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CountedChargeInputRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charge'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/charges/{id}/:
    get:
      operationId: charges_retrieve
      description: |-
        One-time charges.

        An item has a separate charge for each jurisdiction, and for first and additional units. Adding
        an item returns the first of its charges.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - charges
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charge'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/charges/{id}/price/:
    post:
      operationId: charges_price_create
      description: This share's tariff has no rate for the item. The next bill run
        uses any rate or contract that covers the charge's date, or you can enter
        the price here.
      summary: Enter price
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - charges
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SharePriceInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SharePriceInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SharePriceInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charge'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/charges/{id}/withdraw/:
    post:
      operationId: charges_withdraw_create
      description: If the charge has been billed, the next invoice credits it. The
        customer sees the reason. Above the approval limit, a second person must approve
        it.
      summary: Withdraw charge
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - charges
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Charge'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaitingCharge'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/closed-days/:
    get:
      operationId: closed_days_list
      description: Days that are not business days, besides weekends and federal holidays.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - closed-days
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedClosedDayList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: closed_days_create
      description: Days that are not business days, besides weekends and federal holidays.
      tags:
      - closed-days
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClosedDayRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ClosedDayRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ClosedDayRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ClosedDay'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/closed-days/{id}/:
    get:
      operationId: closed_days_retrieve
      description: Days that are not business days, besides weekends and federal holidays.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - closed-days
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ClosedDay'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: closed_days_partial_update
      description: Days that are not business days, besides weekends and federal holidays.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - closed-days
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedClosedDayRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedClosedDayRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedClosedDayRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ClosedDay'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: closed_days_destroy
      description: Days that are not business days, besides weekends and federal holidays.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - closed-days
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/colleague-invitations/:
    get:
      operationId: colleague_invitations_list
      description: 'For a customer''s token: the open invitations to that customer''s
        accounts.'
      tags:
      - colleague-invitations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Colleagues'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: colleague_invitations_create
      description: 'For a customer''s token: the open invitations to that customer''s
        accounts.'
      tags:
      - colleague-invitations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ColleagueRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ColleagueRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ColleagueRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Colleague'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/colleague-invitations/{id}/:
    delete:
      operationId: colleague_invitations_destroy
      description: 'For a customer''s token: the open invitations to that customer''s
        accounts.'
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - colleague-invitations
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/colleagues/:
    get:
      operationId: colleagues_list
      description: 'For a customer''s token: the people whose access is limited to
        that customer''s accounts.'
      tags:
      - colleagues
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Colleagues'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/colleagues/{id}/:
    delete:
      operationId: colleagues_destroy
      description: 'For a customer''s token: the people whose access is limited to
        that customer''s accounts.'
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - colleagues
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contacts/:
    get:
      operationId: contacts_list
      description: People at the customer whom the carrier may call. A contact cannot
        sign in.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - contacts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedContactList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: contacts_create
      description: People at the customer whom the carrier may call. A contact cannot
        sign in.
      tags:
      - contacts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContactRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContactRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContactRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Contact'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/contacts/{id}/:
    get:
      operationId: contacts_retrieve
      description: People at the customer whom the carrier may call. A contact cannot
        sign in.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - contacts
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Contact'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: contacts_partial_update
      description: People at the customer whom the carrier may call. A contact cannot
        sign in.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - contacts
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedContactRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedContactRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedContactRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Contact'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: contacts_destroy
      description: People at the customer whom the carrier may call. A contact cannot
        sign in.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - contacts
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/contract-prices/:
    get:
      operationId: contract_prices_list
      description: |-
        Prices and discounts that override the tariffs for one account.

        Each applies from `first_day` through `last_day`, inclusive.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - contract-prices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedContractPriceList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: contract_prices_create
      description: |-
        Prices and discounts that override the tariffs for one account.

        Each applies from `first_day` through `last_day`, inclusive.
      tags:
      - contract-prices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContractPriceRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContractPriceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContractPriceRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractPrice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/contract-prices/{id}/:
    get:
      operationId: contract_prices_retrieve
      description: |-
        Prices and discounts that override the tariffs for one account.

        Each applies from `first_day` through `last_day`, inclusive.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - contract-prices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractPrice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: contract_prices_partial_update
      description: |-
        Prices and discounts that override the tariffs for one account.

        Each applies from `first_day` through `last_day`, inclusive.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - contract-prices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedContractPriceRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedContractPriceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedContractPriceRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ContractPrice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: contract_prices_destroy
      description: |-
        Prices and discounts that override the tariffs for one account.

        Each applies from `first_day` through `last_day`, inclusive.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - contract-prices
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/data-requests/:
    get:
      operationId: data_requests_list
      description: The carrier's requests for the data that supports a pending report
        or a current factor.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: 453cf64a6944ee53
          enum:
          - common_line
          - intermta
          - piu
          - pvu
        description: |-
          * `piu` - PIU
          * `pvu` - PVU
          * `intermta` - InterMTA
          * `common_line` - Common line share
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: eb72437c5cf9d182
          enum:
          - answered
          - missed
          - open
          - withdrawn
        description: |-
          * `open` - Open
          * `answered` - Answered
          * `withdrawn` - Withdrawn
          * `missed` - Missed
      tags:
      - data-requests
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDataRequestList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: data_requests_create
      description: The carrier's requests for the data that supports a pending report
        or a current factor.
      tags:
      - data-requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/QuestionRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/QuestionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/QuestionRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DataRequest'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/data-requests/{id}/:
    get:
      operationId: data_requests_retrieve
      description: The carrier's requests for the data that supports a pending report
        or a current factor.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - data-requests
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DataRequest'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/data-requests/{id}/answer/:
    post:
      operationId: data_requests_answer_create
      description: The carrier's requests for the data that supports a pending report
        or a current factor.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - data-requests
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AnswerRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DataRequest'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/data-requests/{id}/withdraw/:
    post:
      operationId: data_requests_withdraw_create
      description: The carrier's requests for the data that supports a pending report
        or a current factor.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - data-requests
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DataRequest'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/deposits/:
    get:
      operationId: deposits_list
      description: Deposits and advance payments. Request one at `receivables/ID/request-deposit/`.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: e183fd3e33fa5b8f
          enum:
          - closed
          - held
          - requested
          - withdrawn
        description: |-
          * `requested` - Requested
          * `held` - Held
          * `closed` - Closed
          * `withdrawn` - Withdrawn
      tags:
      - deposits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDepositList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/deposits/{id}/:
    get:
      operationId: deposits_retrieve
      description: Deposits and advance payments. Request one at `receivables/ID/request-deposit/`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - deposits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deposit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/deposits/{id}/apply/:
    post:
      operationId: deposits_apply_create
      description: Applies the deposit to undisputed past-due amounts, or to the final
        bill.
      summary: Apply deposit
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - deposits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepositSumInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DepositSumInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DepositSumInputRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deposit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/deposits/{id}/receive/:
    post:
      operationId: deposits_receive_create
      description: A deposit is held separately. An advance payment is credited to
        the account.
      summary: Record receipt
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - deposits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepositReceiptInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DepositReceiptInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DepositReceiptInputRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deposit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/deposits/{id}/refund/:
    post:
      operationId: deposits_refund_create
      description: Records that you refunded the deposit. Any interest owed goes on
        the next invoice.
      summary: Refund deposit
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - deposits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepositSumInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DepositSumInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DepositSumInputRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deposit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/deposits/{id}/review/:
    post:
      operationId: deposits_review_create
      description: If every bill was paid on time, the deposit is released for refund.
        Otherwise it is held until the next review.
      summary: Review deposit
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - deposits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deposit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/deposits/{id}/undo/:
    post:
      operationId: deposits_undo_create
      description: Reverses the latest application or refund of the deposit, if it
        was a mistake.
      summary: Reverse last use
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - deposits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deposit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/deposits/{id}/withdraw/:
    post:
      operationId: deposits_withdraw_create
      description: Deposits and advance payments. Request one at `receivables/ID/request-deposit/`.
      summary: Withdraw request
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - deposits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Deposit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/discard-rules/:
    get:
      operationId: discard_rules_list
      description: Rules that discard a source's records, both in suspense now and
        in its later files.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: source
        schema:
          type: integer
      tags:
      - discard-rules
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRuleList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: discard_rules_create
      description: Rules that discard a source's records, both in suspense now and
        in its later files.
      tags:
      - discard-rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RuleRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RuleRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RuleRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rule'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/discard-rules/{id}/:
    get:
      operationId: discard_rules_retrieve
      description: Rules that discard a source's records, both in suspense now and
        in its later files.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - discard-rules
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rule'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: discard_rules_partial_update
      description: Rules that discard a source's records, both in suspense now and
        in its later files.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - discard-rules
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedRuleRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedRuleRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedRuleRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rule'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: discard_rules_destroy
      description: Rules that discard a source's records, both in suspense now and
        in its later files.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - discard-rules
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/discards/:
    get:
      operationId: discards_list
      description: Decisions not to bill suspended records.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: file
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: reason
        schema:
          type: string
          x-spec-enum-id: 568c5d6216928b7c
          enum:
          - call_type
          - called
          - calling
          - cells
          - cic
          - date
          - direction
          - duration
          - end_office
          - jurisdiction
          - kind
          - no_trunk
          - npa_nxx
          - number
          - routing
          - trunk_group
        description: |-
          * `cells` - Wrong number of fields
          * `kind` - Record type is not billable
          * `date` - Impossible or unreadable date
          * `duration` - Negative or unreadable duration
          * `no_trunk` - No trunk used (not access traffic)
          * `trunk_group` - Unknown trunk group
          * `direction` - Unknown direction
          * `end_office` - Unknown end office
          * `npa_nxx` - No end office serves the number
          * `routing` - Unknown routing
          * `cic` - Missing or unreadable CIC or OCN
          * `call_type` - Unknown call type
          * `jurisdiction` - Unknown jurisdiction
          * `number` - Phone number rounded by a spreadsheet
          * `calling` - Calling number starts with
          * `called` - Called number starts with
      tags:
      - discards
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDiscardList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: discards_create
      description: Discard the records with this reason, and this value and file if
        given. Poll `job`.
      tags:
      - discards
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiscardRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DiscardRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DiscardRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Discard'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/discards/{id}/:
    get:
      operationId: discards_retrieve
      description: Decisions not to bill suspended records.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - discards
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Discard'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disconnections/:
    get:
      operationId: disconnections_list
      description: To start one, POST to `receivables/ID/give-notice/` or `give-notice-for-cause/`.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 9bea7e6c2c58d565
          enum:
          - cancelled
          - disconnected
          - noticed
          - restored
        description: |-
          * `noticed` - Notice given
          * `cancelled` - Canceled
          * `disconnected` - Disconnected
          * `restored` - Restored
      tags:
      - disconnections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDisconnectionList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disconnections/{id}/:
    get:
      operationId: disconnections_retrieve
      description: To start one, POST to `receivables/ID/give-notice/` or `give-notice-for-cause/`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - disconnections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Disconnection'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disconnections/{id}/call-in/:
    post:
      operationId: disconnections_call_in_create
      description: Ends each service that has a term, and bills what is left of that
        term. Those services are not restored later.
      summary: Bill the rest of the term
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disconnections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Disconnection'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disconnections/{id}/cancel/:
    post:
      operationId: disconnections_cancel_create
      description: The customer is notified, with your reason.
      summary: Cancel the notice
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disconnections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Disconnection'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disconnections/{id}/contact/:
    post:
      operationId: disconnections_contact_create
      description: Records that you tried to reach the customer. Some tariffs require
        that at least a day before you disconnect.
      summary: Record a call
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disconnections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ContactAttemptInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ContactAttemptInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ContactAttemptInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Disconnection'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disconnections/{id}/disconnect/:
    post:
      operationId: disconnections_disconnect_create
      description: Check that no payment has come, and try to reach the customer first.
        This records the disconnection and stops its monthly charges; it does not
        touch the switch.
      summary: Disconnect service
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disconnections
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Disconnection'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disconnections/{id}/restore/:
    post:
      operationId: disconnections_restore_create
      description: The cause must be gone, and any deposit that you requested must
        be paid first.
      summary: Restore service
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disconnections
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RestorationInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RestorationInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RestorationInputRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Disconnection'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disputes/:
    get:
      operationId: disputes_list
      description: Customers' claims against invoices. `letter` is the id of the decision's
        notice.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 0c8031b4575c5e67
          enum:
          - denied
          - granted
          - open
          - partly_granted
          - withdrawn
        description: |-
          * `open` - Open
          * `granted` - Granted
          * `partly_granted` - Partly granted
          * `denied` - Denied
          * `withdrawn` - Withdrawn
      tags:
      - disputes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDisputeList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: disputes_create
      description: Customers' claims against invoices. `letter` is the id of the decision's
        notice.
      summary: File a claim
      tags:
      - disputes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewClaimInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewClaimInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewClaimInputRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dispute'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/disputes/{id}/:
    get:
      operationId: disputes_retrieve
      description: Customers' claims against invoices. `letter` is the id of the decision's
        notice.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - disputes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dispute'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disputes/{id}/approve/:
    post:
      operationId: disputes_approve_create
      description: Posts the proposed decision. The person who proposed it cannot
        approve it.
      summary: Approve the decision
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disputes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dispute'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disputes/{id}/charge-for-records/:
    post:
      operationId: disputes_charge_for_records_create
      description: Charges the tariff's fee for each call record that the customer
        asks to see.
      summary: Charge for records
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disputes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RecordQueryInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RecordQueryInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RecordQueryInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dispute'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disputes/{id}/decide/:
    post:
      operationId: disputes_decide_create
      description: Posts the credit to the invoice, and sends the letter. A credit
        above the carrier's limit waits for a second person.
      summary: Decide claim
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disputes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DecisionInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DecisionInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DecisionInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dispute'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disputes/{id}/reopen/:
    post:
      operationId: disputes_reopen_create
      description: Undoes a mistaken decision. Its credit is reversed, and the customer
        is notified.
      summary: Reopen claim
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disputes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dispute'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disputes/{id}/rerating/:
    get:
      operationId: disputes_rerating_retrieve
      description: Re-rate the disputed usage with another factor, by default the
        one that is claimed.
      parameters:
      - in: query
        name: factor
        schema:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          type: string
          x-spec-enum-id: 453cf64a6944ee53
          minLength: 1
        description: |-
          * `piu` - PIU
          * `pvu` - PVU
          * `intermta` - InterMTA
          * `common_line` - Common line share
        required: true
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: query
        name: percent
        schema:
          type: integer
          maximum: 100
          minimum: 0
        required: true
      tags:
      - disputes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rerating'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disputes/{id}/withdraw/:
    post:
      operationId: disputes_withdraw_create
      description: Any withheld amount becomes due, with any late fees that the tariff
        deferred.
      summary: Withdraw the claim
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disputes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dispute'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disputes/{id}/write/:
    post:
      operationId: disputes_write_create
      description: Adds a comment to the claim's thread.
      summary: Add comment
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - disputes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MessageInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MessageInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MessageInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dispute'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/disputes/bulk/:
    post:
      operationId: disputes_bulk_create
      description: File many claims, from a spreadsheet or as rows. If any is invalid,
        none is filed.
      tags:
      - disputes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClaimsRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ClaimsRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ClaimsRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FiledClaims'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/documents/{id}/:
    get:
      operationId: documents_retrieve
      description: A file attached to a report, to the answer to a request, or to
        an audit.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - documents
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Document'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/documents/{id}/content/:
    get:
      operationId: documents_content_retrieve
      description: A file attached to a report, to the answer to a request, or to
        an audit.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - documents
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/end-offices/:
    get:
      operationId: end_offices_list
      description: The switches where calls start and end.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          enum:
          - AK
          - AL
          - AR
          - AS
          - AZ
          - CA
          - CO
          - CT
          - DC
          - DE
          - FL
          - GA
          - GU
          - HI
          - IA
          - ID
          - IL
          - IN
          - KS
          - KY
          - LA
          - MA
          - MD
          - ME
          - MI
          - MN
          - MO
          - MP
          - MS
          - MT
          - NC
          - ND
          - NE
          - NH
          - NJ
          - NM
          - NV
          - NY
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VA
          - VI
          - VT
          - WA
          - WI
          - WV
          - WY
        description: |-
          * `AL` - Alabama
          * `AK` - Alaska
          * `AS` - American Samoa
          * `AZ` - Arizona
          * `AR` - Arkansas
          * `CA` - California
          * `CO` - Colorado
          * `CT` - Connecticut
          * `DE` - Delaware
          * `DC` - District of Columbia
          * `FL` - Florida
          * `GA` - Georgia
          * `GU` - Guam
          * `HI` - Hawaii
          * `ID` - Idaho
          * `IL` - Illinois
          * `IN` - Indiana
          * `IA` - Iowa
          * `KS` - Kansas
          * `KY` - Kentucky
          * `LA` - Louisiana
          * `ME` - Maine
          * `MD` - Maryland
          * `MA` - Massachusetts
          * `MI` - Michigan
          * `MN` - Minnesota
          * `MS` - Mississippi
          * `MO` - Missouri
          * `MT` - Montana
          * `NE` - Nebraska
          * `NV` - Nevada
          * `NH` - New Hampshire
          * `NJ` - New Jersey
          * `NM` - New Mexico
          * `NY` - New York
          * `NC` - North Carolina
          * `ND` - North Dakota
          * `MP` - Northern Mariana Islands
          * `OH` - Ohio
          * `OK` - Oklahoma
          * `OR` - Oregon
          * `PA` - Pennsylvania
          * `PR` - Puerto Rico
          * `RI` - Rhode Island
          * `SC` - South Carolina
          * `SD` - South Dakota
          * `TN` - Tennessee
          * `TX` - Texas
          * `UT` - Utah
          * `VT` - Vermont
          * `VI` - Virgin Islands
          * `VA` - Virginia
          * `WA` - Washington
          * `WV` - West Virginia
          * `WI` - Wisconsin
          * `WY` - Wyoming
      tags:
      - end-offices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEndOfficeList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: end_offices_create
      description: The switches where calls start and end.
      tags:
      - end-offices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EndOfficeRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/EndOfficeRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EndOfficeRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EndOffice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/end-offices/{id}/:
    get:
      operationId: end_offices_retrieve
      description: The switches where calls start and end.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - end-offices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EndOffice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: end_offices_partial_update
      description: The switches where calls start and end.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - end-offices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedEndOfficeRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedEndOfficeRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedEndOfficeRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EndOffice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: end_offices_destroy
      description: The switches where calls start and end.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - end-offices
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/evidence/{id}/:
    get:
      operationId: evidence_retrieve
      description: A file in a claim's thread.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - evidence
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evidence'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/evidence/{id}/content/:
    get:
      operationId: evidence_content_retrieve
      description: A file in a claim's thread.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - evidence
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/exports/:
    get:
      operationId: exports_list
      description: Exports of all the carrier's data as a zip file. Only the latest
        file is kept.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: status
        schema:
          type: string
      tags:
      - exports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedExportList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: exports_create
      description: Start an export. Poll its `job` until that finishes, then download
        its `file/`.
      tags:
      - exports
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Export'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/exports/{id}/:
    get:
      operationId: exports_retrieve
      description: Exports of all the carrier's data as a zip file. Only the latest
        file is kept.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - exports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Export'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/exports/{id}/file/:
    get:
      operationId: exports_file_retrieve
      description: Exports of all the carrier's data as a zip file. Only the latest
        file is kept.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - exports
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/factor-audits/:
    get:
      operationId: factor_audits_list
      description: Factor audits. Open an audit, record its `result/`, review its
        `outcome/`, and `post/` it.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 15223236b47f37ad
          enum:
          - cancelled
          - open
          - posted
        description: |-
          * `open` - Open
          * `posted` - Posted
          * `cancelled` - Canceled
      tags:
      - factor-audits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFactorAuditList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: factor_audits_create
      description: Factor audits. Open an audit, record its `result/`, review its
        `outcome/`, and `post/` it.
      tags:
      - factor-audits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OpeningRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/OpeningRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OpeningRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FactorAudit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/factor-audits/{id}/:
    get:
      operationId: factor_audits_retrieve
      description: Factor audits. Open an audit, record its `result/`, review its
        `outcome/`, and `post/` it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - factor-audits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FactorAudit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/factor-audits/{id}/cancel/:
    post:
      operationId: factor_audits_cancel_create
      description: Factor audits. Open an audit, record its `result/`, review its
        `outcome/`, and `post/` it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - factor-audits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FactorAudit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/factor-audits/{id}/outcome/:
    get:
      operationId: factor_audits_outcome_retrieve
      description: Return the re-rated months, as they were posted or as they would
        be posted today.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - factor-audits
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outcome'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/factor-audits/{id}/post/:
    post:
      operationId: factor_audits_post_create
      description: Notify the customer and set the factors. The next invoice includes
        the difference.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - factor-audits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PostingAnAuditRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PostingAnAuditRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PostingAnAuditRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FactorAudit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/factor-audits/{id}/records/:
    post:
      operationId: factor_audits_records_create
      description: Attach the customer's records to the audit.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - factor-audits
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AuditRecordsRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FactorAudit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/factor-audits/{id}/result/:
    post:
      operationId: factor_audits_result_create
      description: Record the audit's result, replacing any earlier one. No invoice
        changes yet.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - factor-audits
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewResultRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewResultRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewResultRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FactorAudit'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/factors/:
    get:
      operationId: factors_list
      description: The factors that billing uses. A factor that starts in a billed
        period is a correction.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: factor
        schema:
          type: string
          x-spec-enum-id: ebac4dafaf98ba43
          enum:
          - common_line
          - facility_piu
          - intermta
          - piu
          - pvu
        description: |-
          * `piu` - PIU
          * `pvu` - PVU
          * `intermta` - InterMTA
          * `common_line` - Common line share
          * `facility_piu` - Facility PIU
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - factors
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFactorList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: factors_create
      description: The factors that billing uses. A factor that starts in a billed
        period is a correction.
      tags:
      - factors
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FactorRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/FactorRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FactorRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Factor'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/factors/{id}/:
    get:
      operationId: factors_retrieve
      description: The factors that billing uses. A factor that starts in a billed
        period is a correction.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - factors
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Factor'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: factors_partial_update
      description: The factors that billing uses. A factor that starts in a billed
        period is a correction.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - factors
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFactorRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedFactorRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedFactorRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Factor'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: factors_destroy
      description: The factors that billing uses. A factor that starts in a billed
        period is a correction.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - factors
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filing-pages/:
    get:
      operationId: filing_pages_list
      description: A `revised` page starts as a copy of its latest revision, with
        all its items.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: filing
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - filing-pages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFilingPageList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: filing_pages_create
      description: A `revised` page starts as a copy of its latest revision, with
        all its items.
      tags:
      - filing-pages
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FilingPageRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/FilingPageRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FilingPageRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FilingPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/filing-pages/{id}/:
    get:
      operationId: filing_pages_retrieve
      description: A `revised` page starts as a copy of its latest revision, with
        all its items.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - filing-pages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FilingPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: filing_pages_partial_update
      description: A `revised` page starts as a copy of its latest revision, with
        all its items.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - filing-pages
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFilingPageRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedFilingPageRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedFilingPageRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FilingPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: filing_pages_destroy
      description: A `revised` page starts as a copy of its latest revision, with
        all its items.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - filing-pages
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filing-pages/{id}/flow/:
    post:
      operationId: filing_pages_flow_create
      description: Move what overflows the sheet onto a new decimal page, and return
        that page.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - filing-pages
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FilingPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filing-pages/{id}/keep-own-text/:
    post:
      operationId: filing_pages_keep_own_text_create
      description: Keep an out-of-date page's text, to replace the revision filed
        in the meantime.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - filing-pages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FilingPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filing-pages/{id}/start-again/:
    post:
      operationId: filing_pages_start_again_create
      description: Discard the draft's changes to the page, and copy the latest revision
        on file.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - filing-pages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FilingPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filings/:
    get:
      operationId: filings_list
      description: Only a draft filing can be changed or deleted. Customers cannot
        see drafts.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: c25b0f00306c0d46
          enum:
          - draft
          - effective
          - filed
          - rejected
          - withdrawn
        description: |-
          Status

          * `draft` - Draft
          * `filed` - Filed
          * `effective` - Effective
          * `withdrawn` - Withdrawn
          * `rejected` - Rejected
      - in: query
        name: tariff
        schema:
          type: integer
      tags:
      - filings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFilingList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: filings_create
      description: Only a draft filing can be changed or deleted. Customers cannot
        see drafts.
      tags:
      - filings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FilingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/FilingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FilingRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Filing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/filings/{id}/:
    get:
      operationId: filings_retrieve
      description: Only a draft filing can be changed or deleted. Customers cannot
        see drafts.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - filings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Filing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: filings_partial_update
      description: Only a draft filing can be changed or deleted. Customers cannot
        see drafts.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - filings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedFilingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedFilingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedFilingRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Filing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: filings_destroy
      description: Only a draft filing can be changed or deleted. Customers cannot
        see drafts.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - filings
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filings/{id}/checks/:
    get:
      operationId: filings_checks_retrieve
      description: Return a draft's problems and warnings.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - filings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Checks'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filings/{id}/file/:
    post:
      operationId: filings_file_create
      description: Freeze the draft, publish it, and notify customers of its rate
        changes.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - filings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FileItRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/FileItRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FileItRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Filing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filings/{id}/package/:
    get:
      operationId: filings_package_retrieve
      description: Download the transmittal letter, the pages and the redline, as
        a PDF or a Word file.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: query
        name: kind
        schema:
          enum:
          - pdf
          - docx
          type: string
          x-spec-enum-id: 163e9b48de4c07c0
          default: pdf
          minLength: 1
        description: |-
          * `pdf` - pdf
          * `docx` - docx
      - in: query
        name: part
        schema:
          enum:
          - all
          - pages
          - redline
          type: string
          x-spec-enum-id: f005822ae5523f6d
          default: all
          minLength: 1
        description: |-
          * `all` - The letter, the pages and the redline
          * `pages` - The letter and the pages
          * `redline` - The redline
      tags:
      - filings
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filings/{id}/rate-changes/:
    get:
      operationId: filings_rate_changes_retrieve
      description: Return the rates that the filing adds, changes or discontinues.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - filings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RateChanges'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filings/{id}/reject/:
    post:
      operationId: filings_reject_create
      description: Record the regulator's rejection. The next invoices correct what
        the filing billed.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - filings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClosingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ClosingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ClosingRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Filing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filings/{id}/revenue-effect/:
    get:
      operationId: filings_revenue_effect_retrieve
      description: The last three months' calls, rated without a draft filing and
        with it.
      parameters:
      - in: path
        name: id
        schema:
          type: integer
        required: true
      - in: query
        name: rates_on
        schema:
          type: string
          format: date
        description: 'Default: the filing''s effective date.'
      tags:
      - filings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Effect'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/filings/{id}/withdraw/:
    post:
      operationId: filings_withdraw_create
      description: Withdraw a filing that has not taken effect yet.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - filings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClosingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ClosingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ClosingRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Filing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/first-run/:
    post:
      operationId: first_run_create
      description: Create a new installation's first user and first carrier. No token
        is needed.
      tags:
      - first-run
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FirstRunRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/FirstRunRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FirstRunRequest'
        required: true
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Founded'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/invitations/:
    get:
      operationId: invitations_list
      description: Invitations that have not been accepted yet. An invitation's link
        is sent only by email.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: email
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: role
        schema:
          type: string
          x-spec-enum-id: d5966dc66ec4e4bd
          enum:
          - auditor
          - clerk
          - customer
          - owner
          - tariff_admin
        description: |-
          * `owner` - Owner
          * `clerk` - Billing clerk
          * `tariff_admin` - Tariff administrator
          * `auditor` - Auditor
          * `customer` - Customer
      tags:
      - invitations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvitationList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: invitations_create
      description: Invitations that have not been accepted yet. An invitation's link
        is sent only by email.
      tags:
      - invitations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/InvitationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invitation'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/invitations/{id}/:
    get:
      operationId: invitations_retrieve
      description: Invitations that have not been accepted yet. An invitation's link
        is sent only by email.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - invitations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invitation'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: invitations_destroy
      description: Invitations that have not been accepted yet. An invitation's link
        is sent only by email.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - invitations
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoice-lines/{id}/:
    get:
      operationId: invoice_lines_retrieve
      description: Get one invoice line, with an explanation of how it was calculated.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - invoice-lines
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ExplainedLine'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoice-lines/{id}/calls/:
    get:
      operationId: invoice_lines_calls_retrieve
      description: Download the line's calls. The `quantity` column adds up to the
        line's quantity.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - invoice-lines
      security:
      - token: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoice-lines/{id}/waive/:
    post:
      operationId: invoice_lines_waive_create
      description: Waives a late fee. If the fee has been billed, the next invoice
        credits it. If it is on a draft, run the bill again to remove it. The customer
        sees the reason. Above the approval limit, a second person must approve it.
      summary: Waive fee
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - invoice-lines
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ExplainedLine'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaitingExplainedLine'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoice-summaries/:
    get:
      operationId: invoice_summaries_list
      description: List invoices without their lines, of which one page can have thousands.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: mail
        schema:
          type: string
          enum:
          - failed
          - no_server
        description: |-
          Email

          * `failed` - Email failed
          * `no_server` - Not emailed: no mail server
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: period
        schema:
          type: string
          format: date
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 874d3895bbb50542
          enum:
          - draft
          - issued
          - void
        description: |-
          * `draft` - Draft
          * `issued` - Issued
          * `void` - Void
      tags:
      - invoice-summaries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvoiceSummaryList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/:
    get:
      operationId: invoices_list
      description: Draft, issued and void invoices. A customer sees only its own,
        and never a draft.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: mail
        schema:
          type: string
          enum:
          - failed
          - no_server
        description: |-
          Email

          * `failed` - Email failed
          * `no_server` - Not emailed: no mail server
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: period
        schema:
          type: string
          format: date
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 874d3895bbb50542
          enum:
          - draft
          - issued
          - void
        description: |-
          * `draft` - Draft
          * `issued` - Issued
          * `void` - Void
      tags:
      - invoices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvoiceList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{id}/:
    get:
      operationId: invoices_retrieve
      description: Draft, issued and void invoices. A customer sees only its own,
        and never a draft.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - invoices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invoice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{id}/csv/:
    get:
      operationId: invoices_csv_retrieve
      description: Download a CSV file with one row for each invoice line.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - invoices
      security:
      - token: []
      responses:
        '200':
          content:
            text/csv:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{id}/extend/:
    post:
      operationId: invoices_extend_create
      description: Gives the customer longer to pay, for example because the invoice
        did not reach it. Late fees and aging then count from the new date. The customer
        is told the reason.
      summary: Extend due date
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - invoices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DueDateExtensionInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DueDateExtensionInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DueDateExtensionInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invoice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{id}/notify/:
    post:
      operationId: invoices_notify_create
      description: Tells the customer which earlier months this draft adds charges
        for. If you do not send it now, it is sent when the invoice is issued.
      summary: Send notice of back-billing
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - invoices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invoice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{id}/pdf/:
    get:
      operationId: invoices_pdf_retrieve
      description: Download the PDF as issued, a preview of a draft, or a copy marked
        void.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - invoices
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{id}/send-again/:
    post:
      operationId: invoices_send_again_create
      description: Emails the PDF, as it was issued, to all of the account's current
        addresses for invoices. A draft or a void invoice cannot be sent.
      summary: Send again
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - invoices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invoice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{id}/void/:
    post:
      operationId: invoices_void_create
      description: Voids an account's latest invoice. The invoice keeps its number.
        Its charges, credits and write-offs are reversed, its open claims are closed,
        and the customer is told the reason. Its month can then be billed again. This
        cannot be undone. Above the approval limit, a second person must approve it.
      summary: Void invoice
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - invoices
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invoice'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaitingInvoice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/invoices/{id}/xlsx/:
    get:
      operationId: invoices_xlsx_retrieve
      description: Download a workbook with the lines on one sheet and the invoice
        totals on another.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - invoices
      security:
      - token: []
      responses:
        '200':
          content:
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/jobs/:
    get:
      operationId: jobs_list
      description: Background jobs, such as imports. Poll a job until its status is
        `done` or `failed`.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: d4f089021d4adb6a
          enum:
          - done
          - failed
          - queued
          - running
        description: |-
          * `queued` - Queued
          * `running` - Running
          * `done` - Done
          * `failed` - Failed
      tags:
      - jobs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedJobList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/jobs/{id}/:
    get:
      operationId: jobs_retrieve
      description: Background jobs, such as imports. Poll a job until its status is
        `done` or `failed`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - jobs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/jobs/{id}/retry/:
    post:
      operationId: jobs_retry_create
      description: Queue a failed job again.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - jobs
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/ledger-entries/:
    get:
      operationId: ledger_entries_list
      description: Ledger entries. A debit is positive, a credit is negative, and
        each entry totals zero.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - ledger-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedLedgerEntryList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/ledger-entries/{id}/:
    get:
      operationId: ledger_entries_retrieve
      description: Ledger entries. A debit is positive, a credit is negative, and
        each entry totals zero.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - ledger-entries
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LedgerEntry'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/load/:
    post:
      operationId: load_create
      description: Add or update records from CSV or XLSX tables. If any row is wrong,
        nothing is loaded.
      tags:
      - load
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TablesRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadReport'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/mail/:
    get:
      operationId: mail_retrieve
      description: Whether a mail server is set, and the address that mail is sent
        from.
      tags:
      - mail
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MailSettings'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/mail/test/:
    post:
      operationId: mail_test_create
      description: Send a test message now. The status is 200 even if the mail fails,
        so check `outcome`.
      tags:
      - mail
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MailCheckRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MailCheckRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MailCheckRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MailCheckResult'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/mappings/:
    get:
      operationId: mappings_list
      description: The call file formats that the carrier has defined for itself.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - mappings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMappingList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: mappings_create
      description: The call file formats that the carrier has defined for itself.
      tags:
      - mappings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MappingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MappingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MappingRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mapping'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/mappings/{id}/:
    get:
      operationId: mappings_retrieve
      description: The call file formats that the carrier has defined for itself.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - mappings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mapping'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: mappings_partial_update
      description: The call file formats that the carrier has defined for itself.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - mappings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMappingRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedMappingRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedMappingRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Mapping'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: mappings_destroy
      description: The call file formats that the carrier has defined for itself.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - mappings
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/mappings/preview/:
    post:
      operationId: mappings_preview_create
      description: Show how a layout would read a file's first rows. Nothing is stored.
      tags:
      - mappings
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TrialRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Preview'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/month/:
    get:
      operationId: month_retrieve
      description: The progress of a month's billing, and the upcoming deadlines.
      parameters:
      - in: query
        name: period
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        description: 'Default: the month just ended.'
      tags:
      - month
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Month'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/month-closings/:
    get:
      operationId: month_closings_list
      description: Each closing and reopening of a month. The one with the highest
        id is the current one.
      parameters:
      - in: query
        name: action
        schema:
          type: string
          x-spec-enum-id: 3934d5e0618708c7
          enum:
          - closed
          - reopened
        description: |-
          * `closed` - Closed
          * `reopened` - Reopened
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: period
        schema:
          type: string
          format: date
          title: Month
        description: Month
      tags:
      - month-closings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMonthClosingList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: month_closings_create
      description: Every earlier month is closed with it. An event dated in a closed
        month keeps its own date, and is posted on the first open day.
      summary: Close a month
      tags:
      - month-closings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CloseMonthInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CloseMonthInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CloseMonthInputRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MonthClosing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/month-closings/{id}/:
    get:
      operationId: month_closings_retrieve
      description: Each closing and reopening of a month. The one with the highest
        id is the current one.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - month-closings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MonthClosing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/month-closings/reopen/:
    post:
      operationId: month_closings_reopen_create
      description: Every later month is reopened with it, and their reports can change
        again. Entries that are already posted keep their dates.
      summary: Reopen a month
      tags:
      - month-closings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReopenMonthInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReopenMonthInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReopenMonthInputRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MonthClosing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/notices/:
    get:
      operationId: notices_list
      description: The notices that the carrier has given to each account. More topics
        may be added.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: filing
        schema:
          type: integer
      - in: query
        name: mail
        schema:
          type: string
          enum:
          - failed
          - no_server
        description: |-
          Email

          * `failed` - Email failed
          * `no_server` - Not emailed: no mail server
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: topic
        schema:
          type: string
          x-spec-enum-id: ec0942e81c2083be
          enum:
          - audit
          - collection
          - deposit
          - dispute
          - invoice
          - order
          - payment
          - rates
          - reminder
          - report
          - service
        description: |-
          * `rates` - Rate change
          * `report` - Report
          * `reminder` - Reminder
          * `audit` - Audit
          * `order` - Order
          * `payment` - Payment
          * `dispute` - Dispute
          * `deposit` - Deposit
          * `collection` - Collection
          * `invoice` - Invoice
          * `service` - Service
      tags:
      - notices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedNoticeList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/notices/{id}/:
    get:
      operationId: notices_retrieve
      description: The notices that the carrier has given to each account. More topics
        may be added.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - notices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Notice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/notices/{id}/letter/:
    get:
      operationId: notices_letter_retrieve
      description: Download the notice as a PDF letter.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - notices
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/notices/{id}/send-again/:
    post:
      operationId: notices_send_again_create
      description: Emails the same notice to all of the account's current addresses
        for notices. Its date, and any deadline in it, stay the same.
      summary: Send again
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - notices
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Notice'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/obligations/:
    get:
      operationId: obligations_list
      description: What a tariff requires staff to do, and by when. A customer sees
        only its own requests.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: b893e77cbb63f57a
          enum:
          - assignment
          - audit_payment
          - back_billing_letter
          - bna_manual
          - bna_mechanized
          - equipment_return
          - icb_summary
          - meet_point_change
          - meet_point_trunks
          - peak_traffic
          - planned_work
          - protective_equipment
          - pvu_audit
          - pvu_check
          - recording_audit
          - recording_copy
          - recording_format
          - recording_order
          - transit_records
          - tsp_order
          - tsp_revalidation
          - voip_share
          - written_cancellation
        description: |-
          * `bna_manual` - Billing names and addresses, manual
          * `bna_mechanized` - Billing names and addresses, mechanized
          * `recording_order` - Recording service
          * `recording_copy` - Second copy of recorded messages
          * `recording_audit` - Audit of recording
          * `pvu_check` - Records behind the state's VoIP share
          * `pvu_audit` - Independent audit of a PVU
          * `peak_traffic` - Expected surge of calls
          * `assignment` - Consent to pass a service on
          * `planned_work` - Work that affects service
          * `meet_point_change` - Change in meet-point billing
          * `recording_format` - New format for recorded messages
          * `protective_equipment` - Protective equipment required
          * `voip_share` - VoIP share update
          * `icb_summary` - ICB summary
          * `equipment_return` - Equipment Return
          * `tsp_order` - Priority order
          * `tsp_revalidation` - TSP revalidation
          * `transit_records` - Transit Records
          * `meet_point_trunks` - Meet-point trunks
          * `written_cancellation` - Written Cancellation
          * `audit_payment` - Payment after an audit
          * `back_billing_letter` - Notice of back-billing
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          enum:
          - done
          - open
        description: |-
          Status

          * `open` - Open
          * `done` - Done
      tags:
      - obligations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedObligationList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: obligations_create
      description: Sends the carrier a request or a notice that its tariff provides
        for.
      summary: Make a request
      tags:
      - obligations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CustomerRequestInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CustomerRequestInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CustomerRequestInputRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Obligation'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/obligations/{id}/:
    get:
      operationId: obligations_retrieve
      description: What a tariff requires staff to do, and by when. A customer sees
        only its own requests.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - obligations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Obligation'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/obligations/{id}/close/:
    post:
      operationId: obligations_close_create
      description: Records that this was done, or that it is no longer needed.
      summary: Mark done
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - obligations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ObligationOutcomeInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ObligationOutcomeInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ObligationOutcomeInputRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Obligation'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/obligations/{id}/reopen/:
    post:
      operationId: obligations_reopen_create
      description: Use this if it was marked done by mistake.
      summary: Reopen
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - obligations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Obligation'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/obligations/announce/:
    post:
      operationId: obligations_announce_create
      description: What a tariff requires staff to do, and by when. A customer sees
        only its own requests.
      tags:
      - obligations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ObligationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ObligationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ObligationRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Obligation'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/obligations/fcc-report/:
    post:
      operationId: obligations_fcc_report_create
      description: What a tariff requires staff to do, and by when. A customer sees
        only its own requests.
      tags:
      - obligations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ObligationRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ObligationRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ObligationRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Obligation'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/orders/:
    get:
      operationId: orders_list
      description: ASRs and constructive orders. `accounts/ID/catalog/` lists what
        an account can order.
      parameters:
      - in: query
        name: activity
        schema:
          type: string
          x-spec-enum-id: 30481359182e9a0f
          enum:
          - change
          - disconnect
          - inside_move
          - new
          - outside_move
          - records
        description: |-
          * `new` - New service
          * `change` - Change
          * `disconnect` - Disconnect
          * `inside_move` - Inside move
          * `outside_move` - Outside move
          * `records` - Records
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: 922883624d2e4006
          enum:
          - cancelled
          - clarification
          - confirmed
          - in_service
          - ready
          - received
        description: |-
          * `received` - Received
          * `clarification` - Clarification
          * `confirmed` - Confirmed
          * `ready` - Ready
          * `in_service` - In service
          * `cancelled` - Canceled
      tags:
      - orders
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOrderList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: orders_create
      description: ASRs and constructive orders. `accounts/ID/catalog/` lists what
        an account can order.
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AsrRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AsrRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AsrRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/orders/{id}/:
    get:
      operationId: orders_retrieve
      description: ASRs and constructive orders. `accounts/ID/catalog/` lists what
        an account can order.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - orders
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/accept-price/:
    post:
      operationId: orders_accept_price_create
      description: This is the customer's written acceptance. Staff may enter it from
        a letter.
      summary: Accept price
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AcceptPriceInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AcceptPriceInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AcceptPriceInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/answer/:
    post:
      operationId: orders_answer_create
      description: Answer a request for clarification, with any corrections to the
        order.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OrderAnswerRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/OrderAnswerRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OrderAnswerRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/cancel/:
    post:
      operationId: orders_cancel_create
      description: This supplement cancels the whole order, or part of its quantity.
      summary: Cancel order
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CancelOrderInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CancelOrderInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CancelOrderInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/change-date/:
    post:
      operationId: orders_change_date_create
      description: This supplement is free until the carrier has confirmed a due date.
      summary: Change due date
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewDateInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewDateInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewDateInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/change-design/:
    post:
      operationId: orders_change_design_create
      description: This supplement changes the order's features. Adding a service
        needs a new order.
      summary: Change design
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DesignChangeRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DesignChangeRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DesignChangeRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/clarify/:
    post:
      operationId: orders_clarify_create
      description: The customer is notified. The order's intervals start again when
        it answers.
      summary: Request clarification
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ClarifyInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ClarifyInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ClarifyInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/complete/:
    post:
      operationId: orders_complete_create
      description: Start, change or end the order's services, and put its charges
        on the next invoice.
      summary: Complete order
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CompleteInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CompleteInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CompleteInputRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/confirm/:
    post:
      operationId: orders_confirm_create
      description: Send the firm order confirmation. You can send another later with
        a new date.
      summary: Confirm order
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ConfirmOrderInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ConfirmOrderInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ConfirmOrderInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/confirmation/:
    get:
      operationId: orders_confirmation_retrieve
      description: Download the latest firm order confirmation.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - orders
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/dismiss/:
    post:
      operationId: orders_dismiss_create
      description: Close a constructive order that has no calls on file, such as one
        that was opened by a wrong call file.
      summary: Dismiss order
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/expedite/:
    post:
      operationId: orders_expedite_create
      description: This supplement is charged only if the carrier confirms a date
        on short notice and meets it. Moving a confirmed date on short notice is also
        charged as a date change.
      summary: Expedite order
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewDateInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewDateInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewDateInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/give-address/:
    post:
      operationId: orders_give_address_create
      description: The company is notified that it is a customer, and its invoices
        can then be issued.
      summary: Enter billing address
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BillingAddressInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/BillingAddressInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BillingAddressInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/merge/:
    post:
      operationId: orders_merge_create
      description: The account that you choose takes over the CIC and is notified.
        Its next invoice includes all of the calls.
      summary: Merge into account
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MergeInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/MergeInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MergeInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/price/:
    post:
      operationId: orders_price_create
      description: Price the items that the tariff prices on an individual case basis
        (ICB). The order is then on hold until the customer accepts.
      summary: Enter ICB pricing
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PricesRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PricesRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PricesRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/price-cancellation/:
    post:
      operationId: orders_price_cancellation_create
      description: The tariff prices this cancellation case by case. Enter 0 for no
        charge.
      summary: Price cancellation
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CancellationPriceInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CancellationPriceInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CancellationPriceInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/quote/:
    get:
      operationId: orders_quote_retrieve
      description: Return what completing an open ASR would charge, at today's prices.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - orders
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Quote'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/ready/:
    post:
      operationId: orders_ready_create
      description: Notify the customer that the service is ready for use.
      summary: Mark order ready
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReadyInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReadyInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReadyInputRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/refuse/:
    post:
      operationId: orders_refuse_create
      description: Close the order at no charge. The customer is told the ground and
        your reason.
      summary: Refuse order
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OrderRefusalInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/OrderRefusalInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OrderRefusalInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/{id}/reschedule/:
    post:
      operationId: orders_reschedule_create
      description: Use this when the carrier is delayed. It sends a new confirmation
        at no charge.
      summary: Reschedule order
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ConfirmOrderInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ConfirmOrderInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ConfirmOrderInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/orders/presubscription/:
    post:
      operationId: orders_presubscription_create
      description: Record an end user's choice of carrier, and open an account for
        it if it has none.
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PresubscriptionInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PresubscriptionInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PresubscriptionInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Presubscribed'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/orders/preview/:
    post:
      operationId: orders_preview_create
      description: Validate an ASR and return its quote, without placing it.
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AsrRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AsrRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AsrRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Quote'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/outages/:
    get:
      operationId: outages_list
      description: An endpoint that needs a token. It denies reading or writing if
        it names no right for it.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          enum:
          - open
          - restored
        description: |-
          Status

          * `open` - Open
          * `restored` - Restored
      tags:
      - outages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOutageList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: outages_create
      description: An outage runs from the time that it is reported until the service
        is restored.
      summary: Report an outage
      tags:
      - outages
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReportOutageInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReportOutageInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReportOutageInputRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/outages/{id}/:
    get:
      operationId: outages_retrieve
      description: An endpoint that needs a token. It denies reading or writing if
        it names no right for it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - outages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/outages/{id}/ask-credit/:
    post:
      operationId: outages_ask_credit_create
      description: Some tariffs give a credit only on request.
      summary: Request credit
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - outages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/outages/{id}/restore/:
    post:
      operationId: outages_restore_create
      description: Any credit goes on the invoice for the month in which the outage
        ended. To correct the time or the cause, record the restoration again.
      summary: Record restoration
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - outages
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RestoreInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/RestoreInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RestoreInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Outage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/payments/:
    get:
      operationId: payments_list
      description: Payments. If `twin` is set, the payment may duplicate that one,
        and was left unapplied.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: month
        schema:
          type: string
          format: date
        description: Received in
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          enum:
          - applied
          - returned
          - unapplied
          - void
        description: |-
          Status

          * `unapplied` - Unapplied
          * `applied` - Applied
          * `returned` - Returned
          * `void` - Void
      tags:
      - payments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPaymentList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: payments_create
      description: Payments. If `twin` is set, the payment may duplicate that one,
        and was left unapplied.
      summary: Enter a payment
      tags:
      - payments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PaymentInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PaymentInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PaymentInputRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Payment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/payments/{id}/:
    get:
      operationId: payments_retrieve
      description: Payments. If `twin` is set, the payment may duplicate that one,
        and was left unapplied.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - payments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Payment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/payments/{id}/apply/:
    post:
      operationId: payments_apply_create
      description: The payment counts from the day it was received. Repeat this for
        each invoice.
      summary: Apply payment
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - payments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ApplyPaymentInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ApplyPaymentInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ApplyPaymentInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Payment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/payments/{id}/return/:
    post:
      operationId: payments_return_create
      description: Use this when the bank did not honor the payment. It counts as
        never received, the tariff's fee goes on the next invoice, and the customer
        is notified.
      summary: Record return
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - payments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReturnInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReturnInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReturnInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Payment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/payments/{id}/send-back/:
    post:
      operationId: payments_send_back_create
      description: Records that you refunded the unapplied amount to the payer.
      summary: Refund unapplied amount
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - payments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Payment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/payments/{id}/unapply/:
    post:
      operationId: payments_unapply_create
      description: The whole payment becomes unapplied cash again, so you can apply
        it elsewhere.
      summary: Unapply payment
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - payments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Payment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/payments/{id}/undo-return/:
    post:
      operationId: payments_undo_return_create
      description: Use this for a return that was recorded by mistake. The payment
        counts again from the day it was received, the fee is withdrawn, and the customer
        is notified. If the bank did return the check and it was deposited again,
        enter a new payment under another reference instead.
      summary: Undo return
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - payments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Payment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/payments/{id}/void/:
    post:
      operationId: payments_void_create
      description: Use this for a payment that was entered by mistake, or is not from
        a customer.
      summary: Void payment
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - payments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Payment'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/people/:
    get:
      operationId: people_list
      description: The people who have access to the carrier. To add a person, create
        an invitation.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: email
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: role
        schema:
          type: string
          x-spec-enum-id: d5966dc66ec4e4bd
          enum:
          - auditor
          - clerk
          - customer
          - owner
          - tariff_admin
        description: |-
          * `owner` - Owner
          * `clerk` - Billing clerk
          * `tariff_admin` - Tariff administrator
          * `auditor` - Auditor
          * `customer` - Customer
      tags:
      - people
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPersonList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/people/{id}/:
    get:
      operationId: people_retrieve
      description: The people who have access to the carrier. To add a person, create
        an invitation.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - people
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Person'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: people_partial_update
      description: The people who have access to the carrier. To add a person, create
        an invitation.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - people
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPersonRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedPersonRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedPersonRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Person'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: people_destroy
      description: The people who have access to the carrier. To add a person, create
        an invitation.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - people
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/:
    get:
      operationId: receivables_list
      description: What each account owes, and the actions that collect it.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          format: date
          nullable: true
        description: If blank, current balances are shown.
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          enum:
          - AK
          - AL
          - AR
          - AS
          - AZ
          - CA
          - CO
          - CT
          - DC
          - DE
          - FL
          - GA
          - GU
          - HI
          - IA
          - ID
          - IL
          - IN
          - KS
          - KY
          - LA
          - MA
          - MD
          - ME
          - MI
          - MN
          - MO
          - MP
          - MS
          - MT
          - NC
          - ND
          - NE
          - NH
          - NJ
          - NM
          - NV
          - NY
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VA
          - VI
          - VT
          - WA
          - WI
          - WV
          - WY
        description: |-
          This state's tariff gives the payment terms.

          * `AL` - Alabama
          * `AK` - Alaska
          * `AS` - American Samoa
          * `AZ` - Arizona
          * `AR` - Arkansas
          * `CA` - California
          * `CO` - Colorado
          * `CT` - Connecticut
          * `DE` - Delaware
          * `DC` - District of Columbia
          * `FL` - Florida
          * `GA` - Georgia
          * `GU` - Guam
          * `HI` - Hawaii
          * `ID` - Idaho
          * `IL` - Illinois
          * `IN` - Indiana
          * `IA` - Iowa
          * `KS` - Kansas
          * `KY` - Kentucky
          * `LA` - Louisiana
          * `ME` - Maine
          * `MD` - Maryland
          * `MA` - Massachusetts
          * `MI` - Michigan
          * `MN` - Minnesota
          * `MS` - Mississippi
          * `MO` - Missouri
          * `MT` - Montana
          * `NE` - Nebraska
          * `NV` - Nevada
          * `NH` - New Hampshire
          * `NJ` - New Jersey
          * `NM` - New Mexico
          * `NY` - New York
          * `NC` - North Carolina
          * `ND` - North Dakota
          * `MP` - Northern Mariana Islands
          * `OH` - Ohio
          * `OK` - Oklahoma
          * `OR` - Oregon
          * `PA` - Pennsylvania
          * `PR` - Puerto Rico
          * `RI` - Rhode Island
          * `SC` - South Carolina
          * `SD` - South Dakota
          * `TN` - Tennessee
          * `TX` - Texas
          * `UT` - Utah
          * `VT` - Vermont
          * `VI` - Virgin Islands
          * `VA` - Virginia
          * `WA` - Washington
          * `WV` - West Virginia
          * `WI` - Wisconsin
          * `WY` - Wyoming
      tags:
      - receivables
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReceivableList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/:
    get:
      operationId: receivables_retrieve
      description: What each account owes, and the actions that collect it.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          format: date
          nullable: true
        description: If blank, current balances are shown.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - receivables
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receivable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/assign/:
    post:
      operationId: receivables_assign_create
      description: Records that the overdue invoices are with a collection agency.
        If the tariff has a collection fee, it is charged monthly from that day.
      summary: Assign to an agency
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - receivables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AgencyInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/AgencyInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AgencyInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receivable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/give-notice/:
    post:
      operationId: receivables_give_notice_create
      description: Makes the letter for you to mail or serve. Any email is only a
        copy.
      summary: Give notice of disconnection
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - receivables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DisconnectionNoticeInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DisconnectionNoticeInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DisconnectionNoticeInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receivable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/give-notice-for-cause/:
    post:
      operationId: receivables_give_notice_for_cause_create
      description: Makes the letter for you to mail or serve, on a ground other than
        non-payment. You then disconnect from the notice's page, as soon as the tariff
        allows.
      summary: Disconnect for another cause
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - receivables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CauseNoticeInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CauseNoticeInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CauseNoticeInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receivable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/pdf/:
    get:
      operationId: receivables_pdf_retrieve
      description: Download the account's statement as a PDF.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: query
        name: since
        schema:
          type: string
          format: date
          nullable: true
      tags:
      - receivables
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/recall/:
    post:
      operationId: receivables_recall_create
      description: No collection fee is charged for any later month.
      summary: Recall from the agency
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - receivables
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receivable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/remind/:
    post:
      operationId: receivables_remind_create
      description: Lists what is overdue, except any disputed amount that the tariff
        protects.
      summary: Send a reminder
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - receivables
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receivable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/request-deposit/:
    post:
      operationId: receivables_request_deposit_create
      description: Requests a deposit or an advance payment. The customer is sent
        your reason.
      summary: Request deposit
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - receivables
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DepositRequestInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DepositRequestInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DepositRequestInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receivable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/send-statement/:
    post:
      operationId: receivables_send_statement_create
      description: Sends the customer a list of its open items, with a link to its
        statement.
      summary: Send a statement
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - receivables
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receivable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/statement/:
    get:
      operationId: receivables_statement_retrieve
      description: List the account's invoices, payments and credits, with the running
        balance.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: query
        name: since
        schema:
          type: string
          format: date
          nullable: true
      tags:
      - receivables
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Statement'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/receivables/{id}/use-credit/:
    post:
      operationId: receivables_use_credit_create
      description: Recalculates the account and posts any difference. Every payment,
        credit and invoice does that too, so you need this only after a tariff term
        or a tax has changed.
      summary: Reapply payments
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - receivables
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Receivable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reconciliation/:
    get:
      operationId: reconciliation_retrieve
      description: The outcome of a month's call records, and each source's calls
        by day.
      parameters:
      - in: query
        name: file
        schema:
          type: integer
        description: Count only this call file.
      - in: query
        name: period
        schema:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        description: 'Default: the last month that has calls.'
      tags:
      - reconciliation
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reconciliation'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reports/:
    get:
      operationId: reports_list
      description: The factors that customers report. A report applies only after
        staff accept it.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: kind
        schema:
          type: string
          x-spec-enum-id: 453cf64a6944ee53
          enum:
          - common_line
          - intermta
          - piu
          - pvu
        description: |-
          * `piu` - PIU
          * `pvu` - PVU
          * `intermta` - InterMTA
          * `common_line` - Common line share
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: f328838add650542
          enum:
          - accepted
          - lapsed
          - rejected
          - waiting
          - withdrawn
        description: |-
          * `waiting` - Waiting
          * `accepted` - Accepted
          * `rejected` - Rejected
          * `withdrawn` - Withdrawn
          * `lapsed` - Lapsed
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReportList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: reports_create
      description: Submit a report. It replaces the account's pending report of the
        same kind.
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewReportRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewReportRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewReportRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/reports/{id}/:
    get:
      operationId: reports_retrieve
      description: The factors that customers report. A report applies only after
        staff accept it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reports/{id}/accept/:
    post:
      operationId: reports_accept_create
      description: The factors that customers report. A report applies only after
        staff accept it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reports/{id}/receipt/:
    get:
      operationId: reports_receipt_retrieve
      description: The factors that customers report. A report applies only after
        staff accept it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reports/{id}/reject/:
    post:
      operationId: reports_reject_create
      description: The factors that customers report. A report applies only after
        staff accept it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reports/{id}/review/:
    get:
      operationId: reports_review_retrieve
      description: Return the report's flags, and twelve months of PIU as measured
        from calls.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Review'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reports/{id}/withdraw/:
    post:
      operationId: reports_withdraw_create
      description: The factors that customers report. A report applies only after
        staff accept it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - reports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/reports/bulk/:
    post:
      operationId: reports_bulk_create
      description: Submit reports for many accounts, all or none. An error's `details`
        are by line.
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReportTableRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ReportTableRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReportTableRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CheckedTable'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CheckedTable'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/reports/estimate/:
    post:
      operationId: reports_estimate_create
      description: Return when a report would apply and its effect on charges, without
        submitting it.
      tags:
      - reports
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProposedRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ProposedRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ProposedRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/search/:
    get:
      operationId: search_retrieve
      description: Search for a BAN, CIC, invoice, PON, claim, service or payment.
        Up to ten of each match.
      parameters:
      - in: query
        name: q
        schema:
          type: string
          default: ''
          maxLength: 100
      tags:
      - search
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Hits'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/services/:
    get:
      operationId: services_list
      description: Services in place. Adding one charges no installation. Editing
        one corrects past months.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          enum:
          - ended
          - in_place
        description: |-
          Status

          * `in_place` - In place
          * `ended` - Ended
      tags:
      - services
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedServiceList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: services_create
      description: Services in place. Adding one charges no installation. Editing
        one corrects past months.
      tags:
      - services
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ServiceRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ServiceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ServiceRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Service'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/services/{id}/:
    get:
      operationId: services_retrieve
      description: Services in place. Adding one charges no installation. Editing
        one corrects past months.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - services
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Service'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: services_partial_update
      description: Services in place. Adding one charges no installation. Editing
        one corrects past months.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - services
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedServiceRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedServiceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedServiceRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Service'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: services_destroy
      description: Services in place. Adding one charges no installation. Editing
        one corrects past months.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - services
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/services/{id}/standing/:
    get:
      operationId: services_standing_retrieve
      description: Return the service's current monthly charge, and whether it can
        be canceled free.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - services
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ServiceStanding'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/services/{id}/transfer/:
    post:
      operationId: services_transfer_create
      description: End the service on this account and start it on another, with whatever
        charges the tariff has for that. Both customers are notified. Calls still
        follow their CIC.
      summary: Transfer to another account
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - services
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ServiceTransferInputRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/ServiceTransferInputRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ServiceTransferInputRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Service'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/sources/:
    get:
      operationId: sources_list
      description: Where call files come from, and how they are read.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - sources
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSourceList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: sources_create
      description: Where call files come from, and how they are read.
      tags:
      - sources
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SourceRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/SourceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SourceRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Source'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/sources/{id}/:
    get:
      operationId: sources_retrieve
      description: Where call files come from, and how they are read.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - sources
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Source'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: sources_partial_update
      description: Where call files come from, and how they are read.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - sources
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedSourceRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedSourceRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedSourceRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Source'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: sources_destroy
      description: Where call files come from, and how they are read.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - sources
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/suspense/:
    get:
      operationId: suspense_retrieve
      description: Group suspended records by reason. Given a `reason`, group by value
        and add samples.
      parameters:
      - in: query
        name: file
        schema:
          type: integer
      - in: query
        name: reason
        schema:
          enum:
          - cells
          - kind
          - date
          - duration
          - no_trunk
          - trunk_group
          - direction
          - end_office
          - npa_nxx
          - routing
          - cic
          - call_type
          - jurisdiction
          - number
          - calling
          - called
          type: string
          x-spec-enum-id: 568c5d6216928b7c
          minLength: 1
        description: |-
          * `cells` - Wrong number of fields
          * `kind` - Record type is not billable
          * `date` - Impossible or unreadable date
          * `duration` - Negative or unreadable duration
          * `no_trunk` - No trunk used (not access traffic)
          * `trunk_group` - Unknown trunk group
          * `direction` - Unknown direction
          * `end_office` - Unknown end office
          * `npa_nxx` - No end office serves the number
          * `routing` - Unknown routing
          * `cic` - Missing or unreadable CIC or OCN
          * `call_type` - Unknown call type
          * `jurisdiction` - Unknown jurisdiction
          * `number` - Phone number rounded by a spreadsheet
          * `calling` - Calling number starts with
          * `called` - Called number starts with
      tags:
      - suspense
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suspense'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/suspense/release/:
    post:
      operationId: suspense_release_create
      description: |-
        Validate every suspended record again.

        Saving a trunk group, end office, source, discard rule or mapping does this automatically.
      tags:
      - suspense
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/tariff-imports/:
    get:
      operationId: tariff_imports_list
      description: An import's `filing` is a draft. Edit its pages like any other's,
        and file it to accept.
      parameters:
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          enum:
          - AK
          - AL
          - AR
          - AS
          - AZ
          - CA
          - CO
          - CT
          - DC
          - DE
          - FL
          - GA
          - GU
          - HI
          - IA
          - ID
          - IL
          - IN
          - KS
          - KY
          - LA
          - MA
          - MD
          - ME
          - MI
          - MN
          - MO
          - MP
          - MS
          - MT
          - NC
          - ND
          - NE
          - NH
          - NJ
          - NM
          - NV
          - NY
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VA
          - VI
          - VT
          - WA
          - WI
          - WV
          - WY
        description: |-
          * `AL` - Alabama
          * `AK` - Alaska
          * `AS` - American Samoa
          * `AZ` - Arizona
          * `AR` - Arkansas
          * `CA` - California
          * `CO` - Colorado
          * `CT` - Connecticut
          * `DE` - Delaware
          * `DC` - District of Columbia
          * `FL` - Florida
          * `GA` - Georgia
          * `GU` - Guam
          * `HI` - Hawaii
          * `ID` - Idaho
          * `IL` - Illinois
          * `IN` - Indiana
          * `IA` - Iowa
          * `KS` - Kansas
          * `KY` - Kentucky
          * `LA` - Louisiana
          * `ME` - Maine
          * `MD` - Maryland
          * `MA` - Massachusetts
          * `MI` - Michigan
          * `MN` - Minnesota
          * `MS` - Mississippi
          * `MO` - Missouri
          * `MT` - Montana
          * `NE` - Nebraska
          * `NV` - Nevada
          * `NH` - New Hampshire
          * `NJ` - New Jersey
          * `NM` - New Mexico
          * `NY` - New York
          * `NC` - North Carolina
          * `ND` - North Dakota
          * `MP` - Northern Mariana Islands
          * `OH` - Ohio
          * `OK` - Oklahoma
          * `OR` - Oregon
          * `PA` - Pennsylvania
          * `PR` - Puerto Rico
          * `RI` - Rhode Island
          * `SC` - South Carolina
          * `SD` - South Dakota
          * `TN` - Tennessee
          * `TX` - Texas
          * `UT` - Utah
          * `VT` - Vermont
          * `VI` - Virgin Islands
          * `VA` - Virginia
          * `WA` - Washington
          * `WV` - West Virginia
          * `WI` - Wisconsin
          * `WY` - Wyoming
      tags:
      - tariff-imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTariffImportList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: tariff_imports_create
      description: Upload a tariff document. It is read in the background.
      tags:
      - tariff-imports
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TariffUploadRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffImport'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/tariff-imports/{id}/:
    get:
      operationId: tariff_imports_retrieve
      description: An import's `filing` is a draft. Edit its pages like any other's,
        and file it to accept.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffImport'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-imports/{id}/content/:
    get:
      operationId: tariff_imports_content_retrieve
      description: An import's `filing` is a draft. Edit its pages like any other's,
        and file it to accept.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-imports/{id}/report/:
    get:
      operationId: tariff_imports_report_retrieve
      description: Return what was read, as `meetpoint import-tariff --json` prints
        it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-imports
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportReport'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-pages/:
    get:
      operationId: tariff_pages_list
      description: Read the filed revisions of every tariff page, with their rates
        and terms.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          format: date
        description: Only the pages in effect on this date
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: tariff
        schema:
          type: integer
      tags:
      - tariff-pages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPageList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-pages/{id}/:
    get:
      operationId: tariff_pages_retrieve
      description: Read the filed revisions of every tariff page, with their rates
        and terms.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-pages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-pages/{id}/correct-entry/:
    post:
      operationId: tariff_pages_correct_entry_create
      description: Return a draft copy of the page. Filing its draft replaces the
        page, with no notice.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - tariff-pages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FilingPage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-paragraphs/:
    get:
      operationId: tariff_paragraphs_list
      description: Changing a paragraph's `page` moves it to another page of the same
        draft.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: filing
        schema:
          type: integer
      - in: query
        name: page
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - tariff-paragraphs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTariffParagraphList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: tariff_paragraphs_create
      description: Changing a paragraph's `page` moves it to another page of the same
        draft.
      tags:
      - tariff-paragraphs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TariffParagraphRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TariffParagraphRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TariffParagraphRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffParagraph'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/tariff-paragraphs/{id}/:
    get:
      operationId: tariff_paragraphs_retrieve
      description: Changing a paragraph's `page` moves it to another page of the same
        draft.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-paragraphs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffParagraph'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: tariff_paragraphs_partial_update
      description: Changing a paragraph's `page` moves it to another page of the same
        draft.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-paragraphs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTariffParagraphRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedTariffParagraphRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedTariffParagraphRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffParagraph'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: tariff_paragraphs_destroy
      description: Changing a paragraph's `page` moves it to another page of the same
        draft.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-paragraphs
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-rates/:
    get:
      operationId: tariff_rates_list
      description: A blank condition matches every access call. Two rates may not
        price the same thing.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: filing
        schema:
          type: integer
      - in: query
        name: page
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - tariff-rates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTariffRateList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: tariff_rates_create
      description: A blank condition matches every access call. Two rates may not
        price the same thing.
      tags:
      - tariff-rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TariffRateRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TariffRateRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TariffRateRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffRate'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/tariff-rates/{id}/:
    get:
      operationId: tariff_rates_retrieve
      description: A blank condition matches every access call. Two rates may not
        price the same thing.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-rates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffRate'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: tariff_rates_partial_update
      description: A blank condition matches every access call. Two rates may not
        price the same thing.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTariffRateRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedTariffRateRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedTariffRateRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffRate'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: tariff_rates_destroy
      description: A blank condition matches every access call. Two rates may not
        price the same thing.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-rates
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-rates/{id}/step/:
    post:
      operationId: tariff_rates_step_create
      description: End the rate on the day before `first_day`, and add a copy at the
        new price.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - tariff-rates
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DatedStepRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DatedStepRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DatedStepRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffRate'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-templates/:
    get:
      operationId: tariff_templates_retrieve
      description: List the templates that a tariff can be copied from.
      tags:
      - tariff-templates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Templates'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariff-terms/:
    get:
      operationId: tariff_terms_list
      description: A term's `text` is generated from its `value`, which is what billing
        uses.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - in: query
        name: filing
        schema:
          type: integer
      - in: query
        name: page
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - tariff-terms
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTariffTermList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: tariff_terms_create
      description: A term's `text` is generated from its `value`, which is what billing
        uses.
      tags:
      - tariff-terms
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TariffTermRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TariffTermRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TariffTermRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffTerm'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/tariff-terms/{id}/:
    get:
      operationId: tariff_terms_retrieve
      description: A term's `text` is generated from its `value`, which is what billing
        uses.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-terms
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffTerm'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: tariff_terms_partial_update
      description: A term's `text` is generated from its `value`, which is what billing
        uses.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-terms
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTariffTermRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedTariffTermRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedTariffTermRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TariffTerm'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: tariff_terms_destroy
      description: A term's `text` is generated from its `value`, which is what billing
        uses.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariff-terms
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariffs/:
    get:
      operationId: tariffs_list
      description: A carrier has a tariff for each state, and an interstate tariff
        whose `state` is blank.
      parameters:
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          enum:
          - AK
          - AL
          - AR
          - AS
          - AZ
          - CA
          - CO
          - CT
          - DC
          - DE
          - FL
          - GA
          - GU
          - HI
          - IA
          - ID
          - IL
          - IN
          - KS
          - KY
          - LA
          - MA
          - MD
          - ME
          - MI
          - MN
          - MO
          - MP
          - MS
          - MT
          - NC
          - ND
          - NE
          - NH
          - NJ
          - NM
          - NV
          - NY
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VA
          - VI
          - VT
          - WA
          - WI
          - WV
          - WY
        description: |-
          * `AL` - Alabama
          * `AK` - Alaska
          * `AS` - American Samoa
          * `AZ` - Arizona
          * `AR` - Arkansas
          * `CA` - California
          * `CO` - Colorado
          * `CT` - Connecticut
          * `DE` - Delaware
          * `DC` - District of Columbia
          * `FL` - Florida
          * `GA` - Georgia
          * `GU` - Guam
          * `HI` - Hawaii
          * `ID` - Idaho
          * `IL` - Illinois
          * `IN` - Indiana
          * `IA` - Iowa
          * `KS` - Kansas
          * `KY` - Kentucky
          * `LA` - Louisiana
          * `ME` - Maine
          * `MD` - Maryland
          * `MA` - Massachusetts
          * `MI` - Michigan
          * `MN` - Minnesota
          * `MS` - Mississippi
          * `MO` - Missouri
          * `MT` - Montana
          * `NE` - Nebraska
          * `NV` - Nevada
          * `NH` - New Hampshire
          * `NJ` - New Jersey
          * `NM` - New Mexico
          * `NY` - New York
          * `NC` - North Carolina
          * `ND` - North Dakota
          * `MP` - Northern Mariana Islands
          * `OH` - Ohio
          * `OK` - Oklahoma
          * `OR` - Oregon
          * `PA` - Pennsylvania
          * `PR` - Puerto Rico
          * `RI` - Rhode Island
          * `SC` - South Carolina
          * `SD` - South Dakota
          * `TN` - Tennessee
          * `TX` - Texas
          * `UT` - Utah
          * `VT` - Vermont
          * `VI` - Virgin Islands
          * `VA` - Virginia
          * `WA` - Washington
          * `WV` - West Virginia
          * `WI` - Wisconsin
          * `WY` - Wyoming
      tags:
      - tariffs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTariffList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: tariffs_create
      description: Copy a `template`, or send a `code` and the other fields to start
        a blank tariff.
      tags:
      - tariffs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewTariffRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/NewTariffRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/NewTariffRequest'
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tariff'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/tariffs/{id}/:
    get:
      operationId: tariffs_retrieve
      description: A carrier has a tariff for each state, and an interstate tariff
        whose `state` is blank.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariffs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tariff'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: tariffs_partial_update
      description: A carrier has a tariff for each state, and an interstate tariff
        whose `state` is blank.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariffs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTariffRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedTariffRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedTariffRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tariff'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: tariffs_destroy
      description: A carrier has a tariff for each state, and an interstate tariff
        whose `state` is blank.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariffs
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariffs/{id}/caps/:
    get:
      operationId: tariffs_caps_retrieve
      description: Return the federal caps that the tariff's filed rates exceed on
        or after a date.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          format: date
        description: The default is today.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariffs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Findings'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariffs/{id}/corrections/:
    get:
      operationId: tariffs_corrections_retrieve
      description: List what the tariff's template has corrected since it was copied.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariffs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OfferedCorrections'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariffs/{id}/decline-corrections/:
    post:
      operationId: tariffs_decline_corrections_create
      description: Stop offering these corrections, and list the rest.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - tariffs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CorrectionKeysRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/CorrectionKeysRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/CorrectionKeysRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/OfferedCorrections'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariffs/{id}/draft-corrections/:
    post:
      operationId: tariffs_draft_corrections_create
      description: Make a draft filing of these corrections. No bill changes until
        it is filed.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - tariffs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DraftCorrectionsRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/DraftCorrectionsRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DraftCorrectionsRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Filing'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tariffs/{id}/pdf/:
    get:
      operationId: tariffs_pdf_retrieve
      description: Download the whole tariff as it is in effect on a date.
      parameters:
      - in: query
        name: as_of
        schema:
          type: string
          format: date
        description: The default is today.
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tariffs
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tax-exemptions/:
    get:
      operationId: tax_exemptions_list
      description: Accounts' exemptions from taxes. A blank `tax_name` covers every
        tax.
      parameters:
      - in: query
        name: ban
        schema:
          type: string
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - tax-exemptions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTaxExemptionList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: tax_exemptions_create
      description: Accounts' exemptions from taxes. A blank `tax_name` covers every
        tax.
      tags:
      - tax-exemptions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TaxExemptionRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TaxExemptionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TaxExemptionRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxExemption'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/tax-exemptions/{id}/:
    get:
      operationId: tax_exemptions_retrieve
      description: Accounts' exemptions from taxes. A blank `tax_name` covers every
        tax.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tax-exemptions
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxExemption'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: tax_exemptions_partial_update
      description: Accounts' exemptions from taxes. A blank `tax_name` covers every
        tax.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tax-exemptions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTaxExemptionRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedTaxExemptionRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedTaxExemptionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TaxExemption'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: tax_exemptions_destroy
      description: Accounts' exemptions from taxes. A blank `tax_name` covers every
        tax.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tax-exemptions
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/taxes/:
    get:
      operationId: taxes_list
      description: Taxes and surcharges. A tax applies from `first_day` through `last_day`,
        inclusive.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - taxes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTaxList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: taxes_create
      description: Taxes and surcharges. A tax applies from `first_day` through `last_day`,
        inclusive.
      tags:
      - taxes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TaxRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TaxRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TaxRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tax'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/taxes/{id}/:
    get:
      operationId: taxes_retrieve
      description: Taxes and surcharges. A tax applies from `first_day` through `last_day`,
        inclusive.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - taxes
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tax'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: taxes_partial_update
      description: Taxes and surcharges. A tax applies from `first_day` through `last_day`,
        inclusive.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - taxes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTaxRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedTaxRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedTaxRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Tax'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: taxes_destroy
      description: Taxes and surcharges. A tax applies from `first_day` through `last_day`,
        inclusive.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - taxes
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/term-kinds/:
    get:
      operationId: term_kinds_retrieve
      description: List the kinds of term that a tariff can state.
      tags:
      - term-kinds
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TermKinds'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/to-do/:
    get:
      operationId: to_do_retrieve
      description: The to-do list that the token's role would see on its home page.
      tags:
      - to-do
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ToDo'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/tokens/:
    get:
      operationId: tokens_list
      description: Your own API tokens. An owner sees everyone's.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - tokens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTokenList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: tokens_create
      description: Your own API tokens. An owner sees everyone's.
      tags:
      - tokens
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TokenRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TokenRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TokenRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NewToken'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/tokens/{id}/:
    get:
      operationId: tokens_retrieve
      description: Your own API tokens. An owner sees everyone's.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tokens
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Token'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: tokens_destroy
      description: Your own API tokens. An owner sees everyone's.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - tokens
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/trunk-groups/:
    get:
      operationId: trunk_groups_list
      description: |-
        A trunk group gives the CIC, end office and routing of the calls in a switch's records.

        Adding one releases the calls that were suspended for lack of it.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: routing
        schema:
          type: string
          x-spec-enum-id: c11be2552cf91778
          enum:
          - direct
          - tandem
        description: |-
          * `direct` - Direct
          * `tandem` - Tandem
      tags:
      - trunk-groups
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTrunkGroupList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: trunk_groups_create
      description: |-
        A trunk group gives the CIC, end office and routing of the calls in a switch's records.

        Adding one releases the calls that were suspended for lack of it.
      tags:
      - trunk-groups
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TrunkGroupRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/TrunkGroupRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/TrunkGroupRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrunkGroup'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/trunk-groups/{id}/:
    get:
      operationId: trunk_groups_retrieve
      description: |-
        A trunk group gives the CIC, end office and routing of the calls in a switch's records.

        Adding one releases the calls that were suspended for lack of it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - trunk-groups
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrunkGroup'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: trunk_groups_partial_update
      description: |-
        A trunk group gives the CIC, end office and routing of the calls in a switch's records.

        Adding one releases the calls that were suspended for lack of it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - trunk-groups
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTrunkGroupRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedTrunkGroupRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedTrunkGroupRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TrunkGroup'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: trunk_groups_destroy
      description: |-
        A trunk group gives the CIC, end office and routing of the calls in a switch's records.

        Adding one releases the calls that were suspended for lack of it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - trunk-groups
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/verification/:
    get:
      operationId: verification_retrieve
      description: Check that calls, invoices and the ledger agree.
      tags:
      - verification
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Verdict'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/voip-shares/:
    get:
      operationId: voip_shares_list
      description: Each state's share of VoIP subscribers, for the tariffs whose PVU
        needs it.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: state
        schema:
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          enum:
          - AK
          - AL
          - AR
          - AS
          - AZ
          - CA
          - CO
          - CT
          - DC
          - DE
          - FL
          - GA
          - GU
          - HI
          - IA
          - ID
          - IL
          - IN
          - KS
          - KY
          - LA
          - MA
          - MD
          - ME
          - MI
          - MN
          - MO
          - MP
          - MS
          - MT
          - NC
          - ND
          - NE
          - NH
          - NJ
          - NM
          - NV
          - NY
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VA
          - VI
          - VT
          - WA
          - WI
          - WV
          - WY
        description: |-
          * `AL` - Alabama
          * `AK` - Alaska
          * `AS` - American Samoa
          * `AZ` - Arizona
          * `AR` - Arkansas
          * `CA` - California
          * `CO` - Colorado
          * `CT` - Connecticut
          * `DE` - Delaware
          * `DC` - District of Columbia
          * `FL` - Florida
          * `GA` - Georgia
          * `GU` - Guam
          * `HI` - Hawaii
          * `ID` - Idaho
          * `IL` - Illinois
          * `IN` - Indiana
          * `IA` - Iowa
          * `KS` - Kansas
          * `KY` - Kentucky
          * `LA` - Louisiana
          * `ME` - Maine
          * `MD` - Maryland
          * `MA` - Massachusetts
          * `MI` - Michigan
          * `MN` - Minnesota
          * `MS` - Mississippi
          * `MO` - Missouri
          * `MT` - Montana
          * `NE` - Nebraska
          * `NV` - Nevada
          * `NH` - New Hampshire
          * `NJ` - New Jersey
          * `NM` - New Mexico
          * `NY` - New York
          * `NC` - North Carolina
          * `ND` - North Dakota
          * `MP` - Northern Mariana Islands
          * `OH` - Ohio
          * `OK` - Oklahoma
          * `OR` - Oregon
          * `PA` - Pennsylvania
          * `PR` - Puerto Rico
          * `RI` - Rhode Island
          * `SC` - South Carolina
          * `SD` - South Dakota
          * `TN` - Tennessee
          * `TX` - Texas
          * `UT` - Utah
          * `VT` - Vermont
          * `VI` - Virgin Islands
          * `VA` - Virginia
          * `WA` - Washington
          * `WV` - West Virginia
          * `WI` - Wisconsin
          * `WY` - Wyoming
      tags:
      - voip-shares
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedVoipShareList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: voip_shares_create
      description: Each state's share of VoIP subscribers, for the tariffs whose PVU
        needs it.
      tags:
      - voip-shares
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/VoipShareRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/VoipShareRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/VoipShareRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VoipShare'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/voip-shares/{id}/:
    get:
      operationId: voip_shares_retrieve
      description: Each state's share of VoIP subscribers, for the tariffs whose PVU
        needs it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - voip-shares
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VoipShare'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: voip_shares_partial_update
      description: Each state's share of VoIP subscribers, for the tariffs whose PVU
        needs it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - voip-shares
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedVoipShareRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedVoipShareRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedVoipShareRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VoipShare'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: voip_shares_destroy
      description: Each state's share of VoIP subscribers, for the tariffs whose PVU
        needs it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - voip-shares
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhook-messages/:
    get:
      operationId: webhook_messages_list
      description: The delivery log, for the past 90 days.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      - in: query
        name: status
        schema:
          type: string
          x-spec-enum-id: afadd52b92d70a60
          enum:
          - delivered
          - failed
          - waiting
        description: |-
          * `waiting` - Waiting
          * `delivered` - Delivered
          * `failed` - Failed
      - in: query
        name: webhook
        schema:
          type: integer
      tags:
      - webhook-messages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookMessageList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhook-messages/{id}/:
    get:
      operationId: webhook_messages_retrieve
      description: The delivery log, for the past 90 days.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhook-messages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookMessage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhook-messages/{id}/replay/:
    post:
      operationId: webhook_messages_replay_create
      description: Resends the message now, with the same ID and a fresh signature.
      summary: Replay message
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - webhook-messages
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WebhookMessage'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhooks/:
    get:
      operationId: webhooks_list
      description: URLs that are notified of events. A customer's webhook gets only
        its own accounts' events.
      parameters:
      - name: cursor
        required: false
        in: query
        description: The pagination cursor value.
        schema:
          type: string
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: q
        schema:
          type: string
        description: Search
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedWebhookList'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    post:
      operationId: webhooks_create
      description: URLs that are notified of events. A customer's webhook gets only
        its own accounts' events.
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/WebhookRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WebhookRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
      parameters:
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
  /api/v1/webhooks/{id}/:
    get:
      operationId: webhooks_retrieve
      description: URLs that are notified of events. A customer's webhook gets only
        its own accounts' events.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    patch:
      operationId: webhooks_partial_update
      description: URLs that are notified of events. A customer's webhook gets only
        its own accounts' events.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhooks
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedWebhookRequest'
          application/x-www-form-urlencoded:
            schema:
              $ref: '#/components/schemas/PatchedWebhookRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/PatchedWebhookRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
    delete:
      operationId: webhooks_destroy
      description: URLs that are notified of events. A customer's webhook gets only
        its own accounts' events.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '204':
          description: No response body
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhooks/{id}/change-secret/:
    post:
      operationId: webhooks_change_secret_create
      description: For 24 hours, messages are signed with the old secret as well as
        the new.
      summary: Change secret
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhooks/{id}/replay/:
    post:
      operationId: webhooks_replay_create
      description: Resends each message that has used up its attempts.
      summary: Replay failed messages
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhooks/{id}/secret/:
    post:
      operationId: webhooks_secret_create
      description: Return the signing secret. This is a POST, so that a read-only
        token cannot get it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Secret'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhooks/{id}/take-over/:
    post:
      operationId: webhooks_take_over_create
      description: Makes you the webhook's owner. If it was paused for lack of an
        owner, it resumes.
      summary: Take over webhook
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
  /api/v1/webhooks/{id}/test/:
    post:
      operationId: webhooks_test_create
      description: Sends a signed message of the type webhook.test.
      summary: Send a test
      parameters:
      - in: path
        name: id
        schema:
          type: string
          pattern: ^[0-9]+$
        required: true
      - in: header
        name: Idempotency-Key
        description: Repeating a request with the same key returns the first response
          again.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      tags:
      - webhooks
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Webhook'
          description: ''
        4XX:
          description: Refused (400), no valid token (401), not allowed (403), not
            found (404), an idempotency key reused (422), or too many requests (429).
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Error'
components:
  schemas:
    AcceptPriceInputRequest:
      type: object
      properties:
        signed_by:
          type: string
          minLength: 1
          description: The name and title of the person who accepts for the customer.
          maxLength: 120
        reviewed:
          type: string
          description: The quote's `review_mark`.
      required:
      - signed_by
    Account:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
          pattern: ^[0-9A-Z][0-9A-Z-]*$
          maxLength: 13
        name:
          type: string
          title: Customer
          maxLength: 120
        acna:
          description: 'Access customer name abbreviation: 3 letters.'
          oneOf:
          - type: string
            pattern: ^[A-Z]{3}$
            maxLength: 3
          - type: string
            maxLength: 0
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          description: |-
            This state's tariff gives the payment terms.

            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
        cics:
          type: array
          items:
            type: string
            pattern: ^(?!0000)[0-9]{4}$
        ocns:
          type: array
          items:
            type: string
            pattern: ^[0-9A-Z]{4}$
        interconnection:
          enum:
          - indirect
          - type_1
          - type_2a
          - type_2b
          type: string
          x-spec-enum-id: 1a783aaf44ca1a0d
          title: Wireless interconnection
          description: |-
            This applies only to a wireless carrier.

            * `indirect` - Not directly connected
            * `type_1` - Type 1
            * `type_2a` - Type 2A
            * `type_2b` - Type 2B
        is_reverse_billed:
          type: boolean
          title: Reverse billed
          description: The customer pays for local calls that your subscribers make
            to it.
        has_interconnection_agreement:
          type: boolean
          title: Has an interconnection agreement
          description: Under some tariffs, its PVU is then not capped.
        gives_no_pvu:
          type: boolean
          title: Local carrier that gives you no PVU
          description: Under some tariffs, it then gets none.
        days_to_pay:
          type: integer
          maximum: 32767
          minimum: 0
          nullable: true
          description: Only to give a doubtful payer fewer days, under a tariff that
            allows it.
        email:
          description: Invoices are sent here.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        invoice_copies:
          type: array
          items:
            type: string
          description: More email addresses that get each invoice.
        address:
          type: string
          description: Printed on invoices.
          maxLength: 300
        notice_email:
          title: Email for notices
          description: If blank, notices go to the main address for invoices.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        notice_address:
          type: string
          title: Address for notices
          maxLength: 300
        awaits_address:
          type: boolean
          readOnly: true
        ended_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        disconnected_on:
          type: string
          format: date
          readOnly: true
          nullable: true
      required:
      - awaits_address
      - ban
      - disconnected_on
      - ended_on
      - id
      - name
      - state
      - url
    AccountCodesInput:
      type: object
      properties:
        receivable:
          type: string
          maxLength: 40
        cash:
          type: string
          maxLength: 40
        revenue_interstate:
          type: string
          maxLength: 40
        revenue_intrastate_voip:
          type: string
          maxLength: 40
        revenue_intrastate:
          type: string
          maxLength: 40
        revenue_fees:
          type: string
          maxLength: 40
        revenue_late_fees:
          type: string
          maxLength: 40
        outage_credits:
          type: string
          maxLength: 40
        credits:
          type: string
          maxLength: 40
        bad_debt:
          type: string
          maxLength: 40
        deposit_interest:
          type: string
          maxLength: 40
        unapplied_cash:
          type: string
          maxLength: 40
        deposits_held:
          type: string
          maxLength: 40
        taxes_payable:
          type: string
          maxLength: 40
        opening_balances:
          type: string
          maxLength: 40
    AccountEffect:
      type: object
      properties:
        present:
          type: string
          format: decimal
          description: The revenue without the draft filing.
        proposed:
          type: string
          format: decimal
          description: The revenue with the draft filing.
        difference:
          type: string
          format: decimal
        ban:
          type: string
        name:
          type: string
        elements:
          type: array
          items:
            $ref: '#/components/schemas/ElementEffect'
      required:
      - ban
      - difference
      - elements
      - name
      - present
      - proposed
    AccountRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
          pattern: ^[0-9A-Z][0-9A-Z-]*$
          maxLength: 13
        name:
          type: string
          minLength: 1
          title: Customer
          maxLength: 120
        acna:
          description: 'Access customer name abbreviation: 3 letters.'
          oneOf:
          - type: string
            pattern: ^[A-Z]{3}$
            maxLength: 3
          - type: string
            maxLength: 0
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          description: |-
            This state's tariff gives the payment terms.

            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
        cics:
          type: array
          items:
            type: string
            minLength: 1
            pattern: ^(?!0000)[0-9]{4}$
        ocns:
          type: array
          items:
            type: string
            minLength: 1
            pattern: ^[0-9A-Z]{4}$
        interconnection:
          enum:
          - indirect
          - type_1
          - type_2a
          - type_2b
          type: string
          x-spec-enum-id: 1a783aaf44ca1a0d
          title: Wireless interconnection
          description: |-
            This applies only to a wireless carrier.

            * `indirect` - Not directly connected
            * `type_1` - Type 1
            * `type_2a` - Type 2A
            * `type_2b` - Type 2B
        is_reverse_billed:
          type: boolean
          title: Reverse billed
          description: The customer pays for local calls that your subscribers make
            to it.
        has_interconnection_agreement:
          type: boolean
          title: Has an interconnection agreement
          description: Under some tariffs, its PVU is then not capped.
        gives_no_pvu:
          type: boolean
          title: Local carrier that gives you no PVU
          description: Under some tariffs, it then gets none.
        days_to_pay:
          type: integer
          maximum: 32767
          minimum: 0
          nullable: true
          description: Only to give a doubtful payer fewer days, under a tariff that
            allows it.
        email:
          description: Invoices are sent here.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        invoice_copies:
          type: array
          items:
            type: string
            minLength: 1
          description: More email addresses that get each invoice.
        address:
          type: string
          description: Printed on invoices.
          maxLength: 300
        notice_email:
          title: Email for notices
          description: If blank, notices go to the main address for invoices.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        notice_address:
          type: string
          title: Address for notices
          maxLength: 300
      required:
      - ban
      - name
      - state
    Activity:
      type: object
      properties:
        date:
          type: string
          format: date
        memo:
          type: string
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
      required:
      - amount
      - date
      - memo
    Addresses:
      type: object
      properties:
        email:
          description: Invoices are sent here.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        invoice_copies:
          type: array
          items:
            type: string
          description: More email addresses that get each invoice.
        address:
          type: string
          description: Printed on invoices.
          maxLength: 300
        notice_email:
          title: Email for notices
          description: If blank, notices go to the main address for invoices.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        notice_address:
          type: string
          title: Address for notices
          maxLength: 300
    Adjustment:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        kind:
          enum:
          - credit
          - write_off
          - refund
          type: string
          description: |-
            * `credit` - Credit
            * `write_off` - Write-off
            * `refund` - Refund
          x-spec-enum-id: aab692c080394246
        status:
          enum:
          - waiting
          - posted
          - rejected
          - reversed
          type: string
          description: |-
            * `waiting` - Pending approval
            * `posted` - Posted
            * `rejected` - Rejected
            * `reversed` - Reversed
          x-spec-enum-id: 2b0767d05ca94228
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        invoice:
          type: string
          nullable: true
        reason:
          type: string
        requested_on:
          type: string
          format: date
          title: Date
        requested_by:
          type: string
        approved_by:
          type: string
        outcome:
          type: string
        entry:
          type: integer
          nullable: true
        is_a_correction:
          type: boolean
        lines:
          type: array
          items:
            type: integer
      required:
      - amount
      - ban
      - id
      - invoice
      - kind
      - lines
      - reason
      - requested_by
      - requested_on
      - url
    AdjustmentInputRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        kind:
          enum:
          - credit
          - write_off
          - refund
          type: string
          x-spec-enum-id: aab692c080394246
          description: |-
            A credit reduces a charge, a write-off records a debt as uncollectible, and a refund pays out the account's credit balance.

            * `credit` - Credit
            * `write_off` - Write-off
            * `refund` - Refund
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
        invoice:
          type: string
          description: The invoice number, if this is for one invoice.
          maxLength: 60
        is_a_correction:
          type: boolean
          default: true
          description: If the same charges are also corrected, before or after, the
            customer gets the greater of the credit and the correction. Uncheck this
            for a courtesy credit, which is given in addition to any correction.
        reason:
          type: string
          minLength: 1
          description: Only staff see the reason.
          maxLength: 2000
        lines:
          type: array
          items:
            type: integer
            maximum: 4611686018427387904
            format: int64
          description: The lines that a credit covers. Select none to cover the whole
            invoice.
      required:
      - amount
      - ban
      - kind
      - reason
    AgeingReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/AgeingReportRow'
        totals:
          $ref: '#/components/schemas/AgeingReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    AgeingReportRow:
      type: object
      properties:
        ban:
          type: string
          nullable: true
        customer:
          type: string
          nullable: true
        current:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Not yet due
        to_30:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: 1–30 days
        to_60:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: 31–60
        to_90:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: 61–90
        to_120:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: 91–120
        over_120:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        disputed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        balance:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - balance
      - ban
      - credit
      - current
      - customer
      - disputed
      - over_120
      - to_120
      - to_30
      - to_60
      - to_90
    AgeingReportTotals:
      type: object
      properties:
        current:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Not yet due
        to_30:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: 1–30 days
        to_60:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: 31–60
        to_90:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: 61–90
        to_120:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: 91–120
        over_120:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        disputed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        balance:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - balance
      - credit
      - current
      - disputed
      - over_120
      - to_120
      - to_30
      - to_60
      - to_90
    AgencyInputRequest:
      type: object
      properties:
        agency:
          type: string
          minLength: 1
          maxLength: 120
        assigned_on:
          type: string
          format: date
          nullable: true
          description: If blank, today.
      required:
      - agency
    AnswerRequest:
      type: object
      properties:
        text:
          type: string
          default: ''
          maxLength: 2000
        documents:
          type: array
          items:
            type: string
            format: binary
          description: 'Send these as multipart. Up to 10 files of 20 MB each: pdf,
            png, jpg, jpeg, xlsx, docx, zip, xls, csv, txt.'
      required:
      - documents
    ApplyPaymentInputRequest:
      type: object
      properties:
        to:
          type: string
          minLength: 1
          description: An invoice number, or a BAN to pay its oldest invoices first.
          maxLength: 80
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: Leave blank to apply as much as possible.
      required:
      - to
    Approval:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        action:
          enum:
          - void
          - waive
          - withdraw
          type: string
          description: |-
            * `void` - Void an invoice
            * `waive` - Waive a late fee
            * `withdraw` - Withdraw a charge
          x-spec-enum-id: 980957e20e7bf4d1
        status:
          enum:
          - waiting
          - done
          - rejected
          type: string
          description: |-
            * `waiting` - Pending approval
            * `done` - Done
            * `rejected` - Rejected
          x-spec-enum-id: f023c2e7937a6ff2
        description:
          type: string
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        reason:
          type: string
        invoice:
          type: integer
          nullable: true
        charge:
          type: integer
          nullable: true
        debt:
          type: integer
          nullable: true
        element:
          type: string
        month_start:
          type: string
          format: date
          nullable: true
        requested_on:
          type: string
          format: date
          title: Date
        requested_by:
          type: string
        decided_on:
          type: string
          format: date
          nullable: true
        approved_by:
          type: string
        rejected_by:
          type: string
        rejected_because:
          type: string
      required:
      - action
      - amount
      - ban
      - description
      - id
      - reason
      - requested_by
      - requested_on
      - url
    AsrRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        pon:
          type: string
          minLength: 1
          description: Your purchase order number, up to 16 characters. It must not
            be reused.
          maxLength: 16
        activity:
          enum:
          - new
          - change
          - disconnect
          - inside_move
          - outside_move
          - records
          type: string
          description: |-
            * `new` - New service
            * `change` - Change
            * `disconnect` - Disconnect
            * `inside_move` - Inside move
            * `outside_move` - Outside move
            * `records` - Records
          x-spec-enum-id: 30481359182e9a0f
        received_on:
          type: string
          format: date
          description: Only staff may set this date.
        ccna:
          type: string
          minLength: 1
          description: The ordering company's code.
          maxLength: 3
        acna:
          type: string
          minLength: 1
          description: The billed company's code.
          maxLength: 3
        desired_due_on:
          type: string
          format: date
          title: Desired due date
        expedite:
          type: boolean
          description: Request a date before the standard due date. A charge may apply.
        service_id:
          type: string
          minLength: 1
          title: Service ID
          description: The service to change, move or disconnect. Omit it to disconnect
            all access.
          nullable: true
        element:
          title: Service
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        quantity:
          type: integer
          maximum: 100000
          minimum: 1
          nullable: true
        extras:
          type: array
          items:
            $ref: '#/components/schemas/ExtraRequest'
        term_months:
          type: integer
          maximum: 360
          minimum: 1
          nullable: true
          title: Term (months)
          description: Leave this blank if no term is agreed.
        piu:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
          description: Percent interstate usage. It splits the charges between the
            two tariffs.
        end_office:
          type: string
          minLength: 1
          description: The switch's 11-character location code, as it appears in call
            files.
          nullable: true
        far_office:
          type: string
          minLength: 1
          description: The other end of a special access channel.
          nullable: true
        routing:
          enum:
          - direct
          - tandem
          - ''
          type: string
          x-spec-enum-id: c11be2552cf91778
          description: |-
            Only for a service that is a trunk group.

            * `direct` - Direct
            * `tandem` - Tandem
        cic:
          type: string
          description: The carrier identification code of that trunk group's calls.
          maxLength: 4
        actl:
          type: string
          description: The CLLI code of your terminal location.
          maxLength: 11
        actl_v:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: ACTL V coordinate
          description: Without coordinates, mileage is measured to the end office's
            tandem.
        actl_h:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: ACTL H coordinate
        tsp_code:
          type: string
          description: Only for a service with Telecommunications Service Priority.
          maxLength: 12
        new_acna:
          type: string
          description: Only to change the account's ACNA.
          maxLength: 3
        new_service_id:
          type: string
          description: Only to rename the chosen service.
          maxLength: 60
        premises:
          type: string
          title: Premises address
          maxLength: 300
        billing_name:
          type: string
          maxLength: 120
        billing_address:
          type: string
          description: Only if it differs from the account's address.
          maxLength: 300
        contacts:
          $ref: '#/components/schemas/OrderContactsRequest'
        remarks:
          type: string
          maxLength: 2000
      required:
      - acna
      - ban
      - ccna
      - contacts
      - desired_due_on
      - pon
    AssuranceReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/AssuranceReportRow'
        totals:
          $ref: '#/components/schemas/AssuranceReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    AssuranceReportRow:
      type: object
      properties:
        topic:
          type: string
          nullable: true
          title: Code
        title:
          type: string
          nullable: true
          title: Finding
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
          title: Month
        ban:
          type: string
          nullable: true
        end_office:
          type: string
          nullable: true
        text:
          type: string
          nullable: true
          title: What was found
        minutes:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: At stake
      required:
      - amount
      - ban
      - end_office
      - minutes
      - period
      - text
      - title
      - topic
    AssuranceReportTotals:
      type: object
      properties:
        minutes:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: At stake
      required:
      - amount
      - minutes
    Attempt:
      type: object
      properties:
        at:
          type: string
          format: date-time
        status_code:
          type: integer
          nullable: true
        error:
          type: string
      required:
      - at
      - error
      - status_code
    AuditEntry:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        at:
          type: string
          format: date-time
          title: When
        actor:
          type: string
          title: Who
        action:
          enum:
          - insert
          - update
          - delete
          - read
          type: string
          description: |-
            * `insert` - Added
            * `update` - Changed
            * `delete` - Deleted
            * `read` - Read
          x-spec-enum-id: da18ca22a976d5fa
        kind:
          type: string
        record_id:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        before:
          nullable: true
        after:
          nullable: true
      required:
      - action
      - actor
      - at
      - id
      - kind
      - record_id
      - url
    AuditRecordsRequest:
      type: object
      properties:
        documents:
          type: array
          items:
            type: string
            format: binary
          description: 'Send these as multipart. Up to 10 files of 20 MB each: pdf,
            png, jpg, jpeg, xlsx, docx, zip, xls, csv, txt.'
      required:
      - documents
    AuditResult:
      type: object
      properties:
        auditor:
          type: string
          maxLength: 120
        completed_on:
          type: string
          format: date
        first_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        last_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: A factor that starts after this period is not changed.
        cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        figures:
          type: array
          items:
            $ref: '#/components/schemas/Figure'
        results_due_on:
          type: string
          format: date
          nullable: true
      required:
      - auditor
      - completed_on
      - figures
      - first_period
      - last_period
      - results_due_on
    AuditedMonth:
      type: object
      properties:
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        before:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        after:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        difference:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        late_months:
          type: integer
        late_fee:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
      required:
      - after
      - before
      - difference
      - late_fee
      - late_months
      - period
    BankFile:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
        format:
          enum:
          - bai2
          - lockbox
          - table
          type: string
          description: |-
            * `bai2` - BAI2
            * `lockbox` - Lockbox
            * `table` - Spreadsheet
          x-spec-enum-id: 1682f03688083e4b
        imported_on:
          type: string
          format: date
          title: Imported
        posted:
          type: integer
          maximum: 2147483647
          minimum: 0
          title: Payments
        duplicate:
          type: integer
          maximum: 2147483647
          minimum: 0
          title: Already posted
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        remarks:
          type: array
          items:
            type: string
        payments:
          type: array
          items:
            type: integer
      required:
      - amount
      - format
      - id
      - imported_on
      - name
      - payments
      - remarks
      - url
    BankFileInputRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: BAI2, BAI lockbox, or a spreadsheet with the columns reference,
            received_on and amount, and any of ban, invoice, payer, method and memo.
        despite_totals:
          type: boolean
          default: false
      required:
      - file
    BillRun:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        bill_date:
          type: string
          format: date
        status:
          enum:
          - working
          - failed
          - draft
          - parked
          - issued
          - empty
          type: string
          description: |-
            * `working` - working
            * `failed` - failed
            * `draft` - draft
            * `parked` - parked
            * `issued` - issued
            * `empty` - empty
          x-spec-enum-id: 5220191bbffd2f91
        job:
          $ref: '#/components/schemas/Job'
        drafted_at:
          type: string
          format: date-time
          nullable: true
          title: Drafted
        invoice_count:
          type: integer
        draft_count:
          type: integer
        review_mark:
          type: string
          readOnly: true
          description: A hash that changes whenever any of the run's drafts does.
        warnings:
          type: array
          items:
            type: string
          readOnly: true
        parked:
          type: array
          items:
            $ref: '#/components/schemas/Parked'
        unrated:
          type: array
          items:
            $ref: '#/components/schemas/Unrated'
      required:
      - bill_date
      - draft_count
      - id
      - invoice_count
      - job
      - parked
      - period
      - review_mark
      - status
      - unrated
      - url
      - warnings
    BillingAddressInputRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 120
        address:
          type: string
          minLength: 1
          maxLength: 300
        email:
          description: Without an email address, you must print the notice and mail
            it.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        acna:
          type: string
          maxLength: 3
      required:
      - address
      - name
    Call:
      type: object
      properties:
        start:
          type: string
          description: In the end office's local time.
        seconds:
          type: string
          format: decimal
          readOnly: true
          description: From answer to the end.
        setup_seconds:
          type: string
          format: decimal
          readOnly: true
          description: Before answer. Zero if the file lacks it.
        direction:
          type: string
        cic:
          type: string
        ocn:
          type: string
        calling_number:
          type: string
        called_number:
          type: string
        end_office:
          type: string
        routing:
          type: string
        call_type:
          type: string
        jurisdiction:
          type: string
        reason:
          type: string
          description: Why the call has this jurisdiction.
        call_id:
          type: string
        trunk_group:
          type: string
        calling_lrn:
          type: string
        called_lrn:
          type: string
        jip:
          type: string
        file:
          type: integer
        line:
          type: integer
      required:
      - call_id
      - call_type
      - called_lrn
      - called_number
      - calling_lrn
      - calling_number
      - cic
      - direction
      - end_office
      - file
      - jip
      - jurisdiction
      - line
      - ocn
      - reason
      - routing
      - seconds
      - setup_seconds
      - start
      - trunk_group
    CallPage:
      type: object
      properties:
        count:
          type: integer
        seconds:
          type: string
          format: decimal
          readOnly: true
        next:
          type: string
          format: uri
          nullable: true
        results:
          type: array
          items:
            $ref: '#/components/schemas/Call'
      required:
      - count
      - next
      - results
      - seconds
    CancelOrderInputRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        quantity:
          type: integer
          maximum: 100000
          minimum: 1
          nullable: true
          description: Leave this blank to cancel the whole order.
        waive:
          type: boolean
          default: false
        was_spoken:
          type: boolean
          default: false
      required:
      - reason
    CancellationPriceInputRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
      required:
      - amount
      - reason
    Carrier:
      type: object
      properties:
        slug:
          type: string
          readOnly: true
          title: Short name
          description: Used in web addresses and commands. It cannot change later.
        name:
          type: string
          maxLength: 120
        ocn:
          type: string
          description: 'Operating company number: 4 letters or digits. Invoice numbers
            start with it.'
          pattern: ^[0-9A-Z]{4}$
          maxLength: 4
        remit_to:
          type: string
          description: Where customers send their payments.
          maxLength: 300
        billing_email:
          description: Printed on invoices, for questions.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        billing_phone:
          type: string
          maxLength: 30
        time_zone:
          type: string
          description: The billing office's time zone, which sets today's date and
            how times show.
          maxLength: 60
        two_factor:
          enum:
          - nobody
          - staff
          - everyone
          type: string
          x-spec-enum-id: c150ab833c8c104f
          title: Require two-factor sign-in for
          description: |-
            They set up an authenticator app on their next visit. Tokens are not affected.

            * `nobody` - Nobody
            * `staff` - Staff
            * `everyone` - Staff and customers
        approval_limit:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: In dollars, for one account in one day. Credits, write-offs,
            refunds, voids, late fee waivers and withdrawn charges above it need a
            second person's approval.
        reminder_days:
          type: integer
          maximum: 365
          minimum: 1
          nullable: true
          title: Days overdue before a reminder
          description: Each invoice gets one reminder. Leave this blank to send none.
        retention_months:
          type: integer
          maximum: 1200
          minimum: 1
          nullable: true
          title: Months to keep call records
          description: Older records are erased permanently, unless they are still
            open to a dispute, an audit or back-billing. Their totals are kept. Leave
            this blank to keep them all.
      required:
      - name
      - ocn
      - remit_to
      - slug
    Catalog:
      type: object
      properties:
        services:
          type: object
          additionalProperties:
            type: string
          description: The name of each service, by element.
        features:
          type: object
          additionalProperties:
            type: string
          description: The items that can be ordered in `extras`.
        end_offices:
          type: array
          items:
            type: string
        standard_due_on:
          type: string
          format: date
          nullable: true
      required:
      - end_offices
      - features
      - services
      - standard_due_on
    CauseNoticeInputRequest:
      type: object
      properties:
        delivery:
          enum:
          - mailed
          - served
          - certified
          type: string
          description: |-
            * `mailed` - By mail
            * `served` - By hand, or by registered letter
            * `certified` - By certified mail
          x-spec-enum-id: c7eb0dd600417a72
        sent_on:
          type: string
          format: date
          nullable: true
          description: If blank, today. The earliest disconnection date is counted
            from this day.
        ground:
          enum:
          - fraud
          - harm
          - law
          - violation
          - breach
          - equipment
          - returned_check
          - unpaid_deposit
          - old_debt
          - inactivity
          type: string
          description: |-
            * `fraud` - Fraud or unauthorized use
            * `harm` - Harm to the network or its people
            * `law` - A law or a regulator's order
            * `violation` - Violation of the tariff
            * `breach` - Breach of contract
            * `equipment` - Equipment that may do harm
            * `returned_check` - Returned check
            * `unpaid_deposit` - Unpaid deposit
            * `old_debt` - Debt from earlier service
            * `inactivity` - Lack of use
          x-spec-enum-id: b1974fa2e659322f
        cause:
          type: string
          minLength: 1
          description: What happened and how to correct it. The letter prints this.
          maxLength: 2000
      required:
      - cause
      - delivery
      - ground
    Charge:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        day:
          type: string
          format: date
          title: Date
        element:
          type: string
        description:
          type: string
        occasion:
          type: string
        jurisdiction:
          enum:
          - interstate
          - intrastate_voip
          - intrastate
          - ''
          type: string
          description: |-
            * `interstate` - Interstate
            * `intrastate_voip` - Intrastate VoIP
            * `intrastate` - Intrastate
          x-spec-enum-id: 9289f756dfc703b9
        quantity:
          type: string
          format: decimal
          readOnly: true
        rate:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        status:
          enum:
          - waiting
          - billed
          - withdrawn
          - unrated
          type: string
          description: |-
            * `waiting` - waiting
            * `billed` - billed
            * `withdrawn` - withdrawn
            * `unrated` - unrated
          x-spec-enum-id: 9ee00781f2069cfb
        withdrawn_on:
          type: string
          format: date
          nullable: true
        withdrawn_because:
          type: string
        workings:
          type: array
          items:
            $ref: '#/components/schemas/Working'
      required:
      - amount
      - ban
      - day
      - description
      - element
      - id
      - quantity
      - rate
      - status
      - url
      - workings
    CheckedRow:
      type: object
      properties:
        line:
          type: integer
        ban:
          type: string
        error:
          type: string
        figure:
          type: string
        percent:
          type: integer
          nullable: true
        in_force:
          type: integer
          nullable: true
        from_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        needs_documents:
          type: boolean
      required:
      - ban
      - error
      - figure
      - from_period
      - in_force
      - line
      - needs_documents
      - percent
    CheckedTable:
      type: object
      properties:
        rows:
          type: array
          items:
            $ref: '#/components/schemas/CheckedRow'
        reports:
          type: array
          items:
            $ref: '#/components/schemas/Report'
      required:
      - reports
      - rows
    Checks:
      type: object
      properties:
        problems:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
          description: Each problem prevents the draft from being filed.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        review_mark:
          type: string
          description: A hash that changes whenever the draft changes.
      required:
      - problems
      - review_mark
      - warnings
    ClaimRowRequest:
      type: object
      description: One claim. It is validated in the same way as a row of a spreadsheet.
      properties:
        claim_id:
          type: string
          minLength: 1
        ban:
          type: string
          minLength: 1
        period:
          type: string
          minLength: 1
        invoice:
          type: string
          minLength: 1
        amount:
          type: string
          minLength: 1
        withheld:
          type: string
          minLength: 1
        reason:
          type: string
          minLength: 1
        lines:
          type: array
          items:
            type: integer
        factor:
          type: string
          minLength: 1
        percent:
          type: string
          minLength: 1
    ClaimsRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        rows:
          type: array
          items:
            $ref: '#/components/schemas/ClaimRowRequest'
    ClarifyInputRequest:
      type: object
      properties:
        question:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - question
    CloseMonthInputRequest:
      type: object
      properties:
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: The month must have ended.
      required:
      - period
    ClosedDay:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        day:
          type: string
          format: date
        name:
          type: string
          title: Occasion
          maxLength: 80
      required:
      - day
      - id
      - name
      - url
    ClosedDayRequest:
      type: object
      properties:
        day:
          type: string
          format: date
        name:
          type: string
          minLength: 1
          title: Occasion
          maxLength: 80
      required:
      - day
      - name
    ClosingRequest:
      type: object
      properties:
        note:
          type: string
          minLength: 1
          description: The reason, which customers and the public will see.
          maxLength: 200
      required:
      - note
    Colleague:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        email:
          type: string
          format: email
          maxLength: 254
        bans:
          type: array
          items:
            type: string
      required:
      - bans
      - email
      - id
    ColleagueRequest:
      type: object
      properties:
        email:
          type: string
          format: email
          minLength: 1
          maxLength: 254
        bans:
          type: array
          items:
            type: string
            minLength: 1
      required:
      - bans
      - email
    Colleagues:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Colleague'
      required:
      - results
    CollectedReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CollectedReportRow'
        totals:
          $ref: '#/components/schemas/CollectedReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    CollectedReportRow:
      type: object
      properties:
        month:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
        opening:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        billed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        collected:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credited:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        written_off:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        other:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        closing:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - billed
      - closing
      - collected
      - credited
      - month
      - opening
      - other
      - written_off
    CollectedReportTotals:
      type: object
      properties:
        opening:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        billed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        collected:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credited:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        written_off:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        other:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        closing:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - billed
      - closing
      - collected
      - credited
      - opening
      - other
      - written_off
    CompleteInputRequest:
      type: object
      properties:
        'on':
          type: string
          format: date
          nullable: true
          description: Billing starts on this date. The default is today, if the tariff
            allows it.
        service_id:
          type: string
          description: For example, the circuit ID. The default is based on the PON.
          maxLength: 60
        trunk_group:
          type: string
          description: The name that your switch uses. The default is the PON.
          maxLength: 60
        engineering_cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: The actual cost of additional engineering. The default is the
            estimate.
    ConfirmOrderInputRequest:
      type: object
      properties:
        due_on:
          type: string
          format: date
          description: The day on which service will start or end.
        test_on:
          type: string
          format: date
          nullable: true
        note:
          type: string
          description: This note is printed on the confirmation.
          maxLength: 2000
        late_date_agreed:
          type: boolean
          default: false
      required:
      - due_on
    Contact:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        name:
          type: string
          description: A person or a department.
          maxLength: 120
        duty:
          enum:
          - billing
          - reports
          - orders
          - technical
          - legal
          type: string
          description: |-
            * `billing` - Billing
            * `reports` - Factor reports and audits
            * `orders` - Orders
            * `technical` - Technical
            * `legal` - Legal
          x-spec-enum-id: 110347d4d32af9c8
        email:
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        phone:
          type: string
          maxLength: 30
        gets_notices:
          type: boolean
          title: Gets a copy of notices
      required:
      - ban
      - duty
      - id
      - name
      - url
    ContactAttemptInputRequest:
      type: object
      properties:
        note:
          type: string
          minLength: 1
          description: Whom you tried and what came of it. The customer sees this.
          maxLength: 200
      required:
      - note
    ContactRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        name:
          type: string
          minLength: 1
          description: A person or a department.
          maxLength: 120
        duty:
          enum:
          - billing
          - reports
          - orders
          - technical
          - legal
          type: string
          description: |-
            * `billing` - Billing
            * `reports` - Factor reports and audits
            * `orders` - Orders
            * `technical` - Technical
            * `legal` - Legal
          x-spec-enum-id: 110347d4d32af9c8
        email:
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        phone:
          type: string
          maxLength: 30
        gets_notices:
          type: boolean
          title: Gets a copy of notices
      required:
      - ban
      - duty
      - name
    ContractPrice:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        reference:
          type: string
          title: Contract
          description: As invoices cite it, such as Agreement 12, section 3.
          maxLength: 80
        kind:
          enum:
          - price
          - discount
          - added
          - sole
          type: string
          description: |-
            * `price` - Contract rate in place of the tariff rate
            * `discount` - Discount off the tariff rate
            * `added` - Contract charge in addition to tariff charges
            * `sole` - Contract charge in place of all tariff charges
          x-spec-enum-id: b21e0850a215946b
        element:
          title: Element code
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        name:
          type: string
          maxLength: 80
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          - ''
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
          title: Charged per
        amount:
          type: string
          format: decimal
          nullable: true
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
          nullable: true
          title: Discount (%)
        jurisdiction:
          enum:
          - interstate
          - intrastate
          - ''
          type: string
          description: |-
            * `interstate` - Interstate, with intrastate VoIP
            * `intrastate` - Intrastate
          x-spec-enum-id: 5b2b54819886aea9
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_type:
          enum:
          - standard
          - toll_free
          - '500'
          - '700'
          - '900'
          - transit
          - local
          - wireless
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `toll_free` - Toll-free
            * `500` - 500
            * `700` - 700
            * `900` - 900
            * `transit` - Transit
            * `local` - Local
            * `wireless` - Wireless
          x-spec-enum-id: 5fe40f50e6ca9970
        routing:
          enum:
          - direct
          - tandem
          - ''
          type: string
          description: |-
            * `direct` - Direct
            * `tandem` - Tandem
          x-spec-enum-id: c11be2552cf91778
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
      required:
      - ban
      - first_day
      - id
      - kind
      - reference
      - url
    ContractPriceRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        reference:
          type: string
          minLength: 1
          title: Contract
          description: As invoices cite it, such as Agreement 12, section 3.
          maxLength: 80
        kind:
          enum:
          - price
          - discount
          - added
          - sole
          type: string
          description: |-
            * `price` - Contract rate in place of the tariff rate
            * `discount` - Discount off the tariff rate
            * `added` - Contract charge in addition to tariff charges
            * `sole` - Contract charge in place of all tariff charges
          x-spec-enum-id: b21e0850a215946b
        element:
          title: Element code
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        name:
          type: string
          maxLength: 80
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          - ''
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
          title: Charged per
        amount:
          type: string
          format: decimal
          nullable: true
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
          nullable: true
          title: Discount (%)
        jurisdiction:
          enum:
          - interstate
          - intrastate
          - ''
          type: string
          description: |-
            * `interstate` - Interstate, with intrastate VoIP
            * `intrastate` - Intrastate
          x-spec-enum-id: 5b2b54819886aea9
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_type:
          enum:
          - standard
          - toll_free
          - '500'
          - '700'
          - '900'
          - transit
          - local
          - wireless
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `toll_free` - Toll-free
            * `500` - 500
            * `700` - 700
            * `900` - 900
            * `transit` - Transit
            * `local` - Local
            * `wireless` - Wireless
          x-spec-enum-id: 5fe40f50e6ca9970
        routing:
          enum:
          - direct
          - tandem
          - ''
          type: string
          description: |-
            * `direct` - Direct
            * `tandem` - Tandem
          x-spec-enum-id: c11be2552cf91778
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
      required:
      - ban
      - first_day
      - kind
      - reference
    CopyRequest:
      type: object
      properties:
        template:
          type: string
          minLength: 1
          description: A template's code.
        name:
          type: string
          maxLength: 120
        as_draft:
          type: boolean
          default: false
          description: Copy the template as a draft, to edit and file later.
      required:
      - template
    CorrectionEdit:
      type: object
      properties:
        before:
          type: string
          description: Blank for an item that is added.
        after:
          type: string
          description: Blank for an item that is removed.
      required:
      - after
      - before
    CorrectionKeysRequest:
      type: object
      properties:
        keys:
          type: array
          items:
            type: string
            minLength: 1
          maxItems: 100
      required:
      - keys
    CountedChargeInputRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        element:
          type: string
          minLength: 1
          description: A one-time element of the account's tariffs, or a pass-through
            cost (pass_through in the API).
          maxLength: 80
        quantity:
          type: integer
          maximum: 1000000000
          minimum: 1
        day:
          type: string
          format: date
          description: The charge goes on the first invoice dated on or after this
            date.
        price:
          type: string
          format: decimal
          pattern: ^-?\d{0,8}(?:\.\d{0,10})?$
          nullable: true
          description: Only for a pass-through, or an item that is priced case by
            case.
        description:
          type: string
          description: This is printed on the invoice.
          maxLength: 120
        service_id:
          type: string
          minLength: 1
          title: Service ID
          description: Its PIU splits the charge. With no service, the account's may.
          nullable: true
        reference:
          type: string
          description: Your own reference. The same reference is never charged twice.
          maxLength: 60
        other_calls:
          type: boolean
          default: false
          description: Only under a tariff by which, for example, a recorded call
            pays no ANI charge.
      required:
      - ban
      - day
      - element
      - quantity
    Coverage:
      type: object
      properties:
        source:
          type: integer
        warnings:
          type: array
          items:
            type: string
        days:
          type: array
          items:
            $ref: '#/components/schemas/Day'
      required:
      - days
      - source
      - warnings
    CustomerRequestInputRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        kind:
          enum:
          - bna_manual
          - bna_mechanized
          - recording_order
          - recording_copy
          - recording_audit
          - pvu_check
          - pvu_audit
          - peak_traffic
          - assignment
          type: string
          description: |-
            * `bna_manual` - Billing names and addresses, manual
            * `bna_mechanized` - Billing names and addresses, mechanized
            * `recording_order` - Recording service
            * `recording_copy` - Second copy of recorded messages
            * `recording_audit` - Audit of recording
            * `pvu_check` - Records behind the state's VoIP share
            * `pvu_audit` - Independent audit of a PVU
            * `peak_traffic` - Expected surge of calls
            * `assignment` - Consent to pass a service on
          x-spec-enum-id: 8615e627d389f452
        details:
          type: string
          minLength: 1
          description: Do not include your subscribers' telephone numbers here.
          maxLength: 2000
        day:
          type: string
          format: date
          nullable: true
          description: The day on which recording, an audit or a surge of calls starts.
            For a second copy, the day on which the first was supplied.
        received_on:
          type: string
          format: date
          nullable: true
          description: Only if the request arrived earlier, by letter or email.
      required:
      - ban
      - details
      - kind
    DataRequest:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        kind:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
          x-spec-enum-id: 453cf64a6944ee53
        report:
          type: integer
          nullable: true
        question:
          type: string
        asked_on:
          type: string
          format: date
        due_on:
          type: string
          format: date
          nullable: true
        falls_to_zero:
          type: boolean
        status:
          enum:
          - open
          - answered
          - withdrawn
          - missed
          type: string
          description: |-
            * `open` - Open
            * `answered` - Answered
            * `withdrawn` - Withdrawn
            * `missed` - Missed
          x-spec-enum-id: eb72437c5cf9d182
        answer:
          type: string
        documents:
          type: array
          items:
            $ref: '#/components/schemas/Document'
        closed_on:
          type: string
          format: date
          nullable: true
      required:
      - asked_on
      - ban
      - documents
      - id
      - kind
      - question
      - url
    DatedStepRequest:
      type: object
      properties:
        first_day:
          type: string
          format: date
        amount:
          type: string
          format: decimal
        additional_amount:
          type: string
          format: decimal
          nullable: true
      required:
      - amount
      - first_day
    Day:
      type: object
      properties:
        day:
          type: string
          format: date
        calls:
          type: integer
        usual:
          type: integer
        fault:
          enum:
          - missing
          - thin
          - ''
          type: string
          description: |-
            * `missing` - missing
            * `thin` - thin
          x-spec-enum-id: cd8971bedf770de2
      required:
      - calls
      - day
      - fault
      - usual
    DeadlineAhead:
      type: object
      properties:
        text:
          type: string
        page:
          type: string
          readOnly: true
          description: The URL of the web page for this item.
        day:
          type: string
          format: date
        is_past:
          type: boolean
      required:
      - day
      - is_past
      - page
      - text
    DecisionInputRequest:
      type: object
      properties:
        credited:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          description: 0 denies the claim.
        decision:
          type: string
          minLength: 1
          description: This is printed in the letter.
          maxLength: 4000
        is_a_correction:
          type: boolean
          default: true
          description: If the same charges are also corrected, before or after, the
            customer gets the greater of the credit and the correction. Uncheck this
            for a courtesy credit, which is given in addition to any correction.
      required:
      - credited
      - decision
    Deposit:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        kind:
          enum:
          - deposit
          - advance
          type: string
          description: |-
            * `deposit` - Deposit
            * `advance` - Advance payment
          x-spec-enum-id: 9234fe9d405755f6
        status:
          enum:
          - requested
          - held
          - closed
          - withdrawn
          type: string
          description: |-
            * `requested` - Requested
            * `held` - Held
            * `closed` - Closed
            * `withdrawn` - Withdrawn
          x-spec-enum-id: e183fd3e33fa5b8f
        reference:
          type: string
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        held:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        reason:
          type: string
        requested_on:
          type: string
          format: date
          nullable: true
          title: Requested
        received_on:
          type: string
          format: date
          nullable: true
          title: Received
        interest_paid_through:
          type: string
          format: date
          nullable: true
        review_on:
          type: string
          format: date
          nullable: true
        refund_by:
          type: string
          format: date
          nullable: true
          readOnly: true
        closed_on:
          type: string
          format: date
          nullable: true
          title: Closed
      required:
      - ban
      - id
      - refund_by
      - url
    DepositReceiptInputRequest:
      type: object
      properties:
        payment:
          type: integer
          maximum: 4611686018427387904
          format: int64
          nullable: true
          description: An unapplied payment.
        reference:
          type: string
          description: Or enter the check or trace number of a new payment.
          maxLength: 60
        received_on:
          type: string
          format: date
          nullable: true
          description: For a new payment. Leave blank for today.
    DepositRequestInputRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        kind:
          enum:
          - deposit
          - advance
          type: string
          description: |-
            * `deposit` - Deposit
            * `advance` - Advance payment
          x-spec-enum-id: 9234fe9d405755f6
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
        estimate:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: If blank, the usage on the account's latest invoices counts.
        has_poor_credit:
          type: boolean
          default: false
      required:
      - amount
      - kind
      - reason
    DepositSumInputRequest:
      type: object
      properties:
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: Leave blank for the largest amount allowed.
    DepositsReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/DepositsReportRow'
        totals:
          $ref: '#/components/schemas/DepositsReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    DepositsReportRow:
      type: object
      properties:
        ban:
          type: string
          nullable: true
        customer:
          type: string
          nullable: true
        received:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        released:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Applied or refunded
        held:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        interest:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Interest paid
      required:
      - ban
      - customer
      - held
      - interest
      - received
      - released
    DepositsReportTotals:
      type: object
      properties:
        received:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        released:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Applied or refunded
        held:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        interest:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Interest paid
      required:
      - held
      - interest
      - received
      - released
    DesignChangeRequest:
      type: object
      properties:
        description:
          type: string
          minLength: 1
          maxLength: 2000
        extras:
          type: array
          items:
            $ref: '#/components/schemas/ExtraRequest'
          description: These replace the order's additional items.
      required:
      - description
      - extras
    Discard:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        reason:
          enum:
          - cells
          - kind
          - date
          - duration
          - no_trunk
          - trunk_group
          - direction
          - end_office
          - npa_nxx
          - routing
          - cic
          - call_type
          - jurisdiction
          - number
          - calling
          - called
          type: string
          description: |-
            * `cells` - Wrong number of fields
            * `kind` - Record type is not billable
            * `date` - Impossible or unreadable date
            * `duration` - Negative or unreadable duration
            * `no_trunk` - No trunk used (not access traffic)
            * `trunk_group` - Unknown trunk group
            * `direction` - Unknown direction
            * `end_office` - Unknown end office
            * `npa_nxx` - No end office serves the number
            * `routing` - Unknown routing
            * `cic` - Missing or unreadable CIC or OCN
            * `call_type` - Unknown call type
            * `jurisdiction` - Unknown jurisdiction
            * `number` - Phone number rounded by a spreadsheet
            * `calling` - Calling number starts with
            * `called` - Called number starts with
          x-spec-enum-id: 568c5d6216928b7c
        value:
          type: string
          nullable: true
          description: Null discards every value.
        file:
          type: integer
          nullable: true
        note:
          type: string
          title: Explanation
          maxLength: 200
        actor:
          type: string
          readOnly: true
          title: User
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Date
        records:
          type: integer
          readOnly: true
          nullable: true
        job:
          allOf:
          - $ref: '#/components/schemas/Job'
          readOnly: true
      required:
      - actor
      - created_at
      - id
      - job
      - note
      - reason
      - records
      - url
    DiscardRequest:
      type: object
      properties:
        reason:
          enum:
          - cells
          - kind
          - date
          - duration
          - no_trunk
          - trunk_group
          - direction
          - end_office
          - npa_nxx
          - routing
          - cic
          - call_type
          - jurisdiction
          - number
          - calling
          - called
          type: string
          description: |-
            * `cells` - Wrong number of fields
            * `kind` - Record type is not billable
            * `date` - Impossible or unreadable date
            * `duration` - Negative or unreadable duration
            * `no_trunk` - No trunk used (not access traffic)
            * `trunk_group` - Unknown trunk group
            * `direction` - Unknown direction
            * `end_office` - Unknown end office
            * `npa_nxx` - No end office serves the number
            * `routing` - Unknown routing
            * `cic` - Missing or unreadable CIC or OCN
            * `call_type` - Unknown call type
            * `jurisdiction` - Unknown jurisdiction
            * `number` - Phone number rounded by a spreadsheet
            * `calling` - Calling number starts with
            * `called` - Called number starts with
          x-spec-enum-id: 568c5d6216928b7c
        value:
          type: string
          nullable: true
          description: Null discards every value.
        file:
          type: integer
          nullable: true
        note:
          type: string
          minLength: 1
          title: Explanation
          maxLength: 200
      required:
      - note
      - reason
    Disconnection:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        status:
          enum:
          - noticed
          - cancelled
          - disconnected
          - restored
          type: string
          description: |-
            * `noticed` - Notice given
            * `cancelled` - Canceled
            * `disconnected` - Disconnected
            * `restored` - Restored
          x-spec-enum-id: 9bea7e6c2c58d565
        ground:
          enum:
          - non_payment
          - fraud
          - harm
          - law
          - violation
          - breach
          - equipment
          - returned_check
          - unpaid_deposit
          - old_debt
          - inactivity
          type: string
          description: |-
            * `non_payment` - Non-payment
            * `fraud` - Fraud or unauthorized use
            * `harm` - Harm to the network or its people
            * `law` - A law or a regulator's order
            * `violation` - Violation of the tariff
            * `breach` - Breach of contract
            * `equipment` - Equipment that may do harm
            * `returned_check` - Returned check
            * `unpaid_deposit` - Unpaid deposit
            * `old_debt` - Debt from earlier service
            * `inactivity` - Lack of use
          x-spec-enum-id: f605ae77d6f68959
        cause:
          type: string
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          title: Overdue
        delivery:
          enum:
          - mailed
          - served
          - certified
          type: string
          description: |-
            * `mailed` - By mail
            * `served` - By hand, or by registered letter
            * `certified` - By certified mail
          x-spec-enum-id: c7eb0dd600417a72
        sent_on:
          type: string
          format: date
          title: Sent
        earliest_on:
          type: string
          format: date
          title: Earliest date
        workings:
          type: array
          items:
            $ref: '#/components/schemas/Working'
        letter:
          type: integer
          nullable: true
        contacted_on:
          type: string
          format: date
          nullable: true
        contact_notes:
          type: string
        disconnected_on:
          type: string
          format: date
          nullable: true
          title: Disconnected
        term_called_in_on:
          type: string
          format: date
          nullable: true
        closed_on:
          type: string
          format: date
          nullable: true
        closed_because:
          type: string
      required:
      - amount
      - ban
      - delivery
      - earliest_on
      - id
      - sent_on
      - url
      - workings
    DisconnectionNoticeInputRequest:
      type: object
      properties:
        delivery:
          enum:
          - mailed
          - served
          - certified
          type: string
          description: |-
            * `mailed` - By mail
            * `served` - By hand, or by registered letter
            * `certified` - By certified mail
          x-spec-enum-id: c7eb0dd600417a72
        sent_on:
          type: string
          format: date
          nullable: true
          description: If blank, today. The earliest disconnection date is counted
            from this day.
      required:
      - delivery
    Dispute:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        claim_id:
          type: string
          title: Claim
        ban:
          type: string
        invoice:
          type: string
        lines:
          type: array
          items:
            type: integer
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          title: Disputed
        withheld:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        reason:
          type: string
        factor:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          - ''
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
          x-spec-enum-id: 453cf64a6944ee53
        percent:
          type: integer
          maximum: 32767
          minimum: 0
          nullable: true
        filed_on:
          type: string
          format: date
          title: Filed
        late_because:
          type: string
        should_have_paid:
          type: boolean
        undisputed_unpaid:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        status:
          enum:
          - open
          - granted
          - partly_granted
          - denied
          - withdrawn
          type: string
          description: |-
            * `open` - Open
            * `granted` - Granted
            * `partly_granted` - Partly granted
            * `denied` - Denied
            * `withdrawn` - Withdrawn
          x-spec-enum-id: 0c8031b4575c5e67
        decided_on:
          type: string
          format: date
          nullable: true
          title: Decided
        credited:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        decision:
          type: string
        letter:
          type: integer
          nullable: true
        proposed:
          allOf:
          - $ref: '#/components/schemas/ProposedDecision'
          nullable: true
          description: A decision that awaits approval.
        messages:
          type: array
          items:
            $ref: '#/components/schemas/Message'
      required:
      - amount
      - ban
      - claim_id
      - credited
      - filed_on
      - id
      - invoice
      - lines
      - messages
      - proposed
      - reason
      - url
      - withheld
    DisputesReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/DisputesReportRow'
        totals:
          $ref: '#/components/schemas/DisputesReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    DisputesReportRow:
      type: object
      properties:
        claim_id:
          type: string
          nullable: true
          title: Claim
        ban:
          type: string
          nullable: true
        customer:
          type: string
          nullable: true
        invoice:
          type: string
          nullable: true
        filed_on:
          type: string
          format: date
          nullable: true
          title: Filed
        status:
          type: string
          nullable: true
        days_open:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Disputed
        withheld:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credited:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - amount
      - ban
      - claim_id
      - credited
      - customer
      - days_open
      - filed_on
      - invoice
      - status
      - withheld
    DisputesReportTotals:
      type: object
      properties:
        days_open:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Disputed
        withheld:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credited:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - amount
      - credited
      - days_open
      - withheld
    Document:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
        size:
          type: integer
          maximum: 2147483647
          minimum: 0
        sha256:
          type: string
        content:
          type: string
          format: uri
          readOnly: true
      required:
      - content
      - id
      - name
      - sha256
      - size
      - url
    DraftCorrectionsRequest:
      type: object
      properties:
        keys:
          type: array
          items:
            type: string
            minLength: 1
          maxItems: 100
        issued_on:
          type: string
          format: date
        effective_on:
          type: string
          format: date
        officer:
          type: string
          minLength: 1
          description: 'Default: that of the last filing.'
          maxLength: 120
      required:
      - effective_on
      - issued_on
      - keys
    DueDateExtensionInputRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        due_on:
          type: string
          format: date
      required:
      - due_on
      - reason
    Effect:
      type: object
      properties:
        present:
          type: string
          format: decimal
          description: The revenue without the draft filing.
        proposed:
          type: string
          format: decimal
          description: The revenue with the draft filing.
        difference:
          type: string
          format: decimal
        yearly:
          type: string
          format: decimal
          description: The difference, scaled to twelve months.
        months:
          type: array
          items:
            type: string
            pattern: ^\d{4}-\d{2}$
            example: 2026-09
        rates_on:
          type: string
          format: date
        steps:
          type: array
          items:
            type: string
            format: date
          description: The dates on which the effect changes.
        accounts:
          type: array
          items:
            $ref: '#/components/schemas/AccountEffect'
        notes:
          type: array
          items:
            type: string
      required:
      - accounts
      - difference
      - months
      - notes
      - present
      - proposed
      - rates_on
      - steps
      - yearly
    ElementEffect:
      type: object
      properties:
        present:
          type: string
          format: decimal
          description: The revenue without the draft filing.
        proposed:
          type: string
          format: decimal
          description: The revenue with the draft filing.
        difference:
          type: string
          format: decimal
        element:
          type: string
        name:
          type: string
      required:
      - difference
      - element
      - name
      - present
      - proposed
    EndOffice:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        clli:
          type: string
          description: The switch's 11-character location code, as it appears in call
            files.
          pattern: ^[0-9A-Z]{11}$
          maxLength: 11
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        time_zone:
          type: string
          maxLength: 60
        v:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          description: Vertical and horizontal coordinates give the miles to the tandem.
        h:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
        tandem_clli:
          oneOf:
          - type: string
            pattern: ^[0-9A-Z]{11}$
            maxLength: 11
          - type: string
            maxLength: 0
        tandem_v:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
        tandem_h:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
        tandem_owner:
          enum:
          - own
          - other
          type: string
          description: |-
            * `own` - This carrier
            * `other` - Another carrier
          x-spec-enum-id: 886536aba0bd67e4
        billing_percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
          description: Your share of the route to the tandem. Below 100 is meet-point
            billing.
        npa_nxx:
          type: array
          items:
            type: string
            pattern: ^[2-9][0-9]{5}$
          title: NPA-NXX codes
        locality:
          type: string
          description: Its city or county, if that has a tax of its own.
          maxLength: 60
      required:
      - clli
      - id
      - state
      - time_zone
      - url
    EndOfficeRequest:
      type: object
      properties:
        clli:
          type: string
          minLength: 1
          description: The switch's 11-character location code, as it appears in call
            files.
          pattern: ^[0-9A-Z]{11}$
          maxLength: 11
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        time_zone:
          type: string
          minLength: 1
          maxLength: 60
        v:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          description: Vertical and horizontal coordinates give the miles to the tandem.
        h:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
        tandem_clli:
          oneOf:
          - type: string
            pattern: ^[0-9A-Z]{11}$
            maxLength: 11
          - type: string
            maxLength: 0
        tandem_v:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
        tandem_h:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
        tandem_owner:
          enum:
          - own
          - other
          type: string
          description: |-
            * `own` - This carrier
            * `other` - Another carrier
          x-spec-enum-id: 886536aba0bd67e4
        billing_percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
          description: Your share of the route to the tandem. Below 100 is meet-point
            billing.
        npa_nxx:
          type: array
          items:
            type: string
            minLength: 1
            pattern: ^[2-9][0-9]{5}$
          title: NPA-NXX codes
        locality:
          type: string
          description: Its city or county, if that has a tax of its own.
          maxLength: 60
      required:
      - clli
      - state
      - time_zone
    Error:
      type: object
      properties:
        error:
          $ref: '#/components/schemas/Problem'
      required:
      - error
    Evidence:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
        size:
          type: integer
          maximum: 2147483647
          minimum: 0
        sha256:
          type: string
        content:
          type: string
          format: uri
          readOnly: true
      required:
      - content
      - id
      - name
      - sha256
      - size
      - url
    ExplainedItem:
      type: object
      properties:
        name:
          type: string
        open:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        arithmetic:
          type: string
          description: How the open amount is reached. Blank if all is open.
      required:
      - arithmetic
      - name
      - open
    ExplainedLine:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        kind:
          enum:
          - usage
          - backbill
          - recurring
          - one_time
          - credit
          - late_fee
          - tax
          type: string
          description: |-
            * `usage` - Usage
            * `backbill` - Earlier period
            * `recurring` - Monthly
            * `one_time` - One-time
            * `credit` - Credit
            * `late_fee` - Late Fee
            * `tax` - Tax
          x-spec-enum-id: 3db960df21a78c19
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
        element:
          type: string
        description:
          type: string
        jurisdiction:
          enum:
          - interstate
          - intrastate_voip
          - intrastate
          - ''
          type: string
          description: |-
            * `interstate` - Interstate
            * `intrastate_voip` - Intrastate VoIP
            * `intrastate` - Intrastate
          x-spec-enum-id: 9289f756dfc703b9
        end_office:
          type: string
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_type:
          enum:
          - standard
          - toll_free
          - '500'
          - '700'
          - '900'
          - transit
          - local
          - wireless
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `toll_free` - Toll-free
            * `500` - 500
            * `700` - 700
            * `900` - 900
            * `transit` - Transit
            * `local` - Local
            * `wireless` - Wireless
          x-spec-enum-id: 5fe40f50e6ca9970
        routing:
          enum:
          - direct
          - tandem
          - ''
          type: string
          description: |-
            * `direct` - Direct
            * `tandem` - Tandem
          x-spec-enum-id: c11be2552cf91778
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
        quantity:
          type: string
          format: decimal
          readOnly: true
          description: The number of minutes, queries, calls, months or units, not
            multiplied by miles.
        piu:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          description: Null if the factor does not apply.
        pvu:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          description: Null if the factor does not apply.
        miles:
          type: integer
          maximum: 2147483647
          minimum: 0
          nullable: true
        band_miles:
          type: integer
          maximum: 2147483647
          minimum: 0
          nullable: true
        billing_percent:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        rate:
          type: string
          format: decimal
          readOnly: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        tariff_page:
          type: string
        tariff_page_id:
          type: integer
          nullable: true
          description: Null for a charge set by contract alone.
        contract:
          type: string
        service_id:
          type: string
          nullable: true
        invoice:
          type: integer
        workings:
          type: array
          items:
            $ref: '#/components/schemas/Working'
      required:
      - amount
      - billing_percent
      - description
      - element
      - end_office
      - first_day
      - id
      - invoice
      - kind
      - last_day
      - period
      - piu
      - pvu
      - quantity
      - rate
      - service_id
      - tariff_page
      - tariff_page_id
      - unit
      - workings
    Export:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        requested_by:
          type: string
        requested_at:
          type: string
          format: date-time
          readOnly: true
          title: Requested
        job:
          $ref: '#/components/schemas/Job'
        size:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
          nullable: true
        sha256:
          type: string
      required:
      - id
      - job
      - requested_at
      - requested_by
      - url
    Extra:
      type: object
      properties:
        element:
          type: string
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        quantity:
          type: integer
          maximum: 100000
          minimum: 1
      required:
      - element
      - quantity
    ExtraRequest:
      type: object
      properties:
        element:
          type: string
          minLength: 1
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        quantity:
          type: integer
          maximum: 100000
          minimum: 1
      required:
      - element
      - quantity
    Factor:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        factor:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          - facility_piu
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
            * `facility_piu` - Facility PIU
          x-spec-enum-id: ebac4dafaf98ba43
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_type:
          enum:
          - standard
          - toll_free
          - '500'
          - '700'
          - '900'
          - transit
          - local
          - wireless
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `toll_free` - Toll-free
            * `500` - 500
            * `700` - 700
            * `900` - 900
            * `transit` - Transit
            * `local` - Local
            * `wireless` - Wireless
          x-spec-enum-id: 5fe40f50e6ca9970
        from_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        percent:
          type: integer
          maximum: 100
          minimum: 0
        source:
          type: string
          readOnly: true
      required:
      - ban
      - factor
      - from_period
      - id
      - percent
      - source
      - url
    FactorAudit:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        kind:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
          x-spec-enum-id: 453cf64a6944ee53
        reason:
          type: string
        opened_on:
          type: string
          format: date
          title: Opened
        records_due_on:
          type: string
          format: date
          nullable: true
          title: Records due
        status:
          enum:
          - open
          - posted
          - cancelled
          type: string
          description: |-
            * `open` - Open
            * `posted` - Posted
            * `cancelled` - Canceled
          x-spec-enum-id: 15223236b47f37ad
        closed_on:
          type: string
          format: date
          nullable: true
          title: Closed
        result:
          allOf:
          - $ref: '#/components/schemas/AuditResult'
          nullable: true
          description: A customer sees this once it is posted.
        documents:
          type: array
          items:
            $ref: '#/components/schemas/Document'
      required:
      - ban
      - documents
      - id
      - kind
      - opened_on
      - reason
      - result
      - url
    FactorRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        factor:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          - facility_piu
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
            * `facility_piu` - Facility PIU
          x-spec-enum-id: ebac4dafaf98ba43
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_type:
          enum:
          - standard
          - toll_free
          - '500'
          - '700'
          - '900'
          - transit
          - local
          - wireless
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `toll_free` - Toll-free
            * `500` - 500
            * `700` - 700
            * `900` - 900
            * `transit` - Transit
            * `local` - Local
            * `wireless` - Wireless
          x-spec-enum-id: 5fe40f50e6ca9970
        from_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        percent:
          type: integer
          maximum: 100
          minimum: 0
      required:
      - ban
      - factor
      - from_period
      - percent
    Figure:
      type: object
      properties:
        key:
          type: string
        label:
          type: string
        factor:
          type: string
        direction:
          type: string
        call_type:
          type: string
        is_billed:
          type: boolean
          description: False if the factor is only kept on record.
        percent:
          type: integer
        previous:
          type: integer
          nullable: true
        previous_is_default:
          type: boolean
      required:
      - call_type
      - direction
      - factor
      - is_billed
      - key
      - label
      - percent
      - previous
      - previous_is_default
    FileItRequest:
      type: object
      properties:
        reviewed:
          type: string
          minLength: 1
          description: The `review_mark` that you reviewed. Filing fails if it has
            changed.
    FiledClaims:
      type: object
      properties:
        filed:
          type: array
          items:
            $ref: '#/components/schemas/Dispute'
          description: Claims already on record are left out.
      required:
      - filed
    Filing:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        tariff:
          type: integer
        status:
          enum:
          - draft
          - filed
          - effective
          - withdrawn
          - rejected
          type: string
          description: |-
            * `draft` - draft
            * `filed` - filed
            * `effective` - effective
            * `withdrawn` - withdrawn
            * `rejected` - rejected
          x-spec-enum-id: 18a3ba11683d1eee
          readOnly: true
        purpose:
          enum:
          - change
          - import
          - entry_correction
          type: string
          description: |-
            * `change` - Change
            * `import` - Import
            * `entry_correction` - Entry Correction
          x-spec-enum-id: 1f7487f35aaf2846
          readOnly: true
        description:
          type: string
          description: A short summary that customers and the public will see.
          maxLength: 200
        explanation:
          type: string
          description: The reasons for the filing, printed in the transmittal letter.
          maxLength: 3000
        issued_on:
          type: string
          format: date
          title: Issue date
        effective_on:
          type: string
          format: date
          title: Effective date
        officer:
          type: string
          title: Issuing officer
          description: Name and title.
          maxLength: 120
        docket:
          type: string
          title: Docket or transmittal number
          maxLength: 60
        corrects_errors:
          type: boolean
          title: Correction filing
          description: Marks the changes (Z), as corrections of errors.
        closed_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        closing_note:
          type: string
          readOnly: true
        pages:
          type: array
          items:
            type: integer
          readOnly: true
      required:
      - closed_on
      - closing_note
      - description
      - effective_on
      - id
      - issued_on
      - pages
      - purpose
      - status
      - tariff
      - url
    FilingPage:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        filing:
          type: integer
        change:
          enum:
          - revised
          - new
          - cancelled
          - entered
          type: string
          description: |-
            * `revised` - Revise a page
            * `new` - Add a new page
            * `cancelled` - Cancel a page
            * `entered` - Enter a page that is already on file
          x-spec-enum-id: 6a18d546b2fb4cac
        section:
          type: integer
          maximum: 999
          minimum: 0
        number:
          type: string
          pattern: '^(?:[1-9][0-9]{0,3}(?:[.-][1-9][0-9]{0,3})*[A-Z]?|(?:Title|Preface|Contents|Index)(?:
            [1-9][0-9]{0,3}(?:[.-][1-9][0-9]{0,3})*)?|(?:xii|xi|x|ix|viii|vii|vi|v|iv|iii|ii|i)(?:\.[1-9][0-9]{0,3})*)$'
          maxLength: 20
        revision:
          type: integer
          maximum: 9999
          minimum: 0
          description: Send this only for an entered page.
        label:
          type: string
          readOnly: true
        title:
          type: string
          description: By default, a revised page keeps its title.
          maxLength: 120
        own_issued_on:
          type: string
          format: date
          nullable: true
          title: Issue date
          description: Only if it differs from the filing's.
        own_effective_on:
          type: string
          format: date
          nullable: true
          title: Effective date
          description: Only if it differs from the filing's.
        type_size:
          enum:
          - 0
          - 1
          - 2
          - 3
          type: integer
          description: |-
            * `0` - Normal
            * `1` - Small
            * `2` - Smaller
            * `3` - Smallest
          x-spec-enum-id: 17eaae920c9c4db9
          minimum: 0
          maximum: 32767
        unknown:
          type: array
          items:
            type: string
          readOnly: true
        margin:
          allOf:
          - $ref: '#/components/schemas/Margin'
          readOnly: true
        paragraphs:
          type: array
          items:
            $ref: '#/components/schemas/TariffParagraph'
          readOnly: true
        terms:
          type: array
          items:
            $ref: '#/components/schemas/TariffTerm'
          readOnly: true
        rates:
          type: array
          items:
            $ref: '#/components/schemas/TariffRate'
          readOnly: true
      required:
      - change
      - filing
      - id
      - label
      - margin
      - number
      - paragraphs
      - rates
      - terms
      - unknown
      - url
    FilingPageRequest:
      type: object
      properties:
        filing:
          type: integer
        change:
          enum:
          - revised
          - new
          - cancelled
          - entered
          type: string
          description: |-
            * `revised` - Revise a page
            * `new` - Add a new page
            * `cancelled` - Cancel a page
            * `entered` - Enter a page that is already on file
          x-spec-enum-id: 6a18d546b2fb4cac
        section:
          type: integer
          maximum: 999
          minimum: 0
        number:
          type: string
          minLength: 1
          pattern: '^(?:[1-9][0-9]{0,3}(?:[.-][1-9][0-9]{0,3})*[A-Z]?|(?:Title|Preface|Contents|Index)(?:
            [1-9][0-9]{0,3}(?:[.-][1-9][0-9]{0,3})*)?|(?:xii|xi|x|ix|viii|vii|vi|v|iv|iii|ii|i)(?:\.[1-9][0-9]{0,3})*)$'
          maxLength: 20
        revision:
          type: integer
          maximum: 9999
          minimum: 0
          description: Send this only for an entered page.
        title:
          type: string
          minLength: 1
          description: By default, a revised page keeps its title.
          maxLength: 120
        own_issued_on:
          type: string
          format: date
          nullable: true
          title: Issue date
          description: Only if it differs from the filing's.
        own_effective_on:
          type: string
          format: date
          nullable: true
          title: Effective date
          description: Only if it differs from the filing's.
        type_size:
          enum:
          - 0
          - 1
          - 2
          - 3
          type: integer
          description: |-
            * `0` - Normal
            * `1` - Small
            * `2` - Smaller
            * `3` - Smallest
          x-spec-enum-id: 17eaae920c9c4db9
          minimum: 0
          maximum: 32767
      required:
      - change
      - filing
      - number
    FilingRequest:
      type: object
      properties:
        tariff:
          type: integer
        description:
          type: string
          minLength: 1
          description: A short summary that customers and the public will see.
          maxLength: 200
        explanation:
          type: string
          description: The reasons for the filing, printed in the transmittal letter.
          maxLength: 3000
        issued_on:
          type: string
          format: date
          title: Issue date
        effective_on:
          type: string
          format: date
          title: Effective date
        officer:
          type: string
          title: Issuing officer
          description: Name and title.
          maxLength: 120
        docket:
          type: string
          title: Docket or transmittal number
          maxLength: 60
        corrects_errors:
          type: boolean
          title: Correction filing
          description: Marks the changes (Z), as corrections of errors.
      required:
      - description
      - effective_on
      - issued_on
      - tariff
    Finding:
      type: object
      properties:
        code:
          type: string
        text:
          type: string
        citation:
          type: string
        page:
          type: integer
          nullable: true
      required:
      - citation
      - code
      - page
      - text
    Findings:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
      required:
      - results
    FirstRunRequest:
      type: object
      properties:
        secret:
          type: string
          minLength: 1
          description: The last part of the link that the server printed.
        email:
          type: string
          format: email
          minLength: 1
          maxLength: 254
        password:
          type: string
          minLength: 1
          maxLength: 200
        carrier:
          $ref: '#/components/schemas/NewCarrierRequest'
      required:
      - carrier
      - email
      - password
      - secret
    Flag:
      type: object
      properties:
        code:
          enum:
          - swing
          - cap
          - gap
          type: string
          description: |-
            * `swing` - swing
            * `cap` - cap
            * `gap` - gap
          x-spec-enum-id: 21e851b1c2072ce3
        text:
          type: string
      required:
      - code
      - text
    Founded:
      type: object
      properties:
        carrier:
          $ref: '#/components/schemas/Carrier'
        token:
          allOf:
          - $ref: '#/components/schemas/NewToken'
          description: An owner's token for the new carrier.
      required:
      - carrier
      - token
    Gap:
      type: object
      properties:
        after:
          type: integer
          description: The position of the item above the gap, or -1 at the top of
            the page.
        section:
          type: string
        symbol:
          type: string
        text:
          type: string
      required:
      - after
      - section
      - symbol
      - text
    GapRequest:
      type: object
      properties:
        after:
          type: integer
          description: The position of the item above the gap, or -1 at the top of
            the page.
        section:
          type: string
          minLength: 1
        symbol:
          type: string
          minLength: 1
        text:
          type: string
          minLength: 1
      required:
      - after
      - section
      - symbol
      - text
    Group:
      type: object
      properties:
        reason:
          enum:
          - cells
          - kind
          - date
          - duration
          - no_trunk
          - trunk_group
          - direction
          - end_office
          - npa_nxx
          - routing
          - cic
          - call_type
          - jurisdiction
          - number
          - calling
          - called
          type: string
          description: |-
            * `cells` - Wrong number of fields
            * `kind` - Record type is not billable
            * `date` - Impossible or unreadable date
            * `duration` - Negative or unreadable duration
            * `no_trunk` - No trunk used (not access traffic)
            * `trunk_group` - Unknown trunk group
            * `direction` - Unknown direction
            * `end_office` - Unknown end office
            * `npa_nxx` - No end office serves the number
            * `routing` - Unknown routing
            * `cic` - Missing or unreadable CIC or OCN
            * `call_type` - Unknown call type
            * `jurisdiction` - Unknown jurisdiction
            * `number` - Phone number rounded by a spreadsheet
            * `calling` - Calling number starts with
            * `called` - Called number starts with
          x-spec-enum-id: 568c5d6216928b7c
        explanation:
          type: string
        advice:
          type: string
        value:
          type: string
          nullable: true
          description: Null unless grouped by value.
        records:
          type: integer
        minutes:
          type: string
          format: decimal
          readOnly: true
        first_day:
          type: string
          format: date
          nullable: true
        last_day:
          type: string
          format: date
          nullable: true
        files:
          type: integer
      required:
      - advice
      - explanation
      - files
      - first_day
      - last_day
      - minutes
      - reason
      - records
      - value
    Hit:
      type: object
      properties:
        kind:
          enum:
          - account
          - invoice
          - order
          - dispute
          - service
          - payment
          type: string
          description: |-
            * `account` - account
            * `invoice` - invoice
            * `order` - order
            * `dispute` - dispute
            * `service` - service
            * `payment` - payment
          x-spec-enum-id: 466d32405aee00a8
        id:
          type: integer
        url:
          type: string
          readOnly: true
        name:
          type: string
        about:
          type: string
        is_exact:
          type: boolean
      required:
      - about
      - id
      - is_exact
      - kind
      - name
      - url
    Hits:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Hit'
      required:
      - results
    ImportReport:
      type: object
      properties:
        pages:
          type: array
          items:
            type: object
            additionalProperties: {}
        rates:
          type: array
          items:
            type: object
            additionalProperties: {}
        terms:
          type: object
          additionalProperties: {}
        warnings:
          type: array
          items:
            type: string
      required:
      - pages
      - rates
      - terms
      - warnings
    Invitation:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        email:
          type: string
          format: email
          maxLength: 254
        role:
          enum:
          - owner
          - clerk
          - tariff_admin
          - auditor
          - customer
          type: string
          description: |-
            * `owner` - Owner
            * `clerk` - Billing clerk
            * `tariff_admin` - Tariff administrator
            * `auditor` - Auditor
            * `customer` - Customer
          x-spec-enum-id: d5966dc66ec4e4bd
        bans:
          type: array
          items:
            type: string
          title: Accounts
        invited_by:
          type: string
          readOnly: true
        expires_at:
          type: string
          format: date-time
          readOnly: true
          title: Expires
      required:
      - email
      - expires_at
      - id
      - invited_by
      - role
      - url
    InvitationRequest:
      type: object
      properties:
        email:
          type: string
          format: email
          minLength: 1
          maxLength: 254
        role:
          enum:
          - owner
          - clerk
          - tariff_admin
          - auditor
          - customer
          type: string
          description: |-
            * `owner` - Owner
            * `clerk` - Billing clerk
            * `tariff_admin` - Tariff administrator
            * `auditor` - Auditor
            * `customer` - Customer
          x-spec-enum-id: d5966dc66ec4e4bd
        bans:
          type: array
          items:
            type: string
            minLength: 1
          title: Accounts
      required:
      - email
      - role
    Invoice:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          readOnly: true
        status:
          enum:
          - draft
          - issued
          - void
          type: string
          description: |-
            * `draft` - Draft
            * `issued` - Issued
            * `void` - Void
          x-spec-enum-id: 874d3895bbb50542
        number:
          type: string
          nullable: true
          readOnly: true
          description: Null on a draft.
        ban:
          type: string
        customer:
          type: string
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        bill_date:
          type: string
          format: date
        due_date:
          type: string
          format: date
        extended_due_date:
          type: string
          format: date
          nullable: true
          description: The later due date that was agreed, if one was.
        dispute_by:
          type: string
          format: date
          nullable: true
        previous_balance:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        payments:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        adjustments:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        total:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          title: Current charges
        balance_due:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          title: Amount due
        pdf:
          type: string
          nullable: true
          readOnly: true
          description: Null until the issued invoice's PDF is ready.
        lines:
          type: array
          items:
            $ref: '#/components/schemas/Line'
        statistics:
          type: array
          items:
            $ref: '#/components/schemas/Statistics'
        services:
          type: array
          items:
            $ref: '#/components/schemas/ServiceRecord'
          description: The customer service record.
        activity:
          type: array
          items:
            $ref: '#/components/schemas/Activity'
          description: The payments and adjustments on this invoice.
        open_amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          description: The part of the total that is unpaid today.
        voided_on:
          type: string
          format: date
          nullable: true
        voided_because:
          type: string
        mail:
          allOf:
          - $ref: '#/components/schemas/Mail'
          nullable: true
          readOnly: true
          description: Null on a draft.
      required:
      - activity
      - adjustments
      - balance_due
      - ban
      - bill_date
      - customer
      - due_date
      - extended_due_date
      - id
      - lines
      - mail
      - number
      - open_amount
      - payments
      - pdf
      - period
      - previous_balance
      - services
      - statistics
      - total
      - url
    InvoiceSummary:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          readOnly: true
        status:
          enum:
          - draft
          - issued
          - void
          type: string
          description: |-
            * `draft` - Draft
            * `issued` - Issued
            * `void` - Void
          x-spec-enum-id: 874d3895bbb50542
        number:
          type: string
          nullable: true
          readOnly: true
          description: Null on a draft.
        ban:
          type: string
        customer:
          type: string
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        bill_date:
          type: string
          format: date
        due_date:
          type: string
          format: date
        extended_due_date:
          type: string
          format: date
          nullable: true
          description: The later due date that was agreed, if one was.
        dispute_by:
          type: string
          format: date
          nullable: true
        previous_balance:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        payments:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        adjustments:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        total:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          title: Current charges
        balance_due:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          title: Amount due
        pdf:
          type: string
          nullable: true
          readOnly: true
          description: Null until the issued invoice's PDF is ready.
        open_amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          description: The part of the total that is unpaid today.
        voided_on:
          type: string
          format: date
          nullable: true
        voided_because:
          type: string
        mail:
          allOf:
          - $ref: '#/components/schemas/Mail'
          nullable: true
          readOnly: true
          description: Null on a draft.
      required:
      - adjustments
      - balance_due
      - ban
      - bill_date
      - customer
      - due_date
      - extended_due_date
      - id
      - mail
      - number
      - open_amount
      - payments
      - pdf
      - period
      - previous_balance
      - total
      - url
    IssueRequest:
      type: object
      properties:
        reviewed:
          type: string
          minLength: 1
          description: The run's `review_mark`. Refused if the drafts have since changed.
        mailed_on:
          type: string
          format: date
          description: 'The day that the invoices go out. Some tariffs count the due
            date from it. Default: the bill date, or today if the run was drafted
            on an earlier day.'
    Job:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        kind:
          type: string
        title:
          type: string
          title: Work
        status:
          enum:
          - queued
          - running
          - done
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: d4f089021d4adb6a
        step:
          type: string
        percent:
          type: integer
          maximum: 32767
          minimum: 0
        error:
          type: string
        requested_by:
          type: string
        queued_at:
          type: string
          format: date-time
          title: Queued
        finished_at:
          type: string
          format: date-time
          nullable: true
          title: Finished
        retry_at:
          type: string
          format: date-time
          nullable: true
      required:
      - id
      - kind
      - queued_at
      - requested_by
      - title
      - url
    JobRequest:
      type: object
      properties:
        kind:
          type: string
          minLength: 1
        title:
          type: string
          minLength: 1
          title: Work
        status:
          enum:
          - queued
          - running
          - done
          - failed
          type: string
          description: |-
            * `queued` - Queued
            * `running` - Running
            * `done` - Done
            * `failed` - Failed
          x-spec-enum-id: d4f089021d4adb6a
        step:
          type: string
        percent:
          type: integer
          maximum: 32767
          minimum: 0
        error:
          type: string
        requested_by:
          type: string
          minLength: 1
        queued_at:
          type: string
          format: date-time
          title: Queued
        finished_at:
          type: string
          format: date-time
          nullable: true
          title: Finished
        retry_at:
          type: string
          format: date-time
          nullable: true
      required:
      - kind
      - queued_at
      - requested_by
      - title
    JournalReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/JournalReportRow'
        totals:
          $ref: '#/components/schemas/JournalReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    JournalReportRow:
      type: object
      properties:
        day:
          type: string
          format: date
          nullable: true
          title: Date
        entry:
          type: string
          nullable: true
        book:
          type: string
          nullable: true
        code:
          type: string
          nullable: true
          title: Your code
        ban:
          type: string
          nullable: true
        memo:
          type: string
          nullable: true
        debit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - ban
      - book
      - code
      - credit
      - day
      - debit
      - entry
      - memo
    JournalReportTotals:
      type: object
      properties:
        debit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - credit
      - debit
    LedgerEntry:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        kind:
          enum:
          - invoice
          - payment
          - adjustment
          - return
          - write_off
          - refund
          - deposit
          - opening
          - void
          type: string
          description: |-
            * `invoice` - Invoice
            * `payment` - Payment
            * `adjustment` - Credit
            * `return` - Returned payment
            * `write_off` - Write-off
            * `refund` - Refund
            * `deposit` - Deposit
            * `opening` - Opening balance
            * `void` - Void invoice
          x-spec-enum-id: a1b57b2524690c8d
        posted_on:
          type: string
          format: date
          title: Date
        effective_on:
          type: string
          format: date
          description: The event's own date. It is before `posted_on` if its month
            was closed.
        ban:
          type: string
          readOnly: true
          description: Blank for cash that is not applied to an account.
        memo:
          type: string
        invoice:
          type: integer
          nullable: true
        postings:
          type: array
          items:
            $ref: '#/components/schemas/Posting'
        occasion:
          type: string
        reverses:
          type: integer
          nullable: true
      required:
      - ban
      - effective_on
      - id
      - kind
      - memo
      - posted_on
      - postings
      - url
    Line:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        kind:
          enum:
          - usage
          - backbill
          - recurring
          - one_time
          - credit
          - late_fee
          - tax
          type: string
          description: |-
            * `usage` - Usage
            * `backbill` - Earlier period
            * `recurring` - Monthly
            * `one_time` - One-time
            * `credit` - Credit
            * `late_fee` - Late Fee
            * `tax` - Tax
          x-spec-enum-id: 3db960df21a78c19
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
        element:
          type: string
        description:
          type: string
        jurisdiction:
          enum:
          - interstate
          - intrastate_voip
          - intrastate
          - ''
          type: string
          description: |-
            * `interstate` - Interstate
            * `intrastate_voip` - Intrastate VoIP
            * `intrastate` - Intrastate
          x-spec-enum-id: 9289f756dfc703b9
        end_office:
          type: string
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_type:
          enum:
          - standard
          - toll_free
          - '500'
          - '700'
          - '900'
          - transit
          - local
          - wireless
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `toll_free` - Toll-free
            * `500` - 500
            * `700` - 700
            * `900` - 900
            * `transit` - Transit
            * `local` - Local
            * `wireless` - Wireless
          x-spec-enum-id: 5fe40f50e6ca9970
        routing:
          enum:
          - direct
          - tandem
          - ''
          type: string
          description: |-
            * `direct` - Direct
            * `tandem` - Tandem
          x-spec-enum-id: c11be2552cf91778
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
        quantity:
          type: string
          format: decimal
          readOnly: true
          description: The number of minutes, queries, calls, months or units, not
            multiplied by miles.
        piu:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          description: Null if the factor does not apply.
        pvu:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          description: Null if the factor does not apply.
        miles:
          type: integer
          maximum: 2147483647
          minimum: 0
          nullable: true
        band_miles:
          type: integer
          maximum: 2147483647
          minimum: 0
          nullable: true
        billing_percent:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        rate:
          type: string
          format: decimal
          readOnly: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        tariff_page:
          type: string
        tariff_page_id:
          type: integer
          nullable: true
          description: Null for a charge set by contract alone.
        contract:
          type: string
        service_id:
          type: string
          nullable: true
      required:
      - amount
      - billing_percent
      - description
      - element
      - end_office
      - first_day
      - id
      - kind
      - last_day
      - period
      - piu
      - pvu
      - quantity
      - rate
      - service_id
      - tariff_page
      - tariff_page_id
      - unit
    LoadReport:
      type: object
      properties:
        loaded:
          type: object
          additionalProperties:
            type: integer
          description: The number of rows read from each table.
        warnings:
          type: array
          items:
            type: string
      required:
      - loaded
      - warnings
    Mail:
      type: object
      description: What happened when it was emailed. Only `accepted` means that a
        mail server took it.
      properties:
        status:
          enum:
          - queued
          - accepted
          - no_server
          - delayed
          - refused
          - not_sent
          - unknown
          type: string
          description: |-
            * `queued` - Waiting to be emailed
            * `accepted` - Emailed
            * `no_server` - Not emailed: no mail server
            * `delayed` - Email delayed
            * `refused` - Email refused
            * `not_sent` - Not emailed
            * `unknown` - Email result not recorded
          x-spec-enum-id: d2c22c4ff6fd9338
        recipients:
          type: array
          items:
            $ref: '#/components/schemas/MailRecipient'
      required:
      - recipients
      - status
    MailCheckRequest:
      type: object
      properties:
        to:
          type: string
          format: email
          minLength: 1
          description: Either the token holder's address, which is the default, or
            the carrier's billing email.
    MailCheckResult:
      type: object
      properties:
        address:
          type: string
        outcome:
          enum:
          - accepted
          - no_server
          - delayed
          - refused
          type: string
          description: |-
            * `accepted` - Accepted
            * `no_server` - No mail server
            * `delayed` - Delayed
            * `refused` - Refused
          x-spec-enum-id: 148e963abef0385e
        reply:
          type: string
          description: The mail server's answer, or the connection error.
        message:
          type: string
          readOnly: true
      required:
      - address
      - message
      - outcome
      - reply
    MailRecipient:
      type: object
      properties:
        address:
          type: string
        outcome:
          enum:
          - accepted
          - no_server
          - delayed
          - refused
          - unknown
          type: string
          description: |-
            * `accepted` - Accepted
            * `no_server` - Not sent
            * `delayed` - Delayed
            * `refused` - Refused
            * `unknown` - Not recorded
          x-spec-enum-id: 3e7566fc33720e4b
        reply:
          type: string
          nullable: true
          readOnly: true
          description: The mail server's answer, or the connection error. Null for
            a customer.
        tried_at:
          type: string
          format: date-time
          nullable: true
        is_current:
          type: boolean
          description: False for the result of an earlier attempt.
      required:
      - address
      - is_current
      - outcome
      - reply
      - tried_at
    MailSettings:
      type: object
      properties:
        has_server:
          type: boolean
          description: If false, mail is only saved in a folder.
        from_address:
          type: string
      required:
      - from_address
      - has_server
    Mapping:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
          description: For example, the make of the switch.
          maxLength: 60
        layout:
          type: object
          additionalProperties: {}
          description: The settings, which the manual's Formats page lists.
      required:
      - id
      - layout
      - name
      - url
    MappingRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: For example, the make of the switch.
          maxLength: 60
        layout:
          type: object
          additionalProperties: {}
          description: The settings, which the manual's Formats page lists.
      required:
      - layout
      - name
    Margin:
      type: object
      properties:
        title:
          type: string
          default: ''
          description: The title's symbol.
        gaps:
          type: array
          items:
            $ref: '#/components/schemas/Gap'
          description: The places where an item was removed or moved away.
        notes:
          type: array
          items:
            type: string
    MarginRequest:
      type: object
      properties:
        title:
          type: string
          minLength: 1
          default: ''
          description: The title's symbol.
        gaps:
          type: array
          items:
            $ref: '#/components/schemas/GapRequest'
          description: The places where an item was removed or moved away.
        notes:
          type: array
          items:
            type: string
            minLength: 1
    Measure:
      type: object
      properties:
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        measured:
          type: integer
          nullable: true
        billed_at:
          type: integer
          nullable: true
      required:
      - billed_at
      - measured
      - period
    MergeInputRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
      required:
      - ban
    Message:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        day:
          type: string
          format: date
        who:
          type: string
        is_from_customer:
          type: boolean
        is_internal:
          type: boolean
        text:
          type: string
        documents:
          type: array
          items:
            $ref: '#/components/schemas/Evidence'
      required:
      - day
      - documents
      - id
      - is_from_customer
      - text
      - who
    MessageInputRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 4000
        documents:
          type: array
          items:
            type: string
            format: binary
          description: 'Send as multipart form data. Up to 10 files of 20 MB each:
            pdf, png, jpg, jpeg, xlsx, docx, zip, xls, csv, txt.'
        internal:
          type: boolean
          default: false
      required:
      - text
    Month:
      type: object
      properties:
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        stages:
          type: array
          items:
            $ref: '#/components/schemas/Stage'
        deadlines:
          type: array
          items:
            $ref: '#/components/schemas/DeadlineAhead'
        checklist:
          type: array
          items:
            $ref: '#/components/schemas/SetUpStep'
          description: Empty once an invoice has been issued.
      required:
      - checklist
      - deadlines
      - period
      - stages
    MonthClosing:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        action:
          enum:
          - closed
          - reopened
          type: string
          description: |-
            * `closed` - Closed
            * `reopened` - Reopened
          x-spec-enum-id: 3934d5e0618708c7
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        first_open_day:
          type: string
          format: date
          description: The first day that was open for posting after this action.
        reason:
          type: string
        actor:
          type: string
          title: User
        recorded_at:
          type: string
          format: date-time
          title: Time
      required:
      - action
      - actor
      - first_open_day
      - id
      - period
      - recorded_at
      - url
    Movement:
      type: object
      properties:
        date:
          type: string
          format: date
        kind:
          type: string
        memo:
          type: string
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        balance:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        notes:
          type: array
          items:
            type: string
          description: An explanation of the entry.
      required:
      - amount
      - balance
      - date
      - kind
      - memo
      - notes
    NewCarrierRequest:
      type: object
      properties:
        slug:
          type: string
          minLength: 1
          title: Short name
          description: Used in web addresses and commands. It cannot change later.
          pattern: ^[a-z0-9][a-z0-9_-]*$
          maxLength: 40
        name:
          type: string
          minLength: 1
          maxLength: 120
        ocn:
          type: string
          minLength: 1
          description: 'Operating company number: 4 letters or digits. Invoice numbers
            start with it.'
          pattern: ^[0-9A-Z]{4}$
          maxLength: 4
        remit_to:
          type: string
          minLength: 1
          description: Where customers send their payments.
          maxLength: 300
        billing_email:
          description: Printed on invoices, for questions.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        billing_phone:
          type: string
          maxLength: 30
        time_zone:
          type: string
          minLength: 1
          description: The billing office's time zone, which sets today's date and
            how times show.
          maxLength: 60
        two_factor:
          enum:
          - nobody
          - staff
          - everyone
          type: string
          x-spec-enum-id: c150ab833c8c104f
          title: Require two-factor sign-in for
          description: |-
            They set up an authenticator app on their next visit. Tokens are not affected.

            * `nobody` - Nobody
            * `staff` - Staff
            * `everyone` - Staff and customers
        approval_limit:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: In dollars, for one account in one day. Credits, write-offs,
            refunds, voids, late fee waivers and withdrawn charges above it need a
            second person's approval.
        reminder_days:
          type: integer
          maximum: 365
          minimum: 1
          nullable: true
          title: Days overdue before a reminder
          description: Each invoice gets one reminder. Leave this blank to send none.
        retention_months:
          type: integer
          maximum: 1200
          minimum: 1
          nullable: true
          title: Months to keep call records
          description: Older records are erased permanently, unless they are still
            open to a dispute, an audit or back-billing. Their totals are kept. Leave
            this blank to keep them all.
      required:
      - name
      - ocn
      - remit_to
      - slug
    NewClaimInputRequest:
      type: object
      properties:
        claim_id:
          type: string
          minLength: 1
          maxLength: 60
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
        withheld:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: The part that you are not paying. If blank, it is the part
            that is now unpaid.
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        factor:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          - ''
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
          x-spec-enum-id: 453cf64a6944ee53
        percent:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
        documents:
          type: array
          items:
            type: string
            format: binary
          description: 'Send as multipart form data. Up to 10 files of 20 MB each:
            pdf, png, jpg, jpeg, xlsx, docx, zip, xls, csv, txt.'
        filed_on:
          type: string
          format: date
          nullable: true
          description: Staff enter this for a claim that came by letter.
        late_because:
          type: string
          description: The customer sees this.
          maxLength: 2000
        lines:
          type: array
          items:
            type: integer
            maximum: 4611686018427387904
            format: int64
          description: Choose none to dispute the whole invoice.
        invoice:
          type: string
          description: The invoice's number.
      required:
      - amount
      - claim_id
      - invoice
      - reason
    NewDateInputRequest:
      type: object
      properties:
        desired_due_on:
          type: string
          format: date
        reason:
          type: string
          maxLength: 2000
      required:
      - desired_due_on
    NewReportRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        kind:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
          x-spec-enum-id: 453cf64a6944ee53
        figures:
          type: object
          additionalProperties:
            type: integer
            maximum: 100
            minimum: 0
          description: 'Use the keys in `accounts/ID/reporting/`. In multipart: `figures.KEY=60`.'
        from_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: Only for a late common line report.
        note:
          type: string
          maxLength: 2000
        documents:
          type: array
          items:
            type: string
            format: binary
          description: 'Send these as multipart. Up to 10 files of 20 MB each: pdf,
            png, jpg, jpeg, xlsx, docx, zip, xls, csv, txt.'
        received_on:
          type: string
          format: date
          description: Only staff may set this. The default is today.
      required:
      - ban
      - figures
      - kind
    NewResultRequest:
      type: object
      properties:
        auditor:
          type: string
          minLength: 1
          maxLength: 120
        completed_on:
          type: string
          format: date
        first_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        last_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: A factor that starts after this period is not changed.
        cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        figures:
          type: object
          additionalProperties:
            type: integer
            maximum: 100
            minimum: 0
          description: 'Use the keys in `accounts/ID/reporting/`. In multipart: `figures.KEY=60`.'
        documents:
          type: array
          items:
            type: string
            format: binary
          description: 'Send these as multipart. Up to 10 files of 20 MB each: pdf,
            png, jpg, jpeg, xlsx, docx, zip, xls, csv, txt.'
      required:
      - auditor
      - completed_on
      - figures
      - first_period
      - last_period
    NewTariffRequest:
      oneOf:
      - $ref: '#/components/schemas/CopyRequest'
      - $ref: '#/components/schemas/TariffRequest'
    NewToken:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
          description: The program or system that will use it.
          maxLength: 80
        email:
          type: string
          readOnly: true
        role:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        expires_at:
          type: string
          format: date-time
          nullable: true
          title: Expires
        read_only:
          type: boolean
        used_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
        secret:
          type: string
          readOnly: true
          description: It is shown only in this response.
      required:
      - created_at
      - email
      - id
      - name
      - role
      - secret
      - url
      - used_at
    Notice:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        topic:
          enum:
          - rates
          - report
          - reminder
          - audit
          - order
          - payment
          - dispute
          - deposit
          - collection
          - invoice
          - service
          type: string
          description: |-
            * `rates` - Rate change
            * `report` - Report
            * `reminder` - Reminder
            * `audit` - Audit
            * `order` - Order
            * `payment` - Payment
            * `dispute` - Dispute
            * `deposit` - Deposit
            * `collection` - Collection
            * `invoice` - Invoice
            * `service` - Service
          x-spec-enum-id: ec0942e81c2083be
        filing:
          type: integer
          nullable: true
        subject:
          type: string
        text:
          type: string
        given_at:
          type: string
          format: date-time
          title: Given
        emailed_to:
          type: array
          items:
            type: string
        mail:
          allOf:
          - $ref: '#/components/schemas/Mail'
          readOnly: true
        not_sent_because:
          type: string
          readOnly: true
          description: Why its email was stopped, if the notice no longer applies.
      required:
      - ban
      - given_at
      - id
      - mail
      - not_sent_because
      - subject
      - text
      - topic
      - url
    Obligation:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        kind:
          enum:
          - bna_manual
          - bna_mechanized
          - recording_order
          - recording_copy
          - recording_audit
          - pvu_check
          - pvu_audit
          - peak_traffic
          - assignment
          - planned_work
          - meet_point_change
          - recording_format
          - protective_equipment
          - voip_share
          - icb_summary
          - equipment_return
          - tsp_order
          - tsp_revalidation
          - transit_records
          - meet_point_trunks
          - written_cancellation
          - audit_payment
          - back_billing_letter
          type: string
          description: |-
            * `bna_manual` - Billing names and addresses, manual
            * `bna_mechanized` - Billing names and addresses, mechanized
            * `recording_order` - Recording service
            * `recording_copy` - Second copy of recorded messages
            * `recording_audit` - Audit of recording
            * `pvu_check` - Records behind the state's VoIP share
            * `pvu_audit` - Independent audit of a PVU
            * `peak_traffic` - Expected surge of calls
            * `assignment` - Consent to pass a service on
            * `planned_work` - Work that affects service
            * `meet_point_change` - Change in meet-point billing
            * `recording_format` - New format for recorded messages
            * `protective_equipment` - Protective equipment required
            * `voip_share` - VoIP share update
            * `icb_summary` - ICB summary
            * `equipment_return` - Equipment Return
            * `tsp_order` - Priority order
            * `tsp_revalidation` - TSP revalidation
            * `transit_records` - Transit Records
            * `meet_point_trunks` - Meet-point trunks
            * `written_cancellation` - Written Cancellation
            * `audit_payment` - Payment after an audit
            * `back_billing_letter` - Notice of back-billing
          x-spec-enum-id: b893e77cbb63f57a
        ban:
          type: string
          nullable: true
        title:
          type: string
          title: Task
        details:
          type: string
        source:
          type: string
        status:
          enum:
          - open
          - done
          type: string
          description: |-
            * `open` - open
            * `done` - done
          x-spec-enum-id: 713f1592ffd0c7a5
        opened_on:
          type: string
          format: date
          title: Opened
        due_on:
          type: string
          format: date
          nullable: true
          title: Due
        repeat_months:
          type: integer
          maximum: 32767
          minimum: 0
          nullable: true
        closed_on:
          type: string
          format: date
          nullable: true
          title: Done
        outcome:
          type: string
      required:
      - ban
      - id
      - kind
      - opened_on
      - source
      - status
      - title
      - url
    ObligationOutcomeInputRequest:
      type: object
      properties:
        outcome:
          type: string
          description: What was done. The customer sees this on its own request.
          maxLength: 2000
        is_last:
          type: boolean
          default: false
    ObligationRequest:
      type: object
      properties:
        kind:
          enum:
          - bna_manual
          - bna_mechanized
          - recording_order
          - recording_copy
          - recording_audit
          - pvu_check
          - pvu_audit
          - peak_traffic
          - assignment
          - planned_work
          - meet_point_change
          - recording_format
          - protective_equipment
          - voip_share
          - icb_summary
          - equipment_return
          - tsp_order
          - tsp_revalidation
          - transit_records
          - meet_point_trunks
          - written_cancellation
          - audit_payment
          - back_billing_letter
          type: string
          description: |-
            * `bna_manual` - Billing names and addresses, manual
            * `bna_mechanized` - Billing names and addresses, mechanized
            * `recording_order` - Recording service
            * `recording_copy` - Second copy of recorded messages
            * `recording_audit` - Audit of recording
            * `pvu_check` - Records behind the state's VoIP share
            * `pvu_audit` - Independent audit of a PVU
            * `peak_traffic` - Expected surge of calls
            * `assignment` - Consent to pass a service on
            * `planned_work` - Work that affects service
            * `meet_point_change` - Change in meet-point billing
            * `recording_format` - New format for recorded messages
            * `protective_equipment` - Protective equipment required
            * `voip_share` - VoIP share update
            * `icb_summary` - ICB summary
            * `equipment_return` - Equipment Return
            * `tsp_order` - Priority order
            * `tsp_revalidation` - TSP revalidation
            * `transit_records` - Transit Records
            * `meet_point_trunks` - Meet-point trunks
            * `written_cancellation` - Written Cancellation
            * `audit_payment` - Payment after an audit
            * `back_billing_letter` - Notice of back-billing
          x-spec-enum-id: b893e77cbb63f57a
        ban:
          type: string
          nullable: true
          minLength: 1
        title:
          type: string
          minLength: 1
          title: Task
        details:
          type: string
        source:
          type: string
          minLength: 1
        status:
          enum:
          - open
          - done
          type: string
          description: |-
            * `open` - open
            * `done` - done
          x-spec-enum-id: 713f1592ffd0c7a5
        opened_on:
          type: string
          format: date
          title: Opened
        due_on:
          type: string
          format: date
          nullable: true
          title: Due
        repeat_months:
          type: integer
          maximum: 32767
          minimum: 0
          nullable: true
        closed_on:
          type: string
          format: date
          nullable: true
          title: Done
        outcome:
          type: string
      required:
      - ban
      - kind
      - opened_on
      - source
      - status
      - title
    OfferedCorrection:
      type: object
      properties:
        key:
          type: string
        section:
          type: string
        reason:
          type: string
        edits:
          type: array
          items:
            $ref: '#/components/schemas/CorrectionEdit'
      required:
      - edits
      - key
      - reason
      - section
    OfferedCorrections:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/OfferedCorrection'
      required:
      - results
    OpenItem:
      type: object
      properties:
        name:
          type: string
        invoice:
          type: integer
          nullable: true
        date:
          type: string
          format: date
        due_on:
          type: string
          format: date
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        open:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        disputed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
      required:
      - amount
      - date
      - disputed
      - due_on
      - invoice
      - name
      - open
    OpeningRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        kind:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
          x-spec-enum-id: 453cf64a6944ee53
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        after_deviation:
          type: boolean
          default: false
          description: For a tariff that allows another audit after a large deviation.
      required:
      - ban
      - kind
      - reason
    Order:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        is_constructive:
          type: boolean
          readOnly: true
          title: Constructive
        version:
          type: integer
          readOnly: true
        status:
          enum:
          - received
          - clarification
          - confirmed
          - ready
          - in_service
          - cancelled
          type: string
          description: |-
            * `received` - Received
            * `clarification` - Clarification
            * `confirmed` - Confirmed
            * `ready` - Ready
            * `in_service` - In service
            * `cancelled` - Canceled
          x-spec-enum-id: 922883624d2e4006
          readOnly: true
        ban:
          type: string
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        pon:
          type: string
          description: Your purchase order number, up to 16 characters. It must not
            be reused.
          maxLength: 16
        activity:
          enum:
          - new
          - change
          - disconnect
          - inside_move
          - outside_move
          - records
          type: string
          description: |-
            * `new` - New service
            * `change` - Change
            * `disconnect` - Disconnect
            * `inside_move` - Inside move
            * `outside_move` - Outside move
            * `records` - Records
          x-spec-enum-id: 30481359182e9a0f
        received_on:
          type: string
          format: date
          description: Only staff may set this date.
        ccna:
          type: string
          description: The ordering company's code.
          maxLength: 3
        acna:
          type: string
          description: The billed company's code.
          maxLength: 3
        desired_due_on:
          type: string
          format: date
          title: Desired due date
        expedite:
          type: boolean
          description: Request a date before the standard due date. A charge may apply.
        service_id:
          type: string
          title: Service ID
          description: The service to change, move or disconnect. Omit it to disconnect
            all access.
          nullable: true
        element:
          title: Service
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        quantity:
          type: integer
          maximum: 100000
          minimum: 1
          nullable: true
        extras:
          type: array
          items:
            $ref: '#/components/schemas/Extra'
        term_months:
          type: integer
          maximum: 360
          minimum: 1
          nullable: true
          title: Term (months)
          description: Leave this blank if no term is agreed.
        piu:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
          description: Percent interstate usage. It splits the charges between the
            two tariffs.
        end_office:
          type: string
          description: The switch's 11-character location code, as it appears in call
            files.
          nullable: true
        far_office:
          type: string
          description: The other end of a special access channel.
          nullable: true
        routing:
          enum:
          - direct
          - tandem
          - ''
          type: string
          x-spec-enum-id: c11be2552cf91778
          description: |-
            Only for a service that is a trunk group.

            * `direct` - Direct
            * `tandem` - Tandem
        cic:
          type: string
          description: The carrier identification code of that trunk group's calls.
          maxLength: 4
        actl:
          type: string
          description: The CLLI code of your terminal location.
          maxLength: 11
        actl_v:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: ACTL V coordinate
          description: Without coordinates, mileage is measured to the end office's
            tandem.
        actl_h:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: ACTL H coordinate
        tsp_code:
          type: string
          description: Only for a service with Telecommunications Service Priority.
          maxLength: 12
        new_acna:
          type: string
          description: Only to change the account's ACNA.
          maxLength: 3
        new_service_id:
          type: string
          description: Only to rename the chosen service.
          maxLength: 60
        premises:
          type: string
          title: Premises address
          maxLength: 300
        billing_name:
          type: string
          maxLength: 120
        billing_address:
          type: string
          description: Only if it differs from the account's address.
          maxLength: 300
        contacts:
          $ref: '#/components/schemas/OrderContacts'
        remarks:
          type: string
          maxLength: 2000
        prices:
          type: object
          additionalProperties:
            type: string
        construction_liability:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          readOnly: true
          nullable: true
        accepted_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        accepted_by:
          type: string
          readOnly: true
        standard_due_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        confirm_by:
          type: string
          format: date
          readOnly: true
          nullable: true
        confirmed_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        test_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        first_due_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        due_on:
          type: string
          format: date
          readOnly: true
          nullable: true
          title: Due date
        lapses_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        ready_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        closed_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        next_step:
          type: string
        next_due_on:
          type: string
          format: date
          readOnly: true
          nullable: true
          title: Next due
        events:
          type: array
          items:
            $ref: '#/components/schemas/OrderEvent'
      required:
      - accepted_by
      - accepted_on
      - acna
      - ban
      - ccna
      - closed_on
      - confirm_by
      - confirmed_on
      - construction_liability
      - contacts
      - desired_due_on
      - due_on
      - events
      - first_due_on
      - id
      - is_constructive
      - lapses_on
      - next_due_on
      - next_step
      - pon
      - prices
      - ready_on
      - standard_due_on
      - status
      - test_on
      - url
      - version
    OrderAnswerRequest:
      type: object
      description: A field that is left out keeps its value.
      properties:
        answer:
          type: string
          minLength: 1
          maxLength: 2000
        ccna:
          type: string
          minLength: 1
          description: The ordering company's code.
          maxLength: 3
        acna:
          type: string
          minLength: 1
          description: The billed company's code.
          maxLength: 3
        desired_due_on:
          type: string
          format: date
          title: Desired due date
        expedite:
          type: boolean
          description: Request a date before the standard due date. A charge may apply.
        service_id:
          type: string
          minLength: 1
          title: Service ID
          description: The service to change, move or disconnect. Omit it to disconnect
            all access.
          nullable: true
        element:
          title: Service
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        quantity:
          type: integer
          maximum: 100000
          minimum: 1
          nullable: true
        extras:
          type: array
          items:
            $ref: '#/components/schemas/ExtraRequest'
        term_months:
          type: integer
          maximum: 360
          minimum: 1
          nullable: true
          title: Term (months)
          description: Leave this blank if no term is agreed.
        piu:
          type: integer
          maximum: 100
          minimum: 0
          nullable: true
          description: Percent interstate usage. It splits the charges between the
            two tariffs.
        end_office:
          type: string
          minLength: 1
          description: The switch's 11-character location code, as it appears in call
            files.
          nullable: true
        far_office:
          type: string
          minLength: 1
          description: The other end of a special access channel.
          nullable: true
        routing:
          enum:
          - direct
          - tandem
          - ''
          type: string
          x-spec-enum-id: c11be2552cf91778
          description: |-
            Only for a service that is a trunk group.

            * `direct` - Direct
            * `tandem` - Tandem
        cic:
          type: string
          description: The carrier identification code of that trunk group's calls.
          maxLength: 4
        actl:
          type: string
          description: The CLLI code of your terminal location.
          maxLength: 11
        actl_v:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: ACTL V coordinate
          description: Without coordinates, mileage is measured to the end office's
            tandem.
        actl_h:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: ACTL H coordinate
        tsp_code:
          type: string
          description: Only for a service with Telecommunications Service Priority.
          maxLength: 12
        new_acna:
          type: string
          description: Only to change the account's ACNA.
          maxLength: 3
        new_service_id:
          type: string
          description: Only to rename the chosen service.
          maxLength: 60
        premises:
          type: string
          title: Premises address
          maxLength: 300
        billing_name:
          type: string
          maxLength: 120
        billing_address:
          type: string
          description: Only if it differs from the account's address.
          maxLength: 300
        contacts:
          $ref: '#/components/schemas/OrderContactsRequest'
        remarks:
          type: string
          maxLength: 2000
      required:
      - answer
    OrderContact:
      type: object
      properties:
        name:
          type: string
          maxLength: 120
        phone:
          type: string
          maxLength: 30
      required:
      - name
      - phone
    OrderContactRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 120
        phone:
          type: string
          minLength: 1
          maxLength: 30
      required:
      - name
      - phone
    OrderContacts:
      type: object
      description: '`negotiation` is required. It is also used for any contact that
        is left out.'
      properties:
        negotiation:
          $ref: '#/components/schemas/OrderContact'
        confirmation:
          $ref: '#/components/schemas/OrderContact'
        design:
          $ref: '#/components/schemas/OrderContact'
        installation:
          $ref: '#/components/schemas/OrderContact'
        billing:
          $ref: '#/components/schemas/OrderContact'
    OrderContactsRequest:
      type: object
      description: '`negotiation` is required. It is also used for any contact that
        is left out.'
      properties:
        negotiation:
          $ref: '#/components/schemas/OrderContactRequest'
        confirmation:
          $ref: '#/components/schemas/OrderContactRequest'
        design:
          $ref: '#/components/schemas/OrderContactRequest'
        installation:
          $ref: '#/components/schemas/OrderContactRequest'
        billing:
          $ref: '#/components/schemas/OrderContactRequest'
    OrderEvent:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        day:
          type: string
          format: date
        version:
          type: integer
          maximum: 32767
          minimum: 0
        who:
          type: string
        title:
          type: string
        text:
          type: string
        facts:
          type: array
          items:
            $ref: '#/components/schemas/Working'
          description: The order's details in this version.
      required:
      - day
      - facts
      - id
      - title
      - version
      - who
    OrderRefusalInputRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
        ground:
          enum:
          - unavailable
          - debt
          - credit_risk
          - unpaid_deposit
          type: string
          description: |-
            * `unavailable` - The service cannot lawfully or physically be provided
            * `debt` - The customer has an overdue bill
            * `credit_risk` - The customer seems unlikely to pay
            * `unpaid_deposit` - A requested deposit has not been paid
          x-spec-enum-id: 5c5e5a5c1faeb64c
      required:
      - ground
      - reason
    Outage:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        service_id:
          type: string
        started_at:
          type: string
          format: date-time
          title: Reported
        ended_at:
          type: string
          format: date-time
          nullable: true
          title: Restored
        trouble:
          type: string
          maxLength: 2000
        cause:
          enum:
          - carrier_fault
          - carrier_tests
          - customer_fault
          - outside
          - ''
          type: string
          description: |-
            * `carrier_fault` - A fault in the carrier's network
            * `carrier_tests` - The carrier's tests or adjustments
            * `customer_fault` - Customer-caused
            * `outside` - A third party, or beyond the carrier's control
          x-spec-enum-id: a8d80805419fb551
        finding:
          type: string
          title: Findings
          maxLength: 2000
        credit_asked:
          type: boolean
        credit:
          allOf:
          - $ref: '#/components/schemas/OutageCredit'
          nullable: true
          readOnly: true
          description: Null until service is restored.
      required:
      - credit
      - id
      - service_id
      - started_at
      - url
    OutageCredit:
      type: object
      properties:
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        workings:
          type: array
          items:
            $ref: '#/components/schemas/Working'
      required:
      - amount
      - workings
    Outcome:
      type: object
      properties:
        first_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: The result's first period, or the earliest allowed.
        months:
          type: array
          items:
            $ref: '#/components/schemas/AuditedMonth'
        before:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        after:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        difference:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        late_fees:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          description: These are recalculated as of the invoice date.
        cost_passed_on:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        review_mark:
          type: string
      required:
      - after
      - before
      - cost_passed_on
      - difference
      - first_period
      - late_fees
      - months
      - review_mark
    Page:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        tariff:
          type: integer
        section:
          type: integer
          maximum: 999
          minimum: 0
          default: 0
        number:
          type: string
          pattern: '^(?:[1-9][0-9]{0,3}(?:[.-][1-9][0-9]{0,3})*[A-Z]?|(?:Title|Preface|Contents|Index)(?:
            [1-9][0-9]{0,3}(?:[.-][1-9][0-9]{0,3})*)?|(?:xii|xi|x|ix|viii|vii|vi|v|iv|iii|ii|i)(?:\.[1-9][0-9]{0,3})*)$'
          maxLength: 20
        revision:
          type: integer
          maximum: 9999
          minimum: 0
        citation:
          type: string
        title:
          type: string
          maxLength: 120
        issued_on:
          type: string
          format: date
        effective_on:
          type: string
          format: date
        cancelled:
          type: boolean
          title: Canceled
        paragraphs:
          type: array
          items:
            type: string
          readOnly: true
        terms:
          type: array
          items:
            $ref: '#/components/schemas/Term'
        rates:
          type: array
          items:
            $ref: '#/components/schemas/Rate'
        filing:
          type: integer
      required:
      - citation
      - effective_on
      - filing
      - id
      - issued_on
      - number
      - paragraphs
      - rates
      - tariff
      - terms
      - title
      - url
    PaginatedAccountList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Account'
    PaginatedAdjustmentList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Adjustment'
    PaginatedApprovalList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Approval'
    PaginatedAuditEntryList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/AuditEntry'
    PaginatedBankFileList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/BankFile'
    PaginatedBillRunList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/BillRun'
    PaginatedChargeList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Charge'
    PaginatedClosedDayList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/ClosedDay'
    PaginatedContactList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Contact'
    PaginatedContractPriceList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/ContractPrice'
    PaginatedDataRequestList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/DataRequest'
    PaginatedDepositList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Deposit'
    PaginatedDiscardList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Discard'
    PaginatedDisconnectionList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Disconnection'
    PaginatedDisputeList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Dispute'
    PaginatedEndOfficeList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/EndOffice'
    PaginatedExportList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Export'
    PaginatedFactorAuditList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/FactorAudit'
    PaginatedFactorList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Factor'
    PaginatedFilingList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Filing'
    PaginatedFilingPageList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/FilingPage'
    PaginatedInvitationList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Invitation'
    PaginatedInvoiceList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Invoice'
    PaginatedInvoiceSummaryList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/InvoiceSummary'
    PaginatedJobList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Job'
    PaginatedLedgerEntryList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/LedgerEntry'
    PaginatedMappingList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Mapping'
    PaginatedMonthClosingList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/MonthClosing'
    PaginatedNoticeList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
    PaginatedObligationList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Obligation'
    PaginatedOrderList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Order'
    PaginatedOutageList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Outage'
    PaginatedPageList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Page'
    PaginatedPaymentList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Payment'
    PaginatedPersonList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Person'
    PaginatedReceivableList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Receivable'
    PaginatedReportList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Report'
    PaginatedRuleList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Rule'
    PaginatedServiceList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Service'
    PaginatedSourceList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Source'
    PaginatedTariffImportList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/TariffImport'
    PaginatedTariffList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Tariff'
    PaginatedTariffParagraphList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/TariffParagraph'
    PaginatedTariffRateList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/TariffRate'
    PaginatedTariffTermList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/TariffTerm'
    PaginatedTaxExemptionList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/TaxExemption'
    PaginatedTaxList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Tax'
    PaginatedTokenList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Token'
    PaginatedTrunkGroupList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/TrunkGroup'
    PaginatedUsageFileList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/UsageFile'
    PaginatedVoipShareList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/VoipShare'
    PaginatedWebhookList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/Webhook'
    PaginatedWebhookMessageList:
      type: object
      required:
      - results
      properties:
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cD00ODY%3D"
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?cursor=cj0xJnA9NDg3
        results:
          type: array
          items:
            $ref: '#/components/schemas/WebhookMessage'
    Parked:
      type: object
      properties:
        ban:
          type: string
        name:
          type: string
        reason:
          type: string
      required:
      - ban
      - name
      - reason
    PatchedAccountCodesInputRequest:
      type: object
      properties:
        receivable:
          type: string
          maxLength: 40
        cash:
          type: string
          maxLength: 40
        revenue_interstate:
          type: string
          maxLength: 40
        revenue_intrastate_voip:
          type: string
          maxLength: 40
        revenue_intrastate:
          type: string
          maxLength: 40
        revenue_fees:
          type: string
          maxLength: 40
        revenue_late_fees:
          type: string
          maxLength: 40
        outage_credits:
          type: string
          maxLength: 40
        credits:
          type: string
          maxLength: 40
        bad_debt:
          type: string
          maxLength: 40
        deposit_interest:
          type: string
          maxLength: 40
        unapplied_cash:
          type: string
          maxLength: 40
        deposits_held:
          type: string
          maxLength: 40
        taxes_payable:
          type: string
          maxLength: 40
        opening_balances:
          type: string
          maxLength: 40
    PatchedAccountRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
          pattern: ^[0-9A-Z][0-9A-Z-]*$
          maxLength: 13
        name:
          type: string
          minLength: 1
          title: Customer
          maxLength: 120
        acna:
          description: 'Access customer name abbreviation: 3 letters.'
          oneOf:
          - type: string
            pattern: ^[A-Z]{3}$
            maxLength: 3
          - type: string
            maxLength: 0
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          description: |-
            This state's tariff gives the payment terms.

            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
        cics:
          type: array
          items:
            type: string
            minLength: 1
            pattern: ^(?!0000)[0-9]{4}$
        ocns:
          type: array
          items:
            type: string
            minLength: 1
            pattern: ^[0-9A-Z]{4}$
        interconnection:
          enum:
          - indirect
          - type_1
          - type_2a
          - type_2b
          type: string
          x-spec-enum-id: 1a783aaf44ca1a0d
          title: Wireless interconnection
          description: |-
            This applies only to a wireless carrier.

            * `indirect` - Not directly connected
            * `type_1` - Type 1
            * `type_2a` - Type 2A
            * `type_2b` - Type 2B
        is_reverse_billed:
          type: boolean
          title: Reverse billed
          description: The customer pays for local calls that your subscribers make
            to it.
        has_interconnection_agreement:
          type: boolean
          title: Has an interconnection agreement
          description: Under some tariffs, its PVU is then not capped.
        gives_no_pvu:
          type: boolean
          title: Local carrier that gives you no PVU
          description: Under some tariffs, it then gets none.
        days_to_pay:
          type: integer
          maximum: 32767
          minimum: 0
          nullable: true
          description: Only to give a doubtful payer fewer days, under a tariff that
            allows it.
        email:
          description: Invoices are sent here.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        invoice_copies:
          type: array
          items:
            type: string
            minLength: 1
          description: More email addresses that get each invoice.
        address:
          type: string
          description: Printed on invoices.
          maxLength: 300
        notice_email:
          title: Email for notices
          description: If blank, notices go to the main address for invoices.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        notice_address:
          type: string
          title: Address for notices
          maxLength: 300
    PatchedAddressesRequest:
      type: object
      properties:
        email:
          description: Invoices are sent here.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        invoice_copies:
          type: array
          items:
            type: string
            minLength: 1
          description: More email addresses that get each invoice.
        address:
          type: string
          description: Printed on invoices.
          maxLength: 300
        notice_email:
          title: Email for notices
          description: If blank, notices go to the main address for invoices.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        notice_address:
          type: string
          title: Address for notices
          maxLength: 300
    PatchedCarrierRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 120
        ocn:
          type: string
          minLength: 1
          description: 'Operating company number: 4 letters or digits. Invoice numbers
            start with it.'
          pattern: ^[0-9A-Z]{4}$
          maxLength: 4
        remit_to:
          type: string
          minLength: 1
          description: Where customers send their payments.
          maxLength: 300
        billing_email:
          description: Printed on invoices, for questions.
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        billing_phone:
          type: string
          maxLength: 30
        time_zone:
          type: string
          minLength: 1
          description: The billing office's time zone, which sets today's date and
            how times show.
          maxLength: 60
        two_factor:
          enum:
          - nobody
          - staff
          - everyone
          type: string
          x-spec-enum-id: c150ab833c8c104f
          title: Require two-factor sign-in for
          description: |-
            They set up an authenticator app on their next visit. Tokens are not affected.

            * `nobody` - Nobody
            * `staff` - Staff
            * `everyone` - Staff and customers
        approval_limit:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: In dollars, for one account in one day. Credits, write-offs,
            refunds, voids, late fee waivers and withdrawn charges above it need a
            second person's approval.
        reminder_days:
          type: integer
          maximum: 365
          minimum: 1
          nullable: true
          title: Days overdue before a reminder
          description: Each invoice gets one reminder. Leave this blank to send none.
        retention_months:
          type: integer
          maximum: 1200
          minimum: 1
          nullable: true
          title: Months to keep call records
          description: Older records are erased permanently, unless they are still
            open to a dispute, an audit or back-billing. Their totals are kept. Leave
            this blank to keep them all.
    PatchedClosedDayRequest:
      type: object
      properties:
        day:
          type: string
          format: date
        name:
          type: string
          minLength: 1
          title: Occasion
          maxLength: 80
    PatchedContactRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        name:
          type: string
          minLength: 1
          description: A person or a department.
          maxLength: 120
        duty:
          enum:
          - billing
          - reports
          - orders
          - technical
          - legal
          type: string
          description: |-
            * `billing` - Billing
            * `reports` - Factor reports and audits
            * `orders` - Orders
            * `technical` - Technical
            * `legal` - Legal
          x-spec-enum-id: 110347d4d32af9c8
        email:
          oneOf:
          - type: string
            format: email
            maxLength: 254
          - type: string
            maxLength: 0
        phone:
          type: string
          maxLength: 30
        gets_notices:
          type: boolean
          title: Gets a copy of notices
    PatchedContractPriceRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        reference:
          type: string
          minLength: 1
          title: Contract
          description: As invoices cite it, such as Agreement 12, section 3.
          maxLength: 80
        kind:
          enum:
          - price
          - discount
          - added
          - sole
          type: string
          description: |-
            * `price` - Contract rate in place of the tariff rate
            * `discount` - Discount off the tariff rate
            * `added` - Contract charge in addition to tariff charges
            * `sole` - Contract charge in place of all tariff charges
          x-spec-enum-id: b21e0850a215946b
        element:
          title: Element code
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        name:
          type: string
          maxLength: 80
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          - ''
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
          title: Charged per
        amount:
          type: string
          format: decimal
          nullable: true
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
          nullable: true
          title: Discount (%)
        jurisdiction:
          enum:
          - interstate
          - intrastate
          - ''
          type: string
          description: |-
            * `interstate` - Interstate, with intrastate VoIP
            * `intrastate` - Intrastate
          x-spec-enum-id: 5b2b54819886aea9
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_type:
          enum:
          - standard
          - toll_free
          - '500'
          - '700'
          - '900'
          - transit
          - local
          - wireless
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `toll_free` - Toll-free
            * `500` - 500
            * `700` - 700
            * `900` - 900
            * `transit` - Transit
            * `local` - Local
            * `wireless` - Wireless
          x-spec-enum-id: 5fe40f50e6ca9970
        routing:
          enum:
          - direct
          - tandem
          - ''
          type: string
          description: |-
            * `direct` - Direct
            * `tandem` - Tandem
          x-spec-enum-id: c11be2552cf91778
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
    PatchedEndOfficeRequest:
      type: object
      properties:
        clli:
          type: string
          minLength: 1
          description: The switch's 11-character location code, as it appears in call
            files.
          pattern: ^[0-9A-Z]{11}$
          maxLength: 11
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        time_zone:
          type: string
          minLength: 1
          maxLength: 60
        v:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          description: Vertical and horizontal coordinates give the miles to the tandem.
        h:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
        tandem_clli:
          oneOf:
          - type: string
            pattern: ^[0-9A-Z]{11}$
            maxLength: 11
          - type: string
            maxLength: 0
        tandem_v:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
        tandem_h:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
        tandem_owner:
          enum:
          - own
          - other
          type: string
          description: |-
            * `own` - This carrier
            * `other` - Another carrier
          x-spec-enum-id: 886536aba0bd67e4
        billing_percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
          description: Your share of the route to the tandem. Below 100 is meet-point
            billing.
        npa_nxx:
          type: array
          items:
            type: string
            minLength: 1
            pattern: ^[2-9][0-9]{5}$
          title: NPA-NXX codes
        locality:
          type: string
          description: Its city or county, if that has a tax of its own.
          maxLength: 60
    PatchedFactorRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        factor:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          - facility_piu
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
            * `facility_piu` - Facility PIU
          x-spec-enum-id: ebac4dafaf98ba43
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_type:
          enum:
          - standard
          - toll_free
          - '500'
          - '700'
          - '900'
          - transit
          - local
          - wireless
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `toll_free` - Toll-free
            * `500` - 500
            * `700` - 700
            * `900` - 900
            * `transit` - Transit
            * `local` - Local
            * `wireless` - Wireless
          x-spec-enum-id: 5fe40f50e6ca9970
        from_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        percent:
          type: integer
          maximum: 100
          minimum: 0
    PatchedFilingPageRequest:
      type: object
      properties:
        filing:
          type: integer
        change:
          enum:
          - revised
          - new
          - cancelled
          - entered
          type: string
          description: |-
            * `revised` - Revise a page
            * `new` - Add a new page
            * `cancelled` - Cancel a page
            * `entered` - Enter a page that is already on file
          x-spec-enum-id: 6a18d546b2fb4cac
        section:
          type: integer
          maximum: 999
          minimum: 0
        number:
          type: string
          minLength: 1
          pattern: '^(?:[1-9][0-9]{0,3}(?:[.-][1-9][0-9]{0,3})*[A-Z]?|(?:Title|Preface|Contents|Index)(?:
            [1-9][0-9]{0,3}(?:[.-][1-9][0-9]{0,3})*)?|(?:xii|xi|x|ix|viii|vii|vi|v|iv|iii|ii|i)(?:\.[1-9][0-9]{0,3})*)$'
          maxLength: 20
        revision:
          type: integer
          maximum: 9999
          minimum: 0
          description: Send this only for an entered page.
        title:
          type: string
          minLength: 1
          description: By default, a revised page keeps its title.
          maxLength: 120
        own_issued_on:
          type: string
          format: date
          nullable: true
          title: Issue date
          description: Only if it differs from the filing's.
        own_effective_on:
          type: string
          format: date
          nullable: true
          title: Effective date
          description: Only if it differs from the filing's.
        type_size:
          enum:
          - 0
          - 1
          - 2
          - 3
          type: integer
          description: |-
            * `0` - Normal
            * `1` - Small
            * `2` - Smaller
            * `3` - Smallest
          x-spec-enum-id: 17eaae920c9c4db9
          minimum: 0
          maximum: 32767
    PatchedFilingRequest:
      type: object
      properties:
        tariff:
          type: integer
        description:
          type: string
          minLength: 1
          description: A short summary that customers and the public will see.
          maxLength: 200
        explanation:
          type: string
          description: The reasons for the filing, printed in the transmittal letter.
          maxLength: 3000
        issued_on:
          type: string
          format: date
          title: Issue date
        effective_on:
          type: string
          format: date
          title: Effective date
        officer:
          type: string
          title: Issuing officer
          description: Name and title.
          maxLength: 120
        docket:
          type: string
          title: Docket or transmittal number
          maxLength: 60
        corrects_errors:
          type: boolean
          title: Correction filing
          description: Marks the changes (Z), as corrections of errors.
    PatchedMappingRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: For example, the make of the switch.
          maxLength: 60
        layout:
          type: object
          additionalProperties: {}
          description: The settings, which the manual's Formats page lists.
    PatchedPersonRequest:
      type: object
      properties:
        role:
          enum:
          - owner
          - clerk
          - tariff_admin
          - auditor
          - customer
          type: string
          description: |-
            * `owner` - Owner
            * `clerk` - Billing clerk
            * `tariff_admin` - Tariff administrator
            * `auditor` - Auditor
            * `customer` - Customer
          x-spec-enum-id: d5966dc66ec4e4bd
        bans:
          type: array
          items:
            type: string
            minLength: 1
          title: Accounts
    PatchedRuleRequest:
      type: object
      properties:
        source:
          type: integer
        reason:
          enum:
          - cells
          - kind
          - date
          - duration
          - no_trunk
          - trunk_group
          - direction
          - end_office
          - npa_nxx
          - routing
          - cic
          - call_type
          - jurisdiction
          - number
          - calling
          - called
          type: string
          description: |-
            * `cells` - Wrong number of fields
            * `kind` - Record type is not billable
            * `date` - Impossible or unreadable date
            * `duration` - Negative or unreadable duration
            * `no_trunk` - No trunk used (not access traffic)
            * `trunk_group` - Unknown trunk group
            * `direction` - Unknown direction
            * `end_office` - Unknown end office
            * `npa_nxx` - No end office serves the number
            * `routing` - Unknown routing
            * `cic` - Missing or unreadable CIC or OCN
            * `call_type` - Unknown call type
            * `jurisdiction` - Unknown jurisdiction
            * `number` - Phone number rounded by a spreadsheet
            * `calling` - Calling number starts with
            * `called` - Called number starts with
          x-spec-enum-id: 568c5d6216928b7c
          title: Discard when
        value:
          type: string
          description: The record type, trunk group or other value shown in Suspense,
            or the first digits of a phone number. Leave blank to discard every record
            with this reason.
          maxLength: 200
        note:
          type: string
          minLength: 1
          title: Explanation
          description: Saved with each record.
          maxLength: 200
    PatchedScheduleRequest:
      type: object
      properties:
        day:
          type: integer
          maximum: 28
          minimum: 1
          nullable: true
          title: Day of the month
          description: The day, from 1 to 28, to bill the previous month. Leave blank
            for no schedule.
        issues:
          type: boolean
          title: Issue automatically if there are no warnings
          description: Otherwise the run only drafts. Either way, owners and clerks
            get an email.
    PatchedServiceRequest:
      type: object
      properties:
        service_id:
          type: string
          minLength: 1
          maxLength: 60
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        element:
          type: string
          minLength: 1
          title: Element code
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        mileage_element:
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        quantity:
          type: integer
          maximum: 100000
          minimum: 1
        miles:
          type: integer
          maximum: 9999
          minimum: 0
          nullable: true
        piu:
          type: integer
          maximum: 100
          minimum: 0
          description: Percent interstate usage.
        monthly_price:
          type: string
          format: decimal
          nullable: true
        mileage_price:
          type: string
          format: decimal
          nullable: true
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
          nullable: true
        billed_through:
          type: string
          format: date
          nullable: true
          description: The last day of service that your previous system billed.
        term_months:
          type: integer
          maximum: 360
          minimum: 1
          nullable: true
          title: Term, in months
        construction_liability:
          type: string
          format: decimal
          nullable: true
        end_office:
          type: string
          minLength: 1
          description: The switch's 11-character location code, as it appears in call
            files.
          nullable: true
        trunk_group:
          type: string
          maxLength: 60
        premises:
          type: string
          maxLength: 300
    PatchedSourceRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: For example, the switch or the tandem owner.
          maxLength: 60
        format:
          type: string
          description: A built-in format. Leave blank to detect it.
          maxLength: 40
        mapping:
          type: integer
          nullable: true
        time_zone:
          type: string
          description: A time that includes an offset, such as -05:00, always uses
            that offset.
          maxLength: 60
        date_order:
          enum:
          - month_first
          - day_first
          - ''
          type: string
          description: |-
            * `month_first` - Month first: 09/01/2026 is September 1
            * `day_first` - Day first: 01/09/2026 is September 1
          x-spec-enum-id: 0ea3262499e8553f
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          x-spec-enum-id: a6e4b6fcfe494ec4
          description: |-
            Used for records that have no direction, such as FreeSWITCH's.

            * `originating` - Originating
            * `terminating` - Terminating
        inbox:
          title: Inbox folder
          description: Files placed in this folder on the server are imported automatically.
          oneOf:
          - type: string
            pattern: ^[a-z0-9][a-z0-9_-]*$
            maxLength: 40
          - type: string
            maxLength: 0
        expects_every_day:
          type: boolean
          title: Warn of missing and low-volume days
          description: Clear this for a source that does not have calls every day.
    PatchedTariffParagraphRequest:
      type: object
      properties:
        page:
          type: integer
        position:
          type: integer
          minimum: 0
          description: The position among all of the page's items, counting from 0.
        section:
          type: string
          title: Section number
          maxLength: 20
        chosen_symbol:
          type: string
          description: One of `symbols`, to override the proposed symbol. Blank for
            no override.
          maxLength: 12
        heading:
          type: string
          maxLength: 80
        text:
          type: string
          description: Tabs separate the cells of a row.
          maxLength: 4000
        style:
          enum:
          - body
          - centered
          - footnote
          - row
          - ruled_row
          - contents
          type: string
          description: |-
            * `body` - Body
            * `centered` - Centered
            * `footnote` - Footnote
            * `row` - Row
            * `ruled_row` - Ruled Row
            * `contents` - Contents
          x-spec-enum-id: ea9ac414b2debfab
        level:
          type: integer
          maximum: 8
          minimum: 0
          title: Outline level
    PatchedTariffRateRequest:
      type: object
      properties:
        page:
          type: integer
        position:
          type: integer
          minimum: 0
          description: The position among all of the page's items, counting from 0.
        section:
          type: string
          title: Section number
          maxLength: 20
        chosen_symbol:
          type: string
          description: One of `symbols`, to override the proposed symbol. Blank for
            no override.
          maxLength: 12
        element:
          title: Element code
          description: All rates for one element share this code. It appears in invoice
            data.
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        name:
          type: string
          minLength: 1
          maxLength: 80
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
          title: Charged per
        per:
          type: string
          title: Item counted
          description: 'For example: order, trunk or DS1.'
          maxLength: 40
        pricing:
          enum:
          - fixed
          - mirrored
          - icb
          type: string
          description: |-
            * `fixed` - Fixed
            * `mirrored` - Mirrored
            * `icb` - ICB
          x-spec-enum-id: 0a70d5179865e6e1
        amount:
          type: string
          format: decimal
          nullable: true
        additional_amount:
          type: string
          format: decimal
          nullable: true
        category:
          enum:
          - end_office
          - transport
          - blended
          - other
          - ''
          type: string
          x-spec-enum-id: 88c807ca4e37a297
          title: Rate category
          description: |-
            Determines which federal cap the rate is checked against.

            * `end_office` - End office switching
            * `transport` - Tandem switching or transport
            * `blended` - Both, in one rate
            * `other` - Neither
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_types:
          type: array
          items:
            enum:
            - standard
            - toll_free
            - '500'
            - '700'
            - '900'
            - transit
            - local
            - wireless
            type: string
            description: |-
              * `standard` - Standard
              * `toll_free` - Toll-free
              * `500` - 500
              * `700` - 700
              * `900` - 900
              * `transit` - Transit
              * `local` - Local
              * `wireless` - Wireless
            x-spec-enum-id: 5fe40f50e6ca9970
        routes:
          type: array
          items:
            enum:
            - direct
            - own_tandem
            - other_tandem
            type: string
            description: |-
              * `direct` - Direct
              * `own_tandem` - The carrier's own tandem
              * `other_tandem` - Another carrier's tandem
            x-spec-enum-id: b4dff489b7195052
        interconnection:
          enum:
          - indirect
          - type_1
          - type_2a
          - type_2b
          - ''
          type: string
          description: |-
            * `indirect` - Not directly connected
            * `type_1` - Type 1
            * `type_2a` - Type 2A
            * `type_2b` - Type 2B
          x-spec-enum-id: 1a783aaf44ca1a0d
        miles_over:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: Over (miles)
        miles_to:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: Up to (miles)
        not_under_meet_point:
          type: boolean
          title: Not under meet-point billing
        is_special_access:
          type: boolean
          title: Special access
          description: A PIU report does not change such a service.
        is_fee:
          type: boolean
          title: Fee
          description: The PIU does not divide a fee, and it cannot be ordered.
        installs:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          title: Charged on installing
          description: The element codes of the services whose orders always pay this
            charge.
        first_day:
          type: string
          format: date
          nullable: true
        last_day:
          type: string
          format: date
          nullable: true
        quoted_per:
          enum:
          - 1
          - 100
          - 1000
          type: integer
          description: |-
            * `1` - Each unit
            * `100` - 100 units
            * `1000` - 1,000 units
          x-spec-enum-id: ab7b19086f4f28e5
          minimum: 0
          maximum: 32767
        decimals:
          type: integer
          maximum: 10
          minimum: 0
          nullable: true
          description: The page prints at least this many decimal places.
        printed_as:
          enum:
          - generated
          - words
          - nothing
          type: string
          description: |-
            * `generated` - Generated text
            * `words` - The words of the paragraph or table row above it
            * `nothing` - Nothing
          x-spec-enum-id: b533ce04069e8335
    PatchedTariffRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Used in web addresses and commands, such as ne-access.
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        name:
          type: string
          minLength: 1
          description: Printed at the top of each page.
          maxLength: 120
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          - ''
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        regulator:
          type: string
          minLength: 1
          maxLength: 120
        notice:
          type: string
          title: Note on the title page
          maxLength: 1000
        regulator_address:
          type: string
          title: Regulator's address
          description: Printed in the transmittal letter.
          maxLength: 300
        issuer_address:
          type: string
          title: Issuing officer's address
          description: Printed at the bottom of each page. Leave blank to use the
            remit-to address.
          maxLength: 300
        notice_days:
          type: integer
          maximum: 365
          minimum: 0
          nullable: true
          title: Notice period (days)
          description: The days that the regulator requires between the issue and
            effective dates.
        page_word:
          enum:
          - Page
          - Leaf
          - Sheet
          type: string
          description: |-
            * `Page` - Page
            * `Leaf` - Leaf
            * `Sheet` - Sheet
          x-spec-enum-id: be69f35fc6c186ec
          title: Name for a page
        revision_style:
          enum:
          - ordinal
          - numbered
          - in_words
          type: string
          description: |-
            * `ordinal` - 4th Revised Page 15
            * `numbered` - Page 15, Revision 4
            * `in_words` - Fourth Revised Page 15
          x-spec-enum-id: 88da0ebaeeb03b85
        numbered_per_section:
          type: boolean
          title: Restart page numbers in each section
        symbols:
          type: string
          minLength: 1
          maxLength: 12
        is_concurrence:
          type: boolean
          title: Concurs in another's tariff
          description: For a tariff such as NECA's. Give that tariff's name above.
            Its rates are billed and cited, but are neither printed nor published
            as yours.
    PatchedTariffTermRequest:
      type: object
      properties:
        page:
          type: integer
        position:
          type: integer
          minimum: 0
          description: The position among all of the page's items, counting from 0.
        section:
          type: string
          title: Section number
          maxLength: 20
        chosen_symbol:
          type: string
          description: One of `symbols`, to override the proposed symbol. Blank for
            no override.
          maxLength: 12
        key:
          type: string
          minLength: 1
          maxLength: 40
        value:
          type: object
          additionalProperties: {}
          description: The term's complete value, following its schema in `term-kinds/`.
        printed_as:
          enum:
          - generated
          - words
          - nothing
          type: string
          description: |-
            * `generated` - Generated text
            * `words` - The words of the paragraph or table row above it
            * `nothing` - Nothing
          x-spec-enum-id: b533ce04069e8335
    PatchedTaxExemptionRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        tax_name:
          type: string
          title: Tax
          maxLength: 80
        certificate:
          type: string
          minLength: 1
          description: The certificate number, or the reason for the exemption.
          maxLength: 120
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
    PatchedTaxRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: The name that appears on invoices.
          maxLength: 80
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        locality:
          type: string
          description: Must match an end office's locality. Leave blank for the whole
            state.
          maxLength: 60
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,4})?$
        charges:
          type: array
          items:
            enum:
            - usage
            - recurring
            - one_time
            - late_fee
            type: string
            description: |-
              * `usage` - Usage
              * `recurring` - Monthly charges
              * `one_time` - One-time charges
              * `late_fee` - Late fees
            x-spec-enum-id: 49b450654c5b5846
        jurisdiction:
          enum:
          - interstate
          - intrastate
          - ''
          type: string
          x-spec-enum-id: b77bdcb288c5a3d8
          description: |-
            Leave blank for all jurisdictions.

            * `interstate` - Interstate
            * `intrastate` - Intrastate, with intrastate VoIP
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
    PatchedTrunkGroupRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          title: Trunk group
          description: Its name or number, as your switch writes it.
          maxLength: 60
        end_office:
          type: string
          minLength: 1
          description: The switch's 11-character location code, as it appears in call
            files.
        cic:
          type: string
          minLength: 1
          description: The carrier identification code of the customer that is billed
            for its calls.
          pattern: ^(?!0000)[0-9]{4}$
          maxLength: 4
        routing:
          enum:
          - direct
          - tandem
          type: string
          description: |-
            * `direct` - Direct
            * `tandem` - Tandem
          x-spec-enum-id: c11be2552cf91778
    PatchedVoipShareRequest:
      type: object
      properties:
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        from_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: 1980-01 means that it has always applied.
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
    PatchedWebhookRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: The system that will receive the messages.
          maxLength: 80
        destination:
          type: string
          minLength: 1
          description: An https:// or http:// address.
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - invoice.issued
            - invoice.printed
            - invoice.voided
            - payment.received
            - payment.changed
            - payment.returned
            - payment.voided
            - dispute.filed
            - dispute.message
            - dispute.closed
            - dispute.reopened
            - report.submitted
            - report.closed
            - order.received
            - order.changed
            - filing.filed
            - filing.withdrawn
            - filing.rejected
            type: string
            description: |-
              * `invoice.issued` - invoice.issued: the invoice is issued
              * `invoice.printed` - invoice.printed: the invoice has its PDF
              * `invoice.voided` - invoice.voided: the invoice is voided
              * `payment.received` - payment.received: the payment is received
              * `payment.changed` - payment.changed: the payment is applied, unapplied or sent back
              * `payment.returned` - payment.returned: the payment is returned by the bank
              * `payment.voided` - payment.voided: the payment is voided
              * `dispute.filed` - dispute.filed: the dispute is filed
              * `dispute.message` - dispute.message: the dispute has a new message
              * `dispute.closed` - dispute.closed: the dispute is decided or withdrawn
              * `dispute.reopened` - dispute.reopened: the dispute is reopened
              * `report.submitted` - report.submitted: the report is submitted
              * `report.closed` - report.closed: the report is accepted, rejected or withdrawn, or lapses
              * `order.received` - order.received: the order is received
              * `order.changed` - order.changed: the order has a new entry on its timeline
              * `filing.filed` - filing.filed: the filing is filed
              * `filing.withdrawn` - filing.withdrawn: the filing is withdrawn
              * `filing.rejected` - filing.rejected: the filing is rejected
            x-spec-enum-id: f26890ea6f53a44a
          description: Leave all unchecked to get every event, including any added
            later.
        is_active:
          type: boolean
          default: true
          title: Active
          description: While it is off, its messages are held.
    Payment:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        reference:
          type: string
        received_on:
          type: string
          format: date
          title: Received
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        unapplied:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        status:
          enum:
          - unapplied
          - applied
          - returned
          - void
          type: string
          description: |-
            * `unapplied` - unapplied
            * `applied` - applied
            * `returned` - returned
            * `void` - void
          x-spec-enum-id: f606bc960803f645
        method:
          enum:
          - check
          - ach
          - wire
          - lockbox
          - other
          type: string
          description: |-
            * `check` - Check
            * `ach` - ACH
            * `wire` - Wire
            * `lockbox` - Lockbox deposit
            * `other` - Other
          x-spec-enum-id: 0ded199c72514717
        payer:
          type: string
        memo:
          type: string
        file:
          type: integer
          nullable: true
        twin:
          type: integer
          nullable: true
        returned_on:
          type: string
          format: date
          nullable: true
        bank_fee:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        voided_on:
          type: string
          format: date
          nullable: true
        voided_because:
          type: string
        parts:
          type: array
          items:
            $ref: '#/components/schemas/PaymentPart'
          readOnly: true
      required:
      - amount
      - id
      - parts
      - received_on
      - reference
      - status
      - unapplied
      - url
    PaymentInputRequest:
      type: object
      properties:
        reference:
          type: string
          minLength: 1
          description: The check or trace number. A duplicate is posted only once.
          maxLength: 60
        received_on:
          type: string
          format: date
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
        method:
          enum:
          - check
          - ach
          - wire
          - lockbox
          - other
          - ''
          type: string
          description: |-
            * `check` - Check
            * `ach` - ACH
            * `wire` - Wire
            * `lockbox` - Lockbox deposit
            * `other` - Other
          x-spec-enum-id: 0ded199c72514717
        ban:
          type: string
          minLength: 1
          description: If you name no invoice, the oldest are paid first.
          nullable: true
        invoice:
          type: string
          description: The invoice number.
          maxLength: 60
        payer:
          type: string
          maxLength: 120
        memo:
          type: string
          description: To pay several invoices or accounts, leave Account and Invoice
            blank and list their numbers here. A payment that cannot be matched is
            left as unapplied cash.
          maxLength: 2000
      required:
      - amount
      - received_on
      - reference
    PaymentPart:
      type: object
      properties:
        ban:
          type: string
        to:
          type: string
          description: An invoice, a deposit, or the account's credit.
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
      required:
      - amount
      - ban
      - to
    Person:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        email:
          type: string
          format: email
          readOnly: true
        role:
          enum:
          - owner
          - clerk
          - tariff_admin
          - auditor
          - customer
          type: string
          description: |-
            * `owner` - Owner
            * `clerk` - Billing clerk
            * `tariff_admin` - Tariff administrator
            * `auditor` - Auditor
            * `customer` - Customer
          x-spec-enum-id: d5966dc66ec4e4bd
        bans:
          type: array
          items:
            type: string
          title: Accounts
      required:
      - email
      - id
      - role
      - url
    Posting:
      type: object
      properties:
        book:
          enum:
          - receivable
          - cash
          - revenue_interstate
          - revenue_intrastate_voip
          - revenue_intrastate
          - revenue_fees
          - revenue_late_fees
          - outage_credits
          - credits
          - bad_debt
          - deposit_interest
          - unapplied_cash
          - deposits_held
          - taxes_payable
          - opening_balances
          type: string
          description: |-
            * `receivable` - Accounts receivable
            * `cash` - Cash
            * `revenue_interstate` - Revenue: interstate
            * `revenue_intrastate_voip` - Revenue: intrastate VoIP
            * `revenue_intrastate` - Revenue: intrastate
            * `revenue_fees` - Revenue: fees
            * `revenue_late_fees` - Revenue: late fees
            * `outage_credits` - Outage credits
            * `credits` - Credits granted
            * `bad_debt` - Bad debt
            * `deposit_interest` - Interest on deposits
            * `unapplied_cash` - Unapplied cash
            * `deposits_held` - Deposits held
            * `taxes_payable` - Taxes payable
            * `opening_balances` - Opening balances
          x-spec-enum-id: 225239f388880838
          title: GL account
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
      required:
      - amount
      - book
    PostingAnAuditRequest:
      type: object
      properties:
        reviewed:
          type: string
          minLength: 1
          description: The `review_mark` of the outcome that you reviewed.
        told_by_letter:
          type: boolean
          default: false
          description: 'Set this if a required notice cannot be emailed: the account
            has no address, no mail server is set, or the server rejects the message.'
    Presubscribed:
      type: object
      properties:
        ban:
          type: string
        order:
          type: integer
          nullable: true
          description: The constructive order, if one was opened.
      required:
      - ban
      - order
    PresubscriptionInputRequest:
      type: object
      properties:
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        cic:
          type: string
          minLength: 1
          description: The code of the carrier that the end user chose.
          maxLength: 4
        day:
          type: string
          format: date
        evidence:
          type: string
          minLength: 1
          description: For example, your order number. The customer sees this.
          maxLength: 2000
        changes:
          type: integer
          maximum: 100000
          minimum: 1
          nullable: true
          description: Each is billed at the tariff's presubscription rate. Leave
            this blank for none.
      required:
      - cic
      - day
      - evidence
      - state
    Preview:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Previewed'
      required:
      - results
    Previewed:
      type: object
      description: A value that could not be read is null. A record with a `reason`
        would be suspended.
      properties:
        line:
          type: integer
        start:
          type: string
          nullable: true
        seconds:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        direction:
          type: string
          nullable: true
        cic:
          type: string
          nullable: true
        calling_number:
          type: string
          nullable: true
        called_number:
          type: string
          nullable: true
        end_office:
          type: string
          nullable: true
        routing:
          type: string
          nullable: true
        jurisdiction:
          type: string
          nullable: true
        reason:
          type: string
          nullable: true
        value:
          type: string
          nullable: true
      required:
      - called_number
      - calling_number
      - cic
      - direction
      - end_office
      - jurisdiction
      - line
      - reason
      - routing
      - seconds
      - start
      - value
    PricesRequest:
      type: object
      properties:
        prices:
          type: object
          additionalProperties:
            type: string
            format: decimal
          description: Unit prices, by the `key` of the quote line. `one_time.special_construction`
            adds special construction to the order.
        construction_liability:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        note:
          type: string
          maxLength: 2000
      required:
      - prices
    Problem:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
        details:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Error messages, by field name.
      required:
      - code
      - details
      - message
    Proposal:
      type: object
      properties:
        figures:
          type: array
          items:
            $ref: '#/components/schemas/Figure'
        expected_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        estimate:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - estimate
      - expected_period
      - figures
    ProposedDecision:
      type: object
      properties:
        credited:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        decision:
          type: string
        is_a_correction:
          type: boolean
        proposed_by:
          type: string
      required:
      - credited
      - decision
      - is_a_correction
      - proposed_by
    ProposedRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        kind:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
          x-spec-enum-id: 453cf64a6944ee53
        figures:
          type: object
          additionalProperties:
            type: integer
            maximum: 100
            minimum: 0
          description: 'Use the keys in `accounts/ID/reporting/`. In multipart: `figures.KEY=60`.'
        from_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: Only for a late common line report.
      required:
      - ban
      - figures
      - kind
    QuestionRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        kind:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
          x-spec-enum-id: 453cf64a6944ee53
        question:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - ban
      - kind
      - question
    Quote:
      type: object
      properties:
        lines:
          type: array
          items:
            $ref: '#/components/schemas/QuoteLine'
        one_time:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        monthly:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        miles:
          type: integer
          nullable: true
        notes:
          type: array
          items:
            type: string
        review_mark:
          type: string
          readOnly: true
      required:
      - lines
      - miles
      - monthly
      - notes
      - one_time
      - review_mark
    QuoteLine:
      type: object
      properties:
        key:
          type: string
        element:
          type: string
        kind:
          enum:
          - one_time
          - monthly
          type: string
          description: |-
            * `one_time` - one_time
            * `monthly` - monthly
          x-spec-enum-id: d5bb6b7f4b141e8b
        name:
          type: string
        detail:
          type: string
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          description: Null until staff enter an ICB price.
      required:
      - amount
      - detail
      - element
      - key
      - kind
      - name
    Rate:
      type: object
      properties:
        section:
          type: string
          title: Section number
          maxLength: 20
        element:
          title: Element code
          description: All rates for one element share this code. It appears in invoice
            data.
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        name:
          type: string
          maxLength: 80
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
          title: Charged per
        pricing:
          enum:
          - fixed
          - mirrored
          - icb
          type: string
          description: |-
            * `fixed` - Fixed
            * `mirrored` - Mirrored
            * `icb` - ICB
          x-spec-enum-id: 0a70d5179865e6e1
        amount:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_types:
          type: array
          items:
            enum:
            - standard
            - toll_free
            - '500'
            - '700'
            - '900'
            - transit
            - local
            - wireless
            type: string
            description: |-
              * `standard` - Standard
              * `toll_free` - Toll-free
              * `500` - 500
              * `700` - 700
              * `900` - 900
              * `transit` - Transit
              * `local` - Local
              * `wireless` - Wireless
            x-spec-enum-id: 5fe40f50e6ca9970
        routes:
          type: array
          items:
            enum:
            - direct
            - own_tandem
            - other_tandem
            type: string
            description: |-
              * `direct` - Direct
              * `own_tandem` - The carrier's own tandem
              * `other_tandem` - Another carrier's tandem
            x-spec-enum-id: b4dff489b7195052
        interconnection:
          enum:
          - indirect
          - type_1
          - type_2a
          - type_2b
          - ''
          type: string
          description: |-
            * `indirect` - Not directly connected
            * `type_1` - Type 1
            * `type_2a` - Type 2A
            * `type_2b` - Type 2B
          x-spec-enum-id: 1a783aaf44ca1a0d
        miles_over:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: Over (miles)
        miles_to:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: Up to (miles)
        not_under_meet_point:
          type: boolean
          title: Not under meet-point billing
        is_special_access:
          type: boolean
          title: Special access
          description: A PIU report does not change such a service.
        is_fee:
          type: boolean
          title: Fee
          description: The PIU does not divide a fee, and it cannot be ordered.
        installs:
          type: array
          items:
            type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          title: Charged on installing
          description: The element codes of the services whose orders always pay this
            charge.
        first_day:
          type: string
          format: date
          nullable: true
        last_day:
          type: string
          format: date
          nullable: true
        additional_amount:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        per:
          type: string
          title: Item counted
          description: 'For example: order, trunk or DS1.'
          maxLength: 40
        quoted_per:
          enum:
          - 1
          - 100
          - 1000
          type: integer
          description: |-
            * `1` - Each unit
            * `100` - 100 units
            * `1000` - 1,000 units
          x-spec-enum-id: ab7b19086f4f28e5
          minimum: 0
          maximum: 32767
        printed_as:
          enum:
          - generated
          - words
          - nothing
          type: string
          description: |-
            * `generated` - Generated text
            * `words` - The words of the paragraph or table row above it
            * `nothing` - Nothing
          x-spec-enum-id: b533ce04069e8335
        symbol:
          type: string
          maxLength: 4
      required:
      - additional_amount
      - amount
      - name
      - unit
    RateChange:
      type: object
      properties:
        page:
          type: string
        section:
          type: string
        rate:
          type: string
        unit:
          type: string
        was:
          type: string
          description: The old price, as printed. Blank for a new rate.
        now:
          type: string
          description: The new price, as printed. Blank for a discontinued rate.
        symbol:
          type: string
      required:
      - now
      - page
      - rate
      - section
      - symbol
      - unit
      - was
    RateChanges:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RateChange'
      required:
      - results
    ReadingRequest:
      type: object
      properties:
        source:
          type: integer
          nullable: true
        format:
          type: string
          default: ''
          description: A built-in format or a mapping's name.
        time_zone:
          type: string
          default: ''
          description: The zone of times that have no offset. Defaults to the source's
            time zone, or else to each end office's.
        date_order:
          enum:
          - month_first
          - day_first
          - ''
          type: string
          description: |-
            * `month_first` - month_first
            * `day_first` - day_first
          x-spec-enum-id: 9ea3c6229542c1c6
          default: ''
    ReadyInputRequest:
      type: object
      properties:
        'on':
          type: string
          format: date
          nullable: true
          description: The default is today.
    ReasonInputRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    ReasonRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 2000
      required:
      - reason
    Receivable:
      type: object
      properties:
        id:
          type: integer
          description: The account's id.
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        balance:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        disputed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        credit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        bands:
          type: object
          additionalProperties:
            type: string
            format: decimal
            pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          description: Undisputed debts, by days overdue.
        items:
          type: array
          items:
            $ref: '#/components/schemas/OpenItem'
          description: A credit is negative.
      required:
      - balance
      - ban
      - bands
      - credit
      - disputed
      - id
      - items
      - url
    Received:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
          title: File
          maxLength: 255
        member:
          type: string
        size:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        sha256:
          type: string
        source:
          type: integer
        format:
          type: string
        time_zone:
          type: string
        date_order:
          enum:
          - month_first
          - day_first
          - ''
          type: string
          description: |-
            * `month_first` - Month first: 09/01/2026 is September 1
            * `day_first` - Day first: 01/09/2026 is September 1
          x-spec-enum-id: 0ea3262499e8553f
        received_at:
          type: string
          format: date-time
          readOnly: true
          title: Received
        status:
          enum:
          - importing
          - imported
          - failed
          - withdrawn
          type: string
          description: |-
            * `importing` - importing
            * `imported` - imported
            * `failed` - failed
            * `withdrawn` - withdrawn
          x-spec-enum-id: fc68d85112f1749e
        job:
          $ref: '#/components/schemas/Job'
        read:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        accepted:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        duplicate:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        suspended:
          type: integer
          description: This count includes discarded records.
        discarded:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        suspended_by_reason: {}
        first_day:
          type: string
          format: date
          nullable: true
        last_day:
          type: string
          format: date
          nullable: true
        remarks:
          type: array
          items:
            type: string
        rework:
          allOf:
          - $ref: '#/components/schemas/Job'
          nullable: true
          description: The job of the latest withdrawal or restoration.
        withdrawn_at:
          type: string
          format: date-time
          nullable: true
        withdrawal_note:
          type: string
        others:
          type: array
          items:
            $ref: '#/components/schemas/UsageFile'
          description: The other files, if the upload was a zip.
      required:
      - format
      - id
      - job
      - name
      - others
      - received_at
      - remarks
      - rework
      - sha256
      - size
      - source
      - status
      - suspended
      - url
    Reckoning:
      type: object
      description: '`received` is the total of the next five counts. `discarded` includes
        `withdrawn`.'
      properties:
        source:
          type: integer
        name:
          type: string
        received:
          type: integer
        billed:
          type: integer
        not_yet_billed:
          type: integer
        duplicate:
          type: integer
        suspended:
          type: integer
        discarded:
          type: integer
        withdrawn:
          type: integer
      required:
      - billed
      - discarded
      - duplicate
      - name
      - not_yet_billed
      - received
      - source
      - suspended
      - withdrawn
    Reconciliation:
      type: object
      properties:
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        sources:
          type: array
          items:
            $ref: '#/components/schemas/Reckoning'
        coverage:
          type: array
          items:
            $ref: '#/components/schemas/Coverage'
      required:
      - coverage
      - period
      - sources
    RecordQueryInputRequest:
      type: object
      properties:
        records:
          type: integer
          maximum: 100000000
          minimum: 1
      required:
      - records
    ReopenMonthInputRequest:
      type: object
      properties:
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        reason:
          type: string
          minLength: 1
          description: The reason is saved, and all staff can see it.
          maxLength: 2000
      required:
      - period
      - reason
    Report:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        kind:
          enum:
          - piu
          - pvu
          - intermta
          - common_line
          type: string
          description: |-
            * `piu` - PIU
            * `pvu` - PVU
            * `intermta` - InterMTA
            * `common_line` - Common line share
          x-spec-enum-id: 453cf64a6944ee53
        status:
          enum:
          - waiting
          - accepted
          - rejected
          - withdrawn
          - lapsed
          type: string
          description: |-
            * `waiting` - Waiting
            * `accepted` - Accepted
            * `rejected` - Rejected
            * `withdrawn` - Withdrawn
            * `lapsed` - Lapsed
          x-spec-enum-id: f328838add650542
        figures:
          type: array
          items:
            $ref: '#/components/schemas/Figure'
        note:
          type: string
        documents:
          type: array
          items:
            $ref: '#/components/schemas/Document'
        received_on:
          type: string
          format: date
          title: Received
        entered_by:
          type: string
        expected_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: The report's first period, if it is accepted before the next
            invoice.
        estimate:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          description: The change in a month's usage charges.
        decide_by:
          type: string
          format: date
          nullable: true
        decided_on:
          type: string
          format: date
          nullable: true
        reason:
          type: string
        applies_from:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
      required:
      - applies_from
      - ban
      - documents
      - entered_by
      - estimate
      - expected_period
      - figures
      - id
      - kind
      - received_on
      - url
    ReportKind:
      type: object
      properties:
        kind:
          type: string
        figures:
          type: array
          items:
            $ref: '#/components/schemas/StandingFigure'
        needs_documents:
          type: boolean
        due_on:
          type: string
          format: date
          nullable: true
        missed_on:
          type: string
          format: date
          nullable: true
        tariff_says:
          type: string
      required:
      - due_on
      - figures
      - kind
      - missed_on
      - needs_documents
      - tariff_says
    ReportOutageInputRequest:
      type: object
      properties:
        service_id:
          type: string
          minLength: 1
          title: Service ID
          description: Your identifier, such as the circuit ID.
        trouble:
          type: string
          minLength: 1
          maxLength: 2000
        started_at:
          type: string
          format: date-time
          nullable: true
          description: Staff may enter the time of an earlier report. The default
            is now.
        credit_asked:
          type: boolean
          default: true
      required:
      - service_id
      - trouble
    ReportTableRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: A CSV or XLSX file, instead of `rows`.
        rows:
          type: array
          items:
            $ref: '#/components/schemas/TableRowRequest'
        preview:
          type: boolean
          default: false
          description: Check the rows without submitting any report.
        note:
          type: string
          maxLength: 2000
        documents:
          type: array
          items:
            type: string
            format: binary
          description: 'Send these as multipart. Up to 10 files of 20 MB each: pdf,
            png, jpg, jpeg, xlsx, docx, zip, xls, csv, txt.'
    Rerated:
      type: object
      properties:
        name:
          type: string
        present:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        claimed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        difference:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
      required:
      - claimed
      - difference
      - name
      - present
    Rerating:
      type: object
      properties:
        name:
          type: string
        present:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        claimed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        difference:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        periods:
          type: array
          items:
            type: string
            pattern: ^\d{4}-\d{2}$
            example: 2026-09
        elements:
          type: array
          items:
            $ref: '#/components/schemas/Rerated'
          description: The rate elements whose amounts change.
      required:
      - claimed
      - difference
      - elements
      - name
      - periods
      - present
    RestorationInputRequest:
      type: object
      properties:
        cost:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: Your cost with its administrative charge, or your connection
            charge.
        fraud_loss:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: The revenue that the fraud cost you.
        was_mistake:
          type: boolean
          default: false
    RestoreInputRequest:
      type: object
      properties:
        ended_at:
          type: string
          format: date-time
        cause:
          enum:
          - carrier_fault
          - carrier_tests
          - customer_fault
          - outside
          type: string
          description: |-
            * `carrier_fault` - A fault in the carrier's network
            * `carrier_tests` - The carrier's tests or adjustments
            * `customer_fault` - Customer-caused
            * `outside` - A third party, or beyond the carrier's control
          x-spec-enum-id: a8d80805419fb551
        finding:
          type: string
          description: The customer sees this.
          maxLength: 2000
      required:
      - cause
      - ended_at
    ReturnInputRequest:
      type: object
      properties:
        returned_on:
          type: string
          format: date
        bank_fee:
          type: string
          format: decimal
          pattern: ^-?\d{0,10}(?:\.\d{0,2})?$
          nullable: true
          description: What your bank charged.
        no_fee:
          type: boolean
          default: false
      required:
      - returned_on
    RevenueReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/RevenueReportRow'
        totals:
          $ref: '#/components/schemas/RevenueReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    RevenueReportRow:
      type: object
      properties:
        code:
          type: string
          nullable: true
        name:
          type: string
          nullable: true
        minutes:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        usage:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        monthly:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        other:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: One-time and fees
        credits:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        revenue:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - code
      - credits
      - minutes
      - monthly
      - name
      - other
      - revenue
      - usage
    RevenueReportTotals:
      type: object
      properties:
        minutes:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        usage:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        monthly:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        other:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: One-time and fees
        credits:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        revenue:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - credits
      - minutes
      - monthly
      - other
      - revenue
      - usage
    Review:
      type: object
      properties:
        flags:
          type: array
          items:
            $ref: '#/components/schemas/Flag'
        measured:
          type: object
          additionalProperties:
            type: array
            items:
              $ref: '#/components/schemas/Measure'
          description: By the key of each figure.
      required:
      - flags
      - measured
    Rule:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        source:
          type: integer
        reason:
          enum:
          - cells
          - kind
          - date
          - duration
          - no_trunk
          - trunk_group
          - direction
          - end_office
          - npa_nxx
          - routing
          - cic
          - call_type
          - jurisdiction
          - number
          - calling
          - called
          type: string
          description: |-
            * `cells` - Wrong number of fields
            * `kind` - Record type is not billable
            * `date` - Impossible or unreadable date
            * `duration` - Negative or unreadable duration
            * `no_trunk` - No trunk used (not access traffic)
            * `trunk_group` - Unknown trunk group
            * `direction` - Unknown direction
            * `end_office` - Unknown end office
            * `npa_nxx` - No end office serves the number
            * `routing` - Unknown routing
            * `cic` - Missing or unreadable CIC or OCN
            * `call_type` - Unknown call type
            * `jurisdiction` - Unknown jurisdiction
            * `number` - Phone number rounded by a spreadsheet
            * `calling` - Calling number starts with
            * `called` - Called number starts with
          x-spec-enum-id: 568c5d6216928b7c
          title: Discard when
        value:
          type: string
          description: The record type, trunk group or other value shown in Suspense,
            or the first digits of a phone number. Leave blank to discard every record
            with this reason.
          maxLength: 200
        note:
          type: string
          title: Explanation
          description: Saved with each record.
          maxLength: 200
      required:
      - id
      - note
      - reason
      - source
      - url
    RuleRequest:
      type: object
      properties:
        source:
          type: integer
        reason:
          enum:
          - cells
          - kind
          - date
          - duration
          - no_trunk
          - trunk_group
          - direction
          - end_office
          - npa_nxx
          - routing
          - cic
          - call_type
          - jurisdiction
          - number
          - calling
          - called
          type: string
          description: |-
            * `cells` - Wrong number of fields
            * `kind` - Record type is not billable
            * `date` - Impossible or unreadable date
            * `duration` - Negative or unreadable duration
            * `no_trunk` - No trunk used (not access traffic)
            * `trunk_group` - Unknown trunk group
            * `direction` - Unknown direction
            * `end_office` - Unknown end office
            * `npa_nxx` - No end office serves the number
            * `routing` - Unknown routing
            * `cic` - Missing or unreadable CIC or OCN
            * `call_type` - Unknown call type
            * `jurisdiction` - Unknown jurisdiction
            * `number` - Phone number rounded by a spreadsheet
            * `calling` - Calling number starts with
            * `called` - Called number starts with
          x-spec-enum-id: 568c5d6216928b7c
          title: Discard when
        value:
          type: string
          description: The record type, trunk group or other value shown in Suspense,
            or the first digits of a phone number. Leave blank to discard every record
            with this reason.
          maxLength: 200
        note:
          type: string
          minLength: 1
          title: Explanation
          description: Saved with each record.
          maxLength: 200
      required:
      - note
      - reason
      - source
    Schedule:
      type: object
      properties:
        day:
          type: integer
          maximum: 28
          minimum: 1
          nullable: true
          title: Day of the month
          description: The day, from 1 to 28, to bill the previous month. Leave blank
            for no schedule.
        issues:
          type: boolean
          title: Issue automatically if there are no warnings
          description: Otherwise the run only drafts. Either way, owners and clerks
            get an email.
        next_on:
          type: string
          format: date
          readOnly: true
          nullable: true
        last_run:
          type: integer
          readOnly: true
          nullable: true
        held_because:
          type: array
          items:
            type: string
          readOnly: true
      required:
      - held_because
      - last_run
      - next_on
    Secret:
      type: object
      properties:
        secret:
          type: string
      required:
      - secret
    Service:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        service_id:
          type: string
          maxLength: 60
        ban:
          type: string
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        element:
          type: string
          title: Element code
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        name:
          type: string
          readOnly: true
        mileage_element:
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        quantity:
          type: integer
          maximum: 100000
          minimum: 1
        miles:
          type: integer
          maximum: 9999
          minimum: 0
          nullable: true
        piu:
          type: integer
          maximum: 100
          minimum: 0
          description: Percent interstate usage.
        monthly_price:
          type: string
          format: decimal
          nullable: true
        mileage_price:
          type: string
          format: decimal
          nullable: true
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
          nullable: true
        billed_through:
          type: string
          format: date
          nullable: true
          description: The last day of service that your previous system billed.
        term_months:
          type: integer
          maximum: 360
          minimum: 1
          nullable: true
          title: Term, in months
        construction_liability:
          type: string
          format: decimal
          nullable: true
        end_office:
          type: string
          description: The switch's 11-character location code, as it appears in call
            files.
          nullable: true
        trunk_group:
          type: string
          maxLength: 60
        premises:
          type: string
          maxLength: 300
        pon:
          type: string
          readOnly: true
        changes:
          type: array
          items:
            $ref: '#/components/schemas/ServiceChange'
          readOnly: true
          description: The changes that orders made.
      required:
      - ban
      - changes
      - element
      - id
      - name
      - pon
      - service_id
      - start_date
      - url
    ServiceChange:
      type: object
      properties:
        from_day:
          type: string
          format: date
        quantity:
          type: integer
          maximum: 2147483647
          minimum: 0
        piu:
          type: integer
          maximum: 32767
          minimum: 0
      required:
      - from_day
      - piu
      - quantity
    ServiceChangeRequest:
      type: object
      properties:
        from_day:
          type: string
          format: date
        quantity:
          type: integer
          maximum: 2147483647
          minimum: 0
        piu:
          type: integer
          maximum: 32767
          minimum: 0
      required:
      - from_day
      - piu
      - quantity
    ServiceRecord:
      type: object
      properties:
        service_id:
          type: string
        name:
          type: string
        pon:
          type: string
        quantity:
          type: integer
        piu:
          type: integer
        miles:
          type: integer
          nullable: true
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
          nullable: true
        monthly_charge:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - end_date
      - miles
      - monthly_charge
      - name
      - piu
      - pon
      - quantity
      - service_id
      - start_date
    ServiceRequest:
      type: object
      properties:
        service_id:
          type: string
          minLength: 1
          maxLength: 60
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        element:
          type: string
          minLength: 1
          title: Element code
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        mileage_element:
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        quantity:
          type: integer
          maximum: 100000
          minimum: 1
        miles:
          type: integer
          maximum: 9999
          minimum: 0
          nullable: true
        piu:
          type: integer
          maximum: 100
          minimum: 0
          description: Percent interstate usage.
        monthly_price:
          type: string
          format: decimal
          nullable: true
        mileage_price:
          type: string
          format: decimal
          nullable: true
        start_date:
          type: string
          format: date
        end_date:
          type: string
          format: date
          nullable: true
        billed_through:
          type: string
          format: date
          nullable: true
          description: The last day of service that your previous system billed.
        term_months:
          type: integer
          maximum: 360
          minimum: 1
          nullable: true
          title: Term, in months
        construction_liability:
          type: string
          format: decimal
          nullable: true
        end_office:
          type: string
          minLength: 1
          description: The switch's 11-character location code, as it appears in call
            files.
          nullable: true
        trunk_group:
          type: string
          maxLength: 60
        premises:
          type: string
          maxLength: 300
      required:
      - ban
      - element
      - service_id
      - start_date
    ServiceStanding:
      type: object
      properties:
        monthly_charge:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          description: Null if a jurisdiction has no rate for it.
        piu:
          type: integer
          description: Today's PIU, which a report may have set.
        free_cancellation:
          type: string
          description: The outages that earned a free cancellation. Blank if none
            did.
      required:
      - free_cancellation
      - monthly_charge
      - piu
    ServiceTransferInputRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        first_day:
          type: string
          format: date
        service_id:
          type: string
          minLength: 1
          description: The old ID stays with the old account.
          maxLength: 60
        consent:
          type: string
          description: For another customer, name your written consent, such as a
            letter and its date.
          maxLength: 200
      required:
      - ban
      - first_day
      - service_id
    SetUpStep:
      type: object
      properties:
        text:
          type: string
        page:
          type: string
          readOnly: true
          description: The URL of the web page for this item.
        done:
          type: boolean
      required:
      - done
      - page
      - text
    SharePriceInputRequest:
      type: object
      properties:
        price:
          type: string
          format: decimal
          pattern: ^-?\d{0,8}(?:\.\d{0,10})?$
          description: The price of one whole unit. The share is taken from it.
      required:
      - price
    Source:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
          description: For example, the switch or the tandem owner.
          maxLength: 60
        is_default:
          type: boolean
          readOnly: true
        format:
          type: string
          description: A built-in format. Leave blank to detect it.
          maxLength: 40
        mapping:
          type: integer
          nullable: true
        time_zone:
          type: string
          description: A time that includes an offset, such as -05:00, always uses
            that offset.
          maxLength: 60
        date_order:
          enum:
          - month_first
          - day_first
          - ''
          type: string
          description: |-
            * `month_first` - Month first: 09/01/2026 is September 1
            * `day_first` - Day first: 01/09/2026 is September 1
          x-spec-enum-id: 0ea3262499e8553f
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          x-spec-enum-id: a6e4b6fcfe494ec4
          description: |-
            Used for records that have no direction, such as FreeSWITCH's.

            * `originating` - Originating
            * `terminating` - Terminating
        inbox:
          title: Inbox folder
          description: Files placed in this folder on the server are imported automatically.
          oneOf:
          - type: string
            pattern: ^[a-z0-9][a-z0-9_-]*$
            maxLength: 40
          - type: string
            maxLength: 0
        expects_every_day:
          type: boolean
          title: Warn of missing and low-volume days
          description: Clear this for a source that does not have calls every day.
      required:
      - id
      - is_default
      - name
      - url
    SourceRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: For example, the switch or the tandem owner.
          maxLength: 60
        format:
          type: string
          description: A built-in format. Leave blank to detect it.
          maxLength: 40
        mapping:
          type: integer
          nullable: true
        time_zone:
          type: string
          description: A time that includes an offset, such as -05:00, always uses
            that offset.
          maxLength: 60
        date_order:
          enum:
          - month_first
          - day_first
          - ''
          type: string
          description: |-
            * `month_first` - Month first: 09/01/2026 is September 1
            * `day_first` - Day first: 01/09/2026 is September 1
          x-spec-enum-id: 0ea3262499e8553f
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          x-spec-enum-id: a6e4b6fcfe494ec4
          description: |-
            Used for records that have no direction, such as FreeSWITCH's.

            * `originating` - Originating
            * `terminating` - Terminating
        inbox:
          title: Inbox folder
          description: Files placed in this folder on the server are imported automatically.
          oneOf:
          - type: string
            pattern: ^[a-z0-9][a-z0-9_-]*$
            maxLength: 40
          - type: string
            maxLength: 0
        expects_every_day:
          type: boolean
          title: Warn of missing and low-volume days
          description: Clear this for a source that does not have calls every day.
      required:
      - name
    Stage:
      type: object
      properties:
        text:
          type: string
        page:
          type: string
          readOnly: true
          description: The URL of the web page for this item.
        key:
          type: string
        title:
          type: string
        count:
          type: integer
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        state:
          enum:
          - done
          - attention
          - waiting
          type: string
          description: |-
            * `done` - done
            * `attention` - attention
            * `waiting` - waiting
          x-spec-enum-id: 5cee59bb7fbfe4eb
      required:
      - amount
      - count
      - key
      - page
      - state
      - text
      - title
    Standing:
      type: object
      properties:
        first_unbilled_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        kinds:
          type: array
          items:
            $ref: '#/components/schemas/ReportKind'
      required:
      - first_unbilled_period
      - kinds
    StandingFigure:
      type: object
      properties:
        key:
          type: string
        label:
          type: string
        factor:
          type: string
        direction:
          type: string
        call_type:
          type: string
        is_billed:
          type: boolean
          description: False if the factor is only kept on record.
        percent:
          type: integer
          nullable: true
          description: Null if it is measured from calls.
        is_default:
          type: boolean
      required:
      - call_type
      - direction
      - factor
      - is_billed
      - is_default
      - key
      - label
      - percent
    StartRequest:
      type: object
      properties:
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        bill_date:
          type: string
          format: date
          description: 'Default: today.'
        issue:
          type: boolean
          default: false
          description: Issue each draft without review.
        mailed_on:
          type: string
          format: date
          description: 'The day that the invoices go out. Some tariffs count the due
            date from it. Default: the bill date.'
      required:
      - period
    Statement:
      type: object
      properties:
        since:
          type: string
          format: date
        forward:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        movements:
          type: array
          items:
            $ref: '#/components/schemas/Movement'
        open_items:
          type: array
          items:
            $ref: '#/components/schemas/ExplainedItem'
      required:
      - forward
      - movements
      - open_items
      - since
    Statistics:
      type: object
      description: Call totals. Durations are in tenths of a second, by the call records'
        jurisdiction.
      properties:
        end_office:
          type: string
        direction:
          type: string
        calls:
          type: integer
        answered:
          type: integer
        tenths:
          type: integer
        interstate_tenths:
          type: integer
        intrastate_tenths:
          type: integer
        undetermined_tenths:
          type: integer
      required:
      - answered
      - calls
      - direction
      - end_office
      - interstate_tenths
      - intrastate_tenths
      - tenths
      - undetermined_tenths
    StimulationReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/StimulationReportRow'
        totals:
          $ref: '#/components/schemas/StimulationReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    StimulationReportRow:
      type: object
      properties:
        end_office:
          type: string
          nullable: true
        terminating:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        originating:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        ratio:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        growth:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          title: Year's growth, %
        revenue:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Terminating revenue
        met:
          type: string
          nullable: true
          title: Tests met
      required:
      - end_office
      - growth
      - met
      - originating
      - ratio
      - revenue
      - terminating
    StimulationReportTotals:
      type: object
      properties:
        terminating:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        originating:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        ratio:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        growth:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          title: Year's growth, %
        revenue:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: Terminating revenue
      required:
      - growth
      - originating
      - ratio
      - revenue
      - terminating
    SuspendedPage:
      type: object
      properties:
        next:
          type: string
          format: uri
          nullable: true
        results:
          type: array
          items:
            $ref: '#/components/schemas/SuspendedRecord'
      required:
      - next
      - results
    SuspendedRecord:
      type: object
      properties:
        file:
          type: integer
        line:
          type: integer
        reason:
          enum:
          - cells
          - kind
          - date
          - duration
          - no_trunk
          - trunk_group
          - direction
          - end_office
          - npa_nxx
          - routing
          - cic
          - call_type
          - jurisdiction
          - number
          - calling
          - called
          type: string
          description: |-
            * `cells` - Wrong number of fields
            * `kind` - Record type is not billable
            * `date` - Impossible or unreadable date
            * `duration` - Negative or unreadable duration
            * `no_trunk` - No trunk used (not access traffic)
            * `trunk_group` - Unknown trunk group
            * `direction` - Unknown direction
            * `end_office` - Unknown end office
            * `npa_nxx` - No end office serves the number
            * `routing` - Unknown routing
            * `cic` - Missing or unreadable CIC or OCN
            * `call_type` - Unknown call type
            * `jurisdiction` - Unknown jurisdiction
            * `number` - Phone number rounded by a spreadsheet
            * `calling` - Calling number starts with
            * `called` - Called number starts with
          x-spec-enum-id: 568c5d6216928b7c
        explanation:
          type: string
        value:
          type: string
        text:
          type: string
        note:
          type: string
          description: Why the record was discarded, or blank.
      required:
      - explanation
      - file
      - line
      - note
      - reason
      - text
      - value
    Suspense:
      type: object
      properties:
        groups:
          type: array
          items:
            $ref: '#/components/schemas/Group'
        samples:
          type: array
          items:
            $ref: '#/components/schemas/SuspendedRecord'
      required:
      - groups
      - samples
    TableRowRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
        factor:
          type: string
          minLength: 1
        percent:
          type: string
          minLength: 1
        direction:
          type: string
        call_type:
          type: string
        from_period:
          type: string
      required:
      - ban
      - factor
      - percent
    TablesRequest:
      type: object
      properties:
        end_offices:
          type: string
          format: binary
        trunk_groups:
          type: string
          format: binary
        accounts:
          type: string
          format: binary
        factors:
          type: string
          format: binary
        services:
          type: string
          format: binary
        outages:
          type: string
          format: binary
        charges:
          type: string
          format: binary
        opening_balances:
          type: string
          format: binary
        payments:
          type: string
          format: binary
        deposits:
          type: string
          format: binary
        disputes:
          type: string
          format: binary
    Tariff:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        code:
          type: string
          description: Used in web addresses and commands, such as ne-access.
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        name:
          type: string
          description: Printed at the top of each page.
          maxLength: 120
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          - ''
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        regulator:
          type: string
          maxLength: 120
        notice:
          type: string
          title: Note on the title page
          maxLength: 1000
        regulator_address:
          type: string
          title: Regulator's address
          description: Printed in the transmittal letter.
          maxLength: 300
        issuer_address:
          type: string
          title: Issuing officer's address
          description: Printed at the bottom of each page. Leave blank to use the
            remit-to address.
          maxLength: 300
        notice_days:
          type: integer
          maximum: 365
          minimum: 0
          nullable: true
          title: Notice period (days)
          description: The days that the regulator requires between the issue and
            effective dates.
        page_word:
          enum:
          - Page
          - Leaf
          - Sheet
          type: string
          description: |-
            * `Page` - Page
            * `Leaf` - Leaf
            * `Sheet` - Sheet
          x-spec-enum-id: be69f35fc6c186ec
          title: Name for a page
        revision_style:
          enum:
          - ordinal
          - numbered
          - in_words
          type: string
          description: |-
            * `ordinal` - 4th Revised Page 15
            * `numbered` - Page 15, Revision 4
            * `in_words` - Fourth Revised Page 15
          x-spec-enum-id: 88da0ebaeeb03b85
        numbered_per_section:
          type: boolean
          title: Restart page numbers in each section
        symbols:
          type: string
          maxLength: 12
        is_concurrence:
          type: boolean
          title: Concurs in another's tariff
          description: For a tariff such as NECA's. Give that tariff's name above.
            Its rates are billed and cited, but are neither printed nor published
            as yours.
        is_imported:
          type: boolean
          readOnly: true
      required:
      - code
      - id
      - is_imported
      - name
      - regulator
      - url
    TariffImport:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
        size:
          type: integer
          maximum: 2147483647
          minimum: 0
        code:
          type: string
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          - ''
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        status:
          type: string
          description: 'One of: reading, failed, draft, accepted, deleted.'
        error:
          type: string
          default: ''
        job:
          type: integer
          nullable: true
        filing:
          type: integer
          nullable: true
        warnings:
          type: array
          items:
            type: string
      required:
      - code
      - id
      - name
      - size
      - status
      - url
      - warnings
    TariffParagraph:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: integer
        position:
          type: integer
          minimum: 0
          description: The position among all of the page's items, counting from 0.
        section:
          type: string
          title: Section number
          maxLength: 20
        symbol:
          type: string
          readOnly: true
          description: The letters in the margin, such as I or MR.
        chosen_symbol:
          type: string
          description: One of `symbols`, to override the proposed symbol. Blank for
            no override.
          maxLength: 12
        symbols:
          type: array
          items:
            type: string
          readOnly: true
          description: The symbols that the change allows, with the proposed one first.
            `-` means none.
        heading:
          type: string
          maxLength: 80
        text:
          type: string
          description: Tabs separate the cells of a row.
          maxLength: 4000
        style:
          enum:
          - body
          - centered
          - footnote
          - row
          - ruled_row
          - contents
          type: string
          description: |-
            * `body` - Body
            * `centered` - Centered
            * `footnote` - Footnote
            * `row` - Row
            * `ruled_row` - Ruled Row
            * `contents` - Contents
          x-spec-enum-id: ea9ac414b2debfab
        level:
          type: integer
          maximum: 8
          minimum: 0
          title: Outline level
        marks:
          readOnly: true
      required:
      - id
      - marks
      - page
      - symbol
      - symbols
      - url
    TariffParagraphRequest:
      type: object
      properties:
        page:
          type: integer
        position:
          type: integer
          minimum: 0
          description: The position among all of the page's items, counting from 0.
        section:
          type: string
          title: Section number
          maxLength: 20
        chosen_symbol:
          type: string
          description: One of `symbols`, to override the proposed symbol. Blank for
            no override.
          maxLength: 12
        heading:
          type: string
          maxLength: 80
        text:
          type: string
          description: Tabs separate the cells of a row.
          maxLength: 4000
        style:
          enum:
          - body
          - centered
          - footnote
          - row
          - ruled_row
          - contents
          type: string
          description: |-
            * `body` - Body
            * `centered` - Centered
            * `footnote` - Footnote
            * `row` - Row
            * `ruled_row` - Ruled Row
            * `contents` - Contents
          x-spec-enum-id: ea9ac414b2debfab
        level:
          type: integer
          maximum: 8
          minimum: 0
          title: Outline level
      required:
      - page
    TariffRate:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: integer
        position:
          type: integer
          minimum: 0
          description: The position among all of the page's items, counting from 0.
        section:
          type: string
          title: Section number
          maxLength: 20
        symbol:
          type: string
          readOnly: true
          description: The letters in the margin, such as I or MR.
        chosen_symbol:
          type: string
          description: One of `symbols`, to override the proposed symbol. Blank for
            no override.
          maxLength: 12
        symbols:
          type: array
          items:
            type: string
          readOnly: true
          description: The symbols that the change allows, with the proposed one first.
            `-` means none.
        element:
          title: Element code
          description: All rates for one element share this code. It appears in invoice
            data.
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        name:
          type: string
          maxLength: 80
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
          title: Charged per
        per:
          type: string
          title: Item counted
          description: 'For example: order, trunk or DS1.'
          maxLength: 40
        pricing:
          enum:
          - fixed
          - mirrored
          - icb
          type: string
          description: |-
            * `fixed` - Fixed
            * `mirrored` - Mirrored
            * `icb` - ICB
          x-spec-enum-id: 0a70d5179865e6e1
        amount:
          type: string
          format: decimal
          nullable: true
        additional_amount:
          type: string
          format: decimal
          nullable: true
        category:
          enum:
          - end_office
          - transport
          - blended
          - other
          - ''
          type: string
          x-spec-enum-id: 88c807ca4e37a297
          title: Rate category
          description: |-
            Determines which federal cap the rate is checked against.

            * `end_office` - End office switching
            * `transport` - Tandem switching or transport
            * `blended` - Both, in one rate
            * `other` - Neither
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_types:
          type: array
          items:
            enum:
            - standard
            - toll_free
            - '500'
            - '700'
            - '900'
            - transit
            - local
            - wireless
            type: string
            description: |-
              * `standard` - Standard
              * `toll_free` - Toll-free
              * `500` - 500
              * `700` - 700
              * `900` - 900
              * `transit` - Transit
              * `local` - Local
              * `wireless` - Wireless
            x-spec-enum-id: 5fe40f50e6ca9970
        routes:
          type: array
          items:
            enum:
            - direct
            - own_tandem
            - other_tandem
            type: string
            description: |-
              * `direct` - Direct
              * `own_tandem` - The carrier's own tandem
              * `other_tandem` - Another carrier's tandem
            x-spec-enum-id: b4dff489b7195052
        interconnection:
          enum:
          - indirect
          - type_1
          - type_2a
          - type_2b
          - ''
          type: string
          description: |-
            * `indirect` - Not directly connected
            * `type_1` - Type 1
            * `type_2a` - Type 2A
            * `type_2b` - Type 2B
          x-spec-enum-id: 1a783aaf44ca1a0d
        miles_over:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: Over (miles)
        miles_to:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: Up to (miles)
        not_under_meet_point:
          type: boolean
          title: Not under meet-point billing
        is_special_access:
          type: boolean
          title: Special access
          description: A PIU report does not change such a service.
        is_fee:
          type: boolean
          title: Fee
          description: The PIU does not divide a fee, and it cannot be ordered.
        installs:
          type: array
          items:
            type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          title: Charged on installing
          description: The element codes of the services whose orders always pay this
            charge.
        first_day:
          type: string
          format: date
          nullable: true
        last_day:
          type: string
          format: date
          nullable: true
        quoted_per:
          enum:
          - 1
          - 100
          - 1000
          type: integer
          description: |-
            * `1` - Each unit
            * `100` - 100 units
            * `1000` - 1,000 units
          x-spec-enum-id: ab7b19086f4f28e5
          minimum: 0
          maximum: 32767
        decimals:
          type: integer
          maximum: 10
          minimum: 0
          nullable: true
          description: The page prints at least this many decimal places.
        printed_as:
          enum:
          - generated
          - words
          - nothing
          type: string
          description: |-
            * `generated` - Generated text
            * `words` - The words of the paragraph or table row above it
            * `nothing` - Nothing
          x-spec-enum-id: b533ce04069e8335
        doubt:
          type: string
          readOnly: true
      required:
      - doubt
      - id
      - name
      - page
      - symbol
      - symbols
      - unit
      - url
    TariffRateRequest:
      type: object
      properties:
        page:
          type: integer
        position:
          type: integer
          minimum: 0
          description: The position among all of the page's items, counting from 0.
        section:
          type: string
          title: Section number
          maxLength: 20
        chosen_symbol:
          type: string
          description: One of `symbols`, to override the proposed symbol. Blank for
            no override.
          maxLength: 12
        element:
          title: Element code
          description: All rates for one element share this code. It appears in invoice
            data.
          oneOf:
          - type: string
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          - type: string
            maxLength: 0
        name:
          type: string
          minLength: 1
          maxLength: 80
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
          title: Charged per
        per:
          type: string
          title: Item counted
          description: 'For example: order, trunk or DS1.'
          maxLength: 40
        pricing:
          enum:
          - fixed
          - mirrored
          - icb
          type: string
          description: |-
            * `fixed` - Fixed
            * `mirrored` - Mirrored
            * `icb` - ICB
          x-spec-enum-id: 0a70d5179865e6e1
        amount:
          type: string
          format: decimal
          nullable: true
        additional_amount:
          type: string
          format: decimal
          nullable: true
        category:
          enum:
          - end_office
          - transport
          - blended
          - other
          - ''
          type: string
          x-spec-enum-id: 88c807ca4e37a297
          title: Rate category
          description: |-
            Determines which federal cap the rate is checked against.

            * `end_office` - End office switching
            * `transport` - Tandem switching or transport
            * `blended` - Both, in one rate
            * `other` - Neither
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_types:
          type: array
          items:
            enum:
            - standard
            - toll_free
            - '500'
            - '700'
            - '900'
            - transit
            - local
            - wireless
            type: string
            description: |-
              * `standard` - Standard
              * `toll_free` - Toll-free
              * `500` - 500
              * `700` - 700
              * `900` - 900
              * `transit` - Transit
              * `local` - Local
              * `wireless` - Wireless
            x-spec-enum-id: 5fe40f50e6ca9970
        routes:
          type: array
          items:
            enum:
            - direct
            - own_tandem
            - other_tandem
            type: string
            description: |-
              * `direct` - Direct
              * `own_tandem` - The carrier's own tandem
              * `other_tandem` - Another carrier's tandem
            x-spec-enum-id: b4dff489b7195052
        interconnection:
          enum:
          - indirect
          - type_1
          - type_2a
          - type_2b
          - ''
          type: string
          description: |-
            * `indirect` - Not directly connected
            * `type_1` - Type 1
            * `type_2a` - Type 2A
            * `type_2b` - Type 2B
          x-spec-enum-id: 1a783aaf44ca1a0d
        miles_over:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: Over (miles)
        miles_to:
          type: integer
          maximum: 99999
          minimum: 0
          nullable: true
          title: Up to (miles)
        not_under_meet_point:
          type: boolean
          title: Not under meet-point billing
        is_special_access:
          type: boolean
          title: Special access
          description: A PIU report does not change such a service.
        is_fee:
          type: boolean
          title: Fee
          description: The PIU does not divide a fee, and it cannot be ordered.
        installs:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 50
            pattern: ^[-a-zA-Z0-9_]+$
          title: Charged on installing
          description: The element codes of the services whose orders always pay this
            charge.
        first_day:
          type: string
          format: date
          nullable: true
        last_day:
          type: string
          format: date
          nullable: true
        quoted_per:
          enum:
          - 1
          - 100
          - 1000
          type: integer
          description: |-
            * `1` - Each unit
            * `100` - 100 units
            * `1000` - 1,000 units
          x-spec-enum-id: ab7b19086f4f28e5
          minimum: 0
          maximum: 32767
        decimals:
          type: integer
          maximum: 10
          minimum: 0
          nullable: true
          description: The page prints at least this many decimal places.
        printed_as:
          enum:
          - generated
          - words
          - nothing
          type: string
          description: |-
            * `generated` - Generated text
            * `words` - The words of the paragraph or table row above it
            * `nothing` - Nothing
          x-spec-enum-id: b533ce04069e8335
      required:
      - name
      - page
      - unit
    TariffRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Used in web addresses and commands, such as ne-access.
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        name:
          type: string
          minLength: 1
          description: Printed at the top of each page.
          maxLength: 120
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          - ''
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        regulator:
          type: string
          minLength: 1
          maxLength: 120
        notice:
          type: string
          title: Note on the title page
          maxLength: 1000
        regulator_address:
          type: string
          title: Regulator's address
          description: Printed in the transmittal letter.
          maxLength: 300
        issuer_address:
          type: string
          title: Issuing officer's address
          description: Printed at the bottom of each page. Leave blank to use the
            remit-to address.
          maxLength: 300
        notice_days:
          type: integer
          maximum: 365
          minimum: 0
          nullable: true
          title: Notice period (days)
          description: The days that the regulator requires between the issue and
            effective dates.
        page_word:
          enum:
          - Page
          - Leaf
          - Sheet
          type: string
          description: |-
            * `Page` - Page
            * `Leaf` - Leaf
            * `Sheet` - Sheet
          x-spec-enum-id: be69f35fc6c186ec
          title: Name for a page
        revision_style:
          enum:
          - ordinal
          - numbered
          - in_words
          type: string
          description: |-
            * `ordinal` - 4th Revised Page 15
            * `numbered` - Page 15, Revision 4
            * `in_words` - Fourth Revised Page 15
          x-spec-enum-id: 88da0ebaeeb03b85
        numbered_per_section:
          type: boolean
          title: Restart page numbers in each section
        symbols:
          type: string
          minLength: 1
          maxLength: 12
        is_concurrence:
          type: boolean
          title: Concurs in another's tariff
          description: For a tariff such as NECA's. Give that tariff's name above.
            Its rates are billed and cited, but are neither printed nor published
            as yours.
      required:
      - code
      - name
      - regulator
    TariffTerm:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: integer
        position:
          type: integer
          minimum: 0
          description: The position among all of the page's items, counting from 0.
        section:
          type: string
          title: Section number
          maxLength: 20
        symbol:
          type: string
          readOnly: true
          description: The letters in the margin, such as I or MR.
        chosen_symbol:
          type: string
          description: One of `symbols`, to override the proposed symbol. Blank for
            no override.
          maxLength: 12
        symbols:
          type: array
          items:
            type: string
          readOnly: true
          description: The symbols that the change allows, with the proposed one first.
            `-` means none.
        key:
          type: string
          maxLength: 40
        value:
          type: object
          additionalProperties: {}
          description: The term's complete value, following its schema in `term-kinds/`.
        text:
          type: string
          readOnly: true
        printed_as:
          enum:
          - generated
          - words
          - nothing
          type: string
          description: |-
            * `generated` - Generated text
            * `words` - The words of the paragraph or table row above it
            * `nothing` - Nothing
          x-spec-enum-id: b533ce04069e8335
        doubt:
          type: string
          readOnly: true
      required:
      - doubt
      - id
      - key
      - page
      - symbol
      - symbols
      - text
      - url
      - value
    TariffTermRequest:
      type: object
      properties:
        page:
          type: integer
        position:
          type: integer
          minimum: 0
          description: The position among all of the page's items, counting from 0.
        section:
          type: string
          title: Section number
          maxLength: 20
        chosen_symbol:
          type: string
          description: One of `symbols`, to override the proposed symbol. Blank for
            no override.
          maxLength: 12
        key:
          type: string
          minLength: 1
          maxLength: 40
        value:
          type: object
          additionalProperties: {}
          description: The term's complete value, following its schema in `term-kinds/`.
        printed_as:
          enum:
          - generated
          - words
          - nothing
          type: string
          description: |-
            * `generated` - Generated text
            * `words` - The words of the paragraph or table row above it
            * `nothing` - Nothing
          x-spec-enum-id: b533ce04069e8335
      required:
      - key
      - page
      - value
    TariffUploadRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: A .docx, PDF or text file.
        code:
          type: string
          minLength: 1
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          - ''
          type: string
          x-spec-enum-id: f30a9fd1f62282ad
          description: |-
            Blank for the interstate tariff.

            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
      required:
      - code
      - file
      - state
    Task:
      type: object
      properties:
        text:
          type: string
        page:
          type: string
          readOnly: true
          description: The URL of the web page for this item.
        action:
          type: string
      required:
      - action
      - page
      - text
    Tax:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
          description: The name that appears on invoices.
          maxLength: 80
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        locality:
          type: string
          description: Must match an end office's locality. Leave blank for the whole
            state.
          maxLength: 60
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,4})?$
        charges:
          type: array
          items:
            enum:
            - usage
            - recurring
            - one_time
            - late_fee
            type: string
            description: |-
              * `usage` - Usage
              * `recurring` - Monthly charges
              * `one_time` - One-time charges
              * `late_fee` - Late fees
            x-spec-enum-id: 49b450654c5b5846
        jurisdiction:
          enum:
          - interstate
          - intrastate
          - ''
          type: string
          x-spec-enum-id: b77bdcb288c5a3d8
          description: |-
            Leave blank for all jurisdictions.

            * `interstate` - Interstate
            * `intrastate` - Intrastate, with intrastate VoIP
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
      required:
      - charges
      - first_day
      - id
      - name
      - percent
      - state
      - url
    TaxExemption:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        tax_name:
          type: string
          title: Tax
          maxLength: 80
        certificate:
          type: string
          description: The certificate number, or the reason for the exemption.
          maxLength: 120
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
      required:
      - ban
      - certificate
      - first_day
      - id
      - url
    TaxExemptionRequest:
      type: object
      properties:
        ban:
          type: string
          minLength: 1
          description: 'Billing account number: up to 13 characters. It cannot change
            later.'
        tax_name:
          type: string
          title: Tax
          maxLength: 80
        certificate:
          type: string
          minLength: 1
          description: The certificate number, or the reason for the exemption.
          maxLength: 120
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
      required:
      - ban
      - certificate
      - first_day
    TaxRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: The name that appears on invoices.
          maxLength: 80
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        locality:
          type: string
          description: Must match an end office's locality. Leave blank for the whole
            state.
          maxLength: 60
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,4})?$
        charges:
          type: array
          items:
            enum:
            - usage
            - recurring
            - one_time
            - late_fee
            type: string
            description: |-
              * `usage` - Usage
              * `recurring` - Monthly charges
              * `one_time` - One-time charges
              * `late_fee` - Late fees
            x-spec-enum-id: 49b450654c5b5846
        jurisdiction:
          enum:
          - interstate
          - intrastate
          - ''
          type: string
          x-spec-enum-id: b77bdcb288c5a3d8
          description: |-
            Leave blank for all jurisdictions.

            * `interstate` - Interstate
            * `intrastate` - Intrastate, with intrastate VoIP
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
      required:
      - charges
      - first_day
      - name
      - percent
      - state
    TaxesReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TaxesReportRow'
        totals:
          $ref: '#/components/schemas/TaxesReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    TaxesReportRow:
      type: object
      properties:
        month:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          nullable: true
          title: Month billed
        tax:
          type: string
          nullable: true
        percent:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          title: Rate, %
        base:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - amount
      - base
      - month
      - percent
      - tax
    TaxesReportTotals:
      type: object
      properties:
        percent:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          title: Rate, %
        base:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - amount
      - base
      - percent
    Template:
      type: object
      properties:
        code:
          type: string
        name:
          type: string
        state:
          type: string
        notice:
          type: string
      required:
      - code
      - name
      - notice
      - state
    Templates:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Template'
      required:
      - results
    Term:
      type: object
      properties:
        section:
          type: string
          title: Section number
          maxLength: 20
        key:
          type: string
          maxLength: 40
        value: {}
        text:
          type: string
        printed_as:
          enum:
          - generated
          - words
          - nothing
          type: string
          description: |-
            * `generated` - Generated text
            * `words` - The words of the paragraph or table row above it
            * `nothing` - Nothing
          x-spec-enum-id: b533ce04069e8335
        symbol:
          type: string
          maxLength: 4
      required:
      - key
      - text
      - value
    TermKind:
      type: object
      properties:
        key:
          type: string
        title:
          type: string
        schema:
          type: object
          additionalProperties: {}
          description: The JSON schema of the term's `value`.
      required:
      - key
      - schema
      - title
    TermKinds:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TermKind'
      required:
      - results
    ToDo:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Task'
      required:
      - results
    Token:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
          description: The program or system that will use it.
          maxLength: 80
        email:
          type: string
          readOnly: true
        role:
          type: string
          readOnly: true
        created_at:
          type: string
          format: date-time
          readOnly: true
          title: Created
        expires_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
          title: Expires
        read_only:
          type: boolean
        used_at:
          type: string
          format: date-time
          readOnly: true
          nullable: true
      required:
      - created_at
      - email
      - expires_at
      - id
      - name
      - role
      - url
      - used_at
    TokenRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: The program or system that will use it.
          maxLength: 80
        days:
          type: integer
          maximum: 730
          minimum: 1
          writeOnly: true
          description: Days until it expires. It never outlasts the token that creates
            it.
        read_only:
          type: boolean
      required:
      - name
    TrialBalanceReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/TrialBalanceReportRow'
        totals:
          $ref: '#/components/schemas/TrialBalanceReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    TrialBalanceReportRow:
      type: object
      properties:
        book:
          type: string
          nullable: true
        code:
          type: string
          nullable: true
          title: Your code
        debit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - book
      - code
      - credit
      - debit
    TrialBalanceReportTotals:
      type: object
      properties:
        debit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
        credit:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - credit
      - debit
    TrialRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
        layout:
          description: The same settings as a mapping's `layout`.
      required:
      - file
      - layout
    TrunkGroup:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
          title: Trunk group
          description: Its name or number, as your switch writes it.
          maxLength: 60
        end_office:
          type: string
          description: The switch's 11-character location code, as it appears in call
            files.
        cic:
          type: string
          description: The carrier identification code of the customer that is billed
            for its calls.
          pattern: ^(?!0000)[0-9]{4}$
          maxLength: 4
        routing:
          enum:
          - direct
          - tandem
          type: string
          description: |-
            * `direct` - Direct
            * `tandem` - Tandem
          x-spec-enum-id: c11be2552cf91778
      required:
      - cic
      - end_office
      - id
      - name
      - routing
      - url
    TrunkGroupRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          title: Trunk group
          description: Its name or number, as your switch writes it.
          maxLength: 60
        end_office:
          type: string
          minLength: 1
          description: The switch's 11-character location code, as it appears in call
            files.
        cic:
          type: string
          minLength: 1
          description: The carrier identification code of the customer that is billed
            for its calls.
          pattern: ^(?!0000)[0-9]{4}$
          maxLength: 4
        routing:
          enum:
          - direct
          - tandem
          type: string
          description: |-
            * `direct` - Direct
            * `tandem` - Tandem
          x-spec-enum-id: c11be2552cf91778
      required:
      - cic
      - end_office
      - name
      - routing
    Unrated:
      type: object
      description: A field is blank if it is unknown, or if the reason applies to
        all of its values.
      properties:
        ban:
          type: string
        period:
          type: string
        end_office:
          type: string
        direction:
          type: string
        call_type:
          type: string
        routing:
          type: string
        jurisdiction:
          type: string
        minutes:
          type: string
        reason:
          type: string
      required:
      - ban
      - call_type
      - direction
      - end_office
      - jurisdiction
      - minutes
      - period
      - reason
      - routing
    UploadRequest:
      type: object
      properties:
        source:
          type: integer
          nullable: true
        format:
          type: string
          default: ''
          description: A built-in format or a mapping's name.
        time_zone:
          type: string
          default: ''
          description: The zone of times that have no offset. Defaults to the source's
            time zone, or else to each end office's.
        date_order:
          enum:
          - month_first
          - day_first
          - ''
          type: string
          description: |-
            * `month_first` - month_first
            * `day_first` - day_first
          x-spec-enum-id: 9ea3c6229542c1c6
          default: ''
        file:
          type: string
          format: binary
      required:
      - file
    UsageFile:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
          title: File
          maxLength: 255
        member:
          type: string
        size:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        sha256:
          type: string
        source:
          type: integer
        format:
          type: string
        time_zone:
          type: string
        date_order:
          enum:
          - month_first
          - day_first
          - ''
          type: string
          description: |-
            * `month_first` - Month first: 09/01/2026 is September 1
            * `day_first` - Day first: 01/09/2026 is September 1
          x-spec-enum-id: 0ea3262499e8553f
        received_at:
          type: string
          format: date-time
          readOnly: true
          title: Received
        status:
          enum:
          - importing
          - imported
          - failed
          - withdrawn
          type: string
          description: |-
            * `importing` - importing
            * `imported` - imported
            * `failed` - failed
            * `withdrawn` - withdrawn
          x-spec-enum-id: fc68d85112f1749e
        job:
          $ref: '#/components/schemas/Job'
        read:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        accepted:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        duplicate:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        suspended:
          type: integer
          description: This count includes discarded records.
        discarded:
          type: integer
          maximum: 9223372036854775807
          minimum: -9223372036854775808
          format: int64
        suspended_by_reason: {}
        first_day:
          type: string
          format: date
          nullable: true
        last_day:
          type: string
          format: date
          nullable: true
        remarks:
          type: array
          items:
            type: string
        rework:
          allOf:
          - $ref: '#/components/schemas/Job'
          nullable: true
          description: The job of the latest withdrawal or restoration.
        withdrawn_at:
          type: string
          format: date-time
          nullable: true
        withdrawal_note:
          type: string
      required:
      - format
      - id
      - job
      - name
      - received_at
      - remarks
      - rework
      - sha256
      - size
      - source
      - status
      - suspended
      - url
    Verdict:
      type: object
      properties:
        ok:
          type: boolean
        problems:
          type: array
          items:
            type: string
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - ok
      - problems
    VoipShare:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        from_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: 1980-01 means that it has always applied.
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
      required:
      - id
      - percent
      - state
      - url
    VoipShareRequest:
      type: object
      properties:
        state:
          enum:
          - AL
          - AK
          - AS
          - AZ
          - AR
          - CA
          - CO
          - CT
          - DE
          - DC
          - FL
          - GA
          - GU
          - HI
          - ID
          - IL
          - IN
          - IA
          - KS
          - KY
          - LA
          - ME
          - MD
          - MA
          - MI
          - MN
          - MS
          - MO
          - MT
          - NE
          - NV
          - NH
          - NJ
          - NM
          - NY
          - NC
          - ND
          - MP
          - OH
          - OK
          - OR
          - PA
          - PR
          - RI
          - SC
          - SD
          - TN
          - TX
          - UT
          - VT
          - VI
          - VA
          - WA
          - WV
          - WI
          - WY
          type: string
          description: |-
            * `AL` - Alabama
            * `AK` - Alaska
            * `AS` - American Samoa
            * `AZ` - Arizona
            * `AR` - Arkansas
            * `CA` - California
            * `CO` - Colorado
            * `CT` - Connecticut
            * `DE` - Delaware
            * `DC` - District of Columbia
            * `FL` - Florida
            * `GA` - Georgia
            * `GU` - Guam
            * `HI` - Hawaii
            * `ID` - Idaho
            * `IL` - Illinois
            * `IN` - Indiana
            * `IA` - Iowa
            * `KS` - Kansas
            * `KY` - Kentucky
            * `LA` - Louisiana
            * `ME` - Maine
            * `MD` - Maryland
            * `MA` - Massachusetts
            * `MI` - Michigan
            * `MN` - Minnesota
            * `MS` - Mississippi
            * `MO` - Missouri
            * `MT` - Montana
            * `NE` - Nebraska
            * `NV` - Nevada
            * `NH` - New Hampshire
            * `NJ` - New Jersey
            * `NM` - New Mexico
            * `NY` - New York
            * `NC` - North Carolina
            * `ND` - North Dakota
            * `MP` - Northern Mariana Islands
            * `OH` - Ohio
            * `OK` - Oklahoma
            * `OR` - Oregon
            * `PA` - Pennsylvania
            * `PR` - Puerto Rico
            * `RI` - Rhode Island
            * `SC` - South Carolina
            * `SD` - South Dakota
            * `TN` - Tennessee
            * `TX` - Texas
            * `UT` - Utah
            * `VT` - Vermont
            * `VI` - Virgin Islands
            * `VA` - Virginia
            * `WA` - Washington
            * `WV` - West Virginia
            * `WI` - Wisconsin
            * `WY` - Wyoming
          x-spec-enum-id: f30a9fd1f62282ad
        from_period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
          description: 1980-01 means that it has always applied.
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,3}(?:\.\d{0,2})?$
      required:
      - percent
      - state
    WaitingCharge:
      type: object
      description: Nothing has changed yet, as a second person must approve it.
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        ban:
          type: string
        day:
          type: string
          format: date
          title: Date
        element:
          type: string
        description:
          type: string
        occasion:
          type: string
        jurisdiction:
          enum:
          - interstate
          - intrastate_voip
          - intrastate
          - ''
          type: string
          description: |-
            * `interstate` - Interstate
            * `intrastate_voip` - Intrastate VoIP
            * `intrastate` - Intrastate
          x-spec-enum-id: 9289f756dfc703b9
        quantity:
          type: string
          format: decimal
          readOnly: true
        rate:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        status:
          enum:
          - waiting
          - billed
          - withdrawn
          - unrated
          type: string
          description: |-
            * `waiting` - waiting
            * `billed` - billed
            * `withdrawn` - withdrawn
            * `unrated` - unrated
          x-spec-enum-id: 9ee00781f2069cfb
        withdrawn_on:
          type: string
          format: date
          nullable: true
        withdrawn_because:
          type: string
        workings:
          type: array
          items:
            $ref: '#/components/schemas/Working'
        approval:
          type: integer
          description: The id of the request that waits.
        message:
          type: string
      required:
      - amount
      - approval
      - ban
      - day
      - description
      - element
      - id
      - message
      - quantity
      - rate
      - status
      - url
      - workings
    WaitingExplainedLine:
      type: object
      description: Nothing has changed yet, as a second person must approve it.
      properties:
        id:
          type: integer
          readOnly: true
        kind:
          enum:
          - usage
          - backbill
          - recurring
          - one_time
          - credit
          - late_fee
          - tax
          type: string
          description: |-
            * `usage` - Usage
            * `backbill` - Earlier period
            * `recurring` - Monthly
            * `one_time` - One-time
            * `credit` - Credit
            * `late_fee` - Late Fee
            * `tax` - Tax
          x-spec-enum-id: 3db960df21a78c19
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
        element:
          type: string
        description:
          type: string
        jurisdiction:
          enum:
          - interstate
          - intrastate_voip
          - intrastate
          - ''
          type: string
          description: |-
            * `interstate` - Interstate
            * `intrastate_voip` - Intrastate VoIP
            * `intrastate` - Intrastate
          x-spec-enum-id: 9289f756dfc703b9
        end_office:
          type: string
        direction:
          enum:
          - originating
          - terminating
          - ''
          type: string
          description: |-
            * `originating` - Originating
            * `terminating` - Terminating
          x-spec-enum-id: a6e4b6fcfe494ec4
        call_type:
          enum:
          - standard
          - toll_free
          - '500'
          - '700'
          - '900'
          - transit
          - local
          - wireless
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `toll_free` - Toll-free
            * `500` - 500
            * `700` - 700
            * `900` - 900
            * `transit` - Transit
            * `local` - Local
            * `wireless` - Wireless
          x-spec-enum-id: 5fe40f50e6ca9970
        routing:
          enum:
          - direct
          - tandem
          - ''
          type: string
          description: |-
            * `direct` - Direct
            * `tandem` - Tandem
          x-spec-enum-id: c11be2552cf91778
        unit:
          enum:
          - minute
          - minute_mile
          - query
          - call
          - month
          - month_mile
          - each
          type: string
          description: |-
            * `minute` - Minute
            * `minute_mile` - Minute per mile
            * `query` - Query
            * `call` - Call
            * `month` - Month
            * `month_mile` - Month per mile
            * `each` - Each
          x-spec-enum-id: 6851bbe9b53b674e
        quantity:
          type: string
          format: decimal
          readOnly: true
          description: The number of minutes, queries, calls, months or units, not
            multiplied by miles.
        piu:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          description: Null if the factor does not apply.
        pvu:
          type: string
          format: decimal
          readOnly: true
          nullable: true
          description: Null if the factor does not apply.
        miles:
          type: integer
          maximum: 2147483647
          minimum: 0
          nullable: true
        band_miles:
          type: integer
          maximum: 2147483647
          minimum: 0
          nullable: true
        billing_percent:
          type: string
          format: decimal
          readOnly: true
          nullable: true
        rate:
          type: string
          format: decimal
          readOnly: true
        amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        tariff_page:
          type: string
        tariff_page_id:
          type: integer
          nullable: true
          description: Null for a charge set by contract alone.
        contract:
          type: string
        service_id:
          type: string
          nullable: true
        invoice:
          type: integer
        workings:
          type: array
          items:
            $ref: '#/components/schemas/Working'
        approval:
          type: integer
          description: The id of the request that waits.
        message:
          type: string
      required:
      - amount
      - approval
      - billing_percent
      - description
      - element
      - end_office
      - first_day
      - id
      - invoice
      - kind
      - last_day
      - message
      - period
      - piu
      - pvu
      - quantity
      - rate
      - service_id
      - tariff_page
      - tariff_page_id
      - unit
      - workings
    WaitingInvoice:
      type: object
      description: Nothing has changed yet, as a second person must approve it.
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          readOnly: true
        status:
          enum:
          - draft
          - issued
          - void
          type: string
          description: |-
            * `draft` - Draft
            * `issued` - Issued
            * `void` - Void
          x-spec-enum-id: 874d3895bbb50542
        number:
          type: string
          nullable: true
          readOnly: true
          description: Null on a draft.
        ban:
          type: string
        customer:
          type: string
        period:
          type: string
          pattern: ^\d{4}-\d{2}$
          example: 2026-09
        bill_date:
          type: string
          format: date
        due_date:
          type: string
          format: date
        extended_due_date:
          type: string
          format: date
          nullable: true
          description: The later due date that was agreed, if one was.
        dispute_by:
          type: string
          format: date
          nullable: true
        previous_balance:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        payments:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        adjustments:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
        total:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          title: Current charges
        balance_due:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          title: Amount due
        pdf:
          type: string
          nullable: true
          readOnly: true
          description: Null until the issued invoice's PDF is ready.
        lines:
          type: array
          items:
            $ref: '#/components/schemas/Line'
        statistics:
          type: array
          items:
            $ref: '#/components/schemas/Statistics'
        services:
          type: array
          items:
            $ref: '#/components/schemas/ServiceRecord'
          description: The customer service record.
        activity:
          type: array
          items:
            $ref: '#/components/schemas/Activity'
          description: The payments and adjustments on this invoice.
        open_amount:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          description: The part of the total that is unpaid today.
        voided_on:
          type: string
          format: date
          nullable: true
        voided_because:
          type: string
        mail:
          allOf:
          - $ref: '#/components/schemas/Mail'
          nullable: true
          readOnly: true
          description: Null on a draft.
        approval:
          type: integer
          description: The id of the request that waits.
        message:
          type: string
      required:
      - activity
      - adjustments
      - approval
      - balance_due
      - ban
      - bill_date
      - customer
      - due_date
      - extended_due_date
      - id
      - lines
      - mail
      - message
      - number
      - open_amount
      - payments
      - pdf
      - period
      - previous_balance
      - services
      - statistics
      - total
      - url
    Webhook:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        name:
          type: string
          description: The system that will receive the messages.
          maxLength: 80
        destination:
          type: string
          description: An https:// or http:// address.
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - invoice.issued
            - invoice.printed
            - invoice.voided
            - payment.received
            - payment.changed
            - payment.returned
            - payment.voided
            - dispute.filed
            - dispute.message
            - dispute.closed
            - dispute.reopened
            - report.submitted
            - report.closed
            - order.received
            - order.changed
            - filing.filed
            - filing.withdrawn
            - filing.rejected
            type: string
            description: |-
              * `invoice.issued` - invoice.issued: the invoice is issued
              * `invoice.printed` - invoice.printed: the invoice has its PDF
              * `invoice.voided` - invoice.voided: the invoice is voided
              * `payment.received` - payment.received: the payment is received
              * `payment.changed` - payment.changed: the payment is applied, unapplied or sent back
              * `payment.returned` - payment.returned: the payment is returned by the bank
              * `payment.voided` - payment.voided: the payment is voided
              * `dispute.filed` - dispute.filed: the dispute is filed
              * `dispute.message` - dispute.message: the dispute has a new message
              * `dispute.closed` - dispute.closed: the dispute is decided or withdrawn
              * `dispute.reopened` - dispute.reopened: the dispute is reopened
              * `report.submitted` - report.submitted: the report is submitted
              * `report.closed` - report.closed: the report is accepted, rejected or withdrawn, or lapses
              * `order.received` - order.received: the order is received
              * `order.changed` - order.changed: the order has a new entry on its timeline
              * `filing.filed` - filing.filed: the filing is filed
              * `filing.withdrawn` - filing.withdrawn: the filing is withdrawn
              * `filing.rejected` - filing.rejected: the filing is rejected
            x-spec-enum-id: f26890ea6f53a44a
          description: Leave all unchecked to get every event, including any added
            later.
        is_active:
          type: boolean
          default: true
          title: Active
          description: While it is off, its messages are held.
        customer:
          type: string
          readOnly: true
          nullable: true
          description: The customer's email, or null for the carrier's own.
        owner:
          type: string
          readOnly: true
          nullable: true
          description: The person who set its destination or took it over.
        needs_owner:
          type: boolean
          readOnly: true
          description: True while it is paused because its owner has lost the right
            to manage it.
      required:
      - customer
      - destination
      - id
      - name
      - needs_owner
      - owner
      - url
    WebhookMessage:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
        url:
          type: string
          format: uri
          readOnly: true
        webhook:
          type: integer
        message_id:
          type: string
          title: ID
        event:
          type: string
        body:
          type: string
        created_at:
          type: string
          format: date-time
          title: Created
        status:
          enum:
          - waiting
          - delivered
          - failed
          type: string
          description: |-
            * `waiting` - Waiting
            * `delivered` - Delivered
            * `failed` - Failed
          x-spec-enum-id: afadd52b92d70a60
        next_attempt_at:
          type: string
          format: date-time
          nullable: true
          title: Next attempt
          description: This is null while the webhook is off or paused.
        attempts:
          type: array
          items:
            $ref: '#/components/schemas/Attempt'
      required:
      - attempts
      - body
      - created_at
      - event
      - id
      - message_id
      - url
      - webhook
    WebhookRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: The system that will receive the messages.
          maxLength: 80
        destination:
          type: string
          minLength: 1
          description: An https:// or http:// address.
          maxLength: 500
        events:
          type: array
          items:
            enum:
            - invoice.issued
            - invoice.printed
            - invoice.voided
            - payment.received
            - payment.changed
            - payment.returned
            - payment.voided
            - dispute.filed
            - dispute.message
            - dispute.closed
            - dispute.reopened
            - report.submitted
            - report.closed
            - order.received
            - order.changed
            - filing.filed
            - filing.withdrawn
            - filing.rejected
            type: string
            description: |-
              * `invoice.issued` - invoice.issued: the invoice is issued
              * `invoice.printed` - invoice.printed: the invoice has its PDF
              * `invoice.voided` - invoice.voided: the invoice is voided
              * `payment.received` - payment.received: the payment is received
              * `payment.changed` - payment.changed: the payment is applied, unapplied or sent back
              * `payment.returned` - payment.returned: the payment is returned by the bank
              * `payment.voided` - payment.voided: the payment is voided
              * `dispute.filed` - dispute.filed: the dispute is filed
              * `dispute.message` - dispute.message: the dispute has a new message
              * `dispute.closed` - dispute.closed: the dispute is decided or withdrawn
              * `dispute.reopened` - dispute.reopened: the dispute is reopened
              * `report.submitted` - report.submitted: the report is submitted
              * `report.closed` - report.closed: the report is accepted, rejected or withdrawn, or lapses
              * `order.received` - order.received: the order is received
              * `order.changed` - order.changed: the order has a new entry on its timeline
              * `filing.filed` - filing.filed: the filing is filed
              * `filing.withdrawn` - filing.withdrawn: the filing is withdrawn
              * `filing.rejected` - filing.rejected: the filing is rejected
            x-spec-enum-id: f26890ea6f53a44a
          description: Leave all unchecked to get every event, including any added
            later.
        is_active:
          type: boolean
          default: true
          title: Active
          description: While it is off, its messages are held.
      required:
      - destination
      - name
    WhatIfReport:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/WhatIfReportRow'
        totals:
          $ref: '#/components/schemas/WhatIfReportTotals'
        notes:
          type: array
          items:
            type: string
      required:
      - notes
      - results
      - totals
    WhatIfReportRow:
      type: object
      properties:
        ban:
          type: string
          nullable: true
        customer:
          type: string
          nullable: true
        element:
          type: string
          nullable: true
          title: Element code
        name:
          type: string
          nullable: true
          title: Element
        present:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: As it stands
        proposed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: What if
        difference:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - ban
      - customer
      - difference
      - element
      - name
      - present
      - proposed
    WhatIfReportTotals:
      type: object
      properties:
        present:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: As it stands
        proposed:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
          title: What if
        difference:
          type: string
          format: decimal
          pattern: ^-?\d{0,14}(?:\.\d{0,2})?$
          nullable: true
      required:
      - difference
      - present
      - proposed
    WithdrawalRequest:
      type: object
      properties:
        note:
          type: string
          minLength: 1
          maxLength: 200
      required:
      - note
    Working:
      type: object
      description: One step in the explanation of how an amount was calculated.
      properties:
        label:
          type: string
        text:
          type: string
      required:
      - label
      - text
  securitySchemes:
    token:
      type: http
      scheme: bearer
