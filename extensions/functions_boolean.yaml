urn: extension:io.substrait:functions_boolean
description: Three-valued logic.

scalar_functions:
  - name: or
    impls:
      - { args: [{ value: boolean }], variadic: { min: 0 }, return: boolean }
  - name: and
    impls:
      - { args: [{ value: boolean }], variadic: { min: 0 }, return: boolean }
  - name: and_not
    impls:
      - { args: [{ value: boolean }, { value: boolean }], return: boolean }
  - name: xor
    impls:
      - { args: [{ value: boolean }, { value: boolean }], return: boolean }
  - name: not
    impls:
      - { args: [{ value: boolean }], return: boolean }

aggregate_functions:
  - name: bool_and
    impls:
      - { args: [{ value: boolean }], return: "boolean?", nullability: DECLARED_OUTPUT }
  - name: bool_or
    impls:
      - { args: [{ value: boolean }], return: "boolean?", nullability: DECLARED_OUTPUT }
