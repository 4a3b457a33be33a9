# The yearly revenue from orders of unusually small quantities of some parts.
format: 1
tables:
  part:
    p_partkey: i64
    p_brand: string
    p_container: string
  lineitem:
    l_partkey: i64
    l_quantity: decimal<15,2>
    l_extendedprice: decimal<15,2>
plan:
  - read: part
  - filter: p_brand = 'Brand#23' and p_container = 'MED BOX'
  - join:
      right: lineitem
      condition: l_partkey = p_partkey
  - filter: l_quantity < scalar(small_quantity)
    with:
      small_quantity:
        - read: lineitem
        - filter: l_partkey = p_partkey
        - aggregate:
            measures:
              # The average of a decimal keeps its scale unless it is asked for more digits.
              quantity: 0.2 * avg(l_quantity) returns decimal<38,8>
  - aggregate:
      measures:
        avg_yearly: sum(l_extendedprice) / 7.0
