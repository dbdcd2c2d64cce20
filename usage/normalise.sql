-- Turns the view `records`, all text, into typed and classified calls, each with the reason why it
-- is suspended or NULL. Needs the tables `offices` and `area_codes`, and the macro `file_zone()`.
-- Each macro tries the clean spelling first: CASE works only on the rows that reach a branch.

CREATE MACRO word(text) AS regexp_replace(lower(text), '[^a-z0-9]', '', 'g');

CREATE MACRO has_offset(text) AS
    CASE WHEN strlen(text) = 19 AND NOT suffix(text, 'Z') AND NOT contains(text, '+') THEN false
         ELSE regexp_matches(text, '(?i):\d\d(\.\d+)?( ?[AP]M)? ?(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)$') END;

CREATE MACRO clock_time(text) AS
    CASE WHEN regexp_full_match(text, '\d{4}[-/]\d\d?[-/]\d\d?[ T]([01]?\d|2[0-3]):\d\d(:\d\d(\.\d+)?)?')
         THEN try_cast(text AS TIMESTAMP)
         -- A spreadsheet's serial day, which holds a time only to about a second.
         WHEN regexp_full_match(text, '\d{5}([.,]\d+)?')
         THEN TIMESTAMP '1899-12-30'
              + to_seconds(round(replace(text, ',', '.')::DECIMAL(30, 15) * 86400)::BIGINT)
         WHEN regexp_matches(text, '^\d\d?/\d\d?/\d\d,? ')
         THEN try_strptime(upper(replace(text, ',', '')), [
             '%m/%d/%y %H:%M:%S', '%m/%d/%y %H:%M', '%m/%d/%y %I:%M:%S %p', '%m/%d/%y %I:%M %p'])
         ELSE try_strptime(upper(replace(replace(text, ',', ''), chr(8239), ' ')), [
             '%m/%d/%Y %I:%M:%S %p', '%m/%d/%Y %H:%M:%S', '%m/%d/%Y %H:%M', '%m/%d/%Y %I:%M %p',
             '%m/%d/%Y %H:%M:%S.%f', '%m/%d/%Y %I:%M:%S%p', '%Y-%m-%d %I:%M:%S %p',
             '%Y-%m-%d %I:%M %p', '%d.%m.%Y %H:%M:%S', '%d.%m.%Y %H:%M', '%d-%b-%Y %H:%M:%S',
             '%d %b %Y %H:%M:%S', '%b %d %Y %H:%M:%S', '%b %d %Y %I:%M:%S %p',
             '%B %d %Y %H:%M:%S', '%B %d %Y %I:%M:%S %p']) END;

CREATE MACRO offset_minutes(zone) AS
    CASE WHEN NOT regexp_matches(zone, '\d') THEN 0
         WHEN regexp_full_match(zone, '[+-](0\d|1[0-4])(:?[0-5]\d)?')
         THEN (zone[1] || '1')::INTEGER
              * (zone[2:3]::INTEGER * 60 + CASE WHEN strlen(zone) > 3 THEN zone[-2:]::INTEGER ELSE 0 END)
    END;

CREATE MACRO instant(text) AS
    (clock_time(regexp_replace(text, '(?i) ?(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)$', ''))
     - to_minutes(offset_minutes(regexp_extract(text, '[+-]\d\d(:?\d\d)?$'))))::TIMESTAMPTZ;

-- The first of the two, in the hour that a clock change repeats.
CREATE MACRO earliest_instant(zone, clock) AS
    CASE WHEN timezone(zone, timezone(zone, clock) - INTERVAL 60 MINUTE) = clock
         THEN timezone(zone, clock) - INTERVAL 60 MINUTE ELSE timezone(zone, clock) END;

CREATE MACRO to_tenths(seconds) AS round(try_cast(seconds AS DECIMAL(18, 6)) * 10)::BIGINT;

