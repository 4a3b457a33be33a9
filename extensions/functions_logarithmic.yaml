urn: extension:io.substrait:functions_logarithmic
description: Logarithms.

metadata:
  shared:
    - &rounding { values: [TIE_TO_EVEN, TIE_AWAY_FROM_ZERO, TRUNCATE, CEILING, FLOOR] }
    - &on_domain_error { values: [NAN, "NULL", ERROR] }
    - &on_log_zero { values: [NAN, ERROR, MINUS_INFINITY] }

scalar_functions:
  - name: ln
    impls:
      - {
          args: [{ value: i64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: fp32 }],
          return: fp32,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: fp64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: "decimal<P,S>" }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
  - name: log10
    impls:
      - {
          args: [{ value: i64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: fp32 }],
          return: fp32,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: fp64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: "decimal<P,S>" }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
  - name: log2
    impls:
      - {
          args: [{ value: i64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: fp32 }],
          return: fp32,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: fp64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: "decimal<P,S>" }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
  - name: logb
    impls:
      - {
          args: [{ value: i64 }, { value: i64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: fp32 }, { value: fp32 }],
          return: fp32,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: fp64 }, { value: fp64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: "decimal<P1,S1>" }, { value: "decimal<P2,S2>" }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
  - name: log1p
    impls:
      - {
          args: [{ value: fp32 }],
          return: fp32,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: fp64 }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
      - {
          args: [{ value: "decimal<P,S>" }],
          return: fp64,
          options: { rounding: *rounding, on_domain_error: *on_domain_error, on_log_zero: *on_log_zero },
        }
