urn: extension:io.substrait:functions_rounding_decimal
description: Rounding of decimals.

metadata:
  shared:
    - &ceil_type |-
      integral_least_num_digits = P - S + 1
      precision = min(integral_least_num_digits, 38)
      decimal<precision,0>
    - &floor_type |-
      integral_least_num_digits = P - S + 1
      precision = min(integral_least_num_digits, 38)
      decimal<precision,0>
    - &round_type |-
      precision = min(P + 1, 38)
      decimal?<precision,S>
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
      - { args: [{ value: "decimal<P,S>" }], return: *ceil_type }
  - name: floor
    impls:
      - { args: [{ value: "decimal<P,S>" }], return: *floor_type }
  - name: round
    impls:
      - {
          args: [{ value: "decimal<P,S>" }, { value: i32 }],
          return: *round_type,
          options: { rounding: *rounding },
          nullability: DECLARED_OUTPUT,
        }
