urn: extension:io.substrait:functions_datetime
description: Calendars, clocks and intervals.

metadata:
  shared:
    - &component_choices [
        YEAR,
        ISO_YEAR,
        US_YEAR,
        HOUR,
        MINUTE,
        SECOND,
        MILLISECOND,
        MICROSECOND,
        NANOSECOND,
        PICOSECOND,
        SUBSECOND,
        UNIX_TIME,
        TIMEZONE_OFFSET,
      ]
    - &component_choices_2 [
        YEAR,
        ISO_YEAR,
        US_YEAR,
        HOUR,
        MINUTE,
        SECOND,
        MILLISECOND,
        MICROSECOND,
        NANOSECOND,
        SUBSECOND,
        UNIX_TIME,
      ]
    - &component_choices_3 [YEAR, ISO_YEAR, US_YEAR, UNIX_TIME]
    - &component_choices_4 [HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND, SUBSECOND]
    - &component_choices_5 [
        QUARTER,
        MONTH,
        DAY,
        DAY_OF_YEAR,
        MONDAY_DAY_OF_WEEK,
        SUNDAY_DAY_OF_WEEK,
        MONDAY_WEEK,
        SUNDAY_WEEK,
        ISO_WEEK,
        US_WEEK,
      ]
    - &indexing_choices [ONE, ZERO]
    - &component_choices_6 [IS_LEAP_YEAR]
    - &component_choices_7 [IS_LEAP_YEAR, IS_DST]
    - &assume_timezone_type |-
      precision = integer_parameter(precision)
      precision_timestamp_tz<precision>
    - &strptime_time_type |-
      precision = integer_parameter(precision)
      precision_time<precision>
    - &strptime_timestamp_type |-
      precision = integer_parameter(precision)
      precision_timestamp_tz<precision>
    - &rounding_choices [FLOOR, CEIL, ROUND_TIE_DOWN, ROUND_TIE_UP]
    - &unit_choices [YEAR, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND]
    - &unit_choices_2 [YEAR, MONTH, WEEK, DAY]
    - &unit_choices_3 [HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND]
    - &origin_choices [YEAR, MONTH, MONDAY_WEEK, SUNDAY_WEEK, ISO_WEEK, US_WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND]
    - &origin_choices_2 [YEAR, MONTH, MONDAY_WEEK, SUNDAY_WEEK, ISO_WEEK, US_WEEK, DAY]
    - &unit_choices_4 [DAY, HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND]
    - &origin_choices_3 [DAY, HOUR, MINUTE, SECOND, MILLISECOND]

