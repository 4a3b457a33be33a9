# Profit on green parts, by the supplier's nation and the year.
format: 1
tables:
  nation:
    n_nationkey: i64
    n_name: string
  supplier:
    s_suppkey: i64
    s_nationkey: i64
  part:
    p_partkey: i64
    p_name: string
  partsupp:
    ps_partkey: i64
    ps_suppkey: i64
    ps_supplycost: decimal<15,2>
  orders:
    o_orderkey: i64
    o_orderdate: date
  lineitem:
    l_orderkey: i64
    l_partkey: i64
    l_suppkey: i64
    l_quantity: decimal<15,2>
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
plan:
  - read: part
  - filter: p_name like '%green%'
  - join:
      right: lineitem
      condition: l_partkey = p_partkey
  - join:
      right: partsupp
      condition: ps_partkey = l_partkey and ps_suppkey = l_suppkey
  - join:
      right: supplier
      condition: s_suppkey = l_suppkey
  - join:
      right: nation
      condition: n_nationkey = s_nationkey
  - join:
      right: orders
      condition: o_orderkey = l_orderkey
  - aggregate:
      by:
        nation: n_name
        o_year: extract(year, o_orderdate)
      measures:
        sum_profit: sum(l_extendedprice * (1 - l_discount) - ps_supplycost * l_quantity)
  - sort: [nation, o_year desc]
