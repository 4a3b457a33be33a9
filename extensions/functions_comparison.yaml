urn: extension:io.substrait:functions_comparison
description: Ordering, equality and tests for special values.

scalar_functions:
  - name: not_equal
    impls:
      - { args: [{ value: any1 }, { value: any1 }], return: boolean }
  - name: equal
    impls:
      - { args: [{ value: any1 }, { value: any1 }], return: boolean }
  - name: is_not_distinct_from
    impls:
      - { args: [{ value: any1 }, { value: any1 }], return: boolean, nullability: DECLARED_OUTPUT }
  - name: is_distinct_from
    impls:
      - { args: [{ value: any1 }, { value: any1 }], return: boolean, nullability: DECLARED_OUTPUT }
  - name: lt
    impls:
      - { args: [{ value: any1 }, { value: any1 }], return: boolean }
  - name: gt
    impls:
      - { args: [{ value: any1 }, { value: any1 }], return: boolean }
  - name: lte
    impls:
      - { args: [{ value: any1 }, { value: any1 }], return: boolean }
  - name: gte
    impls:
      - { args: [{ value: any1 }, { value: any1 }], return: boolean }
  - name: between
    impls:
      - { args: [{ value: any1 }, { value: any1 }, { value: any1 }], return: boolean }
  - name: is_true
    impls:
      - { args: [{ value: boolean }], return: boolean, nullability: DECLARED_OUTPUT }
  - name: is_not_true
    impls:
      - { args: [{ value: boolean }], return: boolean, nullability: DECLARED_OUTPUT }
  - name: is_false
    impls:
      - { args: [{ value: boolean }], return: boolean, nullability: DECLARED_OUTPUT }
  - name: is_not_false
    impls:
      - { args: [{ value: boolean }], return: boolean, nullability: DECLARED_OUTPUT }
  - name: is_null
    impls:
      - { args: [{ value: any1 }], return: boolean, nullability: DECLARED_OUTPUT }
  - name: is_not_null
    impls:
      - { args: [{ value: any1 }], return: boolean, nullability: DECLARED_OUTPUT }
  - name: is_nan
    impls:
      - { args: [{ value: fp32 }], return: boolean }
      - { args: [{ value: fp64 }], return: boolean }
  - name: is_finite
    impls:
      - { args: [{ value: fp32 }], return: boolean }
      - { args: [{ value: fp64 }], return: boolean }
  - name: is_infinite
    impls:
      - { args: [{ value: fp32 }], return: boolean }
      - { args: [{ value: fp64 }], return: boolean }
  - name: nullif
    impls:
      - { args: [{ value: any1 }, { value: any1 }], return: "any1?", nullability: DECLARED_OUTPUT }
  - name: coalesce
    impls:
      - { args: [{ value: any1 }], variadic: { min: 2 }, return: any1 }
  - name: least
    impls:
      - { args: [{ value: any1 }], variadic: { min: 2 }, return: any1 }
  - name: least_skip_null
    impls:
      - { args: [{ value: any1 }], variadic: { min: 2 }, return: any1 }
  - name: greatest
    impls:
      - { args: [{ value: any1 }], variadic: { min: 2 }, return: any1 }
  - name: greatest_skip_null
    impls:
      - { args: [{ value: any1 }], variadic: { min: 2 }, return: any1 }
