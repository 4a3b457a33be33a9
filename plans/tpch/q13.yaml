# How many customers have placed each number of ordinary orders.
format: 1
tables:
  customer:
    c_custkey: i64
  orders:
    o_orderkey: i64
    o_custkey: i64
    o_comment: string
plan:
  - read: customer
  - join:
      right: orders
      type: left
      condition: o_custkey = c_custkey and o_comment not like '%special%requests%'
  - aggregate:
      by: [c_custkey]
      measures:
        c_count: count(o_orderkey)
  - aggregate:
      by: [c_count]
      measures:
        custdist: count()
  - sort: [custdist desc, c_count desc]