scalar_functions:
  - name: extract
    impls:
      - {
          args:
            [
              { name: component, options: *component_choices },
              { value: "precision_timestamp_tz<P>" },
              { value: string },
            ],
          return: i64,
        }
      - { args: [{ name: component, options: *component_choices_2 }, { value: "precision_timestamp<P>" }], return: i64 }
      - { args: [{ name: component, options: *component_choices_3 }, { value: date }], return: i64 }
      - { args: [{ name: component, options: *component_choices_4 }, { value: "precision_time<P>" }], return: i64 }
      - {
          args:
            [
              { name: component, options: *component_choices_5 },
              { name: indexing, options: *indexing_choices },
              { value: "precision_timestamp_tz<P>" },
              { value: string },
            ],
          return: i64,
        }
      - {
          args:
            [
              { name: component, options: *component_choices_5 },
              { name: indexing, options: *indexing_choices },
              { value: "precision_timestamp<P>" },
            ],
          return: i64,
        }
      - {
          args:
            [
              { name: component, options: *component_choices_5 },
              { name: indexing, options: *indexing_choices },
              { value: date },
            ],
          return: i64,
        }
  - name: extract_boolean
    impls:
      - {
          args: [{ name: component, options: *component_choices_6 }, { value: "precision_timestamp<P>" }],
          return: boolean,
        }
      - {
          args:
            [
              { name: component, options: *component_choices_7 },
              { value: "precision_timestamp_tz<P>" },
              { value: string },
            ],
          return: boolean,
        }
      - { args: [{ name: component, options: *component_choices_6 }, { value: date }], return: boolean }
  - name: add
    impls:
      - { args: [{ value: "precision_timestamp<P>" }, { value: interval_year }], return: "precision_timestamp<P>" }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }, { value: interval_year }, { value: string }],
          return: "precision_timestamp_tz<P>",
        }
      - { args: [{ value: date }, { value: interval_year }], return: date }
      - { args: [{ value: "precision_timestamp<P>" }, { value: "interval_day<P>" }], return: "precision_timestamp<P>" }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }, { value: "interval_day<P>" }],
          return: "precision_timestamp_tz<P>",
        }
      - { args: [{ value: date }, { value: "interval_day<P>" }], return: "precision_timestamp<P>" }
  - name: multiply
    impls:
      - { args: [{ value: i8 }, { value: "interval_day<P>" }], return: "interval_day<P>" }
      - { args: [{ value: i16 }, { value: "interval_day<P>" }], return: "interval_day<P>" }
      - { args: [{ value: i32 }, { value: "interval_day<P>" }], return: "interval_day<P>" }
      - { args: [{ value: i64 }, { value: "interval_day<P>" }], return: "interval_day<P>" }
      - { args: [{ value: i8 }, { value: interval_year }], return: interval_year }
      - { args: [{ value: i16 }, { value: interval_year }], return: interval_year }
      - { args: [{ value: i32 }, { value: interval_year }], return: interval_year }
      - { args: [{ value: i64 }, { value: interval_year }], return: interval_year }
  - name: add_intervals
    impls:
      - { args: [{ value: "interval_day<P>" }, { value: "interval_day<P>" }], return: "interval_day<P>" }
      - { args: [{ value: interval_year }, { value: interval_year }], return: interval_year }
  - name: subtract
    impls:
      - { args: [{ value: "precision_timestamp<P>" }, { value: interval_year }], return: "precision_timestamp<P>" }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }, { value: interval_year }, { value: string }],
          return: "precision_timestamp_tz<P>",
        }
      - { args: [{ value: date }, { value: interval_year }], return: date }
      - { args: [{ value: "precision_timestamp<P>" }, { value: "interval_day<P>" }], return: "precision_timestamp<P>" }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }, { value: "interval_day<P>" }],
          return: "precision_timestamp_tz<P>",
        }
      - { args: [{ value: date }, { value: "interval_day<P>" }], return: "precision_timestamp<P>" }
  - name: lte
    impls:
      - { args: [{ value: "precision_timestamp<P>" }, { value: "precision_timestamp<P>" }], return: boolean }
      - { args: [{ value: "precision_timestamp_tz<P>" }, { value: "precision_timestamp_tz<P>" }], return: boolean }
      - { args: [{ value: date }, { value: date }], return: boolean }
      - { args: [{ value: "interval_day<P>" }, { value: "interval_day<P>" }], return: boolean }
      - { args: [{ value: interval_year }, { value: interval_year }], return: boolean }
  - name: lt
    impls:
      - { args: [{ value: "precision_timestamp<P>" }, { value: "precision_timestamp<P>" }], return: boolean }
      - { args: [{ value: "precision_timestamp_tz<P>" }, { value: "precision_timestamp_tz<P>" }], return: boolean }
      - { args: [{ value: date }, { value: date }], return: boolean }
      - { args: [{ value: "interval_day<P>" }, { value: "interval_day<P>" }], return: boolean }
      - { args: [{ value: interval_year }, { value: interval_year }], return: boolean }
  - name: gte
    impls:
      - { args: [{ value: "precision_timestamp<P>" }, { value: "precision_timestamp<P>" }], return: boolean }
      - { args: [{ value: "precision_timestamp_tz<P>" }, { value: "precision_timestamp_tz<P>" }], return: boolean }
      - { args: [{ value: date }, { value: date }], return: boolean }
      - { args: [{ value: "interval_day<P>" }, { value: "interval_day<P>" }], return: boolean }
      - { args: [{ value: interval_year }, { value: interval_year }], return: boolean }
  - name: gt
    impls:
      - { args: [{ value: "precision_timestamp<P>" }, { value: "precision_timestamp<P>" }], return: boolean }
      - { args: [{ value: "precision_timestamp_tz<P>" }, { value: "precision_timestamp_tz<P>" }], return: boolean }
      - { args: [{ value: date }, { value: date }], return: boolean }
      - { args: [{ value: "interval_day<P>" }, { value: "interval_day<P>" }], return: boolean }
      - { args: [{ value: interval_year }, { value: interval_year }], return: boolean }
  - name: assume_timezone
    impls:
      - { args: [{ value: "precision_timestamp<P>" }, { value: string }], return: "precision_timestamp_tz<P>" }
      - { args: [{ value: date }, { value: string }, { name: precision, value: i8 }], return: *assume_timezone_type }
  - name: local_timestamp
    impls:
      - { args: [{ value: "precision_timestamp_tz<P>" }, { value: string }], return: "precision_timestamp<P>" }
  - name: strptime_time
    impls:
      - { args: [{ value: string }, { value: string }, { name: precision, value: i8 }], return: *strptime_time_type }
  - name: strptime_date
    impls:
      - { args: [{ value: string }, { value: string }], return: date }
  - name: strptime_timestamp
    impls:
      - {
          args: [{ value: string }, { value: string }, { value: string }, { name: precision, value: i8 }],
          return: *strptime_timestamp_type,
        }
      - {
          args: [{ value: string }, { value: string }, { name: precision, value: i8 }],
          return: *strptime_timestamp_type,
        }
  - name: strftime
    impls:
      - { args: [{ value: "precision_timestamp<P>" }, { value: string }], return: string }
      - { args: [{ value: "precision_timestamp_tz<P>" }, { value: string }, { value: string }], return: string }
      - { args: [{ value: date }, { value: string }], return: string }
      - { args: [{ value: "precision_time<P>" }, { value: string }], return: string }
  - name: round_temporal
    impls:
      - {
          args:
            [
              { value: "precision_timestamp<P>" },
              { name: rounding, options: *rounding_choices },
              { name: unit, options: *unit_choices },
              { value: i64 },
              { value: "precision_timestamp<P>" },
            ],
          return: "precision_timestamp<P>",
        }
      - {
          args:
            [
              { value: "precision_timestamp_tz<P>" },
              { name: rounding, options: *rounding_choices },
              { name: unit, options: *unit_choices },
              { value: i64 },
              { value: string },
              { value: "precision_timestamp_tz<P>" },
            ],
          return: "precision_timestamp_tz<P>",
        }
      - {
          args:
            [
              { value: date },
              { name: rounding, options: *rounding_choices },
              { name: unit, options: *unit_choices_2 },
              { value: i64 },
              { value: date },
            ],
          return: date,
        }
      - {
          args:
            [
              { value: "precision_time<P>" },
              { name: rounding, options: *rounding_choices },
              { name: unit, options: *unit_choices_3 },
              { value: i64 },
              { value: "precision_time<P>" },
            ],
          return: "precision_time<P>",
        }
  - name: round_calendar
    impls:
      - {
          args:
            [
              { value: "precision_timestamp<P>" },
              { name: rounding, options: *rounding_choices },
              { name: unit, options: *unit_choices },
              { name: origin, options: *origin_choices },
              { value: i64 },
            ],
          return: "precision_timestamp<P>",
        }
      - {
          args:
            [
              { value: "precision_timestamp_tz<P>" },
              { name: rounding, options: *rounding_choices },
              { name: unit, options: *unit_choices },
              { name: origin, options: *origin_choices },
              { value: i64 },
              { value: string },
            ],
          return: "precision_timestamp_tz<P>",
        }
      - {
          args:
            [
              { value: date },
              { name: rounding, options: *rounding_choices },
              { name: unit, options: *unit_choices_2 },
              { name: origin, options: *origin_choices_2 },
              { value: i64 },
            ],
          return: date,
        }
      - {
          args:
            [
              { value: "precision_time<P>" },
              { name: rounding, options: *rounding_choices },
              { name: unit, options: *unit_choices_4 },
              { name: origin, options: *origin_choices_3 },
              { value: i64 },
            ],
          return: "precision_time<P>",
        }