CREATE MACRO duration_tenths(text) AS
    CASE WHEN regexp_full_match(text, '\+?(\d{1,7}(\.\d*)?|\.\d+)') THEN to_tenths(text)
         WHEN regexp_full_match(text, '\d{1,7},\d\d?') THEN to_tenths(replace(text, ',', '.'))
         -- Seconds are given to a tenth, so three digits after a comma are thousands.
         WHEN regexp_full_match(text, '[1-9]\d{0,2},\d{3}(\.\d+)?') THEN to_tenths(replace(text, ',', ''))
         WHEN regexp_full_match(text, '[1-9]\d{0,2}[. ]\d{3},\d\d?|[1-9]\d{0,2} \d{3}(\.\d+)?')
         THEN to_tenths(replace(regexp_replace(text, '[. ]', ''), ',', '.'))
         WHEN regexp_full_match(text, '\d{1,3}:[0-5]\d:[0-5]\d([.,]\d+)?')
         THEN split_part(text, ':', 1)::BIGINT * 36000 + split_part(text, ':', 2)::BIGINT * 600
              + to_tenths(replace(split_part(text, ':', 3), ',', '.')) END;

CREATE MACRO is_ten_digits(number) AS regexp_full_match(number, '[0-9]{10}');
CREATE MACRO digits(text) AS regexp_replace(regexp_replace(text, '^(\d+)\.0$', '\1'), '\D', '', 'g');

-- Ten digits for a number of the plan, 011 and the rest for one abroad.
CREATE MACRO phone(text) AS
    CASE WHEN text = '' OR is_ten_digits(text) THEN text
         -- "anonymous", "N/A" and the like.
         WHEN NOT regexp_matches(text, '\d') THEN ''
         WHEN regexp_matches(text, '[A-Za-z]') THEN lower(text)
         WHEN regexp_matches(text, '^\(?\+ ?[2-9]') THEN '011' || digits(text)
         ELSE regexp_replace(digits(text), '^1(\d{10})$', '\1') END;

CREATE MACRO is_ruined(number) AS
    CASE WHEN contains(number, 'e') THEN regexp_full_match(number, '\d([.,]\d+)?e\+?\d+') ELSE false END;
CREATE MACRO area_code(number) AS CASE WHEN is_ten_digits(number) THEN number[:3] END;

-- Blank when absent, NULL when unreadable.
CREATE MACRO code(text, pattern) AS
    CASE WHEN text IN ('', '0', '00', '000', '0000') THEN ''
         WHEN regexp_full_match(text, pattern) THEN upper(text)
         WHEN regexp_full_match(text, '\d{1,4}(\.0)?') THEN lpad(digits(text), 4, '0') END;

