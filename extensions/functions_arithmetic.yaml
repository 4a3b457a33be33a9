urn: extension:io.substrait:functions_arithmetic
description: Mathematics on integers and floats, statistics, and the window functions.

metadata:
  shared:
    - &overflow { values: [SILENT, SATURATE, ERROR] }
    - &rounding { values: [TIE_TO_EVEN, TIE_AWAY_FROM_ZERO, TRUNCATE, CEILING, FLOOR] }
    - &on_domain_error { values: ["NULL", ERROR] }
    - &on_division_by_zero { values: ["NULL", ERROR] }
    - &on_domain_error_2 { values: [NAN, "NULL", ERROR] }
    - &on_division_by_zero_2 { values: [IEEE, LIMIT, "NULL", ERROR] }
    - &division_type { values: [TRUNCATE, FLOOR] }
    - &on_domain_error_3 { values: [NAN, ERROR] }
    - &distribution { values: [SAMPLE, POPULATION] }
    - &distribution_choices [SAMPLE, POPULATION]
    - &precision_choices [EXACT, APPROXIMATE]
    - &boundaries_choices [NEITHER, MINIMUM, MAXIMUM, BOTH]

scalar_functions:
  - name: add
    impls:
      - { args: [{ value: i8 }, { value: i8 }], return: i8, options: { overflow: *overflow } }
      - { args: [{ value: i16 }, { value: i16 }], return: i16, options: { overflow: *overflow } }
      - { args: [{ value: i32 }, { value: i32 }], return: i32, options: { overflow: *overflow } }
      - { args: [{ value: i64 }, { value: i64 }], return: i64, options: { overflow: *overflow } }
      - { args: [{ value: fp32 }, { value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }, { value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: subtract
    impls:
      - { args: [{ value: i8 }, { value: i8 }], return: i8, options: { overflow: *overflow } }
      - { args: [{ value: i16 }, { value: i16 }], return: i16, options: { overflow: *overflow } }
      - { args: [{ value: i32 }, { value: i32 }], return: i32, options: { overflow: *overflow } }
      - { args: [{ value: i64 }, { value: i64 }], return: i64, options: { overflow: *overflow } }
      - { args: [{ value: fp32 }, { value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }, { value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: multiply
    impls:
      - { args: [{ value: i8 }, { value: i8 }], return: i8, options: { overflow: *overflow } }
      - { args: [{ value: i16 }, { value: i16 }], return: i16, options: { overflow: *overflow } }
      - { args: [{ value: i32 }, { value: i32 }], return: i32, options: { overflow: *overflow } }
      - { args: [{ value: i64 }, { value: i64 }], return: i64, options: { overflow: *overflow } }
      - { args: [{ value: fp32 }, { value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }, { value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: divide
    impls:
      - {
          args: [{ value: i8 }, { value: i8 }],
          return: i8,
          options:
            { overflow: *overflow, on_domain_error: *on_domain_error, on_division_by_zero: *on_division_by_zero },
        }
      - {
          args: [{ value: i16 }, { value: i16 }],
          return: i16,
          options:
            { overflow: *overflow, on_domain_error: *on_domain_error, on_division_by_zero: *on_division_by_zero },
        }
      - {
          args: [{ value: i32 }, { value: i32 }],
          return: i32,
          options:
            { overflow: *overflow, on_domain_error: *on_domain_error, on_division_by_zero: *on_division_by_zero },
        }
      - {
          args: [{ value: i64 }, { value: i64 }],
          return: i64,
          options:
            { overflow: *overflow, on_domain_error: *on_domain_error, on_division_by_zero: *on_division_by_zero },
        }
      - {
          args: [{ value: fp32 }, { value: fp32 }],
          return: fp32,
          options:
            { rounding: *rounding, on_domain_error: *on_domain_error_2, on_division_by_zero: *on_division_by_zero_2 },
        }
      - {
          args: [{ value: fp64 }, { value: fp64 }],
          return: fp64,
          options:
            { rounding: *rounding, on_domain_error: *on_domain_error_2, on_division_by_zero: *on_division_by_zero_2 },
        }
  - name: negate
    impls:
      - { args: [{ value: i8 }], return: i8, options: { overflow: *overflow } }
      - { args: [{ value: i16 }], return: i16, options: { overflow: *overflow } }
      - { args: [{ value: i32 }], return: i32, options: { overflow: *overflow } }
      - { args: [{ value: i64 }], return: i64, options: { overflow: *overflow } }
      - { args: [{ value: fp32 }], return: fp32 }
      - { args: [{ value: fp64 }], return: fp64 }
  - name: modulus
    impls:
      - {
          args: [{ value: i8 }, { value: i8 }],
          return: i8,
          options: { division_type: *division_type, overflow: *overflow, on_domain_error: *on_domain_error },
        }
      - {
          args: [{ value: i16 }, { value: i16 }],
          return: i16,
          options: { division_type: *division_type, overflow: *overflow, on_domain_error: *on_domain_error },
        }
      - {
          args: [{ value: i32 }, { value: i32 }],
          return: i32,
          options: { division_type: *division_type, overflow: *overflow, on_domain_error: *on_domain_error },
        }
      - {
          args: [{ value: i64 }, { value: i64 }],
          return: i64,
          options: { division_type: *division_type, overflow: *overflow, on_domain_error: *on_domain_error },
        }
  - name: power
    impls:
      - { args: [{ value: i64 }, { value: i64 }], return: i64, options: { overflow: *overflow } }
      - { args: [{ value: fp32 }, { value: fp32 }], return: fp32 }
      - { args: [{ value: fp64 }, { value: fp64 }], return: fp64 }
  - name: sqrt
    impls:
      - { args: [{ value: i64 }], return: fp64, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
  - name: exp
    impls:
      - { args: [{ value: i64 }], return: fp64, options: { rounding: *rounding } }
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: cos
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: sin
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: tan
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: cosh
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: sinh
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: tanh
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: acos
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
  - name: asin
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
  - name: atan
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: acosh
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
  - name: asinh
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: atanh
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding, on_domain_error: *on_domain_error_3 } }
  - name: atan2
    impls:
      - {
          args: [{ value: fp32 }, { value: fp32 }],
          return: fp32,
          options: { rounding: *rounding, on_domain_error: *on_domain_error_3 },
        }
      - {
          args: [{ value: fp64 }, { value: fp64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error_3 },
        }
  - name: radians
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: degrees
    impls:
      - { args: [{ value: fp32 }], return: fp32, options: { rounding: *rounding } }
      - { args: [{ value: fp64 }], return: fp64, options: { rounding: *rounding } }
  - name: abs
    impls:
      - { args: [{ value: i8 }], return: i8, options: { overflow: *overflow } }
      - { args: [{ value: i16 }], return: i16, options: { overflow: *overflow } }
      - { args: [{ value: i32 }], return: i32, options: { overflow: *overflow } }
      - { args: [{ value: i64 }], return: i64, options: { overflow: *overflow } }
      - { args: [{ value: fp32 }], return: fp32 }
      - { args: [{ value: fp64 }], return: fp64 }
  - name: sign
    impls:
      - { args: [{ value: i8 }], return: i8 }
      - { args: [{ value: i16 }], return: i16 }
      - { args: [{ value: i32 }], return: i32 }
      - { args: [{ value: i64 }], return: i64 }
      - { args: [{ value: fp32 }], return: fp32 }
      - { args: [{ value: fp64 }], return: fp64 }
  - name: factorial
    impls:
      - { args: [{ value: i32 }], return: i32, options: { overflow: *overflow } }
      - { args: [{ value: i64 }], return: i64, options: { overflow: *overflow } }
  - name: bitwise_not
    impls:
      - { args: [{ value: i8 }], return: i8 }
      - { args: [{ value: i16 }], return: i16 }
      - { args: [{ value: i32 }], return: i32 }
      - { args: [{ value: i64 }], return: i64 }
  - name: bitwise_and
    impls:
      - { args: [{ value: i8 }, { value: i8 }], return: i8 }
      - { args: [{ value: i16 }, { value: i16 }], return: i16 }
      - { args: [{ value: i32 }, { value: i32 }], return: i32 }
      - { args: [{ value: i64 }, { value: i64 }], return: i64 }
  - name: bitwise_or
    impls:
      - { args: [{ value: i8 }, { value: i8 }], return: i8 }
      - { args: [{ value: i16 }, { value: i16 }], return: i16 }
      - { args: [{ value: i32 }, { value: i32 }], return: i32 }
      - { args: [{ value: i64 }, { value: i64 }], return: i64 }
  - name: bitwise_xor
    impls:
      - { args: [{ value: i8 }, { value: i8 }], return: i8 }
      - { args: [{ value: i16 }, { value: i16 }], return: i16 }
      - { args: [{ value: i32 }, { value: i32 }], return: i32 }
      - { args: [{ value: i64 }, { value: i64 }], return: i64 }
  - name: shift_left
    impls:
      - { args: [{ value: i32 }, { value: i32 }], return: i32 }
      - { args: [{ value: i64 }, { value: i32 }], return: i64 }
  - name: shift_right
    impls:
      - { args: [{ value: i32 }, { value: i32 }], return: i32 }
      - { args: [{ value: i64 }, { value: i32 }], return: i64 }
  - name: shift_right_unsigned
    impls:
      - { args: [{ value: i32 }, { value: i32 }], return: i32 }
      - { args: [{ value: i64 }, { value: i32 }], return: i64 }

aggregate_functions:
  - name: sum
    impls:
      - {
          args: [{ value: i8 }],
          return: "i64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i64?",
        }
      - {
          args: [{ value: i16 }],
          return: "i64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i64?",
        }
      - {
          args: [{ value: i32 }],
          return: "i64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i64?",
        }
      - {
          args: [{ value: i64 }],
          return: "i64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i64?",
        }
      - {
          args: [{ value: fp32 }],
          return: "fp64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "fp64?",
        }
      - {
          args: [{ value: fp64 }],
          return: "fp64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "fp64?",
        }
  - name: sum0
    impls:
      - {
          args: [{ value: i8 }],
          return: i64,
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: i64,
        }
      - {
          args: [{ value: i16 }],
          return: i64,
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: i64,
        }
      - {
          args: [{ value: i32 }],
          return: i64,
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: i64,
        }
      - {
          args: [{ value: i64 }],
          return: i64,
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: i64,
        }
      - {
          args: [{ value: fp32 }],
          return: fp64,
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: fp64,
        }
      - {
          args: [{ value: fp64 }],
          return: fp64,
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: fp64,
        }
  - name: avg
    impls:
      - {
          args: [{ value: i8 }],
          return: "i8?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "struct<i64,i64>",
        }
      - {
          args: [{ value: i16 }],
          return: "i16?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "struct<i64,i64>",
        }
      - {
          args: [{ value: i32 }],
          return: "i32?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "struct<i64,i64>",
        }
      - {
          args: [{ value: i64 }],
          return: "i64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "struct<i64,i64>",
        }
      - {
          args: [{ value: fp32 }],
          return: "fp32?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "struct<fp64,i64>",
        }
      - {
          args: [{ value: fp64 }],
          return: "fp64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "struct<fp64,i64>",
        }
  - name: min
    impls:
      - { args: [{ value: i8 }], return: "i8?", nullability: DECLARED_OUTPUT, decomposable: MANY, intermediate: "i8?" }
      - {
          args: [{ value: i16 }],
          return: "i16?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i16?",
        }
      - {
          args: [{ value: i32 }],
          return: "i32?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i32?",
        }
      - {
          args: [{ value: i64 }],
          return: "i64?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i64?",
        }
      - {
          args: [{ value: fp32 }],
          return: "fp32?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "fp32?",
        }
      - {
          args: [{ value: fp64 }],
          return: "fp64?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "fp64?",
        }
  - name: max
    impls:
      - { args: [{ value: i8 }], return: "i8?", nullability: DECLARED_OUTPUT, decomposable: MANY, intermediate: "i8?" }
      - {
          args: [{ value: i16 }],
          return: "i16?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i16?",
        }
      - {
          args: [{ value: i32 }],
          return: "i32?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i32?",
        }
      - {
          args: [{ value: i64 }],
          return: "i64?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "i64?",
        }
      - {
          args: [{ value: fp32 }],
          return: "fp32?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "fp32?",
        }
      - {
          args: [{ value: fp64 }],
          return: "fp64?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "fp64?",
        }
  - name: product
    impls:
      - { args: [{ value: i8 }], return: i8, options: { overflow: *overflow }, decomposable: MANY, intermediate: i64 }
      - { args: [{ value: i16 }], return: i16, options: { overflow: *overflow }, decomposable: MANY, intermediate: i64 }
      - { args: [{ value: i32 }], return: i32, options: { overflow: *overflow }, decomposable: MANY, intermediate: i64 }
      - { args: [{ value: i64 }], return: i64, options: { overflow: *overflow }, decomposable: MANY, intermediate: i64 }
      - {
          args: [{ value: fp32 }],
          return: fp32,
          options: { rounding: *rounding },
          decomposable: MANY,
          intermediate: fp64,
        }
      - {
          args: [{ value: fp64 }],
          return: fp64,
          options: { rounding: *rounding },
          decomposable: MANY,
          intermediate: fp64,
        }
  - name: std_dev
    impls:
      - {
          args: [{ value: fp32 }],
          return: "fp32?",
          options: { rounding: *rounding, distribution: *distribution },
          nullability: DECLARED_OUTPUT,
          deprecated: { since: "0.88.0" },
        }
      - {
          args: [{ name: distribution, options: *distribution_choices }, { value: fp32 }],
          return: "fp32?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ value: fp64 }],
          return: "fp64?",
          options: { distribution: *distribution, rounding: *rounding },
          nullability: DECLARED_OUTPUT,
          deprecated: { since: "0.88.0" },
        }
      - {
          args: [{ name: distribution, options: *distribution_choices }, { value: fp64 }],
          return: "fp64?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
  - name: variance
    impls:
      - {
          args: [{ value: fp32 }],
          return: "fp32?",
          options: { distribution: *distribution, rounding: *rounding },
          nullability: DECLARED_OUTPUT,
          deprecated: { since: "0.88.0" },
        }
      - {
          args: [{ name: distribution, options: *distribution_choices }, { value: fp32 }],
          return: "fp32?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ value: fp64 }],
          return: "fp64?",
          options: { distribution: *distribution, rounding: *rounding },
          nullability: DECLARED_OUTPUT,
          deprecated: { since: "0.88.0" },
        }
      - {
          args: [{ name: distribution, options: *distribution_choices }, { value: fp64 }],
          return: "fp64?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
  - name: corr
    impls:
      - {
          args: [{ value: fp32 }, { value: fp32 }],
          return: "fp32?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ value: fp64 }, { value: fp64 }],
          return: "fp64?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
  - name: mode
    impls:
      - { args: [{ value: i8 }], return: "i8?", nullability: DECLARED_OUTPUT }
      - { args: [{ value: i16 }], return: "i16?", nullability: DECLARED_OUTPUT }
      - { args: [{ value: i32 }], return: "i32?", nullability: DECLARED_OUTPUT }
      - { args: [{ value: i64 }], return: "i64?", nullability: DECLARED_OUTPUT }
      - { args: [{ value: fp32 }], return: "fp32?", nullability: DECLARED_OUTPUT }
      - { args: [{ value: fp64 }], return: "fp64?", nullability: DECLARED_OUTPUT }
  - name: median
    impls:
      - {
          args: [{ name: precision, options: *precision_choices }, { value: i8 }],
          return: "i8?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ name: precision, options: *precision_choices }, { value: i16 }],
          return: "i16?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ name: precision, options: *precision_choices }, { value: i32 }],
          return: "i32?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ name: precision, options: *precision_choices }, { value: i64 }],
          return: "i64?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ name: precision, options: *precision_choices }, { value: fp32 }],
          return: "fp32?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ name: precision, options: *precision_choices }, { value: fp64 }],
          return: "fp64?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
  - name: quantile
    impls:
      - {
          args:
            [
              { name: boundaries, options: *boundaries_choices },
              { name: precision, options: *precision_choices },
              { value: i64, constant: true },
              { value: any1 },
            ],
          return: "list?<any1>",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
          ordered: true,
        }

window_functions:
  - name: row_number
    impls:
      - { return: "i64?", nullability: DECLARED_OUTPUT, window_type: PARTITION }
  - name: rank
    impls:
      - { return: "i64?", nullability: DECLARED_OUTPUT, window_type: PARTITION }
  - name: dense_rank
    impls:
      - { return: "i64?", nullability: DECLARED_OUTPUT, window_type: PARTITION }
  - name: percent_rank
    impls:
      - { return: "fp64?", nullability: DECLARED_OUTPUT, window_type: PARTITION }
  - name: cume_dist
    impls:
      - { return: "fp64?", nullability: DECLARED_OUTPUT, window_type: PARTITION }
  - name: ntile
    impls:
      - { args: [{ value: i32 }], return: "i32?", nullability: DECLARED_OUTPUT, window_type: PARTITION }
      - { args: [{ value: i64 }], return: "i64?", nullability: DECLARED_OUTPUT, window_type: PARTITION }
  - name: first_value
    impls:
      - { args: [{ value: any1 }], return: any1, nullability: DECLARED_OUTPUT, window_type: PARTITION }
  - name: last_value
    impls:
      - { args: [{ value: any1 }], return: any1, nullability: DECLARED_OUTPUT, window_type: PARTITION }
  - name: nth_value
    impls:
      - {
          args: [{ value: any1 }, { value: i32 }],
          return: "any1?",
          options: { on_domain_error: *on_domain_error_3 },
          nullability: DECLARED_OUTPUT,
          window_type: PARTITION,
        }
  - name: lead
    impls:
      - { args: [{ value: any1 }], return: "any1?", nullability: DECLARED_OUTPUT, window_type: PARTITION }
      - {
          args: [{ value: any1 }, { value: i32 }],
          return: "any1?",
          nullability: DECLARED_OUTPUT,
          window_type: PARTITION,
        }
      - {
          args: [{ value: any1 }, { value: i32 }, { value: any1 }],
          return: "any1?",
          nullability: DECLARED_OUTPUT,
          window_type: PARTITION,
        }
  - name: lag
    impls:
      - { args: [{ value: any1 }], return: "any1?", nullability: DECLARED_OUTPUT, window_type: PARTITION }
      - {
          args: [{ value: any1 }, { value: i32 }],
          return: "any1?",
          nullability: DECLARED_OUTPUT,
          window_type: PARTITION,
        }
      - {
          args: [{ value: any1 }, { value: i32 }, { value: any1 }],
          return: "any1?",
          nullability: DECLARED_OUTPUT,
          window_type: PARTITION,
        }
