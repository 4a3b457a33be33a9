# What a year's middling discounts on small quantities cost.
format: 1
tables:
  lineitem:
    l_quantity: decimal<15,2>
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
    l_shipdate: date
plan:
  - read: lineitem
  - filter:
      - l_shipdate >= date '1994-01-01'
      - l_shipdate < date '1995-01-01'
      - l_discount between 0.05 and 0.07
      - l_quantity < 24
  - aggregate:
      measures:
        revenue: sum(l_extendedprice * l_discount)
