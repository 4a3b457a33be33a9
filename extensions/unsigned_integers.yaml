urn: extension:io.substrait:unsigned_integers
description: Integers without a sign.

metadata:
  shared:
    - &overflow { values: [SILENT, SATURATE, ERROR] }
    - &on_domain_error { values: ["NULL", ERROR] }
    - &on_division_by_zero { values: ["NULL", ERROR] }

types:
  - { name: u8, structure: { value: string } }
  - { name: u16, structure: { value: string } }
  - { name: u32, structure: { value: string } }
  - { name: u64, structure: { value: string } }

scalar_functions:
  - name: add
    impls:
      - { args: [{ value: u!u8 }, { value: u!u8 }], return: u!u8, options: { overflow: *overflow } }
      - { args: [{ value: u!u16 }, { value: u!u16 }], return: u!u16, options: { overflow: *overflow } }
      - { args: [{ value: u!u32 }, { value: u!u32 }], return: u!u32, options: { overflow: *overflow } }
      - { args: [{ value: u!u64 }, { value: u!u64 }], return: u!u64, options: { overflow: *overflow } }
  - name: subtract
    impls:
      - { args: [{ value: u!u8 }, { value: u!u8 }], return: u!u8, options: { overflow: *overflow } }
      - { args: [{ value: u!u16 }, { value: u!u16 }], return: u!u16, options: { overflow: *overflow } }
      - { args: [{ value: u!u32 }, { value: u!u32 }], return: u!u32, options: { overflow: *overflow } }
      - { args: [{ value: u!u64 }, { value: u!u64 }], return: u!u64, options: { overflow: *overflow } }
  - name: multiply
    impls:
      - { args: [{ value: u!u8 }, { value: u!u8 }], return: u!u8, options: { overflow: *overflow } }
      - { args: [{ value: u!u16 }, { value: u!u16 }], return: u!u16, options: { overflow: *overflow } }
      - { args: [{ value: u!u32 }, { value: u!u32 }], return: u!u32, options: { overflow: *overflow } }
      - { args: [{ value: u!u64 }, { value: u!u64 }], return: u!u64, options: { overflow: *overflow } }
  - name: divide
    impls:
      - {
          args: [{ value: u!u8 }, { value: u!u8 }],
          return: u!u8,
          options: { on_domain_error: *on_domain_error, on_division_by_zero: *on_division_by_zero },
        }
      - {
          args: [{ value: u!u16 }, { value: u!u16 }],
          return: u!u16,
          options: { on_domain_error: *on_domain_error, on_division_by_zero: *on_division_by_zero },
        }
      - {
          args: [{ value: u!u32 }, { value: u!u32 }],
          return: u!u32,
          options: { on_domain_error: *on_domain_error, on_division_by_zero: *on_division_by_zero },
        }
      - {
          args: [{ value: u!u64 }, { value: u!u64 }],
          return: u!u64,
          options: { on_domain_error: *on_domain_error, on_division_by_zero: *on_division_by_zero },
        }

aggregate_functions:
  - name: sum
    impls:
      - {
          args: [{ value: u!u8 }],
          return: "u!u64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u64?",
        }
      - {
          args: [{ value: u!u16 }],
          return: "u!u64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u64?",
        }
      - {
          args: [{ value: u!u32 }],
          return: "u!u64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u64?",
        }
      - {
          args: [{ value: u!u64 }],
          return: "u!u64?",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u64?",
        }
  - name: min
    impls:
      - {
          args: [{ value: u!u8 }],
          return: "u!u8?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u8?",
        }
      - {
          args: [{ value: u!u16 }],
          return: "u!u16?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u16?",
        }
      - {
          args: [{ value: u!u32 }],
          return: "u!u32?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u32?",
        }
      - {
          args: [{ value: u!u64 }],
          return: "u!u64?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u64?",
        }
  - name: max
    impls:
      - {
          args: [{ value: u!u8 }],
          return: "u!u8?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u8?",
        }
      - {
          args: [{ value: u!u16 }],
          return: "u!u16?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u16?",
        }
      - {
          args: [{ value: u!u32 }],
          return: "u!u32?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u32?",
        }
      - {
          args: [{ value: u!u64 }],
          return: "u!u64?",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "u!u64?",
        }
