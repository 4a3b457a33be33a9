# The ten unshipped orders of one market segment that are worth the most.
format: 1
tables:
  customer:
    c_custkey: i64
    c_mktsegment: string
  orders:
    o_orderkey: i64
    o_custkey: i64
    o_orderdate: date
    o_shippriority: i32
  lineitem:
    l_orderkey: i64
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
    l_shipdate: date
plan:
  - read: customer
  - filter: c_mktsegment = 'BUILDING'
  - join:
      right: orders
      condition: o_custkey = c_custkey
  - join:
      right: lineitem
      condition: l_orderkey = o_orderkey
  - filter: o_orderdate < date '1995-03-15' and l_shipdate > date '1995-03-15'
  - aggregate:
      by: [l_orderkey, o_orderdate, o_shippriority]
      measures:
        revenue: sum(l_extendedprice * (1 - l_discount))
  - select: [l_orderkey, revenue, o_orderdate, o_shippriority]
  - sort: [revenue desc, o_orderdate]
  - limit: 10
