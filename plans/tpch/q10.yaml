# The twenty customers whose returns cost the most in one quarter.
format: 1
tables:
  nation:
    n_nationkey: i64
    n_name: string
  customer:
    c_custkey: i64
    c_name: string
    c_address: string
    c_nationkey: i64
    c_phone: string
    c_acctbal: decimal<15,2>
    c_comment: string
  orders:
    o_orderkey: i64
    o_custkey: i64
    o_orderdate: date
  lineitem:
    l_orderkey: i64
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
    l_returnflag: string
plan:
  - read: orders
  - filter: o_orderdate >= date '1993-10-01' and o_orderdate < date '1994-01-01'
  - join:
      right: lineitem
      condition: l_orderkey = o_orderkey
  - filter: l_returnflag = 'R'
  - join:
      right: customer
      condition: c_custkey = o_custkey
  - join:
      right: nation
      condition: n_nationkey = c_nationkey
  - aggregate:
      by: [c_custkey, c_name, c_acctbal, c_phone, n_name, c_address, c_comment]
      measures:
        revenue: sum(l_extendedprice * (1 - l_discount))
  - select: [c_custkey, c_name, revenue, c_acctbal, n_name, c_address, c_phone, c_comment]
  - sort: revenue desc
  - limit: 20
