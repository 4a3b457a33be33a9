# How many of one quarter's orders had a late item, by priority.
format: 1
tables:
  orders:
    o_orderkey: i64
    o_orderdate: date
    o_orderpriority: string
  lineitem:
    l_orderkey: i64
    l_commitdate: date
    l_receiptdate: date
plan:
  - read: orders
  - filter:
      - o_orderdate >= date '1993-07-01'
      - o_orderdate < date '1993-10-01'
      - exists(late_items)
    with:
      late_items:
        - read: lineitem
        - filter: l_orderkey = o_orderkey and l_commitdate < l_receiptdate
  - aggregate:
      by: [o_orderpriority]
      measures:
        order_count: count()
  - sort: o_orderpriority
