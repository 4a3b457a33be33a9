urn: extension:io.substrait:functions_string
description: Text.

metadata:
  shared:
    - &null_handling { values: [IGNORE_NULLS, ACCEPT_NULLS] }
    - &case_sensitivity { values: [CASE_SENSITIVE, CASE_INSENSITIVE, CASE_INSENSITIVE_ASCII] }
    - &negative_start { values: [WRAP_FROM_END, LEFT_OF_BEGINNING, ERROR] }
    - &negative_start_2 { values: [WRAP_FROM_END, LEFT_OF_BEGINNING] }
    - &multiline { values: [MULTILINE_DISABLED, MULTILINE_ENABLED] }
    - &dotall { values: [DOTALL_DISABLED, DOTALL_ENABLED] }
    - &char_set { values: [UTF8, ASCII_ONLY] }
    - &padding { values: [RIGHT, LEFT] }

scalar_functions:
  - name: concat
    impls:
      - {
          args: [{ value: "varchar<L1>" }],
          variadic: { min: 1 },
          return: "varchar<L1>",
          options: { null_handling: *null_handling },
        }
      - { args: [{ value: string }], variadic: { min: 1 }, return: string, options: { null_handling: *null_handling } }
  - name: like
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
  - name: substring
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: i32 }, { value: i32 }],
          return: "varchar<L1>",
          options: { negative_start: *negative_start },
        }
      - {
          args: [{ value: string }, { value: i32 }, { value: i32 }],
          return: string,
          options: { negative_start: *negative_start },
        }
      - {
          args: [{ value: "fixedchar<l1>" }, { value: i32 }, { value: i32 }],
          return: string,
          options: { negative_start: *negative_start },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: i32 }],
          return: "varchar<L1>",
          options: { negative_start: *negative_start_2 },
        }
      - { args: [{ value: string }, { value: i32 }], return: string, options: { negative_start: *negative_start_2 } }
      - {
          args: [{ value: "fixedchar<l1>" }, { value: i32 }],
          return: string,
          options: { negative_start: *negative_start_2 },
        }
  - name: regexp_match_substring
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }, { value: i64 }, { value: i64 }, { value: i64 }],
          return: "varchar<L1>",
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: string }, { value: string }, { value: i64 }, { value: i64 }, { value: i64 }],
          return: string,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }],
          return: "varchar<L1>",
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: string }, { value: string }],
          return: string,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
  - name: regexp_match_substring_all
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }, { value: i64 }, { value: i64 }],
          return: "list<varchar<L1>>",
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: string }, { value: string }, { value: i64 }, { value: i64 }],
          return: "list<string>",
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
  - name: starts_with
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: "fixedchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: "varchar<L1>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: "fixedchar<L1>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "fixedchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "varchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
  - name: ends_with
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: "fixedchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: "varchar<L1>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: "fixedchar<L1>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "fixedchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "varchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
  - name: contains
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: "fixedchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: "varchar<L1>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: string }, { value: "fixedchar<L1>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "fixedchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: string }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "varchar<L2>" }],
          return: boolean,
          options: { case_sensitivity: *case_sensitivity },
        }
  - name: strpos
    impls:
      - { args: [{ value: string }, { value: string }], return: i64, options: { case_sensitivity: *case_sensitivity } }
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "fixedchar<L2>" }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity },
        }
  - name: regexp_strpos
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }, { value: i64 }, { value: i64 }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: string }, { value: string }, { value: i64 }, { value: i64 }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
  - name: count_substring
    impls:
      - { args: [{ value: string }, { value: string }], return: i64, options: { case_sensitivity: *case_sensitivity } }
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "fixedchar<L2>" }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity },
        }
  - name: regexp_count_substring
    impls:
      - {
          args: [{ value: string }, { value: string }, { value: i64 }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }, { value: i64 }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "fixedchar<L2>" }, { value: i64 }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: string }, { value: string }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: "fixedchar<L1>" }, { value: "fixedchar<L2>" }],
          return: i64,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
  - name: replace
    impls:
      - {
          args: [{ value: string }, { value: string }, { value: string }],
          return: string,
          options: { case_sensitivity: *case_sensitivity },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }, { value: "varchar<L3>" }],
          return: "varchar<L1>",
          options: { case_sensitivity: *case_sensitivity },
        }
  - name: concat_ws
    impls:
      - { args: [{ value: string }, { value: string }], variadic: { min: 1 }, return: string }
      - { args: [{ value: "varchar<L2>" }, { value: "varchar<L1>" }], variadic: { min: 1 }, return: "varchar<L1>" }
  - name: repeat
    impls:
      - { args: [{ value: string }, { value: i64 }], return: string }
      - { args: [{ value: "varchar<L1>" }, { value: i64 }], return: "varchar<L1>" }
  - name: reverse
    impls:
      - { args: [{ value: string }], return: string }
      - { args: [{ value: "varchar<L1>" }], return: "varchar<L1>" }
      - { args: [{ value: "fixedchar<L1>" }], return: "fixedchar<L1>" }
  - name: replace_slice
    impls:
      - { args: [{ value: string }, { value: i64 }, { value: i64 }, { value: string }], return: string }
      - {
          args: [{ value: "varchar<L1>" }, { value: i64 }, { value: i64 }, { value: "varchar<L2>" }],
          return: "varchar<L1>",
        }
  - name: lower
    impls:
      - { args: [{ value: string }], return: string, options: { char_set: *char_set } }
      - { args: [{ value: "varchar<L1>" }], return: "varchar<L1>", options: { char_set: *char_set } }
      - { args: [{ value: "fixedchar<L1>" }], return: "fixedchar<L1>", options: { char_set: *char_set } }
  - name: upper
    impls:
      - { args: [{ value: string }], return: string, options: { char_set: *char_set } }
      - { args: [{ value: "varchar<L1>" }], return: "varchar<L1>", options: { char_set: *char_set } }
      - { args: [{ value: "fixedchar<L1>" }], return: "fixedchar<L1>", options: { char_set: *char_set } }
  - name: swapcase
    impls:
      - { args: [{ value: string }], return: string, options: { char_set: *char_set } }
      - { args: [{ value: "varchar<L1>" }], return: "varchar<L1>", options: { char_set: *char_set } }
      - { args: [{ value: "fixedchar<L1>" }], return: "fixedchar<L1>", options: { char_set: *char_set } }
  - name: capitalize
    impls:
      - { args: [{ value: string }], return: string, options: { char_set: *char_set } }
      - { args: [{ value: "varchar<L1>" }], return: "varchar<L1>", options: { char_set: *char_set } }
      - { args: [{ value: "fixedchar<L1>" }], return: "fixedchar<L1>", options: { char_set: *char_set } }
  - name: title
    impls:
      - { args: [{ value: string }], return: string, options: { char_set: *char_set } }
      - { args: [{ value: "varchar<L1>" }], return: "varchar<L1>", options: { char_set: *char_set } }
      - { args: [{ value: "fixedchar<L1>" }], return: "fixedchar<L1>", options: { char_set: *char_set } }
  - name: initcap
    impls:
      - { args: [{ value: string }], return: string, options: { char_set: *char_set } }
      - { args: [{ value: "varchar<L1>" }], return: "varchar<L1>", options: { char_set: *char_set } }
      - { args: [{ value: "fixedchar<L1>" }], return: "fixedchar<L1>", options: { char_set: *char_set } }
  - name: char_length
    impls:
      - { args: [{ value: string }], return: i64 }
      - { args: [{ value: "varchar<L1>" }], return: i64 }
      - { args: [{ value: "fixedchar<L1>" }], return: i64 }
  - name: bit_length
    impls:
      - { args: [{ value: string }], return: i64 }
      - { args: [{ value: "varchar<L1>" }], return: i64 }
      - { args: [{ value: "fixedchar<L1>" }], return: i64 }
  - name: octet_length
    impls:
      - { args: [{ value: string }], return: i64 }
      - { args: [{ value: "varchar<L1>" }], return: i64 }
      - { args: [{ value: "fixedchar<L1>" }], return: i64 }
  - name: regexp_replace
    impls:
      - {
          args: [{ value: string }, { value: string }, { value: string }, { value: i64 }, { value: i64 }],
          return: string,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args:
            [
              { value: "varchar<L1>" },
              { value: "varchar<L2>" },
              { value: "varchar<L3>" },
              { value: i64 },
              { value: i64 },
            ],
          return: "varchar<L1>",
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: string }, { value: string }, { value: string }],
          return: string,
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }, { value: "varchar<L3>" }],
          return: "varchar<L1>",
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
  - name: ltrim
    impls:
      - { args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }], return: "varchar<L1>" }
      - { args: [{ value: string }, { value: string }], return: string }
  - name: rtrim
    impls:
      - { args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }], return: "varchar<L1>" }
      - { args: [{ value: string }, { value: string }], return: string }
  - name: trim
    impls:
      - { args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }], return: "varchar<L1>" }
      - { args: [{ value: string }, { value: string }], return: string }
  - name: lpad
    impls:
      - { args: [{ value: "varchar<L1>" }, { value: i32 }, { value: "varchar<L2>" }], return: "varchar<L1>" }
      - { args: [{ value: string }, { value: i32 }, { value: string }], return: string }
  - name: rpad
    impls:
      - { args: [{ value: "varchar<L1>" }, { value: i32 }, { value: "varchar<L2>" }], return: "varchar<L1>" }
      - { args: [{ value: string }, { value: i32 }, { value: string }], return: string }
  - name: center
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: i32 }, { value: "varchar<L1>" }],
          return: "varchar<L1>",
          options: { padding: *padding },
        }
      - { args: [{ value: string }, { value: i32 }, { value: string }], return: string, options: { padding: *padding } }
  - name: left
    impls:
      - { args: [{ value: "varchar<L1>" }, { value: i32 }], return: "varchar<L1>" }
      - { args: [{ value: string }, { value: i32 }], return: string }
  - name: right
    impls:
      - { args: [{ value: "varchar<L1>" }, { value: i32 }], return: "varchar<L1>" }
      - { args: [{ value: string }, { value: i32 }], return: string }
  - name: string_split
    impls:
      - { args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }], return: "list<varchar<L1>>" }
      - { args: [{ value: string }, { value: string }], return: "list<string>" }
  - name: regexp_string_split
    impls:
      - {
          args: [{ value: "varchar<L1>" }, { value: "varchar<L2>" }],
          return: "list<varchar<L1>>",
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }
      - {
          args: [{ value: string }, { value: string }],
          return: "list<string>",
          options: { case_sensitivity: *case_sensitivity, multiline: *multiline, dotall: *dotall },
        }

aggregate_functions:
  - name: string_agg
    impls:
      - { args: [{ value: string }, { value: string, constant: true }], return: string, ordered: true }
