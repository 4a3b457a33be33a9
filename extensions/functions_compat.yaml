urn: extension:substrait-ts:functions_compat
description: Functions and overloads that producers rely on and the standard extensions lack.

metadata:
  shared:
    - &rounding
      values:
        [
          TIE_TO_EVEN,
          TIE_AWAY_FROM_ZERO,
          TRUNCATE,
          CEILING,
          FLOOR,
          AWAY_FROM_ZERO,
          TIE_DOWN,
          TIE_UP,
          TIE_TOWARDS_ZERO,
          TIE_TO_ODD,
        ]
    - &remainder { division_type: { values: [TRUNCATE, FLOOR] }, on_domain_error: { values: [NAN, "NULL", ERROR] } }
    - &case_sensitivity { values: [CASE_SENSITIVE, CASE_INSENSITIVE, CASE_INSENSITIVE_ASCII] }
    - &regexp
      case_sensitivity: *case_sensitivity
      multiline: { values: [MULTILINE_DISABLED, MULTILINE_ENABLED] }
      dotall: { values: [DOTALL_DISABLED, DOTALL_ENABLED] }

scalar_functions:
  - name: modulus
    description: The remainder of a division of floats.
    impls:
      - { args: [{ value: fp32 }, { value: fp32 }], return: fp32, options: *remainder }
      - { args: [{ value: fp64 }, { value: fp64 }], return: fp64, options: *remainder }
  - name: sign
    description: -1, 0 or 1.
    impls:
      - { args: [{ value: "decimal<P,S>" }], return: "decimal<1,0>" }
  - name: round
    description: Rounds to a whole number.
    impls:
      - { args: [{ value: i64 }], return: i64, options: { rounding: *rounding } }
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
      - { args: [{ value: "decimal<P,S>" }], return: "decimal<min(P - S + 1, 38),0>", options: { rounding: *rounding } }
  - name: like
    description: Matches a pattern in which the third argument escapes the wildcards.
    impls:
      - {
          args: [{ value: string }, { value: string }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
  - name: regexp_like
    description: Whether a regular expression matches anywhere in the text.
    impls:
      - { args: [{ value: string }, { value: string }], return: boolean, options: *regexp }
  - name: ascii
    description: The code point of the first character.
    impls:
      - { args: [{ value: string }], return: i32 }
  - name: chr
    description: The character with a code point.
    impls:
      - { args: [{ value: i64 }], return: string }
  - name: translate
    description: Replaces each character of the second argument by its counterpart in the third.
    impls:
      - { args: [{ value: string }, { value: string }, { value: string }], return: string }
  - name: split_part
    description: One of the pieces between separators, counted from 1.
    impls:
      - { args: [{ value: string }, { value: string }, { value: i64 }], return: string }
  - name: trim
    description: Removes spaces.
    impls:
      - { args: [{ value: string }], return: string }
  - name: ltrim
    description: Removes spaces.
    impls:
      - { args: [{ value: string }], return: string }
  - name: rtrim
    description: Removes spaces.
    impls:
      - { args: [{ value: string }], return: string }
  - name: lpad
    description: Pads with spaces.
    impls:
      - { args: [{ value: string }, { value: i32 }], return: string }
  - name: rpad
    description: Pads with spaces.
    impls:
      - { args: [{ value: string }, { value: i32 }], return: string }
  - name: date_part
    description: A part of a date or time, by its name in PostgreSQL. Instants are read in UTC.
    impls:
      - { args: [{ value: string }, { value: date }], return: i64 }
      - { args: [{ value: string }, { value: "precision_timestamp<P>" }], return: i64 }
      - { args: [{ value: string }, { value: "precision_timestamp_tz<P>" }], return: i64 }
      - { args: [{ value: string }, { value: "precision_time<P>" }], return: i64 }
  - name: date_trunc
    description: The start of the named unit of time.
    impls:
      - { args: [{ value: string }, { value: date }], return: date }
      - { args: [{ value: string }, { value: "precision_timestamp<P>" }], return: "precision_timestamp<P>" }
      - { args: [{ value: string }, { value: "precision_timestamp_tz<P>" }], return: "precision_timestamp_tz<P>" }
  - name: date_diff
    description: The boundaries of the named unit between two points in time.
    impls:
      - { args: [{ value: string }, { value: date }, { value: date }], return: i64 }
      - {
          args: [{ value: string }, { value: "precision_timestamp<P>" }, { value: "precision_timestamp<P>" }],
          return: i64,
        }
      - {
          args: [{ value: string }, { value: "precision_timestamp_tz<P>" }, { value: "precision_timestamp_tz<P>" }],
          return: i64,
        }
  - name: make_date
    description: The date with a year, a month and a day.
    impls:
      - { args: [{ value: i64 }, { value: i64 }, { value: i64 }], return: date }
  - name: last_day
    description: The last day of the month.
    impls:
      - { args: [{ value: date }], return: date }
  - name: add
    description: Moves a point in time forward, by an interval or a number of days.
    impls:
      - { args: [{ value: date }, { value: "interval_compound<Q>" }], return: date }
      - {
          args: [{ value: "precision_timestamp<P>" }, { value: "interval_compound<Q>" }],
          return: "precision_timestamp<P>",
        }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }, { value: "interval_compound<Q>" }],
          return: "precision_timestamp_tz<P>",
        }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }, { value: interval_year }],
          return: "precision_timestamp_tz<P>",
        }
      - { args: [{ value: date }, { value: i64 }], return: date }
      - { args: [{ value: "precision_time<P>" }, { value: "interval_day<P>" }], return: "precision_time<P>" }
  - name: subtract
    description: Moves a point in time back, or measures the time between two. Dates differ by a number of days.
    impls:
      - { args: [{ value: date }, { value: "interval_compound<Q>" }], return: date }
      - {
          args: [{ value: "precision_timestamp<P>" }, { value: "interval_compound<Q>" }],
          return: "precision_timestamp<P>",
        }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }, { value: "interval_compound<Q>" }],
          return: "precision_timestamp_tz<P>",
        }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }, { value: interval_year }],
          return: "precision_timestamp_tz<P>",
        }
      - { args: [{ value: date }, { value: i64 }], return: date }
      - { args: [{ value: "precision_time<P>" }, { value: "interval_day<P>" }], return: "precision_time<P>" }
      - { args: [{ value: date }, { value: date }], return: i64 }
      - { args: [{ value: "precision_timestamp<P>" }, { value: "precision_timestamp<P>" }], return: "interval_day<P>" }
      - {
          args: [{ value: "precision_timestamp_tz<P>" }, { value: "precision_timestamp_tz<P>" }],
          return: "interval_day<P>",
        }

aggregate_functions:
  - name: min
    description: The least value, in the order of a sort.
    impls:
      - {
          args: [{ value: any1 }],
          return: "any1?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "any1?",
        }
  - name: max
    description: The greatest value, in the order of a sort.
    impls:
      - {
          args: [{ value: any1 }],
          return: "any1?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "any1?",
        }
  - name: mode
    description: The most frequent value.
    impls:
      - { args: [{ value: any1 }], return: "any1?", nullability: DECLARED_OUTPUT }
