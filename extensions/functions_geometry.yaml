urn: extension:io.substrait:functions_geometry
description: Shapes. Plans that use these can be read and written, but not run.

types:
  - { name: geometry, structure: binary }

scalar_functions:
  - name: point
    impls:
      - { args: [{ value: fp64 }, { value: fp64 }], return: u!geometry }
  - name: make_line
    impls:
      - { args: [{ value: u!geometry }, { value: u!geometry }], return: u!geometry }
  - name: x_coordinate
    impls:
      - { args: [{ value: u!geometry }], return: fp64 }
  - name: y_coordinate
    impls:
      - { args: [{ value: u!geometry }], return: fp64 }
  - name: num_points
    impls:
      - { args: [{ value: u!geometry }], return: i64 }
  - name: is_empty
    impls:
      - { args: [{ value: u!geometry }], return: boolean }
  - name: is_closed
    impls:
      - { args: [{ value: u!geometry }], return: boolean }
  - name: is_simple
    impls:
      - { args: [{ value: u!geometry }], return: boolean }
  - name: is_ring
    impls:
      - { args: [{ value: u!geometry }], return: boolean }
  - name: geometry_type
    impls:
      - { args: [{ value: u!geometry }], return: string }
  - name: envelope
    impls:
      - { args: [{ value: u!geometry }], return: u!geometry }
  - name: dimension
    impls:
      - { args: [{ value: u!geometry }], return: i8 }
  - name: is_valid
    impls:
      - { args: [{ value: u!geometry }], return: boolean }
  - name: collection_extract
    impls:
      - { args: [{ value: u!geometry }], return: u!geometry }
      - { args: [{ value: u!geometry }, { value: i8 }], return: u!geometry }
  - name: flip_coordinates
    impls:
      - { args: [{ value: u!geometry }], return: u!geometry }
  - name: remove_repeated_points
    impls:
      - { args: [{ value: u!geometry }], return: u!geometry }
      - { args: [{ value: u!geometry }, { value: fp64 }], return: u!geometry }
  - name: buffer
    impls:
      - { args: [{ value: u!geometry }, { value: fp64 }], return: u!geometry }
  - name: centroid
    impls:
      - { args: [{ value: u!geometry }], return: u!geometry }
  - name: minimum_bounding_circle
    impls:
      - { args: [{ value: u!geometry }], return: u!geometry }