aggregate_functions:
  - name: min
    impls:
      - {
          args: [{ value: date }],
          return: "date?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "date?",
        }
      - {
          args: [{ value: "precision_time<P>" }],
          return: "precision_time?<P>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "precision_time?<P>",
        }
      - {
          args: [{ value: "precision_timestamp<P>" }],
          return: "precision_timestamp?<P>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "precision_timestamp?<P>",
        }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }],
          return: "precision_timestamp_tz?<P>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "precision_timestamp_tz?<P>",
        }
      - {
          args: [{ value: "interval_day<P>" }],
          return: "interval_day?<P>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "interval_day?<P>",
        }
      - {
          args: [{ value: interval_year }],
          return: "interval_year?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "interval_year?",
        }
  - name: max
    impls:
      - {
          args: [{ value: date }],
          return: "date?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "date?",
        }
      - {
          args: [{ value: "precision_time<P>" }],
          return: "precision_time?<P>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "precision_time?<P>",
        }
      - {
          args: [{ value: "precision_timestamp<P>" }],
          return: "precision_timestamp?<P>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "precision_timestamp?<P>",
        }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }],
          return: "precision_timestamp_tz?<P>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "precision_timestamp_tz?<P>",
        }
      - {
          args: [{ value: "interval_day<P>" }],
          return: "interval_day?<P>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "interval_day?<P>",
        }
      - {
          args: [{ value: interval_year }],
          return: "interval_year?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "interval_year?",
        }
