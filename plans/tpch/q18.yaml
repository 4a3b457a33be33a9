# The hundred dearest orders of more than 300 units.
format: 1
tables:
  customer:
    c_custkey: i64
    c_name: string
  orders:
    o_orderkey: i64
    o_custkey: i64
    o_totalprice: decimal<15,2>
    o_orderdate: date
  lineitem:
    l_orderkey: i64
    l_quantity: decimal<15,2>
plan:
  - read: orders
  - filter: o_orderkey in large_orders
    with:
      large_orders:
        - read: lineitem
        - aggregate:
            by: [l_orderkey]
            measures:
              units: sum(l_quantity)
        - filter: units > 300
        - select: [l_orderkey]
  - join:
      right: customer
      condition: c_custkey = o_custkey
  - join:
      right: lineitem
      condition: l_orderkey = o_orderkey
  - aggregate:
      by: [c_name, c_custkey, o_orderkey, o_orderdate, o_totalprice]
      measures:
        quantity: sum(l_quantity)
  - sort: [o_totalprice desc, o_orderdate]
  - limit: 100
