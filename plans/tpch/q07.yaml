# Trade between France and Germany, by direction and year.
format: 1
tables:
  nation:
    n_nationkey: i64
    n_name: string
  supplier:
    s_suppkey: i64
    s_nationkey: i64
  customer:
    c_custkey: i64
    c_nationkey: i64
  orders:
    o_orderkey: i64
    o_custkey: i64
  lineitem:
    l_orderkey: i64
    l_suppkey: i64
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
    l_shipdate: date
plan:
  - read: lineitem
  - filter: l_shipdate between date '1995-01-01' and date '1996-12-31'
  - join:
      right: supplier
      condition: s_suppkey = l_suppkey
  - join:
      right: orders
      condition: o_orderkey = l_orderkey
  - join:
      right: customer
      condition: c_custkey = o_custkey
  - join:
      right: nation as seller
      condition: seller.n_nationkey = s_nationkey
  - join:
      right: nation as buyer
      condition: buyer.n_nationkey = c_nationkey
  - filter: |-
      (seller.n_name = 'FRANCE' and buyer.n_name = 'GERMANY')
      or (seller.n_name = 'GERMANY' and buyer.n_name = 'FRANCE')
  - aggregate:
      by:
        supp_nation: seller.n_name
        cust_nation: buyer.n_name
        l_year: extract(year, l_shipdate)
      measures:
        revenue: sum(l_extendedprice * (1 - l_discount))
  - sort: [supp_nation, cust_nation, l_year]
