# A year's revenue from sales within each Asian nation.
format: 1
tables:
  region:
    r_regionkey: i64
    r_name: string
  nation:
    n_nationkey: i64
    n_name: string
    n_regionkey: i64
  supplier:
    s_suppkey: i64
    s_nationkey: i64
  customer:
    c_custkey: i64
    c_nationkey: i64
  orders:
    o_orderkey: i64
    o_custkey: i64
    o_orderdate: date
  lineitem:
    l_orderkey: i64
    l_suppkey: i64
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
plan:
  - read: customer
  - join:
      right: orders
      condition: o_custkey = c_custkey
  - filter: o_orderdate >= date '1994-01-01' and o_orderdate < date '1995-01-01'
  - join:
      right: lineitem
      condition: l_orderkey = o_orderkey
  - join:
      right: supplier
      condition: s_suppkey = l_suppkey and s_nationkey = c_nationkey
  - join:
      right: nation
      condition: n_nationkey = s_nationkey
  - join:
      right: region
      condition: r_regionkey = n_regionkey
  - filter: r_name = 'ASIA'
  - aggregate:
      by: [n_name]
      measures:
        revenue: sum(l_extendedprice * (1 - l_discount))
  - sort: revenue desc
