# Customers of seven countries who have money to spend and have never ordered.
format: 1
tables:
  customer:
    c_custkey: i64
    c_phone: string
    c_acctbal: decimal<15,2>
  orders:
    o_custkey: i64
relations:
  candidates:
    - read: customer
    - extend:
        cntrycode: substring(c_phone, 1, 2)
    - filter: cntrycode in ('13', '31', '23', '29', '30', '18', '17')
plan:
  - read: candidates
  - filter: c_acctbal > scalar(usual_balance) and not exists(own_orders)
    with:
      usual_balance:
        - read: candidates
        - filter: c_acctbal > 0
        - aggregate:
            measures:
              balance: avg(c_acctbal) returns decimal<38,8>
      own_orders:
        - read: orders
        - filter: o_custkey = c_custkey
  - aggregate:
      by: [cntrycode]
      measures:
        numcust: count()
        totacctbal: sum(c_acctbal)
  - sort: cntrycode
