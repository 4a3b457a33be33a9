urn: extension:io.substrait:functions_aggregate_generic
description: Aggregates over values of any type.

metadata:
  shared:
    - &overflow { values: [SILENT, SATURATE, ERROR] }
    - &ignore_nulls { values: ["TRUE", "FALSE"] }

aggregate_functions:
  - name: count
    impls:
      - {
          args: [{ value: any }],
          return: i64,
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: i64,
        }
      - {
          return: i64,
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: i64,
        }
  - name: any_value
    impls:
      - {
          args: [{ value: any1 }],
          return: "any1?",
          options: { ignore_nulls: *ignore_nulls },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "any1?",
        }
