urn: extension:io.substrait:functions_list
description: Lists, and lambdas over them.

metadata:
  shared:
    - &direction { values: [ASC_NULLS_FIRST, ASC_NULLS_LAST, DESC_NULLS_FIRST, DESC_NULLS_LAST] }

scalar_functions:
  - name: transform
    impls:
      - { args: [{ value: "list<any1>" }, { value: "func<any1 -> any2>" }], return: "list<any2>" }
  - name: filter
    impls:
      - { args: [{ value: "list<any1>" }, { value: "func<any1 -> boolean?>" }], return: "list<any1>" }
  - name: cardinality
    impls:
      - { args: [{ value: "list<any1>" }], return: i64 }
  - name: sort
    impls:
      - { args: [{ value: "list<any1>" }], return: "list<any1>", options: { direction: *direction } }
  - name: any_match
    impls:
      - {
          args: [{ value: "list<any1>" }, { value: "func<any1 -> boolean?>" }],
          return: "boolean?",
          nullability: DECLARED_OUTPUT,
        }
  - name: all_match
    impls:
      - {
          args: [{ value: "list<any1>" }, { value: "func<any1 -> boolean?>" }],
          return: "boolean?",
          nullability: DECLARED_OUTPUT,
        }
