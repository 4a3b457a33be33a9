urn: extension:io.substrait:functions_aggregate_decimal_output
description: Counts that come back as decimals.

metadata:
  shared:
    - &overflow { values: [SILENT, SATURATE, ERROR] }

aggregate_functions:
  - name: count
    impls:
      - {
          args: [{ value: any }],
          return: "decimal<38,0>",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "decimal<38,0>",
        }
      - {
          return: "decimal<38,0>",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "decimal<38,0>",
        }
  - name: approx_count_distinct
    impls:
      - {
          args: [{ value: any }],
          return: "decimal<38,0>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: binary,
        }
