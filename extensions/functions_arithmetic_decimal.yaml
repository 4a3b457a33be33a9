urn: extension:io.substrait:functions_arithmetic_decimal
description: Mathematics on decimals.

metadata:
  shared:
    - &add_type |-
      init_scale = max(S1,S2)
      init_prec = init_scale + max(P1 - S1, P2 - S2) + 1
      min_scale = min(init_scale, 6)
      delta = init_prec - 38
      prec = min(init_prec, 38)
      scale_after_borrow = max(init_scale - delta, min_scale)
      scale = init_prec > 38 ? scale_after_borrow : init_scale
      decimal<prec,scale>
    - &overflow { values: [SILENT, SATURATE, ERROR] }
    - &subtract_type |-
      init_scale = max(S1,S2)
      init_prec = init_scale + max(P1 - S1, P2 - S2) + 1
      min_scale = min(init_scale, 6)
      delta = init_prec - 38
      prec = min(init_prec, 38)
      scale_after_borrow = max(init_scale - delta, min_scale)
      scale = init_prec > 38 ? scale_after_borrow : init_scale
      decimal<prec,scale>
    - &multiply_type |-
      init_scale = S1 + S2
      init_prec = P1 + P2 + 1
      min_scale = min(init_scale, 6)
      delta = init_prec - 38
      prec = min(init_prec, 38)
      scale_after_borrow = max(init_scale - delta, min_scale)
      scale = init_prec > 38 ? scale_after_borrow : init_scale
      decimal<prec,scale>
    - &divide_type |-
      init_scale = max(6, S1 + P2 + 1)
      init_prec = P1 - S1 + P2 + init_scale
      min_scale = min(init_scale, 6)
      delta = init_prec - 38
      prec = min(init_prec, 38)
      scale_after_borrow = max(init_scale - delta, min_scale)
      scale = init_prec > 38 ? scale_after_borrow : init_scale
      decimal<prec,scale>
    - &modulus_type |-
      init_scale = max(S1,S2)
      init_prec = min(P1 - S1, P2 - S2) + init_scale
      min_scale = min(init_scale, 6)
      delta = init_prec - 38
      prec = min(init_prec, 38)
      scale_after_borrow = max(init_scale - delta, min_scale)
      scale = init_prec > 38 ? scale_after_borrow : init_scale
      decimal<prec,scale>
    - &bitwise_and_type |-
      max_precision = max(P1, P2)
      decimal<max_precision,0>
    - &bitwise_or_type |-
      max_precision = max(P1, P2)
      decimal<max_precision,0>
    - &bitwise_xor_type |-
      max_precision = max(P1, P2)
      decimal<max_precision,0>
    - &complex_number_result { values: [NAN, ERROR] }

scalar_functions:
  - name: add
    impls:
      - {
          args: [{ value: "decimal<P1,S1>" }, { value: "decimal<P2,S2>" }],
          return: *add_type,
          options: { overflow: *overflow },
        }
  - name: subtract
    impls:
      - {
          args: [{ value: "decimal<P1,S1>" }, { value: "decimal<P2,S2>" }],
          return: *subtract_type,
          options: { overflow: *overflow },
        }
  - name: multiply
    impls:
      - {
          args: [{ value: "decimal<P1,S1>" }, { value: "decimal<P2,S2>" }],
          return: *multiply_type,
          options: { overflow: *overflow },
        }
  - name: divide
    impls:
      - {
          args: [{ value: "decimal<P1,S1>" }, { value: "decimal<P2,S2>" }],
          return: *divide_type,
          options: { overflow: *overflow },
        }
  - name: negate
    impls:
      - { args: [{ value: "decimal<P,S>" }], return: "decimal<P,S>" }
  - name: modulus
    impls:
      - {
          args: [{ value: "decimal<P1,S1>" }, { value: "decimal<P2,S2>" }],
          return: *modulus_type,
          options: { overflow: *overflow },
        }
  - name: abs
    impls:
      - { args: [{ value: "decimal<P,S>" }], return: "decimal<P,S>" }
  - name: bitwise_and
    impls:
      - { args: [{ value: "decimal<P1,0>" }, { value: "decimal<P2,0>" }], return: *bitwise_and_type }
  - name: bitwise_or
    impls:
      - { args: [{ value: "decimal<P1,0>" }, { value: "decimal<P2,0>" }], return: *bitwise_or_type }
  - name: bitwise_xor
    impls:
      - { args: [{ value: "decimal<P1,0>" }, { value: "decimal<P2,0>" }], return: *bitwise_xor_type }
  - name: sqrt
    impls:
      - { args: [{ value: "decimal<P,S>" }], return: fp64 }
  - name: factorial
    impls:
      - { args: [{ value: "decimal<P,0>" }], return: "decimal<38,0>" }
  - name: power
    impls:
      - {
          args: [{ value: "decimal<P1,S1>" }, { value: "decimal<P2,S2>" }],
          return: fp64,
          options: { overflow: *overflow, complex_number_result: *complex_number_result },
        }

aggregate_functions:
  - name: sum
    impls:
      - {
          args: [{ value: "decimal<P,S>" }],
          return: "decimal?<38,S>",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "decimal?<38,S>",
        }
  - name: avg
    impls:
      - {
          args: [{ value: "decimal<P,S>" }],
          return: "decimal?<38,S>",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "struct<decimal<38,S>,i64>",
        }
  - name: min
    impls:
      - {
          args: [{ value: "decimal<P,S>" }],
          return: "decimal?<P,S>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "decimal?<P,S>",
        }
  - name: max
    impls:
      - {
          args: [{ value: "decimal<P,S>" }],
          return: "decimal?<P,S>",
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "decimal?<P,S>",
        }
  - name: sum0
    impls:
      - {
          args: [{ value: "decimal<P,S>" }],
          return: "decimal<38,S>",
          options: { overflow: *overflow },
          nullability: DECLARED_OUTPUT,
          decomposable: MANY,
          intermediate: "decimal<38,S>",
        }