CREATE VIEW checked AS
WITH typed AS (
    SELECT r.line, r.text, r.well_formed, r.call_id, r.trunk_group,
           r.start_time AS raw_date, r.duration AS raw_duration, r.direction AS raw_direction,
           r.end_office AS raw_end_office, r.routing AS raw_routing, r.cic AS raw_cic,
           r.ocn AS raw_ocn, r.call_type AS raw_call_type, r.jurisdiction AS raw_jurisdiction,
           o.clli AS end_office, o.state, o.time_zone,
           CASE WHEN has_offset(r.start_time) THEN instant(r.start_time)
                WHEN file_zone() <> '' THEN earliest_instant(file_zone(), clock_time(r.start_time))
           END AS moment,
           duration_tenths(r.duration) AS tenths,
           CASE WHEN r.direction IN ('originating', 'terminating') THEN r.direction
                WHEN word(r.direction) IN ('originating', 'o', 'orig') THEN 'originating'
                WHEN word(r.direction) IN ('terminating', 't', 'term') THEN 'terminating'
           END AS direction,
           CASE WHEN r.routing IN ('direct', 'tandem') THEN r.routing
                WHEN word(r.routing) IN ('direct', 'd') THEN 'direct'
                WHEN word(r.routing) IN ('tandem', 't') THEN 'tandem' END AS routing,
           code(r.cic, '\d{4}') AS cic,
           code(r.ocn, '[0-9A-Za-z]{4}') AS ocn,
           CASE WHEN r.call_type = '' THEN ''
                WHEN word(r.call_type) IN ('tollfree', '8yy', '8xx', '800') THEN 'toll_free'
                WHEN word(r.call_type) IN ('standard', '500', '700', '900', 'transit', 'local', 'wireless')
                THEN word(r.call_type) END AS given_type,
           CASE WHEN r.jurisdiction = '' THEN ''
                WHEN word(r.jurisdiction) IN ('interstate', 'international') THEN 'interstate'
                WHEN word(r.jurisdiction) = 'intrastate' THEN 'intrastate'
                WHEN word(r.jurisdiction) IN ('undetermined', 'indeterminate', 'unknown')
                THEN 'undetermined' END AS given_class,
           phone(r.calling_number) AS calling_number, phone(r.called_number) AS called_number,
           phone(r.calling_lrn) AS calling_lrn, phone(r.called_lrn) AS called_lrn,
           phone(r.jip) AS jip
    FROM records r LEFT JOIN offices o ON o.clli = upper(r.end_office)
), located AS (
    SELECT *,
           CASE WHEN moment IS NULL THEN clock_time(raw_date)
                ELSE timezone(time_zone, moment) END AS start,
           -- Tells apart the two passes through the hour that the autumn clock change repeats.
           CASE WHEN moment IS NULL THEN false
                ELSE timezone(time_zone, moment - INTERVAL 60 MINUTE) = timezone(time_zone, moment)
           END AS second_pass,
           CASE WHEN direction = 'originating' THEN called_number ELSE calling_number END AS far_number,
           area_code(CASE WHEN direction = 'originating' THEN called_lrn ELSE calling_lrn END) AS lrn_code,
           -- A JIP names the calling switch, so it is the far end only of a terminating call.
           CASE WHEN direction = 'terminating' AND strlen(jip) IN (6, 10) THEN jip[:3] END AS jip_code
    FROM typed
), placed AS (
    SELECT located.*,
           coalesce(by_lrn.place, by_jip.place, by_number.place,
                    CASE WHEN regexp_full_match(far_number, '011\d+') THEN 'abroad' END) AS far_place,
           CASE WHEN given_class <> '' THEN 'record' WHEN by_lrn.place IS NOT NULL THEN 'lrn'
                WHEN by_jip.place IS NOT NULL THEN 'jip' ELSE 'number' END AS classed_by
    FROM located
    LEFT JOIN area_codes by_lrn ON by_lrn.area_code = lrn_code
    LEFT JOIN area_codes by_jip ON by_jip.area_code = jip_code
    LEFT JOIN area_codes by_number ON by_number.area_code = area_code(far_number)
), judged AS (
    SELECT *,
           CASE WHEN NOT well_formed THEN 'cells'
                WHEN coalesce(start, moment::TIMESTAMP) IS NULL
                     OR year(coalesce(start, moment::TIMESTAMP)) NOT BETWEEN 1980 AND 2199 THEN 'date'
                WHEN tenths IS NULL THEN 'duration'
                WHEN direction IS NULL THEN 'direction'
                WHEN end_office IS NULL THEN 'end_office'
                WHEN routing IS NULL THEN 'routing'
                WHEN cic IS NULL OR (cic = '' AND coalesce(ocn, '') = '') THEN 'cic'
                WHEN given_type IS NULL THEN 'call_type'
                WHEN given_class IS NULL THEN 'jurisdiction'
                WHEN is_ruined(calling_number) OR is_ruined(called_number) OR is_ruined(calling_lrn)
                     OR is_ruined(called_lrn) THEN 'number' END AS reason
    FROM placed
)
SELECT line, reason,
       CASE WHEN reason IS NOT NULL THEN text END AS text,
       CASE reason WHEN 'date' THEN raw_date WHEN 'duration' THEN raw_duration
            WHEN 'direction' THEN raw_direction WHEN 'end_office' THEN raw_end_office
            WHEN 'routing' THEN raw_routing WHEN 'cic' THEN coalesce(nullif(raw_cic, ''), raw_ocn)
            WHEN 'call_type' THEN raw_call_type WHEN 'jurisdiction' THEN raw_jurisdiction END AS value,
       CASE WHEN contains(raw_date, '/')
            THEN regexp_extract(raw_date, '^\d\d?/\d\d?/\d{2,4}') END AS slashed_day,
       start, second_pass, tenths, direction, cic, coalesce(ocn, '') AS ocn, calling_number,
       called_number, end_office, routing, call_id, trunk_group, calling_lrn, called_lrn, jip,
       CASE WHEN given_type <> '' THEN given_type
            WHEN direction = 'terminating' THEN 'standard'
            WHEN area_code(called_number) IN ('800', '833', '844', '855', '866', '877', '888')
            THEN 'toll_free'
            WHEN area_code(called_number) IN ('500', '700', '900') THEN called_number[:3]
            ELSE 'standard' END AS call_type,
       CASE WHEN given_class <> '' THEN given_class WHEN far_place IS NULL THEN 'undetermined'
            WHEN far_place = state THEN 'intrastate' ELSE 'interstate' END AS call_class,
       far_place, classed_by
FROM judged;
