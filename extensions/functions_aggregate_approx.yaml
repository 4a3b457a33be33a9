urn: extension:io.substrait:functions_aggregate_approx
description: Estimates.

aggregate_functions:
  - name: approx_count_distinct
    impls:
      - { args: [{ value: any }], return: i64, nullability: DECLARED_OUTPUT, decomposable: MANY, intermediate: binary }
