# The Canadian suppliers who hold too much of some forest part.
format: 1
tables:
  nation:
    n_nationkey: i64
    n_name: string
  supplier:
    s_suppkey: i64
    s_name: string
    s_address: string
    s_nationkey: i64
  part:
    p_partkey: i64
    p_name: string
  partsupp:
    ps_partkey: i64
    ps_suppkey: i64
    ps_availqty: i64
  lineitem:
    l_partkey: i64
    l_suppkey: i64
    l_quantity: decimal<15,2>
    l_shipdate: date
relations:
  forest_parts:
    - read: part
    - filter: p_name like 'forest%'
    - select: [p_partkey]
  overstocked:
    - read: partsupp
    - filter: ps_partkey in forest_parts and ps_availqty > scalar(half_of_sales)
      with:
        half_of_sales:
          - read: lineitem
          - filter:
              - l_partkey = ps_partkey
              - l_suppkey = ps_suppkey
              - l_shipdate >= date '1994-01-01'
              - l_shipdate < date '1995-01-01'
          - aggregate:
              measures:
                quantity: 0.5 * sum(l_quantity)
    - select: [ps_suppkey]
plan:
  - read: supplier
  - join:
      right: nation
      condition: n_nationkey = s_nationkey
  - filter: n_name = 'CANADA' and s_suppkey in overstocked
  - select: [s_name, s_address]
  - sort: s_name
