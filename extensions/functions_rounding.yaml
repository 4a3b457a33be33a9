urn: extension:io.substrait:functions_rounding
description: Rounding of integers and floats.

metadata:
  shared:
    - &rounding {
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
          ],
      }

scalar_functions:
  - name: ceil
    impls:
      - { args: [{ value: fp32 }], return: fp32 }
      - { args: [{ value: fp64 }], return: fp64 }
  - name: floor
    impls:
      - { args: [{ value: fp32 }], return: fp32 }
      - { args: [{ value: fp64 }], return: fp64 }
  - name: round
    impls:
      - {
          args: [{ value: i8 }, { value: i32 }],
          return: "i8?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ value: i16 }, { value: i32 }],
          return: "i16?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ value: i32 }, { value: i32 }],
          return: "i32?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ value: i64 }, { value: i32 }],
          return: "i64?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ value: fp32 }, { value: i32 }],
          return: "fp32?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
      - {
          args: [{ value: fp64 }, { value: i32 }],
          return: "fp64?",
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
