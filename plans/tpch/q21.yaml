# The Saudi suppliers who alone were late with an order that several filled.
format: 1
tables:
  nation:
    n_nationkey: i64
    n_name: string
  supplier:
    s_suppkey: i64
    s_name: string
    s_nationkey: i64
  orders:
    o_orderkey: i64
    o_orderstatus: string
  lineitem:
    l_orderkey: i64
    l_suppkey: i64
    l_commitdate: date
    l_receiptdate: date
plan:
  - read: supplier
  - join:
      right: nation
      condition: n_nationkey = s_nationkey
  - filter: n_name = 'SAUDI ARABIA'
  - join:
      right: lineitem as late
      condition: l_suppkey = s_suppkey and l_receiptdate > l_commitdate
  - join:
      right: orders
      condition: o_orderkey = l_orderkey and o_orderstatus = 'F'
  - filter: exists(others) and not exists(late_others)
    with:
      others:
        - read: lineitem
        - filter: l_orderkey = late.l_orderkey and l_suppkey <> late.l_suppkey
      late_others:
        - read: others
        - filter: l_receiptdate > l_commitdate
  - aggregate:
      by: [s_name]
      measures:
        numwait: count()
  - sort: [numwait desc, s_name]
  - limit: 100
