# Pricing summary: what has been shipped, by return flag and status.
format: 1
tables:
  lineitem:
    l_quantity: decimal<15,2>
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
    l_tax: decimal<15,2>
    l_returnflag: string
    l_linestatus: string
    l_shipdate: date
plan:
  - read: lineitem
  - filter: l_shipdate <= date '1998-09-02'
  - aggregate:
      by: [l_returnflag, l_linestatus]
      measures:
        sum_qty: sum(l_quantity)
        sum_base_price: sum(l_extendedprice)
        sum_disc_price: sum(l_extendedprice * (1 - l_discount))
        sum_charge: sum(l_extendedprice * (1 - l_discount) * (1 + l_tax))
        avg_qty: avg(l_quantity)
        avg_price: avg(l_extendedprice)
        avg_disc: avg(l_discount)
        count_order: count()
  - sort: [l_returnflag, l_linestatus]
