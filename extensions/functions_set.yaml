urn: extension:io.substrait:functions_set
description: Finding a value in a list.

metadata:
  shared:
    - &nan_equality { values: [NAN_IS_NAN, NAN_IS_NOT_NAN] }

scalar_functions:
  - name: index_in
    impls:
      - {
          args: [{ value: any1 }, { value: "list<any1>" }],
          return: "i64?",
          options: { nan_equality: *nan_equality },
          nullability: DECLARED_OUTPUT,
        }
