# The parts that make up a notable share of the stock in Germany.
format: 1
tables:
  nation:
    n_nationkey: i64
    n_name: string
  supplier:
    s_suppkey: i64
    s_nationkey: i64
  partsupp:
    ps_partkey: i64
    ps_suppkey: i64
    ps_availqty: i64
    ps_supplycost: decimal<15,2>
relations:
  german_stock:
    - read: partsupp
    - join:
        right: supplier
        condition: s_suppkey = ps_suppkey
    - join:
        right: nation
        condition: n_nationkey = s_nationkey
    - filter: n_name = 'GERMANY'
plan:
  - read: german_stock
  - aggregate:
      by: [ps_partkey]
      measures:
        value: sum(ps_supplycost * ps_availqty)
  - filter: value > scalar(threshold)
    with:
      threshold:
        - read: german_stock
        - aggregate:
            measures:
              # The benchmark divides this fraction by the scale factor.
              least: sum(ps_supplycost * ps_availqty) * 0.0001
  - sort: value desc
